// Everyone's position in one instrument, at average cost.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/date.hpp"
#include "clearing/accounts.hpp"

namespace sheaf {

struct CostedPosition {
  AccountId account{};
  Date opened;  ///< it has been long, or short, at every close since
  Quantity quantity;
  Money cost;  ///< negative for a short
};

/// A day's purchases make one pool with a long brought forward, and its sales one with a short. The smaller pool is
/// then closed against the larger, each at its average. So the order of a day's trades cannot matter.
class AverageCost {
 public:
  /// Room for the pools of every account, kept from one instrument to the next.
  class Pools {
    friend class AverageCost;
    struct Pool {
      Quantity lots;
      Money worth;
      std::optional<Date> opened;  ///< of a position brought forward
    };
    struct Both {
      Pool longs;
      Pool shorts;
      bool used = false;
    };
    std::vector<Both> of_account_;
  };

  /// `worth` is the price times the signed quantity. Without one, the cost is the first mark.
  void book(AccountId account, Quantity quantity, std::optional<Money> worth);
  /// At the day's end all that is open is closed at what it cost.
  void end_at_cost() { ends_at_cost_ = true; }

  /// Takes in what has been booked, and adds what that realises to each account's entry.
  void end_day(Date date, std::optional<Premium> mark, Pools& pools, std::span<Money> realised);

  /// None is flat. Their order means nothing.
  const std::vector<CostedPosition>& open() const { return open_; }

 private:
  std::vector<CostedPosition> open_;
  std::vector<CostedPosition> booked_;
  std::vector<CostedPosition> awaiting_mark_;
  bool ends_at_cost_ = false;
};

}  // namespace sheaf
