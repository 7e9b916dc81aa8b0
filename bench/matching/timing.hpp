// Times a runner: anything with `run(step)` and `totals`.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <ctime>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem.hpp"
#include "workload.hpp"

namespace sheaf::bench {

using Clock = std::chrono::steady_clock;

inline double nanoseconds_since(Clock::time_point start) {
  return std::chrono::duration<double, std::nano>(Clock::now() - start).count();
}

inline void report(std::string_view what, std::string_view figure) { fmt::print("{}\t{}\t-\t-\n", what, figure); }

inline void report(std::string_view what, std::string_view figure, std::string_view target, bool met) {
  fmt::print("{}\t{}\t{}\t{}\n", what, figure, target, met ? "met" : "MISSED");
}

/// The best of several runs in processor time, since a shared machine only ever adds time.
struct Fastest {
  double nanoseconds = 1e9;  ///< a command
  Totals totals;

  template <class Runner>
  void time(Runner runner, const std::vector<Step>& steps) {
    const std::clock_t start = std::clock();
    for (const Step& step : steps) runner.run(step);
    const double spent = static_cast<double>(std::clock() - start) * 1e9 / CLOCKS_PER_SEC;
    nanoseconds = std::min(nanoseconds, spent / static_cast<double>(steps.size()));
    totals = runner.totals;
  }
};

/// Each command is timed by itself, so each figure includes one reading of the clock.
template <class Runner>
std::string percentiles(Runner runner, const std::vector<Step>& steps) {
  std::vector<float> times(steps.size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto start = Clock::now();
    runner.run(steps[i]);
    times[i] = static_cast<float>(nanoseconds_since(start));
  }
  const auto at = [&](std::size_t per_thousand) {
    const auto place = times.begin() + static_cast<std::ptrdiff_t>(times.size() * per_thousand / 1000);
    std::nth_element(times.begin(), place, times.end());
    return *place;
  };
  return fmt::format("{:.0f} / {:.0f} / {:.0f} ns", at(500), at(990), at(999));
}

}  // namespace sheaf::bench
