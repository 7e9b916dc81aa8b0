// Brokers' words for a side and a right, and spreadsheets' words for nothing.
#pragma once

#include <optional>
#include <string_view>

#include "base/instrument.hpp"

namespace sheaf {

/// `buy`, `B`, `BOT`, `Bought`, `Buy to Open`; `sell`, `S`, `SLD` and so on.
std::optional<Side> read_side(std::string_view text);

/// `C`, `Call`, `P`, `Put`; and Right::none for `F`, `Future` or an empty cell.
std::optional<Right> read_right(std::string_view text);

/// `yes`, `Y`, `true`, `1`, `x`; `no`, `N`, `false`, `0` or an empty cell.
std::optional<bool> read_yes_or_no(std::string_view text);

/// An empty cell, `NA`, `n/a`, `NaN`, `null` or dashes.
bool means_nothing(std::string_view text);

}  // namespace sheaf
