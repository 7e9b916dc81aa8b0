#include "import/book/titles.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "base/encoding.hpp"

namespace sheaf {
namespace {

constexpr std::string_view kAccountLabels = "account acct accountid accountno accountnumber";

/// What follows one of the labels in a row such as `Account: 123` or `Account,123`; empty for any other row.
std::string_view labelled_value(std::span<const std::string_view> row, std::string_view labels) {
  const auto filled = [](std::string_view cell) { return !cell.empty(); };
  const auto first = std::ranges::find_if(row, filled);
  if (first == row.end() || std::ranges::count_if(row, filled) > 2) return {};
  const auto second = std::find_if(std::next(first), row.end(), filled);
  const std::size_t colon = std::min(first->find(':'), first->size());
  if (!is_among(key_of(first->substr(0, colon)), labels)) return {};
  const std::string_view rest = trim(first->substr(std::min(colon + 1, first->size())));
  return rest.empty() && second != row.end() ? *second : rest;
}

/// Nothing where two rows give different values, as in an export with a section for each account.
std::optional<std::string> title_value(const Sheet& sheet, std::string_view labels) {
  constexpr std::int64_t kMostTitleLines = 20;
  std::set<std::string> values;
  for (Records records = sheet.records(); records.next() && values.size() < 2;) {
    if (values.empty() && records.line() > kMostTitleLines) break;
    if (const std::string_view value = labelled_value(records.cells(), labels); !value.empty()) values.emplace(value);
  }
  return values.size() == 1 ? std::optional(*values.begin()) : std::nullopt;
}

}  // namespace

bool has_account_title(const Sheet& sheet) {
  for (Records records = sheet.records(); records.next();) {
    if (!labelled_value(records.cells(), kAccountLabels).empty()) return true;
  }
  return false;
}

void supply_from_titles(Answers& answers, const Rulebook& rules, const Sheet& sheet, bool with_date) {
  Constants& constants = answers.dialect.constants;
  const Symbols symbols(rules, answers.products);
  if (const auto title = title_value(sheet, "symbol contract ticker"); title && symbols.read(*title, Date()))
    constants.emplace("product", *title);
  if (const auto contract = symbols.contract_in_file_name(sheet.name)) constants.emplace("product", *contract);
  if (const auto account = title_value(sheet, kAccountLabels)) constants.emplace("account", *account);
  if (!with_date) return;
  if (const auto date = title_value(sheet, "date statementdate asof asofdate businessdate"))
    constants.emplace("date", *date);
}

}  // namespace sheaf
