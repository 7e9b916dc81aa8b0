#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace sheaf {

/// BLAKE2b of 256 bits (RFC 7693).
using Digest = std::array<std::uint8_t, 32>;

/// Of the parts, joined.
Digest digest_of(std::initializer_list<std::string_view> parts);

/// SipHash of 128 bits, which tells rows and files apart at a fraction of the cost. It proves nothing against a forger.
using ShortDigest = std::array<std::uint64_t, 2>;
ShortDigest short_digest_of(std::string_view bytes);

inline std::string_view bytes_of(const Digest& digest) {
  return {reinterpret_cast<const char*>(digest.data()), digest.size()};
}

std::string in_hex(std::string_view bytes);

}  // namespace sheaf
