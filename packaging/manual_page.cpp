#include "describe.hpp"

namespace sheaf::cli {
namespace {

constexpr std::string_view kOpening = R"(.SH NAME
sheaf \- options on grain spreads, by the Chicago Board of Trade's rules
.SH SYNOPSIS
.B sheaf
.I COMMAND
.RI [ ARGUMENTS ]
.br
.B sheaf
.RI [ COMMAND ]
.B \-\-help
.br
.B sheaf \-\-version
.SH DESCRIPTION
Sheaf lists, trades, clears, exercises, prices and limits options on the spread
between wheat and corn, or between two classes of wheat.
A
.I book
is a folder of tables, or a workbook,
with your trades and the settlement prices.
.B sheaf init
writes one to start from, and
.B sheaf run
is the main job.
.PP
Prices are cents per bushel, and money is dollars.
Dates are written 2025\-06\-20 and months 2025\-07.
A time with no offset is Chicago time.
Results go to standard output, and warnings and progress to standard error.
.SH COMMANDS
)";

constexpr std::string_view kClosing = R"(.SH FILES
These are under the prefix of the installation, such as
.IR /usr .
.TP
.I share/sheaf/docs/
The manual.
.TP
.I share/sheaf/examples/
An example book, whose prices are made up, and example programs.
.TP
.I share/sheaf/fix/
The FIX data dictionary of
.BR "sheaf serve" .
.TP
.I share/sheaf/rulebook/
A copy of the built\-in rules, to read or to start an override from.
.SH EXIT STATUS
.TP
.B 0
Done.
.TP
.B 1
Done, and a check found something.
.TP
.B 2
Bad input or usage.
.SH NOTES
Sheaf is not affiliated with CME Group or MIAX Futures.
The exchanges' rulebooks govern.
)";

std::string roff(std::string_view text) {
  std::string safe = "\\&";
  for (const char c : text) safe += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : std::string(1, c);
  return safe;
}

std::string usage_of(const Parameter& parameter) {
  if (is_positional(parameter)) return fmt::format("\\fI{}\\fR", roff(parameter.name));
  return fmt::format("\\fB{}\\fR{}", roff(parameter.name),
                     is_flag(parameter) ? "" : fmt::format(" \\fI{}\\fR", roff(parameter.value)));
}

std::string section_of(const Subcommand& command) {
  std::string synopsis = fmt::format("\\fBsheaf {}\\fR", roff(command.name));
  std::string parameters;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.required) synopsis += " " + usage_of(parameter);
    if (!parameter.required && is_positional(parameter)) synopsis += fmt::format(" [{}]", usage_of(parameter));
    parameters += fmt::format(".TP\n{}\n{}\n", usage_of(parameter), roff(parameter.help));
  }
  std::string examples;
  for (const std::string_view example : command.examples)
    examples += fmt::format("{}{}\n", examples.empty() ? "" : ".br\n", roff(example));
  return fmt::format(".SS {}\n{} [\\fIOPTIONS\\fR]\n.PP\n{}.\n{}.PP\nFor example:\n.RS\n{}.RE\n", command.name,
                     synopsis, roff(command.summary), parameters, examples);
}

}  // namespace

std::string manual_page(std::span<const Subcommand> commands) {
  // No date, so that two builds of one source are the same.
  std::string page =
      fmt::format(".TH SHEAF 1 \"\" \"Sheaf {}\" \"User Commands\"\n.nh\n.ad l\n{}", SHEAF_VERSION, kOpening);
  for (const Subcommand& command : commands) page += section_of(command);
  return page.append(kClosing);
}

}  // namespace sheaf::cli
