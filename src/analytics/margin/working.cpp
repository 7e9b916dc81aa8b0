#include "analytics/margin/working.hpp"

#include <cstdlib>

#include "analytics/margin/risk_table.hpp"

namespace sheaf {

std::string scenario_in_words(std::size_t scenario) {
  const int thirds = kScenarioThirds.at(scenario);
  const char* way = thirds > 0 ? "rise" : "fall";
  if (is_extreme(scenario)) return fmt::format("prices {} by three scan ranges, and 33% of the loss counts", way);
  const char* volatility = volatility_move(scenario) > 0 ? "rises" : "falls";
  if (thirds == 0) return fmt::format("prices stand and volatility {}", volatility);
  constexpr std::array kParts{"", "a third of the", "two thirds of the", "the whole"};
  return fmt::format("prices {} by {} scan range and volatility {}", way, kParts.at(std::abs(thirds)), volatility);
}

}  // namespace sheaf
