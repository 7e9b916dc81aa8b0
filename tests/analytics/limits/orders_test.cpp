// An order that would breach a limit if it filled is refused.
#include "analytics/limits/limit_books.hpp"
#include "base/random.hpp"
#include "engine/exchange.hpp"

namespace sheaf::test {
namespace {

/// 2024-05-02 at 10:00. The series had a delta of a half at the last close, and has another today.
class LimitedMarket {
 public:
  explicit LimitedMarket(const char* series = "kc-wheat 2024-07 C 50") : series_(instrument(series)) {
    tell(AdvanceClock{moment("2024-05-01T12:00:00")});
    for (const auto& [name, price] :
         {std::pair{"ZWN2024", "650"}, {"ZCN2024", "600"}, {"KEN2024", "700"}, {"MWEN2024", "750"}})
      tell(Settlement{day("2024-05-01"), contract(name), quote(price)});
    tell(OptionSettlement{day("2024-05-01"), series_, quote("5"), kMillion / 2});
    tell(AdvanceClock{moment("2024-05-02T10:00:00")});
    tell(OptionSettlement{today_, series_, quote("5"), kMillion});
  }

  /// The refusal, or nothing.
  std::string send(const Command& command) {
    Events events;
    const auto result = exchange_.apply(command, {}, events);
    return result ? "" : to_string(result.error());
  }
  void tell(const Command& command) { EXPECT_EQ(send(command), ""); }

  NewOrder order(const std::string& account, std::int64_t lots, const char* price = nullptr) {
    NewOrder order;
    order.account = account;
    order.client_id = std::to_string(++orders_);
    order.side = lots > 0 ? Side::buy : Side::sell;
    order.quantity = Quantity(std::abs(lots));
    order.series = series_;
    order.price = quote(price != nullptr ? price : lots > 0 ? "4" : "6");
    return order;
  }
  Trade future(const std::string& account, std::int64_t lots, const char* name = "KEN2024") const {
    return {.date = today_,
            .side = lots > 0 ? Side::buy : Side::sell,
            .account = account,
            .instrument = instrument(name),
            .quantity = Quantity(std::abs(lots)),
            .price = quote("700")};
  }
  template <class Change>
  Change about(const NewOrder& order) const {
    Change change;
    change.account = order.account;
    change.client_id = order.client_id;
    return change;
  }

  /// The next order is counted in full, as after a restart.
  void forget_allowances() {
    State state = std::move(exchange_).take_state();
    state.allowances.forget();
    exchange_ = Exchange(std::move(state), 0);
  }

 private:
  Exchange exchange_{Rulebook(), 0};
  Instrument series_;
  Date today_ = day("2024-05-02");
  int orders_ = 0;
};

TEST(OrderLimits, EachChapterRefusesOneLotOverUnderItsOwnRule) {
  const std::tuple<const char*, std::int64_t, const char*> cases[] = {{"wheat-corn 2024-07 C 50", 38'600, "10N01.F"},
                                                                      {"mgex-cbot 2024-07 C 100", 24'000, "14E01.F"},
                                                                      {"kc-cbot 2024-07 P 50", 24'000, "14F101.F"},
                                                                      {"kc-wheat 2024-07 C 50", 24'000, "14G01.F"},
                                                                      {"mgex-kc 2024-07 P 50", 24'000, "14K01.F"}};
  for (const auto& [series, most, rule] : cases) {
    LimitedMarket market(series);
    for (const int side : {1, -1}) {
      EXPECT_THAT(market.send(market.order("A", side * (most + 1))), Says(rule)) << series;
      market.tell(market.order("A", side * most));
    }
  }
}

TEST(OrderLimits, WorkingOrdersCountAndDoNotOffset) {
  LimitedMarket market;
  market.tell(market.future("A", 11'000));
  const NewOrder first = market.order("A", 1500);
  market.tell(first);
  market.tell(market.order("A", -5000));
  market.tell(market.order("A", 500));
  EXPECT_THAT(market.send(market.order("A", 1)),
              Says("A would be long 12000.5 futures-equivalents of KEN2024, above the single-month limit of 12000"));
  market.tell(market.about<CancelOrder>(first));
  market.tell(market.order("A", 1500));
  market.tell(market.order("B", -2000, "4"));
  EXPECT_THAT(market.send(market.order("A", 1)), Says("12000.5"));
}

TEST(OrderLimits, AReplacementCountsOnlyWhatItAdds) {
  LimitedMarket market;
  const NewOrder order = market.order("A", 23'000);
  market.tell(order);
  auto change = market.about<ReplaceOrder>(order);
  change.quantity = Quantity(24'001);
  EXPECT_THAT(market.send(change), Says("14G01.F"));
  change.quantity = Quantity(24'000);
  market.tell(change);
  market.tell(market.future("A", 5000));
  change.quantity = Quantity(23'999);
  market.tell(change);
}

TEST(OrderLimits, TheSecondLegAndAllMonthsAreTested) {
  LimitedMarket market;
  market.tell(market.future("A", -19'000, "ZWZ2024"));
  EXPECT_THAT(market.send(market.order("A", 601)),
              Says("short 19300.5 futures-equivalents of ZW, above the all-months limit"));
  market.tell(market.order("A", 600));
}

TEST(OrderLimits, AnOrderThatReducesAnExcessIsTaken) {
  LimitedMarket market;
  market.tell(market.future("A", 13'000));
  EXPECT_THAT(market.send(market.order("A", 1)), Says("14G01.F"));
  market.tell(market.order("A", -1));
}

TEST(OrderLimits, OwnersExemptionsAndOtherHoldingsCountAtOnce) {
  LimitedMarket market;
  market.tell(market.order("A", 2));
  market.tell(market.order("B", 1998));
  market.tell(OtherHolding{day("2024-05-02"), "C", instrument("KEN2024"), Quantity(11'000)});
  market.tell(market.order("A", -1));
  for (const char* account : {"A", "B", "C", "NEW"}) market.tell(Ownership{"P", account, 10 * kMillion});
  // The figure would tell one account what the others hold.
  for (const char* account : {"A", "NEW"}) {
    EXPECT_THAT(market.send(market.order(account, 1)),
                Says("P would be long KEN2024 across its accounts, above the single-month limit of 12000"));
  }
  market.tell(Exemption{.person = "P", .commodity = Code("KE"), .limit = Quantity(12'001)});
  market.tell(market.order("A", 2));
  EXPECT_THAT(market.send(market.order("B", 1)), Says("limit of 12001"));
}

TEST(OrderLimits, AllowancesNeverChangeAnAnswer) {
  LimitedMarket quick;
  LimitedMarket counted;
  const auto both = [&](const Command& command) {
    counted.forget_allowances();
    const std::string answer = quick.send(command);
    EXPECT_EQ(answer, counted.send(command));
    return answer;
  };
  both(OptionSettlement{day("2024-05-01"), instrument("kc-wheat 2024-07 C 0"), quote("50"), kMillion});
  for (const auto& [person, account] : {std::pair{"P", "A"}, {"P", "B"}, {"Q", "B"}, {"Q", "C"}})
    both(Ownership{person, account, 50 * kMillion});

  Random random(1);
  int refused = 0;
  constexpr int kOrders = 3000;
  for (int i = 0; i < kOrders; ++i) {
    const std::string account(1, static_cast<char>('A' + random.below(4)));
    const std::int64_t lots = random.between(1, 1500) * (random.below(2) == 0 ? 1 : -1);
    if (random.below(8) == 0) both(quick.future(account, lots));
    if (random.below(12) == 0) both(CancelAll{.account = account});
    NewOrder order = quick.order(account, lots, random.below(4) == 0 ? "5" : nullptr);
    order.series.strike = Strike();
    refused += both(order).contains("14G01.F") ? 1 : 0;
  }
  EXPECT_GT(refused, kOrders / 20);
  EXPECT_LT(refused, kOrders * 2 / 3);
}

TEST(OrderLimits, AnOwnersSumsFollowItsAccountsAsTheyOpenOrderCancelAndTrade) {
  LimitedMarket quick;
  LimitedMarket counted;
  const auto both = [&](const Command& command) {
    counted.forget_allowances();
    const std::string answer = quick.send(command);
    EXPECT_EQ(answer, counted.send(command));
    return answer;
  };
  both(OptionSettlement{day("2024-05-01"), instrument("kc-wheat 2024-07 C 0"), quote("50"), kMillion / 2});
  constexpr int kAccounts = 40;
  both(Ownership{"PARENT", "P0", 100 * kMillion});
  for (int i = 0; i < kAccounts; ++i) both(Ownership{fmt::format("P{}", i % 2), fmt::format("A{}", i), 50 * kMillion});

  Random random(2);
  int refused = 0;
  constexpr int kOrders = 800;
  for (int i = 0; i < kOrders; ++i) {
    const std::string account = fmt::format("A{}", random.below(1 + i * kAccounts / kOrders));
    const std::int64_t lots = random.between(1, 2000) * (random.below(2) == 0 ? 1 : -1);
    if (random.below(8) == 0) both(quick.future(account, lots));
    if (random.below(4) == 0) both(CancelAll{.account = account});
    NewOrder order = quick.order(account, lots, random.below(4) == 0 ? "5" : nullptr);
    order.series.strike = Strike();
    refused += both(order).contains("14G01.F") ? 1 : 0;
  }
  EXPECT_GT(refused, kOrders / 20);
  EXPECT_LT(refused, kOrders * 2 / 3);
}

}  // namespace
}  // namespace sheaf::test
