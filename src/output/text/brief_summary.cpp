#include "output/text/brief_summary.hpp"

#include <algorithm>

#include "output/text/summary_text.hpp"
#include "output/text/text_table.hpp"

namespace sheaf {

std::string brief_accounts(const Summary& summary, std::size_t most) {
  if (summary.accounts.empty()) return {};
  std::vector<AccountSummary> own = summary.accounts;
  if (summary.worth) std::erase_if(own, [](const AccountSummary& each) { return each.account == "MARKET"; });
  const auto shown =
      largest_of(own, most, [](const AccountSummary& each) { return std::pair(each.premium_due, each.balance.abs()); });
  TextRows rows{{"account", "balance", "open"}};
  if (summary.worth)
    rows.front().insert(rows.front().end(),
                        {summary.from ? "profit since the start" : "profit", "that day", "options worth"});
  for (const AccountSummary* cash : shown) {
    rows.push_back({cash->account, in_dollars(cash->balance), grouped(cash->open_positions)});
    if (const AccountWorth* worth = summary.worth ? find_account(summary.worth->accounts, cash->account) : nullptr)
      rows.back().insert(rows.back().end(),
                         {in_dollars(worth->total), in_dollars(worth->change), in_dollars(worth->option_value)});
  }
  return "\nAccounts\n" + aligned(rows, "lrrrrrr") + and_more(own.size(), shown.size(), "account", "cash.csv");
}

std::string brief_margin(const Summary& summary) {
  if (summary.margin.empty()) return {};
  Money initial;
  std::optional<MarginSource> weakest;
  std::int64_t unknown = 0;
  for (const MarginLine& line : summary.margin) {
    initial += line.standing.initial;
    weakest = std::max(weakest, line.standing.source);
    unknown += line.standing.source ? 0 : 1;
  }
  const std::string lacking = unknown == 0 ? "" : fmt::format("; no figure for {}", counted(unknown, "account"));
  if (!weakest) return "  no margin can be worked out: see sheaf margin\n";
  return fmt::format("  initial margin is {} in all, from {}{}\n", in_dollars(initial), source_in_words(*weakest),
                     lacking);
}

std::string brief_expiries(const Summary& summary, std::size_t most) {
  if (summary.expiries.empty()) return {};
  const std::span latest = std::span(summary.expiries).last(std::min(most, summary.expiries.size()));
  std::string text = "\nExpired";
  if (latest.size() < summary.expiries.size()) {
    text += fmt::format(": {}, the latest on {}; see expiries.csv", counted(std::ssize(summary.expiries), "month"),
                        summary.expiries.back().date);
  }
  text += '\n';
  for (const ExpirySummary& expiry : latest) {
    text += fmt::format("  {}  {} {} at {}: {}\n", expiry.date, expiry.product, expiry.month, expiry.spread,
                        outcome_counts(expiry));
  }
  return text;
}

std::string brief_previews(const Summary& summary, std::size_t most) {
  if (summary.previews.empty()) return {};
  const std::span first = std::span(summary.previews).first(std::min(most, summary.previews.size()));
  std::string text =
      fmt::format("\nExpiry preview: {}, the first on {}; see preview.csv\n",
                  counted(std::ssize(summary.previews), "month"), summary.previews.front().last_trading_day);
  for (const MonthPreview& month : first) {
    text += fmt::format(
        "  {} {}{}\n", month.month, month.spread ? fmt::format("is at {}", *month.spread) : "has no price",
        month.too_close.empty() ? "" : fmt::format("; too close to call: {}", fmt::join(month.too_close, ", ")));
  }
  return text;
}

std::string brief_faults(const Summary& summary) {
  std::vector<std::string> parts;
  const auto breaches = std::ranges::count(summary.limit_excesses, LimitStatus::breach,
                                           [](const LimitExcess& each) { return each.worst.status; });
  if (!summary.limit_excesses.empty()) {
    parts.push_back(fmt::format("Over a position limit {}, {} in breach: see limits.csv.",
                                counted(std::ssize(summary.limit_excesses), "time"), grouped(breaches)));
  }
  if (!summary.refusals.empty())
    parts.push_back(fmt::format("Refused {}: see refusals.csv.", counted(std::ssize(summary.refusals), "request")));
  return parts.empty() ? "" : fmt::format("\n{}\n", fmt::join(parts, " "));
}

std::string brief_files(const Summary& summary, std::size_t most) {
  std::vector<BookFile> noted = summary.files;
  std::erase_if(noted, [](const BookFile& file) {
    return file.taken_as.empty() ? file.note == "not a table" : file.rows_passed_over == 0 && file.note.empty();
  });
  const auto used = std::ranges::count_if(summary.files, [](const BookFile& file) { return !file.taken_as.empty(); });
  std::string text = fmt::format("\nRead {}", counted(used, "file"));
  if (summary.rows_left_out > 0)
    text += fmt::format("; left out: {} dated after {}", counted(summary.rows_left_out, "row"), summary.last_day);
  if (noted.size() > most)
    text += fmt::format("; {} with rows passed over, or a note", counted(std::ssize(noted), "file"));
  noted.resize(std::min(most, noted.size()));
  return text + ". --full tells all.\n" + file_lines(noted);
}

}  // namespace sheaf
