// What a reader should know before trusting the last day's marks, and the options that should not be held to expiry.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "results/worth.hpp"

namespace sheaf {

/// A line for each stale settlement and each mark that moved with its source, up to a few, and for a want of
/// volatilities.
std::string mark_notes(const Worth& worth);

/// A line for each, up to a few.
std::string early_exercise_notes(std::span<const EarlyExercise> all);

/// With its heading; empty if there are none. All of one account's, or a few of everyone's.
std::string early_exercise_text(std::span<const EarlyExercise> all, std::optional<std::string_view> account = {});

}  // namespace sheaf
