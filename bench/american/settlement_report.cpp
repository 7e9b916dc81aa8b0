#include "settlement_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "analytics/valuation/day_view.hpp"
#include "apps/files/book_folder.hpp"
#include "run/run.hpp"

namespace sheaf::bench {
namespace {

struct Implications {
  std::size_t options = 0;
  std::size_t with_volatility = 0;
};

/// From the file to a mark, a volatility and Greeks for each option, with the rules read and each smile fitted too.
Implications imply_report(const std::filesystem::path& file) {
  std::ostringstream text;
  text << std::ifstream(file, std::ios::binary).rdbuf();
  const Rulebook rules;
  // With a rate, so that each volatility is an American one.
  const Book book = read_book({{"stlags.txt", text.str()}, {"volatilities.csv", "rate\n0.016\n"}}, rules);
  const Results results = run_book(book, rules, {.reports = ReportSet::clearing});
  std::vector<Instrument> series;
  series.reserve(results.state.house.prices.options.size());
  for (const auto& [each, days] : results.state.house.prices.options) series.push_back(each);
  Implications counts{series.size()};
  for (const auto& each : DayView(rules, results.state.house, results.last_day()).model(series))
    counts.with_volatility += each && each->mark.model != RiskModel::none ? 1 : 0;
  return counts;
}

}  // namespace

void time_settlement_report() {
  const std::filesystem::path file = "../shared/data/exchange/stlags_20170106.txt";
  if (!std::filesystem::exists(file)) return fmt::print("CME's settlement report is not in ../shared\tskipped\t-\t-\n");
  constexpr double kMostSeconds = 0.3;
  double best = 1e9;
  Implications counts;
  for (int round = 0; round < 5; ++round) {
    const auto start = std::chrono::steady_clock::now();
    counts = imply_report(file);
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  fmt::print("CME's report: {} options read, {} with a volatility\t{:.3f} s\tunder {} s\t{}\n", counts.options,
             counts.with_volatility, best, kMostSeconds, best < kMostSeconds ? "met" : "MISSED");
}

}  // namespace sheaf::bench
