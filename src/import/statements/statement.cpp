#include "import/statements/statement.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "import/book/titles.hpp"
#include "import/sources/headings.hpp"
#include "import/statements/account_blocks.hpp"
#include "import/statements/printed_text.hpp"
#include "import/statements/source_statements.hpp"
#include "import/statements/statement_table.hpp"
#include "import/statements/trade_prices.hpp"

namespace sheaf {
namespace {

/// A workbook may also have sheets of trades or of notes.
bool is_statement_sheet(const Sheet& sheet, const Header& header) {
  const std::string tab = folded(sheet.tab);
  const bool is_activity = std::ranges::any_of(split(tab, " -_"), [](std::string_view word) {
    return is_among(word, "trades fills activity transactions confirms confirmations executions");
  });
  return !is_activity && (lists_positions(header) || lists_money(header) || has_account_blocks(sheet));
}

void read_statement_sheet(Book& read, const Rulebook& rules, const Sheet& sheet, Answers answers,
                          std::span<const FileSource> own, bool is_one_of_several, BrokerStatement& statement) {
  if (const FileSource* kind = identify_source(sheet, own)) {
    BookSource source(read, rules, sheet.name, statement_answers(std::move(answers), *kind));
    source.file().taken_as = "statement";
    add_note(source.file(), kind->name);
    read_source_statement(source, *kind, sheet, statement);
    return source.finish();
  }
  const Header header = SheetTop(sheet).find_header(statement_fields(), answers.dialect.headings);
  if (is_one_of_several && !is_statement_sheet(sheet, header))
    return read.files.push_back({.name = sheet.name, .note = "no positions or balances"});
  const bool has_blocks = has_account_blocks(sheet);
  const bool names_product = answers.dialect.constants.contains("product");
  supply_from_titles(answers, rules, sheet, true);
  // A file of balances is of no contract, though a name such as fcm4.csv reads as one.
  if (!names_product && (has_blocks || !lists_positions(header))) answers.dialect.constants.erase("product");

  BookSource source(read, rules, sheet.name, std::move(answers));
  source.file().taken_as = "statement";
  if (has_blocks) {
    const BlockTables tables = tables_of_blocks(source, sheet);
    for (const Sheet& table : tables.holdings)
      read_statement_table(source, table, UnknownProducts::passed_over, statement);
    for (const Sheet& table : tables.trades) read_trade_prices(source, table, statement);
  } else {
    read_statement_table(source, sheet, UnknownProducts::refused, statement);
  }
  source.finish();
}

}  // namespace

bool is_clearing_statement(const Sheet& sheet) {
  constexpr std::size_t kTopBytes = 1 << 16;
  const std::string top = key_of(std::string_view(sheet.text).substr(0, kTopBytes));
  if (!top.contains("totalequity") && !top.contains("opentradeequity") && !top.contains("netliquidatingvalue"))
    return false;
  // A list of trades may end with the account's equity.
  const Header header =
      SheetTop(sheet).find_header({{"side", "buysell bs buy action"}, {"price", "tradeprice fillprice"}});
  return top.contains("openpositions") || !header.missing.empty();
}

BrokerStatement read_statement(NamedBytes file, const Rulebook& rules, const Mapping& mapping,
                               const BookOptions& options, const std::vector<NamedBytes>& source_files) {
  std::vector<FileSource> own;
  own.reserve(source_files.size());
  for (const NamedBytes& source : source_files) own.push_back(parse_source(source.name, source.bytes));
  const std::vector<Sheet> sheets = sheets_of(file.name, std::move(file.bytes));
  BrokerStatement statement;
  Book read;
  for (const Sheet& sheet : sheets) {
    Answers answers = mapping.answers_for(file.name, sheet.tab);
    if (options.mirror_is_reversed) answers.mirror_is_reversed = options.mirror_is_reversed;
    // In a book's folder the statement itself may be marked to be ignored, but then not its sheets one by one.
    if (sheets.size() > 1 && answers.table == kIgnore && mapping.answers_for(file.name).table != kIgnore) {
      read.files.push_back({.name = sheet.name, .note = fmt::format("as {} says", kMappingFile)});
      continue;
    }
    const auto printed = cells_of_printed_text(sheet);
    read_statement_sheet(read, rules, printed ? *printed : sheet, std::move(answers), own, sheets.size() > 1,
                         statement);
  }
  if (!read.errors.empty()) throw BadInput(std::move(read.errors));
  if (statement.accounts.empty()) {
    throw BadInput({file.name}, "holds no position and no balance",
                   "a statement has the columns date,account,product,month,right,strike,quantity,balance");
  }
  // Interest that has accrued is in a broker's value of the account, and is not yet cash.
  for (auto& [key, account] : statement.accounts) {
    const auto whole = account.figures.find(MoneyFigure::net_liquidating_value);
    if (whole == account.figures.end() || account.accruals.value_or(Money()).is_zero()) continue;
    whole->second -= *account.accruals;
    if (const std::string_view note = "net liquidating value is compared without accrued interest";
        !read.files.back().note.contains(note))
      add_note(read.files.back(), note);
  }
  statement.files = std::move(read.files);
  statement.warnings = std::move(read.warnings);
  return statement;
}

}  // namespace sheaf
