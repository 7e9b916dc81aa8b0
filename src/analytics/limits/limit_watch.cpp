#include "analytics/limits/limit_watch.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "analytics/limits/tally.hpp"

namespace sheaf {
namespace {

Equivalents excess_of(const LimitRow& row) { return row.position.abs() - in_equivalents(row.limit.value()); }

std::int32_t packed_limit(std::optional<Quantity> limit) {
  return limit ? static_cast<std::int32_t>(
                     std::min<std::int64_t>(limit->units(), std::numeric_limits<std::int32_t>::max()))
               : -1;
}

/// Whether other positions pass the test that `failed` did not.
bool passes_instead(const LimitTest& failed, std::span<const MonthPosition> months, const LimitsInForce& limits) {
  std::vector<LimitTest> tests;
  test_limits(months, limits, tests);
  return std::ranges::none_of(tests, [&](const LimitTest& test) {
    return test.scope == failed.scope && test.month == failed.month && test.status == LimitStatus::breach;
  });
}

}  // namespace

/// The work of one close.
class LimitWatch::Day {
 public:
  Day(LimitWatch& watch, const LimitInputs& book, Date date)
      : watch_(watch),
        book_(book),
        date_(date),
        exposures_(book, date),
        deltas_(weigh(exposures_, book, date)),
        tally_(exposures_, book.house.accounts.all().size()) {
    const Month spot = spot_through(book.rules.calendar(), date);
    for (const PositionTally::Commodity& commodity : tally_.commodities())
      commodities_.push_back({&commodity,
                              watch.commodity_number(commodity.code),
                              {&book.rules.future(commodity.code)->terms.on(date), spot}});
  }

  void test(const Person& person, std::uint32_t number) {
    std::vector<Code> newly_over;
    for (const Commodity& commodity : commodities_) {
      tally_.months_of(person, *commodity.months, months_);
      if (months_.empty()) continue;
      LimitsInForce limits = commodity.limits;
      limits.add_exemptions(book_.declarations.exemptions_of(person.name), commodity.months->code, date_);
      test_limits(months_, limits, tests_);
      for (LimitTest& test : tests_) {
        if (test.status == LimitStatus::breach) {
          test.relief =
              grace_for(person, {number, commodity.number, test.scope, test.month}, *commodity.months, limits, test);
          if (test.relief != LimitRelief::none) test.status = LimitStatus::grace;
        }
        const PackedLimitRow& row = watch_.today_.emplace_back(
            PackedLimitRow{test.position, packed_limit(test.limit), date_, number, test.month, commodity.number,
                           test.scope, test.status, test.relief});
        if (row.status >= LimitStatus::grace && watch_.note_excess(row)) newly_over.push_back(commodity.months->code);
      }
    }
    if (newly_over.empty()) return;
    for (LimitPart& part : exposures_.parts_of(person)) {
      if (std::ranges::find(newly_over, part.commodity) != newly_over.end())
        watch_.history_.excess_parts.push_back(std::move(part));
    }
  }

  KnownDeltas take_deltas() && { return std::move(deltas_); }

 private:
  struct Commodity {
    const PositionTally::Commodity* months = nullptr;
    std::uint16_t number = 0;
    LimitsInForce limits;
  };

  static KnownDeltas weigh(Exposures& exposures, const LimitInputs& book, Date date) {
    LimitDeltas deltas(book.rules, book.house, date);
    return exposures.weigh(deltas);
  }

  LimitRelief grace_for(const Person& person, const Subject& subject, const PositionTally::Commodity& commodity,
                        const LimitsInForce& limits, const LimitTest& failed) {
    // An assignment does not excuse a position that was in breach already.
    const auto before = watch_.over_before_.find(subject);
    const bool was_in_breach = before != watch_.over_before_.end() &&
                               watch_.history_.excesses[before->second].worst.status == LimitStatus::breach;
    if (!was_in_breach && passes_instead(failed, without_assignments(person, commodity.code), limits))
      return LimitRelief::assignment;
    if (failed.scope == LimitScope::spot) return LimitRelief::none;
    std::vector<MonthPosition> months;
    at_previous_deltas().months_of(person, commodity, months);
    return passes_instead(failed, months, limits) ? LimitRelief::previous_deltas : LimitRelief::none;
  }

  std::vector<MonthPosition> without_assignments(const Person& person, const Code& commodity) const {
    std::vector<MonthPosition> months = months_;
    for (const AccountId account : person.accounts) {
      const auto assigned = watch_.assigned_.find(account);
      if (assigned == watch_.assigned_.end()) continue;
      for (const auto& [contract, quantity] : assigned->second) {
        if (contract.future != commodity) continue;
        auto month = std::ranges::lower_bound(months, contract.month, {}, &MonthPosition::month);
        if (month == months.end() || month->month != contract.month) month = months.insert(month, {contract.month});
        month->total -= in_equivalents(quantity);
        month->futures -= in_equivalents(quantity);
      }
    }
    return months;
  }

  /// Today's holdings. Made only on a day when someone is over a limit.
  const PositionTally& at_previous_deltas() {
    if (previous_) return *previous_;
    Exposures exposures(book_, date_);
    LimitDeltas before(book_.rules, book_.house, book_.rules.calendar().previous_business_day(date_));
    exposures.weigh_as_before(before, watch_.deltas_, deltas_);
    return previous_.emplace(exposures, book_.house.accounts.all().size());
  }

  LimitWatch& watch_;
  const LimitInputs& book_;
  Date date_;
  Exposures exposures_;
  KnownDeltas deltas_;
  PositionTally tally_;
  std::optional<PositionTally> previous_;
  std::vector<Commodity> commodities_;
  std::vector<MonthPosition> months_;
  std::vector<LimitTest> tests_;
};

void LimitWatch::note_assignment(AccountId account, const Contract& contract, Quantity quantity) {
  assigned_[account][contract] += quantity;
}

void LimitWatch::end_day(const LimitInputs& book, Date date) {
  for (const PackedLimitRow& row : today_) {
    if (row.status != LimitStatus::ok) history_.earlier.push_back(row);
  }
  today_.clear();
  over_before_ = std::exchange(over_, {});
  date_ = date;

  Day day(*this, book, date);
  const std::vector<Person>& persons = persons_on(book, date);
  for (std::size_t i = 0; i < persons.size(); ++i) day.test(persons[i], numbers_[i]);
  deltas_ = std::move(day).take_deltas();
  assigned_.clear();
}

LimitHistory LimitWatch::finish(const LimitInputs& book) && {
  for (const PackedLimitRow& row : today_) history_.latest.push_back(history_.unpack(row));
  std::erase_if(history_.excess_parts, [&](const LimitPart& part) { return part.date == date_; });
  for (Refusal& doubt : idle_exemptions(book.declarations, book.house.accounts, date_))
    history_.warnings.push_back({{}, std::move(doubt)});
  return std::move(history_);
}

std::uint32_t LimitWatch::person_number(const std::string& name) {
  const auto [known, is_new] = person_numbers_.try_emplace(name, static_cast<std::uint32_t>(history_.persons.size()));
  if (is_new) history_.persons.push_back(name);
  return known->second;
}

std::uint16_t LimitWatch::commodity_number(const Code& code) {
  std::vector<Code>& codes = history_.commodities;
  if (std::ranges::find(codes, code) == codes.end()) codes.push_back(code);
  return static_cast<std::uint16_t>(std::ranges::find(codes, code) - codes.begin());
}

const std::vector<Person>& LimitWatch::persons_on(const LimitInputs& book, Date date) {
  const std::pair made_from{
      book.house.accounts.all().size(),
      std::ranges::count_if(book.declarations.owners, [&](const Ownership& stake) { return stake.from <= date; })};
  if (std::exchange(persons_for_, made_from) == made_from) return persons_;
  persons_ = Persons(book.declarations, book.house.accounts, date).all();
  numbers_.clear();
  for (const Person& person : persons_) numbers_.push_back(person_number(person.name));
  return persons_;
}

bool LimitWatch::note_excess(const PackedLimitRow& packed) {
  const Subject subject{packed.person, packed.commodity, packed.scope, packed.month};
  const LimitRow row = history_.unpack(packed);
  const auto before = over_before_.find(subject);
  if (before == over_before_.end() || history_.excesses[before->second].worst.status != row.status) {
    over_[subject] = history_.excesses.size();
    history_.excesses.push_back({row.date, row.date, row});
    return true;
  }
  LimitExcess& excess = history_.excesses[over_[subject] = before->second];
  excess.last_day = row.date;
  if (excess_of(row) > excess_of(excess.worst)) excess.worst = row;
  return false;
}

}  // namespace sheaf
