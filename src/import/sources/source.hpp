// What one broker or vendor writes, as its source file describes it. docs/reference/sources.md gives the format.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/embedded.hpp"
#include "import/sources/pattern.hpp"
#include "import/tables/dates.hpp"
#include "import/tables/numbers.hpp"

namespace sheaf {

/// How the name of a user's own source file ends.
inline constexpr std::string_view kSourceFileEnding = ".source.toml";

/// A table whose fields are remembered for the rows that follow it, such as the account.
inline constexpr std::string_view kHoldsFacts = "facts";
/// A table whose fields go to each row, in any other table, that has the same `key`.
inline constexpr std::string_view kHoldsNames = "names";

/// A vendor's table of prices, with a row to each bar. A source that has one has no other kind.
inline constexpr std::string_view kHoldsBars = "bars";

/// What a vendor's closing price is.
enum class VendorClose : std::uint8_t { unknown, settlement, last_trade };
constexpr auto names_of(VendorClose) { return std::array{"unknown", "settlement", "last-trade"}; }

struct RowCondition {
  enum class Test : std::uint8_t {
    when,    ///< the field matches one of the patterns
    unless,  ///< it matches none
    lists,   ///< one of its words does
  };
  Test test = Test::when;
  std::size_t field = 0;
  std::vector<Pattern> patterns;
};

struct FieldValue {
  std::size_t field = 0;
  Pattern value;
};

/// Each rule whose conditions hold is applied in turn, until one says what the row is or passes it over.
struct RowRule {
  std::vector<RowCondition> conditions;
  std::vector<FieldValue> values;
  std::string entry;  ///< what the row is, for the field of that name
  std::string skip;   ///< why it is passed over
  bool warn = false;  ///< of those passed over
  /// A file may list the same thing at several levels, and only the lowest that it has is kept. 0: always kept.
  int level = 0;
};

/// Lists of headings. A header fits if it has all of any one list; its section's title counts as a heading.
using HeadingSets = std::vector<std::vector<std::string>>;

struct SourceColumn {
  std::size_t field = 0;
  std::vector<std::string> headings;  ///< the first that is filled in gives the value
};

struct SourceTable {
  std::string holds;  ///< `activity`, `positions`, a book's table, or one of the two above
  std::string skip;   ///< why it is passed over, where it holds nothing of use
  HeadingSets known_by;
  std::vector<SourceColumn> columns;
  std::vector<FieldValue> values;    ///< for fields that are still empty after the rules
  std::vector<std::size_t> carried;  ///< fields that, where empty, are as in the row above
  std::vector<RowRule> rules;
};

struct FileSource {
  std::string id;    ///< its file's name, without the ending
  std::string name;  ///< as the run's list of files gives it
  std::string text;  ///< of its file
  HeadingSets known_by;
  std::vector<Pattern> titles;      ///< for lines outside the tables; their gaps are facts
  std::vector<Pattern> file_names;  ///< likewise

  std::optional<Denomination> units;
  std::optional<DateOrder> dates;  ///< where the file's own dates read both ways
  std::optional<Zone> zone;        ///< unset: the clock of the user's computer, or one that the file names
  bool charges_are_negative = false;
  /// It marks each future that an exercise delivered, so no other trade is taken for one.
  bool marks_deliveries = false;

  VendorClose close = VendorClose::unknown;

  std::vector<SourceTable> tables;
  FieldNames fields;  ///< one that begins with `_` serves the rules, and is not kept

  bool is_of_bars() const { return tables.front().holds == kHoldsBars; }
};

/// Throws BadInput, naming the file and the line.
FileSource parse_source(const std::string& file_name, std::string text);

const std::vector<FileSource>& built_in_sources();
std::vector<EmbeddedFile> built_in_source_files();

}  // namespace sheaf
