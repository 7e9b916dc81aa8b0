// What position limits must be told beside the cleared positions: owners, exemptions and other holdings (Rule 559).
#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/instrument.hpp"
#include "clearing/accounts.hpp"

namespace sheaf {

enum class LimitScope : std::uint8_t { spot, single, all };
constexpr auto names_of(LimitScope) { return std::array{"spot", "single", "all"}; }

/// A person's stake in an account, or in another person. It stands until one of a later date replaces it.
struct Ownership {
  std::string person;
  std::string account;
  std::int64_t share_millionths = 0;  ///< of one per cent
  bool controls = false;
  std::optional<Date> from;

  bool operator==(const Ownership&) const = default;
  SHEAF_RECORD("ownership", person, account, share_millionths, controls, from)
};

/// Raises a person's limit in a commodity to `limit`, on the days `from` to `through`.
struct Exemption {
  std::string person;
  Code commodity;
  std::optional<LimitScope> scope;  ///< unset for all three
  Quantity limit;
  std::optional<Date> from;
  std::optional<Date> through;

  bool operator==(const Exemption&) const = default;
  SHEAF_RECORD("exemption", person, commodity, scope, limit, from, through)
};

/// A position that Sheaf does not clear, from `date` until a later one replaces it or the instrument ends.
struct OtherHolding {
  Date date;
  std::string account;
  Instrument instrument;
  Quantity quantity;  ///< signed
  std::optional<std::int64_t> delta_millionths;

  SHEAF_RECORD("other-holding", date, account, instrument, quantity, delta_millionths)
};

struct StatedHolding {
  Quantity quantity;
  std::optional<std::int64_t> delta_millionths;  ///< negative for a put

  bool operator==(const StatedHolding&) const = default;
  SHEAF_FIELDS(quantity, delta_millionths)
};

/// What one account has of one instrument outside the Clearing House. The two parts add up.
struct UnclearedPosition {
  std::map<Date, StatedHolding> stated;
  Quantity traded;  ///< net of its trades in what is only counted

  SHEAF_FIELDS(stated, traded)
};

struct Declarations {
  std::vector<Ownership> owners;
  std::vector<Exemption> exemptions;
  std::map<Instrument, std::map<AccountId, UnclearedPosition>> uncleared;
  std::set<Code> counted_only;  ///< the products and futures that the user does not want cleared

  // Not stored.
  using Places = std::map<std::string, std::vector<std::size_t>, std::less<>>;
  Places stakes_of;               ///< in `owners`, by person
  Places stakes_in;               ///< the same, by account
  std::vector<Date> replaced_on;  ///< for each of `owners`
  std::map<std::string, std::vector<Exemption>, std::less<>> exemptions_by_person;

  void add(const Ownership& stake);
  void add(const Exemption& exemption);
  /// Where in `owners` the stakes of every date are.
  std::vector<std::size_t> stakes_between(std::string_view person, std::string_view account) const;
  std::span<const Exemption> exemptions_of(std::string_view person) const;

  SHEAF_FIELDS(owners, exemptions, uncleared, counted_only)
  void reindex();
};

class Rulebook;
struct ClearingHouse;

/// The parts of the exchange's state that limits read.
struct LimitInputs {
  const Rulebook& rules;
  const ClearingHouse& house;
  const Declarations& declarations;
  Date closed_through;
};

}  // namespace sheaf
