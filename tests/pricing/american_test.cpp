#include "pricing/american.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "binomial_tree.hpp"
#include "cases.hpp"
#include "instruction_sets.hpp"
#include "pricing/implied.hpp"
#include "pricing/vanilla.hpp"
#include "support/files.hpp"

namespace sheaf::pricing {
namespace {

Vanilla on_its_future(const Option& o) { return {o.f1, o.strike, o.vol1, o.years, o.rate, o.call}; }
VanillaGreeks american(const Vanilla& option) { return price_american(option).value(); }
double gain_now(const Vanilla& o) { return std::max((o.call ? 1 : -1) * (o.forward - o.strike), 0.0); }

Vanilla with(Vanilla option, double Vanilla::* field, double value) {
  option.*field = value;
  return option;
}

TEST(American, AgreesWithQuantLibsHighPrecisionScheme) {
  std::istringstream lines(test::contents(test::source_dir() / "tests/pricing/data/american.csv"));
  std::vector<Option> options;
  std::vector<double> wanted;
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line);) {
    std::ranges::replace(line, ',', ' ');
    Option& option = options.emplace_back();
    char right = 0;
    std::istringstream(line) >> option.f1 >> option.strike >> option.vol1 >> option.years >> option.rate >> right >>
        wanted.emplace_back();
    option.call = right == 'C';
  }
  ASSERT_EQ(options.size(), 200U);
  test::on_each_instruction_set([&](std::string_view set) {
    const std::vector<Greeks> got = price(options, {Model::american}).value();
    for (std::size_t i = 0; i < got.size(); ++i)
      EXPECT_NEAR(got[i].price, wanted[i], 1e-5) << set << " " << test::row_of(options[i]);
  });
}

TEST(American, AgreesWithATreeOnGrainAndFarBeyond) {
  // A tree allows exercise only at its steps, so near the boundary it loses a part of one step's interest.
  const auto lost_interest = [](const Vanilla& o, int steps) { return gain_now(o) * o.rate * o.years / steps / 4; };
  test::Cases cases(2);
  for (int i = 0; i < 40; ++i) {
    const Vanilla option = on_its_future(cases.standard());
    EXPECT_NEAR(american(option).price, test::american_by_tree(option, 1000), 5e-3 + lost_interest(option, 1000)) << i;
  }
  for (const Vanilla& option : {Vanilla{500, 520, 0.3, 20, 0.1, false}, Vanilla{500, 400, 2.5, 2, 0.05, true},
                                Vanilla{500, 900, 1.5, 10, 0.2, false}, Vanilla{500, 500, 0.2, 1, 0.9, true}})
    EXPECT_NEAR(american(option).price, test::american_by_tree(option, 3000), 0.02 + lost_interest(option, 3000));
}

// McKean (1965): with no expiry the put is (strike - boundary) x (future / boundary)^power.
TEST(American, WithACenturyToRunIsThePerpetualOption) {
  for (const double vol : {0.05, 0.3, 0.99}) {
    for (const double rate : {0.25, 1.0}) {
      const double power = 0.5 - std::sqrt(0.25 + 2 * rate / (vol * vol));
      const double boundary = 500 * power / (power - 1);
      EXPECT_NEAR(*exercise_boundary({500, 500, vol, 100, rate, false}).value(), boundary, 1e-5 * boundary);
      for (const double future : {boundary * 1.001, 500.0, 600.0}) {
        EXPECT_NEAR(american({future, 500, vol, 100, rate, false}).price,
                    (500 - boundary) * std::pow(future / boundary, power), 1e-3)
            << vol << " " << rate << " " << future;
      }
    }
  }
}

TEST(American, ACallIsAPutWithTheFutureAndTheStrikeExchanged) {
  test::Cases cases(3);
  for (int i = 0; i < 500; ++i) {
    const Vanilla option = on_its_future(cases.standard());
    const VanillaGreeks own = american(option);
    const VanillaGreeks mirror =
        american({option.strike, option.forward, option.vol, option.years, option.rate, !option.call});
    EXPECT_NEAR(own.price, mirror.price, 1e-9);
    EXPECT_NEAR(own.price, option.forward * own.delta + option.strike * mirror.delta, 1e-5);
    EXPECT_NEAR(own.vega, mirror.vega, 1e-7);
  }
}

TEST(American, IsEuropeanUnlessTheRateIsAboveZero) {
  test::Cases cases(4);
  for (int i = 0; i < 200; ++i) {
    const Vanilla option = with(on_its_future(cases.standard()), &Vanilla::rate, i % 2 == 0 ? 0 : -0.02);
    const VanillaGreeks got = american(option), wanted = price_black76(option).value();
    for (const auto field : {&VanillaGreeks::price, &VanillaGreeks::delta, &VanillaGreeks::gamma, &VanillaGreeks::vega,
                             &VanillaGreeks::theta, &VanillaGreeks::rho})
      EXPECT_NEAR(got.*field, wanted.*field, 1e-8);
    EXPECT_EQ(exercise_boundary(option).value(), std::nullopt);
  }
  const Vanilla deep{400, 600, 0.3, 1, -0.02, false};
  EXPECT_NEAR(american(deep).price, test::american_by_tree(deep), 1e-3);
}

TEST(American, GreeksAreTheDifferencesOfThePrice) {
  test::Cases cases(5);
  for (int i = 0; i < 1000; ++i) {
    const Vanilla option = on_its_future(cases.standard());
    // Gamma jumps at the boundary.
    if (std::abs(std::log(option.forward / *exercise_boundary(option).value())) < 2e-3) continue;
    const auto slope = [&](double Vanilla::* input, double VanillaGreeks::* output, double share) {
      const double step = option.*input * share;
      return (american(with(option, input, option.*input + step)).*output -
              american(with(option, input, option.*input - step)).*output) /
             (2 * step);
    };
    const VanillaGreeks got = american(option);
    SCOPED_TRACE(i);
    EXPECT_NEAR(got.delta, slope(&Vanilla::forward, &VanillaGreeks::price, 2e-5), 2e-6);
    EXPECT_NEAR(got.gamma, slope(&Vanilla::forward, &VanillaGreeks::delta, 2e-5), 2e-7);
    EXPECT_NEAR(got.vega, slope(&Vanilla::vol, &VanillaGreeks::price, 1e-4), 1e-3);
    EXPECT_NEAR(got.theta, -slope(&Vanilla::years, &VanillaGreeks::price, 1e-4), 2e-3);
    EXPECT_NEAR(got.rho, slope(&Vanilla::rate, &VanillaGreeks::price, 1e-3), 1e-2);
  }
}

TEST(American, MeetsItsIntrinsicValueSmoothlyAtTheBoundary) {
  test::Cases cases(6);
  for (int i = 0; i < 300; ++i) {
    const Vanilla option = on_its_future(i % 3 == 0 ? cases.hard_standard() : cases.standard());
    const double deviation = option.vol * std::sqrt(option.years);
    const double boundary = *exercise_boundary(option).value();
    if (option.rate * option.years < 1e-4 || boundary > 1e11 || boundary < 1e-11) continue;
    const double sign = option.call ? 1 : -1;
    const Vanilla past = with(option, &Vanilla::forward, boundary * std::exp(sign * 1e-5 * deviation));
    EXPECT_EQ(american(past).price, gain_now(past));
    EXPECT_EQ(american(past).delta, sign);
    EXPECT_EQ(american(past).vega, 0);

    // Just short of it, Black's equation leaves gamma to earn the interest on the intrinsic value.
    const Vanilla short_of = with(option, &Vanilla::forward, boundary * std::exp(-sign * 1e-5 * deviation));
    const VanillaGreeks got = american(short_of);
    SCOPED_TRACE(i);
    EXPECT_NEAR(got.price, gain_now(short_of), 3e-7 * (boundary + option.strike));
    EXPECT_NEAR(got.delta, sign, 1e-3);
    EXPECT_NEAR(got.gamma * std::pow(option.vol * boundary, 2) / (2 * option.rate * got.price), 1, 2e-3);
  }
}

TEST(American, LiesBetweenTheEuropeanPriceAndThatPriceUndiscounted) {
  test::Cases cases(7);
  std::vector<Option> options(4000);
  for (Option& option : options) option = cases.hard_standard();
  test::on_each_instruction_set([&](std::string_view set) {
    const std::vector<Greeks> got = price(options, {Model::american}).value();
    for (std::size_t i = 0; i < got.size(); ++i) {
      const Vanilla option = on_its_future(options[i]);
      const double noise = 1e-9 * (option.forward + option.strike);
      const Greeks& each = got[i];
      EXPECT_TRUE(each.price >= std::max(gain_now(option), price_black76(option)->price - noise) &&
                  each.price <= price_black76(with(option, &Vanilla::rate, 0))->price + noise &&
                  std::abs(each.delta1) <= 1 && std::isfinite(each.gamma11 + each.vega1 + each.theta + each.rho))
          << set << " " << test::row_of(options[i]) << " " << each.price;
    }
  });
}

TEST(American, WithNoUncertaintyIsExercisedAtOnce) {
  for (const Vanilla& option : {Vanilla{500, 450, 0, 2, 0.05}, Vanilla{500, 450, 0.3, 0, 0.05},
                                Vanilla{50, 0, 0.3, 1, 0.05}, Vanilla{30, -20, 0.3, 1, 0.05}}) {
    EXPECT_EQ(american(option).price, 50);
    EXPECT_EQ(american(option).delta, 1);
    EXPECT_EQ(american(option).theta, 0);
    Vanilla put = option;
    put.call = false;
    EXPECT_EQ(american(put).price, 0);
    EXPECT_EQ(american(put).delta, 0);
  }
  EXPECT_EQ(*exercise_boundary({500, 450, 0.3, 0, 0.05}).value(), 450);
}

TEST(American, ARowDoesNotDependOnItsNeighbours) {
  test::Cases cases(8);
  std::vector<Option> options(150);
  for (std::size_t i = 0; i < options.size(); ++i) options[i] = i % 5 == 0 ? cases.hard_standard() : cases.standard();
  const std::vector<Greeks> together = price(options, {Model::american}).value();
  for (std::size_t i = 0; i < options.size(); ++i)
    EXPECT_EQ(together[i].price, american(on_its_future(options[i])).price);
}

TEST(American, NamesAnInputThatItCannotTake) {
  EXPECT_EQ(price_american({0, 450, 0.3, 1}).error().field, "forward");
  EXPECT_EQ(price({500, 0, 450, 30, 0, 0, 1}, Model::american).error().field, "vol1");
  EXPECT_EQ(implied_american_vol({500, 450, 0, 1, 0.05}, -1).error().field, "price");
  EXPECT_EQ(implied_correlation({500, 0, 450, 0.3, 0, 0, 1}, 60, Model::american).error().field, "model");
  EXPECT_EQ(implied_vol({}, {}, {}, {Model::exact}).error().field, "model");
}

TEST(AmericanImplied, GivesBackThePriceThatItWasGiven) {
  test::Cases cases(9);
  std::vector<Option> options(6000);
  for (std::size_t i = 0; i < options.size(); ++i) options[i] = i % 2 == 0 ? cases.standard() : cases.hard_standard();
  const std::vector<Greeks> priced = price(options, {Model::american}).value();
  std::vector<Implied> implied(options.size());
  ASSERT_TRUE(implied_vol(batch_of(options), {&priced[0].price, sizeof(Greeks)}, implied, {Model::american}));
  for (std::size_t i = 0; i < options.size(); ++i) {
    const Vanilla option = on_its_future(options[i]);
    const double noise = 1e-11 * (option.forward + option.strike);
    if (priced[i].price - gain_now(option) < noise) continue;
    ASSERT_TRUE(implied[i].found()) << test::row_of(options[i]);
    EXPECT_NEAR(american(with(option, &Vanilla::vol, implied[i].value)).price, priced[i].price, 100 * noise)
        << test::row_of(options[i]);
    if (priced[i].vega1 > 1 && i % 2 == 0) {
      EXPECT_NEAR(implied[i].value, option.vol, 1e-7) << test::row_of(options[i]);
    }
  }
}

TEST(AmericanImplied, SaysWhyAPriceHasNoVolatility) {
  const Vanilla put{400, 500, 0, 1, 0.05, false};
  const Implied low = implied_american_vol(put, 99).value();
  EXPECT_EQ(low.fit, Fit::too_low) << "a European put could be worth this, but not one that can be exercised now";
  EXPECT_EQ(low.bound, 100);
  EXPECT_EQ(implied_american_vol(put, 100)->fit, Fit::undetermined);
  EXPECT_EQ(implied_american_vol(put, 501)->fit, Fit::too_high);
  EXPECT_EQ(implied_american_vol(with(put, &Vanilla::years, 0), 101)->fit, Fit::too_high);
  const Vanilla no_rate = with(put, &Vanilla::rate, 0);
  EXPECT_EQ(implied_american_vol(no_rate, 120)->value, implied_black76_vol(no_rate, 120)->value);
}

}  // namespace
}  // namespace sheaf::pricing
