#include "base/real_number.hpp"

#include <charconv>
#include <cmath>

// libc++ 19 reads no floating point. libstdc++ does so with this very library, so both give the same bits.
#ifndef __cpp_lib_to_chars
#include <fast_float/fast_float.h>
#endif

namespace sheaf {

std::optional<double> parse_real(std::string_view text) {
  double value = 0;
  const char* const first = text.data();
  const char* const last = first + text.size();
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(first, last, value);
#else
  const auto [end, error] = fast_float::from_chars(first, last, value);
  const bool underflows = value == 0 && text.find_first_of("123456789") < text.find_first_of("eE");
  if (underflows) return std::nullopt;
#endif
  return error == std::errc{} && end == last && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace sheaf
