// Whole numbers that carry their unit in their type and refuse to overflow.
#pragma once

#include <compare>
#include <cstdint>
#include <stdexcept>

#include "base/fields.hpp"

namespace sheaf {

class Overflow : public std::overflow_error {
 public:
  Overflow() : std::overflow_error("an amount is too large to hold exactly; check the quantities and prices") {}
};

/// Out of line, so that the checks are small enough to be inlined everywhere.
[[noreturn, gnu::cold, gnu::noinline]] inline void throw_overflow() { throw Overflow(); }

constexpr std::int64_t checked_add(std::int64_t a, std::int64_t b) {
  if (__builtin_add_overflow(a, b, &a)) throw_overflow();
  return a;
}

constexpr std::int64_t checked_subtract(std::int64_t a, std::int64_t b) {
  if (__builtin_sub_overflow(a, b, &a)) throw_overflow();
  return a;
}

constexpr std::int64_t checked_multiply(std::int64_t a, std::int64_t b) {
  if (__builtin_mul_overflow(a, b, &a)) throw_overflow();
  return a;
}

/// Rounds down for negative numbers too. The divisor is positive.
constexpr std::int64_t floor_divide(std::int64_t a, std::int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

template <class Unit>
class Exact {
 public:
  constexpr Exact() = default;
  constexpr explicit Exact(std::int64_t units) : units_(units) {}

  constexpr std::int64_t units() const { return units_; }
  constexpr bool is_zero() const { return units_ == 0; }
  constexpr bool is_positive() const { return units_ > 0; }
  constexpr bool is_negative() const { return units_ < 0; }
  constexpr Exact abs() const { return *this * (units_ >> 63 | 1); }  // no branch: signs cannot be predicted

  constexpr Exact operator-() const { return Exact(checked_subtract(0, units_)); }
  constexpr Exact operator+(Exact other) const { return Exact(checked_add(units_, other.units_)); }
  constexpr Exact operator-(Exact other) const { return Exact(checked_subtract(units_, other.units_)); }
  constexpr Exact operator*(std::int64_t times) const { return Exact(checked_multiply(units_, times)); }
  constexpr Exact& operator+=(Exact other) { return *this = *this + other; }
  constexpr Exact& operator-=(Exact other) { return *this = *this - other; }
  constexpr auto operator<=>(const Exact&) const = default;

  SHEAF_FIELDS(units_)

 private:
  std::int64_t units_ = 0;
};

}  // namespace sheaf
