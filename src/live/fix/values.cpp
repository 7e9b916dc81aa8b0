#include "live/fix/values.hpp"

namespace sheaf::fix {
namespace {

/// ISO 10962: an option, its right and style, on a future, its delivery, and standardised.
std::string cfi_code(const Instrument& series, const Specification& terms) {
  return fmt::format("O{}{}F{}S", series.right, terms.style == ExerciseStyle::american ? 'A' : 'E',
                     terms.settlement == SettlementMethod::cash ? 'C' : 'P');
}

}  // namespace

Message instrument_fields(const State& state, const Instrument& instrument) {
  Message fields;
  fields.add(Tag::Symbol, instrument.product.text());
  if (!instrument.month.leg1.is_set()) return fields;
  const bool is_future = state.rules.future(instrument.product) != nullptr;
  if (is_future || instrument.is_option()) {
    fields.add(Tag::SecurityID, to_string(instrument)).add(Tag::SecurityIDSource, "8");
    if (const ListedMonth* month = state.house.month(instrument.product_month()))
      fields.add(Tag::CFICode, cfi_code(instrument, month->terms.specification));
    fields.add(Tag::SecurityType, is_future ? "FUT" : "OPT");
  }
  fields.add(Tag::MaturityMonthYear, fix_month(instrument.month.leg1));
  if (!instrument.is_option()) return fields;
  fields.add(Tag::PutOrCall, instrument.right == Right::call ? "1" : "0");
  return fields.add(Tag::StrikePrice, to_string(instrument.strike));
}

Message echoed_instrument(const Message& request) {
  Message fields;
  fields.add(Tag::Symbol, request.has(Tag::Symbol) ? request[Tag::Symbol] : kNoSymbol);
  for (const Tag tag :
       {Tag::SecurityID, Tag::SecurityIDSource, Tag::MaturityMonthYear, Tag::PutOrCall, Tag::StrikePrice})
    fields.add(tag, request[tag]);
  return fields;
}

Checked<Quantity> read_lots(const Message& message, Tag tag) {
  const auto millionths = parse_millionths(message[tag]);
  if (millionths && *millionths % kMillion == 0) return Quantity(*millionths / kMillion);
  return refuse("", fmt::format("tag {} must be a whole number of contracts", static_cast<int>(tag)), "", "quantity");
}

Checked<Quote> read_price(const Message& message) {
  if (const auto millionths = parse_millionths(message[Tag::Price]))
    return Quote{*millionths, message.is(Tag::PriceType, "10")};
  return refuse("", "a limit order needs a Price, of at most six decimal places",
                "give cents per bushel, or for a cabinet dollars per contract with PriceType 10", "price");
}

std::optional<Side> read_side(const Message& message) {
  if (message.is(Tag::Side, "1")) return Side::buy;
  return message.is(Tag::Side, "2") ? std::optional(Side::sell) : std::nullopt;
}

std::string_view side_code(Side side) { return side == Side::buy ? "1" : "2"; }

std::string price_text(const State& state, const Instrument& series, Money worth, Quantity lots, bool as_cabinet) {
  if (lots.is_zero()) return "0";
  const std::int64_t unit =
      as_cabinet ? 100 : state.house.months.at(series.product_month()).terms.specification.point_value().units();
  const __int128_t divisor = static_cast<__int128_t>(lots.units()) * unit;
  const __int128_t millionths = (static_cast<__int128_t>(worth.units()) * kMillion + divisor / 2) / divisor;
  return to_string(Quote{static_cast<std::int64_t>(millionths)});
}

std::string price_text(const State& state, const Instrument& series, Premium premium, bool as_cabinet) {
  return price_text(state, series, premium * Quantity(1), Quantity(1), as_cabinet);
}

std::string cents_text(const State& state, const Instrument& series, Quote price) {
  return price.cabinet ? price_text(state, series, Premium(price.millionths / (kMillion / 100))) : to_string(price);
}

}  // namespace sheaf::fix
