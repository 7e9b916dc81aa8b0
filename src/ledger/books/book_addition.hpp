// One run's comparison of a book with a ledger, up to the trial of its new rows. It writes nothing.
#pragma once

#include "ledger/books/ledger_run.hpp"
#include "ledger/books/restater.hpp"

namespace sheaf {

class BookAddition {
 public:
  /// With no reader the ledger is yet to be made, and `edition` gives only its terms. All must outlive this.
  BookAddition(const LedgerReader* reader, const Edition& edition, const UnreadBook& source, RunOptions options,
               std::string release);

  /// Once. Throws BadInput if the book cannot be true, or the user has changed its past.
  Results try_new_rows();

  // After that.
  const Schedule& schedule() const { return *schedule_; }
  const RunOptions& options() const { return options_; }
  const std::vector<bool>& held() const { return match_->held(); }
  const RunNote& run_note() const { return note_; }
  const ReadingNote& reading_note() const { return reading_; }

 private:
  void read_both();
  void leave_out_later_products();
  void match_rows();
  std::vector<RowDifference> accept_rereading();
  [[noreturn]] void refuse_changes(const std::vector<RowDifference>& changes) const;
  bool should_try_present_rules() const;
  std::optional<State> state_under_present_rules() const;

  const State& ledger() const { return replayed_->so_far.state; }
  LedgerPast past() const { return {*reader_, edition_, *replayed_}; }

  const LedgerReader* reader_;
  const Edition& edition_;
  const UnreadBook& source_;
  RunOptions asked_;
  RunOptions options_;  ///< as the ledger's day allows
  std::string release_;
  Rulebook rules_;

  RunNote note_;
  ReadingNote reading_;
  std::map<std::string, FileMark> marks_;
  std::optional<Replayed> replayed_;
  Book book_;
  std::optional<Schedule> schedule_;
  std::optional<RowMatch> match_;
};

/// The ledger's own seed and rule files, over this release's rules.
LedgerTerms present_terms_for(const LedgerTerms& terms);

}  // namespace sheaf
