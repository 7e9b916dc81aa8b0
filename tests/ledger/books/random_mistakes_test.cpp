// SHEAF_BOOKS=200 for a longer trial; SHEAF_SEED=N replays one.
#include "books.hpp"
#include "properties/random_book.hpp"

namespace sheaf::test {
namespace {

constexpr std::array kBookDays{"2024-06-14", "2024-06-17", "2024-06-18", "2024-06-20", "2024-06-21", "2024-06-24"};

/// For each table, the cell that a slip of the hand changes, and what it may become.
const std::map<std::string, std::pair<std::size_t, std::vector<std::string>>> kSlips{
    {"settlements.csv", {2, {"585", "600", "615.25"}}},
    {"trades.csv", {3, {"1", "7", "40"}}},
    {"accounts.csv", {1, {"M", "N", "O"}}},
    {"instructions.csv", {7, {"0", "3", "15"}}},
    {"opening.csv", {6, {"-5", "2"}}},
    {"deposits.csv", {2, {"10", "90000"}}},
    {"assignments.csv", {5, {"1", "2"}}},
    {"spread_trades.csv", {3, {"-70", "64"}}},
    {"option_settlements.csv", {5, {"2", "30"}}},
    {"notices.csv", {5, {"-85", "120"}}},
    {"owners.csv", {2, {"5", "60"}}},
    {"exemptions.csv", {2, {"20000", "45000"}}},
    {"other_holdings.csv", {6, {"-30000", "400"}}},
    {"volatilities.csv", {3, {"20", "90"}}},
    {"orders.csv", {5, {"1", "9", "30"}}}};

Files book_of_every_table(std::uint64_t seed) {
  Tables tables = RandomBook(seed).tables();
  tables["trades"] +=
      "\n2024-06-17,SHORT,sell,9,wheat-corn,2024-07,C,-50,50,\n2024-06-17,LONG,buy,9,wheat-corn,2024-07,C,-50,50,";
  tables["instructions"] += "\n2024-06-21 15:00,LONG,wheat-corn,2024-07,C,-50,abandon,2";
  tables["opening"] = "2024-06-14,A1,ZC,2024-09,,,3,600,500\n2024-06-14,A2,ZW,2024-12,,,-1,601,";
  tables["deposits"] = "2024-06-14,B0,4000\n2024-06-18,B0,1500\n2024-06-24,A1,-200";
  tables["assignments"] = "SHORT,wheat-corn,2024-07,C,-50,3";
  tables["spread_trades"] = "2024-06-17,wheat-corn,2024-12,41\n2024-06-24,wheat-corn,2024-12,-44";
  tables["option_settlements"] = "2024-06-17,wheat-corn,2024-12,C,0,11\n2024-06-20,wheat-corn,2024-12,P,5,9";
  tables["notices"] = "2024-06-18,list-strike,wheat-corn,2024-12,,95";
  tables["owners"] = "PARENT,A0,100\nPARENT,A3,25";
  tables["exemptions"] = "PARENT,ZW,30000";
  tables["other_holdings"] = "2024-06-17,A0,ZW,2024-12,,,25000";
  Files files;
  for (NamedBytes& file : with_headers(tables)) files[file.name] = std::move(file.bytes);
  files["volatilities.csv"] = "date,product,month,normal_vol\n2024-06-14,wheat-corn,2024-12,55\n";

  Random random(seed, "orders");
  std::string& orders = files["orders.csv"] =
      "time,id,action,account,side,quantity,product,month,right,strike,price,tif\n";
  constexpr std::array kMoments{"2024-06-17 08:10", "2024-06-17 19:30", "2024-06-18 10:00", "2024-06-21 09:00",
                                "2024-06-24 08:20"};
  for (int i = 0; i < 20; ++i) {
    const std::int64_t account = random.below(3);
    const std::int64_t lots = random.between(1, 9);
    const std::int64_t price = random.between(9, 12);
    orders += fmt::format("{},O{},new,B{},{},{},wheat-corn,2024-12,C,0,{},{}\n", kMoments.at(i / 4), i, account,
                          i % 2 == 0 ? "buy" : "sell", lots, price, i % 3 == 0 ? "gtc" : "day");
  }
  return files;
}

std::string with_cell(std::string row, std::size_t column, const std::string& value) {
  std::size_t start = 0;
  for (std::size_t i = 0; i < column; ++i) start = row.find(',', start) + 1;
  return row.replace(start, row.find(',', start) - start, value);
}

enum class Mistake : std::uint8_t { wrong, missing, extra, misdated };

class Blunderer {
 public:
  explicit Blunderer(std::uint64_t seed) : random_(seed, "mistakes") {}

  /// One to three mistakes that leave a book which runs.
  Files spoil(const Files& right) {
    for (;;) {
      Files files = right;
      std::set<std::pair<std::string, Mistake>> tried;
      for (std::int64_t n = random_.between(1, 3); n > 0; --n) tried.insert(blunder(files));
      if (files == right || failure_of([&] { fresh_run(files, {.reports = ReportSet::clearing}); }) != "no failure")
        continue;
      made.merge(tried);
      return files;
    }
  }

  std::set<std::pair<std::string, Mistake>> made;

 private:
  std::pair<std::string, Mistake> blunder(Files& files) {
    const auto& [name, slip] = *std::next(kSlips.begin(), random_.below(std::ssize(kSlips)));
    const std::vector<std::string_view> lines = split(files.at(name), "\n");
    std::vector<std::string> rows(lines.begin(), lines.end());
    auto mistake = static_cast<Mistake>(random_.below(4));
    if (rows.size() < 2) return {name, Mistake::missing};
    const auto row = rows.begin() + random_.between(1, std::ssize(rows) - 1);
    if (mistake == Mistake::misdated && !row->starts_with("2024")) mistake = Mistake::wrong;
    const std::string slipped = with_cell(*row, slip.first, slip.second[random_.below(std::ssize(slip.second))]);
    if (mistake == Mistake::wrong) *row = slipped;
    if (mistake == Mistake::misdated) row->replace(0, 10, kBookDays.at(random_.below(std::ssize(kBookDays))));
    if (mistake == Mistake::extra) rows.insert(row, random_.below(2) == 0 ? slipped : std::string(*row));
    if (mistake == Mistake::missing) rows.erase(row);
    files[name] = fmt::format("{}\n", fmt::join(rows, "\n"));
    return {name, mistake};
  }

  Random random_;
};

/// What a restatement says of cash, against two runs that know of no ledger.
void expect_true_changes(const Restatement& done, const Files& before, const Files& after) {
  const RunOptions options{.through = done.as_of, .reports = ReportSet::clearing};
  const State old = fresh_run(before, options).state;
  const State mended = fresh_run(after, options).state;
  std::map<std::string, Money> wanted;
  for (const State* state : {&old, &mended}) {
    for (const AccountId id : state->house.accounts.by_name()) {
      const std::string& name = state->house.accounts[id].name;
      const Money change = balance_of(mended, name) - balance_of(old, name);
      if (!is_house(id) && !change.is_zero()) wanted[name] = change;
    }
  }
  std::map<std::string, Money> said;
  for (const RestatedCash& each : done.cash) said[each.account] = each.after - each.before;
  EXPECT_EQ(said, wanted);
}

TEST(RandomMistakes, RestatingGivesTheReportsOfAFreshRun) {
  const std::int64_t first = number_from_environment("SHEAF_SEED", 1);
  const std::int64_t books = number_from_environment("SHEAF_BOOKS", std::getenv("SHEAF_SEED") != nullptr ? 1 : 12);
  std::int64_t restated = 0;
  std::set<std::pair<std::string, Mistake>> made;
  for (std::int64_t seed = first; seed < first + books && !HasFailure(); ++seed) {
    SCOPED_TRACE(fmt::format("SHEAF_SEED={}", seed));
    const Scratch scratch;
    const fs::path file = scratch / "ledger";
    const Files right = book_of_every_table(static_cast<std::uint64_t>(seed));
    Blunderer blunderer(static_cast<std::uint64_t>(seed));

    // July expires on the 21st, so the first restatement comes before it or on it, and the others after.
    Files held = blunderer.spoil(right);
    std::map<std::string, Files> known;
    const Files first_reports = reports_of(add(file, held, {.through = day(kBookDays.at(2 + seed % 3))}));
    known[verify_ledger(file).chain] = first_reports;
    for (const Files& next : {blunderer.spoil(right), blunderer.spoil(right), right}) {
      const RunOptions options{.through = day(kBookDays.back())};
      const std::optional<Restatement> done = restate(file, next, options);
      const Files reports = reports_of(results_of_ledger(file, ReportSet::all));
      const Files fresh = reports_of(fresh_run(next, options));
      EXPECT_EQ(reports.at("cash"), fresh.at("cash"));
      if (done) {
        ++restated;
        expect_same_reports(reports, fresh);
        expect_true_changes(*done, held, next);
      }
      known[verify_ledger(file).chain] = reports;
      held = next;
    }
    for (const auto& [chain, reports] : known) {
      EXPECT_THAT(faults_in(file, chain), IsEmpty());
      expect_same_reports(reports_of(results_of_ledger(file, ReportSet::all, {.as_known = chain})), reports);
    }
    made.merge(blunderer.made);
  }
  EXPECT_GE(restated, 2 * books);
  if (books >= 12) {
    EXPECT_GE(made.size(), 25U) << "kinds of mistake, by table";
  }
}

}  // namespace
}  // namespace sheaf::test
