// A slip that may have been made, what it would do to an account's figures, and how likely it is.
//
// The chances are rough odds, which serve only to rank explanations. They follow one rule: a slip that could have made
// any of many amounts shares its chance among them. So an explanation counts for more, the less it could have fitted
// by accident.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "results/reconcile/reconcile.hpp"

namespace sheaf {

/// The statement less the book, in the three parts of which every figure is made.
struct Effect {
  Money realised;
  Money open;
  Money options;

  Effect operator+(const Effect& other) const {
    return {realised + other.realised, open + other.open, options + other.options};
  }
  Money on(MoneyFigure figure) const {
    if (figure == MoneyFigure::ending_balance) return realised;
    if (figure == MoneyFigure::open_trade_equity) return open;
    if (figure == MoneyFigure::option_value) return options;
    return realised + open + (figure == MoneyFigure::net_liquidating_value ? options : Money());
  }
};

struct Suspect {
  Cause cause = Cause::unknown;
  std::optional<Instrument> instrument;
  Effect effect;
  double chance = 1;
  /// Called only for the few that are chosen, out of thousands.
  std::function<std::string()> words;
  std::optional<Quote> price;  ///< that would fit
  /// A trade in a future on an unknown day may or may not have closed another, so only the sum of its parts is known.
  bool hides_split = false;
  /// The statement itself shows it, and it is not merely what would fit.
  bool is_evident = false;
  Money fee;  ///< the part of a trade's effect that is its fee
  /// Where it hides its split: what it would add to open trade equity, by when it was made, with the chance of each.
  std::vector<std::pair<Money, double>> open_parts;
};

/// Other slips that make up the same figures.
struct RivalSlips {
  std::vector<Suspect> slips;
  bool as_likely = false;
};

/// The chance that a wrong price is wrong by just so much. Small slips and round ones are the commonest.
double chance_of_slip(Price slip, Price tick);

}  // namespace sheaf
