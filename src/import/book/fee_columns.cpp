#include "import/book/fee_columns.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "base/encoding.hpp"

namespace sheaf {
namespace {

constexpr std::array kFeeFields{
    optional_field(
        "fee",
        "totalcommissionandfees totalcommissionsandfees totalfees totalfee fees charges feepercontract feeperlot"),
    optional_field(
        "commission",
        "commissions comm commfee ibcommission brokerage commissionpercontract commissionperlot commperlot commlot "
        "commissionusd commissionfees commissionsfees commissionandfees commissionsandfees feescomm"),
    optional_field("exchange_fee", "exchangefees exchfee exchfees exchangeclearingfees"),
    optional_field("clearing_fee", "clearingfees clrfee"),
    optional_field("regulatory_fee", "regulatoryfees nfafee nfafees nfa regfee regfees"),
    optional_field("other_fee", "otherfees miscfee miscfees routingfee routingfees platformfee"),
};

/// The cents would differ from the broker's with nothing to say why.
void warn_of_unread_fees(BookTable& table) {
  const Header& header = table.table().header();
  for (std::size_t index = 0; index < header.headings.size(); ++index) {
    const std::string key = key_of(header.headings[index]);
    const bool names_fee = key.ends_with("fee") || key.ends_with("fees") || key.contains("commission") ||
                           table.table().says({.index = index}, "fee fees comm");
    if (!names_fee || key.contains("currency") || key.starts_with("net")) continue;
    if (std::ranges::find(header.columns, index, &Column::index) != header.columns.end()) continue;
    table.source().warn_once(
        header.line, {.reason = fmt::format("the column \"{}\" is not counted among the fees", header.headings[index]),
                      .mend = fmt::format("to count it, put columns.other_fee = \"{}\" in {}", header.headings[index],
                                          table.table().dialect().answer_in),
                      .field = "fee"});
  }
}

/// In our own column a charge is positive. Many brokers write it as the cash that leaves the account.
bool charges_are_negative(const BookTable& table, Column column) {
  if (table.table().caption(column) == "fee" && table.is_named_so()) return false;
  // A rebate is smaller than a charge, though it need not be rarer.
  Money sum;
  std::int64_t rows = 0;
  table.table().survey([&](const Row& row) {
    if (!row.has(column) || row.money(column).is_zero()) return true;
    sum += std::clamp(row.money(column), -kMaxMoney, kMaxMoney);
    return ++rows < 1000;
  });
  return sum.is_negative();
}

/// Some brokers' total of fees has the commission in it, and others' stands beside it. Only the sums tell.
bool total_holds_commission(const BookTable& table) {
  const Column total = table["fee"];
  if (table.table().caption(total).contains("comm")) return true;
  bool adds_up = true;
  table.table().survey([&](const Row& row) {
    Money rest = row.has(total) ? row.money(total).abs() : Money();
    for (const Field& field : kFeeFields) {
      const Column part = table[field.name];
      if (field.name != "fee" && row.has(part)) rest -= row.money(part).abs();
    }
    adds_up = rest.is_zero();
    return adds_up;
  });
  return adds_up;
}

}  // namespace

Money charge_in(const Row& row, Column column, int sign) {
  const Money written = row.money(column);
  const std::string_view cell = row.cell(column);
  if (cell.empty() || !is_letter(cell.back())) return written * sign;
  const std::string plain = lower(cell);
  return plain.ends_with("cr") || plain.ends_with("dr") || plain.ends_with("db") ? -written : written * sign;
}

std::vector<Field> with_fees(std::vector<Field> fields) {
  fields.insert(fields.end(), kFeeFields.begin(), kFeeFields.end());
  return fields;
}

FeeColumns::FeeColumns(BookTable& table) {
  const Table& columns = table.table();
  const bool has_total = columns.caption(table["fee"]).contains("total");
  if (!has_total) warn_of_unread_fees(table);
  for (const Field& field : kFeeFields) {
    const Column column = table[field.name];
    if (!column || (has_total && field.name.ends_with("_fee"))) continue;
    if (has_total && field.name == "commission") {
      if (total_holds_commission(table)) continue;
      add_note(table.source().file(), "the commission is added to the total of fees");
    }
    if (columns.says(column, "cents cent bu bushel % pct bps")) {
      throw BadInput({columns.sheet().name, columns.header().line},
                     fmt::format("the column \"{}\" is not in dollars", columns.header().headings[column.index]),
                     "give fees in dollars, for the row or for a contract");
    }
    const bool negative = charges_are_negative(table, column);
    const std::string key = key_of(columns.caption(column));
    const bool per_contract = columns.says(column, "lot contract each") || key.contains("perlot") ||
                              key.contains("percontract") || key.contains("perside");
    if (negative) add_note(table.source().file(), fmt::format("a negative {} is taken as a charge", field.name));
    if (per_contract) add_note(table.source().file(), fmt::format("the {} is taken as for each contract", field.name));
    fees_.push_back({column, negative ? -1 : 1, per_contract});
  }
}

std::vector<Column> FeeColumns::columns() const {
  std::vector<Column> of_whole_rows;
  for (const Fee& fee : fees_) {
    if (!fee.per_contract) of_whole_rows.push_back(fee.column);
  }
  return of_whole_rows;
}

Money FeeColumns::of(const Row& row, Quantity lots) const {
  Money charge;
  for (const Fee& fee : fees_) {
    if (!row.has(fee.column)) continue;
    const Money each = charge_in(row, fee.column, fee.sign);
    const std::int64_t times = fee.per_contract ? std::max(lots.abs().units(), std::int64_t{1}) : 1;
    if (fee.per_contract && each.abs().units() > kMaxMoney.units() / times)
      row.reject(fee.column, "is too large", "write dollars for a contract");
    charge += each * times;
  }
  return charge;
}

}  // namespace sheaf
