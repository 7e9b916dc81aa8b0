#pragma once

#include "base/tasks.hpp"

namespace sheaf {

/// A TaskRunner that gives each task a thread.
void run_side_by_side(const Tasks& tasks);

/// Zero is one to a core.
Threads threads_up_to(unsigned most);

}  // namespace sheaf
