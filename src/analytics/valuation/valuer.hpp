// Follows a book's positions from day to day, and values them at the end of each.
#pragma once

#include <tsl/robin_map.h>

#include <deque>
#include <set>
#include <vector>

#include "analytics/lots/average_cost.hpp"
#include "analytics/valuation/marks.hpp"
#include "analytics/valuation/valuation.hpp"

namespace sheaf {

/// An instrument that someone holds, with its mark for the day.
struct HeldInstrument {
  Instrument instrument;
  const std::vector<CostedPosition>* positions = nullptr;
  std::optional<Premium> mark;  ///< for one contract, of a future too
  Modelled modelled;
};

class Valuer {
 public:
  /// Any change of position. `worth` is the price times the signed quantity, where there is a price.
  void book(AccountId account, const Instrument& instrument, Quantity quantity, std::optional<Money> worth);
  /// A future still `held` at its end.
  void close_out(const Rulebook& rules, AccountId account, const Contract& contract, Quantity held,
                 std::optional<Price> price);
  void note_cash(AccountId account, CashKind kind, Money amount);

  /// Days come in order. The last may be ended again, on later prices.
  /// What it returns is in the order of the instruments, and lasts until the next call of any kind.
  const std::vector<HeldInstrument>& end_day(const Rulebook& rules, const ClearingHouse& house, Date date);
  /// Moves this full-sized future in the stress, though nothing held depends on it.
  void also_stress(const Code& future) { also_stressed_.insert(future); }
  /// Ends `date`, and adds what is kept for the last day only.
  Valuation finish(const Rulebook& rules, const ClearingHouse& house, Date date, bool provisional,
                   std::uint64_t seed) &&;

 private:
  void note_source_changes();
  void add_profit_rows(const std::vector<HeldInstrument>& held, Date date);
  void make_room(AccountId account);

  tsl::robin_map<Instrument, AverageCost, InstrumentHash> costs_;
  AverageCost::Pools pools_;
  std::set<Code> products_;  ///< whose options have ever been held
  std::set<Code> also_stressed_;
  std::vector<HeldInstrument> held_;
  std::vector<HeldInstrument> held_before_;  ///< on the day before; only their marks are of use
  std::deque<Mark> marks_;
  std::vector<DayProfit> total_days_;
  // By account.
  std::vector<Money> realised_;
  std::vector<Money> fees_;
  std::vector<std::vector<DayProfit>> days_;
  std::vector<Date> last_active_;  ///< Date::latest() until the day has ended
};

}  // namespace sheaf
