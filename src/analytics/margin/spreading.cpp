// The steps of the calculation that form spreads: within a commodity, and between commodities.
#include <algorithm>
#include <cmath>
#include <limits>

#include "analytics/margin/calculator.hpp"

namespace sheaf {
namespace {

/// Less than this is what rounding has left of a delta that was used up.
constexpr double kFewestSpreads = 1e-9;
constexpr std::array kSidesOfA{1.0, -1.0};

template <class Leg>
double sign_of_leg(const Leg& leg, double sign_of_a) {
  return leg.side_a ? sign_of_a : -sign_of_a;
}

std::string deltas_in_words(double number) { return fmt::format("{}", std::round(number * 1e4) / 1e4); }
std::string deltas_counted(double number, std::string_view noun) {
  const std::string figure = deltas_in_words(number);
  return fmt::format("{} {}{}", figure, noun, figure == "1" ? "" : "s");
}
std::string dollars_in_words(double dollars) { return in_dollars(in_whole_cents(dollars)); }

/// `long 2020-07 against short 2020-12`, by the months that the spread is about to use.
std::string calendar_in_words(const HeldCommodity& held, const CalendarSpread& spread, double sign_of_a) {
  std::vector<std::string> legs;
  for (const CalendarLeg& leg : spread.legs) {
    const double sign = sign_of_leg(leg, sign_of_a);
    std::vector<Month> months;
    for (const HeldMonth& month : held.months) {
      if (leg.tier.holds(month.month) && month.left * sign > kFewestSpreads) months.push_back(month.month);
    }
    legs.push_back(fmt::format("{} {}", sign > 0 ? "long" : "short", fmt::join(months, " and ")));
  }
  return fmt::to_string(fmt::join(legs, " against "));
}

std::string legs_in_words(const CommoditySpread& spread) {
  std::vector<std::string> legs;
  legs.reserve(spread.legs.size());
  for (const CreditLeg& leg : spread.legs) legs.push_back(fmt::format("{} {}", real(leg.ratio), leg.commodity));
  return fmt::to_string(fmt::join(legs, " to "));
}

/// Which months are still long and which short, as bits. A file may list hundreds of calendar spreads of which few
/// can be formed, and this rules out the rest without a look at each month.
class SidesLeft {
 public:
  explicit SidesLeft(const HeldCommodity& held) : first_(held.months.empty() ? Month() : held.months.front().month) {
    for (const HeldMonth& month : held.months) {
      longs_ |= static_cast<std::uint64_t>(month.left > kFewestSpreads) << place_of(month.month);
      shorts_ |= static_cast<std::uint64_t>(month.left < -kFewestSpreads) << place_of(month.month);
    }
  }

  bool has_both() const { return longs_ != 0 && shorts_ != 0; }

  bool may_form(const CalendarSpread& spread, double sign_of_a) const {
    bool may = true;
    for (const CalendarLeg& leg : spread.legs) {
      const std::uint64_t tier = (kAll << place_of(leg.tier.first)) & (kAll >> (kLastPlace - place_of(leg.tier.last)));
      may &= (tier & (sign_of_leg(leg, sign_of_a) > 0 ? longs_ : shorts_)) != 0;
    }
    return may;
  }

 private:
  static constexpr std::uint64_t kAll = ~std::uint64_t{0};
  static constexpr int kLastPlace = 63;

  /// Months beyond either end share its bit, which can only let through a spread that then forms none.
  int place_of(Month month) const { return std::clamp(month - first_, 0, kLastPlace); }

  Month first_;
  std::uint64_t longs_ = 0;
  std::uint64_t shorts_ = 0;
};

/// A leg's losses count in full, and its gains at the spread's rate.
void discount_gains(HeldCommodity& held, double rate) {
  const RiskArray sum = held.losses({});
  for (HeldMonth& month : held.months) {
    for (std::size_t i = 0; i < kRiskScenarios; ++i) month.losses[i] *= sum[i] < 0 ? rate : 1;
  }
}

void hand_over(HeldCommodity& leg, HeldCommodity& target, double delta_scale) {
  for (const HeldMonth& month : leg.months) {
    HeldMonth& taken = target.month(month.month);
    for (std::size_t i = 0; i < kRiskScenarios; ++i) taken.losses[i] += month.losses[i];
    taken.delta += month.delta * delta_scale;
    taken.left += month.left * delta_scale;
    taken.price_scan = std::max(taken.price_scan, month.price_scan / delta_scale);
  }
  leg.months.clear();
  for (const auto amount :
       {&HeldCommodity::calendar, &HeldCommodity::delivery, &HeldCommodity::credit, &HeldCommodity::minimum}) {
    target.*amount += leg.*amount;
    leg.*amount = 0;
  }
  target.source = std::max(target.source, leg.source);
  target.caveats.add(leg.caveats);
  target.only_long_options = false;
}

}  // namespace

void MarginCalculator::charge_calendar(std::uint32_t commodity) {
  HeldCommodity& held = held_[commodity];
  SidesLeft sides(held);
  if (!sides.has_both()) return;
  if (table_.commodities()[commodity].lacks_calendar_rate) held.caveats.add(Caveat::no_calendar_rate);
  for (const CalendarSpread& spread : terms_of(commodity).calendar) {
    for (const double sign_of_a : kSidesOfA) {
      if (!sides.may_form(spread, sign_of_a)) continue;
      double spreads = std::numeric_limits<double>::max();
      for (const CalendarLeg& leg : spread.legs)
        spreads = std::min(spreads, held.left_on_side(leg.tier, sign_of_leg(leg, sign_of_a)) / real(leg.ratio));
      if (spreads < kFewestSpreads) continue;
      held.calendar += spreads * real(spread.charge);
      if (working_ != nullptr) {
        note(commodity, MarginStepKind::calendar,
             fmt::format("{} at {}: {}", deltas_counted(spreads, "spread"), dollars_in_words(real(spread.charge)),
                         calendar_in_words(held, spread, sign_of_a)),
             spreads * real(spread.charge));
      }
      for (const CalendarLeg& leg : spread.legs)
        held.use(leg.tier, sign_of_leg(leg, sign_of_a), spreads * real(leg.ratio));
      sides = SidesLeft(held);
      if (!sides.has_both()) return;
    }
  }
}

void MarginCalculator::charge_delivery(std::uint32_t commodity) {
  HeldCommodity& held = held_[commodity];
  for (const DeliveryRate& rate : terms_of(commodity).delivery) {
    const auto month = std::ranges::find(held.months, rate.month, &HeldMonth::month);
    if (month == held.months.end()) continue;
    const double outright = std::abs(month->left);
    const double in_spreads = std::abs(month->delta - month->left);
    const double charge = in_spreads * real(rate.in_spreads) + outright * real(rate.outright);
    held.delivery += charge;
    if (working_ == nullptr || charge == 0) continue;
    note(commodity, MarginStepKind::delivery,
         fmt::format("{}: {} in spreads at {}, and {} outright at {}", rate.month, deltas_in_words(in_spreads),
                     dollars_in_words(real(rate.in_spreads)), deltas_in_words(outright),
                     dollars_in_words(real(rate.outright))),
         charge);
  }
}

void MarginCalculator::spread_commodities(bool before_calendar) {
  if (in_use_.empty()) return;
  for (const RiskTable::Spread& spread : table_.spreads()) {
    if (spread.terms.before_calendar != before_calendar) continue;
    if (spread.terms.method == CreditMethod::scanning) {
      scan_together(spread);
    } else if (std::ranges::all_of(spread.legs, [&](std::uint32_t leg) { return held_[leg].in_use; })) {
      credit_deltas(spread);
    }
  }
}

void MarginCalculator::credit_deltas(const RiskTable::Spread& spread) {
  const std::vector<CreditLeg>& legs = spread.terms.legs;
  // The first leg's net delta is long or short, which settles the side of every other.
  const double sign_of_a = sign_of_leg(legs[0], held_[spread.legs[0]].net_left(legs[0].tier) < 0 ? -1 : 1);
  double spreads = std::numeric_limits<double>::max();
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const double deltas = held_[spread.legs[i]].net_left(legs[i].tier) * sign_of_leg(legs[i], sign_of_a);
    spreads = std::min(spreads, deltas / real(legs[i].ratio));
  }
  if (spreads < kFewestSpreads) return;

  const bool flat = spread.terms.method == CreditMethod::flat;
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const CreditLeg& leg = legs[i];
    HeldCommodity& held = held_[spread.legs[i]];
    const double deltas = spreads * real(leg.ratio);
    const double risk = flat ? 0 : held.price_risk_per_delta(leg.tier, terms_of(spread.legs[i]).price_risk);
    const double credit = real(leg.rate) * (flat ? spreads / static_cast<double>(legs.size()) : deltas * risk);
    held.credit += credit;
    held.source = std::max(held.source, spread.source);
    held.use(leg.tier, sign_of_leg(leg, sign_of_a), deltas);
    if (working_ == nullptr) continue;
    const std::string rate = flat ? fmt::format("its share of {} a spread", dollars_in_words(real(leg.rate)))
                                  : fmt::format("{}% of {} a delta, on {}", deltas_in_words(100 * real(leg.rate)),
                                                dollars_in_words(risk), deltas_counted(deltas, "delta"));
    note(spread.legs[i], MarginStepKind::credit,
         fmt::format("{} of {}: {}", deltas_counted(spreads, "spread"), legs_in_words(spread.terms), rate), -credit);
  }
}

void MarginCalculator::scan_together(const RiskTable::Spread& spread) {
  const auto is_held = [&](std::uint32_t commodity) { return !held_[commodity].months.empty(); };
  const std::vector<CreditLeg>& legs = spread.terms.legs;
  int legs_held = 0;
  for (std::size_t i = 0; i < legs.size(); ++i) {
    if (legs[i].required && !is_held(spread.legs[i])) return;
    legs_held += is_held(spread.legs[i]) ? 1 : 0;
  }
  if (legs_held < std::max(spread.terms.fewest_legs, 1)) return;
  if (spread.terms.target.required && !is_held(spread.target)) return;

  HeldCommodity& target = hold(spread.target);
  const auto own = std::ranges::find(spread.legs, spread.target);
  discount_gains(target,
                 real(own == spread.legs.end() ? spread.terms.target.rate : legs[own - spread.legs.begin()].rate));
  for (std::size_t i = 0; i < legs.size(); ++i) {
    if (spread.legs[i] == spread.target || !is_held(spread.legs[i])) continue;
    discount_gains(held_[spread.legs[i]], real(legs[i].rate));
    hand_over(held_[spread.legs[i]], target, real(spread.terms.target.ratio) / real(legs[i].ratio));
    if (working_ == nullptr) continue;
    note(spread.legs[i], MarginStepKind::scanning_spread,
         fmt::format("scanned and charged with {}, where {}% of a gain offsets a loss", spread.terms.target.commodity,
                     deltas_in_words(100 * real(legs[i].rate))),
         0);
  }
}

}  // namespace sheaf
