// Who holds what.
#pragma once

#include <tsl/robin_map.h>

#include <deque>
#include <span>
#include <vector>

#include "clearing/accounts.hpp"
#include "core/instrument.hpp"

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

  void add(AccountId account, Quantity quantity, Money carried = {});
  void note_trade(Date date, Quantity lots, Money premium);

  SHEAF_FIELDS(instrument_, holdings_, turnover_)
  void reindex();

 private:
  struct Scatter {
    std::size_t operator()(AccountId id) const { return index_of(id) * 0x9e3779b97f4a7c15 >> 32; }
  };

  Instrument instrument_;
  std::vector<Holding> holdings_;
  Turnover turnover_;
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

  Holders& of(const Instrument& instrument);
  /// Forgets an instrument that has ended, in which everyone is flat.
  void remove(const Instrument& instrument);

  SHEAF_FIELDS(holders_)
  void reindex();

 private:
  template <class Test>
  std::vector<const Holders*> sorted_where(Test test) const;

  std::deque<Holders> holders_;
  tsl::robin_map<Instrument, std::uint32_t, InstrumentHash> rows_;
};

}  // namespace sheaf
