// The events, cut down to what the reports of accounts need: no orders, and a day's trades summed.
#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "engine/records/events.hpp"

namespace sheaf::history {

/// Its events give the same positions, cash, profit and margin as the whole do, since a day's purchases are valued as
/// one pool, and so are its sales. Their number follows the days, accounts and series, and not the orders.
class Condenser {
 public:
  /// Adds to `settled` the events that no later one can change. False if this one means nothing to the reports.
  bool observe(const Event& event, Events& settled);

  /// What follows the settled events as things stand. A new Condenser that observes these goes on from here.
  Events open() const;
  std::size_t open_count() const { return sums_.size(); }

 private:
  /// An account, its counterparty, the kind of cash or the side of a trade, and an instrument.
  using Key = std::tuple<AccountId, AccountId, int, Instrument>;

  void add(const Traded& traded, Events& settled);
  void add(const CashMoved& moved, Events& settled);
  void turn_to(Date date, Events& settled);
  void settle(Events& settled);

  std::optional<Date> today_;
  std::optional<ClockMoved> clock_;  ///< the latest move within today
  Date date_;                        ///< of all the sums
  Events sums_;                      ///< in the order of their first events, which is that of the holders
  std::map<Key, std::size_t> places_;
};

}  // namespace sheaf::history
