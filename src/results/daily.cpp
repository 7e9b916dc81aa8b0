#include "results/daily.hpp"

#include <utility>

#include "results/results.hpp"

namespace sheaf {
namespace {

template <class Happened>
constexpr bool kIsOfOrderBooks = requires(Market market, Happened event) { market.change(event); };

}  // namespace

void Daily::book(AccountId account, const Instrument& instrument, Quantity quantity, std::optional<Money> worth) {
  valuer_.book(account, instrument, quantity, worth);
  attributor_.book(account, instrument, quantity, worth);
}

void Daily::fold(const Event& event) {
  std::visit(Overloaded{
                 [&](const Traded& e) { book(e.account, e.instrument, e.quantity, e.worth); },
                 [&](const CarriedIn& e) {
                   book(e.account, e.instrument, e.quantity, e.price ? std::optional(e.worth) : std::nullopt);
                 },
                 [&](const OptionExpired& e) { book(e.account, e.series, -e.quantity, Money()); },
                 [&](const Delivered& e) {
                   book(e.account, Instrument::of(e.contract), e.quantity, e.worth);
                   if (e.outcome == Outcome::assigned) limits_.note_assignment(e.account, e.contract, e.quantity);
                 },
                 [&](const FutureClosed& e) {
                   valuer_.close_out(state_.rules, e.account, e.contract, e.quantity, e.price);
                   attributor_.book(e.account, Instrument::of(e.contract), -e.quantity, std::nullopt);
                 },
                 [&](const CashMoved& e) {
                   valuer_.note_cash(e.account, e.kind, e.amount);
                   margin_.note_cash(e.account, e.kind);
                   if (e.kind == CashKind::settlement) attributor_.note_settlement(e.account, e.amount);
                 },
                 [&](const GrainChanged& e) {
                   hedges_.note(e);
                   valuer_.also_stress(e.contract.future);
                 },
                 [](const auto& /*other*/) {},
             },
             event);
}

void Daily::end_day(Date date) {
  const std::vector<HeldInstrument>& held = valuer_.end_day(state_.rules, state_.house, date);
  attributor_.end_day(state_.rules, state_.house, date, held);
  hedges_.end_day(state_.rules, state_.house, date, held);
  limits_.end_day(state_.limit_inputs(), date);
  margin_.end_day({state_.rules, state_.house, state_.margin}, date);
  last_ended_ = date;
  traded_since_ = false;
}

void Daily::finish(Results& results) && {
  if (results.is_intraday()) end_day(state_.today());
  const Date next_day = state_.rules.calendar().next_business_day(state_.today());
  admit_held_back();
  if (traded_since_) end_day(next_day);
  const Date date = last_ended_.value_or(state_.today());

  if (const auto later = hedges_.unreported())
    hedges_.end_day(state_.rules, state_.house, *later, valuer_.end_day(state_.rules, state_.house, date));
  results.hedges = std::move(hedges_).finish(state_.rules);
  results.limits = std::move(limits_).finish(state_.limit_inputs());
  results.valuation =
      std::move(valuer_).finish(state_.rules, state_.house, date, date > state_.closed_through, results.facts.seed);
  results.margin =
      std::move(margin_).finish({state_.rules, state_.house, state_.margin}, date, results.valuation.previews);
  results.attribution = std::move(attributor_).finish(state_.house, results.valuation);
  results.greeks = greeks_of(state_.rules, state_.house, results.valuation);
}

void Daily::observe(const Event& event) {
  std::visit(
      [&]<class Happened>(const Happened& happened) {
        if constexpr (kIsOfOrderBooks<Happened>) return;
        if constexpr (requires { Date(happened.date); }) {
          if (state_.clock && happened.date > state_.today() && happened.date > state_.open_day())
            return held_back_.push_back(event);
        }
        admit(event);
      },
      event);
  if (const auto* closed = std::get_if<DayClosed>(&event)) {
    end_day(closed->date);
    admit_held_back();
  }
}

void Daily::admit(const Event& event) {
  evolve(state_, event);
  traded_since_ = traded_since_ || std::holds_alternative<Traded>(event) || std::holds_alternative<CarriedIn>(event);
  fold(event);
}

void Daily::admit_held_back() {
  for (const Event& event : std::exchange(held_back_, {})) admit(event);
}

}  // namespace sheaf
