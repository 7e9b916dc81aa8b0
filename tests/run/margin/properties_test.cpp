// What must hold of any portfolio, tried on seeded random ones.
#include "base/random.hpp"
#include "run/margin/margin_books.hpp"
#include "run/margin_job.hpp"

namespace sheaf::test {
namespace {

std::vector<Instrument> example_futures() {
  std::vector<Instrument> all;
  for (const char* future : {"ZC", "ZW", "KE"}) {
    for (const char* delivery : {"N2020", "U2020", "Z2020", "H2021"})
      all.push_back(instrument(std::string(future) + delivery));
  }
  return all;
}

std::vector<Instrument> example_options() {
  std::vector<Instrument> all;
  for (const auto& [product, strikes] : std::map<std::string, std::vector<int>>{{"OZC", {300, 320, 340, 600}},
                                                                                {"OZW", {480, 500, 520}},
                                                                                {"CZC", {-5, 0, 5}},
                                                                                {"wheat-corn", {-10, 150, 185, 220}}}) {
    for (const int each : strikes) {
      for (const char* series : {"2020-07 C", "2020-07 P", "2020-12 C", "2020-12 P"})
        all.push_back(instrument(fmt::format("{} {} {}", product, series, each)));
    }
  }
  return all;
}

std::vector<MarginPortfolio> random_portfolios(const std::vector<Instrument>& instruments, std::uint64_t seed) {
  Random random(seed);
  std::vector<MarginPortfolio> portfolios(150);
  for (MarginPortfolio& portfolio : portfolios) {
    for (std::int64_t left = random.between(1, 12); left > 0; --left)
      portfolio.push_back({instruments[random.below(std::ssize(instruments))], Quantity(random.between(-20, 20))});
  }
  return portfolios;
}

std::vector<Requirement> requirements(const Files& files, const std::vector<MarginPortfolio>& portfolios) {
  const Book book = book_of(files, {.also_margined = example_options()});
  return margin_portfolios(book, margin_rules(), portfolios, AccountClass::speculator, {}).requirements;
}

Files with_volatilities(Files files) {
  files["volatilities.csv"] = "product,vol,normal_vol\nZC,25%,\nZW,28%,\nwheat-corn,,90\nCZC,,12\n";
  return files;
}

std::vector<Instrument> example_instruments() {
  std::vector<Instrument> all = example_options();
  std::ranges::copy(example_futures(), std::back_inserter(all));
  return all;
}

TEST(MarginProperties, AnEmptyAccountNeedsNothing) {
  const MarginPortfolio flat{{instrument("ZCZ2020"), Quantity(3)}, {instrument("ZCZ2020"), Quantity(-3)}};
  for (const Files& files :
       {example_book(), example_on_rates(), Files{{"settlements.csv", example_file("settlements.csv")}}}) {
    for (const Requirement& each : requirements(files, {{}, flat})) {
      EXPECT_TRUE(each.source.has_value());
      EXPECT_EQ(std::tuple(each.maintenance, each.initial, each.total), std::tuple(Money(), Money(), Money()));
    }
  }
}

TEST(MarginProperties, DoublingAPortfolioDoublesItAndTheOrderOfRowsChangesNothing) {
  const std::vector<MarginPortfolio> portfolios = random_portfolios(example_instruments(), 1);
  std::vector<MarginPortfolio> doubled = portfolios;
  // The portfolios are reversed too, so that the arrays are found in another order.
  std::vector<MarginPortfolio> reversed(portfolios.rbegin(), portfolios.rend());
  for (std::size_t i = 0; i < portfolios.size(); ++i) {
    for (MarginPosition& position : doubled[i]) position.quantity = position.quantity * 2;
    std::ranges::reverse(reversed[i]);
  }
  for (const Files& files : {example_book(), with_volatilities(example_on_rates())}) {
    const std::vector<Requirement> once = requirements(files, portfolios);
    const std::vector<Requirement> twice = requirements(files, doubled);
    const std::vector<Requirement> backward = requirements(files, reversed);
    for (std::size_t i = 0; i < once.size(); ++i) {
      ASSERT_TRUE(once[i].source.has_value()) << once[i].notes.at(0);
      EXPECT_LE((twice[i].maintenance - once[i].maintenance * 2).abs(), Money(1)) << i;
      EXPECT_LE((twice[i].initial - once[i].initial * 2).abs(), Money(1)) << i;
      EXPECT_EQ(backward[once.size() - 1 - i].initial, once[i].initial) << i;
    }
  }
}

TEST(MarginProperties, OnTypedRatesALongOptionNeverNeedsMoreThanItsValue) {
  std::vector<MarginPortfolio> longs;
  for (const Instrument& option : example_options()) longs.push_back({{option, Quantity(1)}});
  Random random(2);
  for (int trial = 0; trial < 6; ++trial) {
    Files files = trial == 0 ? example_on_rates() : with_volatilities(example_on_rates());
    files["margin_rates.csv"] = fmt::format("product,maintenance,vol_scan,calendar\nZC,{},{}%,100\nZW,{},20%,100\n",
                                            300 + random.below(4000), 5 + random.below(60), 300 + random.below(4000));
    for (const Requirement& each : requirements(files, longs)) {
      ASSERT_EQ(each.source, MarginSource::rates);
      EXPECT_LE(each.maintenance, each.initial);
      EXPECT_LE(each.initial, each.option_value);
    }
  }
}

TEST(MarginProperties, TheFileAndTypedRatesAgreeOnFutures) {
  // Typed rates have one calendar charge a commodity, so the file is given one too.
  Files filed = example_book();
  for (int commodity = 0; commodity < 3; ++commodity)
    filed["grains.pa2"] = replaced(filed["grains.pa2"], "1001020000100", "1001020000150");
  const std::vector<MarginPortfolio> portfolios = random_portfolios(example_futures(), 3);
  const std::vector<Requirement> theirs = requirements(filed, portfolios);
  const std::vector<Requirement> ours = requirements(example_on_rates(), portfolios);
  for (std::size_t i = 0; i < portfolios.size(); ++i) {
    EXPECT_EQ(ours[i].maintenance, theirs[i].maintenance) << i;
    EXPECT_EQ(ours[i].initial, theirs[i].initial) << i;
  }
}

TEST(MarginProperties, ASmallMoveMakesASmallDifferenceToTheFilesFigure) {
  const Results results = run_of(with_volatilities(example_book()));
  const State& state = results.state;
  const MarginPortfolio calls{{instrument("OZC 2020-12 C 340"), Quantity(-10)}};
  const auto at_move = [&](double cents) {
    const Shock shock{.moves = {{contract("ZCZ2020"), cents}}};
    return MarginDay(state.rules, state.house, state.margin, state.today(), shock)
        .requirement(calls, AccountClass::hedger)
        .initial;
  };
  EXPECT_EQ(at_move(0), dollars("6670"));
  EXPECT_LT((at_move(0.01) - at_move(0)).abs(), dollars("2"));
  EXPECT_GT(at_move(40), dollars("8000"));
}

}  // namespace
}  // namespace sheaf::test
