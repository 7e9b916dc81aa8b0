#include "output/text/reconciliation_text.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <span>

#include "output/text/summary_text.hpp"
#include "output/text/text_table.hpp"

namespace sheaf {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

std::string in_plain_words(std::string_view name) {
  std::string words(name);
  std::ranges::replace(words, '-', ' ');
  return words;
}

std::string cause_in_words(Cause cause, const std::string& explanation) {
  if (cause == Cause::unknown) return explanation;
  return in_plain_words(to_string(cause)) + (explanation.empty() ? "" : ": " + explanation);
}

template <class Amount>
std::string with_sign(Amount amount) {
  return (amount.is_positive() ? "+" : "") + to_string(amount);
}

template <class Amount>
std::vector<std::string> difference_row(const Difference<Amount>& each, std::string what) {
  return {to_string(each.date),
          each.account,
          std::move(what),
          to_string(each.book),
          to_string(each.statement),
          with_sign(each.difference),
          cause_in_words(each.cause, each.explanation)};
}

/// One slip moves several figures, and is spelt out only under the first.
std::string finding_in_words(const Finding& finding, std::set<std::string>& said) {
  const bool is_new = said.insert(finding.explanation).second || finding.cause == Cause::unknown;
  return cause_in_words(finding.cause, is_new ? finding.explanation : "as above");
}

/// A row for each cause. The first begins with `opening`, and any that go with it with `and`.
void add_cause_rows(const std::vector<Finding>& causes, std::string_view opening, std::set<std::string>& said,
                    TextRows& rows) {
  for (const Finding& finding : causes) {
    const std::string_view start = opening.empty() || &finding == &causes.front() ? opening : "  and ";
    rows.push_back(
        {"", "", "", "", "", with_sign(finding.amount), std::string(start) + finding_in_words(finding, said)});
  }
}

void add_money_rows(const CashDifference& each, std::set<std::string>& said, TextRows& rows) {
  const MoneyFigure figure = each.figure.value_or(MoneyFigure::balance);
  rows.push_back(difference_row(each, figure == MoneyFigure::balance ? "cash" : in_plain_words(to_string(figure))));
  const auto is_said = [&](const std::vector<Finding>& causes) {
    return std::ranges::all_of(causes, [&](const Finding& finding) { return said.contains(finding.explanation); });
  };
  const bool is_open = !each.or_else.empty() && each.or_else.front().as_likely;
  if (is_open && is_said(each.causes) && is_said(each.or_else.front().causes)) {
    rows.back().back() = "several causes fit about equally, as above";
    return;
  }
  if (!is_open && each.causes.size() == 1) {
    rows.back().back() = finding_in_words(each.causes.front(), said);
  } else {
    rows.back().back() = is_open ? "several causes fit about equally" : counted(std::ssize(each.causes), "cause");
    add_cause_rows(each.causes, is_open ? "either " : "", said, rows);
  }
  for (const OtherExplanation& other : each.or_else) {
    if (other.as_likely) {
      add_cause_rows(other.causes, "or ", said, rows);
    } else if (!is_open && &other == &each.or_else.front() && !is_said(other.causes)) {
      add_cause_rows(other.causes, "or, less likely, ", said, rows);
    }
  }
}

TextRows difference_rows(const Reconciliation& found) {
  std::map<std::pair<Date, std::string>, std::pair<TextRows, std::set<std::string>>> by_account;
  for (const PositionDifference& each : found.positions)
    by_account[{each.date, each.account}].first.push_back(difference_row(each, to_string(each.instrument.value())));
  for (const CashDifference& each : found.cash) {
    auto& [rows, said] = by_account[{each.date, each.account}];
    add_money_rows(each, said, rows);
  }
  TextRows all{{"date", "account", "in", "book", "statement", "difference", "likely cause"}};
  for (auto& [key, account] : by_account) std::ranges::move(account.first, std::back_inserter(all));
  return all;
}

TextRows margin_comparison_rows(const std::vector<MarginComparison>& comparisons) {
  TextRows rows{{"date", "account", "margin", "book", "statement", "difference", "source", ""}};
  for (const MarginComparison& each : comparisons) {
    rows.push_back({to_string(each.date), each.account, std::string(to_string(each.figure)),
                    each.book ? to_string(*each.book) : "", to_string(each.statement),
                    each.difference ? with_sign(*each.difference) : "",
                    std::string(each.source ? to_string(*each.source) : ""), each.explanation});
  }
  return rows;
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
  const std::int64_t differences = std::ssize(found.positions) + std::ssize(found.cash) +
                                   std::ranges::count_if(found.margin, &MarginComparison::differs);
  std::string text =
      fmt::format("{} in {} and {}\n", found.agrees ? "No difference" : counted(differences, "difference"),
                  counted(found.positions_compared, "position"), counted(found.balances_compared, "balance"));
  if (!found.positions.empty() || !found.cash.empty()) text += "\n" + aligned(difference_rows(found), "lllrrrl");
  if (!found.margin.empty()) text += "\n" + aligned(margin_comparison_rows(found.margin), "lllrrrll");
  const std::string left = not_compared("Not on the statement, so not compared", found.accounts_not_stated) +
                           not_compared("No balance on the statement", found.balances_not_stated);
  return text + (left.empty() ? "" : "\n" + left) + files_text(found.files);
}

}  // namespace sheaf
