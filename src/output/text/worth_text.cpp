#include "output/text/worth_text.hpp"

#include <algorithm>
#include <utility>

#include "output/reports/valuation_tables.hpp"
#include "output/text/mark_notes.hpp"
#include "output/text/text_table.hpp"
#include "results/accounting.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kMostValued = 12;
constexpr std::size_t kMostPreviewed = 6;

std::string mark_sources_text(const Worth& worth) {
  std::string text;
  for (const auto& [source, series] : worth.marks) {
    text += fmt::format("  {} series {} marked at {}\n", grouped(series), series == 1 ? "is" : "are", in_words(source));
  }
  return text + mark_notes(worth);
}

bool has_second_leg(const MonthPreview& month) { return !month.leg2.future.empty(); }

std::string month_heading(const MonthPreview& month) {
  std::string text =
      fmt::format("  {} expires on {}; {}\n    {} ", month.month, month.last_trading_day,
                  month.deadline ? fmt::format("instructions are due by {}", month.deadline->time_of_day())
                                 : "it settles in cash, and takes no instructions",
                  has_second_leg(month) ? fmt::format("{} - {}", month.leg1, month.leg2) : to_string(month.leg1));
  if (!month.spread)
    return text + (has_second_leg(month) ? "has no price: give both legs' settlements\n"
                                         : "has no price: give its settlement\n");
  constexpr std::array kBases{"the final settlement, of", "the settlement of", "its last trade, on"};
  return text + fmt::format("is {} at {} {}\n", *month.spread, kBases.at(static_cast<std::size_t>(month.basis)),
                            *month.spread_of);
}

std::string too_close_text(const MonthPreview& month, const std::vector<Strike>& strikes) {
  if (strikes.empty()) return {};
  return fmt::format("    too close to call, within {} {}: strike{} {}\n", month.margin, month.unit.quoted_in,
                     strikes.size() == 1 ? "" : "s", fmt::join(strikes, ", "));
}

/// A column for each spread. A row that is all zeros is left out, but for the cash.
std::string cases_text(const MonthPreview& month, const std::vector<const AccountPreview*>& accounts) {
  if (accounts.empty()) return {};
  TextRows rows{{has_second_leg(month) ? "at a spread of" : "at a price of", ""}};
  for (const PreviewCase& each : accounts.front()->cases) rows.front().push_back(to_string(each.spread));
  bool by_lot = false;
  for (const AccountPreview* account : accounts) {
    std::string name = account->account;
    const auto add_lots = [&](std::string title, Quantity PreviewCase::* lots, int sign) {
      if (std::ranges::all_of(account->cases, &Quantity::is_zero, lots)) return;
      rows.push_back({std::exchange(name, {}), std::move(title)});
      for (const PreviewCase& each : account->cases) rows.back().push_back(grouped((each.*lots * sign).units()));
    };
    add_lots("exercised", &PreviewCase::exercised, 1);
    add_lots("assigned", &PreviewCase::assigned, 1);
    add_lots(to_string(month.leg1), &PreviewCase::futures, 1);
    if (has_second_leg(month)) add_lots(to_string(month.leg2), &PreviewCase::futures, -1);
    rows.push_back({name, "cash"});
    for (const PreviewCase& each : account->cases) {
      rows.back().push_back(in_dollars(each.cash));
      by_lot = by_lot || std::ranges::any_of(each.lines, &PreviewLine::by_lot);
    }
    if (!account->initial_margin) continue;
    rows.push_back(
        {"", fmt::format(
                 "margin, now {}{}", in_dollars(*account->initial_margin),
                 account->margin_source == "history" ? " (estimates)" : fmt::format(" ({})", account->margin_source))});
    for (const PreviewCase& each : account->cases)
      rows.back().push_back(each.initial_margin ? in_dollars(*each.initial_margin) : "no figure");
  }
  return aligned(rows, "ll" + std::string(month.shifts.size(), 'r'), "    ") +
         (by_lot ? "    some of these assignments are drawn by lot, and may fall otherwise\n" : "");
}

std::string positions_text(const AccountValuation& account) {
  if (account.positions.empty()) return "  none\n";
  TextRows rows{{"", "", "", "entered", "entry", "mark", "open profit", "marked at"}};
  rows.reserve(account.positions.size() + 1);
  for (const PositionValue& each : account.positions) {
    rows.push_back({each.quantity.is_positive() ? "long" : "short", grouped(each.quantity.abs().units()),
                    to_string(each.instrument), cell_or_empty(each.entered), cell_or_empty(each.entry),
                    model_number(each.price), in_dollars(each.open), std::string(in_words(each.source))});
  }
  return aligned(rows, "lrllrrrl");
}

std::string own_previews(const Valuation& valuation, const std::string& account) {
  std::string text;
  for (const MonthPreview& month : valuation.previews) {
    const auto own = std::ranges::lower_bound(month.accounts, account, {}, &AccountPreview::account);
    if (own == month.accounts.end() || own->account != account) continue;
    std::vector<Strike> strikes = month.too_close;
    const std::vector<PreviewLine>& lines = own->cases.front().lines;
    std::erase_if(strikes,
                  [&](Strike strike) { return std::ranges::find(lines, strike, &PreviewLine::strike) == lines.end(); });
    text += month_heading(month) + too_close_text(month, strikes) + cases_text(month, {&*own});
  }
  return text.empty() ? text : "\nExpiry preview\n" + text;
}

}  // namespace

std::string_view in_words(MarkSource source) {
  constexpr std::array<std::string_view, names_of(MarkSource{}).size()> kWords{
      "the exchange's settlement",
      "a model fitted to settled options",
      "a model fitted to recent trades",
      "a model on your volatilities",
      "a model on the futures' history",
      "intrinsic value alone (no volatility is known, or no time is left)",
      "cost, for want of a futures settlement"};
  return kWords.at(static_cast<std::size_t>(source));
}

std::string worth_text(const Worth& worth, bool amid_a_period) {
  if (worth.accounts.empty()) return {};
  const auto shown = largest_of(worth.accounts, kMostValued, [](const AccountWorth& each) { return each.total.abs(); });
  TextRows rows{{"account", "realised", "open", "fees", "in all", "that day", "options worth"}};
  for (const AccountWorth* each : shown) {
    rows.push_back({each->account, in_dollars(each->realised), in_dollars(each->open), in_dollars(each->fees),
                    in_dollars(each->total), in_dollars(each->change), in_dollars(each->option_value)});
  }
  return fmt::format("\nProfit and loss {}to {}\n", amid_a_period ? "from the book's first day " : "", worth.date) +
         aligned(rows, "lrrrrrr") + and_more(worth.accounts.size(), shown.size(), "account", "pnl.csv") +
         mark_sources_text(worth) + early_exercise_text(worth.early_exercises);
}

std::string preview_text(std::span<const MonthPreview> previews) {
  std::string text = previews.empty() ? "" : "\nExpiry preview\n";
  for (const MonthPreview& month : previews) {
    const auto shown = largest_of(month.accounts, kMostPreviewed, [](const AccountPreview& each) {
      return each.cases[each.cases.size() / 2].cash.abs();
    });
    text += month_heading(month) + too_close_text(month, month.too_close) + cases_text(month, shown) +
            and_more(month.accounts.size(), shown.size(), "account", "preview.csv", "    ");
  }
  return text;
}

std::string statement_worth(const Results& results, const std::string& account) {
  const Valuation& valuation = results.valuation;
  const AccountValuation* own = valuation.find(account);
  if (own == nullptr) return "Open positions\n  none\n";
  const DayProfit worth = period_profit(results, *own);
  const TextRows profit{{"realised", in_dollars(worth.realised)},
                        {results.from ? "change in open" : "open", in_dollars(worth.open)},
                        {"fees", in_dollars(worth.fees)},
                        {"in all", in_dollars(worth.total)}};
  TextRows deltas{{"", "contracts", "bushels", ""}};
  for (const LegDelta& leg : own->deltas)
    deltas.push_back({to_string(leg.contract), fmt::format("{:.2f}", rounded(leg.contracts, 2)), grouped(leg.bushels),
                      leg.measure == Measure::bushel ? "" : fmt::format("{}s", leg.measure)});
  return fmt::format("Open positions\n{}\nProfit and loss, at marks that move no cash\n{}{}{}", positions_text(*own),
                     aligned(profit, "lr"), own->deltas.empty() ? "" : "\nDeltas\n" + aligned(deltas, "lrrl"),
                     own_previews(valuation, account) + early_exercise_text(valuation.early_exercises, account));
}

}  // namespace sheaf
