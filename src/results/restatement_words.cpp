#include "results/restatement_words.hpp"

#include <algorithm>

namespace sheaf {

std::vector<std::string> effects_in_words(const Restatement& restatement, std::size_t most) {
  std::vector<std::string> lines;
  lines.reserve(restatement.cash.size());
  for (const auto& [account, before, after] : restatement.cash) {
    lines.push_back(fmt::format("{}'s cash goes from {} to {}, a change of {}", account, in_dollars(before),
                                in_dollars(after), in_dollars(after - before)));
  }
  for (const auto& [account, instrument, before, after] : restatement.positions)
    lines.push_back(fmt::format("{}'s position in {} goes from {} to {}", account, instrument, before, after));
  if (lines.empty()) return {fmt::format("no balance or position of {} changes", restatement.as_of)};
  if (lines.size() <= most) return lines;
  const auto rest = static_cast<std::int64_t>(lines.size() - most);
  lines.resize(most);
  lines.push_back(fmt::format("{} more of the balances and positions change", grouped(rest)));
  return lines;
}

Restatement part_for(const Restatement& restatement, const std::string& account) {
  Restatement part{restatement.time, restatement.reason, restatement.chain, restatement.as_of};
  std::ranges::copy_if(restatement.rows, std::back_inserter(part.rows), [&](const RestatedRow& row) {
    return row.accounts.empty() || std::ranges::find(row.accounts, account) != row.accounts.end();
  });
  const auto is_its_own = [&](const auto& change) { return change.account == account; };
  std::ranges::copy_if(restatement.cash, std::back_inserter(part.cash), is_its_own);
  std::ranges::copy_if(restatement.positions, std::back_inserter(part.positions), is_its_own);
  return part;
}

}  // namespace sheaf
