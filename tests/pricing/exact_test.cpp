// The exact model against the slow integrator, and at each place where a method is known to go wrong.
#include <gtest/gtest.h>

#include <algorithm>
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
