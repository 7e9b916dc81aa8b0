#include "base/encoding.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <optional>

#include "base/text.hpp"

namespace sheaf {
namespace {

constexpr std::int32_t kReplacement = 0xfffd;
constexpr std::size_t kSampleBytes = 1024;

/// Where Windows-1252 differs from Latin-1: bytes 0x80 to 0x9f.
constexpr std::u16string_view kWindows1252 = u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

bool is_high(char c) { return static_cast<unsigned char>(c) >= 0x80; }

void append_utf8(std::string& text, std::int32_t letter) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(letter, bytes.data()));
}

/// Takes one character off the front of `text`, unless what stands there is not UTF-8.
std::optional<std::int32_t> take_utf8(std::string_view& text) {
  std::int32_t letter = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &letter);
  if (length <= 0) return std::nullopt;
  text.remove_prefix(length);
  return letter;
}

bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return bits < 0x80;
}

/// Which byte of each pair is the high one, by the byte-order mark or else by where the zeros of ASCII fall.
std::optional<std::size_t> utf16_high_byte(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe")) return 1;
  if (bytes.starts_with("\xfe\xff")) return 0;
  const std::string_view sample = bytes.substr(0, kSampleBytes);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  for (const std::size_t high : {0, 1}) {
    if (zeros[high] * 5 > sample.size() * 2 && zeros[1 - high] * 20 < sample.size()) return high;
  }
  return std::nullopt;
}

std::string from_utf16(std::string_view bytes, std::size_t high) {
  const auto unit_at = [&](std::size_t at) {
    return static_cast<unsigned char>(bytes[at + high]) << 8 | static_cast<unsigned char>(bytes[at + 1 - high]);
  };
  std::string text;
  text.reserve(bytes.size() / 2);
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    std::int32_t letter = unit_at(at);
    if ((letter & 0xfc00) == 0xd800 && at + 3 < bytes.size() && (unit_at(at + 2) & 0xfc00) == 0xdc00) {
      at += 2;
      letter = 0x10000 + ((letter & 0x3ff) << 10) + (unit_at(at) & 0x3ff);
    }
    append_utf8(text, (letter & 0x1ff800) == 0xd800 ? kReplacement : letter);
  }
  return text;
}

/// Appends a run of bytes above ASCII, and says whether it was UTF-8.
bool append_run(std::string& text, std::string_view run) {
  std::string_view rest = run;
  while (!rest.empty() && take_utf8(rest)) {
  }
  if (rest.empty()) {
    while (run.starts_with("\ufeff")) run.remove_prefix(3);  // files joined end to end keep their marks
    text += run;
    return true;
  }
  for (const char c : run) {
    const auto byte = static_cast<unsigned char>(c);
    append_utf8(text, byte < 0xa0 ? kWindows1252[byte - 0x80] : byte);
  }
  return false;
}

void mend_utf8(DecodedText& decoded) {
  const std::string bytes = std::move(decoded.text);
  std::string& text = decoded.text = {};
  text.reserve(bytes.size());
  for (auto at = bytes.begin(); at != bytes.end();) {
    const auto start = std::find_if(at, bytes.end(), is_high);
    text.append(at, start);
    at = std::find_if_not(start, bytes.end(), is_high);
    const std::string_view run(start, at);
    if (!append_run(text, run)) {
      decoded.encoding = "Windows-1252";
      // Western words have an accent here and there; a whole word of them is another alphabet.
      if (run.size() > 3 && decoded.garbled_line == 0) decoded.garbled_line = 1 + std::count(bytes.begin(), at, '\n');
    } else if (!run.empty() && run.size() < text.size()) {
      const std::size_t letter = text.size() - run.size() - 1;
      if (!is_high(text[letter]))
        text.replace(letter, std::string::npos, composed(std::string_view(text).substr(letter)));
    }
  }
}

std::string_view ascii_for(std::int32_t letter) {
  constexpr std::u32string_view kDashes = U"‐‑‒–—−";
  constexpr std::u32string_view kQuotes = U"‘’′´";
  constexpr std::u32string_view kSpaces = U"\u00a0\u2007\u2009\u202f\u3000\u200b";
  constexpr std::u32string_view kFractions = U"⅛¼⅜½⅝¾⅞";
  constexpr std::array<std::string_view, 7> kEighths{" 1/8", " 1/4", " 3/8", " 1/2", " 5/8", " 3/4", " 7/8"};
  const auto wide = static_cast<char32_t>(letter);
  if (kDashes.contains(wide)) return "-";
  if (kQuotes.contains(wide)) return "'";
  if (kSpaces.contains(wide)) return " ";
  if (kFractions.contains(wide)) return kEighths[kFractions.find(wide)];
  if (wide == U'⁄') return "/";
  return wide == U'¢' ? "c" : "";
}

}  // namespace

DecodedText decode_text(std::string bytes) {
  DecodedText decoded;
  if (const auto high = utf16_high_byte(bytes)) {
    bytes = from_utf16(bytes, *high);
    decoded.encoding = "UTF-16";
  }
  if (bytes.starts_with("\ufeff")) bytes.erase(0, 3);
  if (bytes.contains('\0')) std::erase(bytes, '\0');
  if (bytes.ends_with('\x1a')) bytes.pop_back();  // the end-of-file mark of DOS
  decoded.text = std::move(bytes);
  if (!is_ascii(decoded.text)) mend_utf8(decoded);
  return decoded;
}

bool is_binary(std::string_view bytes) {
  if (bytes.starts_with("%PDF")) return true;
  if (utf16_high_byte(bytes)) return false;
  const std::string_view sample = bytes.substr(0, kSampleBytes);
  const auto controls =
      std::ranges::count_if(sample, [](unsigned char c) { return (c > 0 && c < '\t') || (c > '\r' && c < 0x1a); });
  return controls * 50 > std::ssize(sample);
}

std::string composed(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  utf8proc_uint8_t* bytes = nullptr;
  const auto length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes, UTF8PROC_COMPOSE);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owned(bytes, std::free);
  return length < 0 ? std::string(text) : std::string(bytes, bytes + length);
}

std::string folded(std::string_view text) {
  if (is_ascii(text)) return lower(trim(text));
  std::string plain;
  while (!text.empty()) {
    const auto letter = take_utf8(text);
    if (!letter) {
      text.remove_prefix(1);
      append_utf8(plain, kReplacement);
    } else if (*letter >= 0xff01 && *letter <= 0xff5e) {
      plain += static_cast<char>(*letter - 0xff01 + '!');
    } else if (const std::string_view ascii = ascii_for(*letter); !ascii.empty()) {
      plain += ascii;
    } else {
      append_utf8(plain, utf8proc_tolower(*letter));
    }
  }
  return lower(trim(plain));
}

std::string key_of(std::string_view text) {
  std::string key = folded(text);
  std::erase_if(key, [](char c) { return !is_letter(c) && !is_digit(c) && !is_high(c); });
  return key;
}

std::string_view shortened(std::string_view text) {
  std::size_t end = 60;
  if (text.size() <= end) return text;
  while (end > 0 && (text[end] & 0xc0) == 0x80) --end;
  return text.substr(0, end);
}

bool is_among(std::string_view word, std::string_view words) {
  if (word.empty() || word.contains(' ')) return false;
  for (auto at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
  }
  return false;
}

bool strip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trim(text.substr(prefix.size()));
  return true;
}

bool strip_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = trim(text.substr(0, text.size() - suffix.size()));
  return true;
}

}  // namespace sheaf
