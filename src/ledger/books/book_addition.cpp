#include "ledger/books/book_addition.hpp"

#include <algorithm>

#include "import/tables/size_caps.hpp"
#include "ledger/books/ledger_days.hpp"
#include "platform/threads.hpp"
#include "results/restatement_words.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kMostEffectsShown = 100;
constexpr const char* kOfferOfRestating =
    "new days are still added; to mend the past, run with --restate REASON, and first with --dry-run to see what it "
    "would change";

Problem warning_of_release(const std::string& ledger, const std::vector<RowDifference>& reread) {
  if (reread.empty()) {
    return {{ledger},
            {.reason = "keeps the rules and products of an earlier release, and this release's would give this book "
                       "other cash or positions",
             .mend = kOfferOfRestating}};
  }
  const RestatedRow first = restated_row(reread.front());
  return {{ledger},
          {.reason = fmt::format("keeps its past as an earlier release read it, and this release reads {} of it "
                                 "differently (the first is {}, {}: {})",
                                 counted(std::ssize(reread), "row"), first.origin, first.kind, first.detail),
           .mend = kOfferOfRestating}};
}

}  // namespace

LedgerTerms present_terms_for(const LedgerTerms& terms) { return {terms.seed, terms.rules, built_in_rules()}; }

BookAddition::BookAddition(const LedgerReader* reader, const Edition& edition, const UnreadBook& source,
                           RunOptions options, std::string release)
    : reader_(reader),
      edition_(edition),
      source_(source),
      asked_(std::move(options)),
      release_(std::move(release)),
      rules_(rules_of(edition.terms)) {
  asked_.seed = edition.terms.seed;
  asked_.progress = nullptr;
  options_ = asked_;
}

// Reading the ledger back takes about as long as reading the book, so the two go side by side.
void BookAddition::read_both() {
  if (reader_ != nullptr) {
    note_ = run_note_of(*reader_, edition_).value_or(RunNote());
    reading_ = reading_note_of(*reader_);
  }
  const auto read_ledger = [&] {
    replayed_.emplace(reader_ != nullptr ? replay_edition(*reader_, edition_, note_.moved, options_.reports)
                                         : Replayed{RunSoFar(rules_, options_.reports)});
  };
  const auto read_book = [&] {
    book_ = source_.read(rules_);
    leave_out_later_products();
    match_.emplace(book_, schedule_.emplace(schedule_of(book_, rules_, options_.through)));
    marks_ = marks_of(book_, source_.bytes);
  };
  run_side_by_side({read_ledger, read_book});
}

// A row that only the present rules can read is in a product which the ledger lacks, and must not stop its new days.
void BookAddition::leave_out_later_products() {
  const LedgerTerms present = present_terms_for(edition_.terms);
  if (book_.errors.empty() || present.built_in == edition_.terms.built_in) return;
  if (!source_.read(rules_of(present)).errors.empty()) return;
  // A file that was given up has lost more rows than are named.
  const bool are_single_rows =
      book_.errors.size() < kMaxBadRows &&
      std::ranges::all_of(book_.errors, [](const Problem& error) { return error.origin.line > 0; });
  for (Problem& error : book_.errors) {
    error.what.reason = fmt::format("{}under the earlier release's rules that the ledger keeps, {}",
                                    are_single_rows ? "is left out: " : "", error.what.reason);
    error.what.mend = "this release can book it, once the ledger is moved to its rules by --restate REASON";
  }
  if (!are_single_rows) throw BadInput(book_.errors);
  std::ranges::move(std::exchange(book_.errors, {}), std::back_inserter(book_.warnings));
}

void BookAddition::match_rows() {
  check_no_strays(book_, ledger(), options_);
  if (reader_ == nullptr) return;
  check_not_past(ledger(), reader_->name(), options_, schedule_->last_day());
  if (auto longer = schedule_to_ledgers_day(book_, rules_, ledger(), schedule_->last_day())) {
    match_.emplace(book_, schedule_.emplace(*std::move(longer)));
    options_.intraday = true;
  }
  MovedRows moved = match_->find(replayed_->held, *reader_, note_.moved);
  if (moved != note_.moved) replayed_.emplace(replay_edition(*reader_, edition_, moved, options_.reports));
  note_.moved = std::move(moved);
  match_->overlook(reading_);
}

/// Returns the differences that are new, and all come of this release's reading.
std::vector<RowDifference> BookAddition::accept_rereading() {
  std::vector<RowDifference> differences = match_->differences(ledger());
  if (differences.empty()) return {};
  // A row that could not be read has not been removed.
  if (!book_.errors.empty()) throw BadInput(book_.errors);
  std::vector<RowDifference> users = differences;
  if (reading_.release != release_) {
    Rereading rereading(note_.facts.files, reading_.files, book_, source_.bytes);
    std::erase_if(users, [&](const RowDifference& each) { return rereading.explains(each); });
  }
  if (!users.empty()) refuse_changes(users);
  for (const RowDifference& each : differences) match_->overlook(each, reading_);
  return differences;
}

void BookAddition::refuse_changes(const std::vector<RowDifference>& changes) const {
  std::vector<Problem> problems;
  problems.reserve(changes.size());
  for (const RowDifference& change : changes) problems.push_back(problem_of(change));
  const auto tell = [&](std::string words) {
    problems.push_back({{reader_->name()}, {.reason = std::move(words), .field = "--restate"}});
  };
  try {
    const LedgerTerms terms = present_terms_for(edition_.terms);
    const bool same_rules = terms.built_in == edition_.terms.built_in;
    const Book reread = same_rules ? Book() : source_.read(rules_of(terms));
    Restater restater(past(), same_rules ? book_ : reread, terms, asked_);
    restater.outcome();
    const Restatement restatement = restater.difference();
    for (const RestatedRow& row : restatement.rows) {
      if (row.kind == RowChange::terms) tell("with --restate, " + row.detail);
    }
    for (const std::string& effect : effects_in_words(restatement, kMostEffectsShown))
      tell("with --restate, " + effect);
  } catch (const LedgerError&) {
    throw;
  } catch (const BadInput& bad) {
    tell("--restate would refuse the book as it stands, for what follows");
    problems.insert(problems.end(), bad.problems().begin(), bad.problems().end());
  }
  throw BadInput(std::move(problems));
}

// It doubles the work, but any new day may be the first on which the rules differ.
bool BookAddition::should_try_present_rules() const {
  return ledger().clock && reading_.warned_by != release_ && edition_.terms.built_in != built_in_rules();
}

std::optional<State> BookAddition::state_under_present_rules() const {
  RunOptions options = options_;
  options.through = schedule_->last_day();
  options.intraday = options_.intraday && ledger().closed_through < *options.through;
  try {
    const LedgerTerms terms = present_terms_for(edition_.terms);
    const Book book = source_.read(rules_of(terms));
    return Restater(past(), book, terms, options).outcome().state;
  } catch (const LedgerError&) {
    throw;
  } catch (const BadInput&) {
    return std::nullopt;  // there is then nothing to offer
  }
}

Results BookAddition::try_new_rows() {
  read_both();
  match_rows();
  const std::vector<RowDifference> reread = accept_rereading();
  const std::optional<State> present = should_try_present_rules() ? state_under_present_rules() : std::nullopt;

  const auto is_new = new_commands(match_->held(), ledger().clock);
  Results results = continue_run(std::move(replayed_->so_far), book_, *schedule_, options_, is_new);
  Restatement effects;
  if (present) compare_accounts(results.state, *present, effects);
  const bool rules_matter = !effects.cash.empty() || !effects.positions.empty();
  if (rules_matter) reading_.warned_by = release_;
  if (rules_matter || !reread.empty())
    results.facts.reading_warnings.push_back(warning_of_release(reader_->name(), reread));

  results.facts.book = source_.name;
  results.restatements = edition_.restatements;
  note_.facts = results.facts;
  reading_.release = release_;
  reading_.files = std::move(marks_);
  return results;
}

}  // namespace sheaf
