#include "output/text/mark_notes.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/sorting.hpp"
#include "output/reports/valuation_tables.hpp"
#include "output/text/text_table.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kMostNotes = 3;

std::string first_few(std::vector<std::string> lines, std::string_view rest_in) {
  if (lines.size() > kMostNotes + 1) {
    lines[kMostNotes] = fmt::format("  and {} more: see {}\n", lines.size() - kMostNotes, rest_in);
    lines.resize(kMostNotes + 1);
  }
  return fmt::to_string(fmt::join(lines, ""));
}

std::string stale_note(const Mark& mark) {
  return fmt::format("  {} has a stale settlement of {}, under its intrinsic value of {}; it is marked at {}\n",
                     mark.series, model_number(mark.stale_settlement), *mark.intrinsic, model_number(mark.price));
}

std::string source_note(const Mark& mark) {
  const SourceChange& change = *mark.source_change;
  return fmt::format("  {} {} {} ({} a contract) because its source changed from {} to {}\n", mark.series,
                     change.move > 0 ? "rose" : "fell", model_number(std::abs(change.move)),
                     in_dollars(change.a_contract.abs()), change.from, mark.source);
}

std::string early_note(const EarlyExercise& each) {
  const bool held = each.quantity.is_positive();
  return fmt::format(
      "  {} {} {} {}, for {} {} {} and {}{}\n", each.account,
      held ? "would do well to exercise" : "is likely to be assigned on", grouped(each.quantity.abs().units()),
      each.series, each.futures.is_positive() ? "long" : "short", grouped(each.futures.abs().units()), each.future,
      in_dollars(each.cash),
      held && each.interest ? fmt::format(", which earns {} by expiry", in_dollars(*each.interest)) : "");
}

}  // namespace

std::string mark_notes(const Worth& worth) {
  std::vector<std::string> stale;
  std::vector<const Mark*> moved;
  for (const Mark& mark : worth.flagged) {
    if (mark.stale_settlement) stale.push_back(stale_note(mark));
    if (mark.source_change) moved.push_back(&mark);
  }
  sort_stably(moved, std::greater(), [](const Mark* mark) { return mark->source_change->a_contract.abs(); });
  std::vector<std::string> changes;
  changes.reserve(moved.size());
  for (const Mark* mark : moved) changes.push_back(source_note(*mark));
  const std::string advice = worth.lacks_volatility
                                 ? "  without a volatility an option shows no time value: add option settlements, "
                                   "volatilities.csv, or 11 days of futures prices\n"
                                 : "";
  return advice + first_few(stale, "marks.csv") + first_few(changes, "marks.csv");
}

std::string early_exercise_notes(std::span<const EarlyExercise> all) {
  std::vector<std::string> lines;
  std::ranges::transform(all, std::back_inserter(lines), early_note);
  return first_few(lines, "early_exercise.csv");
}

std::string early_exercise_text(std::span<const EarlyExercise> all, std::optional<std::string_view> account) {
  std::vector<std::string> lines;
  for (const EarlyExercise& each : all) {
    if (!account || each.account == *account) lines.push_back(early_note(each));
  }
  if (lines.empty()) return {};
  return "\nEarly exercise: these options have no time value left\n" +
         (account ? fmt::to_string(fmt::join(lines, "")) : first_few(lines, "early_exercise.csv"));
}

}  // namespace sheaf
