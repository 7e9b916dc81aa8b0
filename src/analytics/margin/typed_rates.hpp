// The rates that the user has typed, as they stand on one day.
#pragma once

#include <optional>
#include <vector>

#include "engine/records/margin_records.hpp"

namespace sheaf {

/// The rows of one product. A later date wins, and on one date the row of fewer months. A figure that a row leaves
/// blank stays as the next best row gives it.
class TypedRates {
 public:
  /// The inputs must outlive this.
  TypedRates(const MarginInputs& inputs, const Code& product, Date date);

  bool empty() const { return rows_.empty(); }
  /// The row that holds the month, or failing that the one nearest to it. There must be a row.
  const MarginRate& row_for(Month month) const;
  std::optional<double> volatility_scan(Month month) const;

  // These serve the whole commodity. Without a row for all its months, they are those of its nearest.
  std::optional<double> initial_ratio() const;
  std::optional<Fixed> calendar() const;
  std::optional<Fixed> minimum() const;

 private:
  const MarginRate* best(Month month, bool (*has_figure)(const MarginRate&)) const;

  std::vector<const MarginRate*> rows_;  ///< best first
  Month now_;
};

/// In the order in which they are formed. A later date replaces the credit of the pairs that it names.
std::vector<MarginCredit> typed_credits(const MarginInputs& inputs, Date date);

Fixed fixed_dollars(Money money);

}  // namespace sheaf
