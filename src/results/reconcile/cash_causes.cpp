#include <algorithm>
#include <ranges>

#include "results/reconcile/causes.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {
namespace {

// More than any broker charges for one contract, and than a statement's own charges come to.
constexpr Money kHighestFeePerLot{2500};
constexpr Money kHighestFlatFee{10'000};
constexpr Money kRoundSum{10'000};

struct Finding {
  Cause cause;
  std::string explanation;
};

Finding by_positions(const CashDifference& cash, std::span<const PositionDifference> positions,
                     const AccountHistory& history) {
  const PositionDifference& first = positions.front();
  const bool one_cause =
      std::ranges::all_of(positions, [&](const PositionDifference& each) { return each.cause == first.cause; });
  Finding finding{one_cause ? first.cause : Cause::unknown, "it may follow from the difference in positions"};
  if (positions.size() > 1 || first.cause != Cause::missing_trade || !first.instrument->is_option()) return finding;
  // A fee is less than a tick on the same lots as a rule, so the premium is the whole ticks and the fee the rest.
  const ContractSize size = contract_size(history.results->state.rules, *first.instrument, cash.date);
  const Money tick = worth(size.tick, first.difference, size.point_value());
  const std::int64_t paid = (-cash.difference).units();
  const std::int64_t ticks = floor_divide(paid, tick.abs().units()) * (tick.is_negative() ? -1 : 1);
  if (ticks <= 0) return finding;
  const Money fee = -cash.difference - tick * ticks;
  finding.explanation = fmt::format("that trade's premium at {}{}", size.tick * ticks,
                                    fee.is_zero() ? "" : fmt::format(", and a fee of {}", in_dollars(fee)));
  return finding;
}

/// Cash that the book has and the statement lacks: all of a kind, one day's, or one line.
std::optional<Finding> by_cash_of_the_book(const CashDifference& cash, const AccountHistory& history) {
  std::map<CashKind, Money> by_kind;
  std::map<std::pair<Date, CashKind>, Money> by_day;
  for (const CashLine* line : history.cash) {
    by_kind[line->kind] += line->amount;
    by_day[{line->date, line->kind}] += line->amount;
  }
  const Money lacking = -cash.difference;
  if (by_kind[CashKind::fee] == lacking) return Finding{Cause::fee, "the statement has none of the book's fees"};
  for (const auto& [key, amount] : std::views::reverse(by_day)) {
    const auto& [date, kind] = key;
    if (amount != lacking) continue;
    const std::string words = fmt::format("the statement lacks the book's {} of {}",
                                          kind == CashKind::opening ? "opening balance" : to_string(kind), date);
    if (kind == CashKind::fee) return Finding{Cause::fee, words};
    if (kind == CashKind::deposit || kind == CashKind::opening) return Finding{Cause::deposit, words};
    if (date == cash.date) return Finding{Cause::timing, words + ", which a broker may post the next day"};
  }
  if (by_kind[CashKind::variation] == lacking) {
    return Finding{Cause::timing,
                   "this is all the book's variation, which a broker may show apart as open trade equity"};
  }
  return std::nullopt;
}

/// The trade whose price needs the fewest ticks to make up the difference.
std::optional<Finding> by_price(const CashDifference& cash, const AccountHistory& history) {
  constexpr std::int64_t kMostTicks = 16;
  const TradeLine* likeliest = nullptr;
  std::int64_t fewest = kMostTicks;
  Price change;
  for (const TradeLine* trade : history.trades) {
    const ContractSize size = contract_size(history.results->state.rules, history.instrument(*trade), trade->date);
    const Money tick = worth(size.tick, trade->quantity, size.point_value());
    const std::int64_t ticks = -cash.difference.units() / tick.units();
    if (cash.difference.units() % tick.units() != 0 || std::abs(ticks) > fewest || !trade->price ||
        trade->price->cabinet)
      continue;
    if (trade->price->millionths + (size.tick * ticks).units() <= 0) continue;
    likeliest = trade;
    fewest = std::abs(ticks);
    change = size.tick * ticks;
  }
  if (likeliest == nullptr) return std::nullopt;
  return Finding{Cause::price, fmt::format("a price of {} would explain it, for the {} in {}",
                                           Quote{likeliest->price->millionths + Quote::of(change).millionths},
                                           trade_in_words(*likeliest), history.instrument(*likeliest))};
}

Finding by_size(const CashDifference& cash, const AccountHistory& history) {
  Quantity lots;
  for (const TradeLine* trade : history.trades) lots += trade->quantity.abs();
  const Money size = cash.difference.abs();
  const bool charged = cash.difference.is_negative();
  const bool fee_sized = size <= std::max(kHighestFlatFee, kHighestFeePerLot * lots.units());
  const bool round = size.units() % kRoundSum.units() == 0;
  const auto price = by_price(cash, history);
  Finding transfer{Cause::deposit,
                   fmt::format("the book lacks a {}; put it in deposits.csv", charged ? "withdrawal" : "deposit")};

  if (size.units() % (kRoundSum * 10).units() == 0) return transfer;
  if (fee_sized && (!price || (charged && size <= kHighestFlatFee) || (charged && size.units() % lots.units() == 0))) {
    std::string words =
        charged ? "the broker charged more than the book's fees" : "the broker charged less than the book's fees";
    if (lots > Quantity(1) && size.units() % lots.units() == 0) {
      words += fmt::format(", by {} on each of the {} contracts traded", in_dollars(Money(size.units() / lots.units())),
                           lots);
    }
    const bool has_fees =
        std::ranges::any_of(history.cash, [](const CashLine* line) { return line->kind == CashKind::fee; });
    if (charged || has_fees) return {Cause::fee, price ? fmt::format("{}; or {}", words, price->explanation) : words};
  }
  if (price) return *price;
  if (round) return transfer;
  const bool has_opening =
      std::ranges::any_of(history.cash, [](const CashLine* line) { return line->kind == CashKind::opening; });
  return {Cause::unknown,
          has_opening ? "" : "the book has no opening balance for this account; opening.csv carries one in"};
}

}  // namespace

void explain_cash(CashDifference& difference, std::span<const PositionDifference> positions,
                  const AccountHistory& history) {
  const Finding finding = positions.empty()
                              ? by_cash_of_the_book(difference, history).value_or(by_size(difference, history))
                              : by_positions(difference, positions, history);
  difference.cause = finding.cause;
  difference.explanation = finding.explanation;
}

}  // namespace sheaf
