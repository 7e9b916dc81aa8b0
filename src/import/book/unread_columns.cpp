#include "import/book/unread_columns.hpp"

#include <algorithm>
#include <array>

#include "base/encoding.hpp"

namespace sheaf {
namespace {

/// Words that speak against the way that a row is read.
struct TellingWords {
  std::string_view tables;    ///< empty for all
  std::string_view headings;  ///< empty for any
  std::string_view cells;
  std::string_view unless_read;      ///< a field that says the same, where the table has it
  std::string_view unless_negative;  ///< a field whose sign says the same
  std::string_view mend;
};

constexpr std::string_view kTablesOfLots = "trades opening other_holdings statement orders instructions assignments";
constexpr std::string_view kUnitHeadings = "unit units uom measure";
constexpr std::string_view kTakeItOut = "take out the rows that do not stand";

constexpr std::array kTellingWords{
    TellingWords{.cells = "void voided cancelled canceled busted withdrawn rejected",
                 .unless_read = "status",
                 .unless_negative = "amount",
                 .mend = kTakeItOut},
    TellingWords{.headings = "void voided cancel cancelled canceled bust busted deleted reversed",
                 .cells = "yes y true x 1",
                 .mend = kTakeItOut},
    TellingWords{.headings = "filled executed", .cells = "no n false", .mend = kTakeItOut},
    TellingWords{.headings = "currency ccy cur",
                 .cells = "cad eur gbp aud nzd jpy cny chf brl ars mxn zar inr",
                 .mend = "give every amount in US dollars"},
    TellingWords{.headings = "exchange market",
                 .cells = "matif euronext dce zce safex asx b3",
                 .mend = "take out the rows of other exchanges"},
    TellingWords{.tables = kTablesOfLots,
                 .headings = kUnitHeadings,
                 .cells = "bu bushel bushels ton tons tonne tonnes mt lb lbs pounds",
                 .mend = "give the quantity in contracts"},
    TellingWords{.tables = kTablesOfLots,
                 .headings = "size contractsize",
                 .cells = "mini micro",
                 .mend = "name the smaller contract by its own code, such as XC"},
    TellingWords{.tables = "physical",
                 .headings = kUnitHeadings,
                 .cells = "tonne tonnes mt kg cwt contract contracts lot lots",
                 .mend = "give bushels; for meal short tons, and for oil pounds"},
    TellingWords{.tables = "physical",
                 .cells = "sell sold sale short out",
                 .unless_negative = "bushels",
                 .mend = "write grain that is sold or owed below zero"},
    TellingWords{.tables = "opening other_holdings statement",
                 .cells = "sell sold",
                 .unless_read = "side",
                 .unless_negative = "quantity",
                 .mend = "head the column \"side\", or write a short below zero"},
    TellingWords{.tables = "opening statement",
                 .cells = "dr debit",
                 .unless_negative = "balance",
                 .mend = "write a debit balance below zero"},
    TellingWords{.tables = "charges",
                 .cells = "refund refunded rebate credit cr",
                 .unless_negative = "amount",
                 .mend = "write a refund below zero"},
};

struct WatchedColumn {
  Column column;
  std::vector<const TellingWords*> words;
  std::string harmless;  ///< the last cell that held none of them, since most columns repeat themselves
};

std::vector<WatchedColumn> columns_to_watch(const BookTable& table, std::string_view kind) {
  const Header& header = table.table().header();
  std::vector<WatchedColumn> watched;
  for (std::size_t index = 0; index < header.headings.size(); ++index) {
    if (std::ranges::find(header.columns, index, &Column::index) != header.columns.end()) continue;
    WatchedColumn& each = watched.emplace_back(Column{.index = index});
    for (const TellingWords& words : kTellingWords) {
      if ((words.tables.empty() || is_among(kind, words.tables)) && !table[words.unless_read] &&
          (words.headings.empty() || is_among(key_of(header.headings[index]), words.headings)))
        each.words.push_back(&words);
    }
  }
  return watched;
}

const TellingWords* words_against(const BookTable& table, const Row& row, WatchedColumn& watched) {
  constexpr std::size_t kLongestWord = 12;
  const std::string_view cell = row.cell(watched.column);
  if (cell.empty() || cell.size() > kLongestWord || cell == watched.harmless) return nullptr;
  if (cell.size() > 1 && is_digit(cell.front())) return nullptr;
  const std::string key = key_of(cell);
  const auto found = std::ranges::find_if(watched.words, [&](auto* words) { return is_among(key, words->cells); });
  if (found == watched.words.end()) {
    watched.harmless = cell;
    return nullptr;
  }
  const Column signed_column = table[(*found)->unless_negative];
  return row.has(signed_column) && row.money(signed_column).is_negative() ? nullptr : *found;
}

}  // namespace

void warn_of_unread_columns(BookTable& table, std::string_view kind) {
  std::vector<WatchedColumn> watched = columns_to_watch(table, kind);
  if (watched.empty()) return;
  table.table().survey([&](const Row& row) {
    for (WatchedColumn& each : watched) {
      const TellingWords* words = words_against(table, row, each);
      if (words == nullptr) continue;
      table.source().book().warnings.push_back(
          {row.origin(),
           {.reason = fmt::format(R"(the column "{}" says "{}", but it is not read, and such rows count as they stand)",
                                  printable(table.table().header().headings[each.column.index]),
                                  printable(row.cell(each.column))),
            .mend = std::string(words->mend)}});
      std::erase(each.words, words);
    }
    return true;
  });
}

}  // namespace sheaf
