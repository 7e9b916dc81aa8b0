#pragma once

#include <string_view>

namespace sheaf::test {

/// Gives the bytes to the parser whose inputs are in `inputs/<name>`. False if it refuses them with a message. Anything
/// else that is thrown is a fault.
bool run_fuzz_target(std::string_view name, std::string_view bytes);

}  // namespace sheaf::test
