// Orders, with their replaces and cancels. What the rules may refuse is passed on as written.
#include <map>
#include <set>

#include "base/encoding.hpp"
#include "import/native/table_kinds.hpp"
#include "rulebook/hours.hpp"

namespace sheaf {
namespace {

enum class OrderAction : std::uint8_t { enter, replace, cancel, cancel_all };
constexpr auto names_of(OrderAction) { return std::array{"new", "replace", "cancel", "cancel-all"}; }

class OrderReader {
 public:
  explicit OrderReader(BookTable& table) : table_(table) {}

  void read(const Row& row) {
    const Time time = row.time(time_, row.has(date_) ? std::optional(row.date(date_)) : std::nullopt);
    const auto add = [&](Command command) { table_.source().add(row.line(), std::move(command), time, day_of(time)); };
    switch (row.choice<OrderAction>(action_)) {
      case OrderAction::enter:
        if (auto order = new_order(row, time.date())) add(std::move(*order));
        return;
      case OrderAction::replace:
        if (auto change = replacement(row, time.date())) add(std::move(*change));
        return;
      case OrderAction::cancel:
        return add(CancelOrder{owner(row), std::string(row.text(id_))});
      case OrderAction::cancel_all:
        return add(cancel_all(row, time.date()));
    }
  }

 private:
  std::optional<NewOrder> new_order(const Row& row, Date date) {
    NewOrder order{.account = std::string(row.text(account_)),
                   .client_id = std::string(row.text(id_)),
                   .side = table_.side(row, side_),
                   .quantity = row.quantity(quantity_),
                   .time_in_force = time_in_force(row).value_or(TimeInForce::day),
                   .self_match = self_match(row)};
    const auto series = table_.cleared_instrument(row, date);
    if (!series) return std::nullopt;
    order.series = *series;
    if (!is_at_market(row)) order.price = table_.price(row, order.series);
    start_market(order.series.product);
    return order;
  }

  std::optional<ReplaceOrder> replacement(const Row& row, Date date) {
    ReplaceOrder change{.account = owner(row), .client_id = std::string(row.text(id_))};
    change.time_in_force = time_in_force(row);
    if (row.has(side_)) change.side = table_.side(row, side_);
    if (row.has(quantity_)) change.quantity = row.quantity(quantity_);
    if (row.has(product_)) {
      change.series = table_.cleared_instrument(row, date);
      if (!change.series) return std::nullopt;
    }
    change.at_market = is_at_market(row);
    // Only options rest, so a price is a premium even where the row names no series.
    if (row.has(price_) && !change.at_market)
      change.price = table_.price(row, change.series.value_or(Instrument{.right = Right::call}));
    if (!change.quantity && !change.price && !change.time_in_force && !change.at_market)
      row.reject(action_, "changes nothing", "give a quantity, a price or a tif");
    return change;
  }

  CancelAll cancel_all(const Row& row, Date date) {
    CancelAll cancel{.account = std::string(row.text(account_))};
    for (const Column column : {side_, table_["month"], table_["right"], table_["strike"]}) {
      if (row.has(column)) row.reject(column, "cannot narrow a cancel-all", "give the account, and perhaps a product");
    }
    if (!row.has(product_)) return cancel;
    const NamedSeries named = table_.product_and_month(row, date);
    if (named.kind != NamedSeries::Kind::spread_option || named.instrument.month.leg1.is_set())
      row.reject(product_, "is not a product's name", table_.rules().named("").error().mend);
    cancel.product = named.instrument.product;
    return cancel;
  }

  bool is_at_market(const Row& row) const {
    return equal_ignoring_case(row.cell(price_), "market") || equal_ignoring_case(row.cell(price_), "mkt");
  }

  std::optional<TimeInForce> time_in_force(const Row& row) const {
    if (!row.has(tif_)) return std::nullopt;
    const std::string key = key_of(row.cell(tif_));
    if (is_among(key, "ioc immediateorcancel fillandkill")) return TimeInForce::fak;
    if (is_among(key, "fillorkill")) return TimeInForce::fok;
    if (is_among(key, "goodtillcancel goodtillcancelled goodtillcanceled")) return TimeInForce::gtc;
    return row.choice<TimeInForce>(tif_);
  }

  SelfMatch self_match(const Row& row) const {
    if (!row.has(self_match_)) return SelfMatch::allow;
    if (key_of(row.cell(self_match_)) == "prevent") return SelfMatch::cancel_resting;
    return row.choice<SelfMatch>(self_match_);
  }

  /// A replace or a cancel may leave out the account where only one has used the id.
  std::string owner(const Row& row) {
    if (row.has(account_)) return std::string(row.text(account_));
    if (!owners_) {
      owners_.emplace();
      table_.table().survey([&](const Row& other) {
        if (other.choice<OrderAction>(action_) == OrderAction::enter)
          (*owners_)[std::string(other.text(id_))].emplace(other.text(account_));
        return true;
      });
    }
    const std::set<std::string>& accounts = (*owners_)[std::string(row.text(id_))];
    if (accounts.size() > 1)
      row.reject(id_, fmt::format("is used by {}", fmt::join(accounts, " and ")), "name the account");
    return accounts.empty() ? std::string() : *accounts.begin();
  }

  /// xx01.D: an evening session, with its pre-open, belongs to the next business day.
  Date day_of(Time time) {
    const Calendar& calendar = table_.rules().calendar();
    const Date tomorrow = time.date() + 1;
    const auto [evening, is_new] = evenings_.try_emplace(time.date(), Time(tomorrow));
    if (is_new) {
      for (const Product& product : table_.rules().products()) {
        for (const TradingSession& session : sessions_of(product, calendar, tomorrow, TradingPlace::electronic))
          evening->second = std::min(evening->second, session.pre_open);
      }
    }
    return time < evening->second ? time.date() : tomorrow;
  }

  /// From the book's first day, so that a series has a settlement before its first order.
  void start_market(const Code& product) {
    if (table_.rules().product(product) == nullptr || !started_.insert(product).second) return;
    table_.source().book().rows.push_back({StartMarket{product}, table_.source().place(table_.table().header().line)});
  }

  BookTable& table_;
  const Column time_ = table_["time"], date_ = table_["date"], id_ = table_["id"], action_ = table_["action"],
               account_ = table_["account"], side_ = table_["side"], quantity_ = table_["quantity"],
               product_ = table_["product"], price_ = table_["price"], tif_ = table_["tif"],
               self_match_ = table_["self_match"];
  std::optional<std::map<std::string, std::set<std::string>>> owners_;
  std::map<Date, Time> evenings_;
  std::set<Code> started_;
};

void read_orders(BookTable& table) {
  table.take_any_strike();
  OrderReader reader(table);
  table.for_each_row([&](const Row& row) { reader.read(row); });
}

}  // namespace

TableKind orders_table() {
  return {"orders", "order",
          with_series({time_field(),
                       date_field(false),
                       {"id", "orderid clordid clientorderid"},
                       {"action"},
                       account_field(),
                       {"side", "buysell"},
                       {"quantity", "qty orderqty lots contracts"},
                       {"price", "limitprice limit"},
                       optional_field("tif", "timeinforce"),
                       optional_field("self_match", "smp")}),
          read_orders, is_mostly_known};
}

}  // namespace sheaf
