#include "import/brokers/unlabelled_orders.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>

#include "import/brokers/tally.hpp"

namespace sheaf {
namespace {

struct LevelRow {
  const TradeRow* row = nullptr;
  bool may_be_order = false;
};
/// Of one day, account, instrument and side.
using LevelRows = std::span<const LevelRow>;

/// Whether `fills` come to `orders`, but for the rounding of an average and of each fee.
bool are_fills_of(LevelRows orders, LevelRows fills) {
  __int128_t lots = 0, cost = 0, fees = 0, slack = 0;
  for (const auto& [rows, sign] : {std::pair(orders, 1), std::pair(fills, -1)}) {
    for (const LevelRow& each : rows) {
      const __int128_t own = sign * static_cast<__int128_t>(each.row->trade.quantity.units());
      lots += own;
      cost += own * each.row->trade.price.millionths;
      fees += sign * static_cast<__int128_t>(each.row->trade.fee.units());
      if (sign > 0) slack += own * (kMillion / 200);
    }
  }
  return lots == 0 && cost <= slack && -cost <= slack && fees <= std::ssize(fills) && -fees <= std::ssize(fills) &&
         std::ranges::all_of(orders, &LevelRow::may_be_order);
}

std::int64_t capped_lots(const LevelRow& each) { return std::min(each.row->trade.quantity, kMaxQuantity).units(); }

/// Each order stands above its fills.
std::vector<LevelRow> orders_above_fills(LevelRows rows) {
  std::vector<LevelRow> orders;
  while (!rows.empty()) {
    std::size_t end = 1;
    for (std::int64_t left = capped_lots(rows[0]); left > 0 && end < rows.size(); ++end) left -= capped_lots(rows[end]);
    if (!are_fills_of(rows.first(1), rows.subspan(1, end - 1))) return {};
    orders.push_back(rows[0]);
    rows = rows.subspan(end);
  }
  return orders;
}

/// All the orders stand above all the fills.
std::vector<LevelRow> orders_in_first_half(LevelRows rows) {
  std::int64_t left = 0;
  for (const LevelRow& each : rows) left += capped_lots(each);
  std::size_t end = 0;
  for (; left > 0; ++end) left -= 2 * capped_lots(rows[end]);
  if (2 * end > rows.size() || !are_fills_of(rows.first(end), rows.subspan(end))) return {};
  return {rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(end)};
}

std::vector<LevelRow> orders_among(std::vector<LevelRow> rows) {
  for (int turn = 0; turn < 2; ++turn, std::ranges::reverse(rows)) {
    if (auto orders = orders_above_fills(rows); !orders.empty()) return orders;
    if (auto orders = orders_in_first_half(rows); !orders.empty()) return orders;
  }
  return {};
}

/// A delivered future has no order, so it may stand alone.
bool may_have_no_order(const LevelRow& each) {
  const KeptTrade& trade = each.row->trade;
  if (!trade.instrument().is_future()) return false;
  if (trade.time) return *trade.time >= TimeOfDay::at(14, 0) && *trade.time < TimeOfDay::at(19, 0);
  return trade.fee.is_zero() && trade.price.millionths % kMillion == 0;
}

}  // namespace

void drop_unlabelled_orders(BookSource& file, std::size_t first_trade, std::span<const std::size_t> may_be_orders) {
  if (may_be_orders.empty()) return;
  Book& book = file.book();
  std::map<std::tuple<Date, std::string_view, Instrument, Side>, std::vector<LevelRow>> groups;
  for (std::size_t index = first_trade; index < book.trades.size(); ++index) {
    const TradeRow& row = book.trades[index];
    if (row.listed == Listed::delivery || row.listed == Listed::correction) continue;
    groups[{row.trade.date, row.trade.account(), row.trade.instrument(), row.trade.side}].push_back(
        {&row, std::ranges::binary_search(may_be_orders, index)});
  }
  std::vector<LevelRow> orders;
  std::size_t groups_found = 0, groups_left = 0;
  for (auto& [key, rows] : groups) {
    std::vector<LevelRow> found = orders_among(rows);
    if (found.empty() && std::erase_if(rows, may_have_no_order) > 0) found = orders_among(rows);
    if (!rows.empty()) ++(found.empty() ? groups_left : groups_found);
    orders.insert(orders.end(), found.begin(), found.end());
  }
  // Equal fills are common enough, so a few among many trades that stand alone show nothing.
  if (groups_found == 0 || groups_found < groups_left) return;
  const RowPlace first = std::ranges::min(orders, {}, [](const LevelRow& each) { return each.row->place; }).row->place;
  const bool fills_have_ids = may_be_orders.size() <= orders.size() + groups_left;
  const std::string mend = "export it again with the level of detail of each row";
  RowTally tally(book);
  if (groups_left == 0 && (groups_found > 1 || fills_have_ids)) {
    for (const LevelRow& each : orders) tally.drop(*each.row, "of orders whose fills are listed");
    tally.warn(first, "every trade is listed twice, which is taken for an order and its fills, and counts once", mend);
  } else {
    tally.warn(first, "this may be an order whose fills are listed too, but nothing says so, and all are booked", mend);
  }
  std::move(tally).finish();
}

}  // namespace sheaf
