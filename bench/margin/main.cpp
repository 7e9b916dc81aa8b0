// Times the margin of an account of 100 positions, with their arrays in hand. docs/contributors/methods.md gives the
// method.
#include <algorithm>
#include <chrono>
#include <cstdio>

#include "analytics/margin/calculator.hpp"
#include "base/random.hpp"

namespace {

using namespace sheaf;

constexpr int kCommodities = 6;
constexpr int kMonths = 5;

Month delivery_month(int number) { return Month(2025, 3) + 2 * number; }

/// Six commodities of five months, with a calendar spread for each pair of months and a credit for each pair of
/// commodities. Each month has a future and ten options, of which two are on a spread and split into legs.
std::vector<const ContractRisk*> make_contracts(RiskTable& table, Random& random) {
  std::vector<const ContractRisk*> futures;
  for (int commodity = 0; commodity < kCommodities; ++commodity) {
    CombinedCommodity terms{.code = std::to_string(commodity),
                            .delivery = {{delivery_month(0), kFixedOne * 50, kFixedOne * 200}},
                            .short_option_minimum = kFixedOne * 20};
    for (int near = 0; near < kMonths; ++near) {
      for (int far = near + 1; far < kMonths; ++far) {
        terms.calendar.push_back({kFixedOne * 100,
                                  {{{delivery_month(near), delivery_month(near)}},
                                   {{delivery_month(far), delivery_month(far)}, kFixedOne, false}}});
      }
    }
    const std::uint32_t index = table.add(terms);
    const Fixed half(kMillion / 2);
    for (int other = 0; other < commodity; ++other) {
      table.add(CommoditySpread{.legs = {{terms.code, {}, kFixedOne, true, true, half},
                                         {std::to_string(other), {}, kFixedOne, false, true, half}}});
    }
    for (int month = 0; month < kMonths; ++month) {
      const auto range = static_cast<double>(random.between(800, 2000));
      futures.push_back(&table.add(ContractRisk{.losses = future_array(range),
                                                .delta = 1,
                                                .commodity = index,
                                                .month = delivery_month(month),
                                                .price_scan = range}));
    }
  }
  const std::uint32_t spreads = table.add(CombinedCommodity{"spreads"});
  std::vector<const ContractRisk*> all = futures;
  for (std::size_t i = 0; i < 10 * futures.size(); ++i) {
    ContractRisk option = *futures[i / 10];
    option.right = i % 2 == 0 ? Right::call : Right::put;
    option.delta = static_cast<double>(random.between(5, 95)) / (i % 2 == 0 ? 100 : -100);
    option.value = 1000;
    for (double& loss : option.losses) loss = loss * option.delta + static_cast<double>(random.between(-99, 99));
    if (i % 10 < 2) {
      option.commodity = spreads;
      const std::array<RiskLeg, 2> legs{{{futures[i / 10], 1}, {futures[(i / 10 + kMonths) % futures.size()], -1}}};
      split_into_legs(option, option.delta, futures[i / 10]->losses, legs);
    }
    all.push_back(&table.add(option));
  }
  return all;
}

}  // namespace

int main() try {
  constexpr double kTargetMicroseconds = 20;
  Random random(15);
  RiskTable table;
  const std::vector<const ContractRisk*> contracts = make_contracts(table, random);
  // Many different accounts, so that no branch can be learned.
  std::vector<std::vector<RiskPosition>> accounts(2000);
  for (std::vector<RiskPosition>& account : accounts) {
    for (std::size_t i = 0; account.size() < 100; ++i) {
      if (random.below(static_cast<std::int64_t>(contracts.size() - i)) >= 100 - std::ssize(account)) continue;
      account.push_back({contracts[i], static_cast<double>(random.between(1, 20) * (2 * random.below(2) - 1))});
    }
  }

  MarginCalculator calculator(table);
  std::vector<double> microseconds;
  Money sum;
  for (int round = 0; round < 15; ++round) {
    const auto start = std::chrono::steady_clock::now();
    for (const auto& account : accounts) sum += calculator.calculate(account, AccountClass::speculator).initial;
    const std::chrono::duration<double, std::micro> taken = std::chrono::steady_clock::now() - start;
    microseconds.push_back(taken.count() / static_cast<double>(accounts.size()));
  }
  require(sum.is_positive(), "the accounts need margin");
  std::ranges::sort(microseconds);
  const double median = microseconds[microseconds.size() / 2];
  fmt::print("an account of 100 positions, arrays in hand\t{:.1f} µs\tunder 20 µs\t{}\n", median,
             median < kTargetMicroseconds ? "met" : "MISSED");
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
