#include "import/book/book_table.hpp"

#include <algorithm>
#include <iterator>

#include "base/encoding.hpp"
#include "import/tables/words.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {

bool is_mostly_known(const Header& header) {
  return std::ranges::count_if(header.headings, [](const std::string& heading) { return !heading.empty(); }) <=
         static_cast<std::ptrdiff_t>(2 * header.found);
}

Field date_field(bool required) {
  return {"date",
          "tradedate tradingday tradingdate tradeday trddate trddt businessdate bizdt executiondate execdate filldate "
          "transactiondate asof asofdate statementdate day",
          required};
}

Field time_field(bool required) {
  return {"time", "datetime timestamp tradetime executiontime exectime filltime transacttime transactiontime",
          required};
}

Field account_field() {
  return {"account",
          "acct accountid accountno accountnumber accountnum accountcode acctid acctno acctnumber clientaccountid "
          "accountname ac"};
}

Field quantity_field(bool required) {
  return {"quantity",
          "filledqty filledquantity fillqty qtyfilled execqty lastqty qty lots contracts netqty netquantity "
          "signedquantity signedqty size bushels",
          required};
}

Field price_field(bool required) {
  return {"price",
          "tradeprice fillprice avgfillprice execprice executionprice tprice lastpx px avgprice averageprice premium",
          required};
}

std::vector<Field> with_series(std::vector<Field> fields, bool required) {
  fields.insert(
      fields.end(),
      {{"product",
        "productcode commodity commoditycode symbol sym ticker contract instrument series root future security "
        "underlying description contractdescription",
        required},
       optional_field("full_name", "symbol localsymbol contract instrument description contractdescription"),
       optional_field("month",
                      "contractmonth deliverymonth optionmonth monthyear mmy mth period delivery expirymonth expmonth "
                      "expiry expiration exp maturity expirydate expirationdate expdate maturitydate lasttradingday"),
       optional_field("year", "contractyear yr"),
       optional_field("right", "putcall callput pc cp putorcall callorput optiontype opttype type"),
       optional_field("strike", "strikeprice strikepx strkpx strk exerciseprice")});
  return fields;
}

BookTable::BookTable(BookSource& source, const Sheet& sheet, const TableKind& kind, bool named_so)
    : source_(source),
      table_(sheet, kind.fields, source.answers().dialect),
      named_so_(named_so),
      product_(table_["product"]),
      description_(table_["full_name"]),
      month_(table_["month"]),
      year_(table_["year"]),
      right_(table_["right"]),
      strike_(table_["strike"]),
      price_(table_["settle"] ? table_["settle"] : table_["price"]) {}

void BookTable::for_each_row(const std::function<void(const Row&)>& read) {
  const auto forgiving = [&](const Row& row) {
    try {
      read(row);
    } catch (const BadRow& bad) {
      if (!leave_out(row, bad.refusal)) throw;
    } catch (const BadInput& question) {
      if (!leave_out(row, question.problems().front().what)) throw;
    }
  };
  std::ranges::move(table_.for_each_row(forgiving), std::back_inserter(source_.book().errors));
  for (Problem& warning : table_.placeholders()) {
    // A vendor's day with no price is counted among the rows passed over.
    if (warning.what.field != "settle") source_.book().warnings.push_back(std::move(warning));
  }
  if (const auto& lines = table_.lines_passed_over(); !lines.empty()) {
    constexpr std::size_t kMostListed = 5;
    const auto listed = std::span(lines).first(std::min(lines.size(), kMostListed));
    source_.pass_over(fmt::format("of totals or notes, at line {}{}", fmt::join(listed, ", "),
                                  lines.size() > kMostListed ? " and on" : ""),
                      std::ssize(lines));
  }
  std::string& units = source_.file().units = units_text(level_unit_, premium_unit_, strike_unit_);
  const auto add_unit = [&](Denomination unit, const Future* future) {
    units += fmt::format("{}{} for {}", units.empty() ? "" : ", ", unit, future->name);
  };
  for (const auto& [future, unit] : own_units_) add_unit(unit, future);
  for (const auto& [future, always] : always_in_other_unit_) {
    if (always) add_unit(level_unit_ == Denomination::cents ? Denomination::dollars : Denomination::cents, future);
  }
}

Quantity BookTable::contracts_of(const Row& row, Column column, Quantity bushels, const Instrument& instrument,
                                 Date date) const {
  const std::int64_t size = contract_size(rules(), instrument, date).size;
  if (bushels.units() % size != 0)
    row.reject(column, fmt::format("is no whole number of contracts of {} bushels", grouped(size)),
               "correct it, or its heading");
  return Quantity(bushels.units() / size);
}

Side BookTable::side(const Row& row, Column column) const {
  const auto& words = source_.answers().sides;
  const auto own = words.empty() ? words.end() : words.find(key_of(row.cell(column)));
  if (own != words.end() && own->second) return *own->second;
  if (const auto side = read_side(row.cell(column))) return *side;
  if (named_so_ && table_.caption(column) == "side") return row.side(column);
  row.reject(column, "is neither buy nor sell",
             fmt::format("write buy or sell, or put sides.\"the word\" = \"buy\", \"sell\" or \"ignore\" in {}",
                         table_.dialect().answer_in));
}

}  // namespace sheaf
