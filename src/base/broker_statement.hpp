// A broker's statement: what it says that each account held, and its cash, at the end of a day.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/book_file.hpp"
#include "base/instrument.hpp"
#include "base/problem.hpp"

namespace sheaf {

struct StatedAccount {
  std::map<Instrument, Quantity> positions;
  std::optional<Money> balance;
};

struct BrokerStatement {
  std::map<std::pair<Date, std::string>, StatedAccount> accounts;  ///< never empty
  bool lists_positions = false;  ///< it has a column for them, so an account with no such row is flat
  std::vector<BookFile> files;
  std::vector<Problem> warnings;
};

}  // namespace sheaf
