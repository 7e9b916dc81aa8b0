#include "import/statements/statement_table.hpp"

#include <algorithm>
#include <array>

#include "base/encoding.hpp"
#include "import/book/position_rows.hpp"
#include "import/book/unread_columns.hpp"
#include "import/statements/trade_prices.hpp"

namespace sheaf {
namespace {

/// The first are in the order of MoneyFigure.
constexpr std::array kMoneyFields{
    optional_field("balance", "cashbalance accountbalance ledgerbalance cash"),
    optional_field(
        "ending_balance",
        "closingbalance newcashbalance newbalance endingcashbalance endingaccountbalance endingcash endbalance"),
    optional_field("open_trade_equity", "ote futuresopentradeequity totalopentradeequity opentradeequityfutures"),
    optional_field("total_equity", "equitybalance totalaccountequity"),
    optional_field("option_value", "netoptionvalue netmarketvalueofoptions optionmarketvalue netoptionsvalue nov"),
    optional_field("net_liquidating_value",
                   "netliquidationvalue netliquidation netliquidvalue netliq netliqvalue nlv accountvalueatmarket "
                   "liquidatingvalue liquidationvalue"),
    optional_field("beginning_balance", "openingbalance startingbalance startingcash previousbalance"),
    optional_field("initial_margin", "initialmarginrequirement initialrequirement initmargin"),
    optional_field("maintenance_margin", "maintenancemarginrequirement maintenancerequirement maintmargin"),
};
/// What moved in the period, with its labels. These head no column of a user's, where they would be a trade's own.
constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kMovements{{
    {"period_charges",
     "totalcommissionandfees totalcommissionsandfees commissionandfees commissionsandfees commissionsfees"},
    {"period_commission", "commission commissions totalcommission"},
    {"period_fees", "fees totalfees otherfees"},
    {"period_exchange_fees", "exchangefee exchangefees"},
    {"period_clearing_fees", "clearingfee clearingfees"},
    {"period_nfa_fees", "nfafee nfafees"},
    {"period_deposits", "deposits cashamounts cashactivity netdeposits depositswithdrawals"},
    {"period_withdrawals", "withdrawals"},
    {"accruals", "interestaccruals accruedinterest"},
}};
using Movements = std::map<std::string_view, Money>;

/// Firms print charges with either sign, and a total beside its parts.
void sum_movements(Movements moved, StatedAccount& account) {
  const auto has = [&](std::string_view field) { return moved.contains(field); };
  const auto size = [&](std::string_view field) { return moved[field].abs(); };
  if (has("accruals")) account.accruals = moved["accruals"];
  if (has("period_deposits") || has("period_withdrawals"))
    account.transfers = moved["period_deposits"] - size("period_withdrawals");
  if (has("period_charges")) {
    account.fees = -size("period_charges");
  } else if (has("period_commission") || has("period_fees")) {
    const Money parts = size("period_exchange_fees") + size("period_clearing_fees") + size("period_nfa_fees");
    account.fees = -size("period_commission") - std::max(size("period_fees"), parts);
  }
}

constexpr std::size_t kFigures = names_of(MoneyFigure{}).size();

/// Interactive Brokers keeps fractions of a cent.
Money rounded_money(const Row& row, Column column) {
  constexpr std::int64_t kCent = kMillion / 100;
  const auto exact = read_millionths(row.cell(column), DecimalMark::point);
  const std::size_t point = row.cell(column).find('.');
  // Three digits after a point may be thousands.
  if (!exact || point == std::string_view::npos || row.cell(column).size() - point <= 4) return row.money(column);
  return Money(floor_divide(checked_add(*exact, kCent / 2), kCent));
}

class StatementTable {
 public:
  StatementTable(BookSource& source, const Sheet& sheet, UnknownProducts unknown, BrokerStatement& statement)
      : table_(source, sheet, {"statement", "", statement_fields()}, false), unknown_(unknown), statement_(statement) {}

  void read() {
    const Header& header = table_.table().header();
    const bool lists_movements =
        std::ranges::any_of(kMovements, [&](auto each) { return table_[each.first].in_table(); });
    if (!lists_positions(header) && (table_["product"].in_table() || !(lists_money(header) || lists_movements))) {
      table_.table().ask(header.line,
                         lists_money(header) ? "no column for quantity" : "no column for quantity or balance",
                         "columns.quantity = \"its heading\"", "head a column \"quantity\"");
    }
    statement_.lists_positions |= lists_positions(header);
    table_.for_each_row([&](const Row& row) { read_row(row); });
    warn_of_unread_columns(table_, "statement");
    for (const auto& [key, moved] : movements_) sum_movements(moved, statement_.accounts[key]);
    for (const auto& [key, parts] : beside_positions_) {
      const bool repeated = parts.beside_other_figures &&
                            std::ranges::adjacent_find(parts.amounts, std::not_equal_to()) == parts.amounts.end();
      statement_.accounts[key.first].figures.try_emplace(key.second, repeated ? parts.amounts.front() : parts.sum);
    }
  }

 private:
  using Key = std::pair<Date, std::string>;
  /// Beside a position, open trade equity is either that position's own, or the account's printed again.
  struct Parts {
    std::vector<Money> amounts;
    Money sum;
    bool beside_other_figures = true;
  };

  void read_row(const Row& row) {
    BookFile& file = table_.source().file();
    const Key key{row.date(table_["date"]), row.text(table_["account"])};
    const std::int64_t passed_over = file.rows_passed_over;
    const bool has_money =
        std::ranges::any_of(kMoneyFields, [&](const Field& field) { return row.has(table_[field.name]); }) ||
        std::ranges::any_of(kMovements, [&](auto each) { return row.has(table_[each.first]); });
    const auto position = has_money && !names_a_position(row) ? std::nullopt : position_in(row, key.first);
    StatedAccount& account = statement_.accounts[key];
    const bool is_foreign = file.rows_passed_over != passed_over;
    if (is_foreign) account.other_markets.emplace(shortened(row.cell(table_["product"])));
    read_money(row, key, account, position ? std::optional(position->instrument) : std::nullopt, is_foreign);
    if (position) {
      account.positions[position->instrument] += position->quantity;
      read_settlement(row, position->instrument, account);
    }
    if (!is_foreign) ++file.rows_used;
  }

  bool names_a_position(const Row& row) const {
    const Column quantity = table_["quantity"];
    return (row.has(table_["product"]) && !is_among(key_of(row.cell(table_["product"])), "cash usd balance")) ||
           row.has(table_["long"]) || row.has(table_["short"]) ||
           (row.has(quantity) && !row.quantity(quantity).is_zero());
  }

  std::optional<WrittenPosition> position_in(const Row& row, Date date) {
    try {
      return read_position(table_, row, date);
    } catch (const BadRow& bad) {
      if (unknown_ == UnknownProducts::refused || !bad.refusal.reason.contains(kUnknownProduct)) throw;
      table_.source().pass_over_with_warning(row.line(), "of products that Sheaf does not know");
      return std::nullopt;
    }
  }

  void read_money(const Row& row, const Key& key, StatedAccount& account, std::optional<Instrument> held,
                  bool is_foreign) {
    for (std::size_t index = 0; index < kFigures; ++index) {
      const auto figure = static_cast<MoneyFigure>(index);
      const Column column = table_[kMoneyFields.at(index).name];
      if (!row.has(column)) continue;
      const Money amount = rounded_money(row, column);
      if ((held || is_foreign) && (figure == MoneyFigure::open_trade_equity || figure == MoneyFigure::option_value)) {
        Parts& parts = beside_positions_[{key, figure}];
        parts.amounts.push_back(amount);
        // Some firms print an option's value under the same heading.
        if (!held || held->is_option() == (figure == MoneyFigure::option_value)) parts.sum += amount;
        parts.beside_other_figures &= row.has(table_["ending_balance"]) || row.has(table_["total_equity"]) ||
                                      row.has(table_["net_liquidating_value"]) || row.has(table_["balance"]);
      } else if (const Money first = account.figures.try_emplace(figure, amount).first->second; first != amount) {
        // Some brokers print the balance again beside each position.
        row.reject(column, fmt::format("differs from the {} given for this account and day", first),
                   "keep the closing balance alone");
      }
    }
    const auto take = [&](std::string_view field, std::optional<Money>& amount) {
      if (row.has(table_[field])) amount = rounded_money(row, table_[field]);
    };
    take("beginning_balance", account.beginning_balance);
    take("initial_margin", account.initial_margin);
    take("maintenance_margin", account.maintenance_margin);
    for (const auto& [field, labels] : kMovements) {
      if (row.has(table_[field])) movements_[key][field] += rounded_money(row, table_[field]);
    }
  }

  /// The price only helps to explain a difference, so one that cannot be read is counted and stops nothing.
  void read_settlement(const Row& row, const Instrument& instrument, StatedAccount& account) {
    if (!row.has(table_["settle"])) return;
    const auto do_without = [&] {
      table_.source().warn_once(
          table_.table().header().line,
          {.reason = "some of the statement's settlement prices could not be read, and are not used"});
    };
    try {
      const Quote price = table_.price(row, instrument);
      if (price.millionths > 0 && price.millionths <= kMaxPrice.units()) account.settlements[instrument] = price;
    } catch (const BadRow&) {
      do_without();
    } catch (const BadInput&) {
      do_without();
    }
  }

  BookTable table_;
  UnknownProducts unknown_;
  BrokerStatement& statement_;
  std::map<std::pair<Key, MoneyFigure>, Parts> beside_positions_;
  std::map<Key, Movements> movements_;
};

}  // namespace

std::vector<Field> statement_fields() {
  std::vector<Field> fields = position_fields();
  // A list of open positions often has the day on which each was opened, which is not the statement's.
  std::ranges::find(fields, "date", &Field::name)->aliases =
      "statementdate asof asofdate reportdate businessdate bizdt positiondate day";
  std::erase_if(fields, [](const Field& field) { return field.name == "balance"; });
  fields.insert(fields.end(), kMoneyFields.begin(), kMoneyFields.end());
  for (const auto& [field, labels] : kMovements) fields.push_back(optional_field(field));
  fields.push_back(optional_field("settle", "settlement settlementprice settleprice settlepx closeprice markprice"));
  return fields;
}

std::optional<std::string_view> field_of_label(std::string_view label) {
  const std::string key = key_of(label.substr(0, label.find('(')));
  if (key.empty() || key == "cash" || key == "balance" || key == "nov") return std::nullopt;
  for (const Field& field : kMoneyFields) {
    if (key == key_of(field.name) || is_among(key, field.aliases)) return field.name;
  }
  return std::nullopt;
}

std::optional<std::string_view> movement_of_label(std::string_view label) {
  const std::string key = key_of(label);
  const auto known = std::ranges::find_if(kMovements, [&](auto each) { return is_among(key, each.second); });
  return known == kMovements.end() ? std::nullopt : std::optional(known->first);
}

std::vector<std::string_view> sum_fields() {
  std::vector<std::string_view> names;
  names.reserve(kMoneyFields.size());
  for (const Field& field : kMoneyFields) names.push_back(field.name);
  for (const auto& [field, labels] : kMovements) names.push_back(field);
  return names;
}

bool lists_positions(const Header& header) { return header["quantity"] || header["long"] || header["short"]; }

bool lists_money(const Header& header) {
  return std::ranges::any_of(kMoneyFields, [&](const Field& field) { return static_cast<bool>(header[field.name]); });
}

void read_statement_table(BookSource& source, const Sheet& sheet, UnknownProducts unknown, BrokerStatement& statement) {
  StatementTable(source, sheet, unknown, statement).read();
  read_trade_prices(source, sheet, statement);
}

}  // namespace sheaf
