#include "output/text/screen.hpp"

#include <algorithm>

namespace sheaf {
namespace {

/// A long line wraps.
std::size_t lines_on_screen(std::string_view text) {
  constexpr std::size_t kColumns = 120;
  std::size_t lines = 0;
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    lines += 1 + (std::max<std::size_t>(end, 1) - 1) / kColumns;
    text.remove_prefix(end + 1);
  }
  return lines;
}

}  // namespace

std::string fitted(std::span<const Section> sections, std::size_t lines) {
  std::vector<std::size_t> chosen(sections.size());
  const auto text = [&] {
    std::string whole;
    for (std::size_t i = 0; i < sections.size(); ++i) whole += sections[i][chosen[i]].text;
    return whole;
  };
  std::vector<std::pair<int, std::size_t>> steps;
  for (std::size_t i = 0; i < sections.size(); ++i) {
    for (std::size_t wording = 0; wording + 1 < sections[i].size(); ++wording)
      steps.emplace_back(sections[i][wording].rank, i);
  }
  std::ranges::sort(steps);
  auto step = steps.begin();
  for (; step != steps.end() && lines_on_screen(text()) > lines; ++step) ++chosen[step->second];
  // The last step may have freed room for what an earlier one gave up.
  while (step != steps.begin()) {
    std::size_t& wording = chosen[(--step)->second];
    --wording;
    if (lines_on_screen(text()) > lines) ++wording;
  }
  return text();
}

}  // namespace sheaf
