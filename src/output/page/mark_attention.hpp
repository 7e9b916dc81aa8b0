// What the marks ask of the reader.
#pragma once

#include <vector>

#include "output/page/attention.hpp"

namespace sheaf::page {

/// Options that should not be held to expiry, and marks that are not what they seem.
std::vector<Attention> mark_attention(const View& view);

}  // namespace sheaf::page
