#include "import/cme/strike_scale.hpp"

#include <algorithm>

namespace sheaf {

Price StrikeScale::of(const ReportedStrike& strike) const {
  Price scaled = strike.number;
  for (int i = 0; i < places; ++i) scaled = Price(scaled.units() / 10);
  for (int i = 0; i > places; --i) scaled = scaled * 10;
  return scaled;
}

StrikeScale strike_scale(std::span<const ReportedStrike> strikes, int usual_places, std::optional<Price> future) {
  // A lone strike may be far from the money, but several are not.
  constexpr std::size_t kFewestToJudge = 3;
  const bool has_point = std::ranges::any_of(strikes, &ReportedStrike::has_point);
  const StrikeScale usual{has_point ? 0 : usual_places};
  if (!future || (strikes.size() < kFewestToJudge && !has_point)) return usual;
  const auto comes_within = [&](StrikeScale scale, std::int64_t factor) {
    return std::ranges::any_of(strikes, [&](const ReportedStrike& strike) {
      return scale.of(strike) * factor >= *future && scale.of(strike) <= *future * factor;
    });
  };
  if (comes_within(usual, 3)) return usual;
  for (int places = -2; places <= 4; ++places) {
    if (comes_within({places}, 2)) return {places, true};
  }
  return usual;
}

}  // namespace sheaf
