#include "platform/written_files.hpp"

#include <linux/limits.h>
#include <sys/xattr.h>
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>

#include "base/text.hpp"

namespace sheaf {
namespace {

constexpr const char* kListAttribute = "user.sheaf.written";
constexpr std::string_view kWrittenListHeading =
    "Sheaf replaces these files, unless they are edited: bytes, XXH3, name";

bool is_plain_file(const std::filesystem::path& file) {
  std::error_code absent;
  return std::filesystem::is_regular_file(std::filesystem::symlink_status(file, absent));
}

/// Files are removed by these names, so a list that came from elsewhere must not reach past its folder.
bool stays_in_folder(const std::filesystem::path& name) {
  return name.is_relative() && name.has_filename() &&
         std::ranges::none_of(name, [](const std::filesystem::path& part) { return part.native().starts_with('.'); });
}

std::optional<WrittenFiles> parse_written_list(std::istream&& in) {
  std::string line;
  if (!std::getline(in, line) || trim(line) != kWrittenListHeading) return std::nullopt;
  WrittenFiles files;
  while (std::getline(in, line)) {
    const auto cells = split(line, "\t");
    if (cells.size() != 3 || !stays_in_folder(cells[2])) continue;
    const auto bytes = parse_integer(cells[0]);
    const auto hash = parse_integer(cells[1]);
    if (bytes && hash)
      files[std::string(cells[2])] = {static_cast<std::uint64_t>(*bytes), static_cast<std::uint64_t>(*hash)};
  }
  return files;
}

}  // namespace

Fingerprinter::Fingerprinter() : state_(XXH3_createState(), [](XXH3_state_t* state) { XXH3_freeState(state); }) {
  if (!state_) throw std::bad_alloc();
  XXH3_64bits_reset(state_.get());
}

void Fingerprinter::add(std::string_view piece) {
  bytes_ += piece.size();
  XXH3_64bits_update(state_.get(), piece.data(), piece.size());
}

// One bit is dropped, so that the list holds an ordinary whole number.
Fingerprint Fingerprinter::result() const { return {bytes_, XXH3_64bits_digest(state_.get()) >> 1}; }

std::optional<Fingerprint> fingerprint_of(const std::filesystem::path& file) {
  if (!is_plain_file(file)) return std::nullopt;
  std::ifstream in(file, std::ios::binary);
  Fingerprinter found;
  std::array<char, 1 << 16> piece{};
  while (in) {
    in.read(piece.data(), std::ssize(piece));
    found.add({piece.data(), static_cast<std::size_t>(in.gcount())});
  }
  return in.eof() && !in.bad() ? std::optional(found.result()) : std::nullopt;
}

std::string written_list_text(const WrittenFiles& files) {
  std::string text = fmt::format("{}\n", kWrittenListHeading);
  for (const auto& [name, print] : files) text += fmt::format("{}\t{}\t{}\n", print.bytes, print.hash, name);
  return text;
}

std::string list_attribute_of(const std::filesystem::path& folder) {
  std::string text(XATTR_SIZE_MAX, '\0');
  const ssize_t size = getxattr(folder.c_str(), kListAttribute, text.data(), text.size());
  return text.substr(0, static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
}

bool set_list_attribute(const std::filesystem::path& folder, std::string_view text) {
  if (text.empty()) return list_attribute_of(folder).empty() || removexattr(folder.c_str(), kListAttribute) == 0;
  return setxattr(folder.c_str(), kListAttribute, text.data(), text.size(), 0) == 0;
}

std::optional<WrittenFiles> read_written_list(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / kWrittenListName;
  if (is_plain_file(file)) return parse_written_list(std::ifstream(file, std::ios::binary));
  return parse_written_list(std::istringstream(list_attribute_of(folder)));
}

}  // namespace sheaf
