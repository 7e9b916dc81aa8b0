// When a row of a table of trades took place: from a date, a time, or both.
#pragma once

#include "import/book/book_table.hpp"

namespace sheaf {

class TradeTimes {
 public:
  explicit TradeTimes(const BookTable& table) : table_(table) {}

  /// The trade date, and the time in Chicago where there is one.
  void read_when(const Row& row, Trade& trade) const;
  /// For what is not traded in a session, so that the evening is no part of the next day.
  Date calendar_day(const Row& row) const;

 private:
  const BookTable& table_;
  const Column date_ = table_["date"], time_ = table_["time"];
  const bool names_trade_date_ = table_.is_named_so() || table_.table().caption(date_).contains("tr");
};

}  // namespace sheaf
