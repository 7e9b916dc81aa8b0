#include "rulebook/term_list.hpp"

#include <algorithm>

#include "rulebook/calendar.hpp"

namespace sheaf {
namespace {

using Text = std::string_view;

template <class T, class U>
bool assign(T& field, const std::optional<U>& value) {
  if (value) field = static_cast<T>(*value);
  return value.has_value();
}

std::optional<std::int64_t> whole(Text text, std::int64_t low, std::int64_t high) {
  const auto value = parse_integer(text);
  return value && *value >= low && *value <= high ? value : std::nullopt;
}

// One `take` for each type of term; a list's items are parted by commas or spaces.
bool take(bool& field, Text text) {
  field = text == "true";
  return field || text == "false";
}
bool take(Date& field, Text text) { return assign(field, parse_date(text)); }
bool take(TimeOfDay& field, Text text) { return assign(field, parse_time_of_day(text)); }
bool take(Quantity& field, Text text) { return assign(field, whole(text, 1, kMaxQuantity.units())); }
bool take(Price& field, Text text) {
  return assign(field, parse_price(text)) && field.is_positive() && field <= kMaxPrice;
}
bool take(Strike& field, Text text) {
  return assign(field, parse_strike(text)) && field.is_positive() && as_price(field) <= kMaxPrice;
}
bool take(int& month_number, Text text) { return assign(month_number, parse_month_name(text)); }

bool take(ScheduledPair& pair, Text text) {
  const auto legs = split(text, "/");
  return (legs.size() == 1 || legs.size() == 2) && take(pair.leg1, legs.front()) && take(pair.leg2, legs.back());
}

bool take(Hours& hours, Text text) {
  const auto ends = split(text, "-");
  return ends.size() == 2 && take(hours.open, ends[0]) && take(hours.close, ends[1]) && hours.open != hours.close;
}

template <NamedEnum E>
bool take(E& field, Text text) {
  return assign(field, parse_enum<E>(text));
}

template <class T>
bool take(std::optional<T>& field, Text text) {
  field.reset();
  return text == "none" || take(field.emplace(), text);
}

template <class T>
bool take(std::vector<T>& field, Text text) {
  field.clear();
  return text == "none" ||
         std::ranges::all_of(split(text, ", "), [&](Text item) { return take(field.emplace_back(), item); });
}

/// Each stretch opens after the one before it has closed, and only the first may begin the evening before.
bool take_hours(std::vector<Hours>& day, Text text) {
  if (!take(day, text)) return false;
  for (std::size_t i = 1; i < day.size(); ++i) {
    if (day[i].open <= day[i - 1].close || day[i].open > day[i].close) return false;
  }
  return day.empty() || day.front().open < day.front().close || day.front().open > day.back().close;
}

bool take_size(std::int64_t& size, Text text) { return assign(size, whole(text, 1, 100'000)); }

/// `dollars per ton`
bool take_unit(Unit& unit, Text text) {
  const auto words = split(text, " ");
  return words.size() == 3 && words[1] == "per" && take(unit.quoted_in, words[0]) && take(unit.measure, words[2]);
}

/// `next`, `July`, or `March +1` for the March a year after the first.
bool take_far_month(Terms& terms, Text text) {
  const auto words = split(text, " +");
  terms.far_month = {};
  if (text == "next") return true;
  return !words.empty() && words.size() <= 2 && take(terms.far_month.number, words[0]) &&
         (words.size() == 1 || assign(terms.far_month.years_later, whole(words[1], 0, 5)));
}

bool take_legs(Terms& terms, Text text) {
  const auto legs = split(text, ", ");
  if (legs.empty() || legs.size() > 2) return false;
  if (std::max(legs[0].size(), legs.back().size()) > Code::kMaxLength) return false;
  terms.specification.leg1 = Code(legs[0]);
  terms.specification.leg2 = legs.size() == 2 ? Code(legs[1]) : Code();
  return true;
}

bool take_cabinet(Terms& terms, Text text) {
  const auto ends = split(text == "none" ? "0 0" : text, ", ");
  if (ends.size() != 2) return false;
  const auto lowest = whole(ends[0], text == "none" ? 0 : 1, 1000);
  const auto highest = whole(ends[1], lowest.value_or(0), 1000);
  if (!lowest || !highest) return false;
  terms.specification.lowest_cabinet = Money(*lowest * 100);
  terms.specification.highest_cabinet = Money(*highest * 100);
  return true;
}

template <auto Field, class Typed>
bool take_field(Typed& terms, Text text) {
  return take(terms.*Field, text);
}

template <auto Field, int Low, int High, class Typed>
bool take_count(Typed& terms, Text text) {
  return assign(terms.*Field, whole(text, Low, High));
}

}  // namespace

template <>
std::span<const TermDefinition<Terms>> term_list<Terms>() {
  using enum Topic;
  using T = Terms;
  static constexpr TermDefinition<T> kList[] = {
      {"listed_from", months, "the product's first day", "2010-08-09, or none", take_field<&T::listed_from>},
      {"months", months, "the months listed, as leg 1/leg 2 where they differ", "July, September/July",
       take_field<&T::months>, Need::market},
      {"listing_months_ahead", months, "how long before its last day a month may be listed", "24",
       take_count<&T::listing_months_ahead, 1, 240>, Need::market},
      {"legs", unit, "the spread is the first future minus the second", "ZW, ZC", take_legs},
      {"bushels", unit, "bushels, or other measures, in a contract", "5000",
       [](T& t, Text v) { return take_size(t.specification.size, v); }},
      {"tick", tick, "the step of a premium, in the quoted unit", "0.125",
       [](T& t, Text v) { return take(t.specification.tick, v); }},
      {"cabinet", tick, "the lowest and highest cabinet price, in dollars", "1, 6, or none", take_cabinet},
      {"electronic_hours", hours, "electronic hours, Chicago time", "19:00-07:45, 08:30-13:20",
       [](T& t, Text v) { return take_hours(t.electronic_hours, v) && !t.electronic_hours.empty(); }, Need::market},
      {"floor_hours", hours, "floor hours, Chicago time", "08:30-13:20, or none",
       [](T& t, Text v) { return take_hours(t.floor_hours, v); }, Need::market},
      {"early_close", hours, "the close on a short day", "12:05", take_field<&T::early_close>, Need::market},
      {"pre_open_minutes", hours, "how long orders rest before an open", "30", take_count<&T::pre_open_minutes, 0, 180>,
       Need::market},
      {"closing_call", hours, "an expiring month ends with a call, strike by strike", "true or false",
       take_field<&T::closing_call>, Need::market},
      {"algorithm", scope, "how a trade is shared among resting orders", "O or FIFO", take_field<&T::algorithm>,
       Need::market},
      {"top_minimum", scope, "the least lots of a TOP order", "10", take_field<&T::top_minimum>, Need::market},
      {"top_maximum", scope, "the most lots that a TOP order fills first", "100", take_field<&T::top_maximum>,
       Need::market},
      {"strike_interval", strikes, "the step between strikes, in the quoted unit", "5",
       [](T& t, Text v) { return take(t.strikes.interval, v); }},
      {"strikes_each_side", strikes, "strikes above and below the money", "10",
       [](T& t, Text v) { return assign(t.strikes.each_side, whole(v, 1, 500)); }, Need::market},
      {"strikes_added_by", strikes, "what makes a ladder grow", "settlements or spread-trades",
       [](T& t, Text v) { return take(t.strikes.added_by, v); }, Need::market},
      {"copy_strikes", strikes, "a new strike is listed in every month", "true or false",
       [](T& t, Text v) { return take(t.strikes.copied, v); }, Need::market},
      {"expiry_weekday", termination, "the weekday of the last trading day", "Friday",
       [](T& t, Text v) { return take(t.specification.expiry.weekday, v); }},
      {"expiry_business_days", termination, "business days that must follow it in its month", "2",
       [](T& t, Text v) { return assign(t.specification.expiry.business_days, whole(v, 0, 20)); }},
      {"trading_ends", termination, "whose close ends an expiring month", "floor or electronic",
       take_field<&T::trading_ends>, Need::market},
      {"expiring_stop", termination, "an earlier end for an expiring month", "13:15, or none",
       take_field<&T::expiring_stop>, Need::market},
      {"settlement", exercise, "what an option in the money becomes", "cash or futures",
       [](T& t, Text v) { return take(t.specification.settlement, v); }},
      {"exercise_deadline", exercise, "the last moment for instructions, Chicago time", "18:00, or none",
       take_field<&T::exercise_deadline>},
      {"premium_limit", premium_limit, "how far a premium may move in a day", "sum-of-legs or none",
       take_field<&T::premium_limit>, Need::market},
      {"doubtful_until", exercise, "an instruction after an inferred deadline is taken until then, with a warning",
       "18:00, or none", take_field<&T::doubtful_until>, Need::optional},
      {"months_listed", months, "how many of its months are listed at once, or 0 for all", "3",
       take_count<&T::months_listed, 0, 120>, Need::optional},
      {"style", exercise, "whether it may be exercised before its last day", "european or american",
       [](T& t, Text v) { return take(t.specification.style, v); }, Need::optional},
      {"unit", unit, "what prices and strikes are quoted in", "cents per bushel",
       [](T& t, Text v) { return take_unit(t.specification.unit, v); }, Need::optional},
      {"notation", unit, "how the Exchange prints a fraction", "eighths or decimal",
       [](T& t, Text v) { return take(t.specification.unit.notation, v); }, Need::optional},
      {"new_crop", months, "the month of the future that it is on", "December", take_field<&T::new_crop>,
       Need::optional},
      {"new_crop_through", months, "the last of its months that is on the coming crop", "September",
       take_field<&T::new_crop_through>, Need::optional},
      {"far_month", months, "the far leg of a calendar spread", "next, July, or March +1", take_far_month,
       Need::optional},
  };
  return kList;
}

template <>
std::span<const TermDefinition<FutureTerms>> term_list<FutureTerms>() {
  using enum Topic;
  using T = FutureTerms;
  static constexpr TermDefinition<T> kList[] = {
      {"months", months, "the delivery months", "March, May, July", take_field<&T::months>},
      {"bushels", unit, "bushels, or other measures, in a contract", "5000",
       [](T& t, Text v) { return take_size(t.size, v); }},
      {"last_trade_before_day", termination, "it last trades on the business day before this day", "15",
       take_count<&T::last_trade_before_day, 2, 28>},
      {"daily_limit", premium_limit, "the daily price limit in cents, while options had one", "40, variable or none",
       [](T& t, Text v) { return take(t.daily_limit, v == "variable" ? "none" : v); }},
      {"spot_limit", limits, "the limit in the spot month", "600, or none", take_field<&T::spot_limit>},
      {"single_month_limit", limits, "the limit in any one month", "12000, or none",
       take_field<&T::single_month_limit>},
      {"all_months_limit", limits, "the limit in all months together", "12000, or none",
       take_field<&T::all_months_limit>},
      {"single_month_excludes_spot", limits, "the single-month limit leaves out the spot month", "true or false",
       take_field<&T::single_month_excludes_spot>},
      {"crop_year_spreads", limits, "spreads within a crop year may pass the single-month limit", "true or false",
       take_field<&T::crop_year_spreads>},
      {"crop_year_starts", limits, "the first month of a crop year", "July", take_field<&T::crop_year_starts>},
      {"reportable_level", limits, "reportable at this size in any month", "150, or none",
       take_field<&T::reportable_level>},
      {"single_month_accountability", limits, "the accountability level in any one month", "3000, or none",
       take_field<&T::single_month_accountability>},
      {"all_months_accountability", limits, "the accountability level in all months together", "4000, or none",
       take_field<&T::all_months_accountability>},
      {"unit", unit, "what prices are quoted in", "dollars per ton", [](T& t, Text v) { return take_unit(t.unit, v); },
       Need::optional},
      {"notation", unit, "how the Exchange prints a fraction", "eighths or decimal",
       [](T& t, Text v) { return take(t.unit.notation, v); }, Need::optional},
      {"tick", tick, "the step of a price, in the quoted unit", "0.25", take_field<&T::tick>, Need::optional},
      {"least_price", unit, "any real price lies between this and 100 times it", "40, or none",
       take_field<&T::given_least_price>, Need::optional},
      {"report_strike_places", unit, "the unmarked decimals of a strike in CME's settlement report", "1",
       take_count<&T::report_strike_places, 0, 6>, Need::optional},
      {"exchange_quotes_dollars", unit, "its exchange quotes dollars, though the unit is cents", "true or false",
       take_field<&T::exchange_quotes_dollars>, Need::optional},
      {"listed_from", months, "the future's first day", "2025-04-14, or none", take_field<&T::listed_from>,
       Need::optional},
      {"cash_settled", termination, "it ends with the standard option, and is never delivered", "true or false",
       take_field<&T::cash_settled>, Need::optional},
  };
  return kList;
}

}  // namespace sheaf
