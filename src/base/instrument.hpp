// The names of what is traded.
#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "base/amounts.hpp"
#include "base/date.hpp"

namespace sheaf {

/// A product's id (`wheat-corn`) or a future's code (`ZW`). Held inline, since every trade and event carries one.
class Code {
 public:
  static constexpr std::size_t kMaxLength = 24;

  constexpr Code() = default;
  /// Throws std::length_error past kMaxLength.
  explicit Code(std::string_view text);

  std::string_view text() const { return {letters_.data(), strnlen(letters_.data(), kMaxLength)}; }
  bool empty() const { return letters_[0] == '\0'; }
  std::uint64_t hash() const;

  bool operator==(const Code& other) const { return std::memcmp(&letters_, &other.letters_, kMaxLength) == 0; }
  std::strong_ordering operator<=>(const Code& other) const {
    for (std::size_t at = 0; at < kMaxLength; at += sizeof(std::uint64_t)) {
      if (word_at(at) != other.word_at(at)) return word_at(at) <=> other.word_at(at);
    }
    return std::strong_ordering::equal;
  }

 private:
  /// Eight letters as a number that sorts as they do. A call to memcmp was a twentieth of clearing a long book.
  std::uint64_t word_at(std::size_t at) const {
    std::uint64_t word = 0;
    std::memcpy(&word, &letters_[at], sizeof word);
    return std::endian::native == std::endian::little ? std::byteswap(word) : word;
  }

  std::array<char, kMaxLength> letters_{};
};

/// One delivery month of a future.
struct Contract {
  Code future;
  Month month;

  auto operator<=>(const Contract&) const = default;
  SHEAF_FIELDS(future, month)
};

/// An option's month: leg 1's, with leg 2's only where it is not the product's usual partner (xx01.A).
struct OptionMonth {
  Month leg1;
  Month leg2;

  auto operator<=>(const OptionMonth&) const = default;
  SHEAF_FIELDS(leg1, leg2)
};

/// All the series of a product that share their legs, and so expire together.
struct ProductMonth {
  Code product;
  OptionMonth month;

  auto operator<=>(const ProductMonth&) const = default;
  SHEAF_FIELDS(product, month)
};

/// `none` marks a future.
enum class Right : std::uint8_t { none, call, put };
constexpr auto names_of(Right) { return std::array{"", "C", "P"}; }

enum class Side : std::uint8_t { buy, sell };
constexpr auto names_of(Side) { return std::array{"buy", "sell"}; }
constexpr Side opposite(Side side) { return side == Side::buy ? Side::sell : Side::buy; }
constexpr Quantity signed_by(Side side, Quantity lots) { return lots * (1 - 2 * static_cast<std::int64_t>(side)); }

/// An option series or a future. The default is neither, as for a deposit.
struct Instrument {
  Code product;
  OptionMonth month;
  Right right = Right::none;
  Strike strike;

  static Instrument of(const Contract& contract) { return {contract.future, {contract.month}}; }

  bool is_option() const { return right != Right::none; }
  bool is_future() const { return right == Right::none && !product.empty(); }
  Contract contract() const { return {product, month.leg1}; }
  ProductMonth product_month() const { return {product, month}; }

  auto operator<=>(const Instrument&) const = default;
  SHEAF_FIELDS(product, month, right, strike)
};

inline std::uint64_t Code::hash() const {
  std::array<std::uint64_t, 3> words{};
  std::memcpy(words.data(), letters_.data(), kMaxLength);
  return (words[0] * 0x9e3779b97f4a7c15) ^ (words[1] * 0xc2b2ae3d27d4eb4f) ^ words[2];
}

/// For look-up only: no result may depend on the order of a hash table.
struct InstrumentHash {
  std::size_t operator()(const Instrument& instrument) const {
    const auto months = static_cast<std::uint64_t>(instrument.month.leg1 - Month()) << 16 |
                        static_cast<std::uint64_t>(instrument.month.leg2 - Month());
    const std::uint64_t series =
        static_cast<std::uint64_t>(instrument.strike.units()) << 2 | static_cast<std::uint64_t>(instrument.right);
    const std::uint64_t mixed =
        (instrument.product.hash() ^ (months << 12) ^ (series * 0xff51afd7ed558ccd)) * 0xbf58476d1ce4e5b9;
    return static_cast<std::size_t>(mixed ^ (mixed >> 32));
  }
};

inline std::string_view to_string(const Code& code) { return code.text(); }
std::string to_string(const Contract& contract);      ///< `ZWN2011`
std::string to_string(const OptionMonth& month);      ///< `2012-09`, or `2012-09/2012-12`
std::string to_string(const ProductMonth& month);     ///< `wheat-corn 2011-07`
std::string to_string(const Instrument& instrument);  ///< `wheat-corn 2011-07 P -30`, or `ZWN2011`

// These read what `to_string` writes. They know no rulebook, so a code may name nothing.
std::optional<Contract> parse_contract(std::string_view text);
std::optional<OptionMonth> parse_option_month(std::string_view text);
std::optional<Instrument> parse_instrument(std::string_view text);

}  // namespace sheaf
