// PositionMaintenanceRequest (AL) to exercise or abandon, and RequestForPositions (AN).
#include "live/fix/request.hpp"
#include "live/fix/selection.hpp"
#include "live/fix/values.hpp"

#include <algorithm>

namespace sheaf::fix {
namespace {

/// The venue knows only how things stand now, so a request for another day cannot be met.
Checked<> check_is_for_now(const Request& request, std::optional<Date> also = {}) {
  const State& state = request.state();
  if (request.message.has(Tag::ClearingBusinessDate)) {
    const auto date = read_fix_date(request.message[Tag::ClearingBusinessDate]);
    if (!date || (date != state.today() && date != state.open_day() && date != also))
      return refuse("", fmt::format("ClearingBusinessDate must be the venue's, {}", fix_date(state.open_day())),
                    "or leave it out");
  }
  return {};
}

/// The entry of PosType EX, or else the only one.
Checked<Quantity> read_instructed_lots(const Message& message) {
  if (message.is(Tag::PosMaintAction, "3")) return Quantity();
  const std::vector<Message> entries = message.entries(Tag::PosType);
  for (const Message& entry : entries) {
    if (entry.is(Tag::PosType, "TOT") && entries.size() > 1) continue;
    if (entry.has(Tag::ShortQty) && read_lots(entry, Tag::ShortQty) != Quantity())
      return refuse("", "a short gives no instruction", "leave out ShortQty", "quantity");
    if (!entry.is(Tag::PosType, "EX") && !entry.is(Tag::PosType, "TOT"))
      return refuse("", "an instruction has one quantity, of PosType EX", "give no entry of another type", "quantity");
  }
  if (std::ranges::count(entries, "EX", [](const Message& entry) { return entry[Tag::PosType]; }) > 1)
    return refuse("", "an instruction has one quantity, of PosType EX", "add the entries up", "quantity");
  for (const Message& entry : entries) {
    if (entries.size() == 1 || entry.is(Tag::PosType, "EX")) return read_lots(entry, Tag::LongQty);
  }
  return refuse("", "no quantity is given", "give one NoPositions entry, with PosType EX and LongQty", "quantity");
}

Checked<Instruction> read_instruction(const Request& request) {
  const Message& message = request.message;
  const auto account = request.account();
  if (!account) return std::unexpected(account.error());
  const auto series = read_series(message, request.state());
  if (!series) return std::unexpected(series.error());
  const ListedMonth* month = request.state().house.month(series->product_month());
  const auto dated =
      check_is_for_now(request, month != nullptr ? std::optional(month->terms.last_trading_day) : std::nullopt);
  if (!dated) return std::unexpected(dated.error());
  const auto lots = read_instructed_lots(message);
  if (!lots) return std::unexpected(lots.error());
  const std::string reason(message[Tag::CorrectionReason]);
  return Instruction{
      *account, *series, message.is(Tag::PosTransType, "1") ? ExerciseAction::exercise : ExerciseAction::abandon,
      *lots,    reason,  reason.empty() ? "" : request.grant().name};
}

/// As the request gave it, which says nothing of whether the account exists.
Message echoed_account(const Message& request) {
  return Message()
      .add(Tag::Account, request.has(Tag::Account) ? request[Tag::Account] : "NONE")
      .add(Tag::AccountType, "1");
}

Message refused_instruction(const Request& request, const Refusal& why) {
  const Message& message = request.message;
  const Time now = request.state().clock.value();
  Message report("AM");
  report.add(Tag::PosMaintRptID, request.session.next_answer_id()).add(Tag::PosTransType, message[Tag::PosTransType]);
  report.add(Tag::OrigPosReqRefID, "NONE").add(Tag::PosMaintStatus, "2").add(Tag::PosMaintResult, "1");
  report.add(Tag::ClearingBusinessDate, fix_date(now.date())).add(Tag::TransactTime, fix_timestamp(now));
  return report.append(echoed_account(message)).append(echoed_instrument(message)).add(Tag::Text, to_string(why));
}

Message outcome_of_instruction(const Request& request) {
  const auto instruction = read_instruction(request);
  if (!instruction) return refused_instruction(request, instruction.error());
  const venue::Receipt receipt = request.submit(*instruction, request.message[Tag::PosReqID]);
  // Saying yes again would be untrue if a later instruction has replaced this one.
  if (receipt.verdict == venue::Verdict::conflict || (receipt.repeated && !request.may_be_repeat()))
    return refused_instruction(request,
                               {"", "this session has used that PosReqID before", "give each request its own"});
  if (receipt.verdict != venue::Verdict::accepted) return refused_instruction(request, receipt.refusal);

  Message report;
  for (std::int64_t sequence = receipt.entry.first_event; const Event& event : receipt.entry.events) {
    if (const auto* accepted = std::get_if<InstructionAccepted>(&event))
      report = instruction_report(request.state(), *accepted, sequence);
    if (const auto* warned = std::get_if<Warned>(&event))
      report.set(Tag::PosMaintStatus, "1").set(Tag::Text, to_string(warned->problem.what));
    ++sequence;
  }
  return report;
}

}  // namespace

void give_instruction(const Request& request) {
  const Message& message = request.message;
  Message report = outcome_of_instruction(request);
  report.add(Tag::PosReqID, message[Tag::PosReqID]).set(Tag::PosMaintAction, message[Tag::PosMaintAction]);
  request.reply(report.set(Tag::OrigPosReqRefID,
                           message[message.has(Tag::OrigPosReqRefID) ? Tag::OrigPosReqRefID : Tag::PosReqID]));
}

void report_positions(const Request& request) {
  const Message& message = request.message;
  const State& state = request.state();
  const auto send = [&](Message answer) {
    request.reply(
        answer.add(Tag::PosMaintRptID, request.session.next_answer_id()).add(Tag::PosReqID, message[Tag::PosReqID]));
  };
  const auto turn_down = [&](std::string_view result, std::string_view why) {
    send(Message("AO")
             .add(Tag::PosReqResult, result)
             .add(Tag::PosReqStatus, "2")
             .append(echoed_account(message))
             .add(Tag::Text, why));
  };
  if (!message.is(Tag::PosReqType, "0") || !request.asks_for_snapshot())
    return turn_down("4", "only a snapshot of the positions held now can be asked for: PosReqType 0");
  if (const auto dated = check_is_for_now(request); !dated) return turn_down("4", to_string(dated.error()));
  if (message.is(Tag::SettlSessID, "EOD") && state.open_day() == state.today())
    return turn_down("4", "the day has not ended; leave out SettlSessID for the positions held now");
  const auto name = request.account();
  if (!name) return turn_down("1", to_string(name.error()));
  const auto id = state.house.accounts.find(*name);
  if (!id || !request.session.sees(state.house.accounts[*id]))
    return turn_down("3", "this token does not see that account");
  const auto selection = read_selection(message, state.rules);
  if (!selection) return turn_down("1", to_string(selection.error()));

  const Account& account = state.house.accounts[*id];
  std::vector<Message> reports;
  for (const Holders* holders : state.house.positions.all()) {
    const Quantity held = holders->quantity(*id);
    if (!held.is_zero() && selection->matches(state, holders->instrument()))
      reports.push_back(position_report(state, account, holders->instrument(), held));
  }
  Message acknowledgement("AO");
  acknowledgement.add(Tag::TotalNumPosReports, std::ssize(reports)).add(Tag::PosReqResult, reports.empty() ? "2" : "0");
  send(acknowledgement.add(Tag::PosReqStatus, "0").append(account_fields(account)));
  for (Message& report : reports)
    send(report.add(Tag::PosReqType, "0").add(Tag::TotalNumPosReports, std::ssize(reports)));
}

}  // namespace sheaf::fix
