// Single lines of CME's real files. The expected values were read off their columns, by CME's layout.
#include "import/cme/risk_commodities.hpp"
#include "import/cme/risk_file.hpp"
#include "import/cme/risk_files.hpp"
#include "run/margin/margin_books.hpp"

namespace sheaf::test {
namespace {

class RealRiskLines : public testing::Test {
 protected:
  void SetUp() override {
    SKIP_WITHOUT_SHARED_DATA();
    for (const char* name : {"cme-2018-gas-lines.pa2", "cme-20190102-lines.pa2", "cme-20250620-lines.pa2"})
      text_ += contents(shared_dir() / "data/margin" / name);
  }

  RiskLine line(const std::string& start) const {
    const std::size_t first = ("\n" + text_).find("\n" + start);
    return {"real", 1, std::string_view(text_).substr(first, text_.find_first_of("\r\n", first) - first)};
  }

  /// A real record 2, and the lines that start so, whichever commodity they are of.
  RiskCommodity commodity(std::vector<RiskLine> lines) {
    lines.insert(lines.begin(), line("2 "));
    return read_risk_commodity(lines, warnings_);
  }

  RiskValues first_half(const std::string& start) const {
    RiskValues values;
    read_first_half(line(start), values);
    return values;
  }

  RiskValues second_half(const std::string& start) const {
    RiskValues values{.price = -1};
    read_second_half(line(start), values);
    return values;
  }

  std::string text_;
  std::vector<Problem> warnings_;
};

using Losses = std::array<std::int64_t, 16>;

TEST_F(RealRiskLines, Headers) {
  const RiskHeader last = read_risk_header(line("0 CME   2019"));
  EXPECT_EQ(std::tie(last.clearing_house, last.cycle, last.made_at), std::tuple("CME", "F", "201901021814"));
  EXPECT_EQ(last.business_day, day("2019-01-02"));
  EXPECT_TRUE(last.at_settlement);
  EXPECT_EQ(read_risk_header(line("0 CME   2025")).business_day, day("2025-06-20"));
  EXPECT_EQ(read_risk_header(line("0 CME   2025")).cycle, "E");
}

TEST_F(RealRiskLines, ProductsAndTheirPrices) {
  const RiskProduct corn = read_risk_product(line("P CBTC "));
  EXPECT_EQ(corn.value_factor, 5000);
  EXPECT_DOUBLE_EQ(corn.prices.read(second_half("82CBTC ").price, {}), 3.7575);
  EXPECT_DOUBLE_EQ(corn.prices.read(188, {}), 0.18875);
  const RiskProduct index = read_risk_product(line("P CMEES"));
  EXPECT_EQ(index.value_factor, 50);
  EXPECT_DOUBLE_EQ(index.prices.read(second_half("82CMEES").price, {}), 2511);
  const RiskProduct meal = read_risk_product(line("P CBT06"));
  EXPECT_EQ(meal.value_factor, 100);
  EXPECT_DOUBLE_EQ(meal.prices.read(second_half("82CBT06").price, {}), 139.1);
  EXPECT_DOUBLE_EQ(meal.strikes.read(read_risk_contract_name(line("82CBT06")).strike, {}), 145);
}

TEST_F(RealRiskLines, Series) {
  const RiskSeries gas = read_risk_series(line("B NYMNG"));
  EXPECT_EQ(gas.future_month, month("2018-10"));
  EXPECT_FALSE(gas.option_month.is_set());
  EXPECT_EQ(std::tuple(gas.price_scan, gas.extreme_multiple, gas.extreme_cover, gas.years),
            std::tuple(1100, 3, 0.33, 0.216438));
  EXPECT_EQ(real(gas.volatility_scan), 0.09);
  const RiskSeries gas_option = read_risk_series(line("B NYMON"));
  EXPECT_EQ(gas_option.option_month, month("2018-10"));
  EXPECT_EQ(std::tuple(gas_option.volatility, gas_option.years), std::tuple(0.209372, 0.213699));
  const RiskSeries index = read_risk_series(line("B CMEES"));
  EXPECT_EQ(std::tuple(index.price_scan, real(index.delta_scale)), std::tuple(6000, 0.2));
  const RiskSeries spread = read_risk_series(line("B CBTZSC"));
  EXPECT_EQ(std::tuple(spread.price_scan, real(spread.volatility_scan), real(spread.delta_scale)),
            std::tuple(600, 0.25, 1));
}

TEST_F(RealRiskLines, Arrays) {
  EXPECT_EQ(first_half("81NYMNG").losses, (Losses{0, 0, -367, -367, 367, 367, -733, -733, 733}));
  EXPECT_EQ(first_half("81NYMON        NG        OOFC").losses,
            (Losses{-87, 100, -314, -133, 123, 311, -558, -386, 314}));
  EXPECT_EQ(first_half("81NYMON        NG        OOFP").losses, (Losses{-87, 100, 53, 233, -244, -55, 175, 347, -420}));
  EXPECT_EQ(first_half("81CMEES").losses, (Losses{0, 0, -2000, -2000, 2000, 2000, -4000, -4000, 4000}));
  EXPECT_EQ(first_half("81CBT06").losses, (Losses{0, 0, -567, -567, 567, 567, -1133, -1133, 1133}));
  EXPECT_EQ(second_half("82CMEES").losses,
            (Losses{0, 0, 0, 0, 0, 0, 0, 0, 0, 4000, -6000, -6000, 6000, 6000, -5940, 5940}));
  EXPECT_EQ(second_half("82CBTC ").losses, (Losses{0, 0, 0, 0, 0, 0, 0, 0, 0, 533, -800, -800, 800, 800, -792, 792}));
  EXPECT_EQ(second_half("82CBTC ").composite_delta, kFixedOne);
  // On its last day an option has a price, and no array or delta.
  EXPECT_EQ(second_half("82CBT06").losses, Losses{});
  EXPECT_EQ(second_half("82CBT06").composite_delta, Fixed());
  const RiskContractName put = read_risk_contract_name(line("81NYMON        NG        OOFP"));
  EXPECT_EQ(std::tuple(put.underlying, put.right, put.strike), std::tuple("NG", Right::put, 2750));
}

TEST_F(RealRiskLines, ACommodityAndItsMembers) {
  const RiskCommodity read = commodity({line("3 "), line("4 "), line("S ")});
  EXPECT_EQ(std::tuple(read.terms.code, read.exponent, read.terms.premium_style, read.terms.caps_option_value),
            std::tuple("26", 0, true, false));
  Lines members;
  for (const RiskMember& each : read_risk_members(line("2 ")))
    members.push_back(risk_product_key(each.exchange, each.product, each.type));
  EXPECT_EQ(members, (Lines{"CBT 26 FUT", "CBT 26 OOF", "CBT 59 OOF", "CBT WT1 OOF", "CBT VT1 OOF", "CBT GT1 OOF"}));
  EXPECT_EQ(std::tuple(real(read.terms.initial_ratio.hedger), real(read.terms.initial_ratio.speculator)),
            std::tuple(1, 1.1));
  ASSERT_EQ(read.terms.delivery.size(), 1U);
  const auto [delivery, in_spreads, outright] = read.terms.delivery[0];
  EXPECT_EQ(std::tuple(delivery, real(in_spreads), real(outright)), std::tuple(month("2025-06"), 1, 0));
  EXPECT_EQ(std::tuple(real(read.terms.short_option_minimum), read.terms.minimum_on_greater_side),
            std::tuple(170, true));
  EXPECT_EQ(read.terms.price_risk, PriceRiskMethod::capped_at_scan_range);
  EXPECT_EQ(read.credit_tiers, (std::map<std::int64_t, Tier>{{1, {month("2025-07"), month("2025-07")}},
                                                             {2, {month("2025-08"), month("2028-12")}}}));
  EXPECT_THAT(warnings_, testing::IsEmpty());
}

TEST_F(RealRiskLines, CalendarSpreads) {
  // The real record C uses tiers from a later record 3, which is made up here.
  const RiskLine more{"made", 2, "3 06    10142027012027011520270320270316202705202705"};
  const RiskCommodity read = commodity({line("3 "), more, line("C "), line("E ")});
  Lines spreads;
  for (const CalendarSpread& spread : read.terms.calendar) {
    spreads.push_back(fmt::format("{}", real(spread.charge)));
    for (const CalendarLeg& leg : spread.legs)
      spreads.back() += fmt::format(" {}:{}{}", leg.tier.first, real(leg.ratio), leg.side_a ? 'A' : 'B');
  }
  EXPECT_EQ(spreads, (Lines{"250 2025-09:1A 2025-12:2B 2026-03:1A", "100 2027-01:1A 2027-03:2B 2027-05:1A"}));
}

TEST_F(RealRiskLines, AScanningSpread) {
  std::map<std::string_view, RiskCommodity> known{{"NY-HH", {{"NY-HH"}}}, {"NY-HP", {{"NY-HP"}}}};
  const std::array lines{line("6 ")};
  const CommoditySpread spread =
      read_risk_spreads(lines, [&](std::string_view code) { return &known.at(code); }, warnings_).at(0);
  EXPECT_EQ(std::tuple(spread.method, spread.before_calendar, spread.fewest_legs),
            std::tuple(CreditMethod::scanning, true, 1));
  EXPECT_EQ(std::tuple(spread.target.commodity, spread.target.required, spread.target.ratio),
            std::tuple("NY-NG", false, kFixedOne));
  ASSERT_EQ(spread.legs.size(), 2U);
  const CreditLeg& leg = spread.legs[1];
  EXPECT_EQ(std::tuple(leg.commodity, leg.required, leg.side_a, real(leg.ratio), real(leg.rate)),
            std::tuple("NY-HP", false, false, 1, 0.98));
}

TEST_F(RealRiskLines, ACombination) {
  const RiskCombination crush = read_risk_combination(line("X "));
  EXPECT_EQ(std::tuple(crush.code, crush.method, crush.offset), std::tuple("31", 'M', 0));
  const RiskCombinationLeg leg = read_risk_combination_leg(line("Z "));
  EXPECT_EQ(std::tuple(leg.product, leg.type, leg.month, real(leg.contracts)),
            std::tuple("S", "FUT", month("2025-07"), -10));
}

TEST_F(RealRiskLines, TheRecordsThatMarginDoesNotNeedAreSkipped) {
  std::string file = example_file("grains.pa2");
  for (const char* start : {"T ", "1 ", "5 ", "V ", "Y "}) file += std::string(line(start).text) + "\n";
  const ReadRiskFile read = read_risk_file("x.pa2", [&](const auto& take) { take(file); }, risk_wants(margin_rules()));
  EXPECT_EQ(read.file.futures.size(), 12U);
  EXPECT_THAT(read.warnings, testing::IsEmpty());
}

}  // namespace
}  // namespace sheaf::test
