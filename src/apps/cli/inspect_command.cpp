#include "apps/cli/subcommand.hpp"
#include "apps/files/book_folder.hpp"
#include "base/json.hpp"

namespace sheaf::cli {
namespace {

int run_inspect(const Arguments& arguments) {
  constexpr std::uint64_t kUsualRows = 10;
  const Inspection found = inspect_file(std::filesystem::path(arguments.text("FILE").value()), arguments.rules(),
                                        arguments.whole_number("--rows").value_or(kUsualRows));
  fmt::print("{}", arguments.has(kJsonFlag.name) ? json_text(json_of(found), true) + "\n" : inspection_text(found));
  return kDone;
}

int run_sources(const Arguments& arguments) {
  const auto name = arguments.text("NAME");
  fmt::print("{}", name ? source_file_text(*name) : sources_text());
  return kDone;
}

}  // namespace

Subcommand inspect_command() {
  return {"inspect",
          "Show what a file is taken for, its first rows as read, and a mapping to start from",
          {{"FILE", "", "A broker's export, a file of prices, or any other file of a book", true},
           {"--rows", "N", "How many rows to show (default 10)"},
           kRulesOption,
           kJsonFlag},
          {"sheaf inspect activity.csv", "sheaf inspect activity.csv --rows 50 --json"},
          run_inspect};
}

Subcommand sources_command() {
  return {"sources",
          "List the brokers' layouts that Sheaf knows, or print the description of one, to copy for another broker",
          {{"NAME", "", "One of those listed"}},
          {"sheaf sources", "sheaf sources ninjatrader"},
          run_sources};
}

}  // namespace sheaf::cli
