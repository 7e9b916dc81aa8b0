#include "platform/threads.hpp"

#include <algorithm>
#include <future>
#include <thread>

namespace sheaf {

void run_side_by_side(const Tasks& tasks) {
  // With no policy given, a task for which no thread can be had is run by `get`.
  std::vector<std::future<void>> started;
  started.reserve(tasks.size());
  for (const auto& task : tasks) started.push_back(std::async(task));
  for (auto& each : started) each.get();
}

Threads threads_up_to(unsigned most) {
  return {most == 0 ? std::max(1U, std::thread::hardware_concurrency()) : most, run_side_by_side};
}

}  // namespace sheaf
