#include "output/page/account.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace sheaf::page {
namespace {

constexpr std::size_t kBriefRows = 3;

Listing<PositionShown> positions_shown(const View& view, const AccountValuation& valued, std::size_t most) {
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
      return PositionShown{*position, to_thousandth(*position->price),
                           to_eighth(view, position->instrument, *position->price)};
    });
  }
  return shown;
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
  if (valued != nullptr) page.positions = positions_shown(view_, *valued, most);
  if (brief) return page;

  page.cash = {.rest_in = rows.cash.rest_in, .count = rows.cash.count};
  for (const CashLine* cash : rows.cash.rows) {
    page.cash.rows.push_back({cash->date, view_.name(cash->account), cash->kind,
                              view_.results().history.instruments[cash->instrument], cash->amount});
  }
  page.trades = {.rest_in = rows.trades.rest_in, .count = rows.trades.count};
  for (const TradeLine* trade : rows.trades.rows) page.trades.rows.push_back(trade_shown(view_, *trade));
  const Hedges& hedges = view_.results().hedges;
  std::span<const AccountHedge> grain = hedges.accounts;
  if (&rows != &all_) {
    const AccountHedge* own = hedges.find(page.line.totals.account);
    grain = {own, own == nullptr ? 0U : 1U};
  }
  page.stress = stress_shown(view_, valued, grain);
  if (valued == nullptr) return page;

  page.deltas = valued->deltas;
  for (const DayProfit& day : valued->days) page.profits.push_back({day.date, day.total, day.change});
  page.payoffs = valued->payoffs;
  return page;
}

}  // namespace sheaf::page
