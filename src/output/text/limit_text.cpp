#include "output/text/limit_text.hpp"

#include <algorithm>

#include "base/sorting.hpp"
#include "output/text/text_table.hpp"

namespace sheaf {
namespace {

std::string excess_words(const LimitRow& row) {
  constexpr std::array kLimitNames{"spot-month", "single-month", "all-months"};
  const std::string_view because = row.relief == LimitRelief::assignment ? "; by assignment, so it has one business day"
                                   : row.relief == LimitRelief::previous_deltas
                                       ? "; within it at the previous day's deltas"
                                       : "";
  return fmt::format("{} {} {}, above the {} limit of {}{}", row.position.is_positive() ? "long" : "short",
                     row.position.abs(),
                     row.month ? to_string(Contract{row.commodity, *row.month}) : std::string(row.commodity.text()),
                     kLimitNames.at(static_cast<std::size_t>(row.scope)), row.limit.value(), because);
}

}  // namespace

std::string excess_lines(std::span<const LimitExcess> excesses, std::size_t most) {
  std::vector<const LimitExcess*> shown;
  for (const LimitExcess& excess : excesses) shown.push_back(&excess);
  sort_stably(shown, std::greater(),
              [](const LimitExcess* each) { return std::pair(each->worst.status, each->last_day); });
  shown.resize(std::min(shown.size(), most));
  std::vector<std::vector<std::string>> rows;
  for (const LimitExcess* each : shown) {
    const bool one_day = each->first_day == each->last_day;
    rows.push_back({std::string(to_string(each->worst.status)),
                    one_day ? to_string(each->first_day) : fmt::format("{} to {}", each->first_day, each->last_day),
                    each->worst.person, (one_day ? "" : "at most ") + excess_words(each->worst)});
  }
  return aligned(rows, "llll");
}

}  // namespace sheaf
