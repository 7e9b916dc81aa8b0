#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "base/problem.hpp"

namespace sheaf {

inline constexpr std::size_t kMaxTomlBytes = std::size_t{1} << 20;
inline constexpr int kMaxTomlDepth = 32;

/// What is wrong with a TOML file of so many bytes, if it passes the limit.
std::optional<Problem> toml_size_problem(std::string_view file, std::size_t bytes);

/// To be asked before toml++ sees the text: it recurses on each level of a key, and would run out of stack.
std::optional<Problem> toml_limit_problem(std::string_view file, std::string_view text);

}  // namespace sheaf
