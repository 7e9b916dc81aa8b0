// A table of a book while it is read: its series, its units, and the way into the book.
//
// To add a table, write a file like deposits_table.cpp and add one line to table_kinds.hpp.
#pragma once

#include <tsl/robin_map.h>

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "import/book/book_source.hpp"
#include "import/book/units.hpp"
#include "import/tables/table.hpp"

namespace sheaf {

class BookTable;

struct TableKind {
  std::string_view name;         ///< its file's, without `.csv`
  std::string_view other_names;  ///< words that also mark such a file or sheet, in lower case
  std::vector<Field> fields;
  void (*read)(BookTable& table) = nullptr;
  /// Whether a header that has every required field is this table, whatever its file is called. Null: never.
  bool (*is_recognised)(const Header& header) = nullptr;
};

/// For TableKind::is_recognised: at least half of the columns are the table's own.
bool is_mostly_known(const Header& header);

// The fields that many tables have, each with the headings that brokers give it.
Field date_field(bool required = true);
Field time_field(bool required = true);
Field account_field();
Field quantity_field(bool required = true);
Field price_field(bool required = true);
/// These fields, and `product`, `month`, `right` and `strike`, or a symbol that holds them all.
std::vector<Field> with_series(std::vector<Field> fields, bool required = true);

inline constexpr std::string_view kUnknownProduct = "is no product or contract that Sheaf knows";

/// What a row names, before the table's units are applied.
struct NamedSeries {
  /// A weekly and a short-dated option are read as a standard one is.
  enum class Kind : std::uint8_t { future, spread_option, standard_option, calendar_spread_option, foreign };
  Kind kind = Kind::foreign;
  Instrument instrument;  ///< without its strike; a spread's month alone has no right either
  WrittenPrice strike;
  bool reversed = false;
  const Meaning* meaning = nullptr;

  bool is_cleared() const { return kind != Kind::foreign && !meaning->counted && !meaning->option; }
};

/// The kind of option that a name means, once Symbols::as_option has had it, and Sheaf's code for it.
std::pair<NamedSeries::Kind, Code> option_named(const Meaning& meaning);

/// What becomes of a row in something that counts only toward position limits.
enum class Uncleared : std::uint8_t { passed_over, taken_with_warning, taken };

class BookTable {
 public:
  /// `named_so`: the file bears the table's own name. Throws BadInput where the header will not do.
  BookTable(BookSource& source, const Sheet& sheet, const TableKind& kind, bool named_so);

  Column operator[](std::string_view field) const { return table_[field]; }
  BookSource& source() { return source_; }
  const Table& table() const { return table_; }
  const Rulebook& rules() const { return source_.rules(); }
  bool is_named_so() const { return named_so_; }
  /// For a table of requests, where a strike off the grid is for the rules to refuse and does not stop the run.
  void take_any_strike() { takes_any_strike_ = true; }

  /// Bad rows go to the book's errors; those in a product that the rules forgive are left out with a warning.
  void for_each_row(const std::function<void(const Row&)>& read);

  // These throw BadRow, as a Row's own readers do. `near` settles a short year.

  /// The row's option or future. Nothing, after passing the row over with a warning, for another product.
  std::optional<Instrument> cleared_instrument(const Row& row, std::optional<Date> near,
                                               Uncleared uncleared = Uncleared::passed_over);
  /// Any series, cleared or not; `instrument` completes it.
  NamedSeries series(const Row& row, std::optional<Date> near);
  /// A product or a future and its month, where no right or strike is due. The month may be absent.
  NamedSeries product_and_month(const Row& row, std::optional<Date> near);
  Instrument instrument(const Row& row, const NamedSeries& series);

  /// Tells each strike and each future's price by its own size. A broker's symbol may be in cents beside prices in
  /// dollars.
  void allow_both_units() { allows_both_units_ = true; }
  /// A future's price or an option's premium, from the column `price` or `settle`, in its quoted unit.
  Quote price(const Row& row, const Instrument& instrument);
  /// The same for the spread itself, which may be negative.
  Quote spread_price(const Row& row);
  /// Whether a column of quantities is headed as bushels, and the contracts that so many bushels make.
  bool is_in_bushels(Column column) const { return table_.says(column, "bu bushel bushels"); }
  Quantity contracts_of(const Row& row, Column column, Quantity bushels, const Instrument& instrument, Date date) const;
  /// With the user's own words for the sides.
  Side side(const Row& row, Column column) const;

 private:
  struct Cached {
    NamedSeries series;
    bool warned = false;
  };

  Cached& cached_series(const Row& row, std::optional<Date> near);
  Symbol read_symbol(const Row& row, std::optional<Date> near) const;
  void read_month_column(const Row& row, Symbol& symbol, std::optional<Date> near) const;
  bool read_expiry_date(const Row& row, Symbol& symbol) const;
  void prefer_option_code(const Row& row, Symbol& symbol, std::optional<Date> near) const;
  /// False unless the row is dated, and in a product that the rules forgive.
  bool leave_out(const Row& row, const Refusal& why);
  NamedSeries name_series(const Row& row, Symbol symbol, bool is_option, std::optional<Date> near);
  static Date end_of_mirrors(const Rulebook& rules);

  const PriceSamples& samples(std::vector<WrittenPrice> PriceSamples::* needed);
  void sample(const Row& row);
  std::optional<Denomination> stated_unit(Column column) const;
  Quote level(const Row& row, Column column, WrittenPrice price, const Future* future);
  bool is_always_in(Denomination unit, const Future* future);
  /// The future's terms if its prices are told by their own size, and not with the table's grains. Else null.
  const FutureTerms* own_unit_terms(const Row& row, const Future* future) const;
  Denomination own_unit(const Future& future, const FutureTerms& terms);
  Quote own_level(const Row& row, Column column, WrittenPrice price, const Future& future, const FutureTerms& terms);
  Quote own_premium(const Row& row, WrittenPrice written, const Instrument& series, const FutureTerms& terms);
  /// Calls `take` with the first prices of this future, and strikes on it, and with whether each is a strike.
  void survey_levels(const Future* future, const std::function<void(WrittenPrice, bool)>& take);
  /// What an instrument is priced off. Null for a spread option, whose prices always go with the table's.
  static const Future* future_in(const Rulebook& rules, const Instrument& instrument);
  Quote strike_of(const Row& row, const NamedSeries& series);
  Denomination strike_unit();
  Denomination premium_unit(const Row& row, const Instrument& instrument);

  BookSource& source_;
  Table table_;
  bool named_so_;
  bool takes_any_strike_ = false;
  Column product_, description_, month_, year_, right_, strike_, price_;

  Date mirrors_until_ = end_of_mirrors(rules());  ///< a mirror's name is read otherwise before this day
  std::string key_;
  tsl::robin_map<std::string, Cached, std::hash<std::string>, std::equal_to<>,
                 std::allocator<std::pair<std::string, Cached>>, true>
      series_by_cells_;
  std::deque<Meaning> meanings_;

  PriceSamples samples_;
  std::optional<Denomination> level_unit_, strike_unit_, premium_unit_;
  bool levels_stated_ = false;
  bool allows_both_units_ = false;
  std::map<const Future*, Denomination> own_units_;
  std::map<const Future*, bool> always_in_other_unit_;
};

}  // namespace sheaf
