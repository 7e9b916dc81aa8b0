// What a contract is measured in, and how its price is quoted.
#pragma once

#include <string>

#include "base/amounts.hpp"

namespace sheaf {

enum class Measure : std::uint8_t { bushel, ton, pound, hundredweight };
constexpr auto names_of(Measure) { return std::array{"bushel", "ton", "pound", "hundredweight"}; }

enum class Denomination : std::uint8_t { cents, dollars };
constexpr auto names_of(Denomination) { return std::array{"cents", "dollars"}; }

/// How the Exchange prints a fraction: `635'6`, or `311.3`.
enum class Notation : std::uint8_t { eighths, decimal };
constexpr auto names_of(Notation) { return std::array{"eighths", "decimal"}; }

/// The quoted unit, of which a Price holds millionths.
struct Unit {
  Measure measure = Measure::bushel;
  Denomination quoted_in = Denomination::cents;
  Notation notation = Notation::eighths;

  /// What a contract of `size` measures gains when its price rises by one.
  constexpr Money point_value(std::int64_t size) const {
    return Money(size) * (quoted_in == Denomination::dollars ? 100 : 1);
  }
  /// `cents per bushel`, `dollars per ton`
  std::string words() const { return fmt::format("{} per {}", quoted_in, measure); }

  bool operator==(const Unit&) const = default;
  SHEAF_FIELDS(measure, quoted_in, notation)
};

}  // namespace sheaf
