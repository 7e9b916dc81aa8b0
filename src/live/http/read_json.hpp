// Reads a request into a value, by its shape.
#pragma once

#include "base/shape.hpp"

namespace sheaf::http {

inline constexpr int kMaxNesting = 8;
inline constexpr std::size_t kMaxTextBytes = 1000;

/// Fills `value` from a JSON object, which must have the fields listed in `required` and none that is unknown.
Checked<> read_json(std::string_view text, const Shape& shape, std::string_view required, void* value);

/// Fills a plain value from its text, or says what to write instead.
Checked<> read_plain(std::string_view text, const Shape& shape, std::string_view field, void* value);

}  // namespace sheaf::http
