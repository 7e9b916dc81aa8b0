// The position limits of a whole run.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "analytics/limits/standing.hpp"
#include "base/problem.hpp"

namespace sheaf {

/// A LimitRow made small, since a large book has millions.
struct PackedLimitRow {
  Equivalents position;
  std::int32_t limit = 0;  ///< negative where there is none
  Date date;
  std::uint32_t person = 0;
  Month month;
  std::uint16_t commodity = 0;
  LimitScope scope = LimitScope::all;
  LimitStatus status = LimitStatus::ok;
  LimitRelief relief = LimitRelief::none;
};

struct LimitHistory {
  /// The last day's positions, all of them, by person, commodity, scope and month.
  std::vector<LimitRow> latest;
  /// By first day, then as `latest`.
  std::vector<LimitExcess> excesses;
  /// What made up each excess on its first day, where that was before the last day.
  std::vector<LimitPart> excess_parts;

  /// Of owners and exemptions that seem to name the wrong account or person.
  std::vector<Problem> warnings;

  /// Each earlier day's positions at or past their reportable level.
  std::deque<PackedLimitRow> earlier;
  std::vector<std::string> persons;
  std::vector<Code> commodities;

  LimitRow unpack(const PackedLimitRow& row) const {
    return {row.date,
            persons[row.person],
            commodities[row.commodity],
            row.scope,
            row.month.is_set() ? std::optional(row.month) : std::nullopt,
            row.position,
            row.limit < 0 ? std::nullopt : std::optional(Quantity(row.limit)),
            row.status,
            row.relief};
  }

  SHEAF_FIELDS(latest, excesses)
};

}  // namespace sheaf
