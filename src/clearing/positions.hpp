// Who holds what.
#pragma once

#include <tsl/robin_map.h>

#include <deque>
#include <span>
#include <utility>
#include <vector>

#include "base/instrument.hpp"
#include "clearing/accounts.hpp"

namespace sheaf {

struct Holding {
  AccountId account{};
  Quantity quantity;
  /// A future's worth at the prices up to which variation has been paid. Zero for an option.
  Money carried;

  SHEAF_FIELDS(account, quantity, carried)
};

/// The rows traded in a series on its latest day, each side counted.
struct Turnover {
  Date date;
  Quantity lots;
  Money premium;

  SHEAF_FIELDS(date, lots, premium)
};

/// Everyone who has held one instrument. Some may now be flat.
class Holders {
 public:
  Holders() = default;
  explicit Holders(const Instrument& instrument) : instrument_(instrument) {}

  const Instrument& instrument() const { return instrument_; }
  const std::vector<Holding>& holdings() const { return holdings_; }
  Quantity quantity(AccountId account) const;
  /// The sum of all longs, MARKET's included.
  Quantity open_interest() const;
  const Turnover& turnover() const { return turnover_; }
  /// The latest of a day up to `date`, where that is one of the last two; otherwise no lots.
  Turnover turnover_by(Date date) const {
    return turnover_.date <= date ? turnover_ : earlier_turnover_.date <= date ? earlier_turnover_ : Turnover();
  }

  void add(AccountId account, Quantity quantity, Money carried = {}) {
    const auto row = rows_.find(account);
    Holding& holding = row == rows_.end() ? open(account) : holdings_[row->second];
    holding.quantity += quantity;
    holding.carried += carried;
  }
  void note_trade(Date date, Quantity lots, Money premium) {
    if (date != turnover_.date) earlier_turnover_ = std::exchange(turnover_, {date});
    turnover_.lots += lots;
    turnover_.premium += premium;
  }

  SHEAF_FIELDS(instrument_, holdings_, turnover_, earlier_turnover_)
  void reindex();

 private:
  struct Scatter {
    std::size_t operator()(AccountId id) const { return index_of(id) * 0x9e3779b97f4a7c15 >> 32; }
  };

  Holding& open(AccountId account);

  Instrument instrument_;
  std::vector<Holding> holdings_;
  Turnover turnover_;
  Turnover earlier_turnover_;
  tsl::robin_map<AccountId, std::uint32_t, Scatter> rows_;
};

class Positions {
 public:
  /// Null if nobody has held it, or it has ended.
  const Holders* find(const Instrument& instrument) const;
  Quantity quantity(AccountId account, const Instrument& instrument) const;
  /// Every live instrument, in order. The pointers last until the next `remove`.
  std::vector<const Holders*> all() const;
  std::vector<const Holders*> held_by(std::span<const AccountId> accounts) const;
  std::vector<const Holders*> futures() const;
  std::vector<const Holders*> in_month(const ProductMonth& month) const;

  /// Both sides of a trade, and the trades of a sweep, ask for the same one in turn.
  Holders& of(const Instrument& instrument) {
    return latest_ < holders_.size() && holders_[latest_].instrument() == instrument ? holders_[latest_]
                                                                                     : look_up(instrument);
  }
  /// Forgets an instrument that has ended, in which everyone is flat.
  void remove(const Instrument& instrument);

  SHEAF_FIELDS(holders_)
  void reindex();

 private:
  template <class Test>
  std::vector<const Holders*> sorted_where(Test test) const;
  Holders& look_up(const Instrument& instrument);

  std::deque<Holders> holders_;
  tsl::robin_map<Instrument, std::uint32_t, InstrumentHash> rows_;
  std::uint32_t latest_ = 0;
};

}  // namespace sheaf
