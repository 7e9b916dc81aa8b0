#include "live/fix/session.hpp"

#include <algorithm>
#include <utility>

#include "live/fix/session_quotas.hpp"

namespace sheaf::fix {
namespace {

constexpr std::int64_t kResendPart = 256;

/// The session's own messages are never resent, and nor is market or reference data, which would be stale.
bool is_worth_resending(std::string_view type) {
  return type.size() > 1 || !std::string_view("01245AWXfdy").contains(type);
}

// A name is stored as FIX fields, one for each of its parts.
std::string name_text(const SessionName& name) {
  Message fields;
  fields.add(Tag::SenderCompID, name.comp_id).add(Tag::Username, name.grant.name).add(Tag::PartyID, name.grant.member);
  for (const venue::Role role : name.grant.roles) fields.add(Tag::PartyRole, to_string(role));
  for (const std::string& account : name.grant.accounts) fields.add(Tag::Account, account);
  return std::string(fields.text());
}

SessionName name_from(std::string_view text) {
  const Message fields = Message::of_text(text);
  SessionName name{std::string(fields[Tag::SenderCompID]),
                   {.name = std::string(fields[Tag::Username]), .member = std::string(fields[Tag::PartyID])}};
  for (const Message& entry : fields.entries(Tag::PartyRole))
    name.grant.roles.push_back(parse_enum<venue::Role>(entry[Tag::PartyRole]).value());
  for (const Message& entry : fields.entries(Tag::Account)) name.grant.accounts.emplace_back(entry[Tag::Account]);
  return name;
}

}  // namespace

Session::Session(const DataDictionary& dictionary, SessionStore& store, venue::Group& group, std::int64_t number,
                 const SessionName& name)
    : store_(store),
      number_(number),
      name_(name),
      changed_(true),
      layer_(dictionary, std::string(kVenueId), name.comp_id, numbers_) {
  group.put(kNames, fmt::format("{:010}", number), name_text(name));
}

Session::Session(const DataDictionary& dictionary, SessionStore& store, venue::Group& group, const SideRecord& record)
    : store_(store),
      number_(parse_integer(record.key).value()),
      name_(name_from(record.value)),
      layer_(dictionary, std::string(kVenueId), name_.comp_id, numbers_) {
  if (const auto text = store.numbers(group, number_)) {
    const auto words = split(*text, " ");
    const auto figure = [&](std::size_t place) { return parse_integer(words.at(place)).value(); };
    numbers_ = {figure(0), figure(1)};
    undelivered_ = {figure(2), figure(3)};
    answers_ = figure(4);
    drop_copy_ = figure(5) != 0;
    cancel_on_disconnect_ = figure(6) != 0;
  }
  last_kept_ = numbers_.next_out - 1;
  SessionStore::forget_strays(group, number_, numbers_.next_out);
}

bool Session::save() {
  if (!std::exchange(changed_, false)) return false;
  store_.set_numbers(number_,
                     fmt::format("{} {} {} {} {} {:d} {:d}", numbers_.next_in, numbers_.next_out, undelivered_.first,
                                 undelivered_.last, answers_, drop_copy_, cancel_on_disconnect_));
  return true;
}

std::vector<Message> Session::log_on(venue::Group& group, const std::string& logon, venue::Caller caller,
                                     Output& output) {
  const Message asked = Message::of_text(logon);
  const std::int64_t next_out = asked.is(Tag::ResetSeqNumFlag, "Y") ? 1 : numbers_.next_out;
  const std::int64_t expected = parse_integer(asked[Tag::NextExpectedMsgSeqNum]).value_or(next_out);
  if (expected < 1 || expected > next_out) {
    const std::string why =
        fmt::format("NextExpectedMsgSeqNum is {}, but the venue's next number is {}", expected, next_out);
    output = {framed(Message("5").add(Tag::Text, why), {kVenueId, name_.comp_id, next_out}), true};
    return {};
  }

  caller_ = std::move(caller);
  output_ = &output;
  layer_.connect();
  std::vector<Message> due = receive(group, logon);
  if (!layer_.is_logged_on()) {
    // QuickFIX says why only where the number is too low.
    if (output.bytes.empty()) {
      const std::string fault = layer_.fault_in(logon);
      const std::string why = fmt::format("the Logon does not fit the venue's data dictionary{}{}",
                                          fault.empty() ? "" : ": ", printable(fault));
      output.bytes = framed(Message("5").add(Tag::Text, why), {kVenueId, name_.comp_id, 1});
    }
    hang_up(group, {});
    return {};
  }
  // What the client says that it lacks is sent unasked. The Logon's own number is then filled as a gap.
  if (expected < next_out) begin_resend({expected, next_out});
  drop_copy_ = asked.is(Tag::DropCopyFlag, "Y");
  cancel_on_disconnect_ = asked.is(Tag::CancelOrdersOnDisconnect, "Y");
  return due;
}

std::vector<Message> Session::receive(venue::Group& group, const std::string& message) {
  changed_ = true;
  layer_.receive(message);
  std::vector<Message> due = settle(group);
  if (!is_connected()) return due;
  early_.insert(parse_integer(Message::of_text(message)[Tag::MsgSeqNum]).value_or(0));
  early_.erase(early_.begin(), early_.lower_bound(numbers_.next_in));
  if (early_.size() > kMaxEarlyMessages)
    hang_up(group, fmt::format("over {} messages wait for number {}; answer the ResendRequest", kMaxEarlyMessages,
                               numbers_.next_in));
  return due;
}

void Session::send(venue::Group& group, const Message& message) {
  if (message.type() != "8") {
    layer_.send(std::string(message.text()));
    settle(group);
    return;
  }
  // Nearly every message is an ExecutionReport. It has no groups to put in order, so QuickFIX need not parse it.
  const std::int64_t number = numbers_.next_out++;
  const std::string whole = framed(message, {kVenueId, name_.comp_id, number});
  keep(number, message.type(), whole);
  if (!is_connected()) return;
  layer_.note_sent();
  (resending_.first != 0 ? held_ : output_->bytes) += whole;
  if (held_.size() > kMaxBacklogBytes) settle(group);
}

void Session::keep_alive(venue::Group& group) {
  layer_.keep_alive();
  settle(group);
}

void Session::hang_up(venue::Group& group, const std::string& reason) {
  layer_.hang_up(reason);
  settle(group);
}

std::vector<Message> Session::settle(venue::Group& group) {
  const SessionEffects effects = layer_.take_effects();
  const std::vector<Message> owed = effects.reset ? start_afresh(group) : std::vector<Message>();
  for (const auto& [number, message] : effects.numbered) keep(number, Message::of_text(message).type(), message);
  if (is_connected()) {
    (resending_.first != 0 ? held_ : output_->bytes) += effects.wire;
    if (effects.resend_first != 0) begin_resend({effects.resend_first, effects.resend_last});
    if (effects.hung_up || held_.size() > kMaxBacklogBytes) {
      output_->bytes += std::exchange(held_, {});
      std::exchange(output_, nullptr)->close = true;
      resending_ = {};
      early_.clear();
      hang_up(group, {});
    }
  }
  for (const Message& report : owed) send(group, report);

  std::vector<Message> due;
  due.reserve(effects.received.size());
  for (const std::string& message : effects.received) due.push_back(Message::of_text(message));
  return due;
}

/// Forgets the old numbers' messages, and returns the reports among them that the client has never been sent.
std::vector<Message> Session::start_afresh(venue::Group& group) {
  std::vector<Message> owed;
  const Run missed = std::exchange(undelivered_, {});
  const std::vector<std::string> reports = store_.messages(group, number_, missed.first, missed.last);
  owed.reserve(reports.size());
  for (const std::string& report : reports) owed.push_back(Message::of_text(report).content());
  store_.forget(group, number_, std::exchange(last_kept_, 0));
  resending_ = {};
  held_.clear();
  return owed;
}

void Session::keep(std::int64_t number, std::string_view type, std::string_view message) {
  changed_ = true;
  if (!is_worth_resending(type)) return;
  store_.keep(number_, last_kept_ = number, message);
  if (!is_connected()) undelivered_ = {undelivered_.first != 0 ? undelivered_.first : number, number};
}

void Session::begin_resend(Run asked) {
  const std::int64_t last_sent = numbers_.next_out - 1;
  if (asked.last <= 0 || asked.last > last_sent) asked.last = last_sent;
  // The held messages may be among those asked for now, so they too go as part of the resend.
  if (resending_.first != 0) asked = {std::min(asked.first, resending_.first), last_sent};
  held_.clear();
  if (asked.first > asked.last) return;
  resending_ = asked;
  output_->has_more = true;
}

void Session::resend_more(const venue::Group& group) {
  if (resending_.first == 0) return;
  const Run part{resending_.first, std::min(resending_.last, resending_.first + kResendPart - 1)};
  std::int64_t next = part.first;
  const auto fill_gap_to = [&](std::int64_t number) {
    if (number == next) return;
    output_->bytes += framed(Message("4").add(Tag::NewSeqNo, number).add(Tag::GapFillFlag, "Y"),
                             {kVenueId, name_.comp_id, next, fix_now()});
  };
  for (const std::string& text : store_.messages(group, number_, part.first, part.last)) {
    const Message message = Message::of_text(text);
    const std::int64_t number = parse_integer(message[Tag::MsgSeqNum]).value();
    fill_gap_to(number);
    output_->bytes += framed(message.content(), {kVenueId, name_.comp_id, number, message[Tag::SendingTime]});
    next = number + 1;
  }
  fill_gap_to(part.last + 1);

  if (part.first <= undelivered_.first && undelivered_.first <= part.last) {
    undelivered_ = part.last < undelivered_.last ? Run{part.last + 1, undelivered_.last} : Run{};
    changed_ = true;
  }
  output_->has_more = part.last < resending_.last;
  resending_ = output_->has_more ? Run{part.last + 1, resending_.last} : Run{};
  if (!output_->has_more) output_->bytes += std::exchange(held_, {});
}

bool Session::take_cancel_on_disconnect() {
  if (is_connected() || !cancel_on_disconnect_) return false;
  cancel_on_disconnect_ = false;
  return changed_ = true;
}

std::string Session::next_answer_id() {
  changed_ = true;
  return fmt::format("{}-{}", number_, ++answers_);
}

std::optional<Message> Session::recall(const venue::Group& group, std::string_view id) const {
  const auto text = store_.recall(group, number_, id);
  return text ? std::optional(Message::of_text(*text)) : std::nullopt;
}

}  // namespace sheaf::fix
