// Checks that several commands share.
#pragma once

#include "engine/state/state.hpp"

namespace sheaf {

inline constexpr std::size_t kMaxNameLength = 200;

/// Refuses an empty or overlong name, one with control characters, and those kept for fees and deposits.
Checked<> check_account_name(std::string_view name);
Checked<> check_clock(const State& state);
/// A fact may be dated from the first day not yet closed, up to the business day that the evening belongs to.
Checked<> check_open_date(const State& state, Date date);
Checked<> check_lots(Quantity quantity, const std::string& rule);
Checked<> check_amount(Money amount, const char* field);
/// A mini or a micro is marked at its full-sized future's price, so it may have any that that future may.
Checked<Price> future_price(const Rulebook& rules, const Future& future, Month month, Quote quote);

/// A month under its one name, whether or not it is listed yet.
struct KnownMonth {
  const Product* product = nullptr;
  const ListedMonth* listed = nullptr;
  std::optional<MonthTerms> unlisted;  ///< as it would be if it were listed on the date asked about

  const MonthTerms& terms() const { return listed != nullptr ? listed->terms : *unlisted; }
  const std::string& rule(Topic topic) const { return product->rule(topic); }
  Instrument series(const Instrument& as_named) const {
    return {product->id, terms().name.month, as_named.right, as_named.strike};
  }
};

Checked<KnownMonth> known_month(const State& state, const ProductMonth& name, Date date);
/// The same for a series, whose strike must be listed or else on the grid (xx01.E).
Checked<KnownMonth> known_series(const State& state, const Instrument& series, Date date);
/// Refuses a date after the month's last trading day, or before a spread option existed.
Checked<> check_alive(const KnownMonth& month, Date date);

}  // namespace sheaf
