// Parses the command line, and turns failures into messages and exit statuses.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <csignal>
#include <cstdio>
#include <span>

#include "apps/cli/subcommand.hpp"
#include "base/json.hpp"

namespace sheaf::cli {
namespace {

void add_subcommand(CLI::App& program, const Subcommand& command) {
  CLI::App& app = *program.add_subcommand(std::string(command.name), std::string(command.summary));
  app.footer(fmt::format("Examples:\n  {}", fmt::join(command.examples, "\n  ")));
  for (const Parameter& parameter : command.parameters) {
    const std::string name(parameter.name);
    const std::string help(parameter.help);
    CLI::Option* option = name.starts_with('-') && parameter.value.empty()
                              ? app.add_flag(name, help)->disable_flag_override()
                              : app.add_option(name, help)->type_name(std::string(parameter.value));
    option->required(parameter.required);
    if (parameter.repeats) option->take_all();
  }
}

Arguments arguments_of(const CLI::App& app, const Subcommand& command) {
  std::multimap<std::string_view, std::string> given;
  for (const Parameter& parameter : command.parameters) {
    const CLI::Option& option = *app.get_option(std::string(parameter.name));
    if (option.count() == 0) continue;
    const std::span values(option.results());
    for (const std::string& value : parameter.repeats ? values : values.last(1)) given.emplace(parameter.name, value);
  }
  return Arguments(std::move(given));
}

int report_bad_input(const std::vector<Problem>& problems, bool as_json) {
  for (const Problem& problem : problems)
    fmt::print(stderr, "{}{}\n", problem.origin.file.empty() ? "sheaf: " : "", problem);
  // Some lines only say what a restatement would do.
  const auto errors =
      std::ranges::count_if(problems, [](const Problem& each) { return each.what.field != "--restate"; });
  if (problems.size() > 1) fmt::print(stderr, "sheaf: {}; nothing was written\n", counted(errors, "error"));
  if (as_json) fmt::print("{}\n", json_text({{"errors", json_of(problems)}}, true));
  return kBadInput;
}

int run_guarded(const Subcommand& command, const Arguments& arguments) {
  const auto fail = [&](std::string reason) {
    return report_bad_input({{{}, {.reason = std::move(reason)}}}, arguments.has(kJsonFlag.name));
  };
  try {
    const int status = command.run(arguments);
    if (std::fflush(stdout) == 0) return status;
    fmt::print(stderr, "sheaf: cannot write to standard output: {}\n", std::generic_category().message(errno));
    return kBadInput;
  } catch (const BadInput& bad) {
    return report_bad_input(bad.problems(), arguments.has(kJsonFlag.name));
  } catch (const std::bad_alloc&) {
    return fail("out of memory");
  } catch (const std::exception& error) {
    return fail(error.what());
  }
}

}  // namespace

int run_program(int argc, const char* const* argv) {
  // Past a limit on file size a write then fails, as on a full disk, and can be undone.
  std::signal(SIGXFSZ, SIG_IGN);

  CLI::App program("Sheaf clears, values and checks an account of grain futures and options.", "sheaf");
  program.set_version_flag("--version", "sheaf " SHEAF_VERSION);
  program.require_subcommand(0, 1);
  program.footer(
      "Examples:\n  sheaf run my-book --out out\n  sheaf expiry wheat-corn 2011-07\n  sheaf run --help\n\n"
      "Exit status: 0 done; 1 done, and a check found something; 2 bad input or usage.");
  const std::vector<Subcommand> commands = subcommands();
  for (const Subcommand& command : commands) add_subcommand(program, command);

  try {
    program.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? kDone : kBadInput;
  }
  for (const Subcommand& command : commands) {
    const CLI::App& app = *program.get_subcommand(std::string(command.name));
    if (app.parsed()) return run_guarded(command, arguments_of(app, command));
  }
  fmt::print(stderr, "{}", program.help());
  return kBadInput;
}

}  // namespace sheaf::cli
