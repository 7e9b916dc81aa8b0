// A user's files, read: each row as the command that it means, with the place where it stood.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/book_file.hpp"
#include "base/long_vector.hpp"
#include "base/named_bytes.hpp"
#include "base/problem.hpp"
#include "engine/records/commands.hpp"
#include "import/book/activity.hpp"
#include "rulebook/rulebook.hpp"

namespace sheaf {

struct BookRow {
  Command command;
  RowPlace place;
  /// When it takes effect: midnight for a row with only a date. A row with neither comes before all others.
  std::optional<Time> time;
  /// The day that the book must reach to hold this row. Unset for one that does not lengthen a book, such as a notice.
  std::optional<Date> day;
};

struct Book {
  std::vector<BookFile> files;
  LongVector<TradeRow> trades;  ///< apart from the other rows, since there may be millions
  TradeNames names;             ///< of the trades, and of the cancels among `activity`
  std::vector<BookRow> rows;    ///< in the order read, which decides between requests of the same moment
  std::vector<Problem> errors;  ///< every row or file that could not be read; none of them is in the book
  std::vector<Problem> warnings;
  Activity activity;  ///< empty once all the files have been read
  /// The months that were read by a code's earlier meaning, each with that code.
  std::map<ProductMonth, std::string> read_as_earlier;

  void add_trade(const Trade& trade, RowPlace place) { trades.emplace_back(names.keep(trade), place); }
  Origin origin(RowPlace place) const { return {files[place.file].name, place.line}; }
};

/// Answers to what a file cannot say for itself. A book's mapping file may give them too.
struct BookOptions {
  /// What a mirror's name means: true for the reversed spread that it says, false for the product's own direction.
  std::optional<bool> mirror_is_reversed;
  /// The header rows of Sheaf's own reports, several of which would pass for trades. The main job fills this in.
  std::vector<std::string> own_reports;
  /// Options whose arrays are kept from a risk file, beside those that the book names.
  std::vector<Instrument> also_margined;
};

}  // namespace sheaf
