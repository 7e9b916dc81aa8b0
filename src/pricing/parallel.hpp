#pragma once

#include <cstddef>
#include <functional>

#include "base/tasks.hpp"
#include "pricing/option.hpp"

namespace sheaf::pricing::detail {

using RowsJob = std::function<Checked<void>(std::size_t first, std::size_t last)>;

/// Runs `job` over parts of [0, rows). The error is the earliest row's.
Checked<void> share_out(std::size_t rows, Threads threads, const RowsJob& job);

}  // namespace sheaf::pricing::detail
