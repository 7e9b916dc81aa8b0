// What a table's titles say for all of its rows.
#pragma once

#include "import/book/mapping.hpp"
#include "import/book/symbols.hpp"

namespace sheaf {

/// Adds the values that stand once for a whole sheet, for use where it has no such column: a contract in the file's
/// name, and titles such as `Account: 123`, `Symbol: ZWN11` and `As of: 2011-06-24`. The user's own answers win.
void supply_from_titles(Answers& answers, const Rulebook& rules, const Sheet& sheet, bool with_date = false);

bool has_account_title(const Sheet& sheet);

}  // namespace sheaf
