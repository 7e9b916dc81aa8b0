// Sheaf's values as JSON. Money and prices are decimal strings, so that no reader rounds them.
// This header is slow to compile: include it in few source files.
#pragma once

#include <nlohmann/json.hpp>
#include <ranges>
#include <string>

#include "base/amounts.hpp"
#include "base/problem.hpp"

namespace sheaf {

using Json = nlohmann::ordered_json;

/// One line, or indented. Bytes that are not UTF-8 are replaced, not refused.
std::string json_text(const Json& json, bool indented = false);

template <class T>
Json json_of(const T& value);

/// An object of the SHEAF_FIELDS, also for a type that has a name as text.
template <HasFields T>
Json json_of_fields(const T& value) {
  static const auto names = split(T::kFieldNames, ",");
  // An ordered object that grows copies all that it holds, since its keys cannot move.
  Json::object_t object;
  object.reserve(names.size());
  std::apply([&](const auto&... field) { (object.emplace_back(names[object.size()], json_of(field)), ...); },
             value.fields());
  return object;
}

/// `{file, line, rule, reason, mend, field, message}`
Json json_of_problem(const Problem& problem);

template <class T>
Json json_of(const T& value) {
  if constexpr (std::is_same_v<T, Json>) {
    return value;
  } else if constexpr (std::is_arithmetic_v<T> || std::is_convertible_v<T, std::string_view>) {
    return Json(value);
  } else if constexpr (std::is_same_v<T, Quantity>) {
    return value.units();
  } else if constexpr (std::is_same_v<T, Premium>) {
    return to_string(Money(value.units()));  // dollars per contract
  } else if constexpr (std::is_same_v<T, Problem>) {
    return json_of_problem(value);
  } else if constexpr (Printable<T>) {
    return text_of(value);
  } else if constexpr (HasFields<T>) {
    return json_of_fields(value);
  } else if constexpr (requires { value.has_value(); }) {
    return value ? json_of(*value) : Json();
  } else {
    static_assert(std::ranges::range<T>, "give this type SHEAF_FIELDS or a to_string");
    Json array = Json::array();
    for (const auto& item : value) array.push_back(json_of(item));
    return array;
  }
}

}  // namespace sheaf
