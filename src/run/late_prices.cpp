#include "run/late_prices.hpp"

#include <algorithm>

namespace sheaf {
namespace {

template <class Row>
Code product_of_row(const Row& row) {
  if constexpr (requires { Instrument(row.instrument); }) {
    return row.instrument.product;
  } else if constexpr (requires { row.series.product; }) {
    return row.series.product;
  } else if constexpr (requires { row.contract.future; }) {
    return row.contract.future;
  } else {
    return {};
  }
}

}  // namespace

Date last_day_without_the_forgiven(const Book& book, const Rulebook& rules) {
  Date last = Date::earliest();
  for (const TradeRow& row : book.trades) {
    if (row.trade.date > last && !rules.forgives(row.trade.instrument().product)) last = row.trade.date;
  }
  for (const BookRow& row : book.rows) {
    if (row.day <= last) continue;
    if (!rules.forgives(std::visit([](const auto& command) { return product_of_row(command); }, row.command)))
      last = row.day.value();
  }
  return last;
}

}  // namespace sheaf
