#include "import/statements/account_blocks.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>

#include "base/encoding.hpp"
#include "import/sources/sections.hpp"
#include "import/statements/statement_table.hpp"

namespace sheaf {
namespace {

constexpr std::string_view kBlockAccountLabels = "account acct accountid accountno accountnumber acctno acctnumber";
constexpr std::string_view kDateLabels = "date statementdate asof asofdate businessdate closeofbusiness";

std::vector<std::string_view> filled_cells(Cells cells) {
  std::vector<std::string_view> filled;
  std::ranges::copy_if(cells, std::back_inserter(filled),
                       [](auto cell) { return cell.find_first_not_of("-=_*~ ") != std::string_view::npos; });
  return filled;
}

bool is_amount(std::string_view cell) {
  return read_dollars(cell, DecimalMark::point) || read_dollars(cell, DecimalMark::comma);
}

/// What follows a label: `Account: 123`, `Account,123`, or alone on its row `Account 123`.
std::optional<std::string_view> after_label(Cells filled, std::string_view labels) {
  for (std::size_t i = 0; i < filled.size(); ++i) {
    const std::string_view cell = filled[i];
    const std::size_t colon = cell.find(':');
    const bool is_label = is_among(key_of(cell.substr(0, colon)), labels);
    if (is_label && colon < cell.size() - 1) return trim(cell.substr(colon + 1));
    // A header has these words too, but no colon, and headings beside them.
    const auto is_value = [&](std::string_view next) {
      const std::string key = key_of(next);
      return (filled.size() == 2 || std::ranges::any_of(next, is_digit) ||
              (i == 0 && filled.size() == 4 && std::ranges::any_of(filled[3], is_digit))) &&
             !field_of_label(next) && !is_among(key, "balance cash summary");
    };
    if (is_label && i + 1 < filled.size() && (colon != std::string_view::npos || is_value(filled[i + 1])))
      return filled[i + 1];
  }
  if (filled.size() != 1 || filled[0].contains(':')) return std::nullopt;
  const std::size_t space = filled[0].rfind(' ');
  if (space == std::string_view::npos || !is_among(key_of(filled[0].substr(0, space)), labels)) return std::nullopt;
  const std::string_view value = filled[0].substr(space + 1);
  return is_among(key_of(value),
                  "summary statement activity information totals total details balances balance value equity")
             ? std::nullopt
             : std::optional(value);
}

struct LabelledSum {
  std::string_view field;
  std::string_view amount;
};

/// Where a label has an amount for each kind of funds, the last is their total.
std::vector<LabelledSum> labelled_sums(Cells filled, bool with_movements = true) {
  std::vector<LabelledSum> sums;
  for (std::size_t i = 0; i < filled.size(); ++i) {
    const std::size_t colon = filled[i].find(':');
    auto field = field_of_label(filled[i].substr(0, colon));
    if (!field && with_movements && i == 0) field = movement_of_label(filled[i].substr(0, colon));
    if (!field) continue;
    std::string_view amount = colon == std::string_view::npos ? "" : trim(filled[i].substr(colon + 1));
    for (; i + 1 < filled.size() && (is_amount(filled[i + 1]) || is_among(filled[i + 1], "USD US")); ++i) {
      if (is_amount(filled[i + 1])) amount = filled[i + 1];
    }
    if (!amount.empty()) sums.push_back({*field, amount});
  }
  return sums;
}

bool has_word(std::string_view key, std::string_view words) {
  return std::ranges::any_of(split(words, " "), [&](std::string_view word) { return key.contains(word); });
}

class BlockReader {
 public:
  BlockReader(BookSource& source, const Sheet& sheet) : source_(source), sheet_(sheet), sums_(sheet) {
    std::vector<std::string_view> headings = sum_fields();
    headings.insert(headings.begin(), {"date", "account"});
    sums_.add(1, headings);
    const Constants& given = source.answers().dialect.constants;
    if (given.contains("account")) account_ = given.at("account");
    if (given.contains("date")) date_ = given.at("date");
  }

  BlockTables read() && {
    for (Records records = sheet_.records(); records.next();) {
      if (records.fault() != Records::Fault::none) {
        throw BadInput({sheet_.name, records.line()}, "the line is too long, or a quotation mark is never closed",
                       "check that this file is a statement");
      }
      const std::vector<std::string_view> filled = filled_cells(records.cells());
      if (!filled.empty()) read_line(records.line(), records.cells(), filled);
    }
    BlockTables found;
    for (auto& [headings, table] : tables_)
      (table.is_of_trades ? found.trades : found.holdings).push_back(std::move(table.rows).finish());
    found.holdings.push_back(std::move(sums_).finish());
    return found;
  }

 private:
  struct BlockTable {
    LinedTable rows;
    Header header;
    bool is_of_trades = false;
  };
  enum class Part : std::uint8_t { positions, trades, sums };

  void read_line(std::int64_t line, Cells cells, Cells filled) {
    // A star marks the total of one contract, beside which its own open trade equity may stand.
    if (std::ranges::any_of(filled, [](auto cell) { return cell.ends_with('*') && is_digit(cell.front()); }))
      return source_.pass_over("of totals or notes");
    const bool is_title = read_titles(filled);
    if (read_sums(line, cells, filled) || is_title) return;
    if (std::ranges::none_of(filled, [](auto cell) { return std::ranges::any_of(cell, is_digit); }))
      return read_words(line, cells, filled);
    if (part_ == Part::trades) {
      if (trades_ != nullptr) add_row(*trades_, line, cells);
      return source_.pass_over("of trades and cash movements");
    }
    if (table_ == nullptr || is_other_sum(filled)) return source_.pass_over("of totals or notes");
    add_row(*table_, line, cells);
  }

  bool read_titles(Cells filled) {
    const auto account = after_label(filled, kBlockAccountLabels);
    const auto date = after_label(filled, kDateLabels);
    if (account && *account != account_) part_ = Part::positions;
    if (account) account_ = *account;
    if (date) date_ = *date;
    return account || date;
  }

  bool read_sums(std::int64_t line, Cells cells, Cells filled) {
    const std::vector<LabelledSum> sums = labelled_sums(filled);
    const auto label = std::ranges::find_if(cells, [](auto cell) {
      cell = cell.substr(0, cell.find(':'));
      return field_of_label(cell) || movement_of_label(cell);
    });
    // Within a table that has columns for them, a sum's row may give its own account and date before its label.
    const auto own = [&](std::string_view field, const std::string& of_block) {
      const std::size_t index = table_ == nullptr ? Column::kAbsent : table_->header[field].index;
      const bool has_it = index < static_cast<std::size_t>(label - cells.begin()) && !cells[index].empty();
      return has_it ? cells[index] : std::string_view(of_block);
    };
    if (sums.empty()) return false;
    std::vector<std::string_view> row{own("date", date_), own("account", account_)};
    for (const std::string_view field : sum_fields()) {
      const auto sum = std::ranges::find(sums, field, &LabelledSum::field);
      row.push_back(sum == sums.end() ? "" : sum->amount);
    }
    sums_.add(line, row);
    // A commission may stand among the trades, and then more of them follow.
    if (!labelled_sums(filled, false).empty()) part_ = Part::sums;
    return true;
  }

  /// A header, or the title of a part.
  void read_words(std::int64_t line, Cells cells, Cells filled) {
    LinedTable alone(sheet_);
    alone.add(1, cells);
    const Header header = SheetTop(alone.sheet()).find_header(statement_fields(), source_.answers().dialect.headings);
    if (filled.size() > 1 && (lists_positions(header) || (lists_money(header) && header.found > 1))) {
      if (part_ == Part::sums || !lists_positions(header)) part_ = Part::positions;
      return begin_table(line, cells, header);
    }
    const std::string title = key_of(fmt::to_string(fmt::join(filled, "")));
    if (has_word(title, "position")) {
      part_ = Part::positions;
    } else if (has_word(title, "confirmation purchase trades activity journal transactions executions fills") ||
               title.contains("buysell")) {
      part_ = Part::trades;
      if (filled.size() > 2) begin_table(line, cells, header);
    } else if (has_word(title, "summary balances recap")) {
      part_ = Part::sums;
    }
  }

  void begin_table(std::int64_t line, Cells cells, const Header& header) {
    constexpr std::size_t kMostTables = 50;
    if (tables_.size() > kMostTables)
      throw BadInput({sheet_.name, line}, "has too many different headers", "check that this file is a statement");
    const bool is_of_trades = part_ == Part::trades;
    const auto [known, is_new] = tables_.try_emplace(fmt::format("{}\n{}", is_of_trades, fmt::join(cells, "\n")),
                                                     LinedTable(sheet_), header, is_of_trades);
    BlockTable& table = known->second;
    (is_of_trades ? trades_ : table_) = &table;
    if (!is_new) return;
    // Beside a block's own date, a column headed Date has the day on which each position was opened.
    if (!date_.empty() && header["date"].in_table() && is_among(key_of(cells[header["date"].index]), "date day"))
      std::erase_if(table.header.columns, [](Column column) { return column.name == "date"; });
    std::vector<std::string_view> headings{"date", "account"};
    for (std::size_t i = 0; i < cells.size(); ++i)
      headings.push_back(i == header["date"].index || i == header["account"].index ? "" : cells[i]);
    table.rows.add(line, headings);
  }

  void add_row(BlockTable& table, std::int64_t line, Cells cells) {
    const auto own = [&](std::string_view field, const std::string& of_block) {
      const std::size_t index = table.header[field].index;
      return index < cells.size() && !cells[index].empty() ? cells[index] : std::string_view(of_block);
    };
    // A firm may name the account on its first row alone.
    account_ = std::string(own("account", account_));
    std::vector<std::string_view> row{own("date", date_), account_};
    row.insert(row.end(), cells.begin(), cells.end());
    table.rows.add(line, row);
  }

  /// Such as `Commission,-5.00`. A line that names a contract is never one.
  bool is_other_sum(Cells filled) const {
    const auto names_contract = [&](std::string_view cell) {
      const auto symbol = source_.symbols().read(cell, Date());
      return symbol && symbol->meaning.is_known();
    };
    if (std::ranges::any_of(filled, names_contract)) return false;
    return (part_ == Part::sums && lists_positions(table_->header)) || filled.size() == 1 ||
           has_word(key_of(filled.front()),
                    "total fee commission margin excess deficit balance equity profit premium average settlement value "
                    "page");
  }

  BookSource& source_;
  const Sheet& sheet_;
  LinedTable sums_;
  std::string account_;
  std::string date_;
  Part part_ = Part::positions;
  std::map<std::string, BlockTable> tables_;  ///< by their headings
  BlockTable* table_ = nullptr;
  BlockTable* trades_ = nullptr;
};

}  // namespace

bool has_account_blocks(const Sheet& sheet) {
  int titles = 0;
  for (Records records = sheet.records(); records.next();) {
    const std::vector<std::string_view> filled = filled_cells(records.cells());
    if (!labelled_sums(filled, false).empty() || (after_label(filled, kBlockAccountLabels) && ++titles > 1))
      return true;
  }
  return false;
}

BlockTables tables_of_blocks(BookSource& source, const Sheet& sheet) { return BlockReader(source, sheet).read(); }

}  // namespace sheaf
