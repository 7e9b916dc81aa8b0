#include "import/brokers/held_options.hpp"

#include <tsl/robin_map.h>

#include <algorithm>

namespace sheaf {
namespace {

using HoldingKey = std::pair<std::string_view, Instrument>;

struct HashOfHolding {
  std::size_t operator()(const HoldingKey& key) const {
    return std::hash<std::string_view>()(key.first) ^ InstrumentHash()(key.second);
  }
};

class OptionGatherer {
 public:
  OptionGatherer(Book& book, const Rulebook& rules, RowTally& tally) : book_(book), rules_(rules), tally_(tally) {}

  HeldOptions gather(bool all) && {
    add_brokers_rows();
    const auto add = [&](Date date, const std::string& account, const Instrument& series, Quantity quantity) {
      HeldOption* held = series.is_option() && quantity.abs() <= kMaxQuantity ? find(account, series, all) : nullptr;
      if (held != nullptr) held->changes[date] += quantity;
    };
    for (const TradeRow& row : book_.trades)
      add(row.trade.date, row.trade.account(), row.trade.instrument(), signed_by(row.trade.side, row.trade.quantity));
    for (const BookRow& row : book_.rows) {
      if (const auto* carried = std::get_if<CarryIn>(&row.command))
        add(carried->date, carried->account, carried->instrument, carried->quantity);
    }
    for (const BookRow& row : book_.rows) add_users_row(row);
    return std::move(held_);
  }

 private:
  /// Null for a series that the rules do not have, which the exchange will refuse.
  HeldOption* find(const std::string& account, const Instrument& series, bool may_add) {
    if (const auto known = index_.find({account, series}); known != index_.end()) return known->second;
    if (!may_add) return nullptr;
    auto [month, is_new] = held_.months.try_emplace(series.product_month());
    if (is_new) {
      if (const auto terms = month_terms(rules_, month->first)) month->second = *terms;
    }
    if (!month->second) return nullptr;
    auto& [key, held] = *held_.by_account_and_series.try_emplace({account, series}, &*month->second).first;
    return index_[{key.first, series}] = &held;
  }

  /// An expiry is often dated the weekend or the Monday after.
  Date day_of(const HeldOption& held, Date listed) const {
    return std::min(rules_.calendar().on_or_before(listed), held.terms->last_trading_day);
  }

  void add_brokers_rows() {
    // Each table of each file tells the whole of a day, so the one that tells most stands for all.
    using Telling = std::pair<std::uint32_t, bool>;
    std::map<std::tuple<std::string_view, Instrument, Date, OutcomeRow::Kind>,
             std::map<Telling, std::vector<const OutcomeRow*>>>
        tellings;
    for (const OutcomeRow& row : book_.activity.outcomes) {
      if (const HeldOption* held = find(row.account, row.series, true)) {
        tellings[{row.account, row.series, day_of(*held, row.date), row.kind}][{row.place.file, row.is_copy}].push_back(
            &row);
      } else {
        tally_.pass_over(row.place, "of options that Sheaf does not clear", true);
      }
    }
    const auto weight = [](const auto& telling) {
      Quantity lots;
      for (const OutcomeRow* row : telling.second) lots += row->lots;
      return std::pair(lots, !telling.first.second);
    };
    for (const auto& [key, by_table] : tellings) {
      const auto fullest = std::ranges::max_element(by_table, {}, weight);
      for (const auto& [table, rows] : by_table) {
        for (const OutcomeRow* row : rows) {
          if (table == fullest->first) add_outcome(*row);
          if (table != fullest->first) tally_.pass_over(row->place, "of exercises or expiries given before");
        }
      }
    }
  }

  void add_outcome(const OutcomeRow& row) {
    HeldOption& held = *find(row.account, row.series, false);
    const Date date = day_of(held, row.date);
    DaysOutcome& day = held.outcomes[date];
    if (row.kind == OutcomeRow::Kind::removed) {
      day.is_removed = true;
    } else {
      auto& lots = row.kind == OutcomeRow::Kind::delivered ? day.delivered : day.expired;
      lots = lots.value_or(Quantity()) + row.lots;
    }
    day.listed_by = std::max(day.listed_by, rules_.calendar().on_or_after(row.date));
    if (!day.place) day.place = row.place;
    if (!row.fee.is_zero())
      book_.rows.push_back({Charge{date, row.account, row.series, row.fee}, row.place, Time(date), date});
  }

  void add_users_row(const BookRow& row) {
    if (const auto* notice = std::get_if<AssignmentNotice>(&row.command)) {
      HeldOption* held = find(notice->account, notice->series, false);
      if (held == nullptr || notice->quantity.abs() > kMaxQuantity) return;
      auto& lots =
          held->outcomes[day_of(*held, notice->date.value_or(held->terms->last_trading_day))].delivered_by_user;
      lots = lots.value_or(Quantity()) + notice->quantity.abs();
    } else if (const auto* instruction = std::get_if<Instruction>(&row.command)) {
      HeldOption* held = find(instruction->account, instruction->series, false);
      if (held == nullptr || !row.time || instruction->quantity.abs() > kMaxQuantity) return;
      if (instruction->action == ExerciseAction::abandon) {
        held->outcomes[held->terms->last_trading_day].abandoned_by_user = instruction->quantity;
      } else if (held->terms->specification.style == ExerciseStyle::american ||
                 row.time->date() == held->terms->last_trading_day) {
        held->outcomes[day_of(*held, row.time->date())].delivered_by_user = instruction->quantity;
      }
    }
  }

  Book& book_;
  const Rulebook& rules_;
  RowTally& tally_;
  HeldOptions held_;
  tsl::robin_map<HoldingKey, HeldOption*, HashOfHolding> index_;
};

}  // namespace

HeldOptions held_options(Book& book, const Rulebook& rules, RowTally& tally, bool all) {
  return OptionGatherer(book, rules, tally).gather(all);
}

}  // namespace sheaf
