// Ids that mean one trade on whatever day they stand.
#include <algorithm>
#include <map>
#include <tuple>

#include "import/book/repeats.hpp"
#include "import/brokers/settle.hpp"
#include "import/brokers/tally.hpp"

namespace sheaf {
namespace {

/// Leaves in `later` only the fills that came after `earlier`, so that the earlier day stays as it was booked.
void keep_later_fills(KeptTrade& later, const KeptTrade& earlier) {
  const auto sum = [](const KeptTrade& trade) {
    return static_cast<__int128_t>(trade.price.millionths) * trade.quantity.units();
  };
  const __int128_t rest = sum(later) - sum(earlier);
  later.quantity -= earlier.quantity;
  later.price.millionths = static_cast<std::int64_t>(rest / later.quantity.units());
  later.fee -= earlier.fee;
  later.priced = Priced::at_average;
}

void merge_order(std::vector<TradeRow*>& rows, RowTally& tally) {
  std::ranges::stable_sort(rows, {},
                           [](const TradeRow* row) { return std::pair(row->trade.quantity, row->trade.date); });
  std::vector<TradeRow*> kept;
  for (TradeRow* row : rows) {
    if (!kept.empty() && row->trade.quantity == kept.back()->trade.quantity) {
      tally.drop(*row, kGivenBefore);
      continue;
    }
    while (!kept.empty() && kept.back()->trade.date >= row->trade.date) {
      tally.drop(*kept.back(), "of orders that went on to fill further");
      kept.pop_back();
    }
    kept.push_back(row);
  }
  for (std::size_t i = kept.size() - 1; i > 0; --i) keep_later_fills(kept[i]->trade, kept[i - 1]->trade);
}

/// Two downloads were taken to be on different clocks, and one put the trade in the evening.
void merge_across_clocks(std::vector<TradeRow*>& rows, RowTally& tally) {
  std::ranges::stable_sort(rows, {}, [](const TradeRow* row) { return row->trade.date; });
  const KeptTrade& first = rows.front()->trade;
  for (const TradeRow* row : rows) {
    const KeptTrade& trade = row->trade;
    if (trade.date != first.date && trade.quantity == first.quantity && trade.price == first.price && trade.time &&
        first.time && may_be_one_moment(*trade.time, *first.time))
      tally.drop(*row, kGivenBefore);
  }
}

}  // namespace

void merge_lasting_ids(Book& book) {
  const auto& habits = book.activity.habits;
  if (std::ranges::all_of(habits, [](const auto& file) { return file.second.source.empty(); })) return;
  const bool has_local_clock =
      std::ranges::any_of(habits, [](const auto& file) { return file.second.has_local_clock; });
  std::map<std::tuple<std::string_view, std::string_view, Instrument, Side, bool>, std::vector<TradeRow*>> by_id;
  for (TradeRow& row : book.trades) {
    const bool is_order = row.listed == Listed::order;
    if (row.trade.id().empty() ||
        !(is_order || (has_local_clock && book.activity.habits_of(row.place).has_local_clock)))
      continue;
    if (row.trade.quantity.is_positive() && row.trade.quantity <= kMaxQuantity)
      by_id[{row.trade.id(), row.trade.account(), row.trade.instrument(), row.trade.side, is_order}].push_back(&row);
  }
  RowTally tally(book);
  for (auto& [key, rows] : by_id) (std::get<bool>(key) ? merge_order : merge_across_clocks)(rows, tally);
  std::move(tally).finish();
}

}  // namespace sheaf
