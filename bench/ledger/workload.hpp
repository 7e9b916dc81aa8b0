// A busy made-up market: 500 accounts in 210 series of the five products.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "ledger/ledger.hpp"

namespace sheaf::bench {

struct Request {
  Command command;
  std::string key;  ///< as a server makes them: one of 100 clients, and that client's own count
};

class LedgerWorkload {
 public:
  /// Opens the market.
  explicit LedgerWorkload(Ledger& ledger) {
    const Date eve = Date::from(2024, 6, 3).value();
    ledger.apply(AdvanceClock{Time(eve)}, {});
    for (const char* future : {"ZW", "ZC", "KE", "MWE"})
      ledger.apply(Settlement{eve, {Code(future), kMonth}, Quote::of(kPoint * 600)}, {});
    ledger.apply(AdvanceClock{Time(eve + 1, TimeOfDay::at(9, 0))}, {});
    ledger.commit();
    for (const Product& product : ledger.state().rules.products()) products_.push_back(product.id);
  }

  /// Seven in ten are orders, many of which trade; the rest cancel the oldest that still works.
  Request next(const State& state) {
    std::string key = fmt::format("client{}/{:09}", count_ % 100, count_ / 100);
    ++count_;
    while (!placed_.empty() && !works(state, placed_.front())) placed_.pop_front();
    if (placed_.size() >= kDeepEnough && random_.below(10) < 3) return {placed_.front(), std::move(key)};
    const auto side = static_cast<Side>(random_.below(2));
    const Instrument series{products_[random_.below(std::ssize(products_))],
                            {kMonth},
                            random_.below(2) == 0 ? Right::call : Right::put,
                            Strike(5 * kMillion * random_.between(-10, 10))};
    NewOrder order{fmt::format("ACCOUNT{}", random_.below(500)),
                   std::to_string(count_),
                   series,
                   side,
                   Quantity(random_.between(1, 20)),
                   Quote::of(kEighth * (80 + (side == Side::buy ? -1 : 1) * random_.between(-2, 4)))};
    placed_.push_back({order.account, order.client_id});
    return {std::move(order), std::move(key)};
  }

 private:
  static constexpr Month kMonth{2024, 12};
  static constexpr std::size_t kDeepEnough = 2000;

  static bool works(const State& state, const CancelOrder& order) {
    const auto account = state.house.accounts.find(order.account);
    return account && state.market.orders.find(*account, order.client_id);
  }

  Random random_{1};
  std::vector<Code> products_;
  std::deque<CancelOrder> placed_;
  std::int64_t count_ = 0;
};

}  // namespace sheaf::bench
