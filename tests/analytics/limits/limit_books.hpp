// Books for the tests of position limits. Every price is made up.
#pragma once

#include "support/book_run.hpp"

namespace sheaf::test {

/// Both wheats and corn on each of these days: Chicago 650, KC 700, Minneapolis 750 and corn 600.
inline std::string flat_prices(std::initializer_list<std::string_view> days, std::string_view month) {
  std::string rows;
  for (const std::string_view date : days)
    rows += fmt::format("{0},ZW{1},650\n{0},ZC{1},600\n{0},KE{1},700\n{0},MWE{1},750\n", date, month);
  return rows;
}

/// Trade rows of futures: a signed quantity, a code and a month.
inline std::string futures(std::string_view date, std::string_view account, std::int64_t lots, std::string_view code,
                           std::string_view month) {
  return fmt::format("{},{},{},{},{},{},,,600\n", date, account, lots > 0 ? "buy" : "sell", std::abs(lots), code,
                     month);
}

inline Cleared limited(const Tables& tables, std::string through = {}, std::string rules = {}) {
  return Cleared(tables, {.through = std::move(through), .rules = std::move(rules), .reports = ReportSet::all});
}

/// The position, limit, status and relief of the one row of limits.csv that begins so.
inline std::string standing(const Cleared& book, std::string_view start) {
  const Lines rows = book.rows("limits", fmt::format("{},", start));
  if (rows.size() != 1) return counted(std::ssize(rows), "row");
  const std::string rest = rows[0].substr(rows[0].find(start) + start.size() + 1);
  return rest.ends_with(',') ? rest.substr(0, rest.size() - 1) : rest;
}

}  // namespace sheaf::test
