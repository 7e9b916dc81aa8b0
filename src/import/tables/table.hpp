// The one reader of tables.
//
//   const std::vector<Sheet> sheets = read_sheets(file);
//   Table table(sheets.front(), {{"date"}, {"quantity", "qty lots"}, optional_field("fee")});
//   const Column date = table["date"], quantity = table["quantity"];
//   const std::vector<Problem> problems = table.for_each_row([&](const Row& row) {
//     add(row.date(date), row.quantity(quantity));
//   });
#pragma once

#include <array>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/instrument.hpp"
#include "base/problem.hpp"
#include "import/tables/dates.hpp"
#include "import/tables/header.hpp"
#include "import/tables/numbers.hpp"
#include "import/tables/sheet.hpp"

namespace sheaf {

/// A table's dates, as one order of day and month reads them.
struct DatesRead {
  std::set<Date> dates;
  bool has_clock = false;
};
/// For each order that reads all of them.
using DateReadings = std::map<DateOrder, DatesRead>;

/// The user's answers to what a table may leave open. What is not answered is decided from the whole table.
struct Dialect {
  Headings headings;
  Constants constants;
  std::optional<DateOrder> dates;
  std::optional<DecimalMark> decimal;
  std::optional<Zone> zone;
  /// Where the user can give an answer, such as `mapping.toml`; empty where there is no such place.
  std::string answer_in;
  /// Is shown the readings once, and may choose among several before the user is asked.
  std::function<std::optional<DateOrder>(const DateReadings&)> choose_dates;
};

/// Ends the reading of one row. Table::for_each_row catches it and goes on to the next.
struct BadRow : std::exception {
  explicit BadRow(Refusal why) : refusal(std::move(why)) {}
  Refusal refusal;
};

class Table;

/// One row's cells as values. Each reader throws BadRow, naming the column, for a cell that is empty or unreadable.
class Row {
 public:
  Row(const Table& table, const Records& records) : table_(table), records_(records) {}

  std::int64_t line() const { return records_.line(); }
  Origin origin() const;
  std::span<const std::string_view> cells() const { return records_.cells(); }

  /// As written; may be empty.
  std::string_view cell(Column column) const {
    return column.index < cells().size() ? cells()[column.index] : column.constant;
  }
  /// False for an empty cell or a dash, and for `NaN` and the like, of which Table::placeholders then tells.
  bool has(Column column) const;

  /// A name: never empty, and without the apostrophe that guards it from a spreadsheet.
  std::string_view text(Column column) const;
  Date date(Column column) const;
  /// In Chicago. A cell with a clock alone is taken on `day`.
  Time time(Column column, std::optional<Date> day = {}) const;
  WrittenDate date_and_clock(Column column) const;
  /// Whether a cell holds a time of day and no date.
  bool is_clock_alone(Column column) const;
  /// `near` settles a short year.
  Month month(Column column, std::optional<Date> near = {}) const;
  /// Whole contracts, with their sign.
  Quantity quantity(Column column) const;
  Money money(Column column) const;
  WrittenPrice written_price(Column column) const;
  Quote quote(Column column, Denomination unit = Denomination::cents) const {
    return written_price(column).quote(unit);
  }
  /// A finite number at full precision. `25%` is 0.25, and `635'6` is 635.75.
  double real(Column column) const;
  /// An exact number. `25%` is 25.
  std::int64_t millionths(Column column) const;
  Side side(Column column) const;
  Right right(Column column) const;
  bool yes_or_no(Column column) const;

  /// One of an enum's names, in any case and with any punctuation.
  template <NamedEnum E>
  E choice(Column column) const {
    const auto names = names_of(E{});
    return static_cast<E>(choice_among(column, names));
  }
  std::size_t choice_among(Column column, std::span<const char* const> names) const;

  /// Throws BadRow: `quantity "ten" is not a whole number; write ...`, or `quantity is empty; ...`.
  [[noreturn]] void reject(Column column, std::string_view what, std::string mend = {}) const;

 private:
  template <class Reader>
  auto number(Column column, const Reader& read, std::string_view what, std::string_view mend) const;
  std::optional<std::int64_t> plain(Column column) const;

  const Table& table_;
  const Records& records_;
};

class Table {
 public:
  /// The sheet must outlive this. Throws BadInput where a required column is missing, or one stands twice.
  Table(const Sheet& sheet, const std::vector<Field>& fields, Dialect dialect = {});
  Table(Sheet&&, const std::vector<Field>&, Dialect = {}) = delete;
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  Column operator[](std::string_view field) const { return header_[field]; }
  const Sheet& sheet() const { return sheet_; }
  const Header& header() const { return header_; }
  const Dialect& dialect() const { return dialect_; }

  /// A column's heading, with its cell in a row of units below the header; folded to lower case.
  std::string caption(Column column) const;
  /// Whether the caption has one of these words.
  bool says(Column column, std::string_view words) const;
  /// The unit that the caption names.
  std::optional<Denomination> stated_unit(Column column) const;
  /// No fewer than the rows, for reserving room.
  std::size_t most_rows() const;

  /// Calls `read` on each row that is not blank, and returns a problem for each that it could not read. Totals,
  /// footers and repeated headers are no problem. A question about the whole table ends the reading.
  std::vector<Problem> for_each_row(const std::function<void(const Row&)>& read);
  /// After for_each_row: how many rows were read, and the lines taken for totals and footers.
  std::int64_t rows_read() const { return rows_read_; }
  const std::vector<std::int64_t>& lines_passed_over() const { return lines_passed_over_; }
  /// After for_each_row: a warning for each column in which a word such as `NaN` was taken for an empty cell.
  std::vector<Problem> placeholders() const;

  /// For deciding something from a whole column: calls `look` on rows until it returns false. Bad rows are skipped.
  void survey(const std::function<bool(const Row&)>& look) const;

  /// Throws BadInput: the table leaves something open, which `setting` would answer, or else `otherwise`.
  [[noreturn]] void ask(std::int64_t line, std::string question, std::string_view setting,
                        std::string_view otherwise) const;

 private:
  friend class Row;

  struct Placeholders {
    std::string field;
    std::string first_cell;
    std::int64_t first_line = 0;
    std::int64_t last_line = 0;
    std::int64_t rows = 0;
  };

  void note_placeholder(const Row& row, Column column) const;
  /// Whether the column's leading apostrophes were put there to guard its names from a spreadsheet.
  bool guards_formulas(Column column) const;

  Records body() const { return {body_, sheet_.separator, body_line_}; }
  void check_header() const;
  void check_shape(const Records& records) const;
  bool is_furniture(const Row& row) const;
  bool repeats_header(const Row& row) const;

  Time in_chicago(Column column, Date day, WrittenClock clock) const;
  DateOrder date_order(const Row& asking, Column column) const;
  /// The mark that the other numbers of a column prove, or failing them those of the table.
  std::optional<DecimalMark> proven_mark(Column column) const;

  const Sheet& sheet_;
  Dialect dialect_;
  Header header_;
  std::vector<std::string> units_;
  std::vector<WrittenClock> clocks_;  ///< that each heading names
  std::string_view body_;
  std::int64_t body_line_ = 0;
  std::int64_t rows_read_ = 0;
  std::vector<std::int64_t> lines_passed_over_;

  /// Whether no cell can hold a decimal comma, so that `6.125` needs no thought.
  bool only_points_ = false;
  mutable std::optional<DateOrder> date_order_;
  /// For each column, whether a number there reads only with a point, and whether one reads only with a comma.
  mutable std::vector<std::array<bool, 2>> marks_seen_;

  /// The row that for_each_row is reading, as against one that a survey looks at.
  const Row* reading_ = nullptr;
  // Both are by the column's index.
  mutable std::map<std::size_t, Placeholders> placeholders_;
  mutable std::map<std::size_t, bool> guards_formulas_;
};

}  // namespace sheaf
