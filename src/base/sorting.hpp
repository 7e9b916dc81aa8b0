// A stable sort for lists that are not long. Each use of std::ranges::stable_sort is some 5 KB of code to compile.
#pragma once

#include <cstddef>
#include <functional>
#include <iterator>
#include <utility>
#include <vector>

namespace sheaf {

/// The numbers below `count`, in order. `is_before` is handed `context` and two of them.
std::vector<std::size_t> stable_order(std::size_t count, const void* context,
                                      bool (*is_before)(const void*, std::size_t, std::size_t));

/// Takes what std::ranges::stable_sort does.
template <class List, class Less = std::ranges::less, class Key = std::identity>
void sort_stably(List& items, const Less& less = {}, const Key& key = {}) {
  const auto is_before = [&](std::size_t a, std::size_t b) -> bool {
    return less(std::invoke(key, items[a]), std::invoke(key, items[b]));
  };
  std::vector<std::size_t> from =
      stable_order(std::size(items), &is_before, [](const void* context, std::size_t a, std::size_t b) {
        return (*static_cast<decltype(&is_before)>(context))(a, b);
      });
  // Each cycle of places is turned once.
  for (std::size_t start = 0; start < from.size(); ++start) {
    if (from[start] == start) continue;
    auto first = std::move(items[start]);
    std::size_t place = start;
    for (; from[place] != start; place = std::exchange(from[place], place))
      items[place] = std::move(items[from[place]]);
    items[place] = std::move(first);
    from[place] = place;
  }
}

}  // namespace sheaf
