// The history that a venue keeps in its ledger, against results made from every event. All prices are made up.
#include "../../ledger/ledgers.hpp"
#include "../../ledger/simulator.hpp"
#include "ledger/entry_group.hpp"
#include "live/history/archived_rows.hpp"
#include "live/history/live_results.hpp"
#include "output/page/page.hpp"
#include "output/text/statements.hpp"

namespace sheaf::history {
namespace {

using namespace test;

std::vector<std::string> texts_of(const Events& events) {
  std::vector<std::string> texts;
  texts.reserve(events.size());
  for (const Event& event : events) {
    wire::Encoder out;
    encode_event(out, event);
    texts.emplace_back(out.bytes());
  }
  return texts;
}

class VenueHistory : public testing::Test {
 protected:
  VenueHistory() { start(); }

  void start() {
    live.reset();
    venue.emplace(venue::VenueOptions{.file = file, .log = venue::LogLevel::off, .history_every = 64});
    live.emplace(*venue);
  }
  void stop() {
    live.reset();
    venue.reset();
  }

  void apply(const std::vector<Command>& commands) {
    ASSERT_TRUE(venue->transact([&](venue::Group& group) {
      for (const Command& command : commands) {
        const Events& made = group.apply(command, {"test"}).events;
        all.insert(all.end(), made.begin(), made.end());
      }
    }));
  }

  void open_market() {
    apply({AdvanceClock{moment("2025-06-13T14:00")},
           Settlement{day("2025-06-13"), parse_contract("ZWN2025").value(), parse_quote("455").value()},
           Settlement{day("2025-06-13"), parse_contract("ZCN2025").value(), parse_quote("464").value()},
           AdvanceClock{moment("2025-06-16T10:00")}});
  }

  /// Each round is a fill between two of the accounts, an order that is cancelled, and one that is refused.
  void trade(int rounds, int accounts = 3) {
    const Instrument put = parse_instrument("wheat-corn 2025-07 P -10").value();
    std::vector<Command> commands;
    for (int i = 0; i < rounds; ++i) {
      const std::string id = std::to_string(++sent);
      const std::string buyer = fmt::format("A{}", sent % accounts);
      const std::string seller = fmt::format("A{}", (sent + 1) % accounts);
      const Quantity lots(1 + sent % 7);
      const auto price = parse_quote(sent % 2 == 0 ? "2.5" : "2.625");
      commands.insert(commands.end(), {NewOrder{buyer, "b" + id, put, Side::buy, lots, price},
                                       NewOrder{seller, "s" + id, put, Side::sell, lots, price},
                                       NewOrder{buyer, "c" + id, put, Side::buy, lots, parse_quote("1")},
                                       CancelOrder{buyer, "c" + id}, CancelOrder{seller, "none" + id}});
    }
    apply(commands);
  }

  Results from_every_event() const {
    const Rulebook rules = rules_of(venue->terms());
    State state(rules);
    Recorder recorder(ReportSet::all, rules);
    for (const Event& event : all) {
      evolve(state, event);
      recorder.observe(event);
    }
    return std::move(recorder).finish(std::move(state), {.book = "ledger", .seed = 1});
  }

  void expect_the_same_views() {
    ASSERT_TRUE(live->keep_up());
    const Results whole = from_every_event();
    const Results& kept = *live->results();
    const ArchivedRows stored(live->archive());
    const AccountId first = static_cast<AccountId>(3);
    std::vector<std::pair<std::string, std::string>> parts{{"overview", ""}, {"messages", ""}, {"limits", ""},
                                                           {"margins", ""},  {"account", ""},  {"causes", ""}};
    parts.emplace_back("account", whole.account(first).name);
    const auto add_month = [&](const Instrument& series) {
      for (const char* kind : {"spread", "chain", "story"}) parts.emplace_back(kind, to_string(series.product_month()));
    };
    add_month(whole.history.instruments[whole.history.trades.back().instrument]);
    if (!whole.history.expiries.empty()) add_month(whole.history.expiries.back().series);
    for (const auto& [kind, name] : parts)
      EXPECT_EQ(page::part_json(kept, {}, kind, name, &stored), page::part_json(whole, {}, kind, name)) << kind << name;
    for (const char* kind : {"overview", "messages"})
      EXPECT_EQ(page::part_json(kept, {{first}}, kind, "", &stored), page::part_json(whole, {{first}}, kind, ""))
          << kind;
    for (const AccountId id : {kMarket, first, static_cast<AccountId>(4)})
      EXPECT_EQ(Statements(with_trades_of(kept, id, live->archive())).of(id), Statements(whole).of(id));
  }

  /// The trades of every event, by a plain search.
  Events trades_of(const RowFilter& filter) const {
    Events found;
    for (const Event& event : all) {
      const auto* e = std::get_if<Traded>(&event);
      if (e != nullptr && std::ranges::count(filter.accounts, e->account) > 0 && e->date >= filter.from &&
          e->date <= filter.through)
        found.push_back(event);
    }
    return found;
  }

  Scratch scratch;
  const fs::path file = scratch / "ledger";
  std::optional<venue::Venue> venue;
  std::optional<LiveResults> live;
  Events all;
  int sent = 0;
};

TEST_F(VenueHistory, ShowsWhatEveryEventWouldThroughEveningsExpiriesAndRestarts) {
  const std::vector<PlacedRow> script = script_of(simulated_book({.seed = 2, .rows_a_day = 20, .whole_account = true}));
  constexpr std::size_t kParts = 3;
  for (std::size_t part = 0; part < kParts; ++part) {
    std::vector<Command> commands;
    for (std::size_t i = script.size() * part / kParts; i < script.size() * (part + 1) / kParts; ++i)
      commands.push_back(script[i].command);
    apply(commands);
    if (part == 1) start();
    expect_the_same_views();
  }
  EXPECT_FALSE(live->results()->history.expiries.empty());
  stop();
  EXPECT_THAT(faults_in(file), IsEmpty());
}

TEST_F(VenueHistory, HoldsADaysTradesAsOneSumForEachAccountAndSide) {
  open_market();
  for (const char* time : {"2025-06-16T10:01", "2025-06-16T10:02", "2025-06-16T10:03"}) {
    trade(100);
    apply({AdvanceClock{moment(time)}});
    expect_the_same_views();
    EXPECT_EQ(live->results()->history.trades.size(), 6U);
    EXPECT_TRUE(live->results()->history.refusals.empty());
    EXPECT_TRUE(live->results()->history.market.orders.empty());
  }
}

TEST_F(VenueHistory, GivesAnyPageOfAnyAccountsAndDays) {
  open_market();
  // More accounts than shelves, so that some share one.
  trade(150, 70);
  apply({AdvanceClock{moment("2025-06-17T10:00")}});
  trade(75, 70);
  live->keep_up();
  start();
  trade(5, 70);
  live->keep_up();

  std::vector<AccountId> everyone(73);
  std::ranges::generate(everyone, [next = 0]() mutable { return static_cast<AccountId>(next++); });
  for (const RowFilter& filter : {RowFilter{.accounts = everyone}, RowFilter{.accounts = {everyone[4]}},
                                  RowFilter{.accounts = {everyone[5], everyone[69]}, .from = day("2025-06-17")},
                                  RowFilter{.accounts = everyone, .through = day("2025-06-16")}}) {
    const std::vector<std::string> due = texts_of(trades_of(filter));
    const std::int64_t total = std::ssize(due);
    ASSERT_GT(total, 2);
    for (const std::int64_t offset : {std::int64_t{0}, std::int64_t{1}, total / 2, total - 2, total, INT64_MAX}) {
      for (const std::int64_t limit : {0, 1, 40, 10'000}) {
        const RowPage page = live->archive().page(filter, offset, limit);
        const auto first = due.begin() + std::min(offset, total);
        EXPECT_EQ(page.total, total);
        EXPECT_EQ(texts_of(page.rows), std::vector(first, first + std::min(limit, due.end() - first))) << offset;
      }
    }
  }
}

TEST_F(VenueHistory, AfterAStartReadsNoEntryFromBeforeItsLastSave) {
  open_market();
  trade(100);
  live->keep_up();
  trade(2);
  stop();
  // To read any of these would now fail.
  run_sql(file, "UPDATE journal SET body = x'00' WHERE entry < 480");
  start();
  expect_the_same_views();
}

TEST_F(VenueHistory, ThatIsDamagedIsMadeAgainFromTheJournal) {
  open_market();
  trade(60);
  live->keep_up();
  stop();
  run_sql(file, "UPDATE bulk SET value = x'00' WHERE key = CAST('place' AS BLOB)");
  EXPECT_THAT(faults_in(file), ElementsAre("side record 'bulk-history' 'place' has been changed"));
  start();
  expect_the_same_views();
  stop();
  run_sql(file, "UPDATE bulk SET value = x'00' WHERE CAST(key AS TEXT) LIKE 'chapter/0000000001/%'");
  start();
  live->keep_up();
  EXPECT_THROW(live->archive().page({.accounts = {static_cast<AccountId>(3)}}, 0, 1000), LedgerError);
  expect_the_same_views();
  stop();
  EXPECT_THAT(faults_in(file), IsEmpty());
}

TEST_F(VenueHistory, OfAnEarlierEditionIsNotShown) {
  open_market();
  trade(60);
  live->keep_up();
  stop();
  {
    // The restatement keeps the first half of the entries.
    Ledger ledger(file);
    EntryGroup history;
    all.clear();
    LedgerReader(file).each_entry(0, [&](const Entry& entry) {
      if (entry.number > 154) return;
      history.add(entry.sender, entry.command, entry.events);
      all.insert(all.end(), entry.events.begin(), entry.events.end());
    });
    ledger.restate(std::move(history), {.terms = ledger.terms(), .keeps_account_numbers = true});
  }
  start();
  live->keep_up();
  const RowFilter filter{.accounts = {static_cast<AccountId>(3)}};
  EXPECT_EQ(texts_of(live->archive().page(filter, 0, 1000).rows), texts_of(trades_of(filter)));
  EXPECT_EQ(live->archive().page(filter, 0, 0).total, 20);
  EXPECT_EQ(live->results()->restatements.size(), 1U);
}

}  // namespace
}  // namespace sheaf::history
