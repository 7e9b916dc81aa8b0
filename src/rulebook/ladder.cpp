#include "rulebook/ladder.hpp"

#include <algorithm>
#include <deque>

namespace sheaf {
namespace {

Strike strike_at_or_below(Strike strike, Strike interval) {
  return interval * floor_divide(strike.units(), interval.units());
}

Strike next_above(Strike strike, Strike interval) { return strike_at_or_below(strike, interval) + interval; }
Strike next_below(Strike strike, Strike interval) { return -next_above(-strike, interval); }

}  // namespace

Strike at_the_money(Price spread, Strike interval) {
  return interval * floor_divide((spread * 2 + as_price(interval)).units(), (interval * 2).units());
}

std::vector<Strike> opening_ladder(Price spread, const StrikeTerms& terms) {
  const Strike middle = at_the_money(spread, terms.interval);
  std::vector<Strike> ladder;
  for (int step = -terms.each_side; step <= terms.each_side; ++step) ladder.push_back(middle + terms.interval * step);
  return ladder;
}

std::vector<Strike> growth_by_settlement(std::span<const Strike> ladder, Price spread, const StrikeTerms& terms) {
  const Strike middle = at_the_money(spread, terms.interval);
  const Strike reach = terms.interval * terms.each_side;
  std::vector<Strike> added;
  Strike top = ladder.back();
  for (int count = 0; count < kMostStrikesAddedToASide && top < middle + reach; ++count)
    added.push_back(top = next_above(top, terms.interval));
  Strike foot = ladder.front();
  for (int count = 0; count < kMostStrikesAddedToASide && foot > middle - reach; ++count)
    added.push_back(foot = next_below(foot, terms.interval));
  return added;
}

std::vector<Strike> growth_by_spread_trades(std::span<const Strike> ladder, Price lowest, Price highest,
                                            const StrikeTerms& terms) {
  std::deque<Strike> grown(ladder.begin(), ladder.end());
  std::vector<Strike> added;
  // A notice may ask for more strikes each side than the ladder holds.
  const auto tenth = [&] { return std::min(static_cast<std::size_t>(terms.each_side), grown.size()); };
  for (int count = 0; count < kMostStrikesAddedToASide && highest >= as_price(grown[grown.size() - tenth()]); ++count) {
    added.push_back(grown.emplace_back(next_above(grown.back(), terms.interval)));
  }
  for (int count = 0; count < kMostStrikesAddedToASide && lowest <= as_price(grown[tenth() - 1]); ++count) {
    added.push_back(grown.emplace_front(next_below(grown.front(), terms.interval)));
  }
  return added;
}

Checked<> check_strike(const Product& product, Strike strike, Date date) {
  const std::string& rule = product.rule(Topic::strikes);
  const Terms& terms = product.terms.on(date);
  const Unit& unit = terms.specification.unit;
  if (as_price(strike) > kMaxPrice || as_price(strike) < -kMaxPrice) {
    return refuse(rule, fmt::format("strike {} is beyond any grain price", strike), "write it in " + unit.words(),
                  "strike");
  }
  if (!product.has_two_legs() && !strike.is_positive())
    return refuse(rule, fmt::format("strike {} is not above zero", strike), "only a spread has such strikes", "strike");
  const Strike interval = terms.strikes.interval;
  if (strike_at_or_below(strike, interval) == strike) return {};
  return refuse(rule, fmt::format("strike {} is not a multiple of {} {}", strike, interval, unit.quoted_in),
                fmt::format("the nearest are {} and {}", next_below(strike, interval), next_above(strike, interval)),
                "strike");
}

}  // namespace sheaf
