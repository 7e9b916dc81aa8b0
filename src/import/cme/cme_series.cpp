#include "import/cme/cme_series.hpp"

#include "base/encoding.hpp"
#include "import/tables/words.hpp"

namespace sheaf {

Instrument CmeSeries::at_strike(WrittenPrice strike, Denomination unit) const {
  Instrument series = instrument;
  series.strike = exact_strike(strike.per_bushel(unit), meaning.product);
  return series;
}

CmeSeries cme_product(Meaning meaning, bool is_option) {
  using Kind = NamedSeries::Kind;
  CmeSeries series{.meaning = std::move(meaning)};
  const Meaning& known = series.meaning;
  if (!is_option) {
    if (known.future == nullptr) return series;
    series.kind = Kind::future;
    series.instrument.product = known.future->code;
  } else if (known.product != nullptr && !known.mirror) {
    series.kind = Kind::spread_option;
    series.instrument.product = known.product->id;
  } else if (known.option) {
    series.kind = known.option->calendar_spread ? Kind::calendar_spread_option : Kind::standard_option;
    series.instrument.product = known.option->code;
  } else if (known.future != nullptr && !known.future->option_codes.empty()) {
    series.kind = Kind::standard_option;
    series.instrument.product = Code(known.future->option_codes.front());
  }
  return series;
}

CmeSeries cme_series(const Symbols& symbols, const CmeInstrument& written) {
  const std::string& code = written.id.empty() ? written.symbol : written.id;
  const std::string type = upper(written.type);
  const bool is_option = is_among(type, "OOF OOC OPT") || (type.empty() && !written.put_call.empty());
  // Another exchange may use one of our codes for something else.
  const bool grain_exchange =
      written.exchange.empty() || is_among(upper(written.exchange), "CBT CBOT XCBT KCB KCBT XKBT MGE MGEX XMGE");
  const bool weekly = lower(written.month).find('w') == 6;
  if (!grain_exchange || weekly || !(is_option || type == "FUT" || type.empty())) return {.meaning = {.code = code}};

  Meaning meaning = symbols.of_code(code);
  if (!meaning.is_known() && is_option) {
    if (Meaning traded_as = symbols.of_code(written.symbol); traded_as.product != nullptr)
      meaning = std::move(traded_as);
  }
  CmeSeries series = cme_product(std::move(meaning), is_option);
  if (series.kind == NamedSeries::Kind::foreign) return series;

  const auto month = read_month(all_digits(written.month) ? written.month.substr(0, 6) : written.month, {});
  if (!month) reject_field("MMY", written.month, "is not a contract month");
  series.instrument.month = {*month};
  if (!is_option) return series;
  const auto number = read_millionths(written.put_call, DecimalMark::point);
  const auto right = number == kMillion ? Right::call
                     : number == 0      ? Right::put
                                        : read_right(written.put_call).value_or(Right::none);
  if (right == Right::none) reject_field("PutCall", written.put_call, "is neither 1 for a call nor 0 for a put");
  series.instrument.right = right;
  return series;
}

void reject_field(std::string_view field, std::string_view text, std::string_view what) {
  throw BadRow({.reason = text.empty() ? fmt::format("{} is missing", field)
                                       : fmt::format("{} \"{}\" {}", field, shortened(text), what),
                .mend = "correct it, or download the file again",
                .field = std::string(field)});
}

WrittenPrice cme_price(std::string_view field, std::string_view text) {
  const auto price = read_price(text, DecimalMark::point);
  if (!price) reject_field(field, text, "is not a price");
  return *price;
}

}  // namespace sheaf
