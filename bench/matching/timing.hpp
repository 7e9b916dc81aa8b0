// Times a runner: anything with `run(step)`, and `totals` or `cleared()`.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/problem.hpp"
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

/// Calls `timed` on each batch of steps, once the runner has had its chance to get them ready.
template <class Runner, class Timed>
void in_batches(Runner& runner, std::span<const Step> steps, const Timed& timed) {
  constexpr std::size_t kBatch = 2000;
  for (std::size_t first = 0; first < steps.size(); first += kBatch) {
    const auto batch = steps.subspan(first, std::min(kBatch, steps.size() - first));
    if constexpr (requires { runner.prepare(batch); }) runner.prepare(batch);
    timed(batch);
  }
}

/// The best of several runs of each batch, since a shared machine only ever adds time.
struct Fastest {
  std::vector<double> batches;
  double nanoseconds = 0;  ///< a command
  Totals totals;

  template <class Runner>
  void time(Runner runner, const std::vector<Step>& steps) {
    std::size_t next = 0;
    in_batches(runner, steps, [&](std::span<const Step> batch) {
      const auto start = Clock::now();
      for (const Step& step : batch) runner.run(step);
      const double spent = nanoseconds_since(start);
      if (next == batches.size()) batches.push_back(spent);
      batches[next] = std::min(batches[next], spent);
      ++next;
    });
    nanoseconds = std::reduce(batches.begin(), batches.end()) / static_cast<double>(steps.size());
    if constexpr (requires { runner.cleared(); }) {
      totals = runner.cleared();
    } else {
      totals = runner.totals;
    }
  }
};

/// Each command is timed by itself, so each figure includes one reading of the clock.
template <class Runner>
std::string percentiles(Runner runner, const std::vector<Step>& steps) {
  std::vector<float> times;
  times.reserve(steps.size());
  in_batches(runner, steps, [&](std::span<const Step> batch) {
    for (const Step& step : batch) {
      const auto start = Clock::now();
      runner.run(step);
      times.push_back(static_cast<float>(nanoseconds_since(start)));
    }
  });
  const auto at = [&](std::size_t per_thousand) {
    const auto place = times.begin() + static_cast<std::ptrdiff_t>(times.size() * per_thousand / 1000);
    std::nth_element(times.begin(), place, times.end());
    return *place;
  };
  return fmt::format("{:.0f} / {:.0f} / {:.0f} ns", at(500), at(990), at(999));
}

}  // namespace sheaf::bench
