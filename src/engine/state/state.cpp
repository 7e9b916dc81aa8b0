#include "engine/state/state.hpp"

#include <algorithm>

#include "engine/state/step.hpp"

namespace sheaf {
namespace {

void amend_rules(Rulebook& rules, const Notice& notice) {
  if (notice.kind == NoticeKind::close_day) rules.close_day(notice.date);
  if (notice.kind == NoticeKind::change_term || notice.kind == NoticeKind::government_order) {
    require(rules.amend(notice.product, setting_of(notice)).has_value(), "an accepted notice fits the rulebook");
  }
}

Holders& take_position(State& state, AccountId account, const Instrument& instrument, Quantity quantity, Money worth) {
  const Money carried = instrument.is_future() ? worth : Money();
  Holders& holders = state.house.positions.of(instrument);
  holders.add(account, quantity, carried);
  holders.add(kMarket, -quantity, -carried);
  return holders;
}

void change(State& state, const ClockMoved& event) {
  if (!state.clock) state.closed_through = event.time.date() - 1;
  state.clock = event.time;
}

void change(State& state, const DayClosed& event) { state.closed_through = event.date; }

void change(State& state, const AccountOpened& event) {
  require(event.account == state.house.accounts.next_id(), "accounts are numbered as they open");
  state.house.accounts.open(event.name, event.member);
}

void change(State& state, const FutureSettled& event) {
  state.house.prices.futures[event.contract][event.date] = event.settlement;
}

void change(State& state, const OptionSettled& event) {
  state.house.prices.options[event.series][event.date] = event.settlement;
}

void change(State& state, const SpreadTraded& event) {
  SpreadRange& range = state.house.prices.spread_trades[event.month];
  if (range.date != event.date) range = {event.date, event.price, event.price};
  range.lowest = std::min(range.lowest, event.price);
  range.highest = std::max(range.highest, event.price);
  range.last = event.price;
}

void change(State& state, const AssumptionMade& event) {
  state.house.assumptions[event.subject][event.from.value_or(Date::earliest())] = event.figures;
}

void change(State& state, const MonthListed& event) { state.house.months[event.terms.name].terms = event.terms; }

void change(State& state, const MonthAmended& event) {
  ListedMonth& month = state.house.months.at(event.terms.name);
  month.terms = event.terms;
  month.last_day_moved = event.last_day_moved;
  month.deadline = event.deadline;
}

void change(State& state, const LadderGrew& event) {
  std::vector<Strike>& ladder = state.house.months.at(event.month).ladder;
  ladder.insert(ladder.end(), event.strikes.begin(), event.strikes.end());
  std::ranges::sort(ladder);
}

void change(State& state, const StrikeListed& event) {
  state.house.months.at(event.month).strikes[event.strike] = event.listing;
}

void change(State& state, const Traded& event) {
  Holders& holders = take_position(state, event.account, event.instrument, event.quantity, event.worth);
  if (event.instrument.is_option()) holders.note_trade(event.date, event.quantity.abs(), event.worth.abs());
}

void change(State& state, const CarriedIn& event) {
  take_position(state, event.account, event.instrument, event.quantity, event.worth);
}

void change(State& state, const CashMoved& event) {
  state.house.accounts.transfer(event.account, event.counterparty, event.kind, event.amount);
  if (event.kind == CashKind::variation)
    take_position(state, event.account, event.instrument, Quantity(), event.amount);
}

void change(State& state, const InstructionAccepted& event) {
  auto& standing = state.house.instructions[event.series];
  standing[event.account] = event.instruction;
  if (event.instruction.quantity.is_zero()) standing.erase(event.account);
}

void change(State& state, const AssignmentNoted& event) {
  NotedAssignment& noted =
      (event.early ? state.house.early_assignments : state.house.assignments)[event.series][event.account];
  noted.quantity += event.quantity;
  noted.origins.push_back(event.origin);
}

void change(State& state, const NoticeGiven& event) {
  state.notices.push_back(event.notice);
  amend_rules(state.rules, event.notice);
  state.market.note(event.notice, state.clock.value());
}

void change(State& state, const OptionExpired& event) {
  state.house.positions.of(event.series).add(event.account, -event.quantity);
}

void change(State& state, const Delivered& event) {
  state.house.positions.of(Instrument::of(event.contract)).add(event.account, event.quantity, event.worth);
}

void change(State& state, const EarlyExerciseEnded& event) {
  state.house.early_assignments.erase(event.series);
  const auto standing = state.house.instructions.find(event.series);
  if (standing == state.house.instructions.end()) return;
  std::erase_if(standing->second, [](const auto& entry) { return entry.second.action == ExerciseAction::exercise; });
}

void change(State& state, const MonthExpired& event) {
  ClearingHouse& house = state.house;
  house.months.at(event.month).expired = true;
  house.months.at(event.month).awaiting_price = false;
  std::vector<Instrument> ended;
  for (const Holders* holders : house.positions.in_month(event.month)) ended.push_back(holders->instrument());
  for (const Instrument& series : ended) house.positions.remove(series);
  const auto in_month = [&](const auto& entry) { return entry.first.product_month() == event.month; };
  std::erase_if(house.instructions, in_month);
  std::erase_if(house.assignments, in_month);
  state.market.forget(event.month);
}

void change(State& state, const ExpiryDelayed& event) { state.house.months.at(event.month).awaiting_price = true; }

void change(State& state, const MarkMissed& event) { state.house.missed_marks.insert(event.contract); }

void change(State& state, const FutureClosed& event) {
  state.house.positions.of(Instrument::of(event.contract)).add(event.account, -event.quantity);
}

void change(State& state, const FutureEnded& event) { state.house.positions.remove(Instrument::of(event.contract)); }

void change(State& state, const OwnershipDeclared& event) { state.declarations.add(event.ownership); }

void change(State& state, const ExemptionGranted& event) { state.declarations.add(event.exemption); }

void change(State& state, const HoldingStated& event) {
  state.declarations.uncleared[event.instrument][event.account].stated[event.date] = event.holding;
}

void change(State& state, const UnclearedTraded& event) {
  state.declarations.uncleared[event.series][event.account].traded += event.quantity;
}

void change(State& state, const ProductCounted& event) { state.declarations.counted_only.insert(event.product); }

void change(State& state, const GapNoted& event) {
  Gap& gap = state.house.gaps[event.account][event.product];
  if (gap.count++ == 0) gap.first = event.problem;
}

void change(State& state, const FillBusted& event) { state.market.busted.insert(event.match); }

void change(State& /*state*/, const Restated& /*event*/) {}
// Only the reports follow the grain.
void change(State& /*state*/, const GrainChanged& /*event*/) {}
void change(State& /*state*/, const Warned& /*event*/) {}
void change(State& /*state*/, const Contradicted& /*event*/) {}
void change(State& /*state*/, const Refused& /*event*/) {}

template <class Happened>
  requires requires(Market market, Happened event) { market.change(event); }
void change(State& state, const Happened& event) {
  state.market.change(event);
}

template <class Happened>
  requires requires(MarginInputs margin, Happened event) { margin.change(event); }
void change(State& state, const Happened& event) {
  state.margin.change(event);
}

/// The frequent events, none of which changes what the rules ask of an order.
template <class Happened>
constexpr bool kLeavesRulesAlone = std::is_same_v<Happened, ClockMoved> || std::is_same_v<Happened, Traded> ||
                                   std::is_same_v<Happened, CashMoved> || std::is_same_v<Happened, Refused>;

/// The frequent events, none of which uses room under a position limit but by the lots that were charged for it.
template <class Happened>
constexpr bool kLeavesAllowancesAlone =
    kLeavesRulesAlone<Happened> || std::is_same_v<Happened, Warned> || std::is_same_v<Happened, AccountOpened> ||
    requires(Market market, Happened event) { market.change(event); };

}  // namespace

Setting setting_of(const Notice& notice) {
  const bool government = notice.kind == NoticeKind::government_order;
  return {.term = notice.term,
          .value = notice.value,
          .from = notice.date,
          .through = notice.through.value_or(Date::latest()),
          .authority = government ? Authority::government : Authority::notice,
          .source = government ? Source::government : Source::notice,
          .note = notice.note};
}

State::State(Rulebook base_rules) : rules(std::move(base_rules)) {}
SHEAF_DEFINE_OUT_OF_LINE(State)

void State::reindex() {
  for (const Notice& notice : notices) amend_rules(rules, notice);
}

void evolve_directly(State& state, const Traded& event) { change(state, event); }
void evolve_directly(State& state, const CashMoved& event) { change(state, event); }

void evolve(State& state, const Event& event) {
  std::visit(
      [&]<class Happened>(const Happened& happened) {
        change(state, happened);
        if constexpr (!kLeavesRulesAlone<Happened>) ++state.market.epoch;
        if constexpr (!kLeavesAllowancesAlone<Happened>) state.allowances.forget();
      },
      event);
}

}  // namespace sheaf
