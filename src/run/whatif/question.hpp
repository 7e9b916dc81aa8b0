// A what-if as the user words it, and what its words mean.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analytics/valuation/revalue.hpp"

namespace sheaf {

struct WhatIfQuestion {
  std::optional<std::string> account;  ///< unset for all
  std::vector<std::string> moves;      ///< `ZW=37`, `ZCZ2026=-10` or `ZS=5%`
  std::vector<std::string> trades;     ///< `sell 3 ZWZ2026 @ 615`
  std::string volatility;              ///< `5` takes 30% to 35%, and `25%` takes it to 37.5%
  std::optional<Date> on;
};

/// `sell 3 ZWZ2026 @ 615 for MILL`
struct TrialTicket {
  std::string words;
  Side side = Side::buy;
  Quantity quantity;
  Instrument instrument;
  std::optional<Quote> price;  ///< unset for the mark
  std::optional<std::string> account;
};

// These throw BadInput, whose field is the part of the question at fault. `date` is that of the marks.

TrialTicket read_ticket(const Rulebook& rules, const std::string& words, Date date);
Shock read_shock(const Rulebook& rules, const Prices& prices, const WhatIfQuestion& question, Date date);

[[noreturn]] void refuse_question(std::string field, std::string reason, std::string mend);

/// Exact, since it was read from a decimal.
Price move_in(const Shock& shock, const Contract& contract);
/// Empty where the volatility does not change.
std::string volatility_in_words(const Shock& shock);

}  // namespace sheaf
