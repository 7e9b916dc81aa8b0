#include "clearing/positions.hpp"

#include <algorithm>

#include "base/problem.hpp"

namespace sheaf {

Quantity Holders::quantity(AccountId account) const {
  const auto row = rows_.find(account);
  return row == rows_.end() ? Quantity() : holdings_[row->second].quantity;
}

Quantity Holders::open_interest() const {
  Quantity longs;
  for (const Holding& holding : holdings_) longs += std::max(holding.quantity, Quantity());
  return longs;
}

Holding& Holders::open(AccountId account) {
  rows_.emplace(account, static_cast<std::uint32_t>(holdings_.size()));
  return holdings_.emplace_back(Holding{account});
}

void Holders::reindex() {
  rows_.clear();
  for (std::uint32_t row = 0; row < holdings_.size(); ++row) rows_.emplace(holdings_[row].account, row);
}

const Holders* Positions::find(const Instrument& instrument) const {
  const auto row = rows_.find(instrument);
  return row == rows_.end() ? nullptr : &holders_[row->second];
}

Quantity Positions::quantity(AccountId account, const Instrument& instrument) const {
  const Holders* holders = find(instrument);
  return holders == nullptr ? Quantity() : holders->quantity(account);
}

template <class Test>
std::vector<const Holders*> Positions::sorted_where(Test test) const {
  std::vector<const Holders*> chosen;
  for (const Holders& holders : holders_) {
    if (test(holders)) chosen.push_back(&holders);
  }
  std::ranges::sort(chosen, {}, &Holders::instrument);
  return chosen;
}

std::vector<const Holders*> Positions::all() const {
  return sorted_where([](const Holders& /*any*/) { return true; });
}

std::vector<const Holders*> Positions::held_by(std::span<const AccountId> accounts) const {
  return sorted_where([&](const Holders& holders) {
    return std::ranges::any_of(accounts, [&](AccountId id) { return !holders.quantity(id).is_zero(); });
  });
}

std::vector<const Holders*> Positions::futures() const {
  return sorted_where([](const Holders& holders) { return holders.instrument().is_future(); });
}

std::vector<const Holders*> Positions::in_month(const ProductMonth& month) const {
  return sorted_where([&](const Holders& holders) { return holders.instrument().product_month() == month; });
}

Holders& Positions::look_up(const Instrument& instrument) {
  const auto [row, is_new] = rows_.try_emplace(instrument, static_cast<std::uint32_t>(holders_.size()));
  latest_ = row->second;
  return is_new ? holders_.emplace_back(instrument) : holders_[latest_];
}

void Positions::remove(const Instrument& instrument) {
  const auto found = rows_.find(instrument);
  if (found == rows_.end()) return;
  const std::uint32_t row = found->second;
  require(std::ranges::all_of(holders_[row].holdings(), &Quantity::is_zero, &Holding::quantity),
          "all are flat at the end");
  rows_.erase(found);
  if (row + 1 != holders_.size()) {
    holders_[row] = std::move(holders_.back());
    rows_[holders_[row].instrument()] = row;
  }
  holders_.pop_back();
}

void Positions::reindex() {
  rows_.clear();
  for (std::uint32_t row = 0; row < holders_.size(); ++row) rows_.emplace(holders_[row].instrument(), row);
}

}  // namespace sheaf
