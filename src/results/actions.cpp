#include "results/actions.hpp"

#include <algorithm>

#include "results/account_margin.hpp"

namespace sheaf {
namespace {

using Actions = std::vector<std::string>;

/// `MILL long 5, FUND short 5 and 3 more`
std::string some_of(const std::vector<std::string>& all) {
  constexpr std::size_t kMostNamed = 3;
  const std::span named = std::span(all).first(std::min(all.size(), kMostNamed));
  return fmt::format("{}{}", fmt::join(named, ", "),
                     all.size() > kMostNamed ? fmt::format(" and {} more", all.size() - kMostNamed) : "");
}

std::string holding_in_words(std::string_view account, Quantity quantity) {
  return fmt::format("{} {} {}", printable(account), quantity.is_negative() ? "short" : "long",
                     grouped(quantity.abs().units()));
}

void add_money_due(const Results& results, Actions& actions) {
  for (const MarginLine& line : margin_lines(results)) {
    if (!line.has_call()) continue;
    actions.push_back(fmt::format("{} has a margin call of {}{}", printable(line.account),
                                  in_dollars(line.standing.call),
                                  line.standing.source == MarginSource::history ? ", by an estimate" : ""));
  }
  for (const AccountId id : results.state.house.accounts.by_name()) {
    const Account& account = results.account(id);
    if (const Money due = account.premium_due(); !is_house(id) && due.is_positive())
      actions.push_back(fmt::format("{} owes {} of premium", printable(account.name), in_dollars(due)));
  }
}

void add_deadlines(const Results& results, Date next_day, Actions& actions) {
  for (const MonthPreview& month : results.valuation.previews) {
    // A month that settles in cash asks nothing of its holders.
    if (month.last_trading_day > next_day || !month.deadline) continue;
    const bool passed = results.state.clock > month.deadline;
    std::string words = fmt::format("{} expires on {}: {} {}", month.month, month.last_trading_day,
                                    passed ? "only a correction can follow the deadline of" : "instruct by",
                                    month.deadline->time_of_day());
    if (!month.too_close.empty()) words += fmt::format("; too close to call: {}", fmt::join(month.too_close, ", "));
    actions.push_back(std::move(words));
  }
}

void add_first_notice(const Results& results, Date next_day, Actions& actions) {
  const Rulebook& rules = results.state.rules;
  for (const Holders* holders : results.state.house.positions.futures()) {
    const Contract contract = holders->instrument().contract();
    const Date notice = first_notice_day(contract.month, rules.calendar());
    // A long can be given notice on that morning, so it must be out the day before.
    if (notice > rules.calendar().next_business_day(next_day)) continue;
    if (rules.future(contract.future)->terms_of(contract.month).cash_settled) continue;
    std::vector<std::string> held;
    for (const Holding& holding : holders->holdings()) {
      if (!is_house(holding.account) && !holding.quantity.is_zero())
        held.push_back(holding_in_words(results.account(holding.account).name, holding.quantity));
    }
    std::ranges::sort(held);
    if (!held.empty())
      actions.push_back(fmt::format("close or roll {}, deliverable from {}: {}", contract, notice, some_of(held)));
  }
}

void add_limits_passed(const Results& results, Actions& actions) {
  for (const LimitRow& row : results.limits.latest) {
    if (row.status < LimitStatus::grace) continue;
    actions.push_back(fmt::format(
        "{} is over the limit of {} in {}{}", printable(row.person), grouped(row.limit.value_or(Quantity()).units()),
        row.month ? to_string(Contract{row.commodity, *row.month}) : fmt::format("all months of {}", row.commodity),
        row.status == LimitStatus::grace ? ", with a day's grace" : ""));
  }
}

void add_early_exercises(const Results& results, Actions& actions) {
  for (const EarlyExercise& each : results.valuation.early_exercises) {
    actions.push_back(fmt::format("{} {}: {}", holding_in_words(each.account, each.quantity), each.series,
                                  each.quantity.is_positive() ? "worth exercising now" : "likely to be assigned"));
  }
}

void add_late_refusals(const Results& results, Actions& actions) {
  const auto refused = std::ranges::count_if(
      results.history.refusals, [&](const Refused& each) { return each.time.date() >= results.last_day(); });
  if (refused > 0) {
    actions.push_back(fmt::format("{} {} refused on {}: see refusals.csv", counted(refused, "request"),
                                  refused == 1 ? "was" : "were", results.last_day()));
  }
}

}  // namespace

std::vector<std::string> actions_due(const Results& results) {
  const Date next_day = results.state.open_day();
  Actions actions;
  add_money_due(results, actions);
  add_deadlines(results, next_day, actions);
  add_limits_passed(results, actions);
  add_first_notice(results, next_day, actions);
  add_early_exercises(results, actions);
  add_late_refusals(results, actions);
  return actions;
}

}  // namespace sheaf
