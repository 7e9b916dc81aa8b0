// Exercises, assignments and expiries, as a broker lists them.
#include <algorithm>

#include "import/brokers/held_options.hpp"
#include "import/brokers/listed_futures.hpp"
#include "import/brokers/settle.hpp"

namespace sheaf {
namespace {

/// After the close and before every product's deadline (xx02.A).
constexpr TimeOfDay kInstructedAt = TimeOfDay::at(15, 0);

/// One account's position in one series on one day, and what became of it.
class OptionDay {
 public:
  OptionDay(Book& book, RowTally& tally, ListedFutures& futures, const DeliveryWanted& wanted, const DaysOutcome& said,
            Quantity held)
      : book_(book), tally_(tally), futures_(futures), wanted_(wanted), said_(said), held_(held) {}

  /// Says how many lots the exchange will exercise or assign.
  Quantity book() {
    const ListedFutures::Found found = futures_.find(wanted_);
    const std::optional<Quantity> told = lots_told(found);
    const Quantity expired = lots_expired(told);
    const RowPlace place = said_.place.value_or(found.place);
    // What no row accounts for goes as the rules have it.
    const bool rest_goes_too = is_last_day_ && in_the_money_ && (wanted_.is_long || !told);
    const Quantity lots = rest_goes_too ? held_ - expired : told.value_or(Quantity());
    if (told) futures_.take(wanted_, *told);
    if (said_.delivered_by_user || said_.abandoned_by_user) return defer_to_user(lots);
    if (!told && said_.is_removed && !is_last_day_) {
      tally_.warn(place,
                  fmt::format("this takes {} off the books at no price before it expires, and no future is listed as "
                              "delivered; it is passed over",
                              wanted_.series),
                  "if it was exercised, say so in instructions.csv or assignments.csv");
    }
    if (!told && expired.is_zero()) return lots;
    if (in_the_money_ && lots.is_zero() && (wanted_.is_long || found.lots.is_zero())) {
      tally_.warn(
          place,
          fmt::format("{} ended in the money, and is booked as expired because this row says so", wanted_.series),
          "if it was exercised, add the rows that say so");
    }
    if (!wanted_.is_long) {
      add_notice(lots, place);
    } else if (lots.is_zero() || (in_the_money_ && !expired.is_zero())) {
      add_instruction(ExerciseAction::abandon, expired, place);
    } else {
      add_instruction(ExerciseAction::exercise, lots, place);
    }
    return lots;
  }

 private:
  /// By a row that says so, or else by the futures listed.
  std::optional<Quantity> lots_told(const ListedFutures::Found& found) {
    const Quantity listed = std::min(found.lots, held_);
    if (const auto stated = said_.delivered ? said_.delivered : said_.delivered_by_user) {
      if (*stated > held_ && said_.delivered) warn_of_too_many(*stated);
      if (!stated->is_zero() || !said_.delivered) return std::clamp(*stated, Quantity(), held_);
      return listed.is_zero() ? held_ : listed;
    }
    if (listed.is_zero() || said_.expired >= held_) return std::nullopt;
    if (found.is_marked || said_.is_removed) return listed;
    if (!in_the_money_) return std::nullopt;
    // A real trade may chance to be at the strike, but seldom for the whole position, or in both legs of a spread.
    const Quantity due = held_ - std::min(said_.abandoned_by_user.value_or(Quantity()), held_);
    const bool is_sure = listed == due || wanted_.terms.has_two_legs() || said_.expired;
    if (is_sure) {
      futures_.warn_of_taking(wanted_, found.place);
    } else {
      tally_.warn(found.place,
                  fmt::format("this is at the price at which {} delivers on {}, but for fewer lots, so it is booked as "
                              "a trade as well",
                              wanted_.series, wanted_.date),
                  "if it is that delivery, give its lots in assignments.csv or instructions.csv");
    }
    return is_sure ? std::optional(listed) : std::nullopt;
  }

  Quantity lots_expired(std::optional<Quantity> told) const {
    if (!is_last_day_ || (!said_.expired && !said_.is_removed)) return {};
    const Quantity rest = held_ - told.value_or(Quantity());
    if (said_.is_removed && !told && in_the_money_) return {};
    return !said_.expired || said_.expired->is_zero() ? rest : std::min(*said_.expired, rest);
  }

  void warn_of_too_many(Quantity stated) {
    tally_.warn(
        *said_.place,
        fmt::format("this {} {} of {}, but the book has {} {} only {}", wanted_.is_long ? "exercises" : "assigns",
                    stated, wanted_.series, wanted_.account, wanted_.is_long ? "long" : "short", held_),
        "add the file that has the rest, or carry them in with opening.csv");
  }

  Quantity defer_to_user(Quantity by_broker) {
    Quantity by_user = said_.delivered_by_user.value_or(Quantity());
    if (wanted_.is_long && is_last_day_ && in_the_money_)
      by_user = held_ - said_.abandoned_by_user.value_or(Quantity());
    by_user = std::clamp(by_user, Quantity(), held_);
    if (said_.place && by_user != by_broker) {
      tally_.warn(
          *said_.place,
          fmt::format("by this file {} of {} delivered on {}, and by the book's own instructions or assignments {}, "
                      "which stands",
                      by_broker, wanted_.series, wanted_.date, by_user),
          "take your own row out to follow the broker");
    }
    return by_user;
  }

  void add_instruction(ExerciseAction action, Quantity lots, RowPlace place) {
    book_.rows.push_back({Instruction{wanted_.account, wanted_.series, action, lots}, place,
                          Time(wanted_.date, kInstructedAt), wanted_.date});
  }

  void add_notice(Quantity lots, RowPlace place) {
    book_.rows.push_back({AssignmentNotice{wanted_.account, wanted_.series, lots, wanted_.date}, place,
                          Time(wanted_.date), wanted_.date});
  }

  Book& book_;
  RowTally& tally_;
  ListedFutures& futures_;
  const DeliveryWanted& wanted_;
  const DaysOutcome& said_;
  const Quantity held_;
  const bool is_last_day_ = wanted_.date == wanted_.terms.last_trading_day;
  const bool in_the_money_ =
      is_last_day_ && futures_.is_in_the_money(wanted_.terms, wanted_.series, wanted_.date).value_or(false);
};

/// Why a day's rows cannot be followed; empty where they can.
std::string why_impossible(const MonthTerms& terms, const DaysOutcome& said, Date date, Quantity held) {
  if (held.is_zero()) return said.delivered ? "the book holds none of it" : "";
  if (date == terms.last_trading_day) return {};
  if (said.expired || terms.specification.style != ExerciseStyle::american)
    return fmt::format("its last trading day is {}", terms.last_trading_day);
  return {};
}

bool states_delivery(const DaysOutcome& said) { return said.delivered || said.delivered_by_user; }

/// A long call and a short put of one strike deliver the same future, so the likelier to have done so goes first.
int turn_to_claim_futures(const ListedFutures& futures, const Instrument& series, const HeldOption& option) {
  const auto& [last_day, said] = *option.outcomes.rbegin();
  if (states_delivery(said)) return 0;
  return futures.is_in_the_money(*option.terms, series, last_day).value_or(false) ? 1 : 2;
}

void follow_option(Book& book, RowTally& tally, ListedFutures& futures, const std::pair<std::string, Instrument>& key,
                   const HeldOption& option, std::vector<DeliveredLots>& changes) {
  if (option.terms->specification.settlement != SettlementMethod::futures) return;
  const auto& [account, series] = key;
  Quantity held;
  auto change = option.changes.begin();
  for (const auto& [date, said] : option.outcomes) {
    for (; change != option.changes.end() && change->first <= date; ++change) held += change->second;
    const std::string why = said.place ? why_impossible(*option.terms, said, date, held) : "";
    if (!why.empty()) {
      tally.warn(*said.place,
                 fmt::format("this takes {} off the books on {}, but {}; it is passed over", series, date, why),
                 "check the series, and that the book has the trade that opened it");
    }
    if (said.place && why.empty() && held.is_zero())
      tally.pass_over(*said.place, "marked Expired, of options that the book does not hold", true);
    if (!why.empty() || held.is_zero() || held.abs() > kMaxQuantity) continue;
    const DeliveryWanted wanted{account,
                                *option.terms,
                                series,
                                held.is_positive(),
                                date,
                                std::max(date, said.listed_by),
                                states_delivery(said),
                                held.abs()};
    const Quantity lots = OptionDay(book, tally, futures, wanted, said, held.abs()).book();
    for (const DeliveredLeg& leg : futures.legs_of(wanted, lots))
      changes.push_back({date, account, Instrument::of(leg.contract), leg.quantity});
    changes.push_back({date, account, series, wanted.is_long ? -lots : lots});
    held += changes.back().quantity;
  }
}

bool may_list_deliveries(const Book& book) {
  const auto is_unmarked = [](const auto& file) { return !file.second.is_own_layout && !file.second.marks_deliveries; };
  const auto is_brokers = [](const auto& file) { return !file.second.is_own_layout; };
  return std::ranges::any_of(book.activity.habits, is_unmarked) ||
         (std::ranges::any_of(book.activity.habits, is_brokers) &&
          std::ranges::count(book.trades, Listed::delivery, &TradeRow::listed) > 0);
}

}  // namespace

std::vector<DeliveredLots> book_outcomes(Book& book, const Rulebook& rules) {
  const bool needs_all =
      !book.activity.positions.empty() || may_list_deliveries(book) || own_layout_may_list_delivery(book, rules);
  if (!needs_all && book.activity.outcomes.empty()) return {};
  RowTally tally(book);
  HeldOptions options = held_options(book, rules, tally, needs_all);
  std::set<Date> days;
  for (auto& [key, option] : options.by_account_and_series) {
    option.outcomes.try_emplace(option.terms->last_trading_day);
    for (const auto& [date, said] : option.outcomes) days.insert(date);
  }
  ListedFutures futures(book, rules, tally, days);

  std::vector<DeliveredLots> changes;
  for (const int turn : {0, 1, 2}) {
    for (const auto& [key, option] : options.by_account_and_series) {
      if (turn_to_claim_futures(futures, key.second, option) == turn)
        follow_option(book, tally, futures, key, option, changes);
    }
  }
  futures.warn_of_the_rest();
  std::move(tally).finish();
  return changes;
}

}  // namespace sheaf
