// What must hold in every model: derivatives, parity, limits, and errors in place of NaN.
#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <string>
#include <vector>

#include "cases.hpp"
#include "instruction_sets.hpp"
#include "platform/threads.hpp"
#include "pricing/price.hpp"
#include "pricing/vanilla.hpp"

namespace sheaf::pricing {
namespace {

constexpr std::array kModels{Model::exact, Model::normal, Model::kirk, Model::bjerksund_stensland, Model::black76};

auto numbers_of(const Greeks& greeks) { return std::bit_cast<std::array<double, 11>>(greeks); }

template <class Work>
void for_each_model(const Work& work) {
  test::on_each_instruction_set([&](std::string_view set) {
    for (const Model model : kModels) {
      SCOPED_TRACE(std::string(set) + " " + std::string(name_of(model)));
      work(model);
    }
  });
}

std::vector<Option> valid_cases(Model model, std::size_t count) {
  std::vector<Option> options = test::Cases(3).mixed(count);
  std::erase_if(options, [&](const Option& option) { return !faults(option, model).empty(); });
  return options;
}

TEST(Models, GreeksAgreeWithFiniteDifferences) {
  struct Derivative {
    double Greeks::*greek, Greeks::*of;
    double Option::* by;
    double step;
    double tolerance;
  };
  const std::vector<Derivative> derivatives{{&Greeks::delta1, &Greeks::price, &Option::f1, 0.02, 1e-6},
                                            {&Greeks::delta2, &Greeks::price, &Option::f2, 0.02, 1e-6},
                                            {&Greeks::gamma11, &Greeks::delta1, &Option::f1, 0.02, 1e-7},
                                            {&Greeks::gamma12, &Greeks::delta1, &Option::f2, 0.02, 1e-7},
                                            {&Greeks::gamma22, &Greeks::delta2, &Option::f2, 0.02, 1e-7},
                                            {&Greeks::vega1, &Greeks::price, &Option::vol1, 2e-4, 1e-4},
                                            {&Greeks::vega2, &Greeks::price, &Option::vol2, 2e-4, 1e-4},
                                            {&Greeks::dcorr, &Greeks::price, &Option::corr, 2e-4, 1e-4},
                                            {&Greeks::theta, &Greeks::price, &Option::years, -2e-4, 1e-4},
                                            {&Greeks::rho, &Greeks::price, &Option::rate, 1e-3, 1e-6}};
  for_each_model([&](Model model) {
    for (const Option& option : valid_cases(model, 200)) {
      // Differences need room on both sides, and a price that is smooth over their step.
      if (std::abs(option.corr) > 0.995 || option.years < 0.02 || option.f2 + option.strike < 50) continue;
      const Greeks greeks = price(option, model).value();
      if (greeks.price == 0) continue;
      for (const Derivative& derivative : derivatives) {
        const auto moved = [&](double steps) {
          Option other = option;
          other.*derivative.by += steps * derivative.step;
          return price(other, model).value().*derivative.of;
        };
        const double difference =
            (8 * (moved(1) - moved(-1)) - moved(2) + moved(-2)) / (12 * std::abs(derivative.step));
        EXPECT_NEAR(greeks.*derivative.greek, difference, derivative.tolerance)
            << &derivative - derivatives.data() << ' ' << test::row_of(option);
      }
    }
  });
}

TEST(Models, ParityHoldsAndNoPriceIsNegative) {
  for_each_model([](Model model) {
    for (Option option : valid_cases(model, 1000)) {
      option.call = true;
      const Greeks call = price(option, model).value();
      option.call = false;
      const Greeks put = price(option, model).value();
      const double discount = std::exp(-option.rate * option.years);
      const double legs = model == Model::black76 ? 0 : 1;
      ASSERT_GE(std::min(call.price, put.price), 0) << test::row_of(option);
      // Bjerksund and Stensland's is a lower bound, which can fall under 0 and is then raised to it.
      if (model == Model::bjerksund_stensland && std::min(call.price, put.price) == 0) continue;
      ASSERT_NEAR(call.price - put.price, discount * (option.f1 - legs * option.f2 - option.strike), 1e-9)
          << test::row_of(option);
      ASSERT_NEAR(call.delta1 - put.delta1, discount, 1e-11) << test::row_of(option);
      ASSERT_NEAR(call.delta2 - put.delta2, -legs * discount, 1e-11) << test::row_of(option);
    }
  });
}

TEST(Models, WithNoTimeOrNoVolatilityThePriceIsIntrinsic) {
  for_each_model([](Model model) {
    const double spread = model == Model::black76 ? 650 : 50;
    for (const Option& still : {Option{650, 600, 0, 0.3, 0.2, 0.5, 0, 0.05}, Option{650, 600, 0, 0, 0, 0.5, 2, 0.05}}) {
      const double discount = std::exp(-still.rate * still.years);
      for (const auto& [gain, delta] : {std::pair{70.0, 1.0}, {0.0, 0.5}, {-10.0, 0.0}}) {
        Option option = still;
        option.strike = spread - gain;
        const Greeks greeks = price(option, model).value();
        EXPECT_NEAR(greeks.price, discount * std::max(gain, 0.0), 1e-11);
        EXPECT_NEAR(greeks.delta1, discount * delta, 1e-13);
        EXPECT_EQ(greeks.gamma11, 0);
      }
    }
  });
}

TEST(Models, EveryCornerOfTheDomainIsFinite) {
  std::vector<Option> corners(1);
  const auto vary = [&](double Option::* field, std::initializer_list<double> values) {
    std::vector<Option> more;
    for (Option option : corners) {
      for (const double value : values) {
        option.*field = value;
        more.push_back(option);
      }
    }
    corners = more;
  };
  vary(&Option::f1, {1e-12, 500, 1e12});
  vary(&Option::f2, {1e-12, 500, 1e12});
  vary(&Option::strike, {-1e12, -5, 0, 1e-300, 1e12});
  vary(&Option::vol1, {0, 1e-200, 1e-9, 1, 10});
  vary(&Option::vol2, {0, 1e-9, 1, 10});
  vary(&Option::corr, {-1, 0, 1 - 1e-16, 1});
  vary(&Option::years, {0, 1e-300, 1, 100});
  for_each_model([&](Model model) {
    std::vector<Option> options = corners;
    std::erase_if(options, [&](const Option& option) { return !faults(option, model).empty(); });
    const std::vector<Greeks> all = price(options, {model}).value();
    for (std::size_t i = 0; i < all.size(); ++i) {
      for (const double number : numbers_of(all[i])) ASSERT_TRUE(std::isfinite(number)) << test::row_of(options[i]);
    }
  });
}

TEST(Models, AnInvalidInputIsNamed) {
  struct Bad {
    const char* name;
    double Option::* field;
    double value;
  };
  for_each_model([](Model model) {
    for (const Bad& bad : {Bad{"f1", &Option::f1, 0},
                           {"f2", &Option::f2, -3},
                           {"strike", &Option::strike, 2e12},
                           {"vol1", &Option::vol1, 25},
                           {"vol2", &Option::vol2, -0.1},
                           {"corr", &Option::corr, 1.0001},
                           {"years", &Option::years, -1e-9},
                           {"rate", &Option::rate, 5}}) {
      const bool read = model != Model::black76 ||
                        (bad.field != &Option::f2 && bad.field != &Option::vol2 && bad.field != &Option::corr);
      for (const double value : {bad.value, std::nan(""), std::numeric_limits<double>::infinity()}) {
        Option option{650, 600, 50, 0.3, 0.2, 0.5, 1, 0.05};
        option.*bad.field = value;
        const auto result = price(option, model);
        EXPECT_EQ(result ? "" : result.error().field, read ? bad.name : "") << value;
      }
    }
  });
}

TEST(Batches, ARowDependsOnNeitherItsNeighboursNorTheThreads) {
  const std::vector<Option> options = test::Cases(4).mixed(9001);
  test::on_each_instruction_set([&](std::string_view set) {
    const std::vector<Greeks> shared = price(options, {.threads = threads_up_to(3)}).value();
    for (std::size_t i = 0; i < options.size(); i += 9)
      ASSERT_EQ(numbers_of(shared[i]), numbers_of(price(options[i]).value())) << set << ' ' << i;
  });
}

TEST(Batches, TheErrorIsTheFirstBadRows) {
  std::vector<Option> options = test::Cases(5).mixed(9001);
  options[4000].corr = 2;
  options[4100].f1 = options[8000].f1 = -1;
  const Invalid error = price(options, {.threads = threads_up_to(3)}).error();
  EXPECT_EQ(error.row, 4000U);
  EXPECT_EQ(error.reason, "corr is 2; a correlation must be from -1 to 1");
}

// The scalar formulas use the C library's functions, and the kernels their own.
TEST(Vanillas, TheKernelsGiveTheScalarFormulas) {
  test::on_each_instruction_set([](std::string_view set) {
    for (Option o : test::Cases(6).mixed(400)) {
      SCOPED_TRACE(std::string(set) + " " + test::row_of(o));
      EXPECT_NEAR(price(o, Model::normal)->price,
                  price_normal({o.f1 - o.f2, o.strike, normal_vol(o), o.years, o.rate, o.call})->price, 1e-10);
      o.strike += o.f2;
      const Greeks kernel = price(o, Model::black76).value();
      const VanillaGreeks scalar = price_black76({o.f1, o.strike, o.vol1, o.years, o.rate, o.call}).value();
      EXPECT_NEAR(kernel.price, scalar.price, 1e-10);
      EXPECT_NEAR(kernel.delta1, scalar.delta, 1e-10);
      EXPECT_NEAR(kernel.gamma11, scalar.gamma, 1e-9);
      EXPECT_NEAR(kernel.vega1, scalar.vega, 1e-8);
      EXPECT_NEAR(kernel.theta, scalar.theta, 1e-7);
    }
  });
}

// At the money the normal model is exp(-rT) vol sqrt(T / 2 pi), and each Greek follows from that by hand.
TEST(Vanillas, TheNormalModelIsDiscountedOnce) {
  const VanillaGreeks greeks = price_normal({100, 100, 0.2, 1, 0.05}).value();
  EXPECT_NEAR(greeks.price, 0.0758971, 1e-7);
  EXPECT_NEAR(greeks.vega, 0.0758971 / 0.2, 1e-6);
  EXPECT_NEAR(greeks.gamma, 0.0758971 / 0.04, 1e-5);
  EXPECT_NEAR(greeks.theta, 0.0758971 * (0.05 - 0.5), 1e-7);
  EXPECT_NEAR(greeks.rho, -0.0758971, 1e-7);
}

TEST(Vanillas, ZeroAndNegativeStrikes) {
  EXPECT_EQ(price_black76({500, 0, 0.3, 1})->price, 500);
  EXPECT_EQ(price_black76({500, -20, 0.3, 1})->price, 520);
  EXPECT_EQ(price_black76({500, -20, 0.3, 1, 0, false})->price, 0);
  // One deviation in the money: 20 (Phi(1) + phi(1)).
  EXPECT_NEAR(price_normal({-50, -30, 20, 1, 0, false})->price, 20 * (0.841344746 + 0.241970725), 1e-7);
}

TEST(Models, AnOptionAtTheMoneyLosesValueAsTimePasses) {
  for_each_model([](Model model) {
    EXPECT_LT(price({650, 600, model == Model::black76 ? 650.0 : 50, 0.3, 0.2, 0.5, 0.5, 0.02}, model)->theta, -1);
  });
}

}  // namespace
}  // namespace sheaf::pricing
