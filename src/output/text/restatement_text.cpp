#include "output/text/restatement_text.hpp"

#include <algorithm>

#include "results/restatement_words.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kMostRestatedLines = 200;

}  // namespace

std::string restatement_text(const Restatement& restatement) {
  std::string text;
  const auto add_line = [&](std::string_view line) { text.append("    ").append(printable(line)).push_back('\n'); };
  const std::size_t shown = std::min(restatement.rows.size(), kMostRestatedLines);
  for (std::size_t i = 0; i < shown; ++i) {
    const RestatedRow& row = restatement.rows[i];
    add_line(row.kind == RowChange::terms ? row.detail : fmt::format("{} {}: {}", row.origin, row.kind, row.detail));
  }
  if (const auto rest = static_cast<std::int64_t>(restatement.rows.size() - shown); rest > 0)
    add_line(fmt::format("and {} more", counted(rest, "row")));
  text += fmt::format("  As of {}:\n", restatement.as_of);
  for (const std::string& effect : effects_in_words(restatement, kMostRestatedLines)) add_line(effect);
  return text;
}

std::string statement_restatements(const Results& results, const std::string& account) {
  std::string text;
  for (const Restatement& whole : results.restatements) {
    const Restatement part = part_for(whole, account);
    if (part.rows.empty() && part.cash.empty() && part.positions.empty()) continue;
    text += fmt::format("  Restated on {} at {}: {}\n{}", part.time.date(), part.time.time_of_day(),
                        printable(part.reason), restatement_text(part));
  }
  return text.empty() ? text : "\nRestatements\n" + text;
}

}  // namespace sheaf
