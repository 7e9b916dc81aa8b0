#include <cstdint>

#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  sheaf::test::run_fuzz_target(SHEAF_FUZZ_TARGET, {reinterpret_cast<const char*>(data), size});
  return 0;
}
