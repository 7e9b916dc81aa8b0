#include "output/text/reconciliation_text.hpp"

#include <algorithm>
#include <span>
#include <tuple>

#include "output/text/summary_text.hpp"
#include "output/text/text_table.hpp"

namespace sheaf {
namespace {

template <class Amount>
std::vector<std::string> difference_row(const Difference<Amount>& each) {
  std::string cause = each.cause == Cause::unknown ? "" : std::string(to_string(each.cause));
  std::ranges::replace(cause, '-', ' ');
  if (!cause.empty() && !each.explanation.empty()) cause += ": ";
  return {to_string(each.date),
          each.account,
          each.instrument ? to_string(*each.instrument) : "cash",
          to_string(each.book),
          to_string(each.statement),
          (each.difference.is_positive() ? "+" : "") + to_string(each.difference),
          cause + each.explanation};
}

std::string not_compared(std::string_view what, std::span<const std::string> names) {
  constexpr std::size_t kMostNamed = 10;
  if (names.empty()) return {};
  const std::string more = names.size() > kMostNamed ? fmt::format(" and {} more", names.size() - kMostNamed) : "";
  return printable(
             fmt::format("{}: {}{}", what, fmt::join(names.first(std::min(names.size(), kMostNamed)), ", "), more)) +
         "\n";
}

}  // namespace

std::string reconciliation_text(const Reconciliation& found) {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(found.positions.size() + found.cash.size());
  for (const PositionDifference& each : found.positions) rows.push_back(difference_row(each));
  for (const CashDifference& each : found.cash) rows.push_back(difference_row(each));
  std::ranges::stable_sort(rows, {}, [](const std::vector<std::string>& row) { return std::tie(row[0], row[1]); });

  std::string text =
      fmt::format("{} in {} and {}\n", found.agrees ? "No difference" : counted(std::ssize(rows), "difference"),
                  counted(found.positions_compared, "position"), counted(found.balances_compared, "balance"));
  if (!found.agrees) {
    rows.insert(rows.begin(), {"date", "account", "in", "book", "statement", "difference", "likely cause"});
    text += "\n" + aligned(rows, "lllrrrl");
  }
  const std::string left = not_compared("Not on the statement, so not compared", found.accounts_not_stated) +
                           not_compared("No balance on the statement", found.balances_not_stated);
  return text + (left.empty() ? "" : "\n" + left) + files_text(found.files);
}

}  // namespace sheaf
