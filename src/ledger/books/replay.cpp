#include "ledger/books/replay.hpp"

namespace sheaf {
namespace {

/// The row that an event cites, if it cites one.
Origin* cited_row(Event& event) {
  return std::visit(
      [](auto& happened) -> Origin* {
        if constexpr (requires { happened.problem.origin; })
          return &happened.problem.origin;
        else if constexpr (requires { happened.origin; })
          return &happened.origin;
        else
          return nullptr;
      },
      event);
}

}  // namespace

bool cite_where_it_stands(Entry& entry, const MovedRows& moved) {
  bool is_cited = false;
  for (Event& event : entry.events) {
    Origin* cited = cited_row(event);
    if (cited == nullptr || *cited != entry.sender.origin) continue;
    is_cited = true;
    if (const auto place = moved.find(entry.number); place != moved.end()) *cited = place->second;
  }
  return is_cited;
}

Replayed replay_edition(const LedgerReader& reader, const Edition& edition, const MovedRows& moved, ReportSet reports) {
  Replayed replayed{RunSoFar(rules_of(edition.terms), reports)};
  RunSoFar& run = replayed.so_far;
  replayed.held.rows.reserve(static_cast<std::size_t>(edition.last_entry - edition.after));
  reader.each_entry(edition, [&](Entry& entry) {
    const bool is_cited = cite_where_it_stands(entry, moved);
    if (entry.sender.from_book) replayed.held.add(entry, run.state.clock.value_or(Time()), is_cited);
    if (is_live(entry.sender)) {
      replayed.was_served = true;
      replayed.has_traded |=
          (std::holds_alternative<NewOrder>(entry.command) || std::holds_alternative<BustFill>(entry.command)) &&
          entry.result().has_value();
    }
    for (const Event& event : entry.events) {
      evolve(run.state, event);
      run.recorder.observe(event);
    }
  });
  return replayed;
}

}  // namespace sheaf
