#include "live/venue/metrics.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sheaf::venue {

void Histogram::observe(std::chrono::nanoseconds took) {
  const double seconds = std::chrono::duration<double>(took).count();
  ++counts_.at(static_cast<std::size_t>(std::ranges::lower_bound(kSeconds, seconds) - kSeconds.begin()));
  nanoseconds_ += took.count();
}

std::string Histogram::text(const std::string& name) const {
  std::string text;
  std::int64_t so_far = 0;
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    so_far += counts_[i];
    text += fmt::format("{}_bucket{{le=\"{}\"}} {}\n", name, i < kSeconds.size() ? fmt::to_string(kSeconds[i]) : "+Inf",
                        so_far);
  }
  return text + fmt::format("{0}_sum {1}\n{0}_count {2}\n", name, static_cast<double>(nanoseconds_) / 1e9, so_far);
}

Figure& Metrics::figure(const std::string& name, std::string_view help, const std::string& labels) {
  const std::lock_guard lock(mutex_);
  Family& family = families_[name];
  family.help = help;
  return family.figures[labels];
}

Histogram& Metrics::histogram(const std::string& name, std::string_view help) {
  const std::lock_guard lock(mutex_);
  Family& family = families_[name];
  family.help = help;
  return family.histogram;
}

std::string Metrics::text() const {
  const std::lock_guard lock(mutex_);
  std::string text;
  for (const auto& [name, family] : families_) {
    const char* plain = name.ends_with("_total") ? "counter" : "gauge";
    text += fmt::format("# HELP {0} {1}\n# TYPE {0} {2}\n", name, family.help,
                        family.figures.empty() ? "histogram" : plain);
    if (family.figures.empty()) text += family.histogram.text(name);
    for (const auto& [labels, figure] : family.figures)
      text += fmt::format("{}{} {}\n", name, labels.empty() ? "" : fmt::format("{{{}}}", labels), figure.load());
  }
  return text;
}

}  // namespace sheaf::venue
