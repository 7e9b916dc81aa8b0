// Trades: our own layout, and brokers' exports.
#include <algorithm>
#include <string>

#include "base/encoding.hpp"
#include "import/book/fee_columns.hpp"
#include "import/book/titles.hpp"
#include "import/book/totals.hpp"
#include "import/book/trade_rows.hpp"
#include "import/native/row_kinds.hpp"
#include "import/native/table_kinds.hpp"
#include "import/native/trade_times.hpp"
#include "import/tables/words.hpp"
#include "rulebook/expiry_dates.hpp"

namespace sheaf {
namespace {

class TradeReader {
 public:
  explicit TradeReader(BookTable& table) : table_(table) {
    check_columns();
    // A broker's export may be called trades.csv too.
    habits_.is_own_layout = table.is_named_so() && table.table().caption(table["product"]) == "product";
  }

  void read(const Row& row) {
    switch (const RowKind kind = kinds_.of(row)) {
      case RowKind::trade:
      case RowKind::correction:
        return read_trade(row, kind);
      case RowKind::cancel:
        read_cancel(row);
        [[fallthrough]];
      case RowKind::unfilled:
        has_void_rows_ = true;
        return source_.pass_over_with_warning(
            row.line(), fmt::format("whose status is {}", lower(row.cell(status_ ? status_ : table_["row_type"]))));
      case RowKind::order:
        return source_.pass_over("of orders whose fills are listed");
      case RowKind::ignored:
        return source_.pass_over_with_warning(row.line(), fmt::format("marked {}", row.cell(side_)));
      case RowKind::mark:
        return source_.pass_over("of the broker's own marks");
      case RowKind::delivered:
      case RowKind::expired:
        return read_outcome(row, kind);
      case RowKind::deposit:
      case RowKind::withdrawal:
      case RowKind::charge:
        return read_cash(row, kind);
    }
  }

  void check_against_totals() {
    // Brokers differ on whether a total holds the rows that were cancelled.
    if (has_void_rows_) return;
    std::vector<Column> columns = fees_.columns();
    columns.insert(columns.end(), {quantity_, bought_, sold_});
    check_totals(table_, columns, [&](const Row& row) { return read_side(row.cell(side_)) == Side::sell ? -1 : 1; });
  }

 private:
  /// False for a row that has been passed over.
  bool read_terms(const Row& row, Trade& trade) {
    times_.read_when(row, trade);
    trade.account = account_of(row);
    const auto instrument = table_.cleared_instrument(row, trade.date, Uncleared::taken_with_warning);
    if (!instrument) return false;
    trade.instrument = *instrument;
    read_side_and_quantity(row, trade);
    if (in_bushels_) trade.quantity = table_.contracts_of(row, lots_, trade.quantity, trade.instrument, trade.date);
    trade.price = table_.price(row, trade.instrument);
    return true;
  }

  void read_trade(const Row& row, RowKind kind) {
    Trade trade;
    if (!read_terms(row, trade)) return;
    if (is_average_) allow_average(table_.rules(), trade);
    trade.fee = fees_.of(row, trade.quantity);
    if (trade.price.millionths == 0 && has_ended(trade)) return add_outcome(row, OutcomeRow::Kind::removed, trade);
    if (id_ && row.has(id_)) trade.id = read_id(row);
    if (venue_ && row.has(venue_)) trade.venue = read_venue(row);
    if (kind == RowKind::correction) add_cancel(row, CancelRow::Kind::correction, trade);
    source_.add_trade(row.line(), trade);
    if (kind == RowKind::trade && !is_average_) return;
    source_.book().trades.back().listed = kind == RowKind::correction ? Listed::correction
                                          : kind == RowKind::trade    ? Listed::average
                                                                      : Listed::delivery;
  }

  /// A broker closes an option on its last day by a trade at no price.
  bool has_ended(const Trade& trade) const {
    if (habits_.is_own_layout || !trade.instrument.is_option()) return false;
    const auto terms = month_terms(table_.rules(), trade.instrument.product_month());
    return terms && trade.date >= terms->last_trading_day;
  }

  void read_cancel(const Row& row) {
    Trade trade{.date = Date::latest(), .account = std::string(account_ ? row.cell(account_) : account_of(row))};
    try {
      Trade whole = trade;
      times_.read_when(row, trade);
      if (table_.series(row, trade.date).kind == NamedSeries::Kind::foreign) return;
      if (read_terms(row, whole)) trade = whole;
      trade.quantity = trade.quantity.abs();
    } catch (const BadRow&) {
      if (!row.has(id_) && !row.has(original_id_)) return;  // with an id, a cancel need say no more
    }
    if (row.has(id_)) trade.id = read_id(row);
    add_cancel(row, CancelRow::Kind::status, std::move(trade));
  }

  void add_cancel(const Row& row, CancelRow::Kind kind, Trade trade) {
    if (row.has(original_id_)) trade.id = row.text(original_id_);
    if (kind == CancelRow::Kind::correction && trade.id.empty()) {
      source_.warn_once(row.line(), {.reason = "a correction has no id, so the trade that it corrects is not known",
                                     .mend = "if that trade is in the book too, take it out",
                                     .field = "status"});
    }
    activity_.cancels.push_back({kind, source_.book().names.keep(trade), source_.place(row.line())});
  }

  void read_outcome(const Row& row, RowKind kind) {
    Trade trade{.date = times_.calendar_day(row), .account = std::string(account_of(row))};
    const auto instrument = table_.cleared_instrument(row, trade.date, Uncleared::taken);
    if (!instrument) return;
    if (!instrument->is_option()) {
      if (kind == RowKind::delivered && (!side_ || read_side(row.cell(side_)))) return read_trade(row, kind);
      return source_.pass_over_with_warning(row.line(),
                                            "of futures that expired or were delivered, which Sheaf works out");
    }
    trade.instrument = *instrument;
    const Column lots = row.has(lots_) || !sold_ ? lots_ : sold_;
    if (row.has(lots)) trade.quantity = row.quantity(lots);
    if (in_bushels_) trade.quantity = table_.contracts_of(row, lots, trade.quantity, trade.instrument, trade.date);
    trade.fee = fees_.of(row, trade.quantity);
    add_outcome(row, kind == RowKind::expired ? OutcomeRow::Kind::expired : OutcomeRow::Kind::delivered, trade);
  }

  void add_outcome(const Row& row, OutcomeRow::Kind kind, const Trade& trade) {
    habits_.is_own_layout = false;
    activity_.outcomes.push_back({kind, trade.date, trade.account, trade.instrument,
                                  std::min(trade.quantity.abs(), kMaxQuantity), trade.fee, source_.place(row.line())});
    ++source_.file().rows_used;
  }

  void read_cash(const Row& row, RowKind kind) {
    const bool is_in_fees = kind == RowKind::charge && !row.has(table_["amount"]);
    const Money amount = is_in_fees ? -fees_.of(row, Quantity(1)) : kinds_.cash_of(row, kind);
    if (is_in_fees && amount.is_zero()) row.reject(table_["amount"], "is no amount", "give the charge in dollars");
    activity_.cash.push_back({kind == RowKind::charge, times_.calendar_day(row), std::string(account_of(row)), amount,
                              source_.place(row.line())});
    ++source_.file().rows_used;
  }

  std::string_view account_of(const Row& row) {
    if (account_) return row.text(account_);
    if (default_account_.empty()) default_account_ = account_for_file(source_);
    return default_account_;
  }

  /// A spreadsheet saves a long number as `1.23457E+11`, which would make repeats of different trades.
  std::string_view read_id(const Row& row) {
    const std::string_view id = row.text(id_);
    if (!id.contains("E+") || !table_.table().sheet().tab.empty()) return id;
    if (!read_real(id, DecimalMark::point) && !read_real(id, DecimalMark::comma)) return id;
    table_.source().warn_once(row.line(), {.reason = "ids that a spreadsheet has rounded, as in 1.23457E+11, are left "
                                                     "out, so such trades are not checked for repeats",
                                           .mend = "use the export as it was downloaded",
                                           .field = "id"});
    return {};
  }

  void check_columns() const {
    const auto need = [&](bool has, std::string_view field) {
      if (has) return;
      table_.table().ask(table_.table().header().line, fmt::format("no column for {}", field),
                         fmt::format("columns.{} = \"its heading\"", field),
                         fmt::format("head a column \"{}\"", field));
    };
    // Titles that name several accounts must not be merged into the default one.
    need(account_ || !has_account_title(table_.table().sheet()), "account");
    need(date_ || time_, "date");
    need(quantity_ || (bought_ && sold_), "quantity");
    if (side_ || (bought_ && sold_)) return;
    // With no sale to show that the quantities are signed, the column of sides may simply have been missed.
    bool has_rows = false;
    bool has_sale = false;
    table_.table().survey([&](const Row& row) {
      has_sale = row.quantity(quantity_).is_negative();
      has_rows = true;
      return !has_sale;
    });
    if (has_sale || !has_rows || table_.table().caption(quantity_).contains("signed")) return;
    table_.table().ask(table_.table().header().line, "no column for side, and no quantity is negative to mark a sale",
                       R"(columns.side = "its heading", or values.side = "buy",)", "head a column \"side\"");
  }

  void read_side_and_quantity(const Row& row, Trade& trade) {
    if (side_ && quantity_) {
      trade.side = table_.side(row, side_);
      trade.quantity = row.quantity(quantity_);
      if (trade.side == Side::sell && trade.quantity.is_negative() && sales_are_negative())
        trade.quantity = -trade.quantity;
    } else if (bought_ && sold_) {
      const Quantity bought = row.has(bought_) ? row.quantity(bought_) : Quantity();
      const Quantity sold = row.has(sold_) ? row.quantity(sold_).abs() : Quantity();
      if (bought.is_negative()) row.reject(bought_, "is negative", "write a sale in the column of sales");
      if (!bought.is_zero() && !sold.is_zero()) row.reject(sold_, "stands beside a purchase", "give each its own row");
      trade.side = sold.is_zero() ? Side::buy : Side::sell;
      trade.quantity = bought + sold;
    } else {
      const Quantity lots = row.quantity(quantity_);
      trade.side = lots.is_negative() ? Side::sell : Side::buy;
      trade.quantity = lots.abs();
    }
  }

  /// Some exports give both a side and a sign. Where only some sales have one, it is a slip, for the rules to refuse.
  bool sales_are_negative() {
    if (sales_are_negative_) return *sales_are_negative_;
    bool all = true;
    table_.table().survey([&](const Row& row) {
      return all = table_.side(row, side_) == Side::buy || !row.quantity(quantity_).is_positive();
    });
    return *(sales_are_negative_ = all);
  }

  std::optional<TradingPlace> read_venue(const Row& row) const {
    if (const auto venue = parse_enum<TradingPlace>(row.cell(venue_))) return venue;
    const std::string key = key_of(row.cell(venue_));
    if (is_among(key, "globex glbx cmeglobex e screen")) return TradingPlace::electronic;
    if (is_among(key, "pit p openoutcry")) return TradingPlace::floor;
    if (is_among(key, "cbot cbt cme xcbt ecbot mgex kcbt block clearport")) return std::nullopt;
    return row.choice<TradingPlace>(venue_);
  }

  BookTable& table_;
  BookSource& source_ = table_.source();
  Activity& activity_ = source_.book().activity;
  FileHabits& habits_ = activity_.habits[source_.place(0).file];
  const Column date_ = table_["date"], time_ = table_["time"], account_ = table_["account"], side_ = table_["side"],
               quantity_ = table_["quantity"], bought_ = table_["buy"], sold_ = table_["sell"], id_ = table_["id"],
               venue_ = table_["venue"], status_ = table_["status"], original_id_ = table_["original_id"];
  const Column lots_ = quantity_ ? quantity_ : bought_;
  const bool in_bushels_ = table_.is_in_bushels(lots_);
  const FeeColumns fees_{table_};
  const std::string price_heading_ = table_.table().caption(table_["price"]);
  const bool is_average_ = price_heading_.contains("avg") || price_heading_.contains("average");
  const TradeTimes times_{table_};
  RowKinds kinds_{table_};
  std::string default_account_;
  bool has_void_rows_ = false;
  std::optional<bool> sales_are_negative_;
};

void read_trades(BookTable& table) {
  TradeReader reader(table);
  table.source().expect_trades(table.table().most_rows());
  table.for_each_row([&](const Row& row) { reader.read(row); });
  reader.check_against_totals();
}

bool has_lots(const Header& header) { return header["quantity"] || (header["buy"] && header["sell"]); }

}  // namespace

TableKind trades_table() {
  // Beside these, a plain Date, Quantity or Price is the statement's or the order's, and not the fill's.
  static const std::string dates = fmt::format("tradedate date {}", date_field().aliases);
  static const std::string quantities =
      fmt::format("filledqty filledquantity fillqty qtyfilled execqty lastqty quantity {}", quantity_field().aliases);
  static const std::string prices =
      fmt::format("tradeprice fillprice avgfillprice execprice executionprice lastpx price {}", price_field().aliases);
  return {"trades", "trade fills executions blotter confirms confirmations",
          with_row_kinds(with_fees(with_series(
              {optional_field("date", dates), time_field(false), optional_field("account", account_field().aliases),
               optional_field("side", "buysell bs buyorsell boughtsold action direction longshort transactiontype"),
               optional_field("quantity", quantities),
               optional_field("buy", "bought buys buyqty qtybought buyquantity long bot"),
               optional_field("sell", "sold sells sellqty qtysold sellquantity short sld"), Field{"price", prices},
               // An order's id will not do: its fills share it.
               optional_field("id", "tradeid execid executionid fillid transactionid tradeno tradenumber"),
               optional_field("venue")}))),
          read_trades, [](const Header& header) { return has_lots(header) && (header["date"] || header["time"]); }};
}

}  // namespace sheaf
