#pragma once

#include <chrono>
#include <string_view>

namespace sheaf::cli {

/// Appears on standard error once a run has proved long, and only on a terminal. It is wiped at the end.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// Draws at most ten times a second, unless `now` asks for it.
  void show(double share, std::string_view doing, bool now = false);

 private:
  bool on_terminal_;
  bool drawn_ = false;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace sheaf::cli
