// What matters most in a run: what expired, what was delivered, and who owes what.
#pragma once

#include <string>
#include <vector>

#include "results/account_margin.hpp"
#include "results/causes.hpp"
#include "results/gaps.hpp"
#include "results/results.hpp"
#include "results/worth.hpp"

namespace sheaf {

/// Futures that an account received from one expiry, net over all prices.
struct NetDelivery {
  std::string account;
  Contract contract;
  Quantity quantity;

  SHEAF_FIELDS(account, contract, quantity)
};

/// One month that expired while someone held it. The counts are of long contracts. An option on one future has no leg
/// 2, and its `spread` is that future's settlement.
struct ExpirySummary {
  Date date;
  Code product;
  OptionMonth month;
  SettlementMethod settlement = SettlementMethod::cash;
  Contract leg1;
  Price leg1_settlement;
  Contract leg2;
  Price leg2_settlement;
  Price spread;
  Quantity exercised;
  Quantity abandoned;
  Quantity cash_settled;
  Quantity expired;
  std::vector<NetDelivery> deliveries;

  SHEAF_FIELDS(date, product, month, settlement, leg1, leg1_settlement, leg2, leg2_settlement, spread, exercised,
               abandoned, cash_settled, expired, deliveries)
};

/// An exercise or an assignment before the last day.
struct ExercisedEarly {
  Date date;
  std::string account;
  Instrument series;
  Outcome outcome = Outcome::exercised;
  Contract contract;
  Quantity futures;  ///< signed, at the strike

  SHEAF_FIELDS(date, account, series, outcome, contract, futures)
};

struct AccountSummary {
  std::string account;
  std::string member;
  Money premium;
  Money settlement;
  Money variation;
  Money fee;
  Money deposit;
  Money opening;
  Money balance;
  Money premium_due;
  std::int64_t open_positions = 0;
  Money brought_forward;  ///< from before the period, whose own are the sums above

  SHEAF_FIELDS(account, member, premium, settlement, variation, fee, deposit, opening, balance, premium_due,
               open_positions, brought_forward)
};

struct MarketSummary {
  std::int64_t orders = 0;  ///< accepted
  std::int64_t matches = 0;
  std::int64_t working = 0;

  SHEAF_FIELDS(orders, matches, working)
};

struct Summary {
  std::string book;
  Date first_day;
  Date last_day;
  bool intraday = false;
  std::vector<ExpirySummary> expiries;
  std::vector<AccountSummary> accounts;  ///< by name; MARKET only if it has anything
  std::vector<Problem> refusals;
  std::vector<Problem> warnings;
  std::vector<BookFile> files;
  std::int64_t rows_left_out = 0;
  std::optional<Worth> worth;
  std::vector<MonthPreview> previews;
  MarketSummary market;
  std::vector<LimitExcess> limit_excesses;
  std::vector<AccountGap> incomplete;
  std::vector<ExercisedEarly> exercised_early;
  std::vector<MarginLine> margin;
  std::optional<Date> from;  ///< the period's first day, where one was asked for
  std::vector<std::string> actions;
  std::vector<AccountHedge> hedges;
  std::vector<AccountCauses> causes;
  std::vector<AccountGreeks> greeks;

  SHEAF_FIELDS(book, first_day, last_day, intraday, expiries, accounts, refusals, warnings, files, rows_left_out,
               market, worth, previews, limit_excesses, incomplete, exercised_early, margin, from, actions, hedges,
               causes, greeks)
};

std::vector<ExpirySummary> summarise_expiries(const Results& results);
/// For each account, by its id.
std::vector<AccountSummary> summarise_accounts(const Results& results);
Summary summarise(const Results& results);

}  // namespace sheaf
