#include "import/tables/package.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <filesystem>
#include <optional>

#include "base/text.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kEscapeBytes = 7;

/// The UTF-16 unit of an escape at the start of the text.
std::optional<std::uint32_t> escaped_unit(std::string_view text) {
  if (text.size() < kEscapeBytes || !text.starts_with("_x") || text[kEscapeBytes - 1] != '_') return std::nullopt;
  std::uint32_t unit = 0;
  const char* const end = &text[kEscapeBytes - 1];
  return std::from_chars(&text[2], end, unit, 16).ptr == end ? std::optional(unit) : std::nullopt;
}

void append_code_point(std::string& text, std::uint32_t point) {
  if (point < 0x80) return text.push_back(point < ' ' ? ' ' : static_cast<char>(point));
  if (point >= 0xd800 && point < 0xe000) point = 0xfffd;
  const unsigned more = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>((0xff80U >> more) | (point >> (6 * more))));
  for (unsigned i = more; i-- > 0;) text.push_back(static_cast<char>(0x80U | ((point >> (6 * i)) & 0x3fU)));
}

}  // namespace

std::vector<Relationship> relationships_of(Archive& archive, const std::string& part) {
  constexpr std::size_t kMostRelationships = 10'000;
  constexpr std::size_t kLongestName = 255;
  const std::filesystem::path path(part);
  const std::string list = (path.parent_path() / "_rels" / (path.filename().string() + ".rels")).generic_string();
  std::vector<Relationship> links;
  // A package with no list may still have the usual main part, but a workbook needs its own.
  if (!archive.has(list) && !lower(path.filename().string()).starts_with("workbook")) return links;
  const auto open = [&](const XmlTag& tag) {
    if (tag.name() != "Relationship") return;
    std::string target(tag["Target"].substr(0, kLongestName));
    std::ranges::replace(target, '\\', '/');
    const std::string_view type = tag["Type"].substr(tag["Type"].rfind('/') + 1);
    links.push_back({std::string(tag["Id"].substr(0, kLongestName)), std::string(type.substr(0, kLongestName)),
                     (path.parent_path() / target).lexically_normal().relative_path().generic_string()});
    if (links.size() > kMostRelationships) archive.refuse_damaged("it names too many sheets");
  };
  archive.read_xml_part(list, {open});
  return links;
}

std::string main_part_of(Archive& archive) {
  for (const Relationship& link : relationships_of(archive, {})) {
    if (link.type == "officeDocument" && archive.has(link.part)) return link.part;
  }
  return "xl/workbook.xml";
}

std::string without_escapes(std::string text) {
  if (!text.contains("_x")) return text;
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    const auto unit = escaped_unit(rest);
    if (!unit) {
      plain += rest.front();
      rest.remove_prefix(1);
      continue;
    }
    rest.remove_prefix(kEscapeBytes);
    const std::uint32_t low = escaped_unit(rest).value_or(0);
    const bool is_pair = (*unit & 0xfc00U) == 0xd800 && (low & 0xfc00U) == 0xdc00;
    if (is_pair) rest.remove_prefix(kEscapeBytes);
    append_code_point(plain, is_pair ? 0x10000 + ((*unit & 0x3ffU) << 10U) + (low & 0x3ffU) : *unit);
  }
  return plain;
}

}  // namespace sheaf
