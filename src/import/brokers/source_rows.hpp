// The values of one row of a source's extract. Unlike the general reader, this is told the signs and the units.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "import/book/book_table.hpp"
#include "import/sources/source.hpp"

namespace sheaf {

/// The fields that an extract of activity or of positions may have.
std::vector<Field> source_fields();

class SourceRows {
 public:
  /// Both must outlive this.
  SourceRows(BookTable& table, const FileSource& source);

  bool has_local_clock() const { return has_local_clock_; }
  bool gives_commission(const Row& row) const { return !row.cell(commission_).empty() || !row.cell(fee_each_).empty(); }

  // These throw BadRow.

  void read_when(const Row& row, Trade& trade) const;
  /// For what is not traded in a session, so that the evening is no part of the next day.
  Date calendar_day(const Row& row) const;
  std::string_view account(const Row& row);
  /// Nothing, after passing the row over, for another market's. `is_trade` has it warned of.
  std::optional<Instrument> instrument(const Row& row, Date date, bool is_trade);
  void read_side_and_quantity(const Row& row, Trade& trade) const;
  /// Checked against the row's own value, where it has one.
  void read_price(const Row& row, Trade& trade);
  /// Positive is a charge.
  Money fee(const Row& row, Quantity lots) const;
  /// To the nearest cent.
  static Money dollars(const Row& row, Column column, std::int64_t times = 1);

  /// After the last row.
  void finish();

 private:
  Time time_of(const Row& row, std::optional<Date> day) const;
  bool has_strike_in_whole_dollars(const Row& row, Date date, const Instrument& named);
  Quote premium(const Row& row, const Trade& trade, Money value);

  BookTable& table_;
  const FileSource& source_;
  const Column date_ = table_["date"], time_ = table_["time"], reported_ = table_["reported"],
               account_ = table_["account"], product_ = table_["product"], side_ = table_["side"],
               quantity_ = table_["quantity"], price_ = table_["price"], value_ = table_["value"],
               average_ = table_["average"], fee_ = table_["fee"], commission_ = table_["commission"],
               fee_each_ = table_["fee_each"], strike_ = table_["strike"];
  const bool has_local_clock_ = !source_.zone;
  const std::optional<Zone> zone_;
  const int days_early_;
  std::string default_account_;
  std::set<std::string, std::less<>> unknown_products_;
  std::optional<Denomination> premium_unit_;
  std::int64_t wrong_values_ = 0;
};

}  // namespace sheaf
