#pragma once

#include <map>
#include <string_view>

#include "results/results.hpp"

namespace sheaf {

/// A side record of a ledger: what the latest run knew beside its events.
struct RunNote {
  static constexpr std::string_view kSpace = "run";
  static constexpr std::string_view kKey = "latest";

  RunFacts facts;
  /// By entry, where a row that a warning or a refusal cites now stands, if it has moved.
  std::map<std::int64_t, Origin> moved;

  SHEAF_FIELDS(facts, moved)
};

}  // namespace sheaf
