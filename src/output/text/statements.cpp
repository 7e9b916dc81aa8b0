#include "output/text/statements.hpp"

#include <fmt/compile.h>

#include <algorithm>

#include "base/sorting.hpp"
#include "output/text/hedge_text.hpp"
#include "output/text/margin_text.hpp"
#include "output/text/restatement_text.hpp"
#include "output/text/summary_text.hpp"
#include "output/text/text_table.hpp"
#include "output/text/worth_text.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {
namespace {

struct StatementLine {
  Date date;
  std::string words;
  Money amount;
};

std::string_view long_or_short(Quantity quantity) { return quantity.is_positive() ? "long" : "short"; }

StatementLine trade_line(const History& history, const TradeLine& trade) {
  const std::string_view verb = !trade.carried_in
                                    ? (trade.quantity.is_positive() ? "bought" : "sold")
                                    : (trade.quantity.is_positive() ? "carried in long" : "carried in short");
  std::string words = fmt::format(FMT_COMPILE("{} {} {}"), verb, trade.quantity.abs().units(),
                                  history.instrument_names[trade.instrument]);
  if (trade.price) words.append(" at ").append(to_string(*trade.price));
  if (!trade.id.empty()) words.append(", id ").append(printable(trade.id));
  const bool pays_premium = !trade.carried_in && history.instruments[trade.instrument].is_option();
  return {trade.date, std::move(words), pays_premium ? -trade.worth : Money()};
}

StatementLine instruction_line(const InstructionAccepted& given) {
  const auto& [action, quantity] = given.instruction;
  std::string words =
      quantity.is_zero()
          ? fmt::format("{} cancelled the instruction on {}", given.time.time_of_day(), given.series)
          : fmt::format("{} asked to {} {} {}", given.time.time_of_day(), action, quantity, given.series);
  if (given.correction) words += fmt::format(" ({}, approved by {})", *given.correction, printable(given.approved_by));
  return {given.time.date(), words};
}

/// Premium is shown trade by trade instead. Fees and marks make one line a day.
void add_cash_lines(const History& history, const std::vector<const CashLine*>& cash,
                    std::vector<StatementLine>& lines) {
  constexpr std::array kWords{"",        "cash settlement of ", "futures marked to market", "fees",
                              "deposit", "opening balance"};
  const CashLine* previous = nullptr;
  for (const CashLine* line : cash) {
    if (line->kind == CashKind::premium) continue;
    const bool itemised = line->kind == CashKind::settlement;
    if (!itemised && previous != nullptr && previous->date == line->date && previous->kind == line->kind) {
      lines.back().amount += line->amount;
    } else {
      lines.push_back({line->date, kWords.at(static_cast<std::size_t>(line->kind)), line->amount});
      if (itemised) lines.back().words += history.instrument_names[line->instrument];
    }
    previous = line;
  }
}

std::string ledger_text(const std::vector<StatementLine>& lines, Money balance) {
  constexpr std::size_t kWordsWidth = 62;
  constexpr std::size_t kMoneyWidth = 17;
  std::string text =
      fmt::format("  {:<{}}{:>{}}{:>{}}\n", "", kWordsWidth, "amount", kMoneyWidth, "balance", kMoneyWidth);
  const auto add_money = [&](Money amount) {
    const std::string dollars = in_dollars(amount);
    text.append(kMoneyWidth - std::min(kMoneyWidth - 1, dollars.size()), ' ').append(dollars);
  };
  std::optional<Date> day;
  for (const StatementLine& line : lines) {
    if (day != line.date) text.append(to_string(*(day = line.date))).push_back('\n');
    text.append("  ").append(line.words);
    if (!line.amount.is_zero()) {
      text.append(kWordsWidth - std::min(kWordsWidth, line.words.size()), ' ');
      add_money(line.amount);
      add_money(balance += line.amount);
    }
    text += '\n';
  }
  return text;
}

std::string totals_text(const AccountSummary& totals, bool of_period) {
  TextRows rows;
  if (of_period) rows.push_back({"opening balance", in_dollars(totals.brought_forward)});
  for (const auto& [title, amount] :
       {std::pair<const char*, Money>{of_period ? "carried in" : "opening balance", totals.opening},
        {"deposits", totals.deposit},
        {"premium", totals.premium},
        {"cash settlement", totals.settlement},
        {"futures variation", totals.variation},
        {"fees", totals.fee}}) {
    if (!amount.is_zero()) rows.push_back({title, in_dollars(amount)});
  }
  rows.push_back({of_period ? "closing balance" : "balance", in_dollars(totals.balance)});
  if (totals.premium_due.is_positive()) rows.push_back({"premium due", in_dollars(totals.premium_due)});
  return aligned(rows, "lr");
}

}  // namespace

std::string units_in_words(const Rulebook& rules, const std::set<Code>& products) {
  std::set<std::string> others;
  for (const Code& product : products) {
    const Future& future = *underlying_future(rules, product);
    const Unit& unit = future.terms.on(Date::latest()).unit;
    if (unit != Unit{}) others.insert(fmt::format("{} for {}", unit.words(), printable(future.name)));
  }
  return fmt::format("{}{}{}", Unit{}.words(), others.empty() ? "" : ", but ", fmt::join(others, " and "));
}

Statements::Statements(const Results& results)
    : results_(results),
      activity_(results.state.house.accounts.all().size()),
      totals_(summarise_accounts(results)),
      gaps_(gaps_of(results.state)) {
  const auto deal = [&](const auto& events, auto list) {
    for (const auto& event : events) (activity_[index_of(event.account)].*list).push_back(&event);
  };
  deal(results.history.trades, &Activity::trades);
  deal(results.history.instructions, &Activity::instructions);
  deal(results.history.expiries, &Activity::expiries);
  deal(results.history.deliveries, &Activity::deliveries);
  deal(results.history.futures_closed, &Activity::futures_closed);
  deal(results.history.cash, &Activity::cash);
  for (const ExpirySummary& expiry : summarise_expiries(results))
    spreads_[{expiry.product, expiry.month}] = spread_arithmetic(expiry);
}

std::string Statements::activity_text(const Activity& activity, Money opening) const {
  std::vector<StatementLine> lines;
  lines.reserve(activity.trades.size() + activity.instructions.size());
  for (const TradeLine* trade : activity.trades) lines.push_back(trade_line(results_.history, *trade));
  for (const InstructionAccepted* given : activity.instructions) lines.push_back(instruction_line(*given));

  std::optional<ProductMonth> month;
  auto leg = activity.deliveries.begin();
  for (const OptionExpired* e : activity.expiries) {
    if (e->early) {
      lines.push_back({e->date, fmt::format("{} before its last day", e->series.product_month())});
      month.reset();
    } else if (month != e->series.product_month()) {
      month = e->series.product_month();
      lines.push_back({e->date, fmt::format("{} expired at {}", *month, spreads_.at(*month))});
    }
    lines.push_back({e->date, fmt::format("  {} {} {} {}: {}", long_or_short(e->quantity), e->quantity.abs(),
                                          e->series.right, e->series.strike, e->outcome)});
    for (; leg != activity.deliveries.end() && (*leg)->series == e->series && (*leg)->outcome == e->outcome &&
           (*leg)->date == e->date && (*leg)->early == e->early;
         ++leg) {
      const Delivered& d = **leg;
      lines.push_back({d.date, fmt::format("    gives {} {} {} at {}", long_or_short(d.quantity), d.quantity.abs(),
                                           d.contract, d.price)});
    }
  }
  add_cash_lines(results_.history, activity.cash, lines);
  for (const FutureClosed* e : activity.futures_closed) {
    lines.push_back({e->date, fmt::format("{} {} {} closed on its last day at {}", long_or_short(e->quantity),
                                          e->quantity.abs(), e->contract, e->price ? to_string(*e->price) : "cost")});
  }
  std::erase_if(lines, [&](const StatementLine& line) { return line.date < results_.period_start(); });
  sort_stably(lines, {}, &StatementLine::date);
  return lines.empty() ? "  none\n" : ledger_text(lines, opening);
}

std::string Statements::of(AccountId account) const {
  const AccountSummary& totals = totals_[index_of(account)];
  std::string incomplete;
  for (const AccountGap& gap : std::ranges::equal_range(gaps_, totals.account, {}, &AccountGap::account))
    incomplete += fmt::format("  {}\n", printable(gap.reason));
  if (!incomplete.empty())
    incomplete = "This account is incomplete: its figures lack what is named here.\n" + incomplete + "\n";
  std::set<Code> products;
  for (const TradeLine* trade : activity_[index_of(account)].trades)
    products.insert(results_.history.instruments[trade->instrument].product);
  return fmt::format(
      "{}statement of {}, clearing through {}\n{} to {}{}. Prices are {}; a positive amount is "
      "received.\n\n{}"
      "Cash\n{}\n{}\nActivity\n{}{}{}",
      kPaperHeading, totals.account, totals.member, results_.from.value_or(results_.first_day), results_.last_day(),
      results_.is_intraday() ? ", which is still open" : "", units_in_words(results_.state.rules, products), incomplete,
      totals_text(totals, results_.from.has_value()),
      statement_worth(results_, totals.account) + statement_hedge(results_, totals.account),
      activity_text(activity_[index_of(account)], totals.brought_forward),
      statement_restatements(results_, totals.account),
      results_.margin.find(account) == nullptr ? "" : "\n" + statement_margin(margin_line(results_, account)));
}

}  // namespace sheaf
