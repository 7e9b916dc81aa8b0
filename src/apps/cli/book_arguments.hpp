// The parameters of every command that takes a book through the exchange.
#pragma once

#include "apps/cli/subcommand.hpp"
#include "run/run.hpp"

namespace sheaf::cli {

inline constexpr Parameter kBookParameter{"BOOK", "", "A folder of tables, or a workbook", true};
inline constexpr Parameter kSeedOption{"--seed", "N", "The seed of random assignment (default 0)"};
inline constexpr Parameter kMirrorOption{
    "--corn-wheat", "MEANING", "What the name Corn-Wheat means in the book: corn-minus-wheat or wheat-minus-corn"};

BookOptions book_options_of(const Arguments& arguments);

/// Reads the book that `name` names, with kMirrorOption.
Book book_of(const Arguments& arguments, const Rulebook& rules, std::string_view name = kBookParameter.name);

/// Runs BOOK under --rules, --through, --intraday and --seed.
Results run_book_named(const Arguments& arguments, std::vector<Instrument> also_margined = {});

/// To standard error: the first of them, and how many more there are.
void print_warnings(const std::vector<Problem>& warnings, std::string_view where_the_rest_are);

}  // namespace sheaf::cli
