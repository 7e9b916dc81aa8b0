// The exact model beside Kirk's formula, plain and in QuantLib. docs/contributors/methods.md has the method.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "base/problem.hpp"
#include "cases.hpp"
#include "instruction_sets.hpp"
#include "platform/threads.hpp"
#include "pricing/implied.hpp"
#include "pricing/price.hpp"
#include "quantlib_kirk.hpp"
#include "slow_integrator.hpp"

namespace sheaf::bench {
namespace {

using pricing::Option;

constexpr std::size_t kOptions = 4096;
constexpr std::size_t kCachedOptions = 128;
constexpr int kRounds = 200;

/// The best of the runs so far, since a shared machine only ever adds time.
struct Best {
  double nanoseconds = 1e9;  ///< an option

  template <class Work>
  void time(std::size_t options, const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double, std::nano> taken = std::chrono::steady_clock::now() - start;
    nanoseconds = std::min(nanoseconds, taken.count() / static_cast<double>(options));
  }
};

/// Inputs and results by column, as NumPy would hold them.
struct Columns {
  explicit Columns(const std::vector<Option>& options) : batch(pricing::batch_of(options)) {
    auto* input = inputs.data();
    for (auto* column :
         {&batch.f1, &batch.f2, &batch.strike, &batch.vol1, &batch.vol2, &batch.corr, &batch.years, &batch.rate}) {
      for (std::size_t row = 0; row < batch.rows; ++row) input->push_back((*column)[row]);
      *column = {input++->data()};
    }
    auto* result = results.data();
    for (double** column :
         {&outputs.price, &outputs.delta1, &outputs.delta2, &outputs.gamma11, &outputs.gamma12, &outputs.gamma22,
          &outputs.vega1, &outputs.vega2, &outputs.dcorr, &outputs.theta, &outputs.rho}) {
      result->resize(batch.rows);
      *column = result++->data();
    }
  }

  void price(unsigned threads) const { pricing::price(batch, outputs, {.threads = threads_up_to(threads)}).value(); }

  std::array<std::vector<double>, 8> inputs;
  std::array<std::vector<double>, 11> results;
  pricing::Batch batch;
  pricing::Outputs outputs;
};

std::vector<Option> grain_options(std::size_t count) {
  test::Cases cases(1);
  std::vector<Option> options(count);
  for (Option& option : options) {
    option = cases.grain();
    option.years = std::round(option.years * 365) / 365;
  }
  return options;
}

/// The price alone.
double plain_kirk(const Option& o) {
  const double cost = o.f2 + o.strike;
  const double vol = o.vol2 * o.f2 / cost;
  const double deviation = std::sqrt((o.vol1 * o.vol1 - 2 * o.corr * o.vol1 * vol + vol * vol) * o.years);
  const double d1 = std::log(o.f1 / cost) / deviation + deviation / 2;
  const double sign = o.call ? 1 : -1;
  const double scale = -sign / std::numbers::sqrt2;
  return sign * std::exp(-o.rate * o.years) *
         (o.f1 * std::erfc(scale * d1) - cost * std::erfc(scale * (d1 - deviation))) / 2;
}

double worst_miss(const std::vector<double>& got, const std::vector<double>& wanted) {
  double worst = 0;
  for (std::size_t i = 0; i < got.size(); ++i) worst = std::max(worst, std::abs(got[i] - wanted[i]));
  return worst;
}

void say_time(const std::string& what, Best best, double miss) {
  fmt::print("{} (worst error {:.2g} cents)\t{:.1f} ns\t-\t-\n", what, miss, best.nanoseconds);
}

void say_ratio(const std::string& what, double ratio, double most) {
  fmt::print("{}\t{:.2f}x\tat most {}x\t{}\n", what, ratio, most, ratio <= most ? "met" : "MISSED");
}

void one_thread() {
  const std::vector<Option> options = grain_options(kOptions);
  std::vector<double> truth(kOptions), plain(kOptions), peer(kOptions);
  std::ranges::transform(options, truth.begin(),
                         [](const Option& o) { return test::SlowIntegrator(o).greeks().price; });
  const auto quantlib = quantlib_kirk(options);
  quantlib(peer);
  const Columns columns(options);
  std::vector<pricing::Implied> implied(kOptions);

  bool best_set = true;
  test::on_each_instruction_set([&](std::string_view set) {
    if (!best_set && set != "AVX2") return;
    Best exact, kirk, engine, search;
    for (int round = 0; round < kRounds; ++round) {
      exact.time(kOptions, [&] { columns.price(1); });
      kirk.time(kOptions, [&] { std::ranges::transform(options, plain.begin(), plain_kirk); });
      // QuantLib's objects are large, and it is at its best with few enough to stay in the cache.
      for (int again = 0; again < 4; ++again)
        engine.time(kCachedOptions, [&] { quantlib(std::span(peer).first(kCachedOptions)); });
      search.time(kOptions, [&] { implied_correlation(columns.batch, {truth.data()}, implied).value(); });
    }
    require(worst_miss(peer, plain) < 1e-9, "QuantLib and the plain loop compute the same formula");
    std::vector<Option> solved = options;
    for (std::size_t i = 0; i < kOptions; ++i) solved[i].corr = implied[i].found() ? implied[i].value : options[i].corr;
    const Columns repriced(solved);
    repriced.price(1);

    if (best_set) {
      say_time("Plain scalar Kirk, price alone", kirk, worst_miss(plain, truth));
      say_time("QuantLib's Kirk engine, price alone", engine, worst_miss(peer, truth));
    }
    const double allowance = set == "AVX-512" ? 1 : 2;
    say_time(fmt::format("{}: exact price with Greeks", set), exact, worst_miss(columns.results[0], truth));
    say_ratio(fmt::format("{}: the same, over QuantLib's Kirk engine", set), exact.nanoseconds / engine.nanoseconds,
              0.25 * allowance);
    say_ratio(fmt::format("{}: the same, over plain Kirk", set), exact.nanoseconds / kirk.nanoseconds,
              set == "AVX-512" ? 1.6 : 2.8);
    say_time(fmt::format("{}: implied correlation", set), search, worst_miss(repriced.results[0], truth));
    say_ratio(fmt::format("{}: the same, over an exact price", set), search.nanoseconds / exact.nanoseconds, 6);
    best_set = false;
  });
}

void two_threads() {
  const std::vector<Option> options = grain_options(64 * kOptions);
  const Columns columns(options);
  Best one, two;
  for (int round = 0; round < 40; ++round) {
    one.time(options.size(), [&] { columns.price(1); });
    two.time(options.size(), [&] { columns.price(2); });
  }
  const double gain = one.nanoseconds / two.nanoseconds;
  fmt::print("Two threads, over the rate of one\t{:.2f}x\tat least 1.7x\t{}\n", gain, gain >= 1.7 ? "met" : "MISSED");
}

}  // namespace
}  // namespace sheaf::bench

int main() {  // NOLINT(bugprone-exception-escape): a benchmark that cannot price should abort
  sheaf::bench::one_thread();
  sheaf::bench::two_threads();
}
