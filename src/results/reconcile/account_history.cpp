#include "results/reconcile/account_history.hpp"

namespace sheaf {

AccountHistories::AccountHistories(const Results& results)
    : results_(results), accounts_(results.state.house.accounts.all().size() + 1, AccountHistory{&results}) {}

void AccountHistories::advance_through(Date day) {
  const History& history = results_.history;
  const auto for_each_new = [&](const auto& lines, const auto& take) {
    for (const auto& line : lines) {
      if (line.date > through_ && line.date <= day) take(line, accounts_[index_of(line.account)]);
    }
  };
  for_each_new(history.trades, [&](const TradeLine& trade, AccountHistory& account) {
    (trade.carried_in ? account.carried_in : account.trades).push_back(&trade);
    account.positions[account.instrument(trade)] += trade.quantity;
    accounts_[index_of(kMarket)].positions[account.instrument(trade)] -= trade.quantity;
  });
  for_each_new(history.cash, [](const CashLine& line, AccountHistory& account) {
    account.cash.push_back(&line);
    account.balance += line.amount;
  });
  for_each_new(history.expiries, [](const OptionExpired& expired, AccountHistory& account) {
    account.expiries.push_back(&expired);
    account.positions[expired.series] -= expired.quantity;
  });
  for_each_new(history.deliveries, [](const Delivered& delivered, AccountHistory& account) {
    account.deliveries.push_back(&delivered);
    account.positions[Instrument::of(delivered.contract)] += delivered.quantity;
  });
  for_each_new(history.futures_closed, [](const FutureClosed& closed, AccountHistory& account) {
    account.positions.erase(Instrument::of(closed.contract));
  });
  through_ = day;
}

const AccountHistory& AccountHistories::of(const std::string& name) const {
  const auto id = results_.state.house.accounts.find(name);
  return id ? accounts_[index_of(*id)] : accounts_.back();
}

}  // namespace sheaf
