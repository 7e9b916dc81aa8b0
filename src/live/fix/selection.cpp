#include "live/fix/selection.hpp"

#include "base/encoding.hpp"
#include "engine/state/guards.hpp"
#include "live/fix/values.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf::fix {
namespace {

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

std::unexpected<Refusal> contradiction(std::string_view field) {
  return refuse("", fmt::format("{} contradicts the other instrument fields", field), "leave it out, or mend it",
                "product");
}

/// A CFICode is read as ISO 10962 has it, where `X` says nothing.
Checked<> read_kind(const Message& message, Selection& selection) {
  if (message.has(Tag::SecurityType)) selection.is_option = message.is(Tag::SecurityType, "OPT");
  if (message.has(Tag::PutOrCall)) selection.right = message.is(Tag::PutOrCall, "1") ? Right::call : Right::put;
  if (!message.has(Tag::CFICode)) return {};
  const std::string cfi = fmt::format("{:X<6}", message[Tag::CFICode]);
  const bool is_option = cfi[0] == 'O';
  if ((!is_option && cfi[0] != 'F') || selection.is_option == !is_option) return contradiction("CFICode");
  selection.is_option = is_option;
  if (!is_option) return {};
  const Right right = cfi[1] == 'C' ? Right::call : cfi[1] == 'P' ? Right::put : selection.right;
  if (selection.right != Right::none && selection.right != right) return contradiction("CFICode");
  selection.right = right;
  if (cfi[2] != 'E' && cfi[2] != 'X')
    return refuse("", "CFICode is not of a European option", "only those trade here", "product");
  if (cfi[4] != 'X') selection.settlement = cfi[4] == 'C' ? SettlementMethod::cash : SettlementMethod::futures;
  return {};
}

Checked<> read_terms(const Message& message, Selection& selection) {
  if (const std::string_view exchange = message[Tag::SecurityExchange];
      !exchange.empty() && !is_among(exchange, "XCBT CBOT CBT"))
    return refuse("", fmt::format("nothing of the exchange '{}' trades here", printable(exchange.substr(0, 20))),
                  "give XCBT", "product");
  if (message.has(Tag::MaturityDate)) {
    selection.last_trading_day = read_fix_date(message[Tag::MaturityDate]);
    if (!selection.last_trading_day) return refuse("", "MaturityDate is not a date", "write it like 20250620", "month");
  }
  if (message.has(Tag::ContractMultiplier)) {
    selection.point_value =
        parse_money(to_string(Quote{parse_millionths(message[Tag::ContractMultiplier]).value_or(-1)}));
    if (!selection.point_value) return contradiction("ContractMultiplier");
  }
  return {};
}

bool names_match(const Selection& selection, const Instrument& instrument) {
  return (selection.product.empty() || selection.product == instrument.product) &&
         (!selection.month || selection.month == instrument.month) &&
         (selection.right == Right::none || selection.right == instrument.right) &&
         (!selection.strike || (instrument.is_option() && selection.strike == instrument.strike)) &&
         (!selection.is_option || selection.is_option == instrument.is_option());
}

/// The field that does not fit the instrument's terms; empty if all do.
std::string_view misfit(const Selection& selection, const State& state, const Instrument& instrument) {
  if (selection.point_value &&
      selection.point_value != contract_size(state.rules, instrument, state.today()).point_value())
    return "ContractMultiplier";
  if (!selection.last_trading_day && !selection.settlement) return {};
  if (instrument.is_future()) {
    const Date last =
        last_trading_day(*state.rules.future(instrument.product), instrument.month.leg1, state.rules.calendar());
    return selection.last_trading_day.value_or(last) == last ? "" : "MaturityDate";
  }
  // A month that cannot exist is refused later, under its rule.
  const auto month = known_month(state, instrument.product_month(), state.today());
  if (!month) return {};
  const MonthTerms& terms = month->terms();
  if (selection.last_trading_day.value_or(terms.last_trading_day) != terms.last_trading_day) return "MaturityDate";
  return selection.settlement.value_or(terms.specification.settlement) == terms.specification.settlement ? ""
                                                                                                         : "CFICode";
}

/// SecurityID, or a SecurityDesc that is written as one, must agree with the other fields, and completes them.
Checked<> add_whole_name(Selection& selection, std::string_view name, std::string_view field, const Rulebook& rules) {
  auto whole = read_security_id(name, rules);
  if (!whole) return std::unexpected(whole.error());
  if (const Product* product = rules.product(whole->product)) whole->month = product->canonical(*whole->month);
  // MaturityMonthYear can give only leg 1's month.
  const bool has_both = selection.month && selection.month->leg2.is_set();
  if (!names_match(selection, {whole->product, has_both ? *whole->month : OptionMonth{whole->month->leg1}, whole->right,
                               *whole->strike}))
    return refuse("", fmt::format("{} and the other fields name different series", field), "give one or the other",
                  "product");
  selection.product = whole->product;
  selection.month = whole->month;
  selection.right = whole->right;
  if (whole->right != Right::none) selection.strike = whole->strike;
  return {};
}

Checked<Selection> read_parts(const Message& message, const Rulebook& rules) {
  Selection selection;
  if (const auto kind = read_kind(message, selection); !kind) return std::unexpected(kind.error());
  if (const auto terms = read_terms(message, selection); !terms) return std::unexpected(terms.error());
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

}  // namespace

bool Selection::matches(const State& state, const Instrument& instrument) const {
  return names_match(*this, instrument) && misfit(*this, state, instrument).empty();
}

Checked<Selection> read_selection(const Message& message, const Rulebook& rules) {
  auto selection = read_parts(message, rules);
  if (!selection) return selection;
  // QuickFIX checks no value inside a repeating group.
  for (const auto& [tag, values] :
       {std::pair{Tag::SecurityIDSource, "8"}, {Tag::SecurityType, "FUT OPT"}, {Tag::PutOrCall, "0 1"}}) {
    if (message.has(tag) && !is_among(message[tag], values))
      return refuse("", fmt::format("tag {} must be one of {}", static_cast<int>(tag), values), "", "product");
  }
  Checked<> agreed;
  if (message.has(Tag::SecurityID)) agreed = add_whole_name(*selection, message[Tag::SecurityID], "SecurityID", rules);
  if (agreed && read_security_id(message[Tag::SecurityDesc], rules))
    agreed = add_whole_name(*selection, message[Tag::SecurityDesc], "SecurityDesc", rules);
  return agreed ? selection : std::unexpected(agreed.error());
}

Checked<Instrument> read_series(const Message& message, const State& state) {
  const Rulebook& rules = state.rules;
  const auto named = read_selection(message, rules);
  if (!named) return std::unexpected(named.error());
  if (rules.future(named->product) != nullptr)
    return refuse("", fmt::format("{} is a future, and only the spread options trade here", named->product), "",
                  "product");
  if (named->product.empty() || !named->month || named->right == Right::none || !named->strike) {
    return refuse("", "the series is not named in full",
                  "give Symbol, MaturityMonthYear, PutOrCall and StrikePrice, or else SecurityID", "product");
  }
  const Instrument series{named->product, *named->month, named->right, *named->strike};
  if (named->is_option == false)
    return refuse("", "a future is named, and only the spread options trade here", "give SecurityType OPT", "product");
  if (const std::string_view field = misfit(*named, state, series); !field.empty())
    return refuse("", fmt::format("{} is not that of {}", field, series), "a SecurityDefinition gives its terms",
                  "product");
  return series;
}

std::vector<Instrument> listed_series(const State& state, const Selection& selection) {
  std::vector<Instrument> found;
  for (const auto& [name, month] : state.house.months) {
    const Selection its_month{selection.product, selection.month};
    if (month.expired || !names_match(its_month, {name.product, name.month})) continue;
    for (const auto& [strike, listing] : month.strikes) {
      for (const Right right : {Right::call, Right::put}) {
        if (const Instrument series{name.product, name.month, right, strike}; selection.matches(state, series))
          found.push_back(series);
      }
    }
  }
  return found;
}

}  // namespace sheaf::fix
