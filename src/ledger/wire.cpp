#include "ledger/wire.hpp"

namespace sheaf::wire {

void Encoder::long_number(std::uint64_t value) {
  char* out = room(10);
  for (; value >= 0x80; value >>= 7) *out++ = static_cast<char>(value | 0x80);
  *out++ = static_cast<char>(value);
  size_ = static_cast<std::size_t>(out - buffer_.data());
}

void Encoder::grow(std::size_t bytes) { buffer_.resize(std::max<std::size_t>(2 * (size_ + bytes), 256)); }

std::uint64_t Decoder::number() {
  std::uint64_t value = 0;
  for (int shift = 0; shift < 64 && !rest_.empty(); shift += 7) {
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    value |= std::uint64_t{byte & 0x7fU} << shift;
    if (byte < 0x80) return value;
  }
  throw Malformed();
}

std::size_t Decoder::count() {
  const std::uint64_t stored = number();
  if (stored > rest_.size()) throw Malformed();
  return stored;
}

std::string_view Decoder::text() {
  const std::size_t length = count();
  const std::string_view text = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return text;
}

std::uint64_t Decoder::at_most(std::uint64_t known, const char* what) {
  const std::uint64_t stored = number();
  if (stored > known) throw Unknown(what);
  return stored;
}

Code Decoder::code() {
  const std::string_view letters = text();
  if (letters.size() > Code::kMaxLength) throw Unknown("a code");
  return Code(letters);
}

}  // namespace sheaf::wire
