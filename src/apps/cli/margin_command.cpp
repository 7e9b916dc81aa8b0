#include "apps/cli/book_arguments.hpp"
#include "base/json.hpp"
#include "output/text/margin_text.hpp"

namespace sheaf::cli {
namespace {

/// More than this are listed in a table, since a page for each would bury the one that matters.
constexpr std::size_t kMostExplained = 25;

struct MarginShown {
  Date date;
  std::vector<AccountMargin> accounts;

  SHEAF_FIELDS(date, accounts)
};

std::vector<AccountId> margin_accounts(const Results& results, const std::optional<std::string>& name) {
  const Accounts& accounts = results.state.house.accounts;
  if (name) {
    const auto id = accounts.find(*name);
    if (id && !is_house(*id)) return {*id};
    throw BadInput({}, fmt::format("the book has no account '{}'", printable(*name)),
                   "leave out --account to see them all");
  }
  std::vector<AccountId> all = accounts.by_name();
  std::erase_if(all, is_house);
  return all;
}

int show_margin(const Arguments& arguments) {
  const Rulebook rules = arguments.rules();
  const Results results = run_book(book_of(arguments, rules), rules,
                                   {.through = arguments.date("--through"),
                                    .seed = arguments.whole_number(kSeedOption.name).value_or(0),
                                    .intraday = arguments.has("--intraday")});
  const std::vector<AccountId> accounts = margin_accounts(results, arguments.text("--account"));
  print_warnings(results.warnings(), "sheaf run writes all to warnings.csv");
  MarginExplainer explainer(results);
  if (arguments.has(kJsonFlag.name)) {
    MarginShown shown{results.margin.date};
    for (const AccountId id : accounts) shown.accounts.push_back(explainer.explain(id));
    fmt::print("{}\n", json_text(json_of(shown), true));
    return kDone;
  }
  if (accounts.empty()) fmt::print("The book has no account.\n\n");
  if (accounts.size() > kMostExplained) {
    fmt::print("{}\nGive --account to see one line by line.\n\n",
               margin_summary_text(margin_lines(results), accounts.size()));
  } else {
    for (const AccountId id : accounts) fmt::print("{}\n", margin_explanation(explainer.explain(id)));
  }
  fmt::print("{}\n", kMarginNotice);
  return kDone;
}

}  // namespace

Subcommand margin_command() {
  return {"margin",
          "Explain what each account must post, line by line",
          {kBookParameter,
           {"--account", "NAME", "Show one account"},
           {"--through", "DATE", "Stop at the end of this day"},
           {"--intraday", "", "Leave the last day open, as on the morning of an expiry"},
           kSeedOption,
           kMirrorOption,
           kRulesOption,
           kJsonFlag},
          {"sheaf margin my-book", "sheaf margin my-book --account MILL --through 2025-06-18"},
          show_margin};
}

}  // namespace sheaf::cli
