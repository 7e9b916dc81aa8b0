// The other stress tests price the scenarios that they are given. This one holds the scenarios to the manual.
#include "analytics/valuation/valued.hpp"

namespace sheaf::test {
namespace {

TEST(StressGrid, IsTheOneThatTheManualGives) {
  Lines expected;
  const auto add = [&](std::string scenario) { expected.push_back("2024-09-03,A," + std::move(scenario)); };
  for (const int wheat : {-50, -25, -10, 0, 10, 25, 50}) {
    for (const int corn : {-50, -25, -10, 0, 10, 25, 50})
      add(fmt::format("prices,ZW,ZC,{},{},{},0,0", wheat, corn, wheat - corn));
  }
  for (const int percent : {-50, -25, -10, 10, 25, 50}) add(fmt::format("volatility,,,0,0,0,{},0", percent));
  for (const char* shift : {"-0.2", "-0.1", "-0.05", "0.05", "0.1", "0.2"})
    add(fmt::format("correlation,,,0,0,0,0,{}", shift));

  Lines scenarios = report_rows(
      valued({{"settlements", kSeptember3}, {"opening", kTenCalls}, {"volatilities", kLegVolatilities}}), "stress");
  for (std::string& row : scenarios) {
    constexpr int kScenarioColumns = 10;
    std::size_t end = 0;
    for (int column = 0; column < kScenarioColumns; ++column) end = row.find(',', end + 1);
    row.resize(end);
  }
  EXPECT_THAT(scenarios, testing::UnorderedElementsAreArray(expected));
}

}  // namespace
}  // namespace sheaf::test
