#include "run/whatif/question.hpp"

#include <algorithm>
#include <cmath>

#include "import/book/symbols.hpp"
#include "import/tables/words.hpp"
#include "rulebook/contract_size.hpp"
#include "rulebook/option_names.hpp"

namespace sheaf {
namespace {

constexpr const char* kTicketExamples = R"(write it like "sell 3 ZWZ2026 @ 615" or "buy 10 OZC 2026-12 P 430 @ 12.5")";
constexpr int kMostYearsAhead = 5;

std::optional<Symbol> symbol_in(const Rulebook& rules, std::string_view words, Date date) {
  const std::map<std::string, std::string> no_names_of_its_own;
  return Symbols(rules, no_names_of_its_own).read(words, date);
}

/// Cuts `text` at the last `mark`, and returns what followed it.
std::optional<std::string_view> cut_at(std::string_view& text, std::string_view mark) {
  const std::size_t at = lower(text).rfind(mark);
  if (at == std::string::npos) return std::nullopt;
  const std::string_view rest = trim(text.substr(at + mark.size()));
  text = trim(text.substr(0, at));
  return rest;
}

std::string_view cut_first_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find(' '));
  text = trim(text.substr(word.size()));
  return word;
}

std::optional<Instrument> instrument_in(const Rulebook& rules, std::string_view words, Date date) {
  const auto symbol = symbol_in(rules, words, date);
  if (!symbol || !symbol->month.leg1.is_set() || symbol->meaning.mirror) return std::nullopt;
  const Future* future = symbol->meaning.future;
  if (symbol->right == Right::none)
    return future != nullptr ? std::optional(Instrument{future->code, symbol->month}) : std::nullopt;
  const Product* product = symbol->meaning.product;
  if (product == nullptr && future != nullptr) product = standard_option(rules, *future);
  if (product == nullptr || !symbol->strike || symbol->meaning.any_week) return std::nullopt;
  const auto [id, month] = under_own_code(rules, *product, symbol->month);
  return Instrument{id, month, symbol->right, Strike(symbol->strike->millionths)};
}

/// A number with an optional per cent sign.
struct ChangeAsked {
  Price amount;
  bool percent = false;
};

std::optional<ChangeAsked> read_change(std::string_view text) {
  text = trim(text);
  const bool percent = text.ends_with('%');
  if (percent) text.remove_suffix(1);
  const auto written = read_price(text, DecimalMark::point);
  if (!written || (written->form != WrittenPrice::Form::bare && written->form != WrittenPrice::Form::cents))
    return std::nullopt;
  const Price amount(written->millionths);
  return amount.abs() <= kMaxPrice ? std::optional(ChangeAsked{amount, percent}) : std::nullopt;
}

std::map<Contract, ChangeAsked> read_moves(const Rulebook& rules, const std::vector<std::string>& moves, Date date) {
  std::map<Contract, ChangeAsked> asked;
  for (const std::string& words : moves) {
    std::string_view name = words;
    const auto change = read_change(cut_at(name, "=").value_or(""));
    const auto symbol = symbol_in(rules, name, date);
    if (!change || !symbol || symbol->meaning.future == nullptr || symbol->right != Right::none) {
      refuse_question("move", fmt::format("'{}' is no move of a future", printable(words)),
                      "write ZW=37 for every month, ZCZ2026=-10 for one, or ZS=5%");
    }
    const Contract moved{symbol->meaning.future->full_size(), symbol->month.leg1};
    if (const auto known = future_of(rules, moved); moved.month.is_set() && !known)
      refuse_question("move", known.error().reason, known.error().mend);
    if (!asked.emplace(moved, *change).second)
      refuse_question("move", fmt::format("{} is moved twice", printable(name)), "give one move for it");
  }
  return asked;
}

/// A move of so many per cent becomes one for each month, to the nearest tick.
void add_moves(const Rulebook& rules, const Prices& prices, const WhatIfQuestion& question, Date date, Shock& shock) {
  // A future's own entry comes before those of its months, which replace it.
  for (const auto& [moved, change] : read_moves(rules, question.moves, date)) {
    bool has_price = false;
    for (const auto& [contract, days] : prices.futures) {
      if (contract.future != moved.future || (moved.month.is_set() && contract != moved)) continue;
      const auto latest = prices.latest(contract, date);
      if (!latest) continue;
      has_price = true;
      const double tick = in_quoted_unit(rules.future(contract.future)->terms_of(contract.month).tick);
      const double amount = in_quoted_unit(change.amount);
      shock.moves[contract] =
          change.percent ? std::round(in_quoted_unit(latest->price) * amount / 100 / tick) * tick : amount;
    }
    if (change.percent && !has_price)
      refuse_question("move", fmt::format("{} has no price to take a per cent of", moved.future),
                      "give the move itself");
    if (!change.percent) shock.moves[moved] = in_quoted_unit(change.amount);
  }
  for (const auto& [contract, move] : shock.moves) {
    const auto latest = prices.latest(contract, date);
    if (!latest || last_trading_day(*rules.future(contract.future), contract.month, rules.calendar()) < date) continue;
    const Price moved = latest->price + move_in(shock, contract);
    if (!moved.is_positive() || moved > kMaxPrice) {
      refuse_question("move", fmt::format("{} would go from {} to {}", contract, latest->price, moved),
                      "give a smaller move, in the unit in which the future is quoted");
    }
  }
}

void add_volatility(const std::string& words, Shock& shock) {
  const auto change = read_change(words);
  const double amount = change ? in_quoted_unit(change->amount) / 100 : 0;
  if (!change || amount < -1 || amount > (change->percent ? 10 : 2)) {
    refuse_question("vol", fmt::format("'{}' is no change of volatility", printable(words)),
                    "write 5 to take 30% to 35%, or 25% to make it a quarter larger");
  }
  (change->percent ? shock.vol_scale : shock.vol_shift) += amount;
}

}  // namespace

void refuse_question(std::string field, std::string reason, std::string mend) {
  throw BadInput(
      std::vector<Problem>{{{}, {.reason = std::move(reason), .mend = std::move(mend), .field = std::move(field)}}});
}

TrialTicket read_ticket(const Rulebook& rules, const std::string& words, Date date) {
  TrialTicket ticket{printable(words)};
  const auto lacks = [&](std::string_view what) {
    refuse_question("trade", fmt::format("'{}' has no {}", ticket.words, what), kTicketExamples);
  };
  std::string_view rest = trim(words);
  if (const auto account = cut_at(rest, " for ")) ticket.account = *account;
  auto price = cut_at(rest, "@");
  if (!price) price = cut_at(rest, " at ");

  const auto side = read_side(cut_first_word(rest));
  if (!side) lacks("buy or sell at its start");
  const auto lots = parse_integer(cut_first_word(rest));
  if (!lots || *lots <= 0 || *lots > kMaxQuantity.units()) lacks("whole number of lots");
  const auto instrument = instrument_in(rules, rest, date);
  if (!instrument) lacks("future or option that Sheaf knows, with its month and year");
  ticket.side = side.value_or(Side::buy);
  ticket.quantity = Quantity(lots.value_or(0));
  ticket.instrument = instrument.value_or(Instrument());
  if (!price) return ticket;

  const auto written = read_price(*price, DecimalMark::point);
  if (!written) {
    lacks("price after its @");
  } else if (ticket.instrument.is_option()) {
    ticket.price = written->quote(Denomination::cents);
  } else {
    const Unit unit = rules.future(ticket.instrument.product)->terms_of(ticket.instrument.month.leg1).unit;
    ticket.price = written->in(unit, unit.quoted_in);
  }
  return ticket;
}

Shock read_shock(const Rulebook& rules, const Prices& prices, const WhatIfQuestion& question, Date date) {
  Shock shock{.date = question.on};
  if (question.on && *question.on < date) {
    refuse_question("on", fmt::format("{} is before the book's last day, {}", *question.on, date),
                    "give a later day; --through starts from an earlier one");
  }
  if (question.on > date.plus_months(12 * kMostYearsAhead)) {
    refuse_question("on", fmt::format("{} is more than {} years after {}", *question.on, kMostYearsAhead, date),
                    "check the year");
  }
  add_moves(rules, prices, question, date, shock);
  if (!question.volatility.empty()) add_volatility(question.volatility, shock);
  return shock;
}

Price move_in(const Shock& shock, const Contract& contract) {
  return Price(std::llround(shock.move_of(contract) * kMillion));
}

std::string volatility_in_words(const Shock& shock) {
  constexpr double kExample = 0.3;
  const double moved = std::max(kExample * shock.vol_scale + shock.vol_shift, 0.0);
  if (shock.vol_scale == 1 && shock.vol_shift == 0) return {};
  return fmt::format("every volatility {} as from 30% to {}%", moved > kExample ? "rises" : "falls",
                     rounded(moved * 100, 4));
}

}  // namespace sheaf
