#pragma once

#include <string>
#include <vector>

#include "engine/records/restatement.hpp"

namespace sheaf {

/// What a restatement does to each account, such as `MILL's cash goes from $10.00 to $25.00, a change of $15.00`.
/// There is always a line. Past `most`, one more counts the rest.
std::vector<std::string> effects_in_words(const Restatement& restatement, std::size_t most);

/// The part of it that one account may be shown: its own figures, its own rows, and the rows of no account.
Restatement part_for(const Restatement& restatement, const std::string& account);

}  // namespace sheaf
