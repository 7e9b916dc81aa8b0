// Books with grain and volatilities, written by hand or drawn from a seed. Every price is made up.
#pragma once

#include <cmath>
#include <numbers>

#include "base/random.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {

using testing::ElementsAre;
using testing::IsEmpty;

inline const Rulebook& merchant_rules() {
  static const Rulebook rules;
  return rules;
}

/// `physical` and `volatilities` are whole files, with their headers; so is any table whose name ends in `.csv`.
inline Results run_tables(Tables tables, const RunOptions& options = {}) {
  std::vector<NamedBytes> whole;
  for (auto table = tables.begin(); table != tables.end();) {
    const auto& [name, text] = *table;
    const bool is_whole = name == "physical" || name == "volatilities" || name.ends_with(".csv");
    if (is_whole) whole.push_back({name.ends_with(".csv") ? name : name + ".csv", text});
    table = is_whole ? tables.erase(table) : std::next(table);
  }
  std::vector<NamedBytes> files = with_headers(tables);
  files.insert(files.end(), whole.begin(), whole.end());
  return run_book(read_book(files, merchant_rules()), merchant_rules(), options);
}

/// What stops `work`, or nothing.
template <class Work>
std::string refusal_of(Work work) {
  try {
    work();
  } catch (const BadInput& bad) {
    return to_string(bad.problems().front());
  }
  return {};
}

inline double in_plain_dollars(Money money) { return static_cast<double>(money.units()) / 100; }

/// Black's put with no discounting, which is also the American one's value. It shares nothing with the pricer.
struct BlackPut {
  double future = 0;
  double strike = 0;
  double vol = 0;
  double days = 0;

  static double below(double x) { return std::erfc(-x / std::numbers::sqrt2) / 2; }
  double deviation() const { return vol * std::sqrt(days / 365); }
  double d1() const { return std::log(future / strike) / deviation() + deviation() / 2; }
  double price() const { return strike * below(deviation() - d1()) - future * below(-d1()); }
  double delta() const { return -below(-d1()); }
};

/// Two accounts that trade futures, spread options and standard options at random, from the start of 2025. July's
/// options expire and its futures end while they are held.
class SeededBook {
 public:
  SeededBook(std::uint64_t seed, std::string_view through) : random_(seed) {
    tables["volatilities"] =
        "product,vol1,vol2,corr\nZC,24%,,\nZW,30%,,\nwheat-corn,30%,24%,0.6\nkc-cbot,28%,30%,0.9\n";
    tables["deposits"] = "2025-01-02,A,100000\n";
    tables["physical"] =
        "date,account,commodity,bushels,month\n2025-01-02,A,ZC,123456,2026-03\n2025-01-02,B,ZW,-20000,2026-03\n";
    const Calendar& calendar = merchant_rules().calendar();
    for (Date date = day("2025-01-02"); date <= day(through); date = calendar.next_business_day(date)) {
      for (auto& [name, price] : prices) {
        price += kEighth * (2 * between(-24, 24));
        if (name.ends_with("2026") || date <= day("2025-07-14"))
          tables["settlements"] += fmt::format("{},{},{}\n", date, name, price);
      }
      for (std::int64_t trades = between(-1, 2); trades > 0; --trades) tables["trades"] += trade_on(date);
    }
  }

  std::int64_t between(std::int64_t least, std::int64_t most) { return random_.between(least, most); }

  Tables tables;
  std::map<std::string, Price> prices{{"KEN2025", cents("570")},
                                      {"ZCH2026", cents("470")},
                                      {"ZCN2025", cents("450")},
                                      {"ZWH2026", cents("600")},
                                      {"ZWN2025", cents("560")}};

 private:
  std::string trade_on(Date date) {
    const bool july = date <= day("2025-06-20") && between(0, 1) == 0;
    const std::string month = july ? "2025-07" : "2026-03";
    const Price corn = prices.at(july ? "ZCN2025" : "ZCH2026");
    const std::string option = fmt::format("{},{}", month, between(0, 1) == 0 ? "C" : "P");
    const Price premium = kEighth * between(40, 240);
    const std::array series{fmt::format("ZC,{},,,{}", month, corn + kEighth * (2 * between(-8, 8))),
                            fmt::format("OZC,{},{},{}", option, 440 + 20 * between(0, 2), premium),
                            fmt::format("wheat-corn,{},{},{}", option, 110 + 10 * between(0, 2), premium),
                            july ? fmt::format("kc-cbot,{},10,{}", option, premium)
                                 : fmt::format("ZW,{},,,{}", month, prices.at("ZWH2026"))};
    const std::string& chosen = series.at(static_cast<std::size_t>(between(0, 3)));
    const char* account = between(0, 1) == 0 ? "A" : "B";
    const char* side = between(0, 1) == 0 ? "buy" : "sell";
    return fmt::format("{},{},{},{},{},2.5\n", date, account, side, between(1, 9), chosen);
  }

  Random random_;
};

}  // namespace sheaf::test
