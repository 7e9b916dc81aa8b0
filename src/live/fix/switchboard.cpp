#include "live/fix/switchboard.hpp"

#include <algorithm>
#include <set>

#include "engine/market/market_views.hpp"
#include "live/fix/request.hpp"
#include "live/fix/session_quotas.hpp"

namespace sheaf::fix {
namespace {

using Kind = Arrival::Kind;
using venue::LogLevel;

/// Then its other messages wait for the next turn, so that one busy client cannot starve the rest.
constexpr std::chrono::milliseconds kShareOfTurn{2};
/// A client that reconnects at once may be here before the news that its last connection has closed.
constexpr std::chrono::milliseconds kWaitForOldConnection{500};
/// They are due in whole seconds, and a busy venue takes thousands of turns in one.
constexpr std::chrono::milliseconds kLookForHeartbeats{50};

std::string comp_id_of(const Arrival& logon) { return std::string(Message::of_text(logon.text)[Tag::SenderCompID]); }

}  // namespace

std::string logon_refusal(std::string_view comp_id, std::string_view why) {
  return framed(Message("5").add(Tag::Text, why),
                {kVenueId, comp_id.empty() ? "UNKNOWN" : comp_id.substr(0, kMaxIdBytes), 1});
}

Switchboard::Switchboard(venue::Venue& venue, venue::Group& group, const DataDictionary& dictionary)
    : venue_(venue), dictionary_(dictionary), store_(group), reporter_(venue.feed(), group, sessions_) {
  for (const SideRecord& record : group.range(Session::kNames, {}, {}))
    reporter_.note_drop_copy(sessions_.emplace_back(dictionary, store_, group, record));
}

void Switchboard::take(venue::Group& group, Turn& turn) {
  for (Arrival& arrival : std::exchange(turn.arrivals, {})) links_[arrival.link].waiting.push_back(std::move(arrival));
  for (auto& [id, link] : links_) {
    if (link.session != nullptr && link.session->caller()->revoked)
      link.session->hang_up(group, "the token has been revoked");
  }

  // No request is taken until every earlier event has been reported, so that reports keep the events' order.
  turn.has_more = !reporter_.catch_up(group);
  if (!turn.has_more) {
    if (!std::exchange(recovered_, true)) {
      for (Session& session : sessions_) cancel_if_asked(group, session);
    }
    for (auto& [id, link] : links_) turn.has_more |= !serve(group, link);
    reporter_.market_data().publish(group);
    const bool keeps_alive = SteadyClock::now() >= kept_alive_at_ + kLookForHeartbeats;
    if (keeps_alive) kept_alive_at_ = SteadyClock::now();
    for (auto& [id, link] : links_) {
      if (link.session != nullptr && turn.is_last) link.session->hang_up(group, "the venue is stopping");
      if (link.session != nullptr && !turn.is_last && keeps_alive) link.session->keep_alive(group);
      notice_end(group, link);
    }
  }

  bool changed = false;
  for (Session& session : sessions_) changed |= session.save();
  store_.save(group);
  reporter_.save(group, changed);
  turn.reported_through = reporter_.place();
  for (auto& [id, link] : links_) {
    const Output& output = link.output;
    if (!output.bytes.empty() || output.close || output.has_more || output.read_on)
      turn.outputs.emplace_back(id, std::exchange(link.output, {}));
  }
  std::erase_if(links_, [](const auto& entry) { return entry.second.gone; });
}

bool Switchboard::serve(venue::Group& group, Link& link) {
  notice_end(group, link);
  if (link.waiting.empty()) return true;
  const auto now = SteadyClock::now();
  if (const Arrival& first = link.waiting.front();
      first.kind == Kind::logon && now < link.opened + kWaitForOldConnection) {
    if (const Session* session = find_session(first); session != nullptr && session->is_connected()) return true;
  }
  do {
    deal_with(group, link, link.waiting.front());
    link.waiting.pop_front();
    notice_end(group, link);
  } while (!link.waiting.empty() && SteadyClock::now() < now + kShareOfTurn);
  return link.output.read_on = link.waiting.empty();
}

void Switchboard::deal_with(venue::Group& group, Link& link, const Arrival& arrival) {
  if (arrival.kind == Kind::logon) return log_on(group, link, arrival);
  link.gone = arrival.kind == Kind::closed;
  if (link.session == nullptr) return;
  Session& session = *link.session;
  if (arrival.kind == Kind::drained) return session.resend_more(group);
  if (arrival.kind == Kind::fault || arrival.kind == Kind::closed) return session.hang_up(group, arrival.text);
  answer_all(group, session, session.receive(group, arrival.text), arrival.kind == Kind::too_fast);
}

void Switchboard::answer_all(venue::Group& group, Session& session, const std::vector<Message>& requests,
                             bool too_fast) {
  for (const Message& message : requests) {
    venue_.log().write(LogLevel::requests, "fix request",
                       {{"session", session.name().comp_id}, {"type", message.type()}});
    const Request request{message, session, group, reporter_};
    if (too_fast) {
      request.reject("4", fmt::format("a token may send {} messages a second; this one had no effect, so send it again",
                                      venue_.options().quotas.rate));
    } else {
      answer(request);
    }
  }
}

Session* Switchboard::find_session(const Arrival& logon) {
  const std::string comp_id = comp_id_of(logon);
  const auto found = std::ranges::find_if(sessions_, [&](const Session& session) {
    return session.name().comp_id == comp_id && session.name().has_grant(logon.caller->grant);
  });
  return found == sessions_.end() ? nullptr : &*found;
}

void Switchboard::log_on(venue::Group& group, Link& link, const Arrival& logon) {
  const std::string comp_id = comp_id_of(logon);
  const venue::Grant& grant = logon.caller->grant;
  const auto turn_away = [&](std::string_view why) { link.output = {logon_refusal(comp_id, why), true}; };
  if (logon.caller->revoked) return turn_away("the token has been revoked");
  Session* session = find_session(logon);
  if (session == nullptr) {
    const auto held =
        std::ranges::count_if(sessions_, [&](const Session& each) { return each.name().has_grant(grant); });
    if (std::cmp_greater_equal(held, kMaxSessionsPerGrant))
      return turn_away(fmt::format("a token may use {} SenderCompIDs; log on with one of them", kMaxSessionsPerGrant));
    session =
        &sessions_.emplace_back(dictionary_, store_, group, std::ssize(sessions_) + 1, SessionName{comp_id, grant});
  }
  if (session->is_connected())
    return turn_away("this session is logged on already; give each connection its own SenderCompID");
  // Its last link may have been hung up on earlier in this very turn.
  for (auto& [id, other] : links_) notice_end(group, other);

  link.session = session;
  const std::vector<Message> due = session->log_on(group, logon.text, logon.caller, link.output);
  reporter_.note_drop_copy(*session);
  if (session->is_connected())
    venue_.log().write(LogLevel::info, "fix logon", {{"session", comp_id}, {"holder", grant.name}});
  answer_all(group, *session, due, false);
}

void Switchboard::notice_end(venue::Group& group, Link& link) {
  if (link.session == nullptr || link.session->is_connected()) return;
  Session& session = *std::exchange(link.session, nullptr);
  venue_.log().write(LogLevel::info, "fix disconnect", {{"session", session.name().comp_id}});
  reporter_.market_data().forget(session);
  cancel_if_asked(group, session);
}

void Switchboard::cancel_if_asked(venue::Group& group, Session& session) {
  if (!session.take_cancel_on_disconnect()) return;
  const State& state = group.state();
  std::set<std::string> accounts;
  for (const OrderState& order : working_orders(state)) {
    if (order.channel == session.number()) accounts.insert(state.house.accounts[order.account].name);
  }
  for (const std::string& account : accounts) group.apply(CancelAll{account, {}, session.number()}, {"fix"});
  reporter_.catch_up(group);
}

}  // namespace sheaf::fix
