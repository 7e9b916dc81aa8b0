// The grain that the hedges are for. It is never cleared, and moves no cash.
#pragma once

#include <optional>
#include <string>

#include "base/instrument.hpp"
#include "clearing/accounts.hpp"

namespace sheaf {

enum class GrainKind : std::uint8_t { owned, bought, sold, expected };
constexpr auto names_of(GrainKind) { return std::array{"owned", "bought", "sold", "expected"}; }

/// A change in the grain that an account owns or owes. With no bushels, it only gives a new basis.
struct GrainChange {
  Date date;
  std::string account;
  Contract contract;         ///< the futures month that prices it
  std::int64_t bushels = 0;  ///< negative for grain owed; tons or pounds where the future is measured so
  GrainKind kind = GrainKind::owned;
  std::optional<Quote> price;  ///< the cash price, in the future's quoted unit
  std::optional<Quote> basis;  ///< the cash price less the future's
  SHEAF_RECORD("grain-change", date, account, contract, bushels, kind, price, basis)
};

struct GrainChanged {
  Date date;
  AccountId account{};
  Contract contract;  ///< full-sized
  std::int64_t bushels = 0;
  GrainKind kind = GrainKind::owned;
  std::optional<Price> price;
  std::optional<Price> basis;
  SHEAF_RECORD("grain-changed", date, account, contract, bushels, kind, price, basis)
};

}  // namespace sheaf
