#include "apps/cli/book_arguments.hpp"
#include "apps/cli/ledger_job.hpp"
#include "apps/cli/progress_bar.hpp"
#include "apps/files/report_folder.hpp"
#include "base/json.hpp"
#include "ledger/books/ledger_report.hpp"
#include "output/text/summary_text.hpp"
#include "output/write_reports.hpp"
#include "results/summary.hpp"

namespace sheaf::cli {
namespace {

constexpr Parameter kOutOption{"--out", "DIR", "Where the reports go; it is left as it was if the run fails", true};
constexpr Parameter kReportsOption{"--reports", "SET",
                                   "all (the default), or clearing for the six clearing reports alone"};
constexpr Parameter kStrictFlag{"--strict", "", "Exit 1 if there is any warning"};
constexpr Parameter kFromOption{"--from", "DATE",
                                "Report on the days from this one, with the balances brought forward"};
constexpr Parameter kLotsOption{"--lots", "METHOD", "average (the default), or fifo, which also writes lots.csv"};
constexpr Parameter kFullFlag{"--full", "", "Print the whole summary, though it is longer than a screen"};

RunOptions run_options_of(const Arguments& arguments) {
  return {
      .through = arguments.date("--through"),
      .seed = arguments.whole_number(kSeedOption.name).value_or(0),
      .reports = arguments.parsed("--reports", parse_enum<ReportSet>, "clearing or all").value_or(ReportSet::all),
      .intraday = arguments.has("--intraday"),
      .accounting = {
          arguments.date(kFromOption.name),
          arguments.parsed(kLotsOption.name, parse_enum<LotMethod>, "average or fifo").value_or(LotMethod::average)}};
}

Results run_without_ledger(const Arguments& arguments, const RunOptions& options) {
  const Rulebook rules = arguments.rules();
  return run_book(book_of(arguments, rules), rules, options);
}

Summary run_and_write(const Arguments& arguments, const std::string& out, std::string& note) {
  const std::string book = arguments.text(kBookParameter.name).value();
  if (std::error_code absent; std::filesystem::equivalent(book, out, absent)) {
    throw BadInput({out}, "is the book itself, whose files the reports could replace", "give --out another folder");
  }
  RunOptions options = run_options_of(arguments);

  ProgressBar bar;
  constexpr double kClearingShare = 0.7;
  options.progress = [&](Date day, double share) { bar.show(share * kClearingShare, to_string(day)); };
  Results results = arguments.has(kLedgerOption.name) ? run_into_ledger(arguments, options, note)
                                                      : run_without_ledger(arguments, options);
  results.facts.book = book;
  bar.show(kClearingShare, "writing the reports", true);
  write_reports(results, out);
  return summarise(results);
}

int print_summary(const Arguments& arguments, const Summary& summary, const std::string& out, std::string_view note) {
  print_warnings(summary.warnings,
                 arguments.text("--reports") == "clearing" ? "--json lists all" : "warnings.csv lists all");
  if (arguments.has(kJsonFlag.name)) {
    fmt::print("{}\n", json_text(json_of(summary), true));
  } else {
    const SummaryLength length = arguments.has(kFullFlag.name) ? SummaryLength::full : SummaryLength::screen;
    fmt::print("{}\n{}{}. The reports are in {}\n", summary_text(summary, length), note,
               counted(std::ssize(summary.warnings), "warning"), printable(out));
  }
  return arguments.has("--strict") && !summary.warnings.empty() ? kFoundSomething : kDone;
}

int run_main_job(const Arguments& arguments) {
  check_ledger_flags(arguments);
  if (arguments.has(kDryRunFlag.name)) return show_dry_run(arguments, run_options_of(arguments));
  const std::string out = arguments.text(kOutOption.name).value();
  std::string note;
  const Summary summary = run_and_write(arguments, out, note);
  return print_summary(arguments, summary, out, note);
}

int report_from_ledger(const Arguments& arguments) {
  const std::string out = arguments.text(kOutOption.name).value();
  const std::string ledger = arguments.text("LEDGER").value();
  check_not_a_report(ledger, out);
  const RunOptions options = run_options_of(arguments);
  Results results =
      results_of_ledger(ledger, options.reports, {chain_in(arguments, kAsKnownOption.name), options.through});
  apply_accounting(results, options.accounting);
  write_reports(results, out);
  return print_summary(arguments, summarise(results), out, "");
}

}  // namespace

Subcommand run_command() {
  return {"run",
          "Clear a book through its last day, expiry included, and write the reports",
          {kBookParameter,
           kOutOption,
           kLedgerOption,
           kRestateOption,
           kDryRunFlag,
           kFromOption,
           {"--through", "DATE", "Stop at the end of this day"},
           {"--intraday", "", "Leave the last day open, as on the morning of an expiry"},
           kReportsOption,
           kLotsOption,
           kFullFlag,
           kStrictFlag,
           kSeedOption,
           kMirrorOption,
           kRulesOption,
           kJsonFlag},
          {"sheaf run my-book --out out", "sheaf run my-book --out out --through 2025-06-20 --intraday",
           "sheaf run my-book --out march --from 2025-03-01 --through 2025-03-31 --lots fifo",
           "sheaf run my-book --out out --reports clearing --strict --json",
           "sheaf run my-book --out out --ledger books.ledger",
           "sheaf run my-book --out out --ledger books.ledger --restate \"A late trade\" --dry-run"},
          run_main_job};
}

Subcommand report_command() {
  return {"report",
          "Write the reports from a ledger alone",
          {{"LEDGER", "", "The ledger's file; it may be in use", true},
           kOutOption,
           kFromOption,
           {"--through", "DATE", "Stop at the end of this day"},
           kAsKnownOption,
           kReportsOption,
           kLotsOption,
           kFullFlag,
           kStrictFlag,
           kJsonFlag},
          {"sheaf report books.ledger --out out"},
          report_from_ledger};
}

}  // namespace sheaf::cli
