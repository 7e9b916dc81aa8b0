#include "live/fix/values.hpp"

namespace sheaf::fix {
namespace {

constexpr std::string_view kNoSymbol = "[N/A]";

Checked<Code> read_product(std::string_view symbol, const Rulebook& rules) {
  const auto product = rules.named(symbol);
  if (product) return (*product)->id;
  if (const Future* future = rules.find_future(symbol)) return future->code;
  return refuse(product.error().rule, product.error().reason, product.error().mend, "product");
}

Checked<Selection> read_security_id(std::string_view id, const Rulebook& rules) {
  const auto named = parse_instrument(id);
  if (!named) {
    return refuse("", fmt::format("SecurityID '{}' is not a series", printable(id.substr(0, 80))),
                  "write it as a SecurityList does, like wheat-corn 2025-07 P -10", "product");
  }
  const auto product = read_product(named->product.text(), rules);
  if (!product) return std::unexpected(product.error());
  return Selection{*product, named->month, named->right, named->strike};
}

Right read_right(const Message& message) {
  if (message.has(Tag::PutOrCall)) return message.is(Tag::PutOrCall, "1") ? Right::call : Right::put;
  const std::string_view cfi = message[Tag::CFICode];
  return cfi.starts_with("OC") ? Right::call : cfi.starts_with("OP") ? Right::put : Right::none;
}

Checked<Selection> read_parts(const Message& message, const Rulebook& rules) {
  Selection selection{.right = read_right(message)};
  if (const std::string_view symbol = message[Tag::Symbol]; !symbol.empty() && symbol != kNoSymbol) {
    const auto product = read_product(symbol, rules);
    if (!product) return std::unexpected(product.error());
    selection.product = *product;
  }
  if (const std::string_view text = message[Tag::MaturityMonthYear]; !text.empty()) {
    const auto month =
        text.size() == 6 ? parse_month(fmt::format("{}-{}", text.substr(0, 4), text.substr(4))) : std::nullopt;
    if (!month) return refuse("", "MaturityMonthYear is not a month", "write it like 202507", "month");
    selection.month = OptionMonth{*month};
  }
  if (!message.has(Tag::StrikePrice)) return selection;
  selection.strike = parse_strike(message[Tag::StrikePrice]);
  if (!selection.strike) {
    const Product* product = rules.product(selection.product);
    return refuse(product != nullptr ? product->rule(Topic::strikes) : "", "StrikePrice is not on the grid of strikes",
                  "write it in cents per bushel, like -10", "strike");
  }
  return selection;
}

std::string_view cfi_code(const Instrument& series, SettlementMethod method) {
  const bool cash = method == SettlementMethod::cash;
  return series.right == Right::call ? (cash ? "OCEFCS" : "OCEFPS") : (cash ? "OPEFCS" : "OPEFPS");
}

}  // namespace

bool Selection::matches(const Instrument& instrument) const {
  return (product.empty() || product == instrument.product) && (!month || month == instrument.month) &&
         (right == Right::none || right == instrument.right) && (!strike || strike == instrument.strike);
}

Checked<Selection> read_selection(const Message& message, const Rulebook& rules) {
  auto parts = read_parts(message, rules);
  if (!parts || !message.has(Tag::SecurityID)) return parts;
  auto whole = read_security_id(message[Tag::SecurityID], rules);
  if (!whole) return whole;
  // MaturityMonthYear can give only leg 1's month.
  if (!parts->matches({whole->product, {whole->month->leg1}, whole->right, *whole->strike}))
    return refuse("", "SecurityID and the other fields name different series", "give one or the other", "product");
  if (const Product* product = rules.product(whole->product)) whole->month = product->canonical(*whole->month);
  return whole;
}

Checked<Instrument> read_series(const Message& message, const Rulebook& rules) {
  const auto named = read_selection(message, rules);
  if (!named) return std::unexpected(named.error());
  if (rules.future(named->product) != nullptr)
    return refuse("", fmt::format("{} is a future, and only the spread options trade here", named->product), "",
                  "product");
  if (named->product.empty() || !named->month || named->right == Right::none || !named->strike) {
    return refuse("", "the series is not named in full",
                  "give Symbol, MaturityMonthYear, PutOrCall and StrikePrice, or else SecurityID", "product");
  }
  return Instrument{named->product, *named->month, named->right, *named->strike};
}

std::vector<Instrument> listed_series(const State& state, const Selection& selection) {
  std::vector<Instrument> found;
  for (const auto& [name, month] : state.house.months) {
    const Selection its_month{selection.product, selection.month};
    if (month.expired || !its_month.matches({name.product, name.month})) continue;
    for (const auto& [strike, listing] : month.strikes) {
      for (const Right right : {Right::call, Right::put}) {
        if (const Instrument series{name.product, name.month, right, strike}; selection.matches(series))
          found.push_back(series);
      }
    }
  }
  return found;
}

Message instrument_fields(const State& state, const Instrument& instrument) {
  Message fields;
  fields.add(Tag::Symbol, instrument.product.text());
  if (!instrument.month.leg1.is_set()) return fields;
  const bool is_future = state.rules.future(instrument.product) != nullptr;
  if (is_future || instrument.is_option()) {
    fields.add(Tag::SecurityID, to_string(instrument)).add(Tag::SecurityIDSource, "8");
    if (const ListedMonth* month = state.house.month(instrument.product_month()))
      fields.add(Tag::CFICode, cfi_code(instrument, month->terms.specification.settlement));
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
