#include "output/page/restatements.hpp"

#include <algorithm>

#include "results/restatement_words.hpp"

namespace sheaf::page {
namespace {

constexpr std::size_t kMostLinesOfRestatement = 50;

Restatement as_seen_by(const View& view, Restatement restatement) {
  if (view.sees_all()) return restatement;
  const auto sees = [&](const std::string& account) { return view.sees(account); };
  const auto is_anothers = [&](const auto& change) { return !sees(change.account); };
  std::erase_if(restatement.rows, [&](const RestatedRow& row) {
    return !row.accounts.empty() && std::ranges::none_of(row.accounts, sees);
  });
  std::erase_if(restatement.cash, is_anothers);
  std::erase_if(restatement.positions, is_anothers);
  return restatement;
}

}  // namespace

std::vector<RestatementShown> restatements_shown(const View& view) {
  std::vector<RestatementShown> shown;
  for (const Restatement& whole : view.results().restatements) {
    const Restatement seen = as_seen_by(view, whole);
    if (!view.sees_all() && seen.rows.empty() && seen.cash.empty() && seen.positions.empty()) continue;
    Listing<std::string> rows{"restatements.csv", kMostLinesOfRestatement};
    for (const RestatedRow& row : seen.rows) {
      rows.add([&] {
        return row.kind == RowChange::terms ? row.detail : fmt::format("{} {}: {}", row.origin, row.kind, row.detail);
      });
    }
    shown.push_back(
        {seen.time, seen.reason, seen.as_of, std::move(rows), effects_in_words(seen, kMostLinesOfRestatement)});
  }
  std::ranges::reverse(shown);
  return shown;
}

}  // namespace sheaf::page
