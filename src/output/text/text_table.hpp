#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/sorting.hpp"

namespace sheaf {

using TextRows = std::vector<std::vector<std::string>>;

/// Rows as aligned columns for people. `alignment` has `l` or `r` for each column. Users' text is made printable.
std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view alignment,
                    std::string_view indent = "  ");

/// Up to `most` of them, in their own order if all fit and else the largest first.
template <class T, class Size>
std::vector<const T*> largest_of(const std::vector<T>& all, std::size_t most, Size size) {
  std::vector<const T*> shown;
  shown.reserve(all.size());
  for (const T& each : all) shown.push_back(&each);
  if (shown.size() <= most) return shown;
  sort_stably(shown, std::greater(), [&](const T* each) { return size(*each); });
  shown.resize(most);
  return shown;
}

/// `  and 3 more accounts: see pnl.csv`, or nothing if all were shown.
std::string and_more(std::size_t all, std::size_t shown, std::string_view noun, std::string_view where,
                     std::string_view indent = "  ");

}  // namespace sheaf
