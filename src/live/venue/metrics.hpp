// Figures for Prometheus. Any thread may change or read them.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <map>
#include <mutex>
#include <string>
#include <string_view>

namespace sheaf::venue {

using Figure = std::atomic<std::int64_t>;

class Histogram {
 public:
  void observe(std::chrono::nanoseconds took);
  std::string text(const std::string& name) const;

 private:
  static constexpr std::array<double, 13> kSeconds{0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01,
                                                   0.025,  0.05,    0.1,    0.25,  1,      5};
  std::array<Figure, kSeconds.size() + 1> counts_{};
  Figure nanoseconds_ = 0;
};

/// What these give lasts as long as the registry: keep it, since finding it takes a lock.
class Metrics {
 public:
  /// A name that ends in `_total` is a counter, and any other a gauge. `labels` is like `status="200"`: never users'
  /// text.
  Figure& figure(const std::string& name, std::string_view help, const std::string& labels = {});
  Histogram& histogram(const std::string& name, std::string_view help);

  /// In the text exposition format, version 0.0.4.
  std::string text() const;

 private:
  struct Family {
    std::string help;
    std::map<std::string, Figure> figures;
    Histogram histogram;  ///< in use where there are no figures
  };

  mutable std::mutex mutex_;
  std::map<std::string, Family> families_;
};

}  // namespace sheaf::venue
