// The manual page and the shells' completions, made from the program's own list of subcommands.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "apps/cli/subcommand.hpp"

namespace sheaf::cli {

std::string manual_page(std::span<const Subcommand> commands);
std::string bash_completions(std::span<const Subcommand> commands);
std::string zsh_completions(std::span<const Subcommand> commands);
std::string fish_completions(std::span<const Subcommand> commands);

inline bool is_positional(const Parameter& parameter) { return !parameter.name.starts_with('-'); }
inline bool is_flag(const Parameter& parameter) { return !is_positional(parameter) && parameter.value.empty(); }

/// `text`, with each of the `special` characters between `before` and `after`.
inline std::string escaped(std::string_view text, std::string_view special, std::string_view before = "\\",
                           std::string_view after = "") {
  std::string safe;
  for (const char c : text) safe += special.contains(c) ? fmt::format("{}{}{}", before, c, after) : std::string(1, c);
  return safe;
}

}  // namespace sheaf::cli
