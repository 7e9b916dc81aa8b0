#include "output/text/summary_text.hpp"

#include <algorithm>

#include "base/sorting.hpp"
#include "output/text/brief_summary.hpp"
#include "output/text/hedge_text.hpp"
#include "output/text/limit_text.hpp"
#include "output/text/margin_text.hpp"
#include "output/text/mark_notes.hpp"
#include "output/text/screen.hpp"
#include "output/text/text_table.hpp"
#include "output/text/worth_text.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kMostListed = 12;

std::string delivery_lines(const ExpirySummary& expiry) {
  TextRows rows;
  for (const NetDelivery& leg : expiry.deliveries) {
    if (rows.empty() || rows.back().front() != leg.account) rows.push_back({leg.account, "gets"});
    std::string& words = rows.back().back();
    words += fmt::format("{} {} {} {}", words == "gets" ? "" : " and", leg.quantity.is_positive() ? "long" : "short",
                         grouped(leg.quantity.abs().units()), leg.contract);
  }
  if (rows.size() > kMostListed)
    return fmt::format("    futures went to {}: see deliveries.csv\n", counted(std::ssize(rows), "account"));
  return aligned(rows, "ll", "    ");
}

std::string expiry_section(const Summary& summary) {
  if (summary.expiries.empty()) return "\nNo option that was held has expired.\n";
  std::string text = "\nExpired\n";
  // The latest are the ones that still need checking.
  const std::size_t earlier = summary.expiries.size() - std::min(summary.expiries.size(), kMostListed);
  if (earlier > 0)
    text += fmt::format("  {}: see expiries.csv\n", counted(static_cast<std::int64_t>(earlier), "earlier month"));
  for (std::size_t i = earlier; i < summary.expiries.size(); ++i) {
    const ExpirySummary& expiry = summary.expiries[i];
    text += fmt::format("  {}  {} {}: {}\n    {}\n{}", expiry.date, expiry.product, expiry.month,
                        spread_arithmetic(expiry), outcome_counts(expiry), delivery_lines(expiry));
  }
  return text;
}

std::string incomplete_section(const std::vector<AccountGap>& gaps, std::size_t most) {
  if (gaps.empty()) return {};
  const bool one = gaps.front().account == gaps.back().account;
  std::string text = fmt::format("\n{} incomplete: the figures below lack what is named here.\n",
                                 one ? "An account is" : "Accounts are");
  for (std::size_t i = 0; i < std::min(gaps.size(), most); ++i)
    text += fmt::format("  {}: {}\n", printable(gaps[i].account), printable(gaps[i].reason));
  return text + and_more(gaps.size(), most, "reason", "warnings.csv");
}

std::string early_section(const std::vector<ExercisedEarly>& all) {
  if (all.empty()) return {};
  TextRows rows;
  for (std::size_t i = all.size() - std::min(all.size(), kMostListed); i < all.size(); ++i) {
    const ExercisedEarly& each = all[i];
    const std::string lots = grouped(each.futures.abs().units());
    rows.push_back(
        {to_string(each.date), each.account,
         fmt::format("{} {} {}, and gets {} {} {} at {}",
                     each.outcome == Outcome::assigned ? "is assigned" : "exercises", lots, each.series,
                     each.futures.is_positive() ? "long" : "short", lots, each.contract, each.series.strike)});
  }
  return "\nExercised early\n" + aligned(rows, "lll") + and_more(all.size(), kMostListed, "line", "expiries.csv");
}

std::string standing_of(const AccountSummary& account) {
  const Money net = account.balance - account.deposit - account.opening - account.brought_forward;
  std::string words =
      net.is_zero() ? "even" : fmt::format("{} {}", net.is_positive() ? "receives" : "pays", in_dollars(net.abs()));
  if (account.premium_due.is_positive())
    words += fmt::format("; {} of premium is due", in_dollars(account.premium_due));
  return words;
}

std::string cash_section(const Summary& summary) {
  if (summary.accounts.empty()) return {};
  std::vector<AccountSummary> shown = summary.accounts;
  if (shown.size() > kMostListed) {
    sort_stably(shown, std::greater(),
                [](const AccountSummary& each) { return std::pair(each.premium_due, each.balance.abs()); });
    shown.resize(kMostListed);
  }
  TextRows rows{{"account"}};
  for (const AccountSummary& account : shown) rows.push_back({account.account});
  const auto add_column = [&](const char* title, auto cell) {
    rows.front().emplace_back(title);
    for (std::size_t i = 0; i < shown.size(); ++i) rows[i + 1].push_back(cell(shown[i]));
  };
  const auto used = [&](Money AccountSummary::* total) {
    return std::ranges::any_of(shown, [&](const AccountSummary& each) { return !(each.*total).is_zero(); });
  };
  const auto add_money = [&](const char* title, Money AccountSummary::* total) {
    if (used(total)) add_column(title, [&](const AccountSummary& each) { return in_dollars(each.*total); });
  };
  add_money("opening", &AccountSummary::brought_forward);
  add_money("premium", &AccountSummary::premium);
  add_money("settlement", &AccountSummary::settlement);
  add_money("variation", &AccountSummary::variation);
  add_money("fees", &AccountSummary::fee);
  if (used(&AccountSummary::deposit) || used(&AccountSummary::opening) || summary.from)
    add_money("balance", &AccountSummary::balance);
  add_column("open", [](const AccountSummary& each) { return grouped(each.open_positions); });
  add_column("in all", standing_of);
  return "\nCash\n" + aligned(rows, "l" + std::string(rows.front().size() - 2, 'r') + "l") +
         and_more(summary.accounts.size(), kMostListed, "account", "cash.csv");
}

std::string action_section(const Summary& summary, std::size_t most) {
  // The clearing reports alone know of no limit, margin or coming expiry.
  if (summary.actions.empty()) return summary.worth ? "\nNothing needs action by the next close.\n" : "";
  std::string text = "\nNeeds action\n";
  for (const std::string& action : std::span(summary.actions).first(std::min(most, summary.actions.size())))
    text += fmt::format("  {}\n", action);
  return text + and_more(summary.actions.size(), most, "action", "report.html");
}

std::string market_section(const MarketSummary& market) {
  if (market.orders == 0) return {};
  return fmt::format("\nMarket\n  {} accepted, {} made, {} still working\n", counted(market.orders, "order"),
                     counted(market.matches, "trade"), counted(market.working, "order"));
}

std::string limit_section(const std::vector<LimitExcess>& excesses) {
  if (excesses.empty()) return {};
  return "\nOver a position limit\n" + excess_lines(excesses, kMostListed) +
         and_more(excesses.size(), kMostListed, "position", "limits.csv");
}

std::string refusal_section(const Summary& summary) {
  if (summary.refusals.empty()) return {};
  std::string text = "\nRefused\n";
  for (std::size_t i = 0; i < std::min(summary.refusals.size(), kMostListed); ++i) {
    Problem brief = summary.refusals[i];
    brief.what.mend.clear();
    text += fmt::format("  {}\n", brief);
  }
  return text + and_more(summary.refusals.size(), kMostListed, "request", "refusals.csv");
}

std::string file_section(const Summary& summary) {
  std::string text = files_text(summary.files);
  if (summary.rows_left_out > 0)
    text += fmt::format("  left out: {} dated after {}\n", counted(summary.rows_left_out, "row"), summary.last_day);
  return text;
}

}  // namespace

std::string file_lines(const std::vector<BookFile>& files) {
  TextRows rows;
  for (const BookFile& file : files) {
    std::string words =
        file.taken_as.empty() ? "passed over" : fmt::format("{}: {}", file.taken_as, counted(file.rows_used, "row"));
    if (!file.units.empty()) words += ", in " + file.units;
    if (file.rows_passed_over > 0 && !file.taken_as.empty())
      words += fmt::format("; {} passed over", grouped(file.rows_passed_over));
    if (!file.note.empty()) words += fmt::format(" ({})", file.note);
    rows.push_back({file.name, words});
  }
  return aligned(rows, "ll");
}

std::string files_text(const std::vector<BookFile>& files) {
  return files.empty() ? "" : "\nRead\n" + file_lines(files);
}

std::string outcome_counts(const ExpirySummary& expiry) {
  std::vector<std::string> parts;
  for (const auto& [lots, what] : {std::pair{expiry.exercised, "exercised and assigned"},
                                   {expiry.abandoned, "abandoned"},
                                   {expiry.cash_settled, "settled in cash"},
                                   {expiry.expired, "expired worthless"}}) {
    if (!lots.is_zero()) parts.push_back(fmt::format("{} {}", grouped(lots.units()), what));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string spread_arithmetic(const ExpirySummary& expiry) {
  if (expiry.leg2.future.empty()) return fmt::format("{} {}", expiry.leg1, expiry.leg1_settlement);
  return fmt::format("{} {} - {} {} = {}", expiry.leg1, expiry.leg1_settlement, expiry.leg2, expiry.leg2_settlement,
                     expiry.spread);
}

std::string summary_text(const Summary& summary, SummaryLength length) {
  // With the program's last two lines, that is a screen of 40.
  constexpr std::size_t kLines = 38;
  const std::string notes = summary.worth ? mark_notes(*summary.worth) : "";
  const std::vector<Section> sections{
      {{fmt::format("{}: {} to {}{}\n", printable(summary.book), summary.from.value_or(summary.first_day),
                    summary.last_day, summary.intraday ? ", which is still open" : "")}},
      {{incomplete_section(summary.incomplete, kMostListed), 16}, {incomplete_section(summary.incomplete, 3)}},
      {{action_section(summary, kMostListed), 18}, {action_section(summary, 6)}},
      {{expiry_section(summary) + early_section(summary.exercised_early), 7},
       {brief_expiries(summary, 8), 9},
       {brief_expiries(summary, 0)}},
      {{cash_section(summary) + (summary.worth ? worth_text(*summary.worth, summary.from.has_value()) : ""), 8},
       {brief_accounts(summary, 8) + notes, 15},
       {brief_accounts(summary, 3) + notes}},
      {{margin_summary_text(summary.margin, kMostListed), 5}, {brief_margin(summary)}},
      {{causes_text(summary.causes, kMostListed), 2}, {causes_text(summary.causes, 3), 13}, {}},
      {{hedge_text(summary.hedges, kMostListed), 12}, {hedge_text(summary.hedges, 4), 17}, {}},
      {{preview_text(summary.previews), 10}, {brief_previews(summary, 6), 14}, {brief_previews(summary, 0)}},
      {{market_section(summary.market), 1}, {}},
      {{limit_section(summary.limit_excesses) + refusal_section(summary), 6}, {brief_faults(summary)}},
      {{file_section(summary), 3}, {brief_files(summary, 4), 11}, {brief_files(summary, 0)}}};
  return fitted(sections, length == SummaryLength::screen ? kLines : SIZE_MAX);
}

}  // namespace sheaf
