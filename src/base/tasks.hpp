// The main job starts no thread. Where work can be shared, the caller says how.
#pragma once

#include <functional>
#include <vector>

namespace sheaf {

/// Each may run beside the others.
using Tasks = std::vector<std::function<void()>>;

/// Returns once none is running, and throws what the first of them to fail threw.
using TaskRunner = void (*)(const Tasks&);

inline void run_in_turn(const Tasks& tasks) {
  for (const auto& task : tasks) task();
}

}  // namespace sheaf
