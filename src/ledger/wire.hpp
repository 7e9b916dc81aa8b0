// Values as stored bytes, by their SHEAF_FIELDS. docs/contributors/ledger-format.md gives the encoding, which is
// promised for good. Each use compiles code for every type within, so entries and states go through codec.hpp.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "base/instrument.hpp"
#include "base/problem.hpp"

namespace sheaf::wire {

template <class T>
inline constexpr bool kIsExact = false;
template <class Unit>
inline constexpr bool kIsExact<Exact<Unit>> = true;

/// One number for good, and so stored without a count of fields.
template <class T>
concept Scalar = kIsExact<T> || std::is_same_v<T, Date> || std::is_same_v<T, Month> || std::is_same_v<T, Time> ||
                 std::is_same_v<T, TimeOfDay>;
template <class T>
concept Optional = requires(T value) { value.has_value(); };
template <class T>
concept Pair = requires(T value) { value.second; };
template <class T>
concept Map = requires { typename T::mapped_type; };
template <class T>
concept Set = !Map<T> && requires { typename T::key_type; };
template <class T>
concept Growing = requires(T value) { value.emplace_back(); };

template <class T>
concept OnPriceScale = std::is_same_v<T, Price> || std::is_same_v<T, Strike>;

/// A price is stored as its count of eighths. One between eighths is stored as its millionths above this number.
inline constexpr std::int64_t kFinePrices = std::int64_t{1} << 61;

/// The bytes hold a record, a field or a value that this release does not know.
class Unknown : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Malformed : public std::runtime_error {
 public:
  Malformed() : std::runtime_error("it cannot be decoded") {}
};

class Encoder {
 public:
  std::string_view bytes() const { return {buffer_.data(), size_}; }
  std::size_t size() const { return size_; }
  void truncate(std::size_t size = 0) { size_ = size; }

  /// Most numbers take one byte.
  void number(std::uint64_t value) {
    if (value >= 0x80 || size_ == buffer_.size()) return long_number(value);
    buffer_[size_++] = static_cast<char>(value);
  }

  void text(std::string_view text) {
    number(text.size());
    std::ranges::copy(text, room(text.size()));
    size_ += text.size();
  }

  template <class T>
  void write(const T& value) {
    if constexpr (std::is_enum_v<T> || std::is_unsigned_v<T>) {
      number(static_cast<std::uint64_t>(value));
    } else if constexpr (std::is_integral_v<T>) {
      const std::int64_t wide = value;
      number(static_cast<std::uint64_t>(wide) << 1 ^ static_cast<std::uint64_t>(wide >> 63));
    } else if constexpr (std::is_same_v<T, double>) {
      number(std::bit_cast<std::uint64_t>(value));
    } else if constexpr (std::is_same_v<T, std::string>) {
      text(value);
    } else if constexpr (std::is_same_v<T, Code>) {
      text(value.text());
    } else if constexpr (OnPriceScale<T>) {
      const std::int64_t units = value.units();
      write(units % kEighth.units() == 0 ? units / kEighth.units() : checked_add(kFinePrices, units));
    } else if constexpr (HasFields<T>) {
      write_fields(value.fields(), !Scalar<T>, std::make_index_sequence<std::tuple_size_v<decltype(value.fields())>>());
    } else if constexpr (Optional<T>) {
      number(value.has_value());
      if (value) write(*value);
    } else if constexpr (Pair<T>) {
      write(value.first);
      write(value.second);
    } else {
      static_assert(!requires { typename T::hasher; }, "a hash table has no order to store: rebuild it in reindex()");
      number(value.size());
      for (const auto& item : value) write(item);
    }
  }

 private:
  template <class Fields, std::size_t... I>
  void write_fields(const Fields& fields, bool counted, std::index_sequence<I...> /*each*/) {
    if (counted) number(sizeof...(I));
    (write(std::get<I>(fields)), ...);
  }

  char* room(std::size_t bytes) {
    if (buffer_.size() - size_ < bytes) [[unlikely]]
      grow(bytes);
    return buffer_.data() + size_;
  }
  void grow(std::size_t bytes);
  void long_number(std::uint64_t value);

  std::string buffer_;
  std::size_t size_ = 0;
};

/// Throws Unknown or Malformed.
class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : rest_(bytes) {}

  std::uint64_t number();
  /// Of things that take at least a byte each.
  std::size_t count();
  std::string_view text();
  bool at_end() const { return rest_.empty(); }
  void finish() const {
    if (!rest_.empty()) throw Malformed();
  }

  /// `value` must be newly made: fields that were added since the bytes were written keep their defaults.
  template <class T>
  void read(T& value) {
    if constexpr (NamedEnum<T>) {
      value = static_cast<T>(at_most(names_of(T{}).size() - 1, "a value"));
    } else if constexpr (std::is_enum_v<T> || std::is_unsigned_v<T>) {
      value = static_cast<T>(number());
    } else if constexpr (std::is_integral_v<T>) {
      const std::uint64_t folded = number();
      value = static_cast<T>(folded >> 1 ^ (0 - (folded & 1)));
    } else if constexpr (std::is_same_v<T, double>) {
      value = std::bit_cast<double>(number());
    } else if constexpr (std::is_same_v<T, std::string>) {
      value = text();
    } else if constexpr (std::is_same_v<T, Code>) {
      value = code();
    } else if constexpr (OnPriceScale<T>) {
      const auto stored = take<std::int64_t>();
      if (stored > kFinePrices / 2) {
        value = T(stored - kFinePrices);
      } else if (std::int64_t units = 0; __builtin_mul_overflow(stored, kEighth.units(), &units)) {
        throw Malformed();
      } else {
        value = T(units);
      }
    } else if constexpr (HasFields<T>) {
      constexpr std::size_t kKnown = std::tuple_size_v<decltype(value.fields())>;
      read_fields(value.fields(), Scalar<T> ? kKnown : at_most(kKnown, "a field"), std::make_index_sequence<kKnown>());
      if constexpr (requires { value.reindex(); }) value.reindex();
    } else if constexpr (Optional<T>) {
      value = number() != 0 ? T(take<typename T::value_type>()) : T();
    } else if constexpr (Pair<T>) {
      read(value.first);
      read(value.second);
    } else {
      read_items(value, count());
    }
  }

  template <class T>
  T take() {
    T value{};
    read(value);
    return value;
  }

 private:
  std::uint64_t at_most(std::uint64_t known, const char* what);
  Code code();

  template <class Fields, std::size_t... I>
  void read_fields(const Fields& fields, std::size_t stored, std::index_sequence<I...> /*each*/) {
    ((I < stored ? read(std::get<I>(fields)) : void()), ...);
  }

  template <class T>
  void read_items(T& items, std::size_t stored) {
    if constexpr (requires { items.clear(); }) items.clear();
    for (std::size_t i = 0; i < stored; ++i) {
      if constexpr (Map<T>) {
        read(items.try_emplace(items.end(), take<typename T::key_type>())->second);
      } else if constexpr (Set<T>) {
        items.insert(items.end(), take<typename T::key_type>());
      } else if constexpr (Growing<T>) {
        read(items.emplace_back());
      } else {
        if (i == items.size()) throw Unknown("a field");
        read(items[i]);
      }
    }
  }

  std::string_view rest_;
};

template <class T>
std::string encoded(const T& value) {
  Encoder out;
  out.write(value);
  return std::string(out.bytes());
}

template <class T>
T decoded(std::string_view bytes) {
  Decoder in(bytes);
  T value = in.take<T>();
  in.finish();
  return value;
}

}  // namespace sheaf::wire
