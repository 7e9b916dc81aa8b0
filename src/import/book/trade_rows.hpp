// What every reader of trades needs: a row's day, its account and its price.
#pragma once

#include <string>

#include "import/book/book_table.hpp"

namespace sheaf {

/// For a file that names no account.
inline constexpr std::string_view kDefaultAccount = "MAIN";

/// The account that a file's name holds, or else the default. Either way the user is told.
std::string account_for_file(BookSource& source);
/// Corrects what was said of a file that went to the default account, once other files have shown whose it is.
void say_account_was_found(Book& book, std::uint32_t index, const std::string& account, std::string_view how);
/// Stops the run, once for the file: a row of the default account may be a copy of another account's.
void ask_for_account(Book& book, RowPlace here, std::string_view what, const std::string& account, RowPlace there);

/// xx01.D: the evening belongs to the next business day. No session has opened before 17:00.
Date trade_date_of(const Calendar& calendar, Time time);

/// Lets an average price stand where it is off the tick.
void allow_average(const Rulebook& rules, Trade& trade);

}  // namespace sheaf
