// Against figures that others computed.
#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <vector>

#include "instruction_sets.hpp"
#include "pricing/implied.hpp"
#include "pricing/price.hpp"
#include "pricing/vanilla.hpp"
#include "support/files.hpp"

namespace sheaf::pricing {
namespace {

using Cells = std::vector<std::string>;

std::vector<Cells> table_in(const std::filesystem::path& file) {
  std::istringstream lines(test::contents(file));
  std::vector<Cells> rows;
  std::string line;
  std::getline(lines, line);
  while (std::getline(lines, line)) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  return rows;
}

Option option_in(const Cells& row, std::size_t first) {
  const auto at = [&](std::size_t i) { return std::stod(row[first + i]); };
  return {at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7), row[first + 8] == "C"};
}

TEST(Published, ReferencePricesAndDeltas) {
  const auto rows = table_in(test::source_dir() / "tests/pricing/data/reference.csv");
  ASSERT_EQ(rows.size(), 600U);
  test::on_each_instruction_set([&](std::string_view set) {
    SCOPED_TRACE(set);
    for (const Cells& row : rows) {
      const Greeks got = price(option_in(row, 0)).value();
      EXPECT_NEAR(got.price, std::stod(row[9]), 1e-8);
      EXPECT_NEAR(got.delta1, std::stod(row[10]), 1e-8);
      EXPECT_NEAR(got.delta2, std::stod(row[11]), 1e-8);
    }
  });
}

TEST(Published, HaugsAndChoisTablesToTheirPrintedDigits) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto rows = table_in(test::shared_dir() / "data/pricing/published.csv");
  ASSERT_EQ(rows.size(), 39U);
  test::on_each_instruction_set([&](std::string_view set) {
    SCOPED_TRACE(set);
    for (const Cells& row : rows) {
      EXPECT_NEAR(price(option_in(row, 2), model_named(row[1]).value())->price, std::stod(row[11]), std::stod(row[12]))
          << row[0];
    }
  });
}

// CME's daily bulletin of 2018-06-27: December wheat at 503.75, corn at 373.25, and 149 days to expiry.
TEST(Published, CmeDeltasFromTheNormalModel) {
  struct Quoted {
    double strike;
    bool call;
    double premium;
    double delta;
  };
  for (const Quoted& quoted : {Quoted{150, true, 18.125, 0.385},
                               {90, false, 5.5, -0.201},
                               {130, false, 24.25, -0.496},
                               {150, false, 37.5, -0.614}}) {
    Vanilla option{.forward = 503.75 - 373.25, .strike = quoted.strike, .years = 149 / 365.0, .call = quoted.call};
    option.vol = implied_normal_vol(option, quoted.premium)->value;
    EXPECT_NEAR(price_normal(option)->price, quoted.premium, 1e-12);
    EXPECT_NEAR(price_normal(option)->delta, quoted.delta, 0.002);
  }
}

}  // namespace
}  // namespace sheaf::pricing
