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

/// How many threads a long job may use, and how it gets them. By default it has the caller's alone.
struct Threads {
  unsigned count = 1;
  TaskRunner run = run_in_turn;
};

}  // namespace sheaf
