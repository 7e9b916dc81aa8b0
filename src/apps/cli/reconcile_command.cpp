#include "apps/cli/book_arguments.hpp"
#include "apps/reconcile/reconcile_files.hpp"
#include "base/json.hpp"
#include "output/text/reconciliation_text.hpp"

namespace sheaf::cli {
namespace {

int run_reconcile(const Arguments& arguments) {
  const Rulebook rules = arguments.rules();
  const BookOptions options = book_options_of(arguments);
  const std::filesystem::path book = arguments.text(kBookParameter.name).value();
  const BrokerStatement statement = read_statement(arguments.text("STATEMENT").value(), book, rules, options);
  const Reconciliation found =
      reconcile(book, statement, rules, options, arguments.whole_number(kSeedOption.name).value_or(0));
  print_warnings(found.warnings, "--json lists all");
  fmt::print("{}", arguments.has(kJsonFlag.name) ? json_text(json_of(found), true) + "\n" : reconciliation_text(found));
  return found.agrees ? kDone : kFoundSomething;
}

}  // namespace

Subcommand reconcile_command() {
  return {
      "reconcile",
      "List each difference between a book and a broker's statement, with its likely cause",
      {{kBookParameter.name, "", "A folder of tables, a workbook, or a ledger", true},
       {"STATEMENT", "",
        "A broker's statement, or a table of date, account, product, month, right, strike, quantity and balance", true},
       kSeedOption,
       kMirrorOption,
       kRulesOption,
       kJsonFlag},
      {"sheaf reconcile my-book statement.csv", "sheaf reconcile books.ledger statement.xlsx --json"},
      run_reconcile};
}

}  // namespace sheaf::cli
