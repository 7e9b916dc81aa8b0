// How a BookTable reads what a row names.
#include <algorithm>
#include <set>
#include <tuple>

#include "base/encoding.hpp"
#include "import/book/book_table.hpp"
#include "import/book/continuous.hpp"
#include "import/book/expiry_days.hpp"
#include "import/tables/words.hpp"
#include "rulebook/option_names.hpp"

namespace sheaf {
namespace {

/// Takes what a column of its own says, which must agree with what the symbol said.
template <class T>
void take_part(const Row& row, Column column, T& part, const T& written) {
  if (part != T{} && part != written) row.reject(column, "does not agree with the symbol", "correct one of them");
  part = written;
}

/// A symbol often has its strike in tenths of a cent, and a column in cents or in dollars.
bool have_same_digits(WrittenPrice a, WrittenPrice b) {
  const auto digits = [](std::int64_t value) {
    while (value != 0 && value % 10 == 0) value /= 10;
    return value;
  };
  return digits(a.millionths) == digits(b.millionths);
}

bool names_a_right(std::string_view cell) { return read_right(cell).value_or(Right::none) != Right::none; }

bool is_expiry_heading(std::string_view caption) {
  const std::string heading = key_of(caption);
  return heading.starts_with("exp") || heading.starts_with("mat") || heading.starts_with("last");
}

}  // namespace

std::pair<NamedSeries::Kind, Code> option_named(const Meaning& meaning) {
  using Kind = NamedSeries::Kind;
  if (const Product* product = meaning.product) {
    return {product->is_listed()      ? Kind::spread_option
            : product->has_two_legs() ? Kind::calendar_spread_option
                                      : Kind::standard_option,
            product->id};
  }
  if (!meaning.option) return {Kind::foreign, {}};
  return {meaning.option->calendar_spread ? Kind::calendar_spread_option : Kind::standard_option, meaning.option->code};
}

Date BookTable::end_of_mirrors(const Rulebook& rules) {
  Date end = Date::earliest();
  for (const Product& product : rules.products()) {
    if (!product.mirror.empty()) end = std::max(end, product.terms.on(Date::latest()).listed_from.value_or(end));
  }
  return end;
}

// CZ8 is December corn and a calendar spread's code. A right and a month of their own make it the code, unless that
// month is the future's too: then only Sheaf's own layout is trusted to mean the code.
void BookTable::prefer_option_code(const Row& row, Symbol& symbol, std::optional<Date> near) const {
  if (symbol.meaning.future == nullptr || !symbol.month.leg1.is_set() || !row.has(month_) ||
      !names_a_right(row.cell(right_)))
    return;
  Meaning code = source_.symbols().of_code(row.cell(product_));
  if (code.product == nullptr) return;
  const bool own_layout = named_so_ && table_.caption(right_) == "right";
  const bool fits_future =
      is_expiry_heading(table_.caption(month_)) || read_option_month(row.cell(month_), near) == symbol.month;
  if (own_layout || !fits_future) symbol = {std::move(code)};
}

Symbol BookTable::read_symbol(const Row& row, std::optional<Date> near) const {
  const Symbols& symbols = source_.symbols();
  auto symbol = symbols.read(row.cell(product_), near);
  if ((!symbol || !symbol->month.leg1.is_set()) && !row.has(month_) && row.has(description_)) {
    if (auto fuller = symbols.read(row.cell(description_), near)) {
      symbol = std::move(fuller);
    } else if (symbol) {
      symbol->month = read_option_month(row.cell(description_), near).value_or(OptionMonth{});
    }
  }
  if (!symbol && row.has(description_)) symbol = symbols.read(row.cell(description_), near);
  if (!symbol) {
    row.reject(product_, kUnknownProduct,
               fmt::format("{}, and a future is written like ZW or ZWN11; to rename it or pass it over, put "
                           "products.\"its name\" = \"{}\" or \"{}\" in {}",
                           rules().named("").error().mend, rules().products().front().id, kIgnore, kMappingFile));
  }
  prefer_option_code(row, *symbol, near);
  if (symbol->meaning.foreign) return *symbol;

  // A column headed `Type` may hold anything.
  const bool loosely_headed = key_of(table_.caption(right_)) == "type" && !read_right(row.cell(right_));
  if (row.has(right_) && !loosely_headed) take_part(row, right_, symbol->right, row.right(right_));
  if (row.has(strike_)) {
    const WrittenPrice strike = row.written_price(strike_);
    if (symbol->strike && !have_same_digits(*symbol->strike, strike))
      row.reject(strike_, "does not agree with the symbol", "correct one of them");
    symbol->strike = strike;
  }
  if (row.has(month_)) read_month_column(row, *symbol, near);
  if (symbol->meaning.any_week)
    row.reject(month_ ? month_ : product_, "does not say which week", "write it as 2025-09-W2");
  return *symbol;
}

// Under such a heading a whole date is the last trading day, unless it is a month that a spreadsheet has filled out.
bool BookTable::read_expiry_date(const Row& row, Symbol& symbol) const {
  std::set<ProductMonth> months;
  bool is_date = false;
  bool first_of_month = false;
  for (const DateOrder order : kDateOrders) {
    const auto written = read_date(row.cell(month_), order);
    if (!written) continue;
    is_date = true;
    first_of_month |= written->date.day() == 1 && order != DateOrder::year_first;
    months.merge(months_ending_on(written->date, symbol, rules()));
  }
  // Almost any day ends some weekly, so the table's own order of day and month decides.
  if (months.size() > 1 && future_of_options(symbol, rules()) != nullptr)
    months = months_ending_on(row.date(month_), symbol, rules());
  if (months.size() == 1) {
    const auto& [product, month] = *months.begin();
    if (!product.empty())
      symbol.meaning = source_.symbols().as_product(std::move(symbol.meaning), *rules().product(product));
    symbol.month = month;
    return true;
  }
  if (!is_date || first_of_month || symbol.month.leg1.is_set()) return false;
  std::vector<OptionMonth> names;
  names.reserve(months.size());
  for (const ProductMonth& each : months) names.push_back(each.month);
  row.reject(month_,
             months.empty() ? "is not the last trading day of any month"
                            : fmt::format("is the last trading day of both {}", fmt::join(names, " and ")),
             "give the contract month, as 2011-07");
}

void BookTable::read_month_column(const Row& row, Symbol& symbol, std::optional<Date> near) const {
  const Product* product = symbol.meaning.product;
  if (const auto week = parse_week(row.cell(month_));
      week && product != nullptr && product->kind == OptionKind::weekly) {
    if (!symbol.meaning.any_week && week->week != product->week)
      row.reject(month_, "does not agree with the symbol", "correct one of them");
    symbol.meaning = source_.symbols().as_product(std::move(symbol.meaning),
                                                  *rules().find_weekly(product->family.text(), week->week));
    return take_part(row, month_, symbol.month, {week->month});
  }
  const bool of_expiry = is_expiry_heading(table_.caption(month_));
  // Beside a future's own month, the date still says which of the options on it this is.
  const bool names_underlying = product == nullptr && future_of_options(symbol, rules()) != nullptr;
  if (of_expiry && symbol.month.leg1.is_set()) {
    if (names_underlying) read_expiry_date(row, symbol);
    return;
  }
  if ((of_expiry || symbol.meaning.any_week) && read_expiry_date(row, symbol)) return;
  auto month = read_option_month(row.cell(month_), near);
  if (!month && row.has(year_))
    month = read_option_month(fmt::format("{}/{}", row.cell(month_), row.cell(year_)), near);
  if (!month && symbol.month.leg1.is_set()) return;
  // A spreadsheet's `12/11/2026` was Dec-11 or Nov-12, as the table's order of day and month says.
  if (!month && read_date(row.cell(month_), DateOrder::month_first) &&
      read_date(row.cell(month_), DateOrder::day_first))
    month = read_option_month(fmt::to_string(row.date(month_)), near);
  if (!month) row.reject(month_, "is not a contract month", "write it as 2011-07");
  take_part(row, month_, symbol.month, *month);
}

NamedSeries BookTable::name_series(const Row& row, Symbol symbol, bool is_option, std::optional<Date> near) {
  using Kind = NamedSeries::Kind;
  // A price serves every product that its code has named, so only its future is looked up by the month.
  if (symbol.meaning.product == nullptr || table_["account"] || !price_)
    symbol.meaning = source_.meaning_in(row.line(), std::move(symbol.meaning), symbol.month.leg1);
  // Our own layout gives a future no right, so one there is a slip; a broker means the standard option.
  const Meaning& written = symbol.meaning;
  if (is_option && written.product == nullptr && !written.option && written.future != nullptr && named_so_ &&
      row.has(right_) && table_.caption(right_) == "right") {
    const Product* standard = standard_option(rules(), *written.future);
    row.reject(right_, fmt::format("is given for the future {}", written.future->code),
               fmt::format("leave right and strike empty, or name the option's own product{}",
                           standard == nullptr ? "" : fmt::format(", such as {}", standard->id)));
  }
  const Meaning& meaning = meanings_.emplace_back(is_option ? source_.symbols().as_option(std::move(symbol.meaning))
                                                            : std::move(symbol.meaning));
  NamedSeries series{.instrument = {.month = symbol.month, .right = symbol.right},
                     .strike = symbol.strike.value_or(WrittenPrice{}),
                     .meaning = &meaning};
  if (meaning.future != nullptr && !is_option && !meaning.option) {
    series.kind = Kind::future;
    series.instrument.product = meaning.future->code;
    if (symbol.month.leg2.is_set()) row.reject(month_, "is two months, and a future has one", "write it as 2011-07");
    return series;
  }
  std::tie(series.kind, series.instrument.product) = option_named(meaning);
  if (meaning.product == nullptr) return series;
  series.reversed = source_.is_reversed(row.line(), meaning, near);
  if (!symbol.month.leg1.is_set()) return series;
  const ProductMonth name = under_own_code(rules(), *meaning.product, symbol.month);
  series.instrument.product = name.product;
  series.instrument.month = name.month;
  return series;
}

bool BookTable::leave_out(const Row& row, const Refusal& why) {
  // `ZC1!` would pass for the weekly option ZC1.
  if (is_continuous(row.cell(product_))) return false;
  const Column when = table_["date"] ? table_["date"] : table_["time"];
  std::optional<Date> date;
  try {
    if (row.has(when) || (when.in_table() && table_["price"])) date = row.date(when);
  } catch (const std::exception&) {
    return false;  // it may be a line of totals, or the table's dates may be in doubt
  }
  const Symbols& symbols = source_.symbols();
  auto symbol = symbols.read(row.cell(product_), date.value_or(Date()));
  if (!symbol) symbol = symbols.read(row.cell(description_), date.value_or(Date()));
  if (!symbol) return false;
  prefer_option_code(row, *symbol, date);
  const bool own_layout = named_so_ && table_.caption(right_) == "right";
  const bool is_option = symbol->right != Right::none || (!own_layout && names_a_right(row.cell(right_)));
  const Meaning meaning = is_option ? symbols.as_option(symbol->meaning) : symbol->meaning;
  const Code product = meaning.future != nullptr && !is_option ? meaning.future->code : option_named(meaning).second;
  if (!rules().forgives(product)) return false;
  const bool moves_cash = !meaning.counted && !table_["delta"];
  source_.leave_out(row.line(), product, why, moves_cash ? row.cell(table_["account"]) : "", date);
  return true;
}

BookTable::Cached& BookTable::cached_series(const Row& row, std::optional<Date> near) {
  key_.assign(1, static_cast<char>(near ? near->year() % 255 + 1 : 0));
  key_ += near && *near < mirrors_until_ ? '<' : '>';
  for (const Column& column : {product_, description_, month_, year_, right_, strike_}) {
    if (!column.in_table()) continue;
    key_ += row.cell(column);
    key_ += '\0';
  }
  if (const auto known = series_by_cells_.find(key_); known != series_by_cells_.end()) return known.value();

  Symbol symbol = read_symbol(row, near);
  const bool is_option = symbol.right != Right::none;
  const bool has_strike = symbol.strike.has_value();
  const NamedSeries series = name_series(row, std::move(symbol), is_option, near);
  if (series.kind != NamedSeries::Kind::foreign) {
    if (!series.instrument.month.leg1.is_set())
      row.reject(month_ ? month_ : product_, "has no month", "write one, as 2011-07");
    // Exports give a future the strike 0.
    const bool needs_right = series.kind != NamedSeries::Kind::future || series.strike.millionths != 0;
    if (needs_right && !is_option) {
      row.reject(right_, "is neither call nor put", "write C or P for an option; a future has no right or strike");
    }
    if (is_option && !has_strike) row.reject(strike_, "is not a strike", "write it in cents, as -30");
  }
  return series_by_cells_[key_] = {series};
}

NamedSeries BookTable::series(const Row& row, std::optional<Date> near) { return cached_series(row, near).series; }

NamedSeries BookTable::product_and_month(const Row& row, std::optional<Date> near) {
  return name_series(row, read_symbol(row, near), false, near);
}

Instrument BookTable::instrument(const Row& row, const NamedSeries& series) {
  Instrument instrument = series.instrument;
  if (instrument.is_option()) {
    const Quote strike = strike_of(row, series);
    instrument.strike = takes_any_strike_ && !strike.cabinet ? Strike(strike.millionths)
                                                             : exact_strike(strike, series.meaning->product);
  }
  return series.reversed ? mirror_of(instrument) : instrument;
}

std::optional<Instrument> BookTable::cleared_instrument(const Row& row, std::optional<Date> near, Uncleared uncleared) {
  Cached& cached = cached_series(row, near);
  const NamedSeries series = cached.series;
  if (!series.is_cleared() && series.kind != NamedSeries::Kind::foreign && uncleared != Uncleared::passed_over) {
    if (!cached.warned && uncleared == Uncleared::taken_with_warning)
      source_.warn_of_uncleared(row.line(), series.instrument.product);
  } else if (!series.is_cleared()) {
    const bool foreign = series.kind == NamedSeries::Kind::foreign;
    source_.pass_over_with_warning(row.line(),
                                   fmt::format("in {}, which Sheaf does not clear",
                                               foreign ? series.meaning->code : series.instrument.product.text()));
    return std::nullopt;
  }
  if (!cached.warned && series.kind == NamedSeries::Kind::spread_option)
    source_.warn_of_shared_code(row.line(), *series.meaning);
  if (!cached.warned && series.meaning->mirror && near)
    source_.admit_mirror(row.line(), *series.meaning->product, *near);
  cached.warned = true;
  return instrument(row, series);
}

}  // namespace sheaf
