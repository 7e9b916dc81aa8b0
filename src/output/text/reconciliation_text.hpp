#pragma once

#include <string>

#include "results/reconcile/reconcile.hpp"

namespace sheaf {

/// For the terminal.
std::string reconciliation_text(const Reconciliation& reconciliation);

}  // namespace sheaf
