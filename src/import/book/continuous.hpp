// Series that a vendor splices from one contract month after another.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/problem.hpp"

namespace sheaf {

/// `ZC=F`, `ZC1!`, `ZC.c.0`, `ZC*0`, `Cc1`, `C 1 Comdty`, `@C#`, `ZC ##-##`, `CHRIS/CME_C1`.
bool is_continuous(std::string_view symbol);

/// The words of a file's name that make it a continuous contract's.
std::optional<std::string> continuous_in_file_name(std::string_view name);

Refusal refusal_of_continuous(std::string_view symbol);

}  // namespace sheaf
