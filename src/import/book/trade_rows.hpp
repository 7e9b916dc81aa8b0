// What every reader of trades needs: a row's day, its account and its price.
#pragma once

#include <string>

#include "import/book/book_table.hpp"

namespace sheaf {

/// For a file that names no account.
inline constexpr std::string_view kDefaultAccount = "MAIN";

/// The account that a file's name holds, or else the default. Either way the user is told.
std::string account_for_file(BookSource& source);

/// xx01.D: the evening belongs to the next business day. No session has opened before 17:00.
Date trade_date_of(const Calendar& calendar, Time time);

/// Lets an average price stand where it is off the tick.
void allow_average(const Rulebook& rules, Trade& trade);

}  // namespace sheaf
