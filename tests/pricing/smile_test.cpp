#include "pricing/smile.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "base/random.hpp"
#include "pricing/implied.hpp"
#include "pricing/vanilla.hpp"

namespace sheaf::pricing {
namespace {

double call_on(const Smile& smile, Model model, double forward, double years, double strike) {
  const Vanilla call{forward, strike, smile.vol_at(strike), years};
  return (model == Model::normal ? price_normal(call) : price_black76(call)).value().price;
}

void expect_no_arbitrage(const Smile& smile, Model model, double forward, double years) {
  double before = call_on(smile, model, forward, years, 10);
  double slope = -1;
  for (int strike = 15; strike < 1500; strike += 5) {
    const double call = call_on(smile, model, forward, years, strike);
    ASSERT_GE((call - before) / 5, slope - 1e-7) << "a butterfly is free at " << strike;
    ASSERT_LE(call, before + 1e-9) << "a call spread is free at " << strike;
    slope = (call - before) / 5;
    before = call;
  }
}

TEST(Smile, PassesThroughSoundPointsAndRunsStraightBetweenThem) {
  const Smile smile(Model::black76, 450, 0.5, 0.125, {{500, 0.27}, {400, 0.24}, {450, 0.25}});
  EXPECT_EQ(smile.vol_at(400), 0.24);
  EXPECT_EQ(smile.vol_at(450), 0.25);
  EXPECT_NEAR(smile.vol_at(480), 0.262, 1e-12);
  EXPECT_EQ(smile.vol_at(300), 0.24);
  EXPECT_EQ(smile.vol_at(700), 0.27);
}

TEST(Smile, DoesNotLevelOffSoSharplyThatAButterflyIsFree) {
  const auto level = [](double strike, double vol) { return price_black76({450, strike, vol, 0.5})->price; };
  ASSERT_LT(level(495, 0.295) - 2 * level(500, 0.3) + level(505, 0.3), 0);
  const Smile smile(Model::black76, 450, 0.5, 0.125, {{450, 0.25}, {500, 0.3}});
  EXPECT_EQ(smile.vol_at(500), 0.3);
  expect_no_arbitrage(smile, Model::black76, 450, 0.5);
}

TEST(Smile, LeavesOutOneWrongPriceAndKeepsTheRest) {
  for (const double wrong : {0.1, 0.4}) {
    for (int at = 410; at <= 490; at += 10) {
      std::vector<SmilePoint> points;
      for (int strike = 380; strike <= 520; strike += 10) points.push_back({1.0 * strike, strike == at ? wrong : 0.25});
      const Smile smile(Model::black76, 450, 0.5, 0.125, points);
      for (int strike = 350; strike <= 550; strike += 5) ASSERT_NEAR(smile.vol_at(strike), 0.25, 1e-9) << at;
    }
  }
}

TEST(Smile, IsFreeOfArbitrageWhateverItIsGiven) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Model model = round % 2 == 0 ? Model::normal : Model::black76;
    const double years = static_cast<double>(random.between(5, 700)) / 365;
    const std::int64_t noise = random.between(1, 150);
    std::vector<SmilePoint> points;
    for (std::int64_t strike = random.between(200, 440); strike < 700; strike += random.between(5, 90)) {
      const double vol = static_cast<double>(300 + random.between(-noise, noise)) / 1000;
      points.push_back({static_cast<double>(strike), model == Model::normal ? 450 * vol : vol});
    }
    SCOPED_TRACE(round);
    const Smile smile(model, 450, years, 0.125, points);
    expect_no_arbitrage(smile, model, 450, years);
    expect_no_arbitrage(smile.moved_to(480, years * 0.7), model, 480, years * 0.7);
  }
}

TEST(Smile, KeepsEachStrikesVolatilityAsTheFutureMoves) {
  const Smile smile = Smile(Model::black76, 400, 1, 0.125, {{400, 0.25}, {484, 0.27}}).moved_to(430, 0.9);
  EXPECT_NEAR(smile.vol_at(400), 0.25, 1e-12);
  EXPECT_NEAR(smile.vol_at(484), 0.27, 1e-9);
}

}  // namespace
}  // namespace sheaf::pricing
