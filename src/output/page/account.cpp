#include "output/page/account.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace sheaf::page {
namespace {

constexpr std::size_t kBriefRows = 3;

Listing<PositionShown> positions_shown(const AccountValuation& valued, std::size_t most) {
  std::vector<const PositionValue*> positions;
  positions.reserve(valued.positions.size());
  for (const PositionValue& position : valued.positions) positions.push_back(&position);
  if (positions.size() > most) {
    std::ranges::partial_sort(positions, positions.begin() + static_cast<std::ptrdiff_t>(most), std::greater(),
                              [](const PositionValue* each) { return std::pair(each->quantity.abs(), each); });
  }
  Listing<PositionShown> shown{"values.csv", most};
  for (const PositionValue* position : positions) {
    shown.add([&] {
      if (!position->price) return PositionShown{*position};
      return PositionShown{*position, to_thousandth(*position->price), to_eighth(*position->price)};
    });
  }
  return shown;
}

std::string move_of(const Rulebook& rules, const Scenario& scenario) {
  if (!scenario.leg1.empty()) {
    return fmt::format("{}{} {}{}", rules.future(scenario.leg1)->name,
                       scenario.through ? fmt::format(" through {}", *scenario.through) : "",
                       scenario.move1.is_positive() ? "+" : "", scenario.move1);
  }
  return scenario.kind == StressKind::volatility ? fmt::format("{:+}%", scenario.volatility_percent)
                                                 : fmt::format("{:+}", scenario.correlation);
}

void add_stress(const View& view, const AccountValuation& valued, AccountPage& page) {
  const auto& scenarios = view.results().valuation.scenarios;
  for (std::size_t i = 0; i < valued.stress.size(); ++i) {
    const Scenario& scenario = scenarios[i];
    const StressResult& result = valued.stress[i];
    page.unmodelled = std::max(page.unmodelled, result.unmodelled);
    if (scenario.leg2.empty()) {
      if (scenario.leg1.empty() || !result.change.is_zero())
        page.shocks.push_back({scenario.kind, move_of(view.rules(), scenario), result.change});
      continue;
    }
    const std::string& leg1 = view.rules().future(scenario.leg1)->name;
    const std::string& leg2 = view.rules().future(scenario.leg2)->name;
    if (page.stress.empty() || page.stress.back().leg1 != leg1 || page.stress.back().leg2 != leg2)
      page.stress.push_back({leg1, leg2});
    StressMap& map = page.stress.back();
    if (map.moves.empty() || map.moves.back() != scenario.move1) map.moves.push_back(scenario.move1);
    map.changes.push_back(result.change);
  }
  if (std::ranges::all_of(page.shocks, &Money::is_zero, &Shock::change)) page.shocks.clear();
  std::erase_if(page.stress, [](const StressMap& map) { return std::ranges::all_of(map.changes, &Money::is_zero); });
}

}  // namespace

AccountPages::AccountPages(const View& view)
    : view_(view),
      all_{view.listing<const CashLine*>("cash.csv"), view.listing<const TradeLine*>("statements/")},
      by_account_(view.house().accounts.all().size(), all_) {
  const Results& results = view.results();
  for (const CashLine& line : std::views::reverse(results.history.cash)) {
    if (!view.owns(line.account)) continue;
    for (Rows* rows : {&all_, &by_account_[index_of(line.account)]}) rows->cash.add([&] { return &line; });
  }
  for (const TradeLine& line : std::views::reverse(results.history.trades)) {
    if (!view.owns(line.account)) continue;
    for (Rows* rows : {&all_, &by_account_[index_of(line.account)]}) rows->trades.add([&] { return &line; });
  }

  for (const LimitRow& row : results.limits.latest) {
    if (!view.sees_person(row.person)) continue;
    all_.limits.push_back(&row);
    for (const AccountId id : view.accounts_of(row.person)) by_account_[index_of(id)].limits.push_back(&row);
  }
}

AccountPage AccountPages::of(AccountId account, bool brief) const {
  return page(account_line(view_, account), view_.results().valuation.find(view_.name(account)),
              by_account_[index_of(account)], brief);
}

AccountPage AccountPages::of_all() const {
  return page(total_line(view_), &view_.results().valuation.total, all_, false);
}

AccountPage AccountPages::page(AccountLine line, const AccountValuation* valued, const Rows& rows, bool brief) const {
  const std::size_t most = brief ? kBriefRows : rows.cash.most;
  AccountPage page{.line = std::move(line), .brief = brief, .limits = limit_uses(view_, rows.limits, most)};
  if (valued != nullptr) page.positions = positions_shown(*valued, most);
  if (brief) return page;

  page.cash = {.rest_in = rows.cash.rest_in, .count = rows.cash.count};
  for (const CashLine* cash : rows.cash.rows) {
    page.cash.rows.push_back({cash->date, view_.name(cash->account), cash->kind,
                              view_.results().history.instruments[cash->instrument], cash->amount});
  }
  page.trades = {.rest_in = rows.trades.rest_in, .count = rows.trades.count};
  for (const TradeLine* trade : rows.trades.rows) page.trades.rows.push_back(trade_shown(view_, *trade));
  if (valued == nullptr) return page;

  page.deltas = valued->deltas;
  for (const DayProfit& day : valued->days) page.profits.push_back({day.date, day.total, day.change});
  page.payoffs = valued->payoffs;
  add_stress(view_, *valued, page);
  return page;
}

}  // namespace sheaf::page
