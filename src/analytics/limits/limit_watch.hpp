// Tests every person at each day's close, and keeps what the reports need.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "analytics/limits/exposures.hpp"
#include "analytics/limits/limit_history.hpp"

namespace sheaf {

class LimitWatch {
 public:
  /// A future that an assignment of the day in hand has delivered.
  void note_assignment(AccountId account, const Contract& contract, Quantity quantity);
  /// Once for each business day, in order.
  void end_day(const LimitInputs& book, Date date);
  LimitHistory finish(const LimitInputs& book) &&;

 private:
  class Day;
  /// A person, a commodity, a scope and a month.
  using Subject = std::tuple<std::uint32_t, std::uint16_t, LimitScope, Month>;

  std::uint32_t person_number(const std::string& name);
  std::uint16_t commodity_number(const Code& code);
  const std::vector<Person>& persons_on(const LimitInputs& book, Date date);
  /// Whether it begins an excess.
  bool note_excess(const PackedLimitRow& packed);

  LimitHistory history_;
  Date date_ = Date::earliest();
  std::vector<PackedLimitRow> today_;
  KnownDeltas deltas_;
  std::map<AccountId, std::map<Contract, Quantity>> assigned_;
  /// Those over a limit on the day in hand and on the day before, each with its place among the excesses.
  std::map<Subject, std::size_t> over_, over_before_;

  std::vector<Person> persons_;
  std::vector<std::uint32_t> numbers_;                  ///< of `persons_`
  std::pair<std::size_t, std::ptrdiff_t> persons_for_;  ///< how many accounts and stakes they were made from
  std::map<std::string, std::uint32_t> person_numbers_;
};

}  // namespace sheaf
