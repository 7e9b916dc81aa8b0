// The American model beside QuantLib's. docs/contributors/methods.md has the method.
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <string>
#include <vector>

#include "cases.hpp"
#include "instruction_sets.hpp"
#include "pricing/implied.hpp"
#include "pricing/price.hpp"
#include "quantlib_american.hpp"
#include "settlement_report.hpp"

namespace sheaf::bench {
namespace {

using pricing::Model;
using pricing::Option;

constexpr std::size_t kAmericanOptions = 1024;
/// QuantLib's objects are large, and it is at its best with few enough to stay in the cache.
constexpr std::size_t kPeerOptions = 128;
constexpr int kAmericanRounds = 60;

/// Keeps the best time, in nanoseconds an option, since a shared machine only ever adds to it.
template <class Work>
void keep_best(double& best, std::size_t options, const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  const std::chrono::duration<double, std::nano> taken = std::chrono::steady_clock::now() - start;
  best = std::min(best, taken.count() / static_cast<double>(options));
}

double largest_gap(const std::vector<double>& got, const std::vector<double>& wanted) {
  double worst = 0;
  for (std::size_t i = 0; i < got.size(); ++i) worst = std::max(worst, std::abs(got[i] - wanted[i]));
  return worst;
}

void say_at_most(const std::string& what, double figure, double most, std::string_view unit) {
  fmt::print("{}\t{:.2g}{}\tat most {}{}\t{}\n", what, figure, unit, most, unit, figure <= most ? "met" : "MISSED");
}

void beside_quantlib() {
  test::Cases cases(1);
  std::vector<Option> options(kAmericanOptions);
  for (Option& option : options) option = cases.standard();
  std::vector<double> truth(options.size()), peer(options.size());
  quantlib_american(options, Scheme::high_precision)(truth);
  const auto quantlib = quantlib_american(options, Scheme::fast);
  quantlib(peer);

  const pricing::Batch batch = pricing::batch_of(options);
  std::vector<double> price(options.size()), delta = price, gamma = price, vega = price, theta = price, rho = price;
  const pricing::Outputs outputs{.price = price.data(),
                                 .delta1 = delta.data(),
                                 .gamma11 = gamma.data(),
                                 .vega1 = vega.data(),
                                 .theta = theta.data(),
                                 .rho = rho.data()};
  std::vector<pricing::Implied> implied(options.size());
  bool best_set = true;
  test::on_each_instruction_set([&](std::string_view set) {
    if (!best_set && set != "AVX2") return;
    double ours = 1e9, theirs = 1e9, search = 1e9;
    for (int round = 0; round < kAmericanRounds; ++round) {
      keep_best(ours, options.size(), [&] { pricing::price(batch, outputs, {Model::american}).value(); });
      keep_best(theirs, kPeerOptions, [&] { quantlib(std::span(peer).first(kPeerOptions)); });
      keep_best(search, options.size(),
                [&] { implied_vol(batch, {price.data()}, implied, {Model::american}).value(); });
    }
    if (best_set) {
      fmt::print("QuantLib's fast scheme, price alone (worst error {:.2g} cents)\t{:.0f} ns\t-\t-\n",
                 largest_gap(peer, truth), theirs);
    }
    fmt::print("{}: American price with Greeks\t{:.0f} ns\t-\t-\n", set, ours);
    say_at_most(fmt::format("{}: its worst error against QuantLib's high-precision scheme", set),
                largest_gap(price, truth), 1e-4, " cents");
    say_at_most(fmt::format("{}: its time, over QuantLib's fast scheme", set), ours / theirs, 0.25, "x");
    say_at_most(fmt::format("{}: the same, against the stretch target", set), ours / theirs, 0.03, "x");
    say_at_most(fmt::format("{}: an implied volatility, over an American price", set), search / ours, 5, "x");
    best_set = false;
  });
}

}  // namespace
}  // namespace sheaf::bench

int main() {  // NOLINT(bugprone-exception-escape): a benchmark that cannot price should abort
  sheaf::bench::beside_quantlib();
  sheaf::bench::time_settlement_report();
}
