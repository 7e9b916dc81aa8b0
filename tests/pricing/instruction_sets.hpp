#pragma once

#include <cstddef>

#include "pricing/price.hpp"

namespace sheaf::test {

/// Calls `work` with the kernels held to each instruction set that was built and that this processor has, best first.
template <class Work>
void on_each_instruction_set(const Work& work) {
  for (std::size_t rank = 0; pricing::use_instruction_set(rank); ++rank) work(pricing::instruction_set());
  pricing::use_instruction_set(0);
}

}  // namespace sheaf::test
