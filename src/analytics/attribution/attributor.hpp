// Follows a book beside the Valuer, and splits each day's profit by its causes.
#pragma once

#include <tsl/robin_map.h>

#include <map>
#include <span>
#include <vector>

#include "analytics/attribution/attribution.hpp"
#include "analytics/attribution/contract_change.hpp"
#include "analytics/valuation/valuer.hpp"

namespace sheaf {

class Attributor {
 public:
  /// Any change of position, as the Valuer is told of it.
  void book(AccountId account, const Instrument& instrument, Quantity quantity, std::optional<Money> worth);
  /// What an option that settles in cash has paid.
  void note_settlement(AccountId account, Money amount);

  /// Once for each business day, in order, with what the Valuer found to be held at its end.
  void end_day(const Rulebook& rules, const ClearingHouse& house, Date date, std::span<const HeldInstrument> held);
  Attribution finish(const ClearingHouse& house, const Valuation& valuation) &&;

 private:
  struct Booking {
    AccountId account{};
    Quantity quantity;
    std::optional<Money> worth;
  };
  /// An instrument that is held at the day's end, or was booked in the day.
  struct Concern {
    Modelled now;
    const std::vector<CostedPosition>* positions = nullptr;
    const std::vector<Booking>* bookings = nullptr;
  };

  std::vector<Concern> concerns_of(const Rulebook& rules, const ClearingHouse& house, Date date,
                                   std::span<const HeldInstrument> held) const;
  void share_out(const Concern& concern, const ContractChange& change);
  std::vector<Money>& price_column(const Contract& contract);
  void keep_day(const ClearingHouse& house, Date date);

  tsl::robin_map<Instrument, std::vector<Booking>, InstrumentHash> bookings_;
  tsl::robin_map<Instrument, Modelled, InstrumentHash> before_;
  std::optional<Date> day_before_;
  std::vector<Code> futures_;
  // By account.
  std::vector<DayCauses> today_;
  std::map<Contract, std::vector<Money>> prices_today_;
  std::vector<AccountAttribution> accounts_;
};

}  // namespace sheaf
