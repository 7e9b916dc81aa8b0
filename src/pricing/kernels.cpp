// Highway compiles this file once for each instruction set, and picks the best that the processor has.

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
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <optional>
#include <span>
#include <type_traits>

#include "pricing/block.hpp"
#include "pricing/boundary.hpp"
#include "pricing/domain.hpp"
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
  if (model != Model::black76) holds = holds & within(block.f2, i, kFuture);
  if (model == Model::kirk || model == Model::bjerksund_stensland) {
    holds = holds & (Rows::at(&block.f2[i]) + Rows::at(&block.strike[i]) >= kFuture.low);
  }
  return all(holds);
}

bool price_on_target(Block& block, Model model) {
  for (std::size_t row = block.rows; row % Rows::kSize != 0; ++row) block.set(row, {1, 1, 0, 0.2, 0.2, 0, 1});
  if (model == Model::black76) block.f2 = block.vol2 = block.corr = {};
  for (std::size_t i = 0; i < block.rows; i += Rows::kSize) {
    if (!valid(block, model, i)) return false;
  }
  if (model == Model::exact) {
    ExactKernel(block).run();
    return true;
  }
  for (std::size_t i = 0; i < block.rows; i += Rows::kSize) price_by_formula(block, model, i);
  if (model == Model::black76) block.delta2 = block.gamma12 = block.gamma22 = {};
  return true;
}

const char* target_name() { return HWY_TARGET == HWY_AVX3 ? "AVX-512" : hwy::TargetName(HWY_TARGET); }

}  // namespace sheaf::pricing::detail::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sheaf::pricing {
namespace detail {

HWY_EXPORT(price_on_target);
HWY_EXPORT(target_name);

bool price_block(Block& block, Model model) { return HWY_DYNAMIC_DISPATCH(price_on_target)(block, model); }

}  // namespace detail

std::string_view instruction_set() {
  using namespace detail;
  return HWY_DYNAMIC_DISPATCH(target_name)();
}

}  // namespace sheaf::pricing
#endif
