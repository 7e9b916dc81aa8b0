// Tells a ledger's history anew, from an empty state: the mended book's rows, with what a venue did among them.
#pragma once

#include "engine/exchange.hpp"
#include "ledger/books/venue_record.hpp"
#include "ledger/entry_group.hpp"
#include "run/schedule.hpp"

namespace sheaf {

/// How far a ledger has come.
struct LedgerReach {
  Time clock;
  bool closed = false;  ///< the clock's day
};

class Retelling {
 public:
  /// `before` is the ledger's state. The entries go to `history`, if there is one. All must outlive this.
  Retelling(const Rulebook& rules, std::uint64_t seed, const State& before, const VenueRecord& venue,
            EntryGroup* history);

  /// Just as a run without a ledger sends it.
  void tell_whole(const Schedule& schedule, bool intraday);

  /// Gives every account the number that it had, and the member that the book or the venue now gives it.
  void keep_account_numbers(const Book& book);
  /// The venue's steps and those rows that are `due`, by turn. It clears the flag of any that lies beyond `reach`.
  void tell_until(const LedgerReach& reach, const Schedule& schedule, std::vector<bool>& due);

  const State& state() const { return with_market_ ? *with_market_ : exchange_.state(); }
  const std::vector<Problem>& errors() const { return errors_; }
  /// The operator's prices and accounts that the book now gives otherwise.
  const std::vector<RestatedRow>& superseded() const { return superseded_; }

 private:
  Checked<> send(const Sender& sender, const Command& command);
  void send_row(const Command& command, const Origin& origin);
  void record(const Sender& sender, const Command& command, const Events& events);
  void move_clock(Time time);
  void close_day();
  void close_for_the_evening(Date day);

  void take_steps_before(std::optional<Time> time);
  void send_again(const VenueStep& step);
  void copy_events(const VenueStep& step);
  void list_month_of(const Instrument& series, Events& events);
  void clear_fill(const OrderFilled& fill, const Origin& origin, Events& events);

  const State& before_;
  const VenueRecord& venue_;
  EntryGroup* history_;
  std::uint64_t seed_;
  /// Where the market is copied this has none, so that it holds no auction of its own. `with_market_` has both.
  Exchange exchange_;
  std::optional<State> with_market_;
  std::size_t next_step_ = 0;
  Events events_;
  std::vector<Problem> errors_;
  std::vector<RestatedRow> superseded_;
};

}  // namespace sheaf
