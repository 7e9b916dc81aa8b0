// A broker, written here apart from the engine, makes one to three errors in a random account's statement.
#include <deque>
#include <set>

#include "base/random.hpp"
#include "import/statements/statement.hpp"
#include "output/text/reconciliation_text.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

// Prices are in eighths of a cent, and money is in cents.
constexpr std::int64_t kCentsAnEighth = 625;
constexpr std::array kPlantedDays{"2025-06-09", "2025-06-10", "2025-06-11", "2025-06-12", "2025-06-13"};

struct MadeUpSeries {
  std::string product;
  std::string right;
  int strike = 0;

  bool is_option() const { return !right.empty(); }
  std::int64_t tick() const { return is_option() ? 1 : 2; }
  std::string cells() const {
    return fmt::format("{},2025-12,{},{}", product, right, is_option() ? fmt::to_string(strike) : "");
  }
  std::string name() const {
    return is_option() ? fmt::format("{} 2025-12 {} {}", product, right, strike) : product + "Z2025";
  }
  auto operator<=>(const MadeUpSeries&) const = default;
};

struct MadeUpTrade {
  std::size_t day = 0;
  MadeUpSeries series;
  std::int64_t lots = 0;
  std::int64_t price = 0;
};

struct MadeUpAccount {
  std::map<MadeUpSeries, std::vector<std::int64_t>> settlements;
  std::vector<MadeUpTrade> trades;  ///< by day
  std::int64_t fee_a_lot = 0;
  std::int64_t opening = 0;
  std::int64_t deposits = 0;
  std::int64_t flat_fees = 0;
};

std::string eighths_text(std::int64_t eighths) { return fmt::to_string(static_cast<double>(eighths) / 8); }

template <class Items>
auto& one_of(Random& random, Items& items) {
  return *std::next(items.begin(), random.below(std::ssize(items)));
}

MadeUpTrade random_trade(Random& random, const MadeUpAccount& account, const MadeUpSeries& series) {
  const auto day = static_cast<std::size_t>(random.below(kPlantedDays.size()));
  return {day, series, random.between(1, 12) * (random.below(2) * 2 - 1),
          account.settlements.at(series)[day] + random.between(-12, 12) * series.tick()};
}

MadeUpAccount random_account(Random& random) {
  MadeUpAccount account{.fee_a_lot = random.between(100, 400), .opening = random.between(20, 200) * 100'000};
  for (const auto& [series, start] : std::map<MadeUpSeries, std::int64_t>{{{"ZC"}, 3520},
                                                                          {{"ZW"}, 4320},
                                                                          {{"KE"}, 4400},
                                                                          {{"wheat-corn", "C", 100}, 200},
                                                                          {{"wheat-corn", "C", 120}, 140},
                                                                          {{"wheat-corn", "P", 80}, 130}}) {
    std::int64_t price = start;
    while (account.settlements[series].size() < kPlantedDays.size())
      account.settlements[series].push_back(price += random.between(-16, 16) * series.tick());
  }
  for (std::int64_t count = random.between(8, 20); count > 0; --count)
    account.trades.push_back(random_trade(random, account, one_of(random, account.settlements).first));
  std::ranges::stable_sort(account.trades, {}, &MadeUpTrade::day);
  return account;
}

Tables tables_of(const MadeUpAccount& account) {
  Tables tables{{"opening", fmt::format("2025-06-06,MILL,,,,,,,{}", Money(account.opening))}};
  for (const auto& [series, prices] : account.settlements) {
    for (std::size_t day = 0; day < prices.size(); ++day) {
      tables[series.is_option() ? "option_settlements" : "settlements"] +=
          fmt::format("{},{},{}\n", kPlantedDays.at(day), series.is_option() ? series.cells() : series.name(),
                      eighths_text(prices[day]));
    }
  }
  for (const auto& [day, series, lots, price] : account.trades) {
    tables["trades"] +=
        fmt::format("{},MILL,{},{},{},{},{}\n", kPlantedDays.at(day), lots > 0 ? "buy" : "sell", std::abs(lots),
                    series.cells(), eighths_text(price), Money(account.fee_a_lot * std::abs(lots)));
  }
  return tables;
}

/// A month's statement. Futures are matched one contract at a time, oldest first. A bare one has only the positions and
/// the four balances; a full one also has the trades, the settlements, and the totals of fees and of transfers.
std::string statement_of(const MadeUpAccount& account, bool is_full) {
  std::int64_t cash = account.opening + account.deposits;
  std::int64_t fees = account.flat_fees;
  std::string text = "Account: MILL\nStatement Date: 06/13/2025\n";
  if (is_full) text += "CONFIRMATIONS\nTrade Date,Product,Month,Put/Call,Strike,Qty,Price\n";
  std::map<MadeUpSeries, std::int64_t> held;
  std::map<MadeUpSeries, std::deque<std::int64_t>> open_prices;
  for (const auto& [day, series, lots, price] : account.trades) {
    if (is_full) text += fmt::format("{},{},{},{}\n", kPlantedDays.at(day), series.cells(), lots, eighths_text(price));
    fees += account.fee_a_lot * std::abs(lots);
    if (series.is_option()) cash -= lots * price * kCentsAnEighth;
    const std::int64_t sign = lots > 0 ? 1 : -1;
    for (std::int64_t lot = 0; lot != lots; lot += sign, held[series] += sign) {
      if (series.is_option()) continue;
      if (held[series] * sign >= 0) {
        open_prices[series].push_back(price);
        continue;
      }
      cash += sign * (open_prices[series].front() - price) * kCentsAnEighth;
      open_prices[series].pop_front();
    }
  }
  std::int64_t open = 0;
  std::int64_t options = 0;
  cash -= fees;
  text += "OPEN POSITIONS\nProduct,Month,Put/Call,Strike,Net,Settlement\n";
  for (const auto& [series, lots] : held) {
    const std::int64_t mark = account.settlements.at(series).back();
    for (const std::int64_t price : open_prices[series]) open += (lots > 0 ? 1 : -1) * (mark - price) * kCentsAnEighth;
    if (series.is_option()) options += lots * mark * kCentsAnEighth;
    if (lots != 0) text += fmt::format("{},{},{}\n", series.cells(), lots, is_full ? eighths_text(mark) : "");
  }
  if (is_full)
    text += fmt::format("Total Commission and Fees,{}\nCash Amounts,{}\n", Money(-fees), Money(account.deposits));
  return text + fmt::format("Ending Balance,{}\nOpen Trade Equity,{}\nTotal Equity,{}\nNet Liquidating Value,{}\n",
                            Money(cash), Money(open), Money(cash + open), Money(cash + open + options));
}

/// Makes an error in a series, and says how it ought to be named. Empty where that series does not allow it.
std::string plant(Cause cause, const MadeUpSeries& series, MadeUpAccount& account, Random& random) {
  const std::int64_t sign = random.below(2) * 2 - 1;
  if (cause == Cause::deposit) {
    constexpr std::array kSums{1, 2, 3, 5, 10, 15, 25, 50};
    account.deposits += sign * one_of(random, kSums) * 50'000;
    return "deposit";
  }
  if (cause == Cause::fee) {
    if (sign > 0) account.fee_a_lot += random.between(1, 20) * 5;
    if (sign < 0) account.flat_fees += random.between(100, 6000);
    return "fee";
  }
  std::vector<MadeUpTrade*> trades;
  std::int64_t held = 0;
  for (MadeUpTrade& trade : account.trades) {
    if (trade.series == series) held += trades.emplace_back(&trade)->lots;
  }
  if (held == 0) return {};
  MadeUpTrade& trade = *one_of(random, trades);
  if (cause == Cause::settlement) {
    std::int64_t& mark = account.settlements[series].back();
    mark += sign * (random.below(2) == 0 ? random.between(1, 20) * series.tick() : random.between(1, 10) * 8);
    return fmt::format("settlement {} {}", series.name(), eighths_text(mark));
  }
  if (cause == Cause::price) {
    trade.price += sign * random.between(1, 8) * series.tick();
    return "price";
  }
  if (cause == Cause::wrong_side) {
    trade.lots = -trade.lots;
  } else if (cause == Cause::wrong_series) {
    if (!series.is_option()) return {};
    trade.series.strike += 5;
    account.settlements[trade.series] = account.settlements[series];
  } else if (sign > 0) {
    account.trades.erase(account.trades.begin() + (&trade - account.trades.data()));
  } else {
    account.trades.push_back(random_trade(random, account, series));
    std::ranges::stable_sort(account.trades, {}, &MadeUpTrade::day);
  }
  return fmt::format("{} {}", cause, series.name());
}

/// A settlement must be named with its contract and its price, and a position's slip with its series. Any of several
/// trades may have a price that would fit, so no more than the cause is asked of that.
std::set<std::string> named_in(const Reconciliation& found, bool with_others = false) {
  std::set<std::string> named;
  const auto name = [&](const std::vector<Finding>& causes) {
    for (const Finding& cause : causes) {
      named.insert(cause.cause == Cause::settlement ? fmt::format("settlement {} {}", *cause.instrument, *cause.price)
                                                    : fmt::to_string(cause.cause));
    }
  };
  for (const PositionDifference& each : found.positions)
    named.insert(fmt::format("{} {}", each.cause, *each.instrument));
  for (const CashDifference& each : found.cash) {
    name(each.causes);
    for (const OtherExplanation& other : each.or_else) {
      if (with_others) name(other.causes);
    }
  }
  return named;
}

struct Tally {
  std::array<int, 3> all_named{};  ///< by the number of errors, from one
  int cases = 0;
  int offered = 0;  ///< named first, or among the others that fit
  int open = 0;     ///< said to have several causes that fit equally
  int misled = 0;   ///< not named, though one explanation was given as the likeliest
  std::string missed;

  int percent() const { return 100 * (all_named[0] + all_named[1] + all_named[2]) / cases; }
};

Tally planted_cases(bool is_full) {
  static const Rulebook rules;
  Tally tally;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const MadeUpAccount truth = random_account(random);
    const Results results = run_book(read_book(with_headers(tables_of(truth)), rules), rules, {});
    const auto against = [&](const MadeUpAccount& account) {
      return reconcile(results, read_statement({"s.csv", statement_of(account, is_full)}, rules, {}));
    };
    EXPECT_TRUE(against(truth).agrees) << reconciliation_text(against(truth));
    for (std::size_t round = 0; round < 9; ++round) {
      MadeUpAccount stated = truth;
      std::set<std::string> planted;
      std::set<Cause> causes{Cause::settlement,    Cause::fee,        Cause::deposit,     Cause::price,
                             Cause::missing_trade, Cause::wrong_side, Cause::wrong_series};
      auto untouched = truth.settlements;
      while (planted.size() <= round % 3) {
        const Cause cause = one_of(random, causes);
        const MadeUpSeries series = one_of(random, untouched).first;
        const std::string name = plant(cause, series, stated, random);
        if (name.empty()) continue;
        planted.insert(name);
        causes.erase(cause);
        untouched.erase(series);
      }
      const Reconciliation found = against(stated);
      const bool all_named = std::ranges::includes(named_in(found), planted);
      ++tally.cases;
      tally.all_named.at(round % 3) += all_named ? 1 : 0;
      const bool is_open = reconciliation_text(found).contains("several causes fit about equally");
      tally.offered += std::ranges::includes(named_in(found, true), planted) ? 1 : 0;
      tally.open += is_open ? 1 : 0;
      tally.misled += !all_named && !is_open && !named_in(found).contains("unknown") ? 1 : 0;
      if (!all_named) {
        tally.missed += fmt::format("\nplanted {}\n{}", fmt::join(planted, "; "), reconciliation_text(found));
      }
    }
  }
  fmt::print("Every planted error was named in {} of each {} statements with one, two and three.\n",
             fmt::join(tally.all_named, ", "), tally.cases / 3);
  fmt::print("Of all {}, {} had them among the causes offered, {} were left open, and {} misled.\n", tally.cases,
             tally.offered, tally.open, tally.misled);
  return tally;
}

TEST(PlantedErrors, AreNamedFromAFullStatement) {
  const Tally tally = planted_cases(true);
  EXPECT_GE(tally.percent(), 95) << tally.missed;
}

// Balances alone cannot tell an odd fee and a wrong price from other sums, so less can be asked here.
TEST(PlantedErrors, MostAreNamedFromPositionsAndBalancesAlone) {
  const Tally tally = planted_cases(false);
  EXPECT_GE(tally.percent(), 77) << tally.missed;
  EXPECT_GE(100 * tally.offered, 88 * tally.cases) << tally.missed;
  EXPECT_LE(100 * tally.misled, 13 * tally.cases) << tally.missed;
  EXPECT_GE(300 * tally.all_named[0], 95 * tally.cases) << tally.missed;
}

TEST(PlantedErrors, AnArbitrarySumIsSeldomGivenACause) {
  static const Rulebook rules;
  Random random(1);
  const MadeUpAccount truth = random_account(random);
  const Results results = run_book(read_book(with_headers(tables_of(truth)), rules), rules, {});
  int unexplained = 0;
  for (int round = 0; round < 100; ++round) {
    MadeUpAccount stated = truth;
    stated.opening += random.between(20'000, 2'000'000) * (random.below(2) * 2 - 1);
    const Reconciliation found = reconcile(results, read_statement({"s.csv", statement_of(stated, false)}, rules, {}));
    unexplained += found.cash.at(0).explanation == "no cause fits" ? 1 : 0;
  }
  fmt::print("No cause was given for {} of 100 arbitrary sums.\n", unexplained);
  EXPECT_GE(unexplained, 90);
}

}  // namespace
}  // namespace sheaf::test
