// What some accounts hold and have working, as sums that can be kept up an account at a time.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "engine/records/declarations.hpp"

namespace sheaf {

/// Lots of a spread option that may yet fill; negative for a sale.
struct PendingLots {
  Instrument series;
  Quantity lots;
};

using WorkingLots = std::function<std::vector<PendingLots>(AccountId)>;

class LotCount {
 public:
  /// Bids and offers are kept apart, since either may fill without the other.
  enum class Kind : std::uint8_t { held, bid, offered };
  struct Line {
    Instrument instrument;
    Kind kind = Kind::held;
    std::optional<std::int64_t> stated_delta;

    auto operator<=>(const Line&) const = default;
  };

  LotCount() = default;
  LotCount(const LimitInputs& book, Date date, AccountId account, const WorkingLots& working);

  /// None is zero.
  const std::map<Line, Quantity>& lines() const { return lines_; }
  void add(const LotCount& other);
  void take_away(const LotCount& other);

 private:
  void add(const Line& line, Quantity lots);

  std::map<Line, Quantity> lines_;
};

}  // namespace sheaf
