#include "import/native/statement.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "import/book/position_rows.hpp"
#include "import/book/titles.hpp"

namespace sheaf {
namespace {

TableKind statement_kind() {
  std::vector<Field> fields = position_fields();
  // A list of open positions often has the day on which each was opened, which is not the statement's.
  std::ranges::find(fields, "date", &Field::name)->aliases =
      "statementdate asof asofdate reportdate businessdate bizdt positiondate day";
  return {"statement", "", std::move(fields)};
}

bool lists_positions(const Header& header) { return header["quantity"] || header["long"] || header["short"]; }

void add_balance(const Row& row, Column column, StatedAccount& account) {
  // Some brokers print the balance again beside each position.
  const Money balance = row.money(column);
  if (account.balance && account.balance != balance) {
    row.reject(column, fmt::format("differs from the {} given for this account and day", *account.balance),
               "keep the closing balance alone");
  }
  account.balance = balance;
}

void read_statement_sheet(BookSource& source, const Sheet& sheet, const TableKind& kind, BrokerStatement& statement) {
  BookTable table(source, sheet, kind, false);
  const Header& header = table.table().header();
  if (!lists_positions(header) && (table["product"].in_table() || !table["balance"])) {
    table.table().ask(header.line, table["balance"] ? "no column for quantity" : "no column for quantity or balance",
                      "columns.quantity = \"its heading\"", "head a column \"quantity\"");
  }
  source.file().taken_as = kind.name;
  statement.lists_positions |= lists_positions(header);
  table.for_each_row([&](const Row& row) {
    const Date date = row.date(table["date"]);
    std::string name(row.text(table["account"]));
    const std::int64_t passed_over = source.file().rows_passed_over;
    const auto position = read_position(table, row, date);
    StatedAccount& account = statement.accounts[{date, std::move(name)}];
    if (row.has(table["balance"])) add_balance(row, table["balance"], account);
    if (position) account.positions[position->instrument] += position->quantity;
    if (source.file().rows_passed_over == passed_over) ++source.file().rows_used;
  });
}

/// A workbook may also have sheets of trades or of notes.
bool is_statement_sheet(const Sheet& sheet, const TableKind& kind, const Answers& answers) {
  const Header header = SheetTop(sheet).find_header(kind.fields, answers.dialect.headings);
  const std::string tab = folded(sheet.tab);
  const bool is_activity = std::ranges::any_of(split(tab, " -_"), [](std::string_view word) {
    return is_among(word, "trades fills activity transactions confirms confirmations executions");
  });
  return !is_activity && (lists_positions(header) || header["balance"]);
}

}  // namespace

BrokerStatement read_statement(NamedBytes file, const Rulebook& rules, const Mapping& mapping,
                               const BookOptions& options) {
  const TableKind kind = statement_kind();
  const std::vector<Sheet> sheets = sheets_of(file.name, std::move(file.bytes));
  BrokerStatement statement;
  Book read;
  for (const Sheet& sheet : sheets) {
    Answers answers = mapping.answers_for(file.name, sheet.tab);
    if (options.mirror_is_reversed) answers.mirror_is_reversed = options.mirror_is_reversed;
    supply_from_titles(answers, rules, sheet, true);
    BookSource source(read, rules, sheet.name, std::move(answers));
    // In a book's folder the statement itself may be marked to be ignored, but then not its sheets one by one.
    const bool ignored = source.answers().table == kIgnore && mapping.answers_for(file.name).table != kIgnore;
    if (sheets.size() > 1 && (ignored || !is_statement_sheet(sheet, kind, source.answers()))) {
      source.file().note = "no positions or balances";
      continue;
    }
    read_statement_sheet(source, sheet, kind, statement);
    source.finish();
  }
  if (!read.errors.empty()) throw BadInput(std::move(read.errors));
  if (statement.accounts.empty()) {
    throw BadInput({file.name}, "holds no position and no balance",
                   "a statement has the columns date,account,product,month,right,strike,quantity,balance");
  }
  statement.files = std::move(read.files);
  statement.warnings = std::move(read.warnings);
  return statement;
}

}  // namespace sheaf
