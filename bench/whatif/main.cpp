// Times a what-if on an account of 500 positions, once its book has been read, beside running that book again.
#include <algorithm>
#include <chrono>
#include <cstdio>

#include "base/random.hpp"
#include "run/job.hpp"
#include "run/whatif/what_if.hpp"

namespace {

using namespace sheaf;

constexpr std::size_t kPositions = 500;

/// Half a year of made-up prices. Its last day's trades open futures, spread options and American options.
std::vector<NamedBytes> made_up_book(const Rulebook& rules) {
  const std::array<std::pair<const char*, int>, 4> levels{{{"ZC", 450}, {"ZW", 550}, {"KE", 560}, {"ZS", 1040}}};
  const std::array months{"2026-03", "2026-05", "2026-07"};
  const Date last = parse_date("2025-12-15").value();
  Random random(42);
  std::string settlements = "date,contract,settle\n";
  for (Date day = parse_date("2025-06-16").value(); day <= last; day = rules.calendar().next_business_day(day)) {
    const std::int64_t market = random.below(40);
    for (const auto& [future, level] : levels) {
      for (const char letter : {'H', 'K', 'N'})
        settlements += fmt::format("{},{}{}2026,{}\n", day, future, letter,
                                   level - 7 + static_cast<double>(market + random.below(20)) / 4);
    }
  }
  std::vector<std::string> series;
  for (const char* month : months) {
    for (const auto& [future, level] : levels) series.push_back(fmt::format("{},{},,,{}", future, month, level));
  }
  for (int step = -7; step <= 7; ++step) {
    for (const char* month : months) {
      for (const char right : {'C', 'P'}) {
        for (const auto& [product, middle] :
             {std::pair{"OZC", 450}, {"OZW", 550}, {"OKE", 560}, {"OZS", 1040}, {"wheat-corn", 100}, {"kc-wheat", 10}})
          series.push_back(fmt::format("{},{},{},{},12", product, month, right, middle + 10 * step));
      }
    }
  }
  std::string trades = "date,account,side,quantity,product,month,right,strike,price\n";
  for (std::size_t i = 0; i < kPositions; ++i)
    trades +=
        fmt::format("{},ELEVATOR,{},{},{}\n", last, i % 3 == 0 ? "sell" : "buy", 1 + random.below(9), series.at(i));
  return {{"settlements.csv", settlements},
          {"trades.csv", trades},
          {"margin_rates.csv", "product,maintenance\nZC,1000\nZW,1700\nKE,1700\nZS,2000\n"},
          {"physical.csv", "date,account,commodity,bushels,month\n2025-12-15,ELEVATOR,ZC,900000,2026-03\n"}};
}

double median_milliseconds(const auto& work) {
  std::array<double, 11> times{};
  for (double& took : times) {
    const auto start = std::chrono::steady_clock::now();
    work();
    took = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
  }
  std::ranges::sort(times);
  return times[times.size() / 2];
}

}  // namespace

int main() try {
  const Rulebook rules;
  const Book book = read_book(made_up_book(rules), rules);
  const Results results = run_book(book, rules, {});
  require(results.valuation.accounts.at(0).positions.size() == kPositions, "the account has its positions");
  const double rerun = median_milliseconds([&] { run_book(book, rules, {}); });
  fmt::print("running the book of 500 positions again\t{:.1f} ms\t\t-\n", rerun);

  WhatIfQuestion question{.moves = {"ZW=37", "ZC=-12", "KE=30", "ZSN2026=20"},
                          .trades = {"sell 3 ZWH2026 @ 555", "buy 10 OZC 2026-05 P 430 @ 12"},
                          .volatility = "5"};
  for (const char* what :
       {"a what-if of moves, volatility and two trades", "the same, 100 days on and past an expiry"}) {
    const double took = median_milliseconds([&] {
      require(what_if(results, question).accounts.at(0).after.initial.has_value(), "the what-if has a margin");
    });
    fmt::print("{}\t{:.1f} ms, {:.2f}x\tunder 50 ms\t{}\n", what, took, took / rerun, took < 50 ? "met" : "MISSED");
    question.on = results.last_day() + 100;
  }
  return 0;
} catch (const std::exception& failure) {
  std::fputs(failure.what(), stderr);
  return 2;
}
