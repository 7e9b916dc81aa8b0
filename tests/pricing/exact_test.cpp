// The exact model against the slow integrator, and at each place where a method is known to go wrong.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include "cases.hpp"
#include "instruction_sets.hpp"
#include "pricing/gaussian.hpp"
#include "pricing/price.hpp"
#include "pricing/vanilla.hpp"
#include "slow_integrator.hpp"

namespace sheaf::pricing {
namespace {

void expect_the_integrators_values(const std::vector<Option>& options, bool say_the_worst = false) {
  std::vector<Greeks> wanted(options.size());
  std::ranges::transform(options, wanted.begin(), [](const Option& o) { return test::SlowIntegrator(o).greeks(); });
  test::on_each_instruction_set([&](std::string_view set) {
    const std::vector<Greeks> got = price(options).value();
    double worst_price = 0;
    double worst_delta = 0;
    for (std::size_t i = 0; i < options.size(); ++i) {
      SCOPED_TRACE(std::string(set) + " " + test::row_of(options[i]));
      EXPECT_NEAR(got[i].price, wanted[i].price, 1e-8);
      EXPECT_NEAR(got[i].delta1, wanted[i].delta1, 1e-8);
      EXPECT_NEAR(got[i].delta2, wanted[i].delta2, 1e-8);
      worst_price = std::max(worst_price, std::abs(got[i].price - wanted[i].price));
      worst_delta = std::max(
          {worst_delta, std::abs(got[i].delta1 - wanted[i].delta1), std::abs(got[i].delta2 - wanted[i].delta2)});
    }
    if (say_the_worst)
      std::cout << set << ": " << options.size() << " cases, worst price " << worst_price << ", worst delta "
                << worst_delta << '\n';
  });
}

TEST(Exact, SeededCasesAgreeWithTheSlowIntegrator) {
  const char* cases = std::getenv("SHEAF_PRICING_CASES");
  expect_the_integrators_values(test::Cases(1).mixed(cases != nullptr ? std::stoul(cases) : 2000), cases != nullptr);
}

TEST(Exact, WhereFixedGaussHermiteMisses) {
  const Option option{700, 650, 50, 0.2, 0.45, 0.9995, 1, 0, true};
  // The textbook way: Black's formula for leg 1 at each of 128 values of leg 2.
  double textbook = 0;
  for (const detail::Node& node : detail::gauss_hermite(128)) {
    const double along = option.corr * option.vol1;
    const Vanilla given{option.f1 * std::exp(along * (node.x - along / 2)),
                        option.strike + option.f2 * std::exp(option.vol2 * (node.x - option.vol2 / 2)),
                        option.vol1 * std::sqrt(1 - option.corr * option.corr), 1};
    textbook += node.weight * price_black76(given)->price;
  }
  const double textbook_miss = std::abs(textbook - test::SlowIntegrator(option).greeks().price);
  EXPECT_GT(textbook_miss, 0.01);
  EXPECT_LT(textbook_miss, 1);
  expect_the_integrators_values({option});
}

// Leg 1 outruns the strike as both rise, until the wilder leg 2 overtakes it: the call pays only in between.
TEST(Exact, WhereTheBoundaryFoldsBackAcrossTheMass) {
  std::vector<Option> options;
  for (const double corr : {0.9, 0.97, 0.995, 0.9999, 1.0}) {
    for (const double f2 : {100.0, 200.0, 300.0, 450.0}) {
      for (const double gain : {-20.0, 0.0, 20.0, 60.0}) {
        options.push_back({600, f2, 600 - f2 - gain, 0.3, 0.6, corr, 1, 0.03, true});
        options.push_back({f2, 600, f2 + gain - 600, 0.6, 0.3, corr, 1, 0.03, true});
      }
    }
  }
  expect_the_integrators_values(options);
}

// Two rules can agree and both be wrong, so no step in difficulty may leave a gap.
TEST(Exact, AcrossEveryChangeOfRule) {
  std::vector<Option> options;
  for (int step = 0; step < 300; ++step) {
    options.push_back({900, 500, 380, 0.3, 0.45, 1 - 2 * std::exp(-step / 20.0), 0.75, 0, true});
    options.push_back({900, 500, 380, 0.3, 0.45, 0.8, 4 * std::exp(-step / 40.0), 0, false});
  }
  expect_the_integrators_values(options);
}

// Four for each Gauss rule, from a search for the options that it only just cannot take. Less time makes each easier,
// so these steps pass through the rule's limit where its error is greatest.
TEST(Exact, AtTheWorstEdgesOfEachRule) {
  const std::vector<std::array<double, 6>> edges{
      {1300, 708.53, 653.58, 0.395, 0.2587, 0.6175258},   {1300, 0.18977, 795.52, 0.1862, 1.292, -0.9716242},
      {1300, 1061.5, 70.985, 0.3021, 0.5458, 0.9679556},  {1300, 648.14, 613.15, 0.1053, 0.1495, 0.7498319},
      {1300, 670.32, 627.57, 0.1265, 0.2128, 0.8669024},  {1300, 125.78, 1236.1, 0.7439, 0.8696, 0.9474675},
      {1300, 1112.1, 1170.9, 1.107, 0.5482, 0.4490692},   {1300, 126.35, 1130.1, 0.04994, 0.2511, 0.4919629},
      {1300, 738.99, 622.2, 0.1238, 0.4776, 0.3176709},   {1281.1, 1300, 96.854, 0.3869, 0.7451, 0.8649012},
      {1300, 215.36, 1021.4, 0.09606, 0.3271, 0.5730374}, {1300, 419.13, 822.33, 0.1148, 0.2546, 0.8045707},
      {1300, 203.98, 1695.4, 0.9191, 1.084, 0.9688737},   {1300, 467.22, 814.12, 0.06656, 0.1676, 0.9538347},
      {1300, 94.159, 1042.8, 0.03257, 0.2477, 0.7651916}, {1300, 930.49, 514.06, 0.8385, 0.8228, 0.995988},
      {1300, 657.6, 647.75, 0.09621, 0.1809, 0.9828667},  {901.73, 1300, 136.07, 0.3095, 1.307, 0.6184679},
      {1300, 228.49, 497.84, 0.1442, 0.3887, 0.7782466},  {1300, 409.96, 1006.1, 0.08402, 0.7883, -0.1952019},
  };
  std::vector<Option> options;
  for (const auto& [f1, f2, strike, vol1, vol2, corr] : edges) {
    for (int step = -12; step <= 8; ++step)
      options.push_back({f1, f2, strike, vol1, vol2, corr, std::exp(step / 20.0), 0, true});
  }
  expect_the_integrators_values(options);
}

TEST(Exact, AtStrikesBelowMinusLegTwoWhereTheApproximationsRefuse) {
  std::vector<Option> options;
  for (const double strike : {-400.0, -401.0, -650.0}) {
    for (const bool call : {true, false}) options.push_back({100, 400, strike, 0.3, 0.4, 0.5, 1, 0.02, call});
  }
  expect_the_integrators_values(options);
  for (const Model model : {Model::kirk, Model::bjerksund_stensland})
    EXPECT_EQ(price(options[0], model).error().field, "strike");
}

TEST(Exact, AtPerfectCorrelationAndWithALegThatCannotMove) {
  std::vector<Option> options;
  for (const double strike : {-80.0, 0.0, 45.0, 120.0}) {
    for (const double corr : {-1.0, -1 + 1e-12, 1 - 1e-12, 1.0})
      options.push_back({650, 600, strike, 0.35, 0.25, corr, 0.5, 0.04, true});
    options.push_back({650, 600, strike, 0.35, 0, 0.6, 0.5, 0.04, false});
    options.push_back({650, 600, strike, 0, 0.25, 0.6, 0.5, 0.04, false});
  }
  expect_the_integrators_values(options);
}

// Margrabe (1978): with no strike, it is Black's formula on the ratio of the legs.
TEST(Exact, AZeroStrikeIsMargrabesFormula) {
  for (Option option : test::Cases(2).mixed(200)) {
    option.strike = 0;
    const double gap = option.vol1 - option.vol2;
    const double vol = std::sqrt(gap * gap + 2 * (1 - option.corr) * option.vol1 * option.vol2);
    const double wanted = price_black76({option.f1, option.f2, vol, option.years, option.rate, option.call})->price;
    for (const Model model : {Model::exact, Model::kirk, Model::bjerksund_stensland}) {
      EXPECT_NEAR(price(option, model)->price, wanted, 1e-8) << name_of(model) << ' ' << test::row_of(option);
    }
  }
}

}  // namespace
}  // namespace sheaf::pricing
