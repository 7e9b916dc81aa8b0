// Restating a ledger that a venue has traded in, and busting a fill.
#include "books.hpp"
#include "ledger/find_fill.hpp"

namespace sheaf::test {
namespace {

constexpr const char* kCall = "wheat-corn 2025-07 C 110";

class ServedLedger : public testing::Test {
 protected:
  /// In the opening auction of June 18 MILL buys 20 calls from FARM at 4 cents, for $4,000, and 5 more are left
  /// working.
  ServedLedger() {
    add(file, files, {.through = day("2025-06-17")});
    serve({AdvanceClock{moment("2025-06-18T08:10")}, StartMarket{}, OpenAccount{"FARM", "PRAIRIE"},
           Deposit{day("2025-06-18"), "FARM", dollars("300")},
           NewOrder{"MILL", "m", instrument(kCall), Side::buy, Quantity(25), quote("4"), TimeInForce::gtc},
           NewOrder{"FARM", "f", instrument(kCall), Side::sell, Quantity(20), quote("4")},
           AdvanceClock{moment("2025-06-18T10:00")}});
  }

  void serve(const std::vector<Command>& commands) {
    Ledger ledger(file);
    for (const Command& command : commands) {
      const Checked<> result = ledger.apply(command, {"http"}, fmt::format("key {}", ++keys)).entry.result();
      EXPECT_TRUE(result) << result.error().reason;
    }
    ledger.commit();
  }
  std::string refusal_of_bust(std::int64_t match, const char* reason = "mistyped") const {
    const Checked<BustFill> bust = bust_of(file, match, reason);
    return bust ? Ledger(file).apply(*bust, {"http"}).entry.result().error().reason : bust.error().reason;
  }
  State state() const { return Ledger(file).state(); }
  std::string report(const char* name) const { return reports_of(results_of_ledger(file, ReportSet::all)).at(name); }

  Scratch scratch;
  fs::path file = scratch / "ledger";
  Files files = small_book();
  RunOptions that_morning{.through = day("2025-06-18"), .intraday = true};
  int keys = 0;
};

TEST_F(ServedLedger, AFillStaysThoughTheMendedBookWouldHaveRefusedItsOrder) {
  const std::string fills = report("fills");
  // MILL could not have covered its bid, and the strike would not have been listed.
  files = edited(files, "deposits.csv", "10000", "100");
  files =
      edited(edited(files, "settlements.csv", "16,ZCN2025,430", "16,ZCN2025,530"), "settlements.csv", ",432", ",532");
  files["trades.csv"].resize(files["trades.csv"].find("2025-06-17"));
  for (const char* amount : {"200", "300"}) {
    files["deposits.csv"] = fmt::format("date,account,amount\n2025-06-16,MILL,{}\n", amount);
    restate(file, files, that_morning);
    EXPECT_EQ(report("fills"), fills);
    EXPECT_EQ(position_of(state(), "MILL", kCall), Quantity(20));
    EXPECT_EQ(balance_of(state(), "MILL"), dollars(amount) + dollars("200") - dollars("4000"));
    EXPECT_EQ(balance_of(state(), "FARM"), dollars("4300"));
    EXPECT_THAT(faults_in(file), IsEmpty());
  }
  EXPECT_TRUE(Ledger(file).apply(StartMarket{}, {}, "key 2").repeated);
  serve({CancelOrder{"MILL", "m"}});
}

TEST_F(ServedLedger, KeptFillsExpireAtTheMendedPrice) {
  add(file, edited(files, "settlements.csv", "ZWN2025,551", "ZWN2025,541"));
  EXPECT_EQ(position_of(state(), "FARM", "ZWN2025"), Quantity(0));
  restate(file, files);
  EXPECT_EQ(position_of(state(), "FARM", "ZWN2025"), Quantity(-20));
  EXPECT_EQ(position_of(state(), "MILL", "ZWN2025"), Quantity(2 + 10 + 20));
  EXPECT_THAT(faults_in(file), IsEmpty());
}

TEST_F(ServedLedger, AClientIsToldOfTheRestatementAndOfNoFillTwice) {
  const std::int64_t had = LedgerReader(file).last_event();
  restate(file, edited(files, "deposits.csv", "10000", "9000"), that_morning);
  const auto follow = [&](std::int64_t after) {
    const LedgerReader reader(file);
    std::pair<int, int> fills_and_restatements;
    while (after < reader.last_event()) {
      for (const SequencedEvent& each : reader.events_after(after, 7)) {
        fills_and_restatements.first += std::holds_alternative<OrderFilled>(each.event) ? 1 : 0;
        fills_and_restatements.second += std::holds_alternative<Restated>(each.event) ? 1 : 0;
        after = each.sequence;
      }
    }
    return fills_and_restatements;
  };
  EXPECT_EQ(follow(had), std::pair(0, 1));
  EXPECT_EQ(follow(3), std::pair(2, 1));
  EXPECT_EQ(follow(0), std::pair(2, 1));
}

TEST_F(ServedLedger, TheBooksSettlementReplacesTheOperators) {
  serve({Settlement{day("2025-06-18"), instrument("ZWN2025").contract(), quote("560")},
         AdvanceClock{moment("2025-06-20T09:00")}});
  const Restatement done = restate(file, files, {.through = day("2025-06-20"), .intraday = true}).value();
  EXPECT_THAT(done.rows.back().detail, HasSubstr("price 560"));
  EXPECT_EQ(done.cash.at(0).after - done.cash.at(0).before, dollars("-1600")) << "two contracts, from 560 to 544";
}

TEST_F(ServedLedger, ABookThatCannotHoldAFillIsRefused) {
  const std::string bytes = contents(file);
  files["notices.csv"] = "date,kind,product,month,term,value\n2025-06-18,close-day,,,,\n";
  EXPECT_THAT(failure_of([&] { restate(file, files); }), HasSubstr("the venue filled match 1"));
  EXPECT_TRUE(contents(file) == bytes);
}

TEST_F(ServedLedger, ABustUndoesBothSidesOnceAndOutlastsARestatement) {
  const BustFill first = bust_of(file, 1, "mistyped").value();
  restate(file, edited(files, "deposits.csv", "10000", "9000"), that_morning);
  EXPECT_EQ(bust_of(file, 1, "mistyped")->sides.at(0).fill_event, first.sides.at(0).fill_event);
  EXPECT_THAT(refusal_of_bust(1, " "), HasSubstr("needs a reason"));
  EXPECT_THAT(refusal_of_bust(2), HasSubstr("there is no match 2"));
  serve({first});
  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(position_of(state(), "MILL", kCall), Quantity(10));
    EXPECT_EQ(position_of(state(), "FARM", kCall), Quantity(0));
    EXPECT_EQ(balance_of(state(), "FARM"), dollars("300"));
    EXPECT_THAT(report("fills"), HasSubstr(",1,busted"));
    EXPECT_THAT(refusal_of_bust(1), HasSubstr("busted already"));
    EXPECT_THAT(faults_in(file), IsEmpty());
    restate(file, files, that_morning);
  }
}

TEST_F(ServedLedger, AFillCannotBeBustedAfterItsExpiry) {
  add(file, files);
  EXPECT_THAT(refusal_of_bust(1), HasSubstr("has expired"));
}

}  // namespace
}  // namespace sheaf::test
