// A type as the API shows it. Its JSON, the reading of a request and its OpenAPI schema all come from one Shape, so
// they cannot disagree; and a Shape is plain data, so a new type costs little to compile.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <typeinfo>
#include <variant>
#include <vector>

#include "live/venue/access.hpp"

namespace sheaf::http {

struct Shape;

struct Field {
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
  std::vector<Field> fields;
  const Shape* item = nullptr;  ///< of an optional or a list

  // A plain value, to and from its text.
  std::string (*text)(const void*) = nullptr;
  bool (*parse)(std::string_view, void*) = nullptr;
  // An optional or a list: its items in turn, and a new one at its end.
  void (*each)(const void*, const std::function<void(const void*)>&) = nullptr;
  void* (*add)(void*) = nullptr;

  const Field* field(std::string_view field_name) const;
};

/// An event with its sequence number and type. The event must outlive this.
struct NumberedEvent {
  std::int64_t sequence = 0;
  const Event* event = nullptr;
};

/// Null unless it is one of the core's own values, such as a date or a price.
const Shape* plain_shape(const std::type_info& type);
/// Names an object's fields, and leaves out those that are Sheaf's own business.
Shape object_shape(const std::type_info& type, std::string_view names, std::vector<Field> fields);
/// Of each kind of event, in the order of the variant.
const std::vector<const Shape*>& event_shapes();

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
  if constexpr (NamedEnum<T>) {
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
      return std::vector<Field>{Field{{}, offset(&field), &shape_of<Fields>()}...};
    };
    shape = object_shape(typeid(T), T::kFieldNames, std::apply(listed, sample.fields()));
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
    require(false, "a type that the API shows has SHEAF_FIELDS or a to_string");
  }
  return shape;
}

}  // namespace detail

template <class T>
const Shape& shape_of() {
  static const Shape* const plain = plain_shape(typeid(T));
  if (plain != nullptr) return *plain;
  if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
    throw std::logic_error("the API has no shape for this kind of number");
  } else {
    static const Shape shape = detail::made_shape<T>();
    return shape;
  }
}

/// An account is written by its name.
void append_json(std::string& out, const Shape& shape, const void* value, const venue::Directory& directory);

/// Fills `value` from a JSON object, which must have the fields listed in `required` and none that is unknown.
Checked<> read_json(std::string_view text, const Shape& shape, std::string_view required, void* value);

/// Fills a plain value from its text, or says what to write instead.
Checked<> read_plain(std::string_view text, const Shape& shape, std::string_view field, void* value);

inline constexpr int kMaxNesting = 8;
inline constexpr std::size_t kMaxTextBytes = 1000;

}  // namespace sheaf::http
