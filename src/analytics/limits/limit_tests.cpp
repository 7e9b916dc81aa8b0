#include "analytics/limits/limit_tests.hpp"

#include <algorithm>

namespace sheaf {
namespace {

bool is_above(Equivalents position, std::optional<Quantity> figure) {
  return figure && position.abs() > in_equivalents(*figure);
}

LimitStatus level_of(Equivalents position, LimitScope scope, const FutureTerms& terms) {
  const auto& accountability =
      scope == LimitScope::all ? terms.all_months_accountability : terms.single_month_accountability;
  if (scope != LimitScope::spot && is_above(position, accountability)) return LimitStatus::accountable;
  const bool reportable = terms.reportable_level && position.abs() >= in_equivalents(*terms.reportable_level);
  return reportable ? LimitStatus::reportable : LimitStatus::ok;
}

LimitTest test_one(LimitScope scope, Month month, Equivalents position, const LimitsInForce& limits) {
  LimitTest test{scope, month, position, limits.raised(scope), level_of(position, scope, *limits.terms)};
  if (is_above(position, test.limit)) {
    test.status = LimitStatus::breach;
  } else if (is_above(position, limits.ordinary(scope))) {
    test.status = LimitStatus::exempt;
    test.relief = LimitRelief::exemption;
  }
  return test;
}

/// The whole futures of `over` that stand against opposite futures in other months of its crop year, outside the spot
/// month. Earlier months that are over the limit on the same side have the first use of those.
Quantity crop_year_spread(std::span<const MonthPosition> months, const MonthPosition& over, Quantity limit,
                          const LimitsInForce& limits) {
  const auto crop_year = [&](Month month) { return (month - (limits.terms->crop_year_starts - 1)).year(); };
  const std::int64_t side = over.total.is_positive() ? 1 : -1;
  Equivalents opposite;
  for (const MonthPosition& other : months) {
    if (other.month <= limits.spot_through || crop_year(other.month) != crop_year(over.month)) continue;
    const Equivalents futures = other.futures * side;
    if (futures.is_negative()) {
      opposite -= futures;
    } else if (other.month < over.month) {
      opposite -= std::clamp(other.total * side - in_equivalents(limit), Equivalents(), futures);
    }
  }
  return Quantity(std::max(std::min(over.futures * side, opposite), Equivalents()).units() / kMillion);
}

// 10N01.F: futures/futures spreads within a crop year may take a month as far as the all-months limit.
void allow_crop_year_spread(LimitTest& test, std::span<const MonthPosition> months, const MonthPosition& month,
                            const LimitsInForce& limits) {
  const Quantity limit = test.limit.value();
  const Quantity with_spread = limit + crop_year_spread(months, month, limit, limits);
  test.limit = std::max(limit, std::min(with_spread, limits.raised(LimitScope::all).value_or(with_spread)));
  if (is_above(test.position, test.limit)) return;
  const bool exempted = limit != limits.ordinary(LimitScope::single);
  test.status = exempted ? LimitStatus::exempt : level_of(test.position, LimitScope::single, *limits.terms);
  test.relief = LimitRelief::crop_year_spread;
}

}  // namespace

std::optional<Quantity> LimitsInForce::ordinary(LimitScope scope) const {
  if (scope == LimitScope::spot) return terms->spot_limit;
  return scope == LimitScope::single ? terms->single_month_limit : terms->all_months_limit;
}

std::optional<Quantity> LimitsInForce::raised(LimitScope scope) const {
  const auto limit = ordinary(scope);
  return limit ? std::max(*limit, exempt_to[static_cast<std::size_t>(scope)]) : limit;
}

void LimitsInForce::add_exemptions(std::span<const Exemption> exemptions, const Code& commodity, Date date) {
  for (const Exemption& each : exemptions) {
    if (each.commodity != commodity || each.from > date || each.through.value_or(date) < date) continue;
    for (std::size_t scope = 0; scope < exempt_to.size(); ++scope) {
      if (!each.scope || *each.scope == static_cast<LimitScope>(scope))
        exempt_to[scope] = std::max(exempt_to[scope], each.limit);
    }
  }
}

Month spot_through(const Calendar& calendar, Date date) { return calendar.add_business_days(date, 2).month(); }

void test_limits(std::span<const MonthPosition> months, const LimitsInForce& limits, std::vector<LimitTest>& tests) {
  tests.clear();
  for (const MonthPosition& each : months) {
    if (each.month <= limits.spot_through)
      tests.push_back(test_one(LimitScope::spot, each.month, each.futures, limits));
  }
  Equivalents all;
  for (const MonthPosition& each : months) {
    all += each.total;
    const bool spot = each.month <= limits.spot_through;
    if (spot && limits.terms->single_month_excludes_spot) continue;
    LimitTest& test = tests.emplace_back(test_one(LimitScope::single, each.month, each.total, limits));
    if (test.status == LimitStatus::breach && limits.terms->crop_year_spreads && !spot)
      allow_crop_year_spread(test, months, each, limits);
  }
  tests.push_back(test_one(LimitScope::all, {}, all, limits));
}

}  // namespace sheaf
