#include "output/text/hedge_text.hpp"

#include <algorithm>
#include <cmath>

#include "output/text/text_table.hpp"

namespace sheaf {
namespace {

constexpr std::array<std::pair<const char*, Money DayCauses::*>, 7> kCauseTitles{{
    {"prices", &DayCauses::price},
    {"volatility", &DayCauses::volatility},
    {"correlation", &DayCauses::correlation},
    {"time", &DayCauses::time},
    {"new trades", &DayCauses::trades},
    {"fees", &DayCauses::fees},
    {"remainder", &DayCauses::remainder},
}};

std::vector<std::string> cover_cells(std::vector<std::string> names, const Cover& cover) {
  names.insert(names.end(),
               {grouped(cover.bushels), grouped(cover.hedge), grouped(cover.open), percent_text(cover.hedged)});
  return names;
}

std::string own_hedge(const AccountHedge& hedge, bool amid_a_period) {
  TextRows rows{{"", "", "grain", "hedge", "open", "hedged",
                 amid_a_period ? "gain on the grain since the start" : "gain on the grain"}};
  for (const HedgeLine& line : hedge.months) {
    rows.push_back(cover_cells({to_string(line.contract), fmt::format("{}s", line.unit)}, line.cover));
    rows.back().push_back(line.gain.is_zero() ? "" : in_dollars(line.gain));
  }
  return hedge.months.empty() ? "" : "\nHedge, with options at their deltas\n" + aligned(rows, "llrrrrr");
}

std::string own_greeks(const AccountGreeks& greeks) {
  TextRows rows{{"", "", "delta", "a point", "gamma", "a point", "vega", "theta"}};
  for (const ContractGreeks& leg : greeks.contracts) {
    rows.push_back({to_string(leg.contract), fmt::format("{}s", leg.unit), grouped(leg.delta_bushels),
                    in_dollars(leg.delta), grouped(leg.gamma_bushels), in_dollars(leg.gamma), in_dollars(leg.vega),
                    in_dollars(leg.theta)});
  }
  return greeks.contracts.empty() ? ""
                                  : "\nGreeks; a point is a cent, or for meal a dollar\n" + aligned(rows, "llrrrrrr");
}

std::string own_causes(const AccountCauses& causes) {
  TextRows rows{{"", to_string(causes.day.date), "all the days"}};
  for (const auto& [title, cause] : kCauseTitles) {
    if (!(causes.day.*cause).is_zero() || !(causes.period.*cause).is_zero())
      rows.push_back({title, in_dollars(causes.day.*cause), in_dollars(causes.period.*cause)});
    if (cause != &DayCauses::price) continue;
    for (const ContractEffect& effect : causes.prices) {
      rows.push_back({fmt::format("  {}{}", effect.contract, effect.move ? " " + with_sign(*effect.move) : ""),
                      in_dollars(effect.amount)});
    }
  }
  if (rows.size() == 1) return {};
  rows.push_back({"profit", in_dollars(causes.day.change), in_dollars(causes.period.change)});
  return "\nWhy it moved\n" + aligned(rows, "lrr");
}

}  // namespace

std::string percent_text(std::optional<double> fraction) {
  return fraction ? grouped(std::llround(*fraction * 100)) + '%' : std::string();
}

std::string hedge_text(std::span<const AccountHedge> accounts, std::size_t most) {
  using Line = std::pair<const AccountHedge*, const CommodityCover*>;
  std::vector<Line> lines;
  for (const AccountHedge& account : accounts) {
    for (const CommodityCover& commodity : account.commodities) {
      if (commodity.cover.bushels != 0) lines.emplace_back(&account, &commodity);
    }
  }
  if (lines.empty()) return {};
  const auto shown = largest_of(lines, most, [](const Line& line) { return std::abs(line.second->cover.open); });
  TextRows rows{{"account", "commodity", "grain", "hedge", "open", "hedged"}};
  for (const Line* line : shown) {
    const auto& [account, commodity] = *line;
    rows.push_back(
        cover_cells({account->account, commodity_in_words(commodity->name, commodity->unit)}, commodity->cover));
  }
  return "\nHedge, in bushels\n" + aligned(rows, "llrrrr") + and_more(lines.size(), shown.size(), "row", "hedge.csv");
}

std::string causes_text(std::span<const AccountCauses> accounts, std::size_t most) {
  std::vector<AccountCauses> moved;
  std::ranges::copy_if(accounts, std::back_inserter(moved), [](const AccountCauses& each) {
    return !each.day.change.is_zero() || !each.prices.empty() || !each.grain.value_or(Money()).is_zero();
  });
  if (moved.empty()) return {};
  const auto shown = largest_of(moved, most, [](const AccountCauses& each) { return each.day.change.abs(); });
  TextRows rows{{"account"}};
  for (const AccountCauses* each : shown) rows.push_back({each->account});
  const auto add_column = [&](const char* title, auto cell) {
    rows.front().emplace_back(title);
    for (std::size_t i = 0; i < shown.size(); ++i) rows[i + 1].push_back(cell(*shown[i]));
  };
  for (const auto& titled : kCauseTitles) {
    const auto cause = titled.second;
    if (std::ranges::any_of(shown, [&](const AccountCauses* each) { return !(each->day.*cause).is_zero(); }))
      add_column(titled.first, [&](const AccountCauses& each) { return in_dollars(each.day.*cause); });
  }
  add_column("profit", [](const AccountCauses& each) { return in_dollars(each.day.change); });
  if (std::ranges::any_of(shown, [](const AccountCauses* each) { return each->grain.has_value(); }))
    add_column("the grain", [](const AccountCauses& each) { return each.grain ? in_dollars(*each.grain) : ""; });
  return fmt::format("\nWhy it moved on {}\n", moved.front().day.date) +
         aligned(rows, "l" + std::string(rows.front().size() - 1, 'r')) +
         and_more(moved.size(), shown.size(), "account", "attribution.csv");
}

std::string statement_hedge(const Results& results, const std::string& account) {
  const AccountHedge* hedge = results.hedges.find(account);
  const AccountGreeks* greeks = results.greeks.find(account);
  return own_causes(causes_of(results, account)) + (greeks != nullptr ? own_greeks(*greeks) : "") +
         (hedge != nullptr ? own_hedge(*hedge, results.from.has_value()) : "");
}

}  // namespace sheaf
