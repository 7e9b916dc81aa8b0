#include "results/gaps.hpp"

#include <algorithm>
#include <set>

namespace sheaf {
namespace {

/// Empty if nothing is missing.
std::string what_is_missing(const State& state, const Instrument& instrument) {
  const Prices& prices = state.house.prices;
  if (instrument.is_future()) {
    const Contract priced{state.rules.future(instrument.product)->full_size(), instrument.month.leg1};
    // A future bought this morning has had no close yet.
    if (!state.rules.forgives(instrument.product) || prices.futures.contains(priced) ||
        !state.house.missed_marks.contains(instrument.contract()))
      return {};
    return fmt::format("{} has no settlement, so no variation has been paid on it", instrument);
  }
  const ListedMonth* month = state.house.month(instrument.product_month());
  if (month == nullptr || !month->awaiting_price) return {};
  const MonthTerms& terms = month->terms;
  const bool lacks_first = !terms.has_two_legs() || !prices.settlement(terms.leg1, terms.last_trading_day);
  return fmt::format("{} has not been expired, since {} has no settlement for {}", terms.name,
                     lacks_first ? terms.leg1 : terms.leg2, terms.last_trading_day);
}

}  // namespace

std::vector<AccountGap> gaps_of(const State& state) {
  std::set<std::pair<std::string, std::string>> found;
  for (const auto& [account, by_product] : state.house.gaps) {
    for (const auto& [product, gap] : by_product) {
      const std::string more =
          gap.count > 1 ? fmt::format(" (and {} more in {})", grouped(gap.count - 1), product) : "";
      found.emplace(account, fmt::format("{}{}", gap.first, more));
    }
  }
  for (const Holders* holders : state.house.positions.all()) {
    const std::string missing = what_is_missing(state, holders->instrument());
    if (missing.empty()) continue;
    for (const Holding& holding : holders->holdings()) {
      if (!is_house(holding.account) && !holding.quantity.is_zero())
        found.emplace(state.house.accounts[holding.account].name, missing);
    }
  }
  std::vector<AccountGap> gaps;
  gaps.reserve(found.size());
  for (const auto& [account, reason] : found) gaps.push_back({account, reason});
  return gaps;
}

}  // namespace sheaf
