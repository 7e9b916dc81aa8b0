// The answer to a what-if: each account before and after.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analytics/attribution/greeks.hpp"
#include "analytics/hedge/hedge.hpp"
#include "analytics/limits/standing.hpp"
#include "clearing/expiry.hpp"

namespace sheaf {

struct PriceMove {
  Contract contract;
  std::optional<Price> from;  ///< none if it has never settled
  Price by;
  std::optional<Price> to;

  SHEAF_FIELDS(contract, from, by, to)
};

struct TrialTrade {
  std::string account;
  Instrument instrument;
  Quantity quantity;  ///< positive for a purchase
  Quote price;
  Money change;  ///< what it would have made, after the moves

  SHEAF_FIELDS(account, instrument, quantity, price, change)
};

/// An account before the what-if, or after it.
struct AccountStanding {
  Money value;                       ///< cash, with futures and options at their marks; not the grain
  std::optional<Money> maintenance;  ///< none where margin cannot be worked out
  std::optional<Money> initial;
  std::string margin_source;
  std::vector<ContractGreeks> greeks;
  Money vega;
  Money theta;
  std::vector<CommodityCover> hedges;  ///< only if it has grain
  std::vector<LimitRow> limits;        ///< of those who answer for the account

  SHEAF_FIELDS(value, maintenance, initial, margin_source, greeks, vega, theta, hedges, limits)
};

struct ExpiryOutcome {
  Date date;
  Instrument series;
  Outcome outcome = Outcome::expired;
  Quantity quantity;

  SHEAF_FIELDS(date, series, outcome, quantity)
};

struct FutureDelivered {
  Date date;
  Instrument series;
  Contract contract;
  Quantity quantity;
  Price price;

  SHEAF_FIELDS(date, series, contract, quantity, price)
};

struct AccountWhatIf {
  std::string account;
  Money change;     ///< the sum of the next three
  Money positions;  ///< the futures and options now held
  Money trades;
  Money grain;
  AccountStanding before;
  AccountStanding after;
  std::vector<ExpiryOutcome> expiries;
  std::vector<FutureDelivered> deliveries;

  SHEAF_FIELDS(account, change, positions, trades, grain, before, after, expiries, deliveries)
};

struct WhatIf {
  Date date;  ///< of the marks that it starts from
  Date on;
  std::vector<PriceMove> moves;  ///< of the months on which the accounts depend
  std::string volatility;        ///< its change in words, or empty
  std::vector<TrialTrade> trades;
  std::vector<AccountWhatIf> accounts;  ///< by name
  std::vector<std::string> notes;       ///< what the figures could not take in

  SHEAF_FIELDS(date, on, moves, volatility, trades, accounts, notes)
};

}  // namespace sheaf
