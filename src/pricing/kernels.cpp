// Highway compiles this file once for each instruction set, and the best that the processor has is used.

// Vectors of no fixed size cannot be members, so Arm uses NEON. SSSE3 would add little to the
// plain build. A sanitizer or a linter takes far longer over each instruction set, and gets the plain one.
#define SHEAF_NEVER (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(__clang_analyzer__)
#define HWY_DISABLED_TARGETS (SHEAF_NEVER | HWY_SSE4 | HWY_AVX2 | HWY_AVX3 | HWY_AVX3_DL)
#else
#define HWY_DISABLED_TARGETS SHEAF_NEVER
#endif

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "pricing/block.hpp"
#include "pricing/boundary.hpp"
#include "pricing/domain.hpp"
#include "pricing/exercise_boundary.hpp"
#include "pricing/gaussian.hpp"
#include "pricing/price.hpp"
#include "pricing/rules.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pricing/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();

// Each uses those before it, and has no guard, as it is read once an instruction set.
#include "pricing/lanes-inl.hpp"

#include "pricing/quadrature-inl.hpp"

#include "pricing/exact-inl.hpp"
#include "pricing/formulas-inl.hpp"

#include "pricing/american-inl.hpp"

namespace sheaf::pricing::detail::HWY_NAMESPACE {

HWY_INLINE auto within(const Cells& cells, std::size_t i, const Range& range) {
  const Rows value = Rows::at(&cells[i]);
  return (value >= range.low) & (value <= range.high);
}

/// The same tests as `faults`, which words them.
HWY_INLINE bool valid(const Block& block, Model model, std::size_t i) {
  const Rows vol = max(Rows::at(&block.vol1[i]), Rows::at(&block.vol2[i]));
  auto holds = within(block.f1, i, kFuture) & within(block.strike, i, kSigned) & within(block.vol1, i, kVol) &
               within(block.vol2, i, kVol) & within(block.corr, i, kCorr) & within(block.years, i, kYears) &
               within(block.rate, i, kRate) & (vol * vol * Rows::at(&block.years[i]) <= kMaxDeviation * kMaxDeviation);
  if (!has_one_leg(model)) holds = holds & within(block.f2, i, kFuture);
  if (model == Model::kirk || model == Model::bjerksund_stensland) {
    holds = holds & (Rows::at(&block.f2[i]) + Rows::at(&block.strike[i]) >= kFuture.low);
  }
  return all(holds);
}

bool price_on_target(Block& block, Model model) {
  for (std::size_t row = block.rows; row % Rows::kSize != 0; ++row) block.set(row, {1, 1, 0, 0.2, 0.2, 0, 1});
  if (has_one_leg(model)) block.f2 = block.vol2 = block.corr = {};
  for (std::size_t i = 0; i < block.rows; i += Rows::kSize) {
    if (!valid(block, model, i)) return false;
  }
  if (model == Model::exact) {
    ExactKernel(block).run();
    return true;
  }
  for (std::size_t i = 0; i < block.rows; i += Rows::kSize) price_by_formula(block, model, i);
  if (has_one_leg(model)) block.delta2 = block.gamma12 = block.gamma22 = {};
  if (model == Model::american) add_early_exercise(block);
  return true;
}

}  // namespace sheaf::pricing::detail::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sheaf::pricing {
namespace detail {
namespace {

struct Kernel {
  std::string_view name;
  bool (*price)(Block&, Model);
};

// Highway's own dispatch is in its shared library, which times the clock for some 10 ms whenever it is loaded.
std::vector<Kernel> find_usable_kernels() {
  std::vector<Kernel> kernels;
#if HWY_ARCH_X86
  const auto offer = [&](bool supported, Kernel kernel) {
    if (supported && kernel.price != nullptr) kernels.push_back(kernel);
  };
  const bool sse4 =
      __builtin_cpu_supports("x86-64-v2") && __builtin_cpu_supports("aes") && __builtin_cpu_supports("pclmul");
  offer(sse4 && __builtin_cpu_supports("x86-64-v4"), {"AVX-512", HWY_CHOOSE_AVX3(price_on_target)});
  offer(sse4 && __builtin_cpu_supports("x86-64-v3"), {"AVX2", HWY_CHOOSE_AVX2(price_on_target)});
  offer(sse4, {"SSE4", HWY_CHOOSE_SSE4(price_on_target)});
#endif
  const Kernel baseline{hwy::TargetName(HWY_STATIC_TARGET), &HWY_STATIC_DISPATCH(price_on_target)};
  if (std::ranges::find(kernels, baseline.price, &Kernel::price) == kernels.end()) kernels.push_back(baseline);
  return kernels;
}

const std::vector<Kernel>& usable_kernels() {
  static const std::vector<Kernel> kernels = find_usable_kernels();
  return kernels;
}

std::atomic<std::size_t> kernel_in_use = 0;

}  // namespace

bool price_block(Block& block, Model model) { return usable_kernels()[kernel_in_use].price(block, model); }

}  // namespace detail

std::string_view instruction_set() { return detail::usable_kernels()[detail::kernel_in_use].name; }

bool use_instruction_set(std::size_t rank) {
  if (rank >= detail::usable_kernels().size()) return false;
  detail::kernel_in_use = rank;
  return true;
}

}  // namespace sheaf::pricing
#endif
