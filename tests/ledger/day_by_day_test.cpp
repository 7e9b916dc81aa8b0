// A book that grows a day at a time gives the cash of the same book run whole. SHEAF_BOOKS=50 for a longer trial.
#include <set>

#include "ledger/books/ledger_run.hpp"
#include "ledgers.hpp"
#include "output/write_reports.hpp"
#include "run/schedule.hpp"
#include "simulator.hpp"

namespace sheaf::test {
namespace {

/// The book as it stood that night. Like a reader, it starts the market only in products that have had an order.
Book as_written_by(const Book& whole, Date last) {
  Book book = whole;
  std::erase_if(book.trades, [&](const TradeRow& row) { return row.trade.date > last; });
  std::erase_if(book.rows, [&](const BookRow& row) { return row.day > last; });
  std::set<Code> ordered;
  for (const BookRow& row : book.rows) {
    if (const auto* order = std::get_if<NewOrder>(&row.command)) ordered.insert(order->series.product);
  }
  std::erase_if(book.rows, [&](const BookRow& row) {
    const auto* start = std::get_if<StartMarket>(&row.command);
    return start != nullptr && !ordered.contains(start->product);
  });
  return book;
}

/// Two weeks about an expiry. Orders begin on the fourth day, in series that have traded, with many before the open.
Book short_book(std::uint64_t seed) {
  Book book = simulated_book({.seed = 2 * seed, .rows_a_day = 90});
  const Date first = day("2024-06-11");
  std::erase_if(book.trades, [&](const TradeRow& row) { return row.trade.date <= first; });
  std::erase_if(book.rows, [&](const BookRow& row) {
    return row.day && *row.day < (is_request(row.command) ? first + 3 : first);
  });
  // An account with little cash and many futures, whose cover in the evening depends on the day's variation.
  book.rows.push_back({Deposit{first, "TRADER1", dollars("60000")}, {0, 1}, Time(first), first});
  book.add_trade({first, Side::buy, {}, "TRADER1", instrument("ZCZ2024"), Quantity(150), quote("600")}, {0, 1});
  return as_written_by(book, day("2024-06-25"));
}

std::string cash_and_refusals(const Results& results) {
  std::string text;
  for (const ReportTable& table : report_tables(results)) {
    if (table.name == "cash" || table.name == "positions" || table.name == "refusals")
      write_csv(table, [&](std::string_view piece) { text += piece; });
  }
  return text;
}

TEST(DayByDay, GivesTheCashOfTheWholeBook) {
  const RunOptions options{.reports = ReportSet::clearing};
  const std::int64_t first = number_from_environment("SHEAF_SEED", 1);
  for (std::int64_t seed = first; seed < first + number_from_environment("SHEAF_BOOKS", 5) && !HasFailure(); ++seed) {
    const Book whole = short_book(static_cast<std::uint64_t>(seed));
    const Rulebook rules;
    const Schedule schedule(whole, rules, std::nullopt);
    const Scratch scratch;
    for (Date last = schedule.first_day(); last <= schedule.last_day(); last = rules.calendar().next_business_day(last))
      LedgerRun(scratch / "ledger", {}).run(as_written_by(whole, last), "book", options);
    const Results at_once = run_book(whole, rules, options);
    EXPECT_GT(at_once.state.market.last_match, 10);
    EXPECT_EQ(cash_and_refusals(results_of_ledger(scratch / "ledger", ReportSet::clearing)), cash_and_refusals(at_once))
        << "SHEAF_SEED=" << seed;
  }
}

}  // namespace
}  // namespace sheaf::test
