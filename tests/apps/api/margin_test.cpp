#include <gmock/gmock.h>

#include "sheaf/margin.hpp"
#include "support/files.hpp"

namespace {

TEST(MarginApi, GivesEachPortfolioItsRequirementOrSaysWhyNot) {
  const std::vector<sheaf::Portfolio> portfolios{
      {{"ZWN2020", 1}, {"ZCN2020", -1}}, {{"OKE 2020-07 P 450", -1}}, {{"ZSX2020", 1}}};
  const sheaf::Margins margins = sheaf::margin(sheaf::test::source_dir() / "examples/margin", portfolios,
                                               {.account_class = sheaf::AccountClass::hedger});
  EXPECT_EQ(to_string(margins.portfolios.at(0).requirement.value().initial), "1046.25");
  EXPECT_EQ(to_string(margins.portfolios[0].requirement->commodities.at(1).credit), "783.75");
  // The array's worst loss, and a price of 15 3/8 cents.
  EXPECT_EQ(to_string(margins.portfolios.at(1).requirement.value().total), "1950.75");
  EXPECT_EQ(margins.portfolios[1].requirement->source, sheaf::MarginSource::span_file);
  EXPECT_FALSE(margins.portfolios.at(2).requirement.has_value());
  EXPECT_THAT(margins.portfolios[2].notes, testing::ElementsAre(testing::HasSubstr("ZSX2020 has no rate")));
}

TEST(MarginApi, ABadPositionNamesItsPortfolio) {
  const std::vector<sheaf::Portfolio> portfolios{{}, {{"wheat", 1}}};
  EXPECT_THAT(
      [&] { sheaf::margin(sheaf::test::source_dir() / "examples/margin", portfolios); },
      testing::ThrowsMessage<sheaf::BadInput>(testing::HasSubstr("portfolios:2: 'wheat' is not an instrument")));
}

}  // namespace
