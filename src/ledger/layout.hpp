// Describes how types are stored, so that a change to one cannot pass unseen.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "ledger/wire.hpp"

namespace sheaf::wire {

/// For each type, its fields or its values in their stored order.
class Layout {
 public:
  /// Adds a type and all within it, and returns its name.
  template <class T>
  std::string add() {
    if constexpr (std::is_same_v<T, bool>) {
      return "flag";
    } else if constexpr (std::is_integral_v<T>) {
      return fmt::format("{}int{}", std::is_signed_v<T> ? "" : "u", 8 * sizeof(T));
    } else if constexpr (std::is_same_v<T, double>) {
      return "double";
    } else if constexpr (std::is_same_v<T, std::string> || std::is_same_v<T, Code>) {
      return "text";
    } else if constexpr (NamedEnum<T>) {
      constexpr auto kNames = names_of(T{});
      return add_enum(name_in(__PRETTY_FUNCTION__), {kNames.begin(), kNames.end()});
    } else if constexpr (std::is_enum_v<T>) {
      return add_enum(name_in(__PRETTY_FUNCTION__), {});
    } else if constexpr (HasFields<T>) {
      using Fields = decltype(std::declval<T&>().fields());
      return add_struct(name_in(__PRETTY_FUNCTION__), T::kFieldNames, add_each(static_cast<Fields*>(nullptr)));
    } else if constexpr (Optional<T>) {
      return add<typename T::value_type>() + "?";
    } else if constexpr (Pair<T>) {
      return add<std::remove_const_t<typename T::first_type>>() + "=" + add<typename T::second_type>();
    } else {
      return "[" + add<typename T::value_type>() + "]";
    }
  }

  /// Says what is stored under a name.
  void add_role(const std::string& role, const std::string& type) { lines_[role] = " " + type + ","; }

  /// A line for each type. A change that keeps old bytes readable only adds lines, or adds to their ends.
  std::string text() const;

 private:
  template <class... Fields>
  std::vector<std::string> add_each(std::tuple<Fields&...>* /*fields*/) {
    return {add<Fields>()...};
  }

  static std::string name_in(std::string_view signature);
  std::string add_enum(const std::string& name, const std::vector<const char*>& values);
  std::string add_struct(const std::string& name, std::string_view fields, const std::vector<std::string>& types);

  std::map<std::string, std::string> lines_;
};

}  // namespace sheaf::wire
