#pragma once

#include <functional>
#include <string_view>

namespace sheaf {

/// Takes the next piece of a file.
using TextWriter = std::function<void(std::string_view)>;

}  // namespace sheaf
