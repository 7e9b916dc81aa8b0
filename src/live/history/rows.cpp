#include "live/history/rows.hpp"

#include <algorithm>

namespace sheaf::history {

std::optional<RowKey> row_key(const Event& event, const venue::Directory& directory) {
  const auto of_trade = [](const auto& e) {
    return RowKey{RowKind::trade, e.account, e.date, e.instrument.product_month()};
  };
  if (const auto* traded = std::get_if<Traded>(&event)) return of_trade(*traded);
  if (const auto* carried = std::get_if<CarriedIn>(&event)) return of_trade(*carried);
  const auto* refused = std::get_if<Refused>(&event);
  if (refused == nullptr || !refused->request) return std::nullopt;
  const venue::AccountName* named = directory.find(refused->account);
  return RowKey{RowKind::refusal, named != nullptr ? named->id : kMarket, refused->time.date()};
}

bool RowFilter::takes(const RowKey& key) const {
  return key.kind == kind && key.date >= from && key.date <= through && month.value_or(key.month) == key.month &&
         std::ranges::binary_search(accounts, key.account);
}

void RowCount::add(const RowCount& more) {
  if (more.rows == 0) return;
  first_chapter = rows == 0 ? more.first_chapter : std::min(first_chapter, more.first_chapter);
  last_chapter = std::max(last_chapter, more.last_chapter);
  rows += more.rows;
}

void add_counts(RowCounts& counts, const RowCounts& more) {
  for (const auto& [key, count] : more) counts[key].add(count);
}

RowCount count_rows(const RowCounts& counts, const RowFilter& filter) {
  RowCount sum;
  for (const AccountId account : filter.accounts) {
    for (auto each = counts.lower_bound({filter.kind, account, filter.from});
         each != counts.end() && each->first.kind == filter.kind && each->first.account == account &&
         each->first.date <= filter.through;
         ++each) {
      if (filter.takes(each->first)) sum.add(each->second);
    }
  }
  return sum;
}

}  // namespace sheaf::history
