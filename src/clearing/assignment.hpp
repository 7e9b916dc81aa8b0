#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "base/amounts.hpp"
#include "base/random.hpp"

namespace sheaf {

struct OpenShort {
  std::string_view member;
  std::string_view account;
  Quantity lots;  ///< positive
};

/// xx02.B: shares `exercised` among the shorts, member first and then account, with every short contract equally
/// likely. The result follows the order of `shorts` but does not depend on it.
std::vector<Quantity> assign_at_random(std::span<const OpenShort> shorts, Quantity exercised, Random& random);

}  // namespace sheaf
