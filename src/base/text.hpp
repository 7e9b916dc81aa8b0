#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/fields.hpp"

namespace sheaf {

std::string_view trim(std::string_view text);
std::string lower(std::string_view text);
std::string upper(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);

/// The pieces between any of the separators, trimmed, without the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// Digits with an optional minus sign, and nothing else.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// `1,234,567`
std::string grouped(std::int64_t number);

/// `1 trade`, `1,200 trades`
std::string counted(std::int64_t count, std::string_view noun);

/// Users' text with control characters replaced, safe to show on one line of a terminal.
std::string printable(std::string_view text);

namespace lookup {

// Ties with fmt's own catch-all `to_string`, so that only a type with one of its own counts.
template <class T>
void to_string(const T&) = delete;

template <class T>
concept HasOwnToString = requires(const T& value) { to_string(value); };

}  // namespace lookup

template <class T>
concept Printable = NamedEnum<T> || lookup::HasOwnToString<T>;

template <Printable T>
auto text_of(const T& value) {
  return to_string(value);
}

}  // namespace sheaf

/// Whatever has a `to_string` can be formatted.
template <sheaf::Printable T>
struct fmt::formatter<T> : fmt::formatter<std::string_view> {
  template <class Context>
  auto format(const T& value, Context& context) const {
    return fmt::formatter<std::string_view>::format(sheaf::text_of(value), context);
  }
};
