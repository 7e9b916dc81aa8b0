// Cents or dollars for one contract alone: meal and oil are no bushels, and Minneapolis has moved to dollars.
#include "import/book/book_table.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {

const Future* BookTable::future_in(const Rulebook& rules, const Instrument& instrument) {
  const Product* product = instrument.is_option() ? rules.product(instrument.product) : nullptr;
  if (product != nullptr) return product->is_listed() ? nullptr : rules.future(product->future);
  return underlying_future(rules, instrument.product);
}

const FutureTerms* BookTable::own_unit_terms(const Row& row, const Future* future) const {
  if (future == nullptr) return nullptr;
  const FutureTerms& latest = future->terms.versions().back().terms;
  if (latest.unit != Unit{}) return &latest;
  if (!latest.exchange_quotes_dollars) return nullptr;
  const Column when = table_["date"] ? table_["date"] : table_["time"];
  return !row.has(when) || future->terms.on(row.date(when)).exchange_quotes_dollars ? &latest : nullptr;
}

void BookTable::survey_levels(const Future* future, const std::function<void(WrittenPrice, bool)>& take) {
  using Kind = NamedSeries::Kind;
  constexpr int kEnough = 500;
  const Column when = table_["date"] ? table_["date"] : table_["time"];
  int found = 0;
  table_.survey([&](const Row& row) {
    const NamedSeries named = series(row, row.has(when) ? row.date(when) : Date());
    if (named.kind == Kind::foreign || future_in(rules(), named.instrument) != future) return true;
    if (named.kind == Kind::standard_option) take(named.strike, true);
    if (named.kind == Kind::future && row.has(price_)) take(row.written_price(price_), false);
    return ++found < kEnough;
  });
}

// Files joined from two sources give each future its own unit. One row that differs from its fellows is a slip.
bool BookTable::is_always_in(Denomination unit, const Future* future) {
  if (future == nullptr) return false;
  if (const auto known = always_in_other_unit_.find(future); known != always_in_other_unit_.end()) return known->second;
  bool always = true;
  survey_levels(future, [&](WrittenPrice price, bool is_strike) {
    // A strike in another unit than the table's would leave its premium's in doubt.
    always = always && !is_strike && unit_by_level(price).value_or(unit) == unit;
  });
  return always_in_other_unit_[future] = always;
}

// The strikes speak for the premiums beside them, and failing them the future's own prices do.
Denomination BookTable::own_unit(const Future& future, const FutureTerms& terms) {
  if (const auto known = own_units_.find(&future); known != own_units_.end()) return known->second;
  if (terms.unit.quoted_in == Denomination::dollars) return own_units_[&future] = Denomination::dollars;
  int by_strikes = 0;
  int by_futures = 0;
  survey_levels(&future, [&](WrittenPrice price, bool is_strike) {
    if (const auto unit = unit_by_level(price, terms))
      (is_strike ? by_strikes : by_futures) += unit == Denomination::dollars ? 1 : -1;
  });
  const int for_dollars = by_strikes != 0 ? by_strikes : by_futures;
  if (for_dollars != 0) return own_units_[&future] = for_dollars > 0 ? Denomination::dollars : Denomination::cents;
  return own_units_[&future] = stated_unit(price_).value_or(Denomination::cents);
}

Quote BookTable::own_level(const Row& row, Column column, WrittenPrice price, const Future& future,
                           const FutureTerms& terms) {
  const Denomination usual = own_unit(future, terms);
  const Quote quote = price.in(terms.unit, unit_by_level(price, terms).value_or(usual));
  const Price least = terms.least_price();
  if (least.is_positive() && quote.millionths > 0 &&
      (Price(quote.millionths) < least || Price(quote.millionths) >= least * 100)) {
    row.reject(column, fmt::format("cannot be a price of {}", future.name),
               fmt::format("write {}, from {} to {}", terms.unit.words(), least, least * 100));
  }
  return quote;
}

Quote BookTable::own_premium(const Row& row, WrittenPrice written, const Instrument& series, const FutureTerms& terms) {
  const Future& future = *future_in(rules(), series);
  Denomination unit = own_unit(future, terms);
  const Product* product = rules().product(series.product);
  const Column when = table_["date"] ? table_["date"] : table_["time"];
  const NamedSeries named = this->series(row, row.has(when) ? row.date(when) : Date());
  if (named.kind == NamedSeries::Kind::standard_option) {
    unit = unit_by_level(named.strike, terms).value_or(unit);
    // Exports head every amount USD. Such a heading is believed only where it gives a premium well below the strike.
    const auto stated = stated_unit(price_);
    if (stated && written.in(terms.unit, *stated).millionths < series.strike.units() / 4) unit = *stated;
  }
  // A few whole dollars are a cabinet, unless the strike has a dollar sign too.
  const Money highest = product != nullptr ? product->terms.on(Date::latest()).specification.highest_cabinet : Money();
  if (written.form == WrittenPrice::Form::dollars && named.strike.form != WrittenPrice::Form::dollars &&
      written.millionths % kMillion == 0 && written.millionths > 0 &&
      Quote{written.millionths, true} <= Quote::cabinet_of(highest))
    return {written.millionths, true};
  return written.in(terms.unit, unit);
}

}  // namespace sheaf
