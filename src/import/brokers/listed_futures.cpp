#include "import/brokers/listed_futures.hpp"

#include <tsl/robin_set.h>

#include <algorithm>
#include <iterator>

#include "base/sorting.hpp"
#include "rulebook/expiry_dates.hpp"

namespace sheaf {
namespace {

/// A delivery is posted after the day's close. Only a row that says it happened lets it be one of the night session's.
bool was_in_a_session(const KeptTrade& trade, bool is_stated, const Calendar& calendar) {
  if (!trade.time || !calendar.is_business_day(trade.time_on.value_or(trade.date))) return false;
  const TimeOfDay time = *trade.time;
  if (time >= TimeOfDay::at(8, 30) && time <= TimeOfDay::at(13, 20)) return true;
  return !is_stated && time != TimeOfDay{} && time < TimeOfDay::at(8, 30);
}

/// A venue is how the user says that a row was traded.
bool may_be_users_delivery(const KeptTrade& trade, const Calendar& calendar) {
  return trade.instrument().is_future() && !trade.venue && !was_in_a_session(trade, true, calendar);
}

}  // namespace

bool own_layout_may_list_delivery(const Book& book, const Rulebook& rules) {
  if (std::ranges::none_of(book.activity.habits, [](const auto& file) { return file.second.is_own_layout; }) ||
      std::ranges::none_of(book.trades, [](const TradeRow& row) { return row.trade.instrument().is_future(); }))
    return false;
  tsl::robin_set<Instrument, InstrumentHash> options;
  for (const TradeRow& row : book.trades) {
    if (row.trade.instrument().is_option()) options.insert(row.trade.instrument());
  }
  std::map<std::pair<Contract, Date>, Price> settlements;
  std::multimap<Instrument, Date> told_on;
  for (const BookRow& row : book.rows) {
    if (const auto* carried = std::get_if<CarryIn>(&row.command)) {
      if (carried->instrument.is_option()) options.insert(carried->instrument);
    } else if (const auto* settled = std::get_if<Settlement>(&row.command)) {
      settlements[{settled->contract, settled->date}] = settled->price.price().value_or(Price());
    } else if (const auto* notice = std::get_if<AssignmentNotice>(&row.command)) {
      if (notice->date) told_on.emplace(notice->series, *notice->date);
    } else if (const auto* instruction = std::get_if<Instruction>(&row.command)) {
      if (row.time) told_on.emplace(instruction->series, row.time->date());
    }
  }
  std::map<ProductMonth, std::optional<MonthTerms>> months;
  std::set<std::tuple<Date, std::int64_t, Contract>> delivered;
  for (const Instrument& series : options) {
    auto [month, is_new] = months.try_emplace(series.product_month());
    if (is_new) {
      if (const auto terms = month_terms(rules, month->first)) month->second = *terms;
    }
    if (!month->second) continue;
    const MonthTerms& terms = *month->second;
    const auto add = [&](Date date) {
      const DeliveredLeg leg = delivery(terms, series, Quantity(1), settlements[{terms.leg1, date}]).back();
      delivered.emplace(date, leg.price.units(), leg.contract);
    };
    add(terms.last_trading_day);
    for (auto [each, end] = told_on.equal_range(series); each != end; ++each) add(each->second);
  }
  return !delivered.empty() && std::ranges::any_of(book.trades, [&](const TradeRow& row) {
    const KeptTrade& trade = row.trade;
    return trade.instrument().is_future() &&
           delivered.contains({trade.date, trade.price.millionths, trade.instrument().contract()}) &&
           may_be_users_delivery(trade, rules.calendar()) && book.activity.habits_of(row.place).is_own_layout;
  });
}

ListedFutures::ListedFutures(Book& book, const Rulebook& rules, RowTally& tally, const std::set<Date>& days)
    : book_(book), calendar_(rules.calendar()), tally_(tally) {
  std::set<Date> listed_on = days;
  for (const Date day : days) listed_on.insert(calendar_.next_business_day(day));
  for (const BookRow& row : book.rows) {
    const auto* settled = std::get_if<Settlement>(&row.command);
    if (settled != nullptr && settled->price.price() && days.contains(settled->date))
      settlements_[{settled->contract, settled->date}] = *settled->price.price();
  }
  for (TradeRow& row : book.trades) {
    const bool is_marked = row.listed == Listed::delivery;
    if (is_marked) marked_.push_back(&row);
    if (row.trade.instrument().is_option() || !listed_on.contains(row.trade.date)) continue;
    const FileHabits& habits = book.activity.habits_of(row.place);
    const bool may_be_one =
        habits.is_own_layout ? may_be_users_delivery(row.trade, calendar_) : !habits.marks_deliveries;
    if ((is_marked || may_be_one) && row.trade.quantity.is_positive() && row.trade.quantity <= kMaxQuantity)
      rows_[{row.trade.account(), row.trade.instrument(), row.trade.date}].push_back(&row);
  }
}

std::optional<Price> ListedFutures::settlement(const Contract& contract, Date date) const {
  const auto found = settlements_.find({contract, date});
  return found == settlements_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<bool> ListedFutures::is_in_the_money(const MonthTerms& terms, const Instrument& series, Date date) const {
  const auto leg1 = settlement(terms.leg1, date);
  const auto leg2 = terms.has_two_legs() ? settlement(terms.leg2, date) : Price();
  if (!leg1 || !leg2) return std::nullopt;
  return in_the_money_by(series, *leg1 - *leg2).is_positive();
}

std::vector<DeliveredLeg> ListedFutures::legs_of(const DeliveryWanted& wanted, Quantity lots) const {
  return delivery(wanted.terms, wanted.series, wanted.is_long ? lots : -lots,
                  settlement(wanted.terms.leg1, wanted.date).value_or(Price()));
}

/// The legs of a spread may be booked at any two prices that differ by the strike.
bool ListedFutures::has_other_leg(const DeliveryWanted& wanted, const DeliveredLeg& leg, const KeptTrade& trade) const {
  if (!wanted.terms.has_two_legs()) return false;
  const bool is_first = leg.contract == wanted.terms.leg1;
  const auto rows =
      rows_.find({wanted.account, Instrument::of(is_first ? wanted.terms.leg2 : wanted.terms.leg1), trade.date});
  return rows != rows_.end() && std::ranges::any_of(rows->second, [&](const TradeRow* other) {
           const std::int64_t above = trade.price.millionths - other->trade.price.millionths;
           return other->trade.side != trade.side && (is_first ? above : -above) == wanted.series.strike.units();
         });
}

std::vector<TradeRow*> ListedFutures::rows_for(const DeliveryWanted& wanted, const DeliveredLeg& leg) const {
  std::vector<TradeRow*> found;
  for (const Date day : {wanted.date, calendar_.next_business_day(wanted.date)}) {
    const auto rows = rows_.find({wanted.account, Instrument::of(leg.contract), day});
    if (rows == rows_.end()) continue;
    std::ranges::copy_if(rows->second, std::back_inserter(found), [&](const TradeRow* row) {
      const KeptTrade& trade = row->trade;
      if (tally_.is_dropped(*row) || (trade.side == Side::buy) != leg.quantity.is_positive()) return false;
      if (row->listed == Listed::delivery) return wanted.terms.has_two_legs() || trade.price == Quote::of(leg.price);
      if (trade.quantity > wanted.held && book_.activity.habits_of(row->place).is_own_layout) return false;
      const bool is_timely = day <= wanted.listed_by || trade.time_on.value_or(day) < day;
      const bool has_its_price =
          trade.price == Quote::of(leg.price) || (wanted.is_stated && has_other_leg(wanted, leg, trade));
      return has_its_price && is_timely && !was_in_a_session(trade, wanted.is_stated, calendar_);
    });
  }
  sort_stably(found, {}, [&](const TradeRow* row) {
    return std::tuple(row->trade.date, row->listed != Listed::delivery, row->trade.price != Quote::of(leg.price));
  });
  return found;
}

ListedFutures::Found ListedFutures::find(const DeliveryWanted& wanted) const {
  Found found{.lots = kMaxQuantity};
  for (const DeliveredLeg& leg : legs_of(wanted, Quantity(1))) {
    Quantity listed;
    for (const TradeRow* row : rows_for(wanted, leg)) {
      listed += row->trade.quantity;
      found.is_marked &= row->listed == Listed::delivery;
      if (found.place.line == 0) found.place = row->place;
    }
    found.lots = std::min(found.lots, listed);
  }
  return found;
}

void ListedFutures::take(const DeliveryWanted& wanted, Quantity lots) {
  for (const DeliveredLeg& leg : legs_of(wanted, lots)) {
    Quantity left = lots;
    for (TradeRow* row : rows_for(wanted, leg)) {
      KeptTrade& trade = row->trade;
      // The first release booked such a row as a trade, so it must not change in silence.
      if (wanted.is_stated && left.is_positive() && row->listed != Listed::delivery &&
          book_.activity.habits_of(row->place).is_own_layout)
        warn_of_taking(wanted, row->place);
      if (trade.quantity > left) {
        trade.quantity -= left;
        break;
      }
      left -= trade.quantity;
      tally_.drop(*row, "of futures that an exercise delivered, which count once");
      if (!trade.fee.is_zero()) {
        book_.rows.push_back({Charge{trade.date, trade.account(), trade.instrument(), trade.fee}, row->place,
                              Time(trade.date), trade.date});
      }
    }
  }
}

void ListedFutures::warn_of_taking(const DeliveryWanted& wanted, RowPlace place) {
  tally_.warn(place,
              fmt::format("this is at the price at which {} delivers on {}, so it is taken for that delivery and "
                          "counts once",
                          wanted.series, wanted.date),
              book_.activity.habits_of(place).is_own_layout
                  ? "if it was a trade of its own, write electronic or floor beside it in a column headed venue"
                  : "if it was a trade of its own, move it to trades.csv, with electronic in a column headed venue");
}

void ListedFutures::warn_of_the_rest() {
  for (const TradeRow* row : marked_) {
    if (tally_.is_dropped(*row)) continue;
    const KeptTrade& trade = row->trade;
    tally_.warn(
        row->place,
        fmt::format("{} {} at {} is marked as delivered, but no option in the book delivers it, so it is booked "
                    "as a trade",
                    trade.quantity, trade.instrument(), trade.price),
        "add the file that has the option, or carry the option in with opening.csv");
  }
}

}  // namespace sheaf
