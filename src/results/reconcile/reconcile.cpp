#include "results/reconcile/reconcile.hpp"

#include <algorithm>
#include <deque>
#include <iterator>
#include <set>

#include "base/account_likeness.hpp"
#include "results/gaps.hpp"
#include "results/reconcile/account_day.hpp"
#include "results/reconcile/causes.hpp"
#include "results/reconcile/findings.hpp"

namespace sheaf {
namespace {

void compare_positions(Date date, const std::string& name, const StatedAccount& stated, const AccountHistory& history,
                       Reconciliation& found) {
  std::map<Instrument, std::pair<Quantity, Quantity>> both;
  for (const auto& [instrument, lots] : history.positions) both[instrument].first = lots;
  for (const auto& [instrument, lots] : stated.positions) both[instrument].second = lots;
  for (const auto& [instrument, lots] : both) {
    const auto [book, statement] = lots;
    if (!book.is_zero() || !statement.is_zero()) ++found.positions_compared;
    if (book != statement) found.positions.push_back({date, name, instrument, book, statement, statement - book});
  }
}

/// What the comparison carries from one day to the next.
struct StatementWalk {
  const BrokerStatement& statement;
  AccountHistories histories;
  std::set<std::string> other_markets;  ///< of the book's files
  std::map<std::string, std::vector<Suspect>> lasting;
  std::set<Instrument> unsettled;
  std::map<std::string, std::string> incomplete;  ///< why, by account
};

void warn_of_unsettled(const AccountDay& account, Date date, const PriceEvidence& prices, StatementWalk& walk,
                       Reconciliation& found) {
  for (const Instrument& series : account.unsettled_options()) {
    if (!walk.unsettled.insert(series).second) continue;
    found.warnings.push_back(
        {{},
         {.reason = fmt::format("the book has no settlement of {} for {}, so it is valued at {}", series, date,
                                prices.stated.contains(series) ? "the statement's price" : "Sheaf's own mark"),
          .mend = "add the Exchange's option settlements"}});
  }
}

void compare_day(Date date, StatementWalk& walk, Reconciliation& found) {
  const BrokerStatement& statement = walk.statement;
  const AccountHistories& histories = walk.histories;
  const auto accounts =
      std::ranges::subrange(statement.accounts.lower_bound({date, ""}), statement.accounts.lower_bound({date + 1, ""}));
  const std::size_t earlier = found.positions.size();
  PriceEvidence prices;
  for (const auto& [key, stated] : accounts) {
    if (statement.lists_positions && !stated.omits_positions)
      compare_positions(date, key.second, stated, histories.of(key.second), found);
    prices.stated.insert(stated.settlements.begin(), stated.settlements.end());
  }
  const std::span<PositionDifference> positions = std::span(found.positions).subspan(earlier);
  explain_positions(positions, histories);

  std::deque<AccountDay> days;
  for (const auto& [key, stated] : accounts)
    days.emplace_back(date, key.second, stated, histories.of(key.second), prices.stated).testify(prices);
  const std::set<StatedPrice> none_listed;
  auto day = days.begin();
  for (const auto& [key, stated] : accounts) {
    found.balances_compared += std::ssize(stated.figures);
    const auto listed = statement.trade_prices.find(key.second);
    Circumstances known{prices,
                        std::ranges::equal_range(positions, key.second, {}, &PositionDifference::account),
                        listed == statement.trade_prices.end() ? none_listed : listed->second,
                        stated.other_markets,
                        walk.incomplete[key.second],
                        walk.lasting[key.second]};
    known.other_markets.insert(walk.other_markets.begin(), walk.other_markets.end());
    warn_of_unsettled(*day, date, prices, walk, found);
    std::ranges::move(day++->differences(known), std::back_inserter(found.cash));
  }
}

/// A name that the book does not have explains every difference under it.
template <class Amount>
void explain_strangers(std::vector<Difference<Amount>>& differences, const Accounts& accounts) {
  for (Difference<Amount>& difference : differences) {
    if (accounts.find(difference.account)) continue;
    difference.cause = Cause::wrong_account;
    const auto like = std::ranges::find(accounts.all(), account_likeness(difference.account),
                                        [](const Account& account) { return account_likeness(account.name); });
    difference.explanation =
        "the book has no account of this name" + (like == accounts.all().end() ? "" : ", but has " + like->name);
    if constexpr (std::is_same_v<Amount, Money>)
      difference.causes = {{difference.cause, {}, difference.difference, {}, difference.explanation}};
    difference.or_else.clear();
  }
}

void list_what_is_not_stated(const BrokerStatement& statement, const Accounts& accounts, Reconciliation& found) {
  std::map<std::string, bool> has_balance;
  for (const auto& [key, stated] : statement.accounts) has_balance[key.second] |= !stated.figures.empty();
  for (const auto& [name, stated] : has_balance) {
    if (!stated) found.balances_not_stated.push_back(name);
  }
  for (const AccountId id : accounts.by_name()) {
    if (!is_house(id) && !has_balance.contains(accounts[id].name))
      found.accounts_not_stated.push_back(accounts[id].name);
  }
}

}  // namespace

Reconciliation reconcile(const Results& results, const BrokerStatement& statement) {
  std::set<Date> days;
  for (const auto& [key, stated] : statement.accounts) days.insert(key.first);
  const Date needed = results.state.rules.calendar().on_or_before(*days.rbegin());
  if (needed >= results.state.open_day()) {
    throw BadInput({statement.files.empty() ? "the statement" : statement.files.front().name},
                   fmt::format("is of {}, a day that has not been closed yet", *days.rbegin()),
                   "run the book through that day first");
  }

  Reconciliation found{.files = results.facts.files, .warnings = results.warnings()};
  found.files.insert(found.files.end(), statement.files.begin(), statement.files.end());
  found.warnings.insert(found.warnings.end(), statement.warnings.begin(), statement.warnings.end());
  StatementWalk walk{statement, AccountHistories(results), other_markets_in(results.facts.files)};
  for (const AccountGap& gap : gaps_of(results.state)) walk.incomplete.try_emplace(gap.account, gap.reason);
  for (const Date day : days) {
    walk.histories.advance_through(day);
    compare_day(day, walk, found);
  }
  const Accounts& accounts = results.state.house.accounts;
  explain_strangers(found.positions, accounts);
  explain_strangers(found.cash, accounts);
  list_what_is_not_stated(statement, accounts, found);
  found.margin = compare_margin(results, statement);
  found.agrees =
      found.positions.empty() && found.cash.empty() && std::ranges::none_of(found.margin, &MarginComparison::differs);
  return found;
}

}  // namespace sheaf
