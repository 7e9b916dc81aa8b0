#pragma once

#include <hwy/targets.h>

#include <cstdint>
#include <set>
#include <string_view>

#include "pricing/price.hpp"

namespace sheaf::test {

/// Calls `work` with the kernels held to each instruction set that was built and that this processor has, best first.
template <class Work>
void on_each_instruction_set(const Work& work) {
  std::set<std::string_view> done;
  // A lower bit is a better set.
  for (std::int64_t left = hwy::SupportedTargets(); left != 0; left &= left - 1) {
    hwy::SetSupportedTargetsForTest(left);
    if (done.insert(pricing::instruction_set()).second) work(pricing::instruction_set());
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace sheaf::test
