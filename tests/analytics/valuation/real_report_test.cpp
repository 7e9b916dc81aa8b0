// CME's settlement report of 2017-01-06, which lies beside the checkout.
#include <set>

#include "analytics/valuation/day_view.hpp"
#include "analytics/valuation/valued.hpp"
#include "pricing/american.hpp"
#include "pricing/implied.hpp"
#include "pricing/vanilla.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

const Results& real_report() {
  static const Results results = run_book(
      read_book({{"stlags.txt", contents(shared_dir() / "data/exchange/stlags_20170106.txt")}}, standard_rules()),
      standard_rules(), {.reports = ReportSet::clearing});
  return results;
}

struct CallAndPut {
  double strike = 0;
  double call = 0;
  double put = 0;
};

/// Each month's strikes at which both rights settled.
std::map<ProductMonth, std::vector<CallAndPut>> pairs_by_month(MonthModels& months) {
  const Prices& prices = real_report().state.house.prices;
  std::map<ProductMonth, std::vector<CallAndPut>> chains;
  for (const auto& [call, days] : prices.options) {
    const auto& [date, settled] = *days.begin();
    const OptionPrice* put = prices.settlement({call.product, call.month, Right::put, call.strike}, date);
    if (call.right != Right::call || put == nullptr) continue;
    const Underlying& underlying = months.of(call.product_month())->underlying;
    chains[call.product_month()].push_back(
        {in_quoted_unit(call.strike), underlying.price_of(settled.premium), underlying.price_of(put->premium)});
  }
  return chains;
}

// A call less a put is the future less the strike, but for interest. The wrong future or scale would miss by far more.
TEST(RealReport, ParityConfirmsEachChainsUnderlyingAndStrikeScale) {
  SKIP_WITHOUT_SHARED_DATA();
  MonthModels months(standard_rules(), real_report().state.house, day("2017-01-06"));
  std::set<std::string> confirmed;
  for (const auto& [name, pairs] : pairs_by_month(months)) {
    const MonthModel& month = *months.of(name);
    ASSERT_TRUE(month.prices) << to_string(name);
    const CallAndPut nearest =
        std::ranges::min(pairs, {}, [](const CallAndPut& each) { return std::abs(each.call - each.put); });
    const double gain = nearest.call - nearest.put;
    // The call and the put are each rounded to a tick.
    const double interest = std::abs(gain) * 0.02 * month.years;
    EXPECT_NEAR(nearest.strike + gain, in_quoted_unit(month.prices->spread()),
                2 * in_quoted_unit(month.underlying.tick) + interest)
        << to_string(name) << " at " << nearest.strike;
    confirmed.emplace(name.product.text());
  }
  EXPECT_THAT(confirmed, testing::IsSupersetOf({"OZC", "OZW", "OKE", "OZS", "OZM", "OZL", "OZO", "OCD", "OSD", "ZC2",
                                                "ZS2", "CZC", "CZW", "CZS", "wheat-corn"}));
}

// Each strike's volatility is implied from its side out of the money, and prices the other. The rate of 1.6% is fitted.
TEST(RealReport, FarCornOptionsArePricedAsAmerican) {
  SKIP_WITHOUT_SHARED_DATA();
  MonthModels months(standard_rules(), real_report().state.house, day("2017-01-06"));
  const ProductMonth name = instrument("OZC 2018-12 C 400").product_month();
  const double years = months.of(name)->years;
  const auto chains = pairs_by_month(months);
  double american_miss = 0;
  double european_miss = 0;
  for (const CallAndPut& each : chains.at(name)) {
    pricing::Vanilla option{400.25, each.strike, 0, years, 0.016, each.strike > 400.25};
    const double out = option.call ? each.call : each.put;
    const double in = option.call ? each.put : each.call;
    const double american = pricing::implied_american_vol(option, out)->value;
    const double european = pricing::implied_black76_vol(option, out)->value;
    option.call = !option.call;
    option.vol = american;
    american_miss = std::max(american_miss, std::abs(pricing::price_american(option)->price - in));
    option.vol = european;
    european_miss = std::max(european_miss, std::abs(pricing::price_black76(option)->price - in));
  }
  EXPECT_LT(american_miss, 0.125);
  EXPECT_GT(european_miss, 4);
}

TEST(RealReport, EverySmileIsFreeOfArbitrageAndNearItsSettlements) {
  SKIP_WITHOUT_SHARED_DATA();
  const ClearingHouse& house = real_report().state.house;
  MonthModels months(standard_rules(), house, day("2017-01-06"));
  int smiles = 0;
  std::vector<double> misses_in_ticks;
  for (const auto& [name, pairs] : pairs_by_month(months)) {
    const MonthModel& month = *months.of(name);
    if (!month.smile) continue;
    ++smiles;
    const double price = in_quoted_unit(month.prices->spread());
    const double tick = in_quoted_unit(month.underlying.tick);
    const auto value = [&](double strike, bool call) {
      const pricing::Vanilla option{price, strike, month.smile->vol_at(strike), month.years, 0, call};
      return (month.underlying.is_spread() ? price_normal(option) : price_black76(option)).value().price;
    };
    const double step = month.normal_vol(Strike(month.prices->spread().units())).value() * std::sqrt(month.years) / 20;
    for (int i = -50; i < 80; ++i) {
      const double strike = price + i * step;
      if (!month.underlying.is_spread() && strike <= step) continue;
      ASSERT_GE(value(strike - step, true) - 2 * value(strike, true) + value(strike + step, true), -1e-7)
          << to_string(name);
    }
    for (const CallAndPut& each : pairs) {
      const bool call = each.strike >= price;
      misses_in_ticks.push_back(std::abs(value(each.strike, call) - (call ? each.call : each.put)) / tick);
    }
  }
  EXPECT_GT(smiles, 80);
  // A few settlements contradict their neighbours, as the Jul-Nov soybean calls at 60, 65 and 80 do, and cannot be met.
  std::ranges::sort(misses_in_ticks);
  EXPECT_LE(misses_in_ticks[misses_in_ticks.size() * 99 / 100], 1 + 1e-9);
  EXPECT_LT(misses_in_ticks.back(), 6);
}

}  // namespace
}  // namespace sheaf::test
