// Lets the ledger and JSON walk a type's fields, so that each is listed once, beside its declaration.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>

/// Names the fields that are stored. Ledgers keep them by position: add a field at the end, and never drop one.
/// The names are public, in JSON and OpenAPI, and so is the type's. A renamed type keeps its old one as `kPublicName`.
#define SHEAF_FIELDS(...) SHEAF_FIELDS_NAMED(#__VA_ARGS__, __VA_ARGS__)

/// The same for a type with a renamed field, which keeps its public name in `names`.
#define SHEAF_FIELDS_NAMED(names, ...)        \
  template <class Tying = ::sheaf::TieFields> \
  auto fields() {                             \
    return Tying::tie(__VA_ARGS__);           \
  }                                           \
  template <class Tying = ::sheaf::TieFields> \
  auto fields() const {                       \
    return Tying::tie(__VA_ARGS__);           \
  }                                           \
  static constexpr std::string_view kFieldNames = names;

/// A command or an event: its fields, and the name that it has outside the program.
#define SHEAF_RECORD(name, ...)                         \
  static constexpr std::string_view kRecordName = name; \
  SHEAF_FIELDS(__VA_ARGS__)

namespace sheaf {

/// Reached through a template parameter, so that only a file that walks a type pays for compiling its tuple.
struct TieFields {
  template <class... Fields>
  static std::tuple<Fields&...> tie(Fields&... fields) {
    return std::tuple<Fields&...>(fields...);
  }
};

template <class T>
concept HasFields = requires { T::kFieldNames; };

/// An enum with a `names_of` beside it. Ledgers keep its number: add a value at the end.
template <class E>
concept NamedEnum = std::is_enum_v<E> && requires(E value) { names_of(value); };

template <NamedEnum E>
constexpr std::string_view to_string(E value) {
  return names_of(value).at(static_cast<std::size_t>(value));
}

template <NamedEnum E>
constexpr std::optional<E> parse_enum(std::string_view text) {
  const auto names = names_of(E{});
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (text == names[i]) return static_cast<E>(i);
  }
  return std::nullopt;
}

/// One visitor from several lambdas.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace sheaf
