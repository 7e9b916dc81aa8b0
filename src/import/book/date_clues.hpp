// Settles whether 06/03/2024 is in June or in March, where no date of its own table tells.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "import/book/book.hpp"
#include "import/tables/table.hpp"

namespace sheaf {

struct DateVerdict {
  DateOrder order;
  std::string clue;  ///< such as `the file's name`
};

class DateClues {
 public:
  /// A file whose order is certain is a clue to the others.
  void learn(const std::string& file, DateOrder order);

  static std::optional<DateVerdict> by_name(const std::string& file, const DateReadings& readings);
  /// Once the other files have been read. Nothing where the clues disagree. `calendar` is null for a table that may
  /// have rows on closed days.
  std::optional<DateVerdict> by_book(const std::string& file, const DateReadings& readings, const Book& book,
                                     const Calendar* calendar) const;

 private:
  std::map<std::string, std::set<DateOrder>> orders_;  ///< by a file's name without its digits
};

}  // namespace sheaf
