// Text in sections that give way, one after another, until the whole fits a screen.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace sheaf {

/// One wording of a section. Those of a lower `rank` are given up first.
struct Wording {
  std::string text;
  int rank = 0;
};

/// From its fullest wording to its shortest, which is never given up.
using Section = std::vector<Wording>;

/// The sections in their order, shortened no more than `lines` calls for.
std::string fitted(std::span<const Section> sections, std::size_t lines);

}  // namespace sheaf
