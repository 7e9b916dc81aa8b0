// Prices and Greeks of spread options. A row's result does not depend on its neighbours or on the number of threads.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "pricing/batch.hpp"
#include "pricing/option.hpp"

namespace sheaf::pricing {

Checked<Greeks> price(const Option& option, Model model = Model::exact);

/// Much the faster way to price many. The error is the first invalid row's, and `outputs` then holds nothing of use.
Checked<void> price(const Batch& batch, const Outputs& outputs, Settings settings = {});
Checked<std::vector<Greeks>> price(std::span<const Option> options, Settings settings = {});

/// Every field of `option` that `model` cannot take.
std::vector<Invalid> faults(const Option& option, Model model = Model::exact);

/// The spread's normal volatility at today's prices: sqrt((f1 vol1)^2 + (f2 vol2)^2 - 2 corr f1 vol1 f2 vol2).
double normal_vol(const Option& option);

/// The instruction set that the kernels run on, such as "AVX2".
std::string_view instruction_set();
/// For tests and benchmarks: 0 is the best that the processor has, 1 the next. False, with no change, past the last.
bool use_instruction_set(std::size_t rank);

}  // namespace sheaf::pricing
