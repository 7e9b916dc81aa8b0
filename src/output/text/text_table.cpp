#include "output/text/text_table.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace sheaf {
namespace {

std::size_t characters_in(std::string_view utf8) {
  return std::ranges::count_if(utf8, [](unsigned char byte) { return (byte & 0xc0) != 0x80; });
}

}  // namespace

std::string and_more(std::size_t all, std::size_t shown, std::string_view noun, std::string_view where,
                     std::string_view indent) {
  if (all <= shown) return {};
  return fmt::format("{}and {}: see {}\n", indent,
                     counted(static_cast<std::int64_t>(all - shown), fmt::format("more {}", noun)), where);
}

std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view alignment,
                    std::string_view indent) {
  std::vector<std::size_t> widths(alignment.size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths.at(i) = std::max(widths.at(i), characters_in(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    text += indent;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::size_t gap = widths[i] - characters_in(row[i]);
      text.append(alignment[i] == 'r' ? gap : 0, ' ')
          .append(printable(row[i]))
          .append(alignment[i] == 'r' ? 2 : gap + 2, ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace sheaf
