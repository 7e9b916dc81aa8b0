// How CME Clearing names an instrument in its FIXML and CSV files.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "import/book/book_table.hpp"

namespace sheaf {

/// FIX's Instrument block, as written.
struct CmeInstrument {
  std::string id;  ///< the clearing code, which a future shares with its standard options
  std::string symbol;
  std::string type;
  std::string month;
  std::string put_call;
  std::string strike;
  std::string exchange;
};

/// From anything that gives a field by its FIXML name.
template <class Fields>
CmeInstrument cme_instrument(const Fields& field) {
  const auto text = [&](std::string_view name) { return std::string(trim(field(name))); };
  return {text("ID"), text("Sym"), text("SecTyp"), text("MMY"), text("PutCall"), text("StrkPx"), text("Exch")};
}

struct CmeSeries {
  NamedSeries::Kind kind = NamedSeries::Kind::foreign;
  Meaning meaning;
  Instrument instrument;                ///< without its strike
  const FutureTerms* future = nullptr;  ///< that it is priced off; null for a spread option

  bool is_in_bushels() const { return future == nullptr || future->unit == Unit{}; }
  bool is_counted_only() const { return meaning.counted || meaning.option; }
  // `unit` is that of the file's grains. Meal and oil tell their own by their size.
  Instrument at_strike(WrittenPrice strike, Denomination unit) const;
  /// A future's price, or with its strike an option's premium.
  Quote quote(WrittenPrice price, Denomination unit, WrittenPrice strike = {}) const;
};

/// What a code means where the file also says whether it is a future's or an option's.
CmeSeries cme_product(const Symbols& symbols, Meaning meaning, bool is_option);

/// Throws BadRow for one of our products with no month or right.
CmeSeries cme_series(const Symbols& symbols, const CmeInstrument& written);

/// Throws BadRow: `LastPx "x" is not a price`.
[[noreturn]] void reject_field(std::string_view field, std::string_view text, std::string_view what);
WrittenPrice cme_price(std::string_view field, std::string_view text);

/// CME writes a cabinet price as a row of nines.
constexpr bool is_cme_cabinet(WrittenPrice price) { return price.millionths == 9'999'999 * kMillion; }

}  // namespace sheaf
