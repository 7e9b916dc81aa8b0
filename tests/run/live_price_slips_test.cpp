// Prices that come one at a time, as at a live venue. All are made up.
#include "engine/exchange.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

class LivePrices : public testing::Test {
 protected:
  Lines warnings_of(const char* date, const Command& command) {
    Events events;
    EXPECT_TRUE(exchange_.apply(AdvanceClock{Time(day(date), TimeOfDay::at(14, 0))}, {}, events));
    events.clear();
    EXPECT_TRUE(exchange_.apply(command, {"http"}, events));
    Lines lines;
    for (const Event& event : events) {
      if (const auto* warned = std::get_if<Warned>(&event)) lines.push_back(to_string(warned->problem));
    }
    return lines;
  }
  Lines settle(const char* date, const char* price) {
    return warnings_of(date, Settlement{day(date), contract("ZWN2025"), quote(price)});
  }
  Lines buy(const char* date, const char* price) {
    return warnings_of(date, Trade{.date = day(date),
                                   .account = "MILL",
                                   .instrument = instrument("ZWN2025"),
                                   .quantity = Quantity(1),
                                   .price = quote(price)});
  }

  Exchange exchange_{State(Rulebook()), 0};
};

TEST_F(LivePrices, ATenfoldSettlementIsWarnedOfAndTheReturnFromItIsNot) {
  EXPECT_THAT(settle("2025-06-16", "540"), testing::IsEmpty());
  EXPECT_THAT(settle("2025-06-17", "5420"), testing::ElementsAre(Says("ZWN2025 settles at 5420", "540", "for 542")));
  EXPECT_THAT(settle("2025-06-18", "544"), testing::IsEmpty());
}

TEST_F(LivePrices, SoIsATradeInDollars) {
  settle("2025-06-16", "540");
  EXPECT_THAT(buy("2025-06-17", "600"), testing::IsEmpty());
  EXPECT_THAT(buy("2025-06-17", "5.5"), testing::ElementsAre(Says("trades at 5.5", "in dollars, for 550")));
}

}  // namespace
}  // namespace sheaf::test
