#include "pricing/implied.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "cases.hpp"
#include "pricing/price.hpp"
#include "pricing/vanilla.hpp"

namespace sheaf::pricing {
namespace {

TEST(ImpliedCorrelation, GivesBackTheCorrelationOfAPrice) {
  for (const Model model : {Model::exact, Model::normal, Model::kirk, Model::bjerksund_stensland}) {
    std::vector<Option> options = test::Cases(7).mixed(5000);
    // Far from grain inputs, Bjerksund and Stensland's price need not fall as correlation rises.
    for (std::size_t i = 1; model == Model::bjerksund_stensland && i < options.size(); i += 2)
      options[i] = options[i - 1];
    std::erase_if(options, [&](const Option& option) { return !faults(option, model).empty(); });
    const std::vector<Greeks> greeks = price(options, {model}).value();
    std::vector<Implied> found(options.size());
    ASSERT_TRUE(implied_correlation(batch_of(options), {&greeks[0].price, sizeof(Greeks)}, found, {model}));
    for (std::size_t i = 0; i < options.size(); ++i) {
      SCOPED_TRACE(std::string(name_of(model)) + " " + test::row_of(options[i]));
      if (std::abs(greeks[i].dcorr) < 1e-3) {
        EXPECT_TRUE(found[i].found() || std::abs(found[i].bound - greeks[i].price) < 1e-7);
        continue;
      }
      EXPECT_EQ(name_of(found[i].fit), "found");
      EXPECT_NEAR(found[i].value, options[i].corr, 1e-12 + 2e-8 / std::abs(greeks[i].dcorr));
    }
  }
}

TEST(ImpliedCorrelation, SaysWhyAPriceHasNone) {
  Option option{650, 600, 50, 0.35, 0.2, 1, 0.5, 0.03};
  const double least = price(option)->price;
  option.corr = -1;
  const double most = price(option)->price;

  const Implied low = implied_correlation(option, least - 0.01).value();
  EXPECT_EQ(low.fit, Fit::too_low);
  EXPECT_NEAR(low.bound, least, 1e-9);
  const Implied high = implied_correlation(option, most + 0.01).value();
  EXPECT_EQ(high.fit, Fit::too_high);
  EXPECT_NEAR(high.bound, most, 1e-9);

  option.strike = 40;
  option.years = 0;
  EXPECT_EQ(implied_correlation(option, 10)->fit, Fit::undetermined);
  EXPECT_EQ(implied_correlation(option, 9)->fit, Fit::too_low);
  EXPECT_EQ(implied_correlation(option, 11)->fit, Fit::too_high);
  EXPECT_EQ(implied_correlation(option, -1).error().field, "price");
  EXPECT_EQ(implied_correlation(option, 10, Model::black76).error().field, "model");
}

TEST(ImpliedVolatility, GivesBackTheVolatilityOfAPrice) {
  for (const Option& o : test::Cases(8).mixed(2000)) {
    SCOPED_TRACE(test::row_of(o));
    const Vanilla spread{o.f1 - o.f2, o.strike, normal_vol(o), o.years, o.rate, o.call};
    const VanillaGreeks normal = price_normal(spread).value();
    if (normal.vega > 1e-6) {
      EXPECT_NEAR(implied_normal_vol(spread, normal.price)->value, spread.vol, 1e-9 + 1e-11 / normal.vega);
    }
    const Vanilla future{o.f1, o.strike + o.f2, o.vol1, o.years, o.rate, o.call};
    const VanillaGreeks black = price_black76(future).value();
    if (black.vega > 1e-6) {
      EXPECT_NEAR(implied_black76_vol(future, black.price)->value, future.vol, 1e-11 + 1e-11 / black.vega);
    }
  }
}

TEST(ImpliedVolatility, TakesItsOwnPriceWhenNoTimeValueIsLeft) {
  for (const bool call : {true, false}) {
    Vanilla option{-0.01, -0.02, 1e-5, 0.01, 0, call};
    const double own = price_normal(option)->price;
    const Implied implied = implied_normal_vol(option, own).value();
    EXPECT_TRUE(implied.found());
    option.vol = implied.value;
    EXPECT_NEAR(price_normal(option)->price, own, 1e-17);
  }
}

TEST(ImpliedVolatility, SaysWhyAPriceHasNone) {
  const Implied stale = implied_normal_vol({50, 30, 0, 0.5}, 19.875).value();
  EXPECT_EQ(stale.fit, Fit::too_low);
  EXPECT_EQ(stale.bound, 20);
  EXPECT_EQ(implied_normal_vol({50, 30, 0, 0}, 20)->fit, Fit::undetermined);
  EXPECT_EQ(implied_black76_vol({500, 480, 0, 1}, 501)->fit, Fit::too_high);
  EXPECT_EQ(implied_normal_vol({50, 30, 0, -1}, 20).error().field, "years");
}

}  // namespace
}  // namespace sheaf::pricing
