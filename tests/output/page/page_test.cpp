// The page's words and what it keeps from whom. web/tests checks in a browser what it shows.
#include "output/page/page.hpp"
#include "output/page/attention.hpp"
#include "output/page/story.hpp"
#include "output/page/ticket.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr const char* kTrades = R"(2011-06-23,MILL,buy,15,wheat-corn,2011-07,P,-30,2
                                   2011-06-23,MAKER,sell,15,wheat-corn,2011-07,P,-30,2)";

Cleared cleared(Tables tables, const std::string& through = "") {
  // A made-up day before, so that the month is listed when it is traded.
  tables.try_emplace("settlements", std::string(kJune2011) + "2011-06-22,ZWN2011,650\n2011-06-22,ZCN2011,680");
  tables.try_emplace("trades", kTrades);
  return Cleared(tables, {.through = through, .reports = ReportSet::all});
}

std::string unmarked(std::string sentence) {
  std::erase(sentence, '\x1f');
  return sentence;
}

page::Viewer only(const Results& results, const std::string& account) {
  return std::vector{results.state.house.accounts.find(account).value()};
}

Lines attention_of(const Cleared& run) {
  Lines lines;
  for (const page::Attention& item : page::needs_attention(page::View(run.results(), std::nullopt))) {
    lines.push_back(unmarked(fmt::format("{}: {} [{}] {} {}", item.urgency, item.headline, item.rule, item.detail,
                                         fmt::join(item.lines, " "))));
  }
  return lines;
}

TEST(Attention, GivesTheComingExpiryItsDeadlineAndTheStrikesTooCloseToCall) {
  // 649 - 680.5 = -31.5, so the -30 put is in the money by 1.5.
  EXPECT_THAT(attention_of(cleared({}, "2011-06-23")),
              ElementsAre(Says("act: Wheat-Corn July 2011 expires on the next business day [10N02.A]",
                               "Friday 2011-06-24", "due by 18:00", "exercise 15 lots and be assigned 15"),
                          Says("watch: 1 option is too close to call", "-30 put: 1.5 cents in the money",
                               "MAKER short 15, MILL long 15"),
                          Says("watch: Some marks need a second look", "without a volatility")));
}

TEST(Attention, WarnsOfFirstNoticePremiumDueAndRefusals) {
  // 15 x 2 x $50 = $1,500 of premium against $100.
  EXPECT_THAT(attention_of(cleared({{"deposits", "2011-06-23,MILL,100"}}, "2011-06-23")),
              Contains(Says("act: $1,400.00 of premium is due [10N06]", "MILL owes $1,400.00")));
  const Cleared after = cleared({{"instructions", "2011-06-24T18:01,MILL,wheat-corn,2011-07,P,-30,abandon,5"}});
  EXPECT_THAT(attention_of(after), ElementsAre(Says("first notice in 4 business days", "Thursday 2011-06-30",
                                                    "(ZWN2011): MAKER long 15, MILL short 15"),
                                               Says("1 request was refused", "instructions.csv:2", "10N02.A")));
}

TEST(Attention, TellsALimitThatIsNearFromOneThatIsPast) {
  // In 2011 the limit in one month of Chicago wheat was 5,000.
  const Lines lines = attention_of(cleared({{"trades", R"(2011-06-23,OVER,buy,5001,ZW,2011-07,,,649
                                                          2011-06-23,AT,sell,5000,ZW,2011-07,,,649)"}}));
  EXPECT_THAT(
      lines, Contains(Says("act: 1 position is past the limit", "OVER is long 5,001 Chicago wheat", "limit of 5,000")));
  EXPECT_THAT(lines, Contains(Says("watch: 1 position is near the limit", "AT is short 5,000")));
}

TEST(Story, ShowsTheArithmeticOfADelivery) {
  const Cleared run = cleared({{"instructions", "2011-06-24T17:45,MILL,wheat-corn,2011-07,P,-30,abandon,5"}});
  const page::Story story = page::story_of(page::View(run.results(), only(run.results(), "MILL")),
                                           run.results().state.house.months.begin()->second);
  EXPECT_EQ(unmarked(story.settlements.arithmetic), "635.75 - 670 = -34.25");
  EXPECT_EQ(unmarked(story.verdicts.table.rows.at(0).arithmetic), "-30 - (-34.25) = 4.25");
  EXPECT_EQ(unmarked(story.futures.value().table.rows.at(1).arithmetic), "635.75 - (-30) = 665.75");
  ASSERT_EQ(story.cash.table.count, 1U);
  EXPECT_EQ(unmarked(story.cash.table.rows[0].arithmetic), "10 × (670 - 665.75) × $50");
  EXPECT_EQ(to_string(story.cash.table.rows[0].amount), "2125.00");
}

TEST(Ticket, SaysWhichWayTheOrderRunsAndWhatItCosts) {
  const Cleared run = cleared({}, "2011-06-23");
  const auto words = [&](std::string_view series, Side side, std::string_view price) {
    const auto ticket =
        page::ticket_of(run.results().state, parse_instrument(series).value(), side, Quantity(10), parse_quote(price));
    return ticket ? unmarked(ticket->meaning + ticket->gains + ticket->cost) : to_string(ticket.error());
  };
  EXPECT_THAT(words("wheat-corn 2011-07 C -30", Side::buy, "6.125"),
              Says("You get the right to buy Chicago wheat and sell corn at 30 cents under", "wheat rises against corn",
                   "You pay $3,062.50"));
  EXPECT_THAT(words("wheat-corn 2011-07 P 5", Side::buy, "$3"),
              Says("sell Chicago wheat and buy corn at 5 cents over", "wheat falls against corn", "You pay $30.00"));
  EXPECT_THAT(words("wheat-corn 2011-07 P 0", Side::sell, "1"),
              Says("You give the buyer", "at the same price", "wheat rises against corn", "You receive $500.00"));
  EXPECT_THAT(words("wheat-corn 2011-07 C 0", Side::buy, "1.1"), Says("10N01.C"));
}

TEST(Viewer, IsShownNothingOfAnotherAccount) {
  const Tables book{{"trades", kTrades + std::string("\n2011-06-23,MILL,buy,200,ZW,2011-07,,,649")},
                    {"deposits", "2011-06-23,MILL,100"},
                    {"instructions", R"(2011-06-23T12:00,MILL,wheat-corn,2011-07,P,-30,abandon,99
                                        2011-06-24T18:30,MILL,wheat-corn,2011-07,P,-30,abandon,1)"}};
  for (const auto& [through, expiry] : {std::pair{"2011-06-23", "forecast"}, {"2011-06-24", "story"}}) {
    const Cleared run = cleared(book, through);
    const Results& results = run.results();
    for (const std::string kind : {"overview", "messages", "limits", "spread", "chain", expiry}) {
      const auto part = [&](const page::Viewer& viewer) {
        return page::part_json(results, viewer, kind, "wheat-corn 2011-07").value();
      };
      EXPECT_THAT(part(std::nullopt), HasSubstr("MILL")) << kind;
      EXPECT_THAT(part(only(results, "MAKER")), Not(HasSubstr("MILL"))) << kind;
    }
    EXPECT_THAT(page::part_json(results, only(results, "MAKER"), "account", "MAKER").value(), Not(HasSubstr("MILL")));
    for (const char* name : {"MILL", "MARKET", ""})
      EXPECT_FALSE(page::part_json(results, only(results, "MAKER"), "account", name));
  }
}

TEST(Viewer, CannotTellFromThePreviewWhatALongHasInstructed) {
  const Cleared run =
      cleared({{"instructions", "2011-06-23T12:00,MILL,wheat-corn,2011-07,P,-30,abandon,5"}}, "2011-06-23");
  const auto assigned = [&](const page::Viewer& viewer) {
    const page::View view(run.results(), viewer);
    const auto& cases = view.previews().at(0).accounts.at(0).cases;
    return cases.at(cases.size() / 2).assigned.units();
  };
  EXPECT_EQ(assigned(std::nullopt), 10);
  EXPECT_EQ(assigned(only(run.results(), "MAKER")), 15);
}

}  // namespace
}  // namespace sheaf::test
