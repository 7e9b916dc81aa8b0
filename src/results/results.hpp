// All that the reports draw on, made from events alone.
#pragma once

#include <vector>

#include "analytics/attribution/greeks.hpp"
#include "analytics/limits/limit_history.hpp"
#include "analytics/margin/margin_history.hpp"
#include "base/book_file.hpp"
#include "base/out_of_line.hpp"
#include "engine/state/state.hpp"
#include "results/daily.hpp"
#include "results/history.hpp"
#include "results/matched_lots.hpp"

namespace sheaf {

enum class ReportSet : std::uint8_t { clearing, all };
constexpr auto names_of(ReportSet) { return std::array{"clearing", "all"}; }

/// What is known of a run beside its events.
struct RunFacts {
  std::string book;  ///< as the user named it
  std::vector<BookFile> files;
  std::vector<Problem> reading_warnings;
  std::int64_t rows_left_out = 0;  ///< dated after the last day
  std::uint64_t seed = 0;

  SHEAF_FIELDS(book, files, reading_warnings, rows_left_out, seed)
};

struct Results {
  Results(State at_end, History kept);
  SHEAF_DECLARE_OUT_OF_LINE(Results)

  ReportSet set{};
  RunFacts facts;
  Date first_day;
  State state;  ///< at the end
  History history;
  LimitHistory limits;   ///< empty under ReportSet::clearing
  Valuation valuation;   ///< empty in ReportSet::clearing
  MarginHistory margin;  ///< likewise
  Hedges hedges;         ///< and so are these three
  Attribution attribution;
  BookGreeks greeks;
  std::vector<Restatement> restatements;  ///< of the ledger that it comes from, oldest first
  std::optional<Date> from;  ///< the first day that is reported on; these two are set by `apply_accounting`
  std::optional<std::vector<MatchedLots>> lots;

  Date period_start() const { return from.value_or(Date::earliest()); }
  Date last_day() const { return state.today(); }
  /// The last day has not had its final processing.
  bool is_intraday() const { return state.open_day() <= last_day(); }
  const Account& account(AccountId id) const { return state.house.accounts[id]; }
  /// Those of the files and those of the exchange, by file and line and then by date.
  std::vector<Problem> warnings() const;
};

/// Watches the events of an exchange from its first.
class Recorder {
 public:
  /// `base_rules` are those that the exchange began with, before any notice.
  Recorder(ReportSet set, const Rulebook& base_rules);
  SHEAF_DECLARE_OUT_OF_LINE(Recorder)

  void observe(const Event& event);
  /// `state` is the exchange's after the last event. Finish a copy to go on recording.
  Results finish(State state, RunFacts facts) &&;

 private:
  ReportSet set_;
  std::optional<Date> first_day_;
  History history_;
  std::optional<Daily> daily_;
};

}  // namespace sheaf
