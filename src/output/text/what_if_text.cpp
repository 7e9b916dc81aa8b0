#include "output/text/what_if_text.hpp"

#include <algorithm>
#include <map>

#include "output/text/hedge_text.hpp"
#include "output/text/text_table.hpp"

namespace sheaf {
namespace {

std::string question_lines(const WhatIf& answer) {
  std::string text = fmt::format("From the marks of {}, what if\n", answer.date);
  const std::size_t heading = text.size();
  for (const PriceMove& move : answer.moves) {
    text += fmt::format("  {} {} {}{}\n", move.contract, move.by.is_positive() ? "rises" : "falls", move.by.abs(),
                        move.from && move.to ? fmt::format(", from {} to {}", *move.from, *move.to) : "");
  }
  if (!answer.volatility.empty()) text += fmt::format("  {}\n", answer.volatility);
  for (const TrialTrade& trade : answer.trades) {
    text +=
        fmt::format("  {} {} {} {} at {}\n", printable(trade.account), trade.quantity.is_positive() ? "buys" : "sells",
                    grouped(trade.quantity.abs().units()), trade.instrument, trade.price);
  }
  if (answer.on != answer.date) text += fmt::format("  it is the close of {}\n", answer.on);
  return text.size() == heading ? text + "  nothing changes\n" : text;
}

std::string change_lines(const WhatIf& answer) {
  const bool grain = std::ranges::any_of(answer.accounts, [](const auto& each) { return !each.before.hedges.empty(); });
  TextRows rows;
  const auto add_row = [&](std::string name, std::string positions, std::string trades, std::string of_grain,
                           std::string change) {
    rows.push_back({std::move(name)});
    if (grain || !answer.trades.empty()) rows.back().push_back(std::move(positions));
    if (!answer.trades.empty()) rows.back().push_back(std::move(trades));
    if (grain) rows.back().push_back(std::move(of_grain));
    rows.back().push_back(std::move(change));
  };
  add_row("account", "futures and options", "trial trades", "grain", "change");
  for (const AccountWhatIf& each : answer.accounts)
    add_row(each.account, in_dollars(each.positions), in_dollars(each.trades), in_dollars(each.grain),
            in_dollars(each.change));
  return '\n' + aligned(rows, "lrrrr");
}

/// Figures by their titles, in the order first given, each before and after.
class Comparison {
 public:
  void add(const std::string& title, std::size_t side, std::string figure) {
    const auto [place, is_new] = places_.try_emplace(title, rows_.size());
    if (is_new) rows_.push_back({title, "-", "-"});
    rows_[place->second][1 + side] = std::move(figure);
  }
  const TextRows& rows() const { return rows_; }

 private:
  TextRows rows_{{"", "before", "after"}};
  std::map<std::string, std::size_t> places_;
};

/// The test that is nearest its limit, in each commodity.
void add_limit_use(const AccountStanding& standing, std::size_t side, Comparison& figures) {
  std::map<std::pair<std::string, Code>, std::pair<double, const LimitRow*>> nearest;
  for (const LimitRow& row : standing.limits) {
    if (!row.limit || row.limit->is_zero()) continue;
    const double used =
        static_cast<double>(row.position.abs().units()) / static_cast<double>(in_equivalents(*row.limit).units());
    auto& most = nearest[{row.person, row.commodity}];
    if (most.second == nullptr || used > most.first) most = {used, &row};
  }
  for (const auto& [subject, most] : nearest) {
    const auto& [used, row] = most;
    figures.add(
        fmt::format("{}'s {} limit used", subject.first, subject.second), side,
        fmt::format("{:.1f}%{}", used * 100, row->status == LimitStatus::ok ? "" : fmt::format(" {}", row->status)));
  }
}

std::string standing_lines(const AccountWhatIf& account) {
  Comparison figures;
  const auto for_both = [&](const auto& add) {
    add(account.before, 0);
    add(account.after, 1);
  };
  for_both([&](const AccountStanding& each, std::size_t side) {
    figures.add("value, without grain", side, in_dollars(each.value));
    figures.add("initial margin", side, each.initial ? in_dollars(*each.initial) : "unknown");
    figures.add("maintenance margin", side, each.maintenance ? in_dollars(*each.maintenance) : "unknown");
    figures.add("margin from", side, each.margin_source.empty() ? "-" : each.margin_source);
  });
  for_both([&](const AccountStanding& each, std::size_t side) {
    for (const ContractGreeks& leg : each.greeks)
      figures.add(fmt::format("delta in {}, {}s", leg.contract, leg.unit), side, grouped(leg.delta_bushels));
  });
  for_both([&](const AccountStanding& each, std::size_t side) {
    for (const ContractGreeks& leg : each.greeks) {
      if (leg.gamma_bushels != 0)
        figures.add(fmt::format("gamma in {}, {}s", leg.contract, leg.unit), side, grouped(leg.gamma_bushels));
    }
  });
  for_both([&](const AccountStanding& each, std::size_t side) {
    figures.add("vega, a point of volatility", side, in_dollars(each.vega));
    figures.add("theta, a day", side, in_dollars(each.theta));
  });
  for_both([&](const AccountStanding& each, std::size_t side) {
    for (const CommodityCover& commodity : each.hedges) {
      if (commodity.cover.hedged) figures.add(commodity.name + " hedged", side, percent_text(commodity.cover.hedged));
    }
  });
  for_both([&](const AccountStanding& each, std::size_t side) { add_limit_use(each, side, figures); });
  return aligned(figures.rows(), "lrr");
}

std::string delivered_lines(const AccountWhatIf& account) {
  const auto lots = [](Quantity quantity) {
    return fmt::format("{} {}", quantity.is_positive() ? "long" : "short", grouped(quantity.abs().units()));
  };
  std::string text;
  auto leg = account.deliveries.begin();
  for (const ExpiryOutcome& each : account.expiries) {
    text += fmt::format("  {}  {} {}: {}\n", each.date, lots(each.quantity), each.series, each.outcome);
    const bool delivers = each.outcome == Outcome::exercised || each.outcome == Outcome::assigned;
    for (; delivers && leg != account.deliveries.end() && leg->series == each.series; ++leg)
      text += fmt::format("    gives {} {} at {}\n", lots(leg->quantity), leg->contract, leg->price);
  }
  return text;
}

}  // namespace

std::string what_if_text(const WhatIf& answer) {
  constexpr std::size_t kMostInFull = 3;
  std::string text = question_lines(answer) + change_lines(answer);
  const bool in_full = answer.accounts.size() <= kMostInFull;
  for (const AccountWhatIf& account : answer.accounts) {
    const bool trades = std::ranges::count(answer.trades, account.account, &TrialTrade::account) > 0;
    std::string lines = in_full || trades ? standing_lines(account) : "";
    if (!account.expiries.empty()) lines += (lines.empty() ? "" : "\n") + delivered_lines(account);
    if (!lines.empty()) text += fmt::format("\n{}\n{}", printable(account.account), lines);
  }
  if (!in_full) text += "\nWith --account it also gives the Greeks, margin and limits, before and after.\n";
  if (!answer.notes.empty()) text += fmt::format("\n{}\n", fmt::join(answer.notes, "\n"));
  return text;
}

}  // namespace sheaf
