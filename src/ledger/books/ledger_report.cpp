#include "ledger/books/ledger_report.hpp"

#include "ledger/books/replay.hpp"

namespace sheaf {
namespace {

/// Takes a ledger's events in turn, up to the end of a day.
class ReportThrough {
 public:
  ReportThrough(RunSoFar& run, std::optional<Date> through) : run_(run), through_(through.value_or(Date::latest())) {}

  void take(const Event& event) {
    const auto* moved = std::get_if<ClockMoved>(&event);
    over_ = over_ || (moved != nullptr && moved->time.date() > through_);
    if (over_) return;
    // An evening's fill is the next day's. The order book must still lose its lots.
    if (!is_later<Traded, CashMoved, CarriedIn>(event)) {
      evolve(run_.state, event);
      if (!is_later<OrderFilled, MarketTraded>(event)) run_.recorder.observe(event);
    }
    const auto* closed = std::get_if<DayClosed>(&event);
    over_ = closed != nullptr && closed->date == through_;
  }

 private:
  template <class... Kinds>
  bool is_later(const Event& event) const {
    return ((std::holds_alternative<Kinds>(event) && std::get<Kinds>(event).date > through_) || ...);
  }

  RunSoFar& run_;
  Date through_;
  bool over_ = false;
};

}  // namespace

Results results_of_ledger(const std::filesystem::path& file, ReportSet reports, const LedgerView& view) {
  const LedgerReader reader(file);
  Edition edition;
  RunNote note;
  reader.at_one_moment([&] {
    edition = reader.edition(view.as_known);
    note = run_note_of(reader, edition).value_or(RunNote{{.book = file.string(), .seed = edition.terms.seed}});
  });
  RunSoFar run(rules_of(edition.terms), reports);
  ReportThrough report(run, view.through);
  reader.each_entry(edition, [&](Entry& entry) {
    cite_where_it_stands(entry, note.moved);
    for (const Event& event : entry.events) report.take(event);
  });

  if (view.through && (!run.state.clock || run.state.today() < *view.through)) {
    throw BadInput({file.string()},
                   run.state.clock ? fmt::format("has reached only {}", run.state.today())
                                   : fmt::format("holds no day on or before {}", *view.through),
                   "give --through a day that it holds");
  }
  if (!run.state.clock)
    throw BadInput({file.string()}, "holds no day yet, so there is nothing to report",
                   "run a book into it, or set its clock");
  Results results = std::move(run.recorder).finish(std::move(run.state), std::move(note.facts));
  results.restatements = std::move(edition.restatements);
  return results;
}

}  // namespace sheaf
