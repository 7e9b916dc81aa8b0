// The terms of a product or a future on one date, as typed values.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/instrument.hpp"
#include "base/unit.hpp"

namespace sheaf {

/// `spread` is an intercommodity spread option; the others are on one commodity.
enum class OptionKind : std::uint8_t { spread, standard, weekly, short_dated, calendar_spread };
constexpr auto names_of(OptionKind) {
  return std::array{"spread", "standard", "weekly", "short-dated", "calendar-spread"};
}

/// What a row that cannot be true does to a run: it stops it, or is left out with a warning.
enum class BadRows : std::uint8_t { stop, warn };
constexpr auto names_of(BadRows) { return std::array{"stop", "warn"}; }

enum class SettlementMethod : std::uint8_t { cash, futures };
constexpr auto names_of(SettlementMethod) { return std::array{"cash", "futures"}; }

enum class ExerciseStyle : std::uint8_t { european, american };
constexpr auto names_of(ExerciseStyle) { return std::array{"european", "american"}; }

enum class StrikeProcedure : std::uint8_t { settlements, spread_trades };
constexpr auto names_of(StrikeProcedure) { return std::array{"settlements", "spread-trades"}; }

enum class TradingPlace : std::uint8_t { electronic, floor };
constexpr auto names_of(TradingPlace) { return std::array{"electronic", "floor"}; }

enum class PremiumLimit : std::uint8_t { none, sum_of_legs };
constexpr auto names_of(PremiumLimit) { return std::array{"none", "sum-of-legs"}; }

enum class Algorithm : std::uint8_t { top_pro_rata, fifo };
constexpr auto names_of(Algorithm) { return std::array{"O", "FIFO"}; }

/// xx01.I. The defaults are those of the standard grain options.
struct ExpiryRule {
  Weekday weekday = Weekday::friday;
  int business_days = 2;

  bool operator==(const ExpiryRule&) const = default;
  SHEAF_FIELDS(weekday, business_days)
};

/// What a month keeps from its first trading day (xx01.J).
struct Specification {
  Code leg1;
  Code leg2;              ///< empty for an option on one future
  std::int64_t size = 0;  ///< in the unit's measure
  Price tick;
  Money lowest_cabinet;  ///< both zero where there are no cabinet prices
  Money highest_cabinet;
  ExpiryRule expiry;
  SettlementMethod settlement = SettlementMethod::cash;
  Unit unit;
  ExerciseStyle style = ExerciseStyle::european;

  Money point_value() const { return unit.point_value(size); }

  bool operator==(const Specification&) const = default;
  SHEAF_FIELDS_NAMED("leg1, leg2, bushels, tick, lowest_cabinet, highest_cabinet, expiry, settlement, unit, style",
                     leg1, leg2, size, tick, lowest_cabinet, highest_cabinet, expiry, settlement, unit, style)
};

/// A month of the schedule, as month numbers: September against July is {9, 7}.
struct ScheduledPair {
  int leg1 = 0;
  int leg2 = 0;
};

/// A calendar spread's far leg: the first such month after the near one, or with no number the next futures month.
struct FarMonth {
  int number = 0;
  int years_later = 0;
};

/// xx01.E.
struct StrikeTerms {
  Strike interval;
  int each_side = 0;
  StrikeProcedure added_by = StrikeProcedure::settlements;
  bool copied = false;
};

/// One stretch of trading. An `open` later than its `close` is on the evening before the trade date.
struct Hours {
  TimeOfDay open;
  TimeOfDay close;
};

/// All but `specification` follow the calendar date, in months already listed too.
struct Terms {
  Specification specification;
  std::optional<Date> listed_from;
  std::vector<ScheduledPair> months;
  int listing_months_ahead = 0;
  StrikeTerms strikes;
  std::vector<Hours> electronic_hours;
  std::vector<Hours> floor_hours;                        ///< empty once the pits have shut
  TradingPlace trading_ends = TradingPlace::electronic;  ///< whose close ends an expiring month
  std::optional<TimeOfDay> expiring_stop;                ///< an earlier end for an expiring month
  TimeOfDay early_close;
  int pre_open_minutes = 0;
  bool closing_call = false;
  Algorithm algorithm = Algorithm::top_pro_rata;
  Quantity top_minimum;
  Quantity top_maximum;
  PremiumLimit premium_limit = PremiumLimit::none;
  std::optional<TimeOfDay> exercise_deadline;  ///< always set where options become futures
  std::optional<TimeOfDay> doubtful_until;     ///< where the deadline is inferred: the latest that it may really be
  int months_listed = 0;                       ///< how many the Exchange lists at once; 0 where that is not known
  int new_crop = 0;                            ///< the month number of the future, for an option on the new crop
  int new_crop_through = 0;                    ///< the last option month that is on the coming crop
  FarMonth far_month;
};

struct FutureTerms {
  std::vector<int> months;
  std::int64_t size = 0;  ///< in the unit's measure
  Unit unit;
  Price tick = kEighth;
  std::optional<Price> given_least_price;
  int report_strike_places = 1;          ///< the decimals that CME's settlement report leaves unmarked in a strike
  bool exchange_quotes_dollars = false;  ///< though the unit is cents
  std::optional<Date> listed_from;
  bool cash_settled = false;  ///< it ends with the standard option, and is never delivered
  int last_trade_before_day = 0;
  std::optional<Price> daily_limit;
  int crop_year_starts = 0;
  std::optional<Quantity> spot_limit;
  std::optional<Quantity> single_month_limit;
  std::optional<Quantity> all_months_limit;
  std::optional<Quantity> reportable_level;
  std::optional<Quantity> single_month_accountability;
  std::optional<Quantity> all_months_accountability;
  bool single_month_excludes_spot = false;
  bool crop_year_spreads = false;

  /// Any real price lies between this and a hundred times it, which tells cents from dollars. Zero where it is not
  /// known. No grain has cost 40 dollars a bushel, nor as little as 40 cents since the 1930s.
  Price least_price() const { return given_least_price.value_or(unit == Unit{} ? kPoint * 40 : Price()); }
  /// Minis trade in eighths and averages fall on them, so any eighth is taken where prices are written so.
  Price price_step() const { return unit.notation == Notation::eighths ? kEighth : tick; }
  Money point_value() const { return unit.point_value(size); }
};

/// What a rule is about. Each chapter numbers these in its own way: 14F's strikes are 14F101.E.
enum class Topic : std::uint8_t {
  scope,
  months,
  unit,
  tick,
  hours,
  strikes,
  limits,
  termination,
  modification,
  exercise,
  assignment,
  emergencies,
  corrections,
  premium_limit,
  payment,
};
constexpr auto names_of(Topic) {
  return std::array{"scope",      "months",      "unit",        "tick",          "hours",
                    "strikes",    "limits",      "termination", "modification",  "exercise",
                    "assignment", "emergencies", "corrections", "premium_limit", "payment"};
}

}  // namespace sheaf
