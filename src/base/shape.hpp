// A type as it is shown outside. Its JSON, the reading of a request and its OpenAPI schema all come from one Shape, so
// they cannot disagree; and a Shape is plain data, so a new type costs little to compile.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <typeinfo>
#include <vector>

#include "base/problem.hpp"

namespace sheaf {

struct Shape;

/// Gives the name of the account whose id it is shown.
using AccountNamer = std::function<std::string_view(const void* id)>;

struct ShapeField {
  std::string_view name;
  std::ptrdiff_t offset = 0;
  const Shape* shape = nullptr;
};

struct Shape {
  enum class Kind : std::uint8_t { text, integer, number, boolean, account, object, optional, list, event };

  Kind kind = Kind::text;
  std::string name;          ///< an object's, in the API's description
  std::string_view record;   ///< an event's or a command's own name
  std::string_view meaning;  ///< such as `a date`
  std::string_view example;  ///< as text, without quotes
  std::vector<std::string_view> choices;
  std::vector<ShapeField> fields;
  const Shape* item = nullptr;  ///< of an optional or a list

  // A plain value, to and from its text.
  std::string (*text)(const void*) = nullptr;
  bool (*parse)(std::string_view, void*) = nullptr;
  // An optional or a list: its items in turn, and a new one at its end.
  void (*each)(const void*, const std::function<void(const void*)>&) = nullptr;
  void* (*add)(void*) = nullptr;
  /// An event, whose fields depend on its type.
  void (*write)(std::string& out, const void*, const AccountNamer&) = nullptr;

  const ShapeField* field(std::string_view field_name) const;
};

/// Null unless it is one of the base's own values, such as a date or a price.
const Shape* plain_shape(const std::type_info& type);
/// Names an object's fields, and leaves out those that are Sheaf's own business.
Shape object_shape(const std::type_info& type, std::string_view names, std::vector<ShapeField> fields,
                   bool all_millionths);

template <class T>
const Shape& shape_of();

namespace detail {

template <class T>
concept IsOptional = requires(T value) {
  value.has_value();
  value.emplace();
};

template <class T>
Shape made_shape() {
  Shape shape;
  if constexpr (requires { shape_for(static_cast<const T*>(nullptr)); }) {
    shape = shape_for(static_cast<const T*>(nullptr));
  } else if constexpr (std::is_integral_v<T>) {
    shape = {.kind = Shape::Kind::integer, .meaning = "a whole number", .example = "10"};
    shape.text = [](const void* value) { return std::to_string(*static_cast<const T*>(value)); };
  } else if constexpr (std::is_convertible_v<T, std::string_view>) {
    shape.text = [](const void* value) { return std::string(*static_cast<const T*>(value)); };
  } else if constexpr (NamedEnum<T>) {
    for (const char* name : names_of(T{})) shape.choices.emplace_back(name);
    shape.text = [](const void* value) { return std::string(to_string(*static_cast<const T*>(value))); };
    shape.parse = [](std::string_view text, void* value) {
      const auto parsed = parse_enum<T>(text);
      if (parsed) *static_cast<T*>(value) = *parsed;
      return parsed.has_value();
    };
  } else if constexpr (Printable<T>) {
    shape.text = [](const void* value) { return std::string(text_of(*static_cast<const T*>(value))); };
  } else if constexpr (HasFields<T>) {
    const T sample{};
    const auto offset = [&](const void* field) {
      return static_cast<const char*>(field) - reinterpret_cast<const char*>(&sample);
    };
    const auto listed = [&]<class... Fields>(const Fields&... field) {
      return std::vector<ShapeField>{ShapeField{{}, offset(&field), &shape_of<Fields>()}...};
    };
    shape =
        object_shape(typeid(T), T::kFieldNames, std::apply(listed, sample.fields()), requires { T::kAllMillionths; });
    if constexpr (requires { T::kPublicName; }) shape.name = T::kPublicName;
    if constexpr (requires { T::kRecordName; }) shape.record = T::kRecordName;
  } else if constexpr (requires { typename T::value_type; }) {
    shape.kind = IsOptional<T> ? Shape::Kind::optional : Shape::Kind::list;
    shape.item = &shape_of<typename T::value_type>();
    shape.each = [](const void* value, const std::function<void(const void*)>& visit) {
      const T& items = *static_cast<const T*>(value);
      if constexpr (IsOptional<T>) {
        if (items) visit(&*items);
      } else {
        for (const auto& item : items) visit(&item);
      }
    };
    if constexpr (IsOptional<T>) {
      shape.add = [](void* value) -> void* { return &static_cast<T*>(value)->emplace(); };
    } else if constexpr (requires(T items) { items.emplace_back(); }) {
      shape.add = [](void* value) -> void* { return &static_cast<T*>(value)->emplace_back(); };
    }
  } else {
    static_assert(std::is_same_v<T, double>, "give this type SHEAF_FIELDS, a to_string or a shape_for");
  }
  return shape;
}

}  // namespace detail

template <class T>
const Shape& shape_of() {
  static const Shape* const plain = plain_shape(typeid(T));
  if (plain != nullptr) return *plain;
  static const Shape shape = detail::made_shape<T>();
  return shape;
}

/// The one way from a value to JSON. Money and prices are decimal strings, so that no reader rounds them.
void append_json(std::string& out, const Shape& shape, const void* value, const AccountNamer& name_of = {});
/// The fields of an object whose brace is already open, and its closing brace.
void append_fields(std::string& out, const Shape& shape, const void* value, const AccountNamer& name_of);

template <class T>
std::string json_text_of(const T& value) {
  std::string text;
  append_json(text, shape_of<T>(), &value);
  return text;
}

}  // namespace sheaf
