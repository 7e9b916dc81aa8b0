// What was changed in a ledger's closed days, and why.
#pragma once

#include <string>
#include <vector>

#include "output/page/view.hpp"

namespace sheaf::page {

struct RestatementShown {
  Time time;
  std::string reason;
  Date as_of;
  Listing<std::string> rows;
  std::vector<std::string> effects;

  SHEAF_FIELDS(time, reason, as_of, rows, effects)
};

/// The latest first. A reader of some accounts is shown what their statements show.
std::vector<RestatementShown> restatements_shown(const View& view);

}  // namespace sheaf::page
