#include "results/reconcile/reconcile.hpp"

#include <algorithm>
#include <set>

#include "base/account_likeness.hpp"
#include "results/reconcile/causes.hpp"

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

void compare_day(Date date, const BrokerStatement& statement, const AccountHistories& histories,
                 Reconciliation& found) {
  const auto accounts =
      std::ranges::subrange(statement.accounts.lower_bound({date, ""}), statement.accounts.lower_bound({date + 1, ""}));
  const std::size_t earlier = found.positions.size();
  for (const auto& [key, stated] : accounts) {
    if (statement.lists_positions) compare_positions(date, key.second, stated, histories.of(key.second), found);
  }
  const std::span<PositionDifference> positions = std::span(found.positions).subspan(earlier);
  explain_positions(positions, histories);

  for (const auto& [key, stated] : accounts) {
    if (!stated.balance) continue;
    ++found.balances_compared;
    const AccountHistory& history = histories.of(key.second);
    if (history.balance == stated.balance) continue;
    found.cash.push_back({date, key.second, {}, history.balance, *stated.balance, *stated.balance - history.balance});
    explain_cash(found.cash.back(), std::ranges::equal_range(positions, key.second, {}, &PositionDifference::account),
                 history);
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
  }
}

void list_what_is_not_stated(const BrokerStatement& statement, const Accounts& accounts, Reconciliation& found) {
  std::map<std::string, bool> has_balance;
  for (const auto& [key, stated] : statement.accounts) has_balance[key.second] |= stated.balance.has_value();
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

  Reconciliation found{.files = results.facts.files, .warnings = results.warnings()};
  found.files.insert(found.files.end(), statement.files.begin(), statement.files.end());
  found.warnings.insert(found.warnings.end(), statement.warnings.begin(), statement.warnings.end());
  AccountHistories histories(results);
  for (const Date day : days) {
    histories.advance_through(day);
    compare_day(day, statement, histories, found);
  }
  const Accounts& accounts = results.state.house.accounts;
  explain_strangers(found.positions, accounts);
  explain_strangers(found.cash, accounts);
  list_what_is_not_stated(statement, accounts, found);
  found.agrees = found.positions.empty() && found.cash.empty();
  return found;
}

}  // namespace sheaf
