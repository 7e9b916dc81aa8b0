#include "ledger/digest.hpp"

#include <sodium.h>

#include "base/problem.hpp"

namespace sheaf {

Digest digest_of(std::initializer_list<std::string_view> parts) {
  // This also picks the code for the processor.
  static const bool started = sodium_init() >= 0;
  require(started, "libsodium starts");
  Digest digest;
  crypto_generichash_blake2b_state state;
  crypto_generichash_blake2b_init(&state, nullptr, 0, digest.size());
  for (const std::string_view part : parts)
    crypto_generichash_blake2b_update(&state, reinterpret_cast<const unsigned char*>(part.data()), part.size());
  crypto_generichash_blake2b_final(&state, digest.data(), digest.size());
  return digest;
}

ShortDigest short_digest_of(std::string_view bytes) {
  constexpr std::array<unsigned char, crypto_shorthash_siphashx24_KEYBYTES> kKey{};
  ShortDigest print{};
  crypto_shorthash_siphashx24(reinterpret_cast<unsigned char*>(print.data()),
                              reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), kKey.data());
  return print;
}

std::string in_hex(std::string_view bytes) {
  std::string hex;
  for (const unsigned char byte : bytes) hex += fmt::format("{:02x}", byte);
  return hex;
}

}  // namespace sheaf
