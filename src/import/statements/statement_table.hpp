// A table whose rows hold positions, sums of money, or both.
#pragma once

#include <optional>
#include <string_view>

#include "base/broker_statement.hpp"
#include "import/book/book_table.hpp"

namespace sheaf {

std::vector<Field> statement_fields();

/// The field for a sum of money that bears this label, such as `total_equity`. A bare `Cash` or `Balance` is none.
std::optional<std::string_view> field_of_label(std::string_view label);

/// The same for the period's charges and transfers, which help to explain a difference and are not compared.
std::optional<std::string_view> movement_of_label(std::string_view label);
/// All the fields of both kinds.
std::vector<std::string_view> sum_fields();

bool lists_positions(const Header& header);
bool lists_money(const Header& header);

/// A user's own table names only what Sheaf knows, so any other name is a slip. A broker's may hold any market.
enum class UnknownProducts : std::uint8_t { refused, passed_over };

/// Bad rows go to the errors of the source's book. Throws BadInput where the header will not do.
void read_statement_table(BookSource& source, const Sheet& sheet, UnknownProducts unknown, BrokerStatement& statement);

}  // namespace sheaf
