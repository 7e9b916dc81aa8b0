// The last day's margin.
#include <algorithm>

#include "output/sheets/tables.hpp"
#include "results/account_margin.hpp"

namespace sheaf::sheets {
namespace {

std::string brief_source(MarginSource source) {
  constexpr std::array<const char*, names_of(MarginSource{}).size()> kWords{"CME's file", "your rates", "an estimate"};
  return kWords.at(static_cast<std::size_t>(source));
}

}  // namespace

SheetTable margin_standing(const Results& results) {
  using enum Shown;
  // clang-format off
  SheetTable table{"Margin", {{"Account"}, {"Equity", money}, {"Maintenance", money}, {"Initial", money},
                              {"Excess", money}, {"Call", money}, {"From"}}};
  // clang-format on
  std::int64_t unknown = 0;
  for (const MarginLine& line : margin_lines(results)) {
    const MarginStanding& own = line.standing;
    if (!own.source) {
      ++unknown;
      continue;
    }
    table.rows.push_back({line.account, to_string(own.equity), to_string(own.maintenance), to_string(own.initial),
                          to_string(own.excess), line.has_call() ? to_string(own.call) : "",
                          brief_source(*own.source)});
  }
  add_total(table);
  if (unknown > 0)
    table.sentences.push_back(
        fmt::format("There is no figure for {}: see Margin required.", counted(unknown, "account")));
  return table;
}

SheetTable margin_required(const Results& results) {
  using enum Shown;
  // clang-format off
  SheetTable table{.columns = {{"Account"}, {"Commodity"}, {"Price risk", money}, {"Calendar and delivery", money},
                               {"Spread credit", money}, {"Maintenance", money}, {"Initial", money}, {"From"}}};
  // clang-format on
  const MarginHistory& margin = results.margin;
  std::size_t in_all = 0;
  for (auto row = std::ranges::lower_bound(margin.rows, margin.date, {}, &MarginRow::date); row != margin.rows.end();
       ++row) {
    ++in_all;
    if (!has_room(table)) continue;
    const MarginAmounts& own = row->amounts;
    table.rows.push_back({results.account(row->account).name, margin.commodities[row->commodity], to_string(own.scan),
                          to_string(own.calendar + own.delivery), to_string(-own.credit), to_string(own.maintenance),
                          to_string(own.initial), brief_source(row->source)});
  }
  and_more(table, in_all, "margin.csv");
  if (in_all == table.rows.size()) add_total(table);
  // Most notes are the same for every account.
  constexpr std::size_t kMostNotes = 12;
  for (const MarginLine& line : margin_lines(results)) {
    for (const std::string& note : line.notes) {
      const std::string sentence = line.standing.source ? note : fmt::format("{}: {}", line.account, note);
      if (table.sentences.size() < kMostNotes && std::ranges::count(table.sentences, sentence) == 0)
        table.sentences.push_back(sentence);
    }
  }
  if (table.rows.empty() && table.sentences.empty()) table.sentences.emplace_back("No margin is required.");
  return table;
}

}  // namespace sheaf::sheets
