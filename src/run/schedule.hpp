// The order in which a book's rows reach the exchange.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "import/book/book.hpp"

namespace sheaf {

/// Rows without a date come first. Each day then has its notices, its other facts, its trades, and its timed rows in
/// time order, with the clock moved before each. It depends on the book alone, not on what the exchange answers.
class Schedule {
 public:
  using Submit = std::function<void(const Command&, const Origin&)>;

  /// Throws BadInput if no row has a date on or before `through`. The book must outlive the schedule.
  Schedule(const Book& book, const Rulebook& rules, std::optional<Date> through);

  Date first_day() const { return first_day_; }
  Date last_day() const { return last_day_; }
  std::int64_t rows() const { return rows_; }
  /// Those after the last day.
  std::int64_t rows_left_out() const { return rows_left_out_; }

  /// Leaves the clock on the last day, which is not closed. `at_evening` is given the clock's day before each row of
  /// the next trade date, once that day has no more rows of its own. Close it then, as a run that ended with it did.
  void play(const Submit& submit, const std::function<void(Date)>& at_evening = {}) const;

 private:
  struct TimedRow {
    Time time;
    const BookRow* row;
  };
  struct Day {
    std::vector<TimedRow> rows;
    std::vector<const TradeRow*> trades;
  };

  const Book& book_;
  std::vector<const BookRow*> undated_;
  std::map<Date, Day> days_;
  Date first_day_;
  Date last_day_;
  std::int64_t rows_ = 0;
  std::int64_t rows_left_out_ = 0;
};

}  // namespace sheaf
