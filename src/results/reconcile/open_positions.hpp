// An account's open futures lot by lot, and its options at their settlements.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "results/reconcile/account_history.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {

/// Which purchases a broker closes against which sales. It moves money between the ending balance and the open trade
/// equity, and leaves their sum alone.
enum class Matching : std::uint8_t {
  oldest_first,
  day_trades_first,  ///< a day's lowest purchases against its lowest sales, and then the oldest
  newest_first,
  daily,  ///< every position is settled into cash each day, so there is no open trade equity
};

/// A trade in a future, or a delivery of one.
struct FutureLot {
  Date date;
  Quantity quantity;
  Price price;
  const TradeLine* trade = nullptr;  ///< null for a delivery, and for what was carried in
};

/// What is left open of lots that are in the order of their dates.
std::vector<FutureLot> open_lots(std::vector<FutureLot> lots, Matching matching);

struct BookPosition {
  Quantity quantity;
  ContractSize size;
  std::optional<DatedPrice> settlement;  ///< a future's latest; an option's only if it is of this day
  std::optional<Price> previous;         ///< the one before that
  std::vector<FutureLot> lots;           ///< all of a future's, closed ones too
  Money value;                           ///< at which the book carries it
  Price mark;                            ///< for one contract

  Money worth_at(Price price, Quantity contracts) const { return worth(price, contracts, size.point_value()); }
  /// The gain on what these lots leave open, at the mark.
  Money open_gain(std::vector<FutureLot> all, Matching matching) const;
};

/// One account at the end of one day.
class OpenPositions {
 public:
  /// An option with no settlement in the book is valued at its price in `stated`, or else at Sheaf's own mark. The
  /// history must outlive this.
  OpenPositions(const AccountHistory& history, Date date, const std::map<Instrument, Quote>& stated);

  const AccountHistory& history() const { return history_; }
  Date date() const { return date_; }
  /// Each instrument that the account has ever held, and those added since.
  const std::map<Instrument, BookPosition>& all() const { return held_; }
  /// Adds one that it never held.
  const BookPosition& of(const Instrument& instrument);

  Money open_trade_equity(Matching matching) const;
  Money option_value() const;

 private:
  BookPosition& add(const Instrument& instrument);
  void price_option(const Instrument& series, BookPosition& held) const;

  const AccountHistory& history_;
  Date date_;
  const std::map<Instrument, Quote>& stated_;
  std::map<Instrument, BookPosition> held_;
};

}  // namespace sheaf
