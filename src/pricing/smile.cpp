#include "pricing/smile.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "pricing/gaussian.hpp"
#include "pricing/implied.hpp"
#include "pricing/vanilla.hpp"

namespace sheaf::pricing {

Smile::Smile(Model model, double forward, double years, double tick, std::vector<SmilePoint> points)
    : model_(model), forward_(forward), years_(years) {
  std::ranges::sort(points, {}, &SmilePoint::strike);
  knots_.reserve(points.size());
  for (const auto& [strike, vol] : points) knots_.push_back({strike, vol, call_at(strike, vol)});
  drop_contradictions(tick);
  find_slopes();
}

double Smile::call_at(double strike, double vol) const {
  const Vanilla call{forward_, strike, vol, years_};
  return (model_ == Model::normal ? price_normal(call) : price_black76(call)).value().price;
}

/// Of the call against the strike, where the volatility changes by `vol_slope` for each unit of strike.
double Smile::slope_at(const Knot& knot, double vol_slope) const {
  const double root = std::sqrt(years_);
  const double deviation = knot.vol * root;
  const bool normal = model_ == Model::normal;
  const double d =
      normal ? (forward_ - knot.strike) / deviation : std::log(forward_ / knot.strike) / deviation - deviation / 2;
  return (normal ? 1 : knot.strike) * detail::density(d) * root * vol_slope - detail::mass_below(d);
}

/// How far a call is above the most that its neighbours allow. A call must fall as the strike rises and a put must
/// rise, and on a future a put at a strike of 0 is worth nothing.
double Smile::excess(const std::vector<Knot>& knots, std::size_t i) const {
  const Knot& own = knots[i];
  if (i + 1 == knots.size()) return i == 0 ? -own.call : own.call - knots[i - 1].call;
  const Knot& above = knots[i + 1];
  if (i == 0 && model_ == Model::normal) return own.call - above.call - (above.strike - own.strike);
  const Knot below = i == 0 ? Knot{.call = forward_} : knots[i - 1];
  return own.call - std::lerp(below.call, above.call, (own.strike - below.strike) / (above.strike - below.strike));
}

void Smile::drop_contradictions(double tick) {
  const auto total_without = [&](std::size_t dropped) {
    std::vector<Knot> rest = knots_;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(dropped));
    double total = 0;
    for (std::size_t i = 0; i < rest.size(); ++i) total += std::max(excess(rest, i) - tick, 0.0);
    return total;
  };
  while (knots_.size() > 1) {
    std::size_t worst = 0;
    for (std::size_t i = 1; i < knots_.size(); ++i) worst = excess(knots_, i) > excess(knots_, worst) ? i : worst;
    // A point exactly in line adds nothing, and at an end it would keep the price from ever falling to 0.
    if (excess(knots_, worst) < -1e-9) return;
    std::size_t dropped = worst;
    if (excess(knots_, worst) > tick) {
      // A price that is too low shows as its neighbours being too high. Of equal suspects, the furthest out goes.
      std::pair least(std::numeric_limits<double>::infinity(), 0.0);
      for (std::size_t i = std::max<std::size_t>(worst, 1) - 1; i < std::min(worst + 2, knots_.size()); ++i) {
        const std::pair suspect(total_without(i), -std::abs(knots_[i].strike - forward_));
        if (suspect < least) dropped = i;
        least = std::min(least, suspect);
      }
    }
    knots_.erase(knots_.begin() + static_cast<std::ptrdiff_t>(dropped));
  }
}

/// In the normal model a straight volatility always gives a convex price. In Black's it may not, if it falls steeply.
bool Smile::is_convex_between(const Knot& low, const Knot& high) const {
  constexpr int kSteps = 8;
  if (model_ == Model::normal || high.vol >= low.vol) return true;
  const double root = std::sqrt(years_);
  const double slope = (high.vol - low.vol) / (high.strike - low.strike) * root;
  bool was_above = false;
  for (int step = 0; step <= kSteps; ++step) {
    const double along = static_cast<double>(step) / kSteps;
    const double strike = std::lerp(low.strike, high.strike, along);
    const double deviation = std::lerp(low.vol, high.vol, along) * root;
    const double d1 = std::log(forward_ / strike) / deviation + deviation / 2;
    const double lean = 1 + d1 * strike * slope;
    // The density has the sign of this difference, so it is negative wherever `lean` passes through 0.
    if (lean * lean < d1 * deviation * std::pow(strike * slope, 2) || (step > 0 && was_above != (lean > 0)))
      return false;
    was_above = lean > 0;
  }
  return true;
}

void Smile::find_slopes() {
  const std::size_t last = knots_.size() - 1;
  if (last == 0) return;
  const auto between = [&](std::size_t i, double Knot::* figure) {
    return (knots_[i + 1].*figure - knots_[i].*figure) / (knots_[i + 1].strike - knots_[i].strike);
  };
  const double steepest = model_ == Model::normal ? -1 : (knots_[0].call - forward_) / knots_[0].strike;
  for (std::size_t i = 0; i <= last; ++i) {
    const double before = between(i == 0 ? 0 : i - 1, &Knot::vol);
    const double after = between(i == last ? i - 1 : i, &Knot::vol);
    // At an end the line keeps some of its slope, so that the option out of the money comes to be worth nothing.
    const double low = i == 0 ? std::lerp(steepest, between(0, &Knot::call), 0.1) : between(i - 1, &Knot::call);
    const double high = i == last ? between(i - 1, &Knot::call) * 0.1 : between(i, &Knot::call);
    knots_[i].slope = std::min(std::max(slope_at(knots_[i], (before + after) / 2), low), high);
    knots_[i].straight = i < last && !is_convex_between(knots_[i], knots_[i + 1]);
  }
}

double Smile::vol_at(double strike) const {
  if (knots_.size() == 1) return knots_.front().vol;
  const auto next = std::ranges::lower_bound(knots_, strike, {}, &Knot::strike);
  const Knot& above = next == knots_.end() ? knots_.back() : *next;
  const Knot& below = next == knots_.begin() ? above : *std::prev(next);
  const double along = &above == &below ? 0 : (strike - below.strike) / (above.strike - below.strike);
  const double vol = std::lerp(below.vol, above.vol, along);
  if (strike == above.strike) return vol;

  const auto line = [&](const Knot& knot) { return knot.call + knot.slope * (strike - knot.strike); };
  const bool straight = below.straight && &above != &below;
  const double least = straight ? std::lerp(below.call, above.call, along) : std::max(line(below), line(above));
  if (!straight && call_at(strike, vol) >= least) return vol;
  const Vanilla call{forward_, strike, 0, years_};
  const auto implied = model_ == Model::normal ? implied_normal_vol(call, least) : implied_black76_vol(call, least);
  return implied && implied->found() ? implied->value : vol;
}

Smile Smile::moved_to(double forward, double years) const {
  if (knots_.size() == 1 || (forward == forward_ && years == years_)) return *this;
  std::vector<SmilePoint> points;
  points.reserve(knots_.size());
  for (const Knot& knot : knots_) points.push_back({knot.strike, knot.vol});
  return {model_, forward, years, std::numeric_limits<double>::infinity(), std::move(points)};
}

}  // namespace sheaf::pricing
