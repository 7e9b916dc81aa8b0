// Trades: our own layout, and brokers' exports.
#include <algorithm>
#include <map>
#include <string>

#include "base/encoding.hpp"
#include "import/book/fee_columns.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

class TradeReader {
 public:
  explicit TradeReader(BookTable& table) : table_(table) {
    check_columns();
    find_cancels();
  }

  void read(const Row& row) {
    if (is_void(row))
      return table_.source().pass_over_with_warning(row.line(),
                                                    fmt::format("whose status is {}", lower(row.cell(status_))));
    if (is_cancelled_below(row)) return table_.source().pass_over_with_warning(row.line(), "that a later row cancels");
    if (is_no_trade(row))
      return table_.source().pass_over_with_warning(row.line(), fmt::format("marked {}", row.cell(side_)));
    Trade trade;
    read_when(row, trade);
    trade.account = row.text(account_);
    const auto instrument = table_.cleared_instrument(row, trade.date, Uncleared::taken_with_warning);
    if (!instrument) return;
    trade.instrument = *instrument;
    read_side_and_quantity(row, trade);
    if (in_bushels_) trade.quantity = table_.contracts_of(row, lots_, trade.quantity, trade.instrument, trade.date);
    trade.price = table_.price(row, trade.instrument);
    trade.fee = fees_.of(row, trade.quantity);
    if (id_ && row.has(id_)) trade.id = read_id(row);
    if (venue_ && row.has(venue_)) trade.venue = read_venue(row);
    table_.source().add_trade(row.line(), std::move(trade));
  }

 private:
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

  bool is_void(const Row& row) const {
    return status_ && is_among(key_of(row.cell(status_)),
                               "cancel cancelled canceled cxl rejected bust busted void voided delete deleted working "
                               "open pending expired");
  }

  void find_cancels() {
    if (!status_ || !id_) return;
    table_.table().survey([&](const Row& row) {
      const bool undoes = is_void(row) && !is_among(key_of(row.cell(status_)), "rejected working open pending expired");
      if (undoes && row.has(id_))
        cancel_lines_[{std::string(row.cell(id_)), std::string(row.cell(account_))}] = row.line();
      return true;
    });
  }

  /// A trade may be booked again under the same id, below its cancel.
  bool is_cancelled_below(const Row& row) const {
    if (cancel_lines_.empty()) return false;
    const auto cancel = cancel_lines_.find({std::string(row.cell(id_)), std::string(row.cell(account_))});
    return cancel != cancel_lines_.end() && cancel->second > row.line();
  }

  /// An export of all activity also lists what Sheaf works out for itself.
  bool is_no_trade(const Row& row) const {
    const std::string_view word = row.cell(side_);
    const auto& own_words = table_.source().answers().sides;
    if (own_words.empty() && word.size() <= 4) return false;
    const std::string key = key_of(word);
    if (const auto own = own_words.find(key); own != own_words.end()) return !own->second;
    return is_among(key, "expired expiration expiry exercise exercised assigned assignment");
  }

  void check_columns() const {
    const auto need = [&](bool has, std::string_view field) {
      if (has) return;
      table_.table().ask(table_.table().header().line, fmt::format("no column for {}", field),
                         fmt::format("columns.{} = \"its heading\"", field),
                         fmt::format("head a column \"{}\"", field));
    };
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

  void read_when(const Row& row, Trade& trade) const {
    const bool has_time = time_ && row.has(time_);
    const bool date_has_clock = row.cell(date_).size() > 10 && row.cell(date_).contains(':') &&
                                row.date_and_clock(date_).clock.value_or(WrittenClock{}).time != TimeOfDay{};
    if (date_ && (has_time || !date_has_clock)) {
      trade.date = row.date(date_);
      if (!has_time) return;
      const Time time = row.time(time_, trade.date);
      trade.time = time.time_of_day();
      if (row.cell(time_).find(':') > 2) trade.time_on = time.date();
      return;
    }
    const Time time = row.time(date_ ? date_ : time_);
    trade.time = time.time_of_day();
    trade.time_on = time.date();
    // xx01.D: the evening belongs to the next business day. No session has opened before 17:00.
    trade.date =
        *trade.time >= TimeOfDay::at(17, 0) ? table_.rules().calendar().next_business_day(time.date()) : time.date();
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
  const Column date_ = table_["date"], time_ = table_["time"], account_ = table_["account"], side_ = table_["side"],
               quantity_ = table_["quantity"], bought_ = table_["buy"], sold_ = table_["sell"], id_ = table_["id"],
               venue_ = table_["venue"], status_ = table_["status"];
  const Column lots_ = quantity_ ? quantity_ : bought_;
  const bool in_bushels_ = table_.is_in_bushels(lots_);
  const FeeColumns fees_{table_};
  std::map<std::pair<std::string, std::string>, std::int64_t> cancel_lines_;  ///< by id and account
  std::optional<bool> sales_are_negative_;
};

void read_trades(BookTable& table) {
  TradeReader reader(table);
  table.source().expect_trades(table.table().most_rows());
  table.for_each_row([&](const Row& row) { reader.read(row); });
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
          with_fees(with_series(
              {optional_field("date", dates), time_field(false), account_field(),
               optional_field("side", "buysell bs buyorsell boughtsold action direction longshort transactiontype"),
               optional_field("quantity", quantities),
               optional_field("buy", "bought buys buyqty qtybought buyquantity long bot"),
               optional_field("sell", "sold sells sellqty qtysold sellquantity short sld"), Field{"price", prices},
               // An order's id will not do: its fills share it.
               optional_field("id", "tradeid execid executionid fillid transactionid tradeno tradenumber"),
               optional_field("venue"),
               optional_field("status", "tradestatus execstatus orderstatus transtype transtyp")})),
          read_trades, [](const Header& header) { return has_lots(header) && (header["date"] || header["time"]); }};
}

}  // namespace sheaf
