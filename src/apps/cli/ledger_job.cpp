#include "apps/cli/ledger_job.hpp"

#include <algorithm>
#include <cctype>
#include <chrono>

#include "apps/cli/book_arguments.hpp"
#include "apps/files/book_folder.hpp"
#include "base/chicago.hpp"
#include "base/json.hpp"
#include "ledger/books/ledger_run.hpp"
#include "output/text/restatement_text.hpp"

namespace sheaf::cli {
namespace {

bool is_in_folder(const std::filesystem::path& file, const std::filesystem::path& folder) {
  const auto whole = [](const std::filesystem::path& path) {
    std::error_code told_by_opening;
    return std::filesystem::weakly_canonical(std::filesystem::current_path() / path, told_by_opening) / "";
  };
  return whole(file.parent_path()) == whole(folder);
}

/// Nothing for a sheet of a workbook or a member of an archive: those are written afresh when they grow.
std::optional<std::string> bytes_in_book(const std::filesystem::path& book, const std::string& name) {
  std::error_code absent;
  const std::filesystem::path file = std::filesystem::is_directory(book, absent) ? book / name : book;
  if (!std::filesystem::is_regular_file(file, absent) || file.filename() != std::filesystem::path(name).filename())
    return std::nullopt;
  return read_bytes(file, name);
}

Time time_of_restating() {
  using std::chrono::seconds;
  return chicago_time(1000 * std::chrono::floor<seconds>(std::chrono::system_clock::now()).time_since_epoch().count());
}

class LedgerJob {
 public:
  LedgerJob(const Arguments& arguments, RunOptions options)
      : arguments_(arguments),
        options_(std::move(options)),
        file_(arguments.text(kLedgerOption.name).value()),
        book_{arguments.text(kBookParameter.name).value(),
              [&arguments](const Rulebook& rules) { return book_of(arguments, rules); },
              [this](const std::string& name) { return bytes_in_book(book_.name, name); }},
        run_(checked_file(), given_terms(),
             {.restates = arguments.has(kRestateOption.name), .dry_run = arguments.has(kDryRunFlag.name)}) {}

  /// Nothing without --restate, or with nothing to restate.
  std::optional<Restatement> restate() {
    const auto reason = arguments_.text(kRestateOption.name);
    return reason ? run_.restate(book_, options_, *reason, time_of_restating()) : std::nullopt;
  }
  Results run() { return run_.run(book_, options_); }

  const LedgerRun& ledger() const { return run_; }
  std::string name() const { return printable(file_); }

 private:
  std::filesystem::path checked_file() const {
    const std::filesystem::path file = file_;
    check_not_a_report(file, arguments_.text("--out").value());
    if (is_in_folder(file, book_.name) && !file.filename().string().starts_with('.'))
      throw BadInput({file_}, "is in the book, and would be read as a part of it", "keep it in another folder");
    return file;
  }

  LedgerOptions given_terms() const {
    LedgerOptions terms{.seed = arguments_.whole_number(kSeedOption.name)};
    if (arguments_.has(kRulesOption.name)) terms.rules = arguments_.rules().overrides();
    return terms;
  }

  const Arguments& arguments_;
  RunOptions options_;
  std::string file_;
  UnreadBook book_;
  LedgerRun run_;
};

struct DryRun {
  std::optional<Restatement> restatement;
  std::optional<std::int64_t> rows_to_add;  ///< where there is no restatement

  SHEAF_FIELDS(restatement, rows_to_add)
};

}  // namespace

void check_ledger_flags(const Arguments& arguments) {
  for (const Parameter& flag : {kRestateOption, kDryRunFlag}) {
    if (arguments.has(flag.name) && !arguments.has(kLedgerOption.name))
      throw BadInput({}, fmt::format("{} is for a run into a ledger", flag.name), "give --ledger FILE too");
  }
}

void check_not_a_report(const std::filesystem::path& ledger, const std::string& out) {
  const std::string extension = lower(ledger.extension().string());
  if (is_in_folder(ledger, out) && (extension == ".csv" || extension == ".html" || extension == ".xlsx"))
    throw BadInput({ledger.string()}, "could be replaced by a report", "give the ledger a name like books.ledger");
}

Results run_into_ledger(const Arguments& arguments, const RunOptions& options, std::string& note) {
  LedgerJob job(arguments, options);
  const std::optional<Restatement> restated = job.restate();
  if (restated) {
    note = fmt::format("Restated {}:\n{}  The reports as they were: sheaf report {} --out DIR --as-known {}\n",
                       job.name(), restatement_text(*restated), job.name(), restated->chain);
  } else if (arguments.has(kRestateOption.name)) {
    note = fmt::format("{} agrees with the book's past, so nothing was restated.\n", job.name());
  }
  Results results = job.run();
  if (const std::int64_t added = job.ledger().entries_added(); added > 0) {
    note += fmt::format("Added {} to {}.\n", counted(added, "command"), job.name());
  } else if (!restated) {
    note += fmt::format("{} held all of this already.\n", job.name());
  }
  if (job.ledger().is_behind())
    note += fmt::format("{} follows an earlier release's reading or rules until it is restated.\n", job.name());
  return results;
}

int show_dry_run(const Arguments& arguments, const RunOptions& options) {
  LedgerJob job(arguments, options);
  DryRun outcome{job.restate()};
  bool warned = false;
  if (!outcome.restatement) {
    const Results results = job.run();
    print_warnings(results.warnings(), "a run lists all");
    warned = !results.warnings().empty();
    outcome.rows_to_add = job.ledger().entries_added();
  }
  if (arguments.has(kJsonFlag.name)) {
    fmt::print("{}\n", json_text(json_of(outcome), true));
  } else if (outcome.restatement) {
    fmt::print("This would restate {}:\n{}Nothing was written.\n", job.name(), restatement_text(*outcome.restatement));
  } else {
    fmt::print("This would add {} to {}, and change nothing in its past. Nothing was written.\n",
               counted(*outcome.rows_to_add, "row"), job.name());
  }
  // A script can then keep a day with a missing price out of the ledger.
  return warned && arguments.has("--strict") ? kFoundSomething : kDone;
}

std::string chain_in(const Arguments& arguments, std::string_view option) {
  const auto parse_hash = [](const std::string& text) {
    const bool is_hash =
        text.size() == 64 && std::ranges::all_of(text, [](unsigned char c) { return std::isxdigit(c) != 0; });
    return is_hash ? std::optional(text) : std::nullopt;
  };
  return arguments.parsed(option, parse_hash, "the 64 hex digits that an earlier sheaf verify printed").value_or("");
}

}  // namespace sheaf::cli
