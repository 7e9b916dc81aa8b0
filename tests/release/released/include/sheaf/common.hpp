// Dates, money and errors.
#pragma once

#include <chrono>
#include <compare>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#define SHEAF_API __attribute__((visibility("default")))

namespace sheaf::v1 {

/// Of the library that is running, such as `1.0.0`.
SHEAF_API std::string_view version() noexcept;

/// A day in Chicago: `2025y / June / 20`.
using Date = std::chrono::year_month_day;

/// Exact US dollars and cents; positive when the account receives it. A sum too large throws std::overflow_error.
struct SHEAF_API Money {
  std::int64_t cents = 0;

  Money operator+(Money other) const;
  Money operator-(Money other) const;
  Money operator-() const { return Money{} - *this; }
  Money& operator+=(Money other) { return *this = *this + other; }
  Money& operator-=(Money other) { return *this = *this - other; }
  auto operator<=>(const Money&) const = default;
};

/// An error, a warning or a refusal. A part that does not apply is empty, or 0.
struct Problem {
  std::string file;
  std::int64_t line = 0;  ///< from 1; in a batch of options, the row
  std::string rule;       ///< the chapter's own number, such as `10N01.E`
  std::string reason;     ///< what is wrong
  std::string mend;       ///< what to do about it
  std::string field;      ///< the column or argument at fault
};

SHEAF_API std::string to_string(Date date);               ///< `2025-06-20`
SHEAF_API std::string to_string(Money money);             ///< `-2125.00`
SHEAF_API std::string to_string(const Problem& problem);  ///< `trades.csv:14: reason (rule 10N01.E); mend`

/// A file or an argument that Sheaf cannot take. `what()` has a line for each problem.
class SHEAF_API BadInput : public std::runtime_error {
 public:
  explicit BadInput(std::vector<Problem> problems);
  const std::vector<Problem>& problems() const noexcept { return problems_; }

 private:
  std::vector<Problem> problems_;
};

}  // namespace sheaf::v1

// Write `sheaf::`. The `v1` is for the linker, so that a later release can grow a struct and still serve your binary.
#ifndef SHEAF_BUILDING_LIBRARY
namespace sheaf {
using namespace v1;
}
#endif
