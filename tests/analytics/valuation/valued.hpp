// Books to value, and formulas that share nothing with the pricer. Prices are made up unless a test names their source.
#pragma once

#include <cmath>
#include <numbers>

#include "apps/files/book_folder.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {

using testing::ElementsAre;
using testing::IsEmpty;

inline const Rulebook& standard_rules() {
  static const Rulebook rules;
  return rules;
}

/// `volatilities`, `option_deltas` and `prices_in_cents` are whole files, with their headers.
inline Results valued(Tables tables, const RunOptions& options = {}) {
  std::vector<NamedBytes> own;
  for (const auto& [key, name] : {std::pair{"volatilities", "volatilities.csv"},
                                  {"option_deltas", "option_settlements.csv"},
                                  {"prices_in_cents", "settlements.csv"}}) {
    if (const auto table = tables.extract(key)) own.push_back({name, table.mapped()});
  }
  std::vector<NamedBytes> files = with_headers(tables);
  files.insert(files.end(), own.begin(), own.end());
  return run_book(read_book(files, standard_rules()), standard_rules(), options);
}

/// The latest.
inline Mark mark_of(const Results& results, std::string_view series) {
  const auto& marks = results.valuation.marks;
  const auto found =
      std::find_if(marks.rbegin(), marks.rend(), [&](const Mark& mark) { return mark.series == instrument(series); });
  if (found == marks.rend()) throw std::runtime_error("no mark");
  return *found;
}

inline double below(double x) { return std::erfc(-x / std::numbers::sqrt2) / 2; }

/// Bachelier's call, undiscounted.
inline double normal_call(double spread, double strike, double vol, double years) {
  const double deviation = vol * std::sqrt(years);
  const double d = (spread - strike) / deviation;
  return (spread - strike) * below(d) + deviation * std::exp(-d * d / 2) / std::sqrt(2 * std::numbers::pi);
}

/// Where a rising function reaches `target`.
template <class Rising>
double solved(Rising function, double target, double low, double high) {
  for (int halving = 0; halving < 50; ++halving) (function((low + high) / 2) < target ? low : high) = (low + high) / 2;
  return low;
}

inline double normal_vol_of_call(double spread, double strike, double years, double price) {
  return solved([&](double vol) { return normal_call(spread, strike, vol, years); }, price, 0.01, 1000);
}

/// December 2024 expires on 2024-11-22, 80 days after 2024-09-03. The spread is 150, and the next day 155.
inline constexpr const char* kSeptember3 = "2024-09-03,ZWZ2024,560\n2024-09-03,ZCZ2024,410\n";
inline constexpr const char* kSeptember4 = "2024-09-04,ZWZ2024,570\n2024-09-04,ZCZ2024,415\n";
inline constexpr double kYears = 80.0 / 365;
inline constexpr const char* kTenCalls = "2024-09-03,A,wheat-corn,2024-12,C,160,10,20\n";
inline constexpr const char* kCall = "wheat-corn 2024-12 C 160";
inline constexpr const char* kLegVolatilities = "product,vol1,vol2,corr\nwheat-corn,30%,0.22,0.6\n";

}  // namespace sheaf::test
