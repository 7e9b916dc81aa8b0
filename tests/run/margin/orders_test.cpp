// The venue's optional check of orders against margin.
#include "engine/exchange.hpp"
#include "run/margin/margin_books.hpp"

namespace sheaf::test {
namespace {

/// The example, the morning after its day. The call is worth $1,525, and each one short needs $795.44 at first.
class MarginedOrders : public testing::Test {
 protected:
  void open(const std::string& account, const std::string& cash, Files files = example_book()) {
    account_ = account;
    if (!cash.empty()) files["deposits.csv"] = fmt::format("date,account,amount\n2020-05-27,{},{}\n", account, cash);
    exchange_.emplace(run_of(files, {.reports = ReportSet::clearing}).state, 0);
    ASSERT_EQ(send(AdvanceClock{moment("2020-05-28T10:00")}), "");
    ASSERT_EQ(
        send(Notice{day("2020-05-28"), NoticeKind::list_strike, Code("wheat-corn"), {month("2020-12")}, "", "185"}),
        "");
  }

  /// The refusal, if there is one.
  std::string send(const Command& command) {
    Events events;
    const Checked<> taken = exchange_->apply(command, {}, events);
    return taken ? "" : to_string(taken.error());
  }

  std::string order(Side side, std::int64_t lots, const char* price = "30.5") {
    return send(NewOrder{account_, std::to_string(++orders_), instrument("wheat-corn 2020-12 C 185"), side,
                         Quantity(lots), quote(price)});
  }

  std::optional<Exchange> exchange_;
  std::string account_;
  int orders_ = 0;
};

TEST_F(MarginedOrders, AreNotCheckedUnlessAskedForOrWhereTheAccountIsNotFunded) {
  open("NEW", "100");
  EXPECT_EQ(order(Side::sell, 50), "");
  open("NEW", "");
  send(CheckMargin{});
  EXPECT_EQ(order(Side::sell, 50), "");
}

TEST_F(MarginedOrders, MustLeaveEquityForInitialMarginWithThoseAlreadyWorking) {
  open("NEW", "8000");
  send(CheckMargin{});
  EXPECT_THAT(order(Side::sell, 11), Says("$8,749.81", "$8,000.00"));
  EXPECT_EQ(order(Side::sell, 6), "");
  EXPECT_EQ(order(Side::sell, 4), "");
  EXPECT_THAT(order(Side::sell, 1), Says("$8,749.81"));
  EXPECT_THAT(send(ReplaceOrder{"NEW", "2", "", Quantity(7)}), Says("$8,749.81"));
  EXPECT_EQ(send(ReplaceOrder{"NEW", "2", "", Quantity(5)}), "");
  EXPECT_EQ(order(Side::sell, 1), "");
  send(CheckMargin{false});
  EXPECT_EQ(order(Side::sell, 1), "");
}

TEST_F(MarginedOrders, CountASaleBelowTheMarkAsALoss) {
  open("NEW", "8000");
  send(CheckMargin{});
  EXPECT_THAT(order(Side::sell, 10, "30"), Says("$7,954.38", "$7,750.00"));
}

TEST_F(MarginedOrders, MayAlwaysLowerTheRequirement) {
  open("SPREAD-CALL-SHORT", "4000");
  send(CheckMargin{});
  EXPECT_THAT(order(Side::sell, 1), Says("initial margin"));
  EXPECT_EQ(order(Side::buy, 2), "");
}

TEST_F(MarginedOrders, WithNoFigureMayOnlyClose) {
  Files files = example_book();
  files.erase("grains.pa2");
  open("SPREAD-CALL-SHORT", "40000", files);
  send(CheckMargin{});
  EXPECT_THAT(order(Side::sell, 1), Says("cannot be checked", "too little price history"));
  EXPECT_EQ(order(Side::buy, 10), "");
  EXPECT_THAT(order(Side::buy, 1), Says("cannot be checked"));
}

}  // namespace
}  // namespace sheaf::test
