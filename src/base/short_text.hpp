// Hashes and compares names and ids. Most are 4 to 16 bytes, which two overlapping words hold whole, with no call.
#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <optional>
#include <string_view>

namespace sheaf {

struct TextWords {
  std::uint64_t head = 0;
  std::uint64_t tail = 0;

  static std::optional<TextWords> of(std::string_view text) {
    if (text.size() >= 4 && text.size() < 8) return ends_of<std::uint32_t>(text);
    if (text.size() >= 8 && text.size() <= 16) return ends_of<std::uint64_t>(text);
    return std::nullopt;
  }

 private:
  template <class Word>
  static TextWords ends_of(std::string_view text) {
    Word head = 0;
    Word tail = 0;
    std::memcpy(&head, &text.front(), sizeof head);
    std::memcpy(&tail, &text[text.size() - sizeof tail], sizeof tail);
    return {head, tail};
  }
};

/// For look-up only: no result may depend on the order of a hash table.
struct ShortTextHash {
  std::size_t operator()(std::string_view text, std::uint64_t salt = 0) const {
    const auto whole = TextWords::of(text);
    const TextWords words = whole ? *whole : TextWords{std::hash<std::string_view>()(text)};
    const auto product =
        static_cast<__uint128_t>(words.head ^ 0x9e3779b97f4a7c15) * ((words.tail ^ 0xc2b2ae3d27d4eb4f) + (salt << 40));
    return static_cast<std::size_t>(product >> 64 ^ product);
  }
};

struct SameShortText {
  bool operator()(std::string_view a, std::string_view b) const {
    if (a.size() != b.size()) return false;
    const auto first = TextWords::of(a);
    const auto second = TextWords::of(b);
    return first && second ? ((first->head ^ second->head) | (first->tail ^ second->tail)) == 0 : a == b;
  }
};

}  // namespace sheaf
