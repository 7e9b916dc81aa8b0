// How a BookTable comes to its units. The grains' futures, premiums and strikes each have one for the whole table.
// book_table_own_units.cpp has the contracts that go their own way.
#include <algorithm>
#include <cstdlib>

#include "import/book/book_table.hpp"

namespace sheaf {
namespace {

constexpr std::string_view kUnitsSetting = R"(units = "cents" or "dollars")";
constexpr std::string_view kUnitsHeading = "add (cents) or (dollars) to the column's heading";

/// A spreadsheet's currency format puts a dollar sign on cents too, and some brokers give a premium by the contract.
void check_dollars(const Row& row, Column column, WrittenPrice price, bool in_dollars) {
  if (!in_dollars || unit_by_level({std::abs(price.millionths)}) != Denomination::cents) return;
  row.reject(column, "is too much for dollars a bushel", "write the price of one bushel, and no dollar sign on cents");
}

bool is_on_one_future(const Rulebook& rules, const Instrument& series) {
  const Product* product = rules.product(series.product);
  return product != nullptr && !product->has_two_legs();
}

}  // namespace

void BookTable::sample(const Row& row) {
  using Kind = NamedSeries::Kind;
  // A month that a spreadsheet has made a date of can be read only against the row's own year.
  const Column when = table_["date"] ? table_["date"] : table_["time"];
  const NamedSeries named = series(row, row.has(when) ? row.date(when) : Date());
  if (named.kind == Kind::foreign || own_unit_terms(row, future_in(rules(), named.instrument)) != nullptr) return;
  if (named.kind != Kind::future)
    (named.kind == Kind::standard_option ? samples_.levels : samples_.spread_strikes).push_back(named.strike);
  if (row.has(price_))
    (named.kind == Kind::future ? samples_.levels : samples_.premiums).push_back(row.written_price(price_));
}

const PriceSamples& BookTable::samples(std::vector<WrittenPrice> PriceSamples::* needed) {
  constexpr std::int64_t kEnoughRows = 5000;
  if (!(samples_.*needed).empty()) return samples_;
  samples_ = {};
  std::int64_t rows = 0;
  table_.survey([&](const Row& row) {
    sample(row);
    return ++rows < kEnoughRows || (samples_.*needed).empty();
  });
  return samples_;
}

std::optional<Denomination> BookTable::stated_unit(Column column) const {
  return source_.answers().units ? source_.answers().units : table_.stated_unit(column);
}

Quote BookTable::level(const Row& row, Column column, WrittenPrice price, const Future* future) {
  if (const FutureTerms* own = own_unit_terms(row, future)) return own_level(row, column, price, *future, *own);
  if (!level_unit_) {
    const auto stated = stated_unit(column);
    levels_stated_ = source_.answers().units || stated == Denomination::cents;
    level_unit_ = stated ? *stated : unit_of_levels(samples(&PriceSamples::levels)).value_or(Denomination::cents);
  }
  const auto seeming = unit_by_level(price);
  if (price.form == WrittenPrice::Form::bare && seeming && seeming != level_unit_ && !levels_stated_) {
    if (allows_both_units_ || is_always_in(*seeming, future)) return price.per_bushel(*seeming);
    row.reject(
        column, fmt::format("looks like {}, and the table is in {}", *seeming, *level_unit_),
        fmt::format("write every price in one unit, or put {} in {}", kUnitsSetting, table_.dialect().answer_in));
  }
  // Quote boards write 460'2 as 4602.
  if (level_unit_ == Denomination::cents && !levels_stated_ && !named_so_ && price.form == WrittenPrice::Form::bare &&
      unit_by_level({price.millionths / 100}) == Denomination::cents) {
    row.reject(column, "is more cents a bushel than any grain has cost", "write 460'2 or 460.25, and not 4602");
  }
  check_dollars(row, column, price, price.form == WrittenPrice::Form::dollars);
  return price.per_bushel(*level_unit_);
}

Denomination BookTable::strike_unit() {
  if (strike_unit_) return *strike_unit_;
  strike_unit_ = source_.answers().strike_units ? source_.answers().strike_units : table_.stated_unit(strike_);
  if (strike_unit_) return *strike_unit_;
  const PriceSamples& all = samples(&PriceSamples::spread_strikes);
  // What is said of the prices holds for the strikes too, unless their own size shows otherwise.
  strike_unit_ = unit_of_strikes({.spread_strikes = all.spread_strikes});
  const bool has_dollar_sign =
      std::ranges::count(all.spread_strikes, WrittenPrice::Form::dollars, &WrittenPrice::form) > 0;
  if (strike_unit_ == Denomination::dollars && !has_dollar_sign && !stated_unit(price_) &&
      unit_of_premiums(all) == Denomination::cents) {
    source_.warn_once(table_.header().line,
                      {.reason = "the strikes are taken as dollars a bushel, though the premiums are in cents",
                       .mend = "check them, and head the column \"strike (dollars)\" if that is right",
                       .field = "strike"});
  }
  if (!strike_unit_) strike_unit_ = stated_unit(price_);
  if (!strike_unit_) strike_unit_ = unit_of_strikes(all).value_or(Denomination::cents);
  return *strike_unit_;
}

Denomination BookTable::premium_unit(const Row& row, const Instrument& instrument) {
  if (premium_unit_) return *premium_unit_;
  premium_unit_ = stated_unit(price_);
  // Exports head every amount USD, whatever its unit.
  if (premium_unit_ == Denomination::dollars && !source_.answers().units &&
      unit_of_premiums({.premiums = samples(&PriceSamples::premiums).premiums}) == Denomination::cents &&
      (unit_of_strikes({.spread_strikes = samples_.spread_strikes}) == Denomination::cents ||
       unit_of_levels(samples_) == Denomination::cents)) {
    table_.ask(
        row.line(),
        fmt::format(
            "the heading says dollars, but premiums such as {} look like cents, and are too much for dollars a bushel",
            row.cell(price_)),
        kUnitsSetting, "correct the heading");
  }
  if (!premium_unit_) premium_unit_ = unit_of_premiums(samples(&PriceSamples::premiums));
  if (premium_unit_) return *premium_unit_;
  const bool odd = hints_at_dollars(samples_);
  const bool all_cabinets = std::ranges::none_of(
      samples_.premiums, [](WrittenPrice price) { return price.form == WrittenPrice::Form::bare; });
  // Sheaf's own layout is in cents. Were it in dollars after all, the odd rows are refused as off the tick.
  if (named_so_ || (!odd && all_cabinets)) return *(premium_unit_ = Denomination::cents);
  const Product* product = rules().product(instrument.product);
  const std::string off_tick = fmt::format(
      ", and as cents they are off the tick{}",
      product != nullptr && product->is_listed() ? fmt::format(" (rule {})", product->rule(Topic::tick)) : "");
  table_.ask(
      row.line(),
      fmt::format("premiums such as {} may be cents or dollars per bushel{}", row.cell(price_), odd ? off_tick : ""),
      kUnitsSetting, kUnitsHeading);
}

Quote BookTable::strike_of(const Row& row, const NamedSeries& series) {
  const Future* future = future_in(rules(), series.instrument);
  if (series.kind == NamedSeries::Kind::standard_option) return level(row, strike_, series.strike, future);
  if (const FutureTerms* own = own_unit_terms(row, future)) {
    const auto stated = source_.answers().strike_units;
    return series.strike.in(own->unit, stated ? *stated : own_unit(*future, *own));
  }
  const Quote written = series.strike.per_bushel(strike_unit());
  if (series.strike.form == WrittenPrice::Form::dollars && std::abs(series.strike.millionths) >= 5 * kMillion)
    row.reject(strike_, "is too much for dollars a bushel", "write no dollar sign on cents");
  return written;
}

Quote BookTable::price(const Row& row, const Instrument& instrument) {
  const WrittenPrice written = row.written_price(price_);
  const Future* future = future_in(rules(), instrument);
  if (!instrument.is_option()) return level(row, price_, written, future);
  if (written.form == WrittenPrice::Form::cabinet &&
      row.cell(price_).find_first_of("0123456789") == std::string_view::npos && !table_["settle"]) {
    source_.warn_once(row.line(), {.reason = "CAB is taken as the lowest cabinet price, $1 a contract",
                                   .mend = "write $2 to $6 for the others",
                                   .field = "price"});
  }
  if (const FutureTerms* own = own_unit_terms(row, future)) return own_premium(row, written, instrument, *own);
  const Denomination unit = premium_unit(row, instrument);
  check_dollars(row, price_, written, unit == Denomination::dollars && written.form != WrittenPrice::Form::cents);
  // Such a premium may be on the tick either way, and its own strike speaks against the table's other premiums.
  if (unit == Denomination::cents && level_unit_ == Denomination::dollars && is_on_one_future(rules(), instrument) &&
      written.form == WrittenPrice::Form::bare && written.millionths < kMillion && !stated_unit(price_) &&
      !table_["settle"]) {
    source_.warn_once(row.line(),
                      {.reason = "a premium under 1 is taken as cents, though its strike is in dollars a bushel",
                       .mend = "check it, and head the column \"price (cents)\" if that is right",
                       .field = "price"});
  }
  // A dollar a bushel is a rare premium, and $100 a common one for a row.
  if (written.form == WrittenPrice::Form::bare && written.millionths >= 100 * kMillion && !stated_unit(price_) &&
      table_.says(price_, "premium")) {
    table_.ask(
        row.line(),
        fmt::format("the premium {} may be cents a bushel, or dollars for a contract or the row", row.cell(price_)),
        R"(columns.price = "the price of one bushel", or units = "cents",)",
        "head the column \"price\" if it is cents");
  }
  return written.quote(unit);
}

Quote BookTable::spread_price(const Row& row) {
  if (!premium_unit_) premium_unit_ = stated_unit(price_);
  if (!premium_unit_) {
    // A spread is told as a premium is, by its size and its tick.
    table_.survey([&](const Row& other) {
      const WrittenPrice price = other.written_price(price_);
      samples_.premiums.push_back({std::abs(price.millionths), price.form});
      return true;
    });
    premium_unit_ = unit_of_premiums(samples_);
    if (!premium_unit_ && hints_at_dollars(samples_))
      table_.ask(row.line(), "the spreads may be cents or dollars per bushel", kUnitsSetting, kUnitsHeading);
    if (!premium_unit_) premium_unit_ = Denomination::cents;
  }
  const WrittenPrice written = row.written_price(price_);
  check_dollars(row, price_, written,
                written.form == WrittenPrice::Form::dollars ||
                    (written.form == WrittenPrice::Form::bare && premium_unit_ == Denomination::dollars));
  return written.per_bushel(*premium_unit_);
}

}  // namespace sheaf
