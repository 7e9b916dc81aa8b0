#include "base/sorting.hpp"

#include <algorithm>
#include <numeric>

namespace sheaf {

std::vector<std::size_t> stable_order(std::size_t count, const void* context,
                                      bool (*is_before)(const void*, std::size_t, std::size_t)) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return is_before(context, a, b); });
  return order;
}

}  // namespace sheaf
