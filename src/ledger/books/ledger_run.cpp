#include "ledger/books/ledger_run.hpp"

#include <algorithm>

#include "ledger/books/book_addition.hpp"
#include "ledger/books/ledger_days.hpp"
#include "run/evening_close.hpp"

namespace sheaf {
namespace {

/// A day is one commit, unless it is longer than this.
constexpr std::int64_t kMostEntriesInGroup = 20'000;

void write_rows(Ledger& ledger, const BookAddition& addition, const std::function<void(Date, double)>& progress) {
  const Schedule& schedule = addition.schedule();
  const auto is_new = new_commands(addition.held(), ledger.state().clock);
  std::int64_t committed = ledger.last_entry();
  std::int64_t done = 0;
  const auto write_row = [&](const Command& command, const Origin& origin) {
    const auto* tick = std::get_if<AdvanceClock>(&command);
    if (tick == nullptr) ++done;
    if (!is_new(command)) return;
    const bool new_day = tick != nullptr && ledger.state().clock && tick->time.date() > ledger.state().today();
    if (new_day || ledger.last_entry() - committed >= kMostEntriesInGroup) {
      ledger.commit();
      committed = ledger.last_entry();
      if (progress) progress(ledger.state().today(), static_cast<double>(done) / static_cast<double>(schedule.rows()));
    }
    const Answer& answer = tick != nullptr ? ledger.apply(command, origin) : ledger.apply_row(command, origin);
    require(is_request(command) || answer.entry.result().has_value(), "a ledger takes the rows that its copy took");
  };
  schedule.play(write_row, [&](Date day) {
    if (may_close_now(ledger.exchange(), day)) ledger.apply(CloseDay{day}, {});
  });
  if (addition.options().intraday) return;
  for (const Command& command : closing_commands(ledger.exchange())) ledger.apply(command, {});
}

LedgerTerms new_terms(const LedgerOptions& options, const LedgerTerms& old = {}) {
  return present_terms_for({options.seed.value_or(old.seed), options.rules.value_or(old.rules)});
}

}  // namespace

std::string this_release() { return SHEAF_VERSION; }

LedgerRun::LedgerRun(std::filesystem::path file, LedgerOptions options, LedgerUse use)
    : file_(std::move(file)), options_(std::move(options)), use_(std::move(use)) {
  if (std::error_code absent; !file_.empty() && !std::filesystem::exists(file_, absent)) {
    if (!use_.restates) return;
    throw LedgerError(LedgerError::Kind::unusable, file_.string(), "there is no such ledger to restate",
                      "check the name, or leave out --restate to make one");
  }
  if (!use_.dry_run)
    ledger_.emplace(file_, use_.restates ? LedgerOptions{.snapshot_every = options_.snapshot_every} : options_);
  reader_.emplace(file_);
  if (use_.dry_run && !use_.restates) check_same_terms(options_, reader_->edition().terms, file_.string());
}

Rulebook LedgerRun::rules() const { return rules_of(reader_ ? reader_->edition().terms : new_terms(options_)); }

void LedgerRun::create() {
  std::error_code told_by_opening;
  std::filesystem::create_directories(file_.parent_path(), told_by_opening);
  const LedgerTerms terms = new_terms(options_);
  if (ledger_.emplace(file_, LedgerOptions{terms.seed, terms.rules, options_.snapshot_every}).last_entry() > 0)
    throw LedgerError(LedgerError::Kind::in_use, file_.string(), "was made by another writer meanwhile",
                      "run this again");
  reader_.emplace(file_);
}

Results LedgerRun::run(const Book& book, const std::string& book_name, RunOptions options) {
  return run({book_name, [&](const Rulebook& /*rules*/) { return book; }}, std::move(options));
}

Results LedgerRun::run(const UnreadBook& book, RunOptions options) {
  const Edition edition = reader_ ? reader_->edition() : Edition{.terms = new_terms(options_)};
  BookAddition addition(reader_ ? &*reader_ : nullptr, edition, book, options, use_.release);
  Results results = addition.try_new_rows();
  const ReadingNote& reading = addition.reading_note();
  is_behind_ = !reading.kept.empty() || !reading.set_aside.empty() || reading.warned_by == use_.release;
  if (use_.dry_run) {
    entries_added_ = std::ranges::count(addition.held(), false);
    return results;
  }

  if (!ledger_) create();
  const std::int64_t entries_before = ledger_->last_entry();
  put_notes(*ledger_, addition.run_note(), reading);
  write_rows(*ledger_, addition, options.progress);
  entries_added_ = ledger_->last_entry() - entries_before;
  entries_added_ > 0 ? ledger_->snapshot() : ledger_->commit();
  return results;
}

std::optional<Restatement> LedgerRun::restate(const UnreadBook& book, const RunOptions& options, std::string reason,
                                              Time now) {
  require(use_.restates, "a ledger is opened to be restated");
  if (trim(reason).empty()) throw BadInput({}, "--restate needs a reason", "say why the past is being changed");
  const Edition edition = reader_->edition();
  const Replayed replayed = replay_edition(*reader_, edition, {}, ReportSet::clearing);
  if (!replayed.so_far.state.clock) {
    check_same_terms(options_, edition.terms, file_.string());
    return std::nullopt;
  }

  LedgerTerms terms = new_terms(options_, edition.terms);
  const Book mended = book.read(rules_of(terms));
  check_no_strays(mended, replayed.so_far.state, options);
  Restater restater({*reader_, edition, replayed}, mended, terms, options);
  RunNote note{restater.outcome().facts};
  note.facts.book = book.name;
  Restatement restatement = restater.difference();
  if (restatement.rows.empty()) return std::nullopt;
  restatement.time = now;
  restatement.reason = std::move(reason);
  if (use_.dry_run) return restatement;

  EntryGroup history = restater.history();
  put_notes(*ledger_, note, {.release = use_.release, .files = marks_of(mended, book.bytes)});
  ledger_->restate(
      std::move(history),
      {.terms = std::move(terms), .keeps_account_numbers = replayed.was_served, .restatement = restatement});
  return restatement;
}

}  // namespace sheaf
