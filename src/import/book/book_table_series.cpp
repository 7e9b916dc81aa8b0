// How a BookTable reads what a row names.
#include <algorithm>
#include <cstdlib>
#include <set>

#include "base/encoding.hpp"
#include "import/book/book_table.hpp"
#include "import/tables/words.hpp"
#include "rulebook/expiry_dates.hpp"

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

std::set<OptionMonth> months_ending_on(Date day, const Symbol& symbol, const Rulebook& rules) {
  const Meaning& meaning = symbol.meaning;
  std::set<OptionMonth> months;
  if (day.year() >= kLastYear - 1 || day.year() <= kFirstYear + 10) return months;
  if (symbol.right == Right::none && meaning.future != nullptr) {
    if (last_trading_day(*meaning.future, day.month(), rules.calendar()) == day) months.insert({day.month()});
  } else if (meaning.product == nullptr) {
    months.insert({day.month() + 1});
  } else {
    // xx01.I: the earlier leg decides, and that may be leg 2.
    for (int ahead = 1; ahead <= 4; ++ahead) {
      const auto terms = month_terms(rules, *meaning.product, {day.month() + ahead});
      if (terms && terms->last_trading_day == day) months.insert({day.month() + ahead});
    }
  }
  return months;
}

}  // namespace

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
  return *symbol;
}

void BookTable::read_month_column(const Row& row, Symbol& symbol, std::optional<Date> near) const {
  const std::string heading = key_of(table_.caption(month_));
  const bool of_expiry = heading.starts_with("exp") || heading.starts_with("mat") || heading.starts_with("last");
  if (of_expiry && symbol.month.leg1.is_set()) return;
  // Under such a heading a whole date is the last trading day, unless it is a month that a spreadsheet has filled out.
  if (of_expiry && std::ranges::any_of(
                       kDateOrders, [&](DateOrder order) { return read_date(row.cell(month_), order).has_value(); })) {
    std::set<OptionMonth> months;
    bool first_of_month = false;
    for (const DateOrder order : kDateOrders) {
      const auto written = read_date(row.cell(month_), order);
      if (!written) continue;
      first_of_month |= written->date.day() == 1 && order != DateOrder::year_first;
      months.merge(months_ending_on(written->date, symbol, rules()));
    }
    if (months.size() == 1) {
      symbol.month = *months.begin();
      return;
    }
    if (!first_of_month) {
      row.reject(month_,
                 months.empty() ? "is not the last trading day of any month"
                                : fmt::format("is the last trading day of both {}", fmt::join(months, " and ")),
                 "give the contract month, as 2011-07");
    }
  }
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

NamedSeries BookTable::name_series(const Row& row, Symbol symbol, bool is_option) {
  using Kind = NamedSeries::Kind;
  const Meaning& meaning = meanings_.emplace_back(std::move(symbol.meaning));
  NamedSeries series{.instrument = {.month = symbol.month, .right = symbol.right},
                     .strike = symbol.strike.value_or(WrittenPrice{}),
                     .meaning = &meaning};
  if (meaning.product != nullptr && (is_option || meaning.future == nullptr)) {
    series.kind = Kind::spread_option;
    series.instrument.product = meaning.product->id;
    series.reversed = source_.is_reversed(row.line(), meaning);
    if (symbol.month.leg1.is_set()) series.instrument.month = meaning.product->canonical(symbol.month);
  } else if (meaning.option) {
    series.kind = meaning.option->calendar_spread ? Kind::calendar_spread_option : Kind::standard_option;
    series.instrument.product = meaning.option->code;
  } else if (meaning.future != nullptr && !is_option) {
    series.kind = Kind::future;
    series.instrument.product = meaning.future->code;
    if (symbol.month.leg2.is_set()) row.reject(month_, "is two months, and a future has one", "write it as 2011-07");
  } else if (meaning.future != nullptr) {
    // Our own layout gives a future no right, so one there is a slip; a broker means the standard option.
    if (named_so_ && row.has(right_) && table_.caption(right_) == "right") {
      row.reject(right_, fmt::format("is given for the future {}", meaning.future->code),
                 "leave right and strike empty, or name the option's own product");
    }
    if (meaning.future->option_codes.empty()) return series;
    series.kind = Kind::standard_option;
    series.instrument.product = Code(meaning.future->option_codes.front());
  }
  return series;
}

BookTable::Cached& BookTable::cached_series(const Row& row, std::optional<Date> near) {
  key_.assign(1, static_cast<char>(near ? near->year() % 255 + 1 : 0));
  for (const Column& column : {product_, description_, month_, year_, right_, strike_}) {
    if (!column.in_table()) continue;
    key_ += row.cell(column);
    key_ += '\0';
  }
  if (const auto known = series_by_cells_.find(key_); known != series_by_cells_.end()) return known.value();

  Symbol symbol = read_symbol(row, near);
  const bool is_option = symbol.right != Right::none;
  const bool has_strike = symbol.strike.has_value();
  const NamedSeries series = name_series(row, std::move(symbol), is_option);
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
  return name_series(row, read_symbol(row, near), false);
}

Instrument BookTable::instrument(const Row& row, const NamedSeries& series) {
  Instrument instrument = series.instrument;
  if (instrument.is_option()) {
    const bool at_level = series.kind == NamedSeries::Kind::standard_option;
    const Quote written = at_level ? level(row, strike_, series.strike) : series.strike.per_bushel(strike_unit());
    if (!at_level && series.strike.form == WrittenPrice::Form::dollars &&
        std::abs(series.strike.millionths) >= 5 * kMillion) {
      row.reject(strike_, "is too much for dollars a bushel", "write no dollar sign on cents");
    }
    instrument.strike = exact_strike(written, series.meaning->product);
  }
  return series.reversed ? mirror_of(instrument) : instrument;
}

std::optional<Instrument> BookTable::cleared_instrument(const Row& row, std::optional<Date> near, Uncleared uncleared) {
  Cached& cached = cached_series(row, near);
  const NamedSeries series = cached.series;
  if (!series.is_cleared() && series.kind != NamedSeries::Kind::foreign && uncleared != Uncleared::passed_over) {
    if (!cached.warned && uncleared == Uncleared::taken_with_warning) {
      source_.warn_of_uncleared(row.line(), series.instrument.product);
    }
  } else if (!series.is_cleared()) {
    const bool foreign = series.kind == NamedSeries::Kind::foreign;
    source_.pass_over_with_warning(row.line(),
                                   fmt::format("in {}, which Sheaf does not clear",
                                               foreign ? series.meaning->code : series.instrument.product.text()));
    return std::nullopt;
  }
  if (!cached.warned && series.kind == NamedSeries::Kind::spread_option)
    source_.warn_of_shared_code(row.line(), *series.meaning);
  cached.warned = true;
  return instrument(row, series);
}

}  // namespace sheaf
