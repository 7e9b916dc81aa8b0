#pragma once

#include <string>

#include "results/what_if.hpp"

namespace sheaf {

/// For the terminal. Of many accounts it gives only the changes.
std::string what_if_text(const WhatIf& answer);

}  // namespace sheaf
