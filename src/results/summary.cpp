#include "results/summary.hpp"

#include <algorithm>

#include "results/actions.hpp"

namespace sheaf {
namespace {

Quantity& count_for(ExpirySummary& expiry, Outcome outcome) {
  if (outcome == Outcome::exercised) return expiry.exercised;
  if (outcome == Outcome::abandoned) return expiry.abandoned;
  return outcome == Outcome::cash_settled ? expiry.cash_settled : expiry.expired;
}

Money& total_for(AccountSummary& account, CashKind kind) {
  constexpr std::array kTotals{&AccountSummary::premium, &AccountSummary::settlement, &AccountSummary::variation,
                               &AccountSummary::fee,     &AccountSummary::deposit,    &AccountSummary::opening};
  return account.*kTotals.at(static_cast<std::size_t>(kind));
}

bool has_anything(const AccountSummary& each) {
  return each.open_positions > 0 || !each.premium.is_zero() || !each.settlement.is_zero() || !each.variation.is_zero();
}

}  // namespace

std::vector<ExpirySummary> summarise_expiries(const Results& results) {
  struct Tally {
    ExpirySummary summary;
    std::map<std::pair<AccountId, Contract>, Quantity> delivered;
  };
  std::map<ProductMonth, Tally> tallies;
  for (const OptionExpired& e : results.history.expiries) {
    if (e.quantity.is_positive() && !e.early)
      count_for(tallies[e.series.product_month()].summary, e.outcome) += e.quantity;
  }
  for (const Delivered& e : results.history.deliveries) {
    if (!e.early) tallies[e.series.product_month()].delivered[{e.account, e.contract}] += e.quantity;
  }

  std::vector<ExpirySummary> expiries;
  for (const MonthExpired& expired : results.history.months_expired) {
    const auto tally = tallies.find(expired.month);
    if (tally == tallies.end()) continue;
    const MonthTerms& terms = results.state.house.month(expired.month)->terms;
    ExpirySummary& expiry = expiries.emplace_back(tally->second.summary);
    expiry.date = expired.date;
    expiry.product = expired.month.product;
    expiry.month = expired.month.month;
    expiry.settlement = terms.specification.settlement;
    expiry.leg1 = terms.leg1;
    expiry.leg2 = terms.leg2;
    expiry.leg1_settlement = expired.leg1_settlement.value();
    expiry.leg2_settlement = expired.leg2_settlement.value_or(Price());
    expiry.spread = expiry.leg1_settlement - expiry.leg2_settlement;
    for (const auto& [key, net] : tally->second.delivered) {
      if (!net.is_zero()) expiry.deliveries.push_back({results.account(key.first).name, key.second, net});
    }
    std::ranges::sort(expiry.deliveries, {}, [&](const NetDelivery& each) {
      return std::pair<std::string_view, bool>(each.account, each.contract != terms.leg1);
    });
  }
  return expiries;
}

std::vector<AccountSummary> summarise_accounts(const Results& results) {
  std::vector<AccountSummary> accounts;
  for (const Account& account : results.state.house.accounts.all()) {
    accounts.push_back({.account = account.name,
                        .member = account.member,
                        .balance = account.balance,
                        .premium_due = account.premium_due()});
  }
  for (const CashLine& line : results.history.cash) {
    AccountSummary& account = accounts[index_of(line.account)];
    (line.date < results.period_start() ? account.brought_forward : total_for(account, line.kind)) += line.amount;
  }
  for (const Holders* holders : results.state.house.positions.all()) {
    for (const Holding& holding : holders->holdings())
      accounts[index_of(holding.account)].open_positions += holding.quantity.is_zero() ? 0 : 1;
  }
  return accounts;
}

Summary summarise(const Results& results) {
  Summary summary{.book = results.facts.book,
                  .first_day = results.first_day,
                  .last_day = results.last_day(),
                  .intraday = results.is_intraday(),
                  .expiries = summarise_expiries(results),
                  .warnings = results.warnings(),
                  .files = results.facts.files,
                  .rows_left_out = results.facts.rows_left_out,
                  .worth = summarise_worth(results),
                  .previews = results.valuation.previews};
  const std::vector<AccountSummary> accounts = summarise_accounts(results);
  for (const AccountId id : results.state.house.accounts.by_name()) {
    const AccountSummary& account = accounts[index_of(id)];
    if (!is_house(id) || (id == kMarket && has_anything(account))) summary.accounts.push_back(account);
  }
  for (const Refused& refused : results.history.refusals) summary.refusals.push_back(refused.problem);
  const Market& market = results.state.market;
  summary.market = {market.orders.next_id() - 1, market.last_match, std::ssize(market.orders.all())};
  summary.limit_excesses = results.limits.excesses;
  summary.margin = margin_lines(results);
  summary.incomplete = gaps_of(results.state);
  for (const Delivered& e : results.history.deliveries) {
    if (e.early && !is_house(e.account))
      summary.exercised_early.push_back(
          {e.date, results.account(e.account).name, e.series, e.outcome, e.contract, e.quantity});
  }
  summary.from = results.from;
  const auto is_earlier = [&](const auto& happened) { return happened.date < results.period_start(); };
  std::erase_if(summary.expiries, is_earlier);
  std::erase_if(summary.exercised_early, is_earlier);
  summary.actions = actions_due(results);
  summary.hedges = results.hedges.accounts;
  summary.causes = summarise_causes(results);
  summary.greeks = results.greeks.accounts;
  return summary;
}

}  // namespace sheaf
