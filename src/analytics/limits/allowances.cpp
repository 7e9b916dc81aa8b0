#include "analytics/limits/allowances.hpp"

#include <utility>

#include "analytics/limits/order_limits.hpp"
#include "analytics/limits/persons.hpp"

namespace sheaf {

Checked<> Allowances::check(const LimitInputs& book, Date trade_date, const std::string& account,
                            const PendingLots& order, const WorkingLots& working, std::span<const AccountId> changed) {
  if (trade_date != date_) forget();
  date_ = trade_date;
  if (!totals_.empty()) {
    traded_.insert(changed.begin(), changed.end());
    for (const AccountId id : std::exchange(traded_, {})) count_again(book, id, working);
  }

  const auto known = book.house.accounts.find(account);
  const Numbers persons = known ? persons_over(book, *known) : number_persons_over(book, account);
  std::set<std::string_view> uncounted;
  for (const std::uint32_t person : persons) {
    if (room_[person] < order.lots.abs() && !totals_.contains(person)) uncounted.insert(names_[person]);
  }
  std::map<std::uint32_t, AccountId> only_account;
  for (const Person& person : Persons(book.declarations, book.house.accounts, date_).named(uncounted)) {
    const std::uint32_t number = numbers_.at(person.name);
    if (person.accounts.size() == 1) only_account[number] = person.accounts.front();
    if (person.accounts.size() <= 1) continue;
    for (const AccountId id : person.accounts) totals_[number].add(count_of(book, id, working));
  }

  LimitDeltas deltas(book.rules, book.house, book.rules.calendar().previous_business_day(date_));
  for (const std::uint32_t person : persons) {
    if (room_[person] >= order.lots.abs()) {
      room_[person] -= order.lots.abs();
      continue;
    }
    const auto total = totals_.find(person);
    const auto only = only_account.find(person);
    const bool has_total = total != totals_.end();
    const bool has_one = only != only_account.end();
    const LotCount own = has_one ? LotCount(book, date_, only->second, working) : LotCount();
    const auto room = check_order(
        book, date_, {names_[person], has_total ? total->second : own, has_total || (has_one && only->second != known)},
        order, deltas);
    if (!room) return std::unexpected(room.error());
    room_[person] = *room;
  }
  return {};
}

void Allowances::charge(const LimitInputs& book, AccountId account, Quantity lots) {
  for (const std::uint32_t person : persons_over(book, account)) room_[person] -= lots;
  if (!totals_.empty()) traded_.insert(account);
}

Allowances::Numbers Allowances::number_persons_over(const LimitInputs& book, const std::string& account) {
  Numbers persons;
  for (const std::string_view name : Persons(book.declarations, book.house.accounts, date_).names_over(account)) {
    const auto [known, is_new] = numbers_.emplace(name, static_cast<std::uint32_t>(names_.size()));
    if (is_new) {
      names_.emplace_back(name);
      room_.emplace_back();
    }
    persons.push_back(known->second);
  }
  return persons;
}

const Allowances::Numbers& Allowances::persons_over(const LimitInputs& book, AccountId account) {
  persons_over_.resize(std::max(persons_over_.size(), index_of(account) + 1));
  Numbers& persons = persons_over_[index_of(account)];
  if (persons.empty()) persons = number_persons_over(book, book.house.accounts[account].name);
  return persons;
}

void Allowances::count_again(const LimitInputs& book, AccountId account, const WorkingLots& working) {
  // An account that was opened after its owner was counted has no count to take away.
  const auto before = counts_.extract(account);
  for (const std::uint32_t person : persons_over(book, account)) {
    const auto total = totals_.find(person);
    if (total == totals_.end()) continue;
    if (before) total->second.take_away(before.mapped());
    total->second.add(count_of(book, account, working));
  }
}

const LotCount& Allowances::count_of(const LimitInputs& book, AccountId account, const WorkingLots& working) {
  return counts_.try_emplace(account, book, date_, account, working).first->second;
}

}  // namespace sheaf
