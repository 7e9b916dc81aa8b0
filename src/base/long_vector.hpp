// For lists of millions of rows, where a fault on each new page of memory costs more than filling it.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace sheaf {

/// Asks for memory not yet written to be given in huge pages. Does nothing for a small block, or where there are none.
void prefer_huge_pages(void* block, std::size_t bytes);

template <class T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <class Other>
  HugePageAllocator(const HugePageAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    T* block = std::allocator<T>().allocate(count);
    prefer_huge_pages(block, count * sizeof(T));
    return block;
  }
  void deallocate(T* block, std::size_t count) { std::allocator<T>().deallocate(block, count); }
  bool operator==(const HugePageAllocator&) const = default;
};

template <class T>
using LongVector = std::vector<T, HugePageAllocator<T>>;

}  // namespace sheaf
