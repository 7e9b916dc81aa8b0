// The part of `sheaf run` and `sheaf report` that is about a ledger.
#pragma once

#include <filesystem>

#include "apps/cli/subcommand.hpp"
#include "run/run.hpp"

namespace sheaf::cli {

inline constexpr Parameter kLedgerOption{
    "--ledger", "FILE", "Also keep the book in this lasting record, adding only the rows that are new"};
inline constexpr Parameter kRestateOption{"--restate", "REASON",
                                          "Take a book that differs from the ledger in closed days, and record why"};
inline constexpr Parameter kDryRunFlag{"--dry-run", "", "Show what would change in the ledger, and write nothing"};
inline constexpr Parameter kAsKnownOption{"--as-known", "CHAIN",
                                          "As the reports stood when sheaf verify printed this hash"};

/// Throws BadInput if the flags need a ledger and have none.
void check_ledger_flags(const Arguments& arguments);
void check_not_a_report(const std::filesystem::path& ledger, const std::string& out);

/// `note` is given the lines that say what became of the ledger.
Results run_into_ledger(const Arguments& arguments, const RunOptions& options, std::string& note);
/// Prints what that would do, and returns the exit status.
int show_dry_run(const Arguments& arguments, const RunOptions& options);

/// The value of an option that takes a ledger's chain hash; empty if it was not given.
std::string chain_in(const Arguments& arguments, std::string_view option);

}  // namespace sheaf::cli
