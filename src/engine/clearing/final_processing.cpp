// Expiry and early exercise (xx02): cash settlement, or exercise, assignment and delivery.
#include <algorithm>
#include <set>

#include "engine/clearing/handlers.hpp"

namespace sheaf {
namespace {

void check_notices(Step& step, const Instrument& series, const std::map<AccountId, NotedAssignment>& notices,
                   Date date) {
  const ClearingHouse& house = step.house();
  for (const auto& [account, notice] : notices) {
    const Quantity open = std::max(-house.positions.quantity(account, series), Quantity());
    if (notice.quantity <= open) continue;
    const Refusal what{step.rules().product(series.product)->rule(Topic::assignment),
                       fmt::format("{} is assigned {} of {} but is short {}", house.accounts[account].name,
                                   notice.quantity, series, open),
                       "check the notice, or add the missing trade", "quantity"};
    for (const Origin& origin : notice.origins) contradict(step, date, account, series.product, {origin, what});
  }
}

void contradict_excess_notices(Step& step, const ProductMonth& month, Date date) {
  for (const auto& [series, notices] : step.house().assignments) {
    if (series.product_month() == month) check_notices(step, series, notices, date);
  }
}

/// A future whose code meant this leg's until it was listed itself, and which has the settlement that the leg lacks.
const Future* priced_in_its_place(const Step& step, const Contract& leg, Date day) {
  for (const Future& other : step.rules().futures()) {
    const auto& launch = other.terms.on(day).listed_from;
    const EarlierMeaning* earlier =
        launch ? step.rules().earlier_meaning(other.code.text(), launch->month() - 1) : nullptr;
    if (earlier != nullptr && earlier->meant == leg.future.text() &&
        step.house().prices.settlement(Contract{other.code, leg.month}, day))
      return &other;
  }
  return nullptr;
}

void delay_expiry(Step& step, const ListedMonth& month, Date date) {
  if (month.awaiting_price) return;
  const MonthTerms& terms = month.terms;
  step.emit(ExpiryDelayed{date, terms.name});
  for (const Contract& leg : {terms.leg1, terms.leg2}) {
    if (leg.future.empty() || step.house().prices.settlement(leg, terms.last_trading_day)) continue;
    Problem problem{{},
                    {step.rules().product(terms.name.product)->rule(Topic::exercise),
                     fmt::format("{} has no settlement for {}, the day that {} expires with open positions", leg,
                                 terms.last_trading_day, terms.name),
                     "an older price is never used: add that settlement, or stop before it with --through"}};
    // Such a book ran while the two were taken for one.
    const Future* other = priced_in_its_place(step, leg, terms.last_trading_day);
    if (other != nullptr) {
      problem.what.mend =
          fmt::format("{0} is now {1}; if your prices mean {2}, put products.{0} = \"{2}\" in mapping.toml",
                      other->code, other->name, leg.future);
    }
    if (other != nullptr || step.rules().forgives(terms.name.product)) {
      step.emit(Warned{date, std::nullopt, problem});
    } else {
      step.emit(Contradicted{date, problem});
    }
  }
}

void deliver(Step& step, const MonthTerms& month, const OptionExpired& ended, Price leg1) {
  for (const DeliveredLeg& leg : delivery(month, ended.series, ended.quantity, leg1)) {
    const Money point_value = step.rules().future(leg.contract.future)->terms_of(leg.contract.month).point_value();
    step.emit(Delivered{ended.date, ended.account, ended.series, ended.outcome, leg.contract, leg.quantity, leg.price,
                        worth(leg.price, leg.quantity, point_value), ended.early});
  }
}

void settle_series(Step& step, const MonthTerms& month, const Instrument& series, Price leg1, Price spread, Date date) {
  const Specification& specification = month.specification;
  for (const ExpiredLots& lots : expire_series(step.house(), series, specification.settlement, spread, step.seed())) {
    const OptionExpired ended{date, lots.account, series, lots.outcome, lots.quantity};
    step.emit(ended);
    if (lots.outcome == Outcome::cash_settled && lots.account != kMarket) {
      step.pay(date, lots.account, kMarket, CashKind::settlement, series,
               worth(in_the_money_by(series, spread), lots.quantity, specification.point_value()));
    }
    if (lots.outcome == Outcome::exercised || lots.outcome == Outcome::assigned) deliver(step, month, ended, leg1);
  }
  step.hand_over();
}

/// Those with a notice of today's, or an instruction to exercise that has come before the last day.
std::set<Instrument> series_to_exercise(const Step& step, Date date) {
  std::set<Instrument> all;
  for (const auto& [series, notices] : step.house().early_assignments) all.insert(series);
  for (const auto& [series, standing] : step.house().instructions) {
    const auto exercises = [](const auto& entry) { return entry.second.action == ExerciseAction::exercise; };
    if (std::ranges::none_of(standing, exercises)) continue;
    const auto terms = terms_of(step.rules(), step.house(), series.product_month());
    if (terms && terms->specification.style == ExerciseStyle::american && date < terms->last_trading_day)
      all.insert(series);
  }
  return all;
}

void expire_month(Step& step, const ListedMonth& month, Date date) {
  const MonthTerms& terms = month.terms;
  std::vector<Instrument> held;
  for (const Holders* holders : step.house().positions.in_month(terms.name)) {
    if (holders->open_interest().is_positive()) held.push_back(holders->instrument());
  }
  const auto leg1 = step.house().prices.settlement(terms.leg1, terms.last_trading_day);
  const auto leg2 = step.house().prices.settlement(terms.leg2, terms.last_trading_day);
  if (!held.empty() && (!leg1 || (!leg2 && terms.has_two_legs()))) return delay_expiry(step, month, date);

  contradict_excess_notices(step, terms.name, date);
  for (const Instrument& series : held) settle_series(step, terms, series, *leg1, *leg1 - leg2.value_or(Price()), date);
  step.emit(MonthExpired{date, terms.name, leg1, leg2});
}

}  // namespace

void exercise_early(Step& step, Date date) {
  const ClearingHouse& house = step.house();
  for (const Instrument& series : series_to_exercise(step, date)) {
    if (const auto notices = house.early_assignments.find(series); notices != house.early_assignments.end())
      check_notices(step, series, notices->second, date);
    for (const ExpiredLots& lots : exercise_early(house, series, date, step.seed())) {
      const OptionExpired ended{date, lots.account, series, lots.outcome, lots.quantity, true};
      step.emit(ended);
      deliver(step, house.month(series.product_month())->terms, ended, Price());
    }
    step.emit(EarlyExerciseEnded{date, series});
  }
}

void expire_months(Step& step, Date date) {
  for (const auto& [name, month] : step.house().months) {
    if (!month.expired && month.terms.last_trading_day <= date) expire_month(step, month, date);
  }
  // A notice may also name a month that nobody listed or held.
  std::set<ProductMonth> unlisted;
  for (const auto& [series, notices] : step.house().assignments) {
    if (step.house().month(series.product_month()) == nullptr) unlisted.insert(series.product_month());
  }
  for (const ProductMonth& name : unlisted) {
    const auto terms = month_terms(step.rules(), *step.rules().product(name.product), name.month, date);
    if (terms && terms->last_trading_day == date) contradict_excess_notices(step, name, date);
  }
}

}  // namespace sheaf
