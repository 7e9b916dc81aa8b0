// What the reports remember of the events.
#pragma once

#include <tsl/robin_map.h>

#include <string>
#include <vector>

#include "base/long_vector.hpp"
#include "engine/records/events.hpp"
#include "results/market_history.hpp"

namespace sheaf {

/// An instrument by its place in History::instruments, so that millions of rows stay small.
using InstrumentIndex = std::uint32_t;

/// One account's cash of one kind, in one instrument on one day.
struct CashLine {
  Date date;
  AccountId account{};
  InstrumentIndex instrument = 0;
  CashKind kind = CashKind::premium;
  Money amount;
};

struct TradeLine {
  Date date;
  AccountId account{};
  InstrumentIndex instrument = 0;
  bool carried_in = false;
  Quantity quantity;
  std::optional<Quote> price;
  Money worth;
  std::string id;
  std::optional<Time> time;
};

struct History {
  /// The clearing reports need no single trades.
  explicit History(bool with_trades) : keeps_trades_(with_trades) {}

  void observe(const Event& event);
  /// Puts `cash` in the order of date, account name, kind and instrument, summed and without zeros. More events may
  /// follow, and then another call.
  void sort_cash(const Accounts& accounts);

  std::vector<Instrument> instruments;
  std::vector<std::string> instrument_names;
  LongVector<CashLine> cash;
  LongVector<TradeLine> trades;
  std::vector<InstructionAccepted> instructions;
  std::vector<MonthExpired> months_expired;
  LongVector<OptionExpired> expiries;
  LongVector<Delivered> deliveries;
  std::vector<FutureClosed> futures_closed;
  std::vector<Refused> refusals;  ///< of requests
  std::vector<Warned> warnings;
  MarketHistory market;

 private:
  InstrumentIndex index_of(const Instrument& instrument);
  void add_cash(const CashMoved& moved);

  bool keeps_trades_;
  tsl::robin_map<Instrument, InstrumentIndex, InstrumentHash> indices_;
  /// For each instrument, a house account's latest line of each kind: it is on one side of nearly every transfer.
  std::vector<std::array<std::size_t, names_of(CashKind{}).size()>> house_lines_;
};

}  // namespace sheaf
