// Seeded, made-up options for the tests and the benchmark.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "pricing/price.hpp"

namespace sheaf::test {

inline std::string row_of(const pricing::Option& o) {
  return fmt::format("{},{},{},{},{},{},{},{},{}", o.f1, o.f2, o.strike, o.vol1, o.vol2, o.corr, o.years, o.rate,
                     o.call ? 'C' : 'P');
}

class Cases {
 public:
  explicit Cases(std::uint64_t seed) : random_(seed) {}

  /// Legs of 300 to 1,200 cents, volatilities of 15% to 50%, correlation of 0.3 to 0.95, a week to a year, and one of
  /// the 21 five-cent strikes around the spread.
  pricing::Option grain() {
    pricing::Option option{between(300, 1200),    between(300, 1200), 0,
                           between(0.15, 0.5),    between(0.15, 0.5), between(0.3, 0.95),
                           between(7.0 / 365, 1), between(0, 0.06),   one_in(2)};
    option.strike = 5 * (std::round((option.f1 - option.f2) / 5) + static_cast<double>(random_.between(-10, 10)));
    return option;
  }

  /// An hour to three years, volatilities to 120%, correlation up to and at its ends, and strikes anywhere.
  pricing::Option hard() {
    pricing::Option option = grain();
    if (one_in(5)) option.f2 = 1200 * std::exp(between(-4, 0));
    option.vol1 = between(0.02, 1.2);
    option.vol2 = one_in(3) ? option.vol1 * between(0.8, 1.2) : between(0.02, 1.2);
    option.years = one_in(2) ? between(0.01, 3) : std::exp(between(-9, 1));
    option.corr = one_in(2) ? between(-1, 1) : (one_in(5) ? -1 : 1) * (one_in(20) ? 1 : 1 - std::exp(between(-14, -1)));
    const double deviation = normal_vol(option) * std::sqrt(option.years);
    option.strike = option.f1 - option.f2 + deviation * (one_in(3) ? between(-8, 8) : between(-3, 3));
    if (one_in(8)) option.strike = one_in(2) ? between(-1500, 1500) : 5 * std::round(between(-4, 4));
    return option;
  }

  /// An option on one future of 300 to 1,500 cents: volatility of 12% to 65%, a day to three years in whole days, a
  /// rate of up to 8%, and a ten-cent strike within three deviations.
  pricing::Option standard() {
    pricing::Option option{.f1 = between(300, 1500),
                           .vol1 = between(0.12, 0.65),
                           .years = std::ceil(between(0, one_in(2) ? 365 : 1095)) / 365,
                           .rate = between(0.001, 0.08),
                           .call = one_in(2)};
    const double furthest = between(0.5, 1);
    const double away = std::min(between(-3, 3) * option.vol1 * std::sqrt(option.years), furthest);
    option.strike = 10 * std::ceil(option.f1 * std::exp(away) / 10);
    return option;
  }

  /// An option on one future from anywhere in the models' range.
  pricing::Option hard_standard() {
    pricing::Option option{.f1 = 500,
                           .vol1 = std::exp(between(-7, 2.3)),
                           .years = std::exp(between(-10, 4.6)),
                           .rate = std::exp(between(one_in(4) ? -30 : -6, 0)),
                           .call = one_in(2)};
    option.vol1 = std::min(option.vol1, 9.99 / std::sqrt(option.years));
    const double away = between(-5, 5) * option.vol1 * std::sqrt(option.years);
    option.strike = option.f1 * std::exp(std::clamp(away, -12.0, 12.0));
    return option;
  }

  /// Grain and hard cases in turn.
  std::vector<pricing::Option> mixed(std::size_t count) {
    std::vector<pricing::Option> options(count);
    for (std::size_t i = 0; i < count; ++i) options[i] = i % 2 == 0 ? grain() : hard();
    return options;
  }

 private:
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(random_.next() >> 11) * 0x1p-53;
  }
  bool one_in(std::int64_t count) { return random_.below(count) == 0; }

  Random random_;
};

}  // namespace sheaf::test
