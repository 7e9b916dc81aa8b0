// A trade may be reported, corrected and cancelled, in any number of files. Its last report stands.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "import/book/book.hpp"

namespace sheaf {

/// What one report says of one side of a trade.
struct CapturedTrade {
  /// In the order that they take effect when their times are equal.
  enum class Action : std::uint8_t { add, replace, cancel };
  struct Leg {
    Trade trade;
    std::string daily_id;  ///< under which a strategy's leg may also be reported alone
    bool price_is_placeholder = false;
  };

  RowPlace place;
  Action action = Action::add;
  std::string report_id;
  std::string refers_to;
  std::optional<Time> updated;
  std::string id;
  bool id_is_daily = false;  ///< it names a trade only together with the date
  std::string daily_id;
  std::optional<Date> date;
  std::optional<Side> side;  ///< a cancel with none cancels every side
  std::string account;
  std::vector<Leg> trades;  ///< none for a cancel
};

class TradeCapture {
 public:
  void add(CapturedTrade captured) { reports_.push_back(std::move(captured)); }
  /// After the last file. Two reports that differ, with nothing to say which is the later, are both booked under one
  /// id, for drop_repeats to refuse.
  void book_into(Book& book) &&;

 private:
  std::vector<CapturedTrade> reports_;
};

}  // namespace sheaf
