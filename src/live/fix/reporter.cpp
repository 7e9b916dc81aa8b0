#include "live/fix/reporter.hpp"

#include <algorithm>

#include "engine/market/market_views.hpp"
#include "live/fix/execution_reports.hpp"

namespace sheaf::fix {
namespace {

constexpr std::string_view kPlaceSpace = "fix";
constexpr std::string_view kPlaceKey = "reported-through";
constexpr std::int64_t kEventsPerTurn = 20'000;

std::int64_t stored_place(const venue::Group& group) {
  return parse_integer(group.get(kPlaceSpace, kPlaceKey).value_or("0")).value();
}

}  // namespace

Reporter::Reporter(const venue::Feed& feed, const venue::Group& group, std::deque<Session>& sessions)
    : feed_(feed), sessions_(sessions), place_(stored_place(group)), saved_place_(place_) {}

bool Reporter::catch_up(venue::Group& group, const Asker* asker) {
  const std::int64_t published = feed_.sequence();
  const venue::EventPage& unpublished = group.uncommitted();
  if (sessions_.empty()) place_ = published + std::ssize(unpublished);
  for (const std::int64_t enough = place_ + kEventsPerTurn; place_ < published;) {
    if (place_ >= enough && !expiry_.is_under_way()) return false;
    const venue::EventPage page = feed_.events_after(place_);
    require(!page.empty(), "the ledger holds every published event");
    for (const auto& happened : page) report(group, *happened, nullptr);
  }
  while (place_ - published < std::ssize(unpublished)) report(group, *unpublished[place_ - published], asker);
  return true;
}

// Events that made no message may be read again, which spares a commit.
void Reporter::save(venue::Group& group, bool sessions_changed) {
  if (place_ == saved_place_ || sessions_.empty()) return;
  if (!sessions_changed && place_ - saved_place_ < kEventsPerTurn) return;
  group.put(kPlaceSpace, kPlaceKey, fmt::to_string(saved_place_ = place_));
}

void Reporter::report(venue::Group& group, const SequencedEvent& happened, const Asker* asker) {
  const State& state = group.state();
  const std::int64_t sequence = place_ = happened.sequence;
  if (asker != nullptr && (sequence < asker->entry.first_event || sequence > asker->entry.last_event()))
    asker = nullptr;

  if (const OrderState* order = order_of(happened.event)) {
    const bool has_reader = asker != nullptr || order->channel != 0 || !copy_takers_.empty();
    if (has_reader) report_order(group, *order, execution_report(state, happened), asker);
  } else if (const auto* accepted = std::get_if<InstructionAccepted>(&happened.event)) {
    tell_all_who_see(group, {accepted->account, instruction_report(state, *accepted, sequence)},
                     asker != nullptr ? &asker->session : nullptr);
  } else {
    for (const AccountReport& each : expiry_.observe(state, happened)) tell_all_who_see(group, each);
    market_data_.observe(group, happened.event);
  }
}

void Reporter::report_order(venue::Group& group, const OrderState& order, const Message& report, const Asker* asker) {
  const Account& account = group.state().house.accounts[order.account];
  // The first event of a request is of the order that it named; any that follow are their owners' news.
  const bool answers_asker = asker != nullptr && place_ == asker->entry.first_event;
  Session* const asking = answers_asker ? &asker->session : nullptr;
  Session* const owner =
      order.channel >= 1 && order.channel <= std::ssize(sessions_) ? &sessions_[order.channel - 1] : nullptr;
  const auto tell = [&](Session& session) {
    if (!session.sees(account)) return;
    if (&session == asking && !asker->cancel_id.empty()) {
      session.send(group, Message(report).set(Tag::ClOrdID, asker->cancel_id).add(Tag::OrigClOrdID, order.client_id));
    } else if (&session == asking || &session == owner) {
      session.send(group, report);
    } else {
      session.send(group, Message(report).add(Tag::CopyMsgIndicator, "Y"));
    }
    if (&session == owner && order.leaves.is_zero()) session.remember(order.client_id, as_status_report(report));
  };
  if (owner != nullptr) tell(*owner);
  if (asking != nullptr && asking != owner) tell(*asking);
  for (Session* taker : copy_takers_) {
    if (taker != owner && taker != asking) tell(*taker);
  }
}

void Reporter::note_drop_copy(Session& session) {
  std::erase(copy_takers_, &session);
  if (session.takes_drop_copy()) copy_takers_.push_back(&session);
}

void Reporter::tell_all_who_see(venue::Group& group, const AccountReport& report, const Session* except) {
  const Account& account = group.state().house.accounts[report.account];
  for (Session& session : sessions_) {
    if (&session != except && session.sees(account)) session.send(group, report.message);
  }
}

}  // namespace sheaf::fix
