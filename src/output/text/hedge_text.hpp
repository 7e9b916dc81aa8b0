// The hedge, the Greeks and the day's causes, as the summary and the statements tell them.
#pragma once

#include <span>
#include <string>

#include "results/causes.hpp"

namespace sheaf {

// Each is a section with its heading, or empty where there is nothing to tell.

/// The commodities in which there is grain: at most `most`, those most open first if not all fit.
std::string hedge_text(std::span<const AccountHedge> accounts, std::size_t most);
/// At most `most` accounts, the largest first if not all fit.
std::string causes_text(std::span<const AccountCauses> accounts, std::size_t most);
/// All three, for one account.
std::string statement_hedge(const Results& results, const std::string& account);

/// `25%`, or nothing.
std::string percent_text(std::optional<double> fraction);

}  // namespace sheaf
