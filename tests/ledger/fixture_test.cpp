// format-1.ledger was written by release 1.0.0, by `write_every_record`. Never write it again: every later release must
// open those very bytes. All its prices and accounts are made up.
#include <set>

#include "apps/files/book_folder.hpp"
#include "apps/files/report_folder.hpp"
#include "ledger/books/ledger_run.hpp"
#include "ledgers.hpp"
#include "output/write_reports.hpp"

namespace sheaf::test {
namespace {

constexpr std::size_t kCommandsOfFormat1 = 21;
constexpr std::size_t kEventsOfFormat1 = 42;

void run_first_day(const fs::path& file, const std::string& before_the_trades) {
  const RuleFile rules{"mine.toml",
                       "id = \"kc-wheat\"\n[[version]]\nfrom = 2024-01-02\nexercise_deadline = \"16:00\"\n"};
  LedgerRun run(file, {.seed = 7, .rules = std::vector{rules}});
  const std::vector<NamedBytes> files{
      {"accounts.csv", "account,member\nMILL,PRAIRIE\n"},
      {"deposits.csv", "date,account,amount\n2024-06-20,MILL,10000\n"},
      {"opening.csv",
       "date,account,product,month,right,strike,quantity,price,balance\n2024-06-20,FARM,ZC,2024-07,,,-1,550,2000\n"},
      {"settlements.csv",
       "date,contract,settle\n2024-06-20,ZWN2024,570\n2024-06-20,ZCN2024,560\n2024-06-20,KEN2024,585\n"},
      {"trades.csv", "date,account,side,quantity,product,month,right,strike,price,id,fee\n" + before_the_trades +
                         "2024-06-20,MILL,buy,4,wheat-corn,2024-07,C,5,6,T1,2\n"
                         "2024-06-20,FUND,sell,4,wheat-corn,2024-07,C,5,6,T1,\n"
                         "2024-06-20,FUND,buy,1,kc-cbot,2024-07,C,10,5,T2,\n"
                         "2024-06-20,MILL,buy,2,wheat-corn,2024-12,P,-30,$3,T3,\n"}};
  run.run(read_book(files, run.rules()), "made-up", {});
}

void write_every_record(const fs::path& file) {
  run_first_day(file, "");
  run_first_day(file, "\n");

  const Date friday = day("2024-06-21");
  const Instrument call = instrument("wheat-corn 2024-07 C 5");
  const auto fixed = [&](const char* future, const char* price) {
    return Notice{.date = friday,
                  .kind = NoticeKind::fix_settlement,
                  .product = Code(future),
                  .month = call.month,
                  .value = price};
  };
  const std::vector<Command> commands{
      AdvanceClock{moment("2024-06-21T08:05")},
      StartMarket{call.product},
      NewOrder{"MILL", "M1", call, Side::buy, Quantity(3), quote("7")},
      NewOrder{"FUND", "F1", call, Side::sell, Quantity(2), quote("7")},
      AdvanceClock{moment("2024-06-21T09:00")},
      ReplaceOrder{"MILL", "M1", "M2", Quantity(5), quote("6.5")},
      CancelOrder{"MILL", "M2"},
      CancelOrder{"MILL", "M2"},  // refused
      CancelAll{"FUND"},
      OptionSettlement{friday, instrument("wheat-corn 2024-12 P -30"), quote("1"), -50'000},
      SpreadTrade{friday, call.product_month(), quote("20")},
      Notice{.date = friday,
             .kind = NoticeKind::move_deadline,
             .product = call.product,
             .month = call.month,
             .value = "18:30"},
      Instruction{"MILL", call, ExerciseAction::abandon, Quantity(1)},
      AssignmentNotice{"FUND", call, Quantity(7)},  // one more than it is short
      Ownership{"HOLDINGS", "MILL", 25 * kMillion},
      Exemption{"HOLDINGS", Code("ZW"), LimitScope::all, Quantity(30'000)},
      OtherHolding{friday, "MILL", instrument("ZWZ2024"), Quantity(9)},
      CountOnly{Code("OZC")},  // as release 1.0.0 did unasked
      Trade{friday, Side::buy, {}, "FARM", instrument("OZC 2024-12 C 500"), Quantity(1), quote("20")},
      Assume{friday, call.product_month(), {.normal_vol = 60 * kMillion}},
      AdvanceClock{moment("2024-06-24T09:00")},  // without Friday's prices, so the expiry waits
      fixed("ZW", "580"),
      fixed("ZC", "560"),
      fixed("KE", "600"),
      AdvanceClock{moment("2024-07-15T09:00")},
      NewOrder{"FUND", "F2", instrument("wheat-corn 2024-12 P -30"), Side::sell, Quantity(1), quote("1"),
               TimeInForce::gtc},
  };
  Ledger ledger(file);
  for (std::size_t i = 0; i < commands.size(); ++i) {
    const Checked<> result = ledger.apply(commands[i], {"http"}, fmt::format("key {}", i)).entry.result();
    EXPECT_EQ(result.has_value(), i != 7) << i << ": " << (result ? "" : to_string(result.error()));
    if (i == 5) ledger.snapshot();
  }
  ledger.put("example", std::string("\0\xff", 2), "any bytes");
  ledger.commit();
}

void expect_every_record(const fs::path& file, const fs::path& out) {
  EXPECT_THAT(faults_in(file), IsEmpty());
  std::set<std::size_t> commands;
  std::set<std::size_t> events;
  LedgerReader(file).each_entry(0, [&](const Entry& entry) {
    commands.insert(entry.command.index());
    for (const Event& event : entry.events) events.insert(event.index());
  });
  EXPECT_GE(commands.size(), kCommandsOfFormat1);
  EXPECT_GE(events.size(), kEventsOfFormat1);

  const Results results = results_of_ledger(file, ReportSet::all);
  const auto balance = [&](const char* name) {
    return results.account(results.state.house.accounts.find(name).value()).balance;
  };
  // The call ends 15 cents, or $750, in the money: MILL exercises five, and FUND is assigned six.
  EXPECT_EQ(balance("MILL"), Money(100) * (10'000 - 1200 - 2 - 6 - 700 + 5 * 750));
  EXPECT_EQ(balance("FUND"), Money(100) * (1200 + 700 - 250 + 500 - 6 * 750));
  EXPECT_EQ(balance("FARM"), Money(100) * (2000 - 500));
  write_reports(results, out);
  EXPECT_THAT(contents(out / "positions.csv"), HasSubstr("MILL,wheat-corn 2024-12 P -30,2"));
  EXPECT_THAT(contents(out / "fills.csv"), HasSubstr("2024-06-21T08:30:00,F1,FUND,sell,2,wheat-corn,2024-07,C,5,7"));
  EXPECT_THAT(contents(out / "warnings.csv"), HasSubstr("trades.csv,6,"));

  Ledger ledger(file, {.seed = 7});
  EXPECT_EQ(ledger.state().clock, moment("2024-07-15T09:00"));
  EXPECT_EQ(ledger.state().rules.product(Code("kc-wheat"))->terms.on(kFirstDay).exercise_deadline,
            TimeOfDay::at(16, 0));
  EXPECT_EQ(ledger.get("example", std::string("\0\xff", 2)), "any bytes");
  EXPECT_TRUE(ledger.apply(CancelAll{"FUND"}, {}, "key 8").repeated);
  ledger.apply(NewOrder{"MILL", "M3", instrument("wheat-corn 2024-12 P -30"), Side::buy, Quantity(1), quote("1")}, {});
  EXPECT_EQ(mill_balance(ledger.state()), balance("MILL") - dollars("50"))
      << "it meets the order that was left working";
  ledger.snapshot();
  EXPECT_THAT(faults_in(file), IsEmpty());
}

TEST(Fixture, ThisReleaseWritesAndReadsEveryKindOfRecord) {
  const Scratch scratch;
  write_every_record(scratch / "ledger");
  if (const char* copy = std::getenv("SHEAF_NEW_FIXTURE")) back_up_ledger(scratch / "ledger", copy);
  expect_every_record(scratch / "ledger", scratch / "out");
}

TEST(Fixture, ALedgerOfFormat1OpensReportsAndGoesOn) {
  const Scratch scratch;
  fs::copy_file(source_dir() / "tests/ledger/format-1.ledger", scratch / "ledger");
  EXPECT_EQ(verify_ledger(scratch / "ledger").chain,
            "989f3ee3735b0e520b7f8605f3b05ce72b7a1e228bdf828ff4017da6683dd959");
  expect_every_record(scratch / "ledger", scratch / "out");
}

}  // namespace
}  // namespace sheaf::test
