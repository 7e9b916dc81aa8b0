#include "import/cme/cme_series.hpp"

#include <algorithm>
#include <tuple>

#include "base/encoding.hpp"
#include "import/tables/words.hpp"
#include "rulebook/contract_size.hpp"
#include "rulebook/option_names.hpp"

namespace sheaf {

namespace {

/// CME writes a weekly's month with its week, or with its day. Under its future's code, that says which option it is.
ProductMonth option_month(const Rulebook& rules, const Product& product, const std::string& written, Month month) {
  const Future& future = *rules.future(product.future);
  if (const auto week = parse_week(written); week && product.kind == OptionKind::standard) {
    const auto friday = std::ranges::find_if(rules.options(), [&](const Product& each) {
      const Terms& terms = each.terms.on(month.first_day());
      return each.future == future.code && each.week == week->week && terms.new_crop == 0 &&
             terms.specification.expiry == ExpiryRule{};
    });
    if (friday == rules.options().end())
      reject_field("MMY", written, fmt::format("is a week, and {} has no weeklies", future.name));
    return {friday->id, {month}};
  }
  const auto day =
      written.size() == 8 && all_digits(written) ? read_date(written, DateOrder::year_first) : std::nullopt;
  // With a month that a spreadsheet or a feed has filled out, the day is 00 or 01.
  if (day && day->date.day() > 1 && product.kind == OptionKind::standard) {
    if (const auto ending = option_ending_on(rules, future, day->date)) return *ending;
  }
  return {product.id, {month}};
}

}  // namespace

Quote CmeSeries::quote(WrittenPrice price, Denomination unit, WrittenPrice strike) const {
  if (is_in_bushels()) return price.per_bushel(unit);
  if (kind == NamedSeries::Kind::calendar_spread_option) return price.in(future->unit, unit);
  return price.in(future->unit,
                  unit_by_level(kind == NamedSeries::Kind::future ? price : strike, *future).value_or(unit));
}

Instrument CmeSeries::at_strike(WrittenPrice strike, Denomination unit) const {
  Instrument series = instrument;
  series.strike = exact_strike(quote(strike, unit, strike), meaning.product);
  return series;
}

CmeSeries cme_product(const Symbols& symbols, Meaning meaning, bool is_option) {
  using Kind = NamedSeries::Kind;
  CmeSeries series{.meaning = is_option ? symbols.as_option(std::move(meaning)) : std::move(meaning)};
  const Meaning& known = series.meaning;
  if (is_option && !known.mirror) {
    std::tie(series.kind, series.instrument.product) = option_named(known);
  } else if (!is_option && known.future != nullptr) {
    series.kind = Kind::future;
    series.instrument.product = known.future->code;
  }
  if (series.kind != Kind::foreign && series.kind != Kind::spread_option)
    series.future = &underlying_future(symbols.rules(), series.instrument.product)->terms.on(Date::latest());
  return series;
}

CmeSeries cme_series(const Symbols& symbols, const CmeInstrument& written) {
  const std::string& code = written.id.empty() ? written.symbol : written.id;
  const std::string type = upper(written.type);
  const bool is_option = is_among(type, "OOF OOC OPT") || (type.empty() && !written.put_call.empty());
  // Another exchange may use one of our codes for something else.
  const bool grain_exchange =
      written.exchange.empty() || is_among(upper(written.exchange), "CBT CBOT XCBT KCB KCBT XKBT MGE MGEX XMGE");
  if (!grain_exchange || !(is_option || type == "FUT" || type.empty())) return {.meaning = {.code = code}};

  Meaning meaning = symbols.of_code(code);
  if (!meaning.is_known() && is_option) {
    if (Meaning traded_as = symbols.of_code(written.symbol); traded_as.product != nullptr)
      meaning = std::move(traded_as);
  }
  CmeSeries series = cme_product(symbols, std::move(meaning), is_option);
  const auto week = parse_week(written.month);
  const Product* product = series.meaning.product;
  if (week && (!is_option || product == nullptr || product->has_two_legs())) return {.meaning = {.code = code}};
  if (series.kind == NamedSeries::Kind::foreign) return series;

  const auto month =
      week ? week->month : read_month(all_digits(written.month) ? written.month.substr(0, 6) : written.month, {});
  if (!month) reject_field("MMY", written.month, "is not a contract month");
  series.instrument.month = {*month};
  if (!is_option) return series;
  const auto number = read_millionths(written.put_call, DecimalMark::point);
  const auto right = number == kMillion ? Right::call
                     : number == 0      ? Right::put
                                        : read_right(written.put_call).value_or(Right::none);
  if (right == Right::none) reject_field("PutCall", written.put_call, "is neither 1 for a call nor 0 for a put");
  series.instrument.right = right;
  if (product == nullptr || product->has_two_legs()) return series;
  const ProductMonth name = option_month(symbols.rules(), *product, written.month, *month);
  series = cme_product(symbols, symbols.as_product(series.meaning, *symbols.rules().product(name.product)), true);
  series.instrument.month = name.month;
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
