#include "analytics/hedge/grain_position.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

namespace sheaf {
namespace {

std::optional<Price> basis_of(const GrainChanged& row, Price settlement) {
  if (row.basis || !row.price) return row.basis;
  return *row.price - settlement;
}

/// A row of no bushels is there to state the basis. Without one, the day's rows count by their size.
std::optional<Price> closing_basis(std::span<const GrainChanged> rows, Price settlement) {
  const bool stated = std::ranges::any_of(
      rows, [&](const GrainChanged& row) { return row.bushels == 0 && basis_of(row, settlement).has_value(); });
  WideInteger sum = 0;
  WideInteger weights = 0;
  for (const GrainChanged& row : rows) {
    const auto basis = basis_of(row, settlement);
    if (!basis) continue;
    const std::int64_t weight = stated ? std::int64_t{row.bushels == 0} : std::abs(row.bushels);
    sum += WideInteger{basis->units()} * weight;
    weights += weight;
  }
  return weights == 0 ? std::nullopt : std::optional(Price(nearest_quotient(sum, weights)));
}

}  // namespace

void GrainPosition::mark(Price settlement) {
  const std::optional<Price> closing = closing_basis(unmarked_, settlement);
  const Price basis_move = closing && basis_ ? *closing - *basis_ : Price();
  gain_ += WideInteger{marked_bushels_} * (settlement - settlement_.value_or(settlement) + basis_move).units();
  settlement_ = settlement;
  if (closing) basis_ = closing;

  for (const GrainChanged& row : std::exchange(unmarked_, {})) {
    marked_bushels_ = checked_add(marked_bushels_, row.bushels);
    if (!closing || (!row.price && !row.basis)) continue;
    const Price paid = row.price.value_or(settlement + row.basis.value_or(Price()));
    gain_ += WideInteger{row.bushels} * (settlement + *closing - paid).units();
  }
}

void GrainPosition::end_day(const Unit& unit, std::optional<Price> settlement, HedgeLine& line) {
  if (settlement) mark(*settlement);
  has_changed_ = false;
  const auto in_money = [&](WideInteger amount) {
    return Money(nearest_quotient(amount * unit.point_value(1).units(), kMillion));
  };
  line.kinds = kinds_;
  line.cover.bushels = std::accumulate(kinds_.begin(), kinds_.end(), std::int64_t{0}, checked_add);
  line.basis = basis_;
  if (settlement)
    line.value = in_money(WideInteger{marked_bushels_} * (*settlement + basis_.value_or(Price())).units());
  line.gain = in_money(gain_);
  line.change = line.gain - std::exchange(gain_before_, line.gain);
}

void GrainPosition::add(const GrainChanged& row) {
  std::int64_t& of_kind = kinds_.at(static_cast<std::size_t>(row.kind));
  of_kind = checked_add(of_kind, row.bushels);
  unmarked_.push_back(row);
  has_changed_ = true;
}

}  // namespace sheaf
