#include "live/history/archived_rows.hpp"

#include <algorithm>
#include <iterator>

namespace sheaf::history {

ArchivedRows::Latest ArchivedRows::latest(RowFilter filter, std::size_t most) const {
  std::ranges::sort(filter.accounts);
  RowPage page = archive_.latest(filter, static_cast<std::int64_t>(most));
  // Not reversed in place: a swap of two events compiles to a function for each pair of kinds.
  return {Events(std::move_iterator(page.rows.rbegin()), std::move_iterator(page.rows.rend())),
          static_cast<std::size_t>(page.total)};
}

ArchivedRows::Latest ArchivedRows::trades(const std::vector<AccountId>& accounts, std::optional<ProductMonth> month,
                                          std::size_t most) const {
  return latest({.accounts = accounts, .month = month}, most);
}

ArchivedRows::Latest ArchivedRows::refusals(const std::vector<AccountId>& accounts, std::size_t most) const {
  return latest({RowKind::refusal, accounts}, most);
}

Results with_trades_of(Results results, AccountId account, const Archive& archive) {
  constexpr std::int64_t kRowsAtOnce = 50'000;
  History& history = results.history;
  history.trades.clear();
  for (std::int64_t offset = 0, total = 1; offset < total; offset += kRowsAtOnce) {
    const RowPage page = archive.page({.accounts = {account}}, offset, kRowsAtOnce);
    for (const Event& row : page.rows) history.observe(row);
    total = page.total;
  }
  return results;
}

}  // namespace sheaf::history
