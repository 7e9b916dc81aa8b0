#pragma once

#include <string>
#include <string_view>

namespace sheaf {

/// What two spellings of one account have in common.
std::string account_likeness(std::string_view name);

}  // namespace sheaf
