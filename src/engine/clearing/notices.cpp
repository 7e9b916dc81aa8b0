// The Exchange's discretion (xx03, Rule 701) and government orders (xx01.J).
#include "engine/clearing/handlers.hpp"
#include "engine/state/guards.hpp"
#include "rulebook/ladder.hpp"

namespace sheaf {
namespace {

std::unexpected<Refusal> bad_value(const Notice& notice, std::string_view wanted) {
  return refuse("", fmt::format("the value of a {} notice cannot be '{}'", notice.kind, notice.value),
                fmt::format("write {}", wanted), "value");
}

/// The month that a notice names, which must still be trading.
Checked<KnownMonth> live_month(const State& state, const Notice& notice) {
  auto month = known_month(state, {notice.product, notice.month}, state.open_day());
  if (!month) return month;
  if (const auto alive = check_alive(*month, state.open_day()); !alive) return std::unexpected(alive.error());
  return month;
}

/// Gives the notice, and lists its month if need be so that the change has somewhere to stand.
const ListedMonth& give_for_month(Step& step, const Notice& notice, const KnownMonth& month) {
  step.emit(NoticeGiven{notice});
  list_on_demand(step, month.terms(), std::nullopt, {});
  return *step.house().month(month.terms().name);
}

Checked<> close_by_notice(Step& step, const Notice& notice) {
  const State& state = step.state();
  if (notice.date <= state.closed_through && step.calendar().is_business_day(notice.date)) {
    return refuse("701", fmt::format("{} has been cleared, and cannot now be closed", notice.date),
                  "give the notice before that day ends", "date");
  }
  step.emit(NoticeGiven{notice});
  return {};
}

Checked<> move_last_day(Step& step, const Notice& notice) {
  const auto month = live_month(step.state(), notice);
  if (!month) return std::unexpected(month.error());
  const auto day = parse_date(notice.value);
  if (!day) return bad_value(notice, "the new day, like 2011-06-23");
  const MonthTerms& terms = month->terms();
  const Month earlier_leg = terms.has_two_legs() ? std::min(terms.leg1.month, terms.leg2.month) : terms.leg1.month;
  const Date legs_end = last_trading_day(*step.rules().future(terms.leg1.future), earlier_leg, step.calendar());
  if (!step.calendar().is_business_day(*day) || *day < step.state().open_day() || *day > legs_end) {
    return refuse(month->rule(Topic::termination), fmt::format("{} cannot last trade on {}", terms.name, *day),
                  fmt::format("choose a business day from {} to {}", step.state().open_day(), legs_end), "value");
  }
  const ListedMonth& listed = give_for_month(step, notice, *month);
  MonthAmended amended{listed.terms, true, listed.deadline};
  amended.terms.last_trading_day = *day;
  step.emit(amended);
  return {};
}

Checked<> move_deadline(Step& step, const Notice& notice) {
  const auto month = live_month(step.state(), notice);
  if (!month) return std::unexpected(month.error());
  if (month->terms().specification.settlement == SettlementMethod::cash) {
    return refuse(month->rule(Topic::exercise),
                  fmt::format("{} settles in cash, and has no deadline", month->terms().name), "check the product",
                  "product");
  }
  const auto time = parse_time_of_day(notice.value);
  if (!time) return bad_value(notice, "a Chicago time of day, like 19:30");
  const ListedMonth& listed = give_for_month(step, notice, *month);
  step.emit(MonthAmended{listed.terms, listed.last_day_moved, time});
  return {};
}

Checked<> fix_settlement(Step& step, const Notice& notice) {
  const auto future = future_of(step.rules(), {notice.product, notice.month.leg1});
  if (!future) return std::unexpected(future.error());
  const auto quote = parse_quote(notice.value);
  if (!quote) return bad_value(notice, "cents per bushel, like 635.75");
  const auto price = future_price(step.rules(), **future, notice.month.leg1, *quote);
  if (!price) return std::unexpected(price.error());
  if (!step.calendar().is_business_day(notice.date)) {
    return refuse("701", fmt::format("the market was closed on {}", notice.date), "check the date", "date");
  }
  const Contract contract{(*future)->full_size(), notice.month.leg1};
  if (notice.date <= step.state().closed_through && step.house().prices.settlement(contract, notice.date)) {
    return refuse("701", fmt::format("{} has been cleared at its settlement of {}", contract, notice.date),
                  "the past is not rewritten", "date");
  }
  step.emit(NoticeGiven{notice});
  step.emit(FutureSettled{notice.date, contract, {*price, true}});
  return {};
}

Checked<> list_by_notice(Step& step, const Notice& notice) {
  if (const auto listed = step.rules().listed(notice.product.text()); !listed) return std::unexpected(listed.error());
  const auto month = live_month(step.state(), notice);
  if (!month) return std::unexpected(month.error());
  std::optional<Strike> strike;
  if (notice.kind == NoticeKind::list_strike) {
    strike = parse_strike(notice.value);
    if (!strike) return bad_value(notice, "the strike in cents, like -35");
    if (const auto on_grid = check_strike(*month->product, *strike, notice.date); !on_grid) return on_grid;
  }
  step.emit(NoticeGiven{notice});
  list_on_demand(step, month->terms(), strike, {step.state().open_day(), ListingReason::on_demand});
  return {};
}

Checked<> change_term(Step& step, const Notice& notice) {
  if (notice.through && *notice.through < notice.date)
    return refuse("", "the notice ends before it begins", "mend date or through", "through");
  if (notice.kind == NoticeKind::government_order && (notice.term == "legs" || notice.term == "months")) {
    return refuse("", fmt::format("open contracts cannot be given other {}", notice.term),
                  "use change-term, which applies to new months", "term");
  }
  if (notice.kind == NoticeKind::government_order && notice.through) {
    return refuse("", "a government order stands until another replaces it",
                  "leave through empty, and give a second order", "through");
  }
  if (const auto sound = step.rules().check_amendment(notice.product, setting_of(notice)); !sound) return sound;
  step.emit(NoticeGiven{notice});
  return {};
}

Checked<> halt_or_resume(Step& step, Notice notice) {
  if (!notice.product.empty()) {
    const auto product = step.rules().listed(notice.product.text());
    if (!product) return std::unexpected(product.error());
    notice.product = (*product)->id;
  }
  if (notice.month.leg1.is_set()) {
    return refuse("701", "all the months of a product open and close together", "leave the month empty", "month");
  }
  if (notice.through) return refuse("701", "a halt lasts until a resume notice", "leave through empty", "through");
  if (!notice.value.empty() && !parse_time_of_day(notice.value))
    return bad_value(notice, "a Chicago time of day, like 10:15, or nothing");
  step.emit(NoticeGiven{notice});
  return {};
}

Checked<> act_on(Step& step, const Notice& notice) {
  switch (notice.kind) {
    case NoticeKind::close_day:
      return close_by_notice(step, notice);
    case NoticeKind::move_last_trading_day:
      return move_last_day(step, notice);
    case NoticeKind::move_deadline:
      return move_deadline(step, notice);
    case NoticeKind::fix_settlement:
      return fix_settlement(step, notice);
    case NoticeKind::list_month:
    case NoticeKind::list_strike:
      return list_by_notice(step, notice);
    case NoticeKind::change_term:
    case NoticeKind::government_order:
      return change_term(step, notice);
    case NoticeKind::halt:
    case NoticeKind::resume:
      return halt_or_resume(step, notice);
  }
  return refuse("", "there is no such kind of notice", "", "kind");
}

}  // namespace

void conform_months(Step& step) {
  if (step.state().notices.empty()) return;
  const Date today = step.state().open_day();
  for (const auto& [name, month] : step.house().months) {
    if (month.terms.last_trading_day <= step.state().closed_through) continue;
    MonthTerms terms = month.terms;
    const Product& product = *step.rules().product(name.product);
    terms.specification = product.terms.under_government_orders({terms.specification}, today).specification;
    const Date by_rule = month.last_day_moved ? step.calendar().on_or_before(terms.last_trading_day)
                                              : last_trading_day(product, terms, step.calendar());
    // A day that has been cleared cannot become the last: the month then ends when it next can.
    terms.last_trading_day = by_rule >= today ? by_rule : step.calendar().on_or_after(terms.last_trading_day);
    if (terms != month.terms) step.emit(MonthAmended{terms, month.last_day_moved || by_rule < today, month.deadline});
  }
}

Checked<> handle(Step& step, const Notice& notice) {
  if (const auto set = check_clock(step.state()); !set) return set;
  if (const auto acted = act_on(step, notice); !acted) return acted;
  conform_months(step);
  return {};
}

}  // namespace sheaf
