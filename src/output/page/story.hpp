// The story of an expiry, in plain words with its arithmetic and rules; and what a coming one would do.
#pragma once

#include <string>
#include <vector>

#include "output/page/view.hpp"
#include "output/page/words.hpp"

namespace sheaf::page {

struct StoryStep {
  std::string title;
  std::string rule;
  Sentence words;
  Sentence arithmetic;

  SHEAF_FIELDS(title, rule, words, arithmetic)
};

struct SeriesVerdict {
  Instrument series;
  Price in_the_money_by;
  Sentence words;
  Sentence arithmetic;

  SHEAF_FIELDS(series, in_the_money_by, words, arithmetic)
};

struct InstructionTold {
  Time time;
  std::string account;
  std::string words;
  std::string rule;
  bool refused = false;

  SHEAF_FIELDS(time, account, words, rule, refused)
};

struct OutcomeTold {
  std::string account;
  Instrument series;
  Outcome outcome = Outcome::expired;
  Quantity quantity;
  std::string words;

  SHEAF_FIELDS(account, series, outcome, quantity, words)
};

struct FutureTold {
  std::string account;
  Instrument series;
  Outcome outcome = Outcome::exercised;
  Contract contract;
  Quantity quantity;
  Price price;
  Sentence arithmetic;

  SHEAF_FIELDS(account, series, outcome, contract, quantity, price, arithmetic)
};

struct CashTold {
  std::string account;
  Instrument series;
  Sentence arithmetic;
  Money amount;

  SHEAF_FIELDS(account, series, arithmetic, amount)
};

/// All that the expiry did to one account. It has as many of leg 2 as of leg 1, the other way.
struct NetOutcome {
  std::string account;
  Quantity leg1;
  Quantity leg2;
  Money cash;

  SHEAF_FIELDS(account, leg1, leg2, cash)
};

/// A step and the table that bears it out.
template <class Row>
struct Chapter {
  StoryStep step;
  Listing<Row> table;

  SHEAF_FIELDS(step, table)
};

struct Story {
  Date date;
  Contract leg1;
  Contract leg2;
  StoryStep settlements;
  Chapter<SeriesVerdict> verdicts;
  std::optional<Chapter<InstructionTold>> instructions;  ///< this and `futures` only where options become futures
  Chapter<OutcomeTold> outcomes;
  std::optional<Chapter<FutureTold>> futures;
  Chapter<CashTold> cash;
  Listing<NetOutcome> net;

  SHEAF_FIELDS(date, leg1, leg2, settlements, verdicts, instructions, outcomes, futures, cash, net)
};

/// The month expired while one of the reader's accounts held it.
Story story_of(const View& view, const ListedMonth& month);

struct Forecast {
  Contract leg1;
  Contract leg2;
  bool delivers = false;
  Sentence terms;
  Sentence basis;
  Sentence caution;
  std::string rule;
  std::vector<Strike> too_close;
  Listing<AccountPreview> accounts;

  SHEAF_FIELDS(leg1, leg2, delivers, terms, basis, caution, rule, too_close, accounts)
};

Forecast forecast_of(const View& view, const MonthPreview& preview);

}  // namespace sheaf::page
