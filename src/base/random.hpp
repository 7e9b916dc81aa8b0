#pragma once

#include <cstdint>
#include <string_view>

namespace sheaf {

/// SplitMix64 (Steele, Lea and Flood, 2014). The standard distributions differ between platforms; this does not.
class Random {
 public:
  constexpr explicit Random(std::uint64_t seed) : state_(seed) {}

  /// A stream of its own for each subject, so that one draw does not depend on which others were made.
  constexpr Random(std::uint64_t seed, std::string_view subject) : state_(seed) {
    for (const char c : subject) state_ = next() ^ static_cast<unsigned char>(c);
  }

  constexpr std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /// Uniform from 0 to `bound` - 1. Draws that would favour small results are thrown away.
  constexpr std::int64_t below(std::int64_t bound) {
    const auto range = static_cast<std::uint64_t>(bound);
    std::uint64_t draw = next();
    while (draw < range && draw < (0 - range) % range) draw = next();
    return static_cast<std::int64_t>(draw % range);
  }

  constexpr std::int64_t between(std::int64_t low, std::int64_t high) { return low + below(high - low + 1); }

 private:
  std::uint64_t state_;
};

}  // namespace sheaf
