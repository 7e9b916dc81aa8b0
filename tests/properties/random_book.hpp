// A seeded book of made-up prices and trades in all five products, through an expiry.
#pragma once

#include "base/random.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {

struct RandomTrade {
  std::string date;
  std::string account;
  bool buys = false;
  std::int64_t lots = 0;
  std::string product;
  std::string month;
  bool call = false;
  std::int64_t strike = 0;
  std::string price;

  std::string row() const {
    return fmt::format("{},{},{},{},{},{},{},{},{},0.{:02}", date, account, buys ? "buy" : "sell", lots, product, month,
                       call ? "C" : "P", strike, price, lots);
  }
};

class RandomBook {
 public:
  explicit RandomBook(std::uint64_t seed) : random_(seed, "book") {
    for (const char* date : kDays) settle(date);
    for (int i = 0; i < 60; ++i) trade();
  }

  Tables tables() const {
    Lines rows;
    for (const RandomTrade& each : trades) rows.push_back(each.row());
    Tables book{{"settlements", joined(settlements)}, {"trades", joined(rows)}, {"accounts", "A0,M\nA1,M\nA2,N"}};
    if (!instructions.empty()) book["instructions"] = joined(instructions);
    return book;
  }

  void shuffle() {
    shuffle(settlements);
    shuffle(trades);
  }

  Lines settlements;
  std::vector<RandomTrade> trades;
  Lines instructions;
  /// On the expiry day, in quarters of a cent.
  std::map<std::string, std::int64_t> final_quarters;

 private:
  static constexpr const char* kDays[] = {"2024-06-14", "2024-06-17", "2024-06-18",
                                          "2024-06-20", "2024-06-21", "2024-06-24"};

  static std::string joined(const Lines& rows) { return fmt::to_string(fmt::join(rows, "\n")); }
  std::int64_t draw(std::int64_t low, std::int64_t high) { return random_.between(low, high); }

  template <class Rows>
  void shuffle(Rows& rows) {
    for (std::int64_t i = std::ssize(rows) - 1; i > 0; --i) std::swap(rows[i], rows[draw(0, i)]);
  }

  void settle(std::string_view date) {
    for (const char* future : {"ZC", "ZW", "KE", "MWE"}) {
      for (const char* month : {"N", "U", "Z"}) {
        const std::string name = fmt::format("{}{}2024", future, month);
        const std::int64_t quarters = draw(2360, 2440);
        settlements.push_back(fmt::format("{},{},{}.{:02}", date, name, quarters / 4, quarters % 4 * 25));
        if (date == "2024-06-21") final_quarters[name] = quarters;
      }
    }
  }

  void trade() {
    constexpr std::pair<const char*, const char*> kMonths[] = {
        {"wheat-corn", "2024-07"}, {"wheat-corn", "2024-07"}, {"wheat-corn", "2024-12"}, {"kc-wheat", "2024-07"},
        {"kc-cbot", "2024-07"},    {"mgex-cbot", "2024-09"},  {"mgex-kc", "2024-07"}};
    const auto [product, month] = kMonths[draw(0, 6)];
    const std::int64_t eighths = draw(1, 200);
    RandomTrade made{
        kDays[draw(1, 4)],
        fmt::format("A{}", draw(0, 4)),
        draw(0, 1) == 1,
        draw(1, 20),
        product,
        month,
        draw(0, 1) == 1,
        5 * draw(-2, 2),
        eighths <= 6 ? fmt::format("${}", eighths) : fmt::format("{}.{:03}", eighths / 8, eighths % 8 * 125)};
    trades.push_back(made);
    if (made.buys && draw(0, 2) == 0) {
      instructions.push_back(fmt::format("2024-06-21 {}:{:02},{},{},{},{},{},{},{}", draw(14, 18), draw(0, 59),
                                         made.account, product, month, made.call ? "C" : "P", made.strike,
                                         draw(0, 1) == 1 ? "abandon" : "exercise", draw(0, 20)));
    }
    // One row in four has no other side in the book.
    if (draw(0, 3) == 0) return;
    made.account = fmt::format("A{}", draw(0, 4));
    made.buys = !made.buys;
    trades.push_back(made);
  }

  Random random_;
};

}  // namespace sheaf::test
