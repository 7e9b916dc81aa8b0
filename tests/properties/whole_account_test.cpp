// What must hold for any book of options on one commodity. The prices are made up, and a failure names its seed.
#include "base/random.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

/// Each ends on 2024-06-21, but for the weekly on the 14th. Prices are counted in the option's ticks.
struct Family {
  const char* product;
  const char* month;
  const char* leg1;
  const char* leg2;
  std::int64_t tick_millionths;
  std::int64_t tick_cents;
  std::int64_t money;
  std::int64_t strike_step;
};

constexpr std::array<Family, 7> kFamilies{{{"OZC", "2024-07", "ZCN2024", "", 125'000, 625, 3600, 40},
                                           {"ZC2", "2024-06", "ZCN2024", "", 125'000, 625, 3600, 40},
                                           {"OCD", "2024-07", "ZCZ2024", "", 125'000, 625, 3600, 40},
                                           {"CZ6", "2024-07", "ZCN2024", "ZCZ2024", 125'000, 625, 0, 8},
                                           {"OZS", "2024-07", "ZSN2024", "", 125'000, 625, 9280, 80},
                                           {"OZM", "2024-07", "ZMN2024", "", 50'000, 500, 7200, 100},
                                           {"OZL", "2024-07", "ZLN2024", "", 5'000, 300, 8800, 100}}};
constexpr std::array kAccountDays{"2024-06-11", "2024-06-12", "2024-06-13", "2024-06-14",
                                  "2024-06-17", "2024-06-18", "2024-06-20", "2024-06-21"};

using Totals = std::map<std::string, std::int64_t>;

class AnyAccount : public testing::TestWithParam<int> {
 protected:
  struct Bought {
    const Family* family;
    std::string account;
    std::int64_t lots;
    bool call;
    std::int64_t strike;
    std::int64_t premium;

    std::string series() const {
      return fmt::format("{},{},{},{}", family->product, family->month, call ? "C" : "P",
                         Price(strike * family->tick_millionths));
    }
  };

  AnyAccount() {
    for (const char* date : kAccountDays) {
      for (const Family& family : kFamilies) {
        if (family.money != 0 &&
            prices_.emplace(std::pair(date, family.leg1), family.money + 2 * random_.between(-60, 60)).second)
          settlements_.push_back(fmt::format("{},{},{}", date, family.leg1,
                                             Price(prices_.at({date, family.leg1}) * family.tick_millionths)));
      }
    }
    for (int i = 0; i < 80; ++i) {
      const Family& family = kFamilies.at(random_.below(kFamilies.size()));
      trades_.push_back({&family, fmt::format("A{}", random_.below(4)),
                         random_.between(1, 20) * (random_.below(2) == 0 ? 1 : -1), random_.below(2) == 0,
                         family.money + family.strike_step * random_.between(-1, 1), random_.between(1, 200)});
    }
  }

  /// Half of the purchases are exercised in part, early if the rules allow it.
  Lines early_instructions() {
    Lines rows;
    for (const Bought& each : trades_) {
      if (each.lots > 0 && random_.below(2) == 0)
        rows.push_back(fmt::format("{} 14:{:02},{},{},exercise,{}", kAccountDays.at(random_.below(3)), rows.size(),
                                   each.account, each.series(), random_.between(1, each.lots)));
    }
    return rows;
  }

  Cleared clear(const Lines& instructions = {}, ReportSet reports = ReportSet::clearing) const {
    Lines rows;
    for (const Bought& each : trades_) {
      rows.push_back(fmt::format("{},{},{},{},{},{}", kAccountDays[0], each.account, each.lots > 0 ? "buy" : "sell",
                                 std::abs(each.lots), each.series(),
                                 Price(each.premium * each.family->tick_millionths)));
    }
    const auto joined = [](const Lines& lines) { return fmt::to_string(fmt::join(lines, "\n")); };
    return Cleared(
        {{"settlements", joined(settlements_)}, {"trades", joined(rows)}, {"instructions", joined(instructions)}},
        {.seed = static_cast<std::uint64_t>(GetParam()), .reports = reports});
  }

  /// The last cell of each row, in millionths, summed by some of the others.
  static Totals totals(const Lines& rows, std::initializer_list<std::size_t> keys) {
    EXPECT_FALSE(rows.empty());
    Totals sums;
    for (const std::string& row : rows) {
      const auto cells = split(row, ",");
      std::string key;
      for (const std::size_t column : keys) key += cells.at(column);
      sums[key] += parse_millionths(cells.back()).value();
    }
    std::erase_if(sums, [](const auto& sum) { return sum.second == 0; });
    return sums;
  }

  std::int64_t level(const Family& family, const char* date) const {
    return prices_.at({date, family.leg1}) - (*family.leg2 != '\0' ? prices_.at({date, family.leg2}) : 0);
  }

  Random random_{static_cast<std::uint64_t>(GetParam()), "account"};
  std::map<std::pair<std::string, std::string>, std::int64_t> prices_;
  Lines settlements_;
  std::vector<Bought> trades_;
};
INSTANTIATE_TEST_SUITE_P(Seeds, AnyAccount, testing::Range(1, 7), testing::PrintToStringParamName());

TEST_P(AnyAccount, BalancesEveryDayThroughEarlyExercise) {
  const Cleared run = clear(early_instructions());
  EXPECT_EQ(totals(run.rows("cash"), {0}), Totals());
  EXPECT_EQ(totals(run.rows("positions"), {1}), Totals());
  Lines rows = run.rows("expiries", "exercised");
  EXPECT_LT(rows.front(), "2024-06-14");
  for (const std::string& row : run.rows("expiries", "assigned")) rows.push_back(row);
  EXPECT_EQ(totals(rows, {0, 2, 4, 5}), Totals());
}

TEST_P(AnyAccount, EndsEveryOptionOnceWhateverIsExercisedEarly) {
  Totals traded;
  for (const Bought& each : trades_) traded[each.account + each.family->product] += each.lots * kMillion;
  std::erase_if(traded, [](const auto& sum) { return sum.second == 0; });
  EXPECT_EQ(totals(clear(early_instructions()).rows("expiries", ",A"), {1, 2}), traded);
}

// What is in the money on its last day becomes a future at the strike, which is then marked to the book's end.
TEST_P(AnyAccount, IsPaidItsOptionsWorthLessTheirPremium) {
  Totals due;
  for (const Bought& each : trades_) {
    const Family& family = *each.family;
    const std::int64_t sign = each.call ? 1 : -1;
    const char* last_day = std::string_view(family.month) == "2024-06" ? "2024-06-14" : "2024-06-21";
    const bool in_the_money = sign * (level(family, last_day) - each.strike) > 0;
    const std::int64_t ticks = (in_the_money ? sign * (level(family, "2024-06-21") - each.strike) : 0) - each.premium;
    due[each.account] += each.lots * ticks * family.tick_cents * (kMillion / 100);
  }
  EXPECT_EQ(totals(clear().rows("cash", ",A"), {1}), due);
}

// Sooner or later, it is the same future at the same strike.
TEST_P(AnyAccount, LosesNothingByExercisingEarlyWhatEndsInTheMoney) {
  std::erase_if(trades_, [&](const Bought& each) {
    return std::string_view(each.family->month) != "2024-07" ||
           (each.call ? 1 : -1) * (level(*each.family, "2024-06-21") - each.strike) <= 0;
  });
  const Cleared early = clear(early_instructions());
  const Cleared patient = clear();
  EXPECT_NE(early.rows("expiries"), patient.rows("expiries"));
  EXPECT_EQ(totals(early.rows("cash"), {1}), totals(patient.rows("cash"), {1}));
  EXPECT_EQ(early.rows("positions"), patient.rows("positions"));
}

TEST_P(AnyAccount, GivesTheSameBytesInAnyOrderOfRows) {
  const Lines instructions = early_instructions();
  const auto files = [&] {
    const Cleared run = clear(instructions, ReportSet::all);
    std::map<std::string, std::string> texts;
    for (const ReportTable& table : report_tables(run.results()))
      write_csv(table, [&](std::string_view text) { texts[std::string(table.name)] += text; });
    return texts;
  };
  const auto before = files();
  std::ranges::reverse(trades_);
  std::ranges::reverse(settlements_);
  for (const auto& [name, text] : files()) EXPECT_EQ(text, before.at(name)) << name;
}

}  // namespace
}  // namespace sheaf::test
