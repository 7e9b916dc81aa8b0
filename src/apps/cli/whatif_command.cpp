#include "apps/cli/book_arguments.hpp"
#include "base/json.hpp"
#include "output/text/what_if_text.hpp"
#include "run/whatif/what_if.hpp"

namespace sheaf::cli {
namespace {

int show_what_if(const Arguments& arguments) {
  const WhatIfQuestion question{.account = arguments.text("--account"),
                                .moves = arguments.texts("--move"),
                                .trades = arguments.texts("--trade"),
                                .volatility = arguments.text("--vol").value_or(""),
                                .on = arguments.date("--on")};
  Results results = run_book_named(arguments);
  if (auto tried = options_to_margin(results, question); !tried.empty())
    results = run_book_named(arguments, std::move(tried));
  const WhatIf answer = what_if(results, question);
  print_warnings(results.warnings(), "sheaf run writes all to warnings.csv");
  fmt::print("{}", arguments.has(kJsonFlag.name) ? json_text(json_of(answer), true) + '\n' : what_if_text(answer));
  return kDone;
}

}  // namespace

Subcommand whatif_command() {
  return {"whatif",
          "Try moves of prices or volatility, a later day and trades on a book, and write nothing",
          {kBookParameter,
           {"--account", "NAME", "Show this account alone, and make the trades for it"},
           {.name = "--move",
            .value = "FUTURE=CHANGE",
            .help = "ZW=37 moves every month, ZCZ2026=-10 one, ZS=5% by its price; may be repeated",
            .repeats = true},
           {.name = "--trade",
            .value = "TICKET",
            .help = "Such as \"sell 3 ZWZ2026 @ 615\"; with no price, at the mark; may be repeated",
            .repeats = true},
           {"--vol", "CHANGE", "5 takes a volatility of 30% to 35%; 25% makes each a quarter larger"},
           {"--on", "DATE", "Go on to the close of this day, through any expiry"},
           {"--through", "DATE", "Start from the end of this day"},
           {"--intraday", "", "Leave the last day open, as on the morning of an expiry"},
           kSeedOption,
           kMirrorOption,
           kRulesOption,
           kJsonFlag},
          {"sheaf whatif my-book --move ZC=-25 --move ZW=10",
           "sheaf whatif my-book --account ELEVATOR --trade \"sell 3 ZWZ2026 @ 615\"",
           "sheaf whatif my-book --vol 5 --on 2026-11-20 --json"},
          show_what_if};
}

}  // namespace sheaf::cli
