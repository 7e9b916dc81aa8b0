#include "results/reconcile/margin_comparison.hpp"

#include <algorithm>

namespace sheaf {
namespace {

/// CME rounds each commodity's requirement to dollars.
constexpr Money kRoundingOfCommodity{100};

/// An account that held nothing on a day has no entry for it.
MarginStanding standing_on(const AccountMarginHistory& past, Date date) {
  const auto found = std::ranges::lower_bound(past.days, date, {}, &MarginStanding::date);
  return found != past.days.end() && found->date == date
             ? *found
             : MarginStanding{date, past.days.back().source.value_or(MarginSource::history)};
}

struct DayOfAccount {
  MarginStanding standing;
  Money tolerance;
  Caveats caveats;
};

DayOfAccount day_of_account(const Results& results, AccountId account, Date date) {
  DayOfAccount day{standing_on(*results.margin.find(account), date)};
  for (const MarginRow& row : std::ranges::equal_range(results.margin.rows, date, {}, &MarginRow::date)) {
    if (row.account != account) continue;
    day.tolerance += kRoundingOfCommodity;
    day.caveats.add(row.caveats);
  }
  return day;
}

std::string likely_reason(const DayOfAccount& day, const StatedAccount& stated, const MarginComparison& found) {
  if (!stated.other_markets.empty())
    return fmt::format("the statement also margins {}",
                       printable(fmt::to_string(fmt::join(stated.other_markets, ", "))));
  if (found.figure == MarginFigure::initial && (found.statement - day.standing.maintenance).abs() <= day.tolerance)
    return "the broker margins the account as a hedger; say so in accounts.csv, in the column class";
  if (found.book->is_zero()) return "the book has no position that needs margin";
  const std::string ratio = fmt::format("the statement is {:.0f}% of the book's figure",
                                        100 * in_real_dollars(found.statement) / in_real_dollars(*found.book));
  if (day.caveats.bits() != 0)
    return fmt::format("{}, which is flagged {}", ratio, fmt::join(day.caveats.all(), " and "));
  return ratio + "; check the positions and the rates, and whether the broker adds to CME's";
}

void compare_requirement(const DayOfAccount& day, const StatedAccount& stated, MarginComparison& found) {
  const MarginStanding& standing = day.standing;
  if (!standing.source) {
    found.explanation = "not compared: the book has no margin figure for that day";
    return;
  }
  found.source = standing.source;
  found.book = found.figure == MarginFigure::initial ? standing.initial : standing.maintenance;
  // Some brokers state the requirement net of the options' value, and never below nothing.
  const Money net = std::max(*found.book - standing.option_value, Money());
  if ((found.statement - net).abs() <= day.tolerance && (found.statement - *found.book).abs() > day.tolerance) {
    found.book = net;
    found.explanation = "net of the options' value";
  }
  found.difference = found.statement - *found.book;
  if (found.difference->abs() <= day.tolerance) return;
  found.differs = standing.source != MarginSource::history && stated.other_markets.empty();
  found.explanation = standing.source == MarginSource::history
                          ? "the book's figure is only an estimate from price history"
                          : likely_reason(day, stated, found);
}

}  // namespace

std::vector<MarginComparison> compare_margin(const Results& results, const BrokerStatement& statement) {
  std::vector<MarginComparison> comparisons;
  for (const auto& [key, stated] : statement.accounts) {
    const auto& [date, name] = key;
    const auto account = results.state.house.accounts.find(name);
    if ((!stated.maintenance_margin && !stated.initial_margin) || !account || results.margin.find(*account) == nullptr)
      continue;
    const DayOfAccount day = day_of_account(results, *account, results.state.rules.calendar().on_or_before(date));
    for (const auto& [figure, amount] : {std::pair(MarginFigure::maintenance, stated.maintenance_margin),
                                         std::pair(MarginFigure::initial, stated.initial_margin)}) {
      if (!amount) continue;
      // A requirement is a debit on some statements.
      comparisons.push_back({.date = date, .account = name, .figure = figure, .statement = amount->abs()});
      compare_requirement(day, stated, comparisons.back());
    }
  }
  return comparisons;
}

}  // namespace sheaf
