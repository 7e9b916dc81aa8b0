#include "output/page/cautions.hpp"

#include <algorithm>

#include "analytics/valuation/day_view.hpp"
#include "engine/market/market_views.hpp"
#include "rulebook/premium.hpp"

namespace sheaf::page {
namespace {

// docs/reference/desk.md states each of these.
constexpr Quantity kLargeLots{100};
constexpr Money kLargePremium{2'500'000};
constexpr std::int64_t kLargePartOfExcess = 4;  ///< a quarter
constexpr std::int64_t kFarPartOfPrice = 10;    ///< a tenth
/// In a cheap option a few ticks are a large part of the price, and no slip.
constexpr std::int64_t kNearTicks = 4;

/// A price that stands for the market.
struct Yardstick {
  Premium premium;
  std::string_view name;
};

class PriceCheck {
 public:
  PriceCheck(const State& state, const OrderTrial& trial, Side side)
      : state_(state),
        trial_(trial),
        buys_(side == Side::buy),
        specification_(state.house.month(trial.series.product_month())->terms.specification),
        market_(series_market(state, trial.series, 1).value()) {}

  std::optional<Sentence> caution() const {
    const auto [bid, offer] = yardsticks();
    if (!bid || !offer)
      return "Check the price: this option has no close bid and offer, trade today or mark to judge it by.";
    const Premium limit = trial_.premium;
    const Premium gap = limit > offer->premium ? limit - offer->premium : bid->premium - limit;
    // On the side that trades at once a slip costs money. On the other it only waits, so it has more room.
    const bool above = buys_ ? is_far(gap, offer->premium) : limit > offer->premium * 2;
    const bool below = buys_ ? limit * 2 < bid->premium : is_far(gap, bid->premium);
    if (gap <= near()) return std::nullopt;
    if (limit > offer->premium) return above ? std::optional(far_from("above", *offer)) : std::nullopt;
    return below ? std::optional(far_from("below", *bid)) : std::nullopt;
  }

 private:
  using Yardsticks = std::pair<std::optional<Yardstick>, std::optional<Yardstick>>;

  Premium near() const { return premium_of(specification_.tick, specification_.point_value()) * kNearTicks; }
  bool is_far(Premium gap, Premium price) const { return gap > near() && gap * kFarPartOfPrice > price; }

  std::optional<Yardstick> yardstick_of(Quote price, std::string_view name) const {
    const auto premium = premium_of(price, specification_, *state_.rules.product(trial_.series.product));
    return premium ? std::optional(Yardstick{*premium, name}) : std::nullopt;
  }

  /// A lone quote, or one of a wide market, may itself be far from what the option is worth.
  Yardsticks yardsticks() const {
    const auto bid = market_.bids.empty() ? std::nullopt : yardstick_of(market_.bids[0].price, "the best bid");
    const auto offer = market_.offers.empty() ? std::nullopt : yardstick_of(market_.offers[0].price, "the best offer");
    // Before the open a book may be crossed, and then neither side is a price.
    if (bid && offer && bid->premium < offer->premium && !is_far(offer->premium - bid->premium, offer->premium))
      return {bid, offer};
    const auto value = market_.last ? yardstick_of(*market_.last, "the last trade") : mark();
    return {value, value};
  }

  std::optional<Yardstick> mark() const {
    const auto modelled = DayView(state_.rules, state_.house, state_.today()).model(trial_.series);
    // The amount in the money leaves out the time value, so it is no price.
    if (!modelled || modelled->mark.source == MarkSource::none || modelled->mark.source == MarkSource::intrinsic)
      return std::nullopt;
    const Premium tick = premium_of(specification_.tick, specification_.point_value());
    const std::int64_t ticks = (modelled->mark.premium.units() + tick.units() / 2) / tick.units();
    return Yardstick{tick * ticks, "its mark"};
  }

  Sentence far_from(std::string_view way, const Yardstick& yardstick) const {
    return fmt::format("The price of {} is far {} {}, which is {}.", marked(trial_.limit), way, yardstick.name,
                       marked(quote_of(yardstick.premium, specification_)));
  }

  const State& state_;
  const OrderTrial& trial_;
  bool buys_;
  const Specification& specification_;
  SeriesMarket market_;
};

std::optional<Sentence> margin_caution(const std::string& account, const OrderTrial& trial) {
  const auto& before = trial.before.excess;
  const auto& after = trial.after.excess;
  if (!before || !after || *after >= *before) return std::nullopt;
  if (after->is_negative())
    return fmt::format("It would leave {} {} short of its initial margin.", account, in_dollars(-*after));
  if ((*before - *after) * kLargePartOfExcess <= *before) return std::nullopt;
  return fmt::format("It would use {} of the {} that {} has over its initial margin.", in_dollars(*before - *after),
                     in_dollars(*before), account);
}

}  // namespace

std::vector<Sentence> cautions_of(const State& state, const NewOrder& order, const OrderTrial& trial) {
  std::vector<Sentence> cautions;
  if (auto far = PriceCheck(state, trial, order.side).caution()) cautions.push_back(*std::move(far));
  if (order.quantity >= kLargeLots || trial.worth >= kLargePremium) {
    cautions.push_back(fmt::format("It is large: {}, for {} of premium.", counted(order.quantity.units(), "lot"),
                                   in_dollars(trial.worth)));
  }
  if (auto margin = margin_caution(order.account, trial)) cautions.push_back(*std::move(margin));
  if (trial.with_itself.is_positive()) {
    cautions.push_back(fmt::format("It would trade {} with {}'s own working orders.",
                                   counted(trial.with_itself.units(), "lot"), order.account));
  }
  return cautions;
}

}  // namespace sheaf::page
