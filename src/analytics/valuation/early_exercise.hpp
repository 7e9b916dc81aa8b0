// American options that have no time value left, so that holding them only forgoes interest.
#pragma once

#include <optional>
#include <string>

#include "analytics/valuation/mark.hpp"

namespace sheaf {

struct Modelled;

/// A long position is worth exercising now, and a short one is likely to be assigned.
struct EarlyExercise {
  std::string account;
  Instrument series;
  Quantity quantity;  ///< negative for a short
  Contract future;
  Quantity futures;  ///< what exercise or assignment would deliver, at the strike
  Price intrinsic;
  Money cash;                     ///< the variation that those futures would bring that evening
  std::optional<Money> interest;  ///< on that cash until the option expires; nothing if no rate is given

  SHEAF_FIELDS(account, series, quantity, future, futures, intrinsic, cash, interest)
};

/// For a position in an option, with the account left empty. Nothing if the option is better held.
std::optional<EarlyExercise> early_exercise(const Modelled& option, std::optional<double> rate, Quantity quantity);

}  // namespace sheaf
