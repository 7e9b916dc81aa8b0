#include "apps/cli/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace sheaf::cli {

using namespace std::chrono_literals;

ProgressBar::ProgressBar()
    : on_terminal_(isatty(STDERR_FILENO) == 1), next_(std::chrono::steady_clock::now() + 300ms) {}

ProgressBar::~ProgressBar() {
  if (drawn_) std::fputs("\r\x1b[K", stderr);
}

void ProgressBar::show(double share, std::string_view doing, bool now) {
  if (!on_terminal_ || (!(now && drawn_) && std::chrono::steady_clock::now() < next_)) return;
  constexpr int kWidth = 30;
  fmt::print(stderr, "\r\x1b[K[{:<{}}] {:3.0f}% {}", std::string(static_cast<std::size_t>(share * kWidth), '#'), kWidth,
             share * 100, doing);
  drawn_ = true;
  next_ = std::chrono::steady_clock::now() + 100ms;
}

}  // namespace sheaf::cli
