// What becomes of one series at expiry (xx02). These change nothing, so a preview can ask them too.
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

/// Zero at the money and out of it.
Price in_the_money_by(const Instrument& series, Price spread);

/// Accounts for every open contract, by account name. Exercised always equals assigned.
std::vector<ExpiredLots> expire_series(const ClearingHouse& house, const Instrument& series, SettlementMethod method,
                                       Price spread, std::uint64_t seed);

struct DeliveredLeg {
  Contract contract;
  Quantity quantity;
  Price price;
};

/// The futures for `quantity` options exercised, or for a negative quantity assigned (xx01.H, xx02.B).
std::array<DeliveredLeg, 2> delivery(const MonthTerms& month, const Instrument& series, Quantity quantity,
                                     Price leg1_settlement);

}  // namespace sheaf
