// The book as it stood at the end of each day, for the reports that look at every day.
#pragma once

#include <vector>

#include "analytics/attribution/attributor.hpp"
#include "analytics/hedge/hedge_watch.hpp"
#include "analytics/limits/limit_watch.hpp"
#include "analytics/margin/margin_watch.hpp"
#include "analytics/valuation/valuer.hpp"
#include "engine/state/state.hpp"

namespace sheaf {

struct Results;

/// One command may close several days, and an evening's trades may come before the close of the day before theirs. So
/// this keeps a State of its own, without the order books, and lets events into it a trade date at a time.
class Daily {
 public:
  /// The exchange's rules before any notice.
  explicit Daily(Rulebook base_rules) : state_(std::move(base_rules)) {}

  void observe(const Event& event);
  /// Takes in a day still open, and fills in each fold's part of the results.
  void finish(Results& results) &&;

 private:
  /// An event of the day in hand, just after it has changed `state_`.
  void fold(const Event& event);
  void book(AccountId account, const Instrument& instrument, Quantity quantity, std::optional<Money> worth);
  /// Once for each business day, in order. The last may still be open.
  void end_day(Date date);
  void admit(const Event& event);
  void admit_held_back();

  State state_;
  std::vector<Event> held_back_;  ///< of a later trade date
  std::optional<Date> last_ended_;
  bool traded_since_ = false;
  Valuer valuer_;
  LimitWatch limits_;
  MarginWatch margin_;
  HedgeWatch hedges_;
  Attributor attributor_;
};

}  // namespace sheaf
