#include "import/statements/source_statements.hpp"

#include <algorithm>
#include <iterator>

#include "base/encoding.hpp"
#include "import/sources/extract.hpp"
#include "import/statements/statement_table.hpp"
#include "import/statements/trade_prices.hpp"

namespace sheaf {
namespace {

/// The first and the last figure in a section's column of running balances.
struct RunningBalance {
  std::optional<Money> first;
  std::optional<Money> last;
};

RunningBalance running_balance(BookSource& source, const Sheet& section) {
  RunningBalance found;
  Table table(section, {{"balance"}, optional_field("type"), optional_field("description")});
  const auto read = [&](const Row& row) {
    if (!row.has(table["balance"]) || row.cell(table["description"]) == "TOTAL") return;
    const Money balance = row.money(table["balance"]);
    if (!found.last && row.cell(table["type"]) == "BAL") found.first = balance;
    found.last = balance;
  };
  std::ranges::move(table.for_each_row(read), std::back_inserter(source.book().errors));
  return found;
}

/// thinkorswim keeps a running balance for futures, and gives one net liquidating value for those and shares together.
void read_thinkorswim_money(BookSource& source, const Sheet& sheet, StatedAccount& account) {
  Money cash_for_shares;
  bool holds_shares = false;
  std::optional<Money> whole;
  for (const FileSection& section : sections_of(sheet)) {
    const std::string title = key_of(section.title);
    holds_shares |= is_among(title, "equities options others fixedincome");
    if (title == "cashbalance") cash_for_shares = running_balance(source, section.sheet).last.value_or(Money());
    // A note may stand between the title and its table.
    const std::string_view top = trim(section.sheet.text);
    if (title == "futuresstatements" || key_of(top.substr(0, top.find('\n'))).starts_with("tradedateexecdate")) {
      const RunningBalance futures = running_balance(source, section.sheet);
      account.beginning_balance = futures.first;
      if (futures.last) account.figures[MoneyFigure::balance] = *futures.last;
    }
    for (Records records = section.sheet.records(); title == "accountsummary" && records.next();) {
      const auto cells = records.cells();
      if (cells.size() < 2 || field_of_label(cells[0]) != "net_liquidating_value") continue;
      if (const auto millionths = read_dollars(cells[1], DecimalMark::point))
        whole = Money(*millionths / (kMillion / 100));
    }
  }
  if (!account.figures.contains(MoneyFigure::balance))
    source.warn_once(0, {.reason = "it has no balance under Futures Statements, so none is compared"});
  if (!whole) return;
  if (holds_shares) return add_note(source.file(), "its net liquidating value includes shares, and is not compared");
  account.figures[MoneyFigure::net_liquidating_value] = *whole - cash_for_shares;
  if (!cash_for_shares.is_zero()) {
    add_note(source.file(), fmt::format("its net liquidating value is compared without the {} of cash held for shares",
                                        in_dollars(cash_for_shares)));
  }
}

/// The account and the day that the file's titles name, whether or not any row does.
std::optional<std::pair<Date, std::string>> titled_account(const Extracts& found, const FileSource& kind) {
  if (!found.facts.contains("account") || !found.facts.contains("as_of")) return std::nullopt;
  const std::string& text = found.facts.at("as_of");
  const auto day = read_date(text, kind.dates.value_or(DateOrder::month_first));
  const auto other_way = kind.dates ? day : read_date(text, DateOrder::day_first);
  if (!day || (other_way && other_way->date != day->date)) return std::nullopt;
  return std::pair(day->date, found.facts.at("account"));
}

}  // namespace

Answers statement_answers(Answers answers, const FileSource& kind) {
  answers.dialect.headings.clear();
  // The source's unit is that of its grain, and meal is in dollars everywhere, so prices are told by their size.
  if (!answers.units && !answers.strike_units && kind.units == Denomination::cents) answers.strike_units = kind.units;
  if (!answers.dialect.dates) answers.dialect.dates = kind.dates;
  return answers;
}

void read_source_statement(BookSource& source, const FileSource& kind, const Sheet& sheet, BrokerStatement& statement) {
  const Extracts found = extract_tables(kind, sheet, source.answers().dialect.constants);
  std::ranges::copy(found.errors, std::back_inserter(source.book().errors));
  BrokerStatement own;
  std::set<Date> days_with_positions;
  if (const Extract* positions = found.holding("positions")) {
    read_statement_table(source, positions->sheet, UnknownProducts::passed_over, own);
    for (const auto& [key, account] : own.accounts) days_with_positions.insert(key.first);
  }
  if (const Extract* balances = found.holding("balances"))
    read_statement_table(source, balances->sheet, UnknownProducts::passed_over, own);
  if (const Extract* trades = found.holding("activity")) read_trade_prices(source, trades->sheet, statement);

  bool holds_other_assets = false;
  for (const auto& [reason, skipped] : found.skipped) {
    source.pass_over("that are no positions or balances", skipped.rows);
    holds_other_assets |= reason.ends_with("other assets");
  }
  for (const Extract& extract : found.tables) {
    if (!is_among(extract.holds, "positions balances")) source.pass_over("of trades and cash movements", extract.rows);
  }
  if (const auto titled = titled_account(found, kind)) {
    if (kind.id == "thinkorswim") {
      read_thinkorswim_money(source, sheet, own.accounts[*titled]);
      source.file().rows_used += std::ssize(own.accounts[*titled].figures);
    }
    // Interactive Brokers leaves the table out of a full statement, or leaves it empty, where nothing is open.
    if (sheet.text.contains("<OpenPositions") || sheet.text.contains("\nNet Asset Value")) {
      if (own.accounts.empty()) own.accounts[*titled];
      days_with_positions.insert(titled->first);
    }
  }
  if (days_with_positions.empty() && !own.accounts.empty())
    source.warn_once(0, {.reason = "it has no table of open positions, so none are compared"});

  statement.lists_positions |= !days_with_positions.empty();
  for (auto& [key, account] : own.accounts) {
    account.omits_positions = !days_with_positions.contains(key.first);
    if (holds_other_assets) account.other_markets.emplace(kOtherAssets);
    statement.accounts.insert_or_assign(key, std::move(account));
  }
}

}  // namespace sheaf
