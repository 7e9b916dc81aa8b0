#include "results/own_previews.hpp"

#include <algorithm>
#include <set>

#include "results/account_margin.hpp"

namespace sheaf {

ClearingHouse as_known_to(ClearingHouse house, std::span<const AccountId> accounts) {
  const std::set own(accounts.begin(), accounts.end());
  const auto is_anothers = [&](const auto& entry) { return !own.contains(entry.first); };
  for (auto& [series, instructions] : house.instructions) std::erase_if(instructions, is_anothers);
  for (auto& [series, notices] : house.assignments) std::erase_if(notices, is_anothers);
  for (auto& [series, notices] : house.early_assignments) std::erase_if(notices, is_anothers);
  return house;
}

std::uint64_t stand_in_seed(const Results& results) {
  return static_cast<std::uint64_t>(results.last_day().days_since_1970());
}

std::vector<MonthPreview> own_previews(const Results& results, std::span<const AccountId> accounts) {
  const Valuation& valuation = results.valuation;
  if (valuation.previews.empty()) return {};
  const ClearingHouse known = as_known_to(results.state.house, accounts);
  std::set own(accounts.begin(), accounts.end());
  std::erase_if(own, is_house);
  const auto is_held = [&](const Holding& each) { return own.contains(each.account) && !each.quantity.is_zero(); };

  auto previews =
      preview_expiries(results.state.rules, known, valuation.date, valuation.provisional, stand_in_seed(results));
  for (MonthPreview& preview : previews) {
    std::erase_if(preview.accounts, [&](const AccountPreview& each) {
      return !own.contains(known.accounts.find(each.account).value_or(kMarket));
    });
    std::erase_if(preview.too_close, [&](Strike strike) {
      return std::ranges::none_of(known.positions.in_month(preview.month), [&](const Holders* holders) {
        return holders->instrument().strike == strike && std::ranges::any_of(holders->holdings(), is_held);
      });
    });
  }
  std::erase_if(previews, [](const MonthPreview& preview) { return preview.accounts.empty(); });
  add_margin_after_expiry(results, previews);
  return previews;
}

}  // namespace sheaf
