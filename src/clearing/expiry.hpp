// What becomes of one series at expiry, or on an early exercise (xx02). These change nothing, so a preview can ask them
// too.
#pragma once

#include <array>
#include <vector>

#include "clearing/clearing_house.hpp"

namespace sheaf {

enum class Outcome : std::uint8_t { exercised, assigned, abandoned, cash_settled, expired };
constexpr auto names_of(Outcome) { return std::array{"exercised", "assigned", "abandoned", "cash-settled", "expired"}; }

struct ExpiredLots {
  AccountId account{};
  Outcome outcome = Outcome::expired;
  Quantity quantity;  ///< positive for a long, negative for a short
};

/// Zero at the money and out of it. For an option on one future, `spread` is that future's price.
Price in_the_money_by(const Instrument& series, Price spread);

/// Accounts for every open contract, by account name. Exercised always equals assigned.
std::vector<ExpiredLots> expire_series(const ClearingHouse& house, const Instrument& series, SettlementMethod method,
                                       Price spread, std::uint64_t seed);

/// One close before the last day of an American series: the standing instructions to exercise, and the shorts that they
/// or the day's notices assign. Only those two outcomes are given, and they balance.
std::vector<ExpiredLots> exercise_early(const ClearingHouse& house, const Instrument& series, Date date,
                                        std::uint64_t seed);

struct DeliveredLeg {
  Contract contract;
  Quantity quantity;
  Price price;
};

/// The futures for `quantity` options exercised, or for a negative quantity assigned (xx01.H, xx02.B).
/// An option on one future delivers it at the strike, and needs no settlement.
std::vector<DeliveredLeg> delivery(const MonthTerms& month, const Instrument& series, Quantity quantity,
                                   Price leg1_settlement);

}  // namespace sheaf
