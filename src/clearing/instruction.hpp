#pragma once

#include "base/amounts.hpp"

namespace sheaf {

enum class ExerciseAction : std::uint8_t { exercise, abandon };
constexpr auto names_of(ExerciseAction) { return std::array{"exercise", "abandon"}; }

/// The three grounds for a correction after the deadline (xx04).
enum class CorrectionReason : std::uint8_t { clerical_error, unreconciled_trade, unable_to_communicate };
constexpr auto names_of(CorrectionReason) {
  return std::array{"clerical-error", "unreconciled-trade", "unable-to-communicate"};
}

/// A holder's latest word on one series (xx02.A).
struct StandingInstruction {
  ExerciseAction action = ExerciseAction::abandon;
  Quantity quantity;

  SHEAF_FIELDS(action, quantity)
};

}  // namespace sheaf
