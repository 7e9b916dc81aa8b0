#include "apps/cli/book_arguments.hpp"
#include "apps/files/book_folder.hpp"
#include "base/json.hpp"
#include "import/native/statement.hpp"
#include "output/text/reconciliation_text.hpp"
#include "run/run.hpp"

namespace sheaf::cli {
namespace {

BrokerStatement statement_of(const Arguments& arguments, const Rulebook& rules) {
  const std::filesystem::path file = arguments.text("STATEMENT").value();
  const std::string name = file == "-" ? "standard input" : file.filename().string();
  std::error_code absent;
  const bool has_own_mapping = file != "-" && std::filesystem::exists(file.parent_path() / kMappingFile, absent);
  const Mapping mapping = mapping_of(has_own_mapping ? file.string() : arguments.text(kBookParameter.name).value());
  return read_statement({name, read_bytes(file, file == "-" ? name : file.string())}, rules, mapping,
                        book_options_of(arguments));
}

int run_reconcile(const Arguments& arguments) {
  const Rulebook rules = arguments.rules();
  const BrokerStatement statement = statement_of(arguments, rules);
  const Reconciliation found =
      reconcile(book_of(arguments, rules), statement, rules, arguments.whole_number(kSeedOption.name).value_or(0));
  print_warnings(found.warnings, "--json lists all");
  fmt::print("{}", arguments.has(kJsonFlag.name) ? json_text(json_of(found), true) + "\n" : reconciliation_text(found));
  return found.agrees ? kDone : kFoundSomething;
}

}  // namespace

Subcommand reconcile_command() {
  return {"reconcile",
          "List each difference between a book and a broker's statement, with its likely cause",
          {kBookParameter,
           {"STATEMENT", "",
            "A table or workbook of date, account, product, month, right, strike, quantity and balance", true},
           kSeedOption,
           kMirrorOption,
           kRulesOption,
           kJsonFlag},
          {"sheaf reconcile my-book statement.csv", "sheaf reconcile my-book statement.xlsx --json"},
          run_reconcile};
}

}  // namespace sheaf::cli
