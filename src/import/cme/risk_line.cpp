#include "import/cme/risk_line.hpp"

#include <algorithm>
#include <cstdlib>

namespace sheaf {
namespace {

/// No real file goes beyond a few, and with this none can overflow a figure.
constexpr int kMostPowerOfTen = 9;

}  // namespace

double ten_to(int power) {
  double result = 1;
  for (int i = 0; i < std::abs(power); ++i) result *= 10;
  return power < 0 ? 1 / result : result;
}

std::string_view RiskLine::word(std::size_t first, std::size_t last) const {
  return first > text.size() ? std::string_view() : trim(text.substr(first - 1, last - first + 1));
}

std::int64_t RiskLine::digits(std::size_t first, std::size_t last, std::string_view what) const {
  std::int64_t value = 0;
  for (std::size_t column = first; column <= last; ++column) {
    const char digit = letter(column);
    if (digit < '0' || digit > '9') reject(first, last, what, "a number");
    value = value * 10 + (digit - '0');
  }
  return value;
}

std::int64_t RiskLine::digits_or_zero(std::size_t first, std::size_t last, std::string_view what) const {
  return word(first, last).empty() ? 0 : digits(first, last, what);
}

std::int64_t RiskLine::signed_digits(std::size_t first, std::size_t last, std::string_view what) const {
  return digits(first, last, what) * (letter(last + 1) == '-' ? -1 : 1);
}

Fixed RiskLine::fixed(std::size_t first, std::size_t last, int decimals, std::string_view what) const {
  return Fixed(digits_or_zero(first, last, what)) * static_cast<std::int64_t>(ten_to(6 - decimals));
}

int RiskLine::power_of_ten(std::size_t first, std::size_t sign, std::string_view what) const {
  const auto power = static_cast<int>(digits_or_zero(first, first + 1, what));
  if (power > kMostPowerOfTen) reject(first, first + 1, what, "a power of ten up to 9");
  return letter(sign) == '-' ? -power : power;
}

Month RiskLine::month(std::size_t first, std::string_view what) const {
  const auto written = static_cast<int>(digits(first, first + 5, what));
  const auto month = Month::from(written / 100, written % 100);
  if (!month) reject(first, first + 5, what, "a month");
  return *month;
}

bool RiskLine::is_side_a(std::size_t column) const {
  if (letter(column) != 'A' && letter(column) != 'B') reject(column, column, "a leg's side", "A or B");
  return letter(column) == 'A';
}

void RiskLine::reject(std::string reason) const {
  throw BadInput(origin(), std::move(reason), "download the risk file again, and do not edit or sort it");
}

void RiskLine::reject(std::size_t first, std::size_t last, std::string_view what, std::string_view wanted) const {
  const std::string columns =
      first == last ? fmt::format("column {}", first) : fmt::format("columns {} to {}", first, last);
  if (text.size() < last) reject(fmt::format("the line is cut short: {} is due in {}", what, columns));
  reject(fmt::format("{}, in {}, is \"{}\" and not {}", what, columns,
                     printable(text.substr(first - 1, last - first + 1)), wanted));
}

}  // namespace sheaf
