#include "cli/book_arguments.hpp"
#include "cli/progress_bar.hpp"
#include "json/json.hpp"
#include "reports/summary.hpp"
#include "reports/write_reports.hpp"

namespace sheaf::cli {
namespace {

RunOptions run_options_of(const Arguments& arguments) {
  return {.through = arguments.date("--through"),
          .seed = arguments.whole_number(kSeedOption.name).value_or(0),
          .reports = arguments.parsed("--reports", parse_enum<ReportSet>, "clearing or all").value_or(ReportSet::all),
          .intraday = arguments.has("--intraday")};
}

Summary run_and_write(const Arguments& arguments, const std::string& out) {
  const std::string book = arguments.text(kBookParameter.name).value();
  if (std::error_code absent; std::filesystem::equivalent(book, out, absent)) {
    throw BadInput({out}, "is the book itself, whose files the reports could replace", "give --out another folder");
  }
  RunOptions options = run_options_of(arguments);
  const Rulebook rules = arguments.rules();

  ProgressBar bar;
  constexpr double kClearingShare = 0.7;
  options.progress = [&](Date day, double share) { bar.show(share * kClearingShare, to_string(day)); };
  Results results = run_book(book_of(arguments, rules), rules, options);
  results.facts.book = book;
  bar.show(kClearingShare, "writing the reports", true);
  write_reports(results, out);
  return summarise(results);
}

int run_main_job(const Arguments& arguments) {
  const std::string out = arguments.text("--out").value();
  const Summary summary = run_and_write(arguments, out);
  print_warnings(summary.warnings,
                 arguments.text("--reports") == "clearing" ? "--json lists all" : "warnings.csv lists all");
  if (arguments.has(kJsonFlag.name)) {
    fmt::print("{}\n", json_text(json_of(summary), true));
  } else {
    fmt::print("{}\n{}. The reports are in {}\n", summary_text(summary),
               counted(std::ssize(summary.warnings), "warning"), printable(out));
  }
  return arguments.has("--strict") && !summary.warnings.empty() ? kFoundSomething : kDone;
}

}  // namespace

Subcommand run_command() {
  return {"run",
          "Clear a book through its last day, expiry included, and write the reports",
          {kBookParameter,
           {"--out", "DIR", "Where the reports go; it is left as it was if the run fails", true},
           {"--through", "DATE", "Stop at the end of this day"},
           {"--intraday", "", "Leave the last day open, as on the morning of an expiry"},
           {"--reports", "SET", "all (the default), or clearing for the six clearing reports alone"},
           {"--strict", "", "Exit 1 if there is any warning"},
           kSeedOption,
           kMirrorOption,
           kRulesOption,
           kJsonFlag},
          {"sheaf run my-book --out out", "sheaf run my-book --out out --through 2025-06-20 --intraday",
           "sheaf run my-book --out out --reports clearing --strict --json"},
          run_main_job};
}

}  // namespace sheaf::cli
