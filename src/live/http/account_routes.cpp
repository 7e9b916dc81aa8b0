// What accounts hold and have done. Each route shows only the accounts that its caller may see.
#include "engine/market/market_views.hpp"
#include "live/history/archived_rows.hpp"
#include "live/http/route.hpp"
#include "output/text/statements.hpp"
#include "results/own_previews.hpp"

namespace sheaf::http {
namespace {

struct AccountRow {
  std::string account;
  std::string member;
  Money balance;
  Money premium_due;
  Money working_bids;  ///< the premium that its bids would take if all filled
  bool may_trade = false;
  SHEAF_FIELDS(account, member, balance, premium_due, working_bids, may_trade)
};

struct PositionRow {
  AccountId account{};
  Instrument instrument;
  Quantity quantity;
  SHEAF_FIELDS(account, instrument, quantity)
};

struct InstructionRow {
  AccountId account{};
  Instrument series;
  ExerciseAction action = ExerciseAction::abandon;
  Quantity quantity;
  SHEAF_FIELDS(account, series, action, quantity)
};

struct CashRow {
  Date date;
  AccountId account{};
  CashKind kind = CashKind::premium;
  Instrument instrument;
  Money amount;
  SHEAF_FIELDS(date, account, kind, instrument, amount)
};

struct TradeRecord {
  Date date;
  AccountId account{};
  Instrument instrument;
  Quantity quantity;  ///< signed
  std::optional<Quote> price;
  std::string id;
  bool carried_in = false;
  SHEAF_FIELDS(date, account, instrument, quantity, price, id, carried_in)
};

/// The accounts and days that a request asks about.
class Asked {
 public:
  Asked(const Request& request, const State& state) : shown_(state.house.accounts.all().size()), days_(request.days()) {
    for (const AccountId id : request.accounts(state)) shown_[index_of(id)] = true;
  }
  bool has(AccountId account) const { return shown_[index_of(account)]; }
  bool has(AccountId account, Date date) const { return has(account) && date >= days_.first && date <= days_.second; }

 private:
  std::vector<bool> shown_;
  std::pair<Date, Date> days_;
};

Reply list_accounts(const Request& request, const State& state) {
  Lister<AccountRow> rows(request);
  for (const AccountId id : request.accounts(state)) {
    const Account& account = state.house.accounts[id];
    const Commitment* commitment = state.market.orders.commitment(id);
    rows.offer({account.name, account.member, account.balance, account.premium_due(),
                commitment != nullptr ? commitment->premium : Money(),
                venue::acts_for(request.caller->grant, account.name, account.member)});
  }
  return rows.reply();
}

Reply list_orders(const Request& request, const State& state) {
  const Asked asked(request, state);
  const std::vector<AccountId> accounts = request.accounts(state);
  Lister<OrderState> rows(request);
  for (const OrderState& order :
       working_orders(state, accounts.size() == 1 ? std::optional(accounts[0]) : std::nullopt)) {
    if (asked.has(order.account)) rows.offer(order);
  }
  return rows.reply();
}

Reply list_positions(const Request& request, const State& state) {
  const Asked asked(request, state);
  Lister<PositionRow> rows(request);
  for (const Holders* holders : state.house.positions.all()) {
    for (const Holding& held : holders->holdings()) {
      if (asked.has(held.account) && !held.quantity.is_zero())
        rows.offer({held.account, holders->instrument(), held.quantity});
    }
  }
  return rows.reply();
}

Reply list_instructions(const Request& request, const State& state) {
  const Asked asked(request, state);
  Lister<InstructionRow> rows(request);
  for (const auto& [series, standing] : state.house.instructions) {
    for (const auto& [account, instruction] : standing) {
      if (asked.has(account)) rows.offer({account, series, instruction.action, instruction.quantity});
    }
  }
  return rows.reply();
}

template <class Row, class Lines, class MakeRow>
Reply list_history(const Request& request, const Results& results, const Lines& lines, MakeRow row_of) {
  const Asked asked(request, results.state);
  Lister<Row> rows(request);
  for (const auto& line : lines) {
    if (asked.has(line.account, line.date) && rows.wants_next()) rows.add(row_of(line));
  }
  return rows.reply();
}

Reply list_cash(const Request& request, const Results& results) {
  return list_history<CashRow>(request, results, results.history.cash, [&](const CashLine& line) {
    return CashRow{line.date, line.account, line.kind, results.history.instruments[line.instrument], line.amount};
  });
}

TradeRecord trade_record(const Event& row) {
  if (const auto* e = std::get_if<Traded>(&row))
    return {e->date, e->account, e->instrument, e->quantity, e->price, e->id};
  const auto& e = std::get<CarriedIn>(row);
  return {e.date, e.account, e.instrument, e.quantity, e.price, "", true};
}

Reply list_trades(const Request& request, const Results& results) {
  history::RowFilter filter;
  std::tie(filter.from, filter.through) = request.days();
  filter.accounts = request.accounts(results.state);
  std::ranges::sort(filter.accounts);
  const std::int64_t offset = request.number("offset", 0, 0);
  const history::RowPage page = request.archive->page(filter, offset, request.limit());
  Listing<TradeRecord> listing{request.sequence, page.total, std::vector<TradeRecord>(page.rows.size())};
  std::ranges::transform(page.rows, listing.rows.begin(), trade_record);
  return request.json(listing);
}

Reply list_expiries(const Request& request, const Results& results) {
  return list_history<OptionExpired>(request, results, results.history.expiries, std::identity());
}

Reply list_deliveries(const Request& request, const Results& results) {
  return list_history<Delivered>(request, results, results.history.deliveries, std::identity());
}

Reply show_statement(const Request& request, const Results& results) {
  const AccountId account = request.accounts(results.state).at(0);
  Results in_full = history::with_trades_of(results, account, *request.archive);
  if (!request.sees_all()) in_full.valuation.previews = own_previews(results, std::array{account});
  return {.body = Statements(in_full).of(account), .type = kTextType};
}

}  // namespace

void add_account_routes(Routes& table) {
  const QueryParameter account{"account", &shape_of<std::string>(), "Only this account's", "MILL"};
  const auto now = paged({account});
  const auto past = paged(dated({account}));

  const Views views{table, "Accounts", venue::kEveryRole};
  views.add("/v1/accounts", "listAccounts", "Accounts, with their members and balances", now,
            &shape_of<Listing<AccountRow>>(), FromState(list_accounts));
  views.add("/v1/positions", "listPositions", "Open positions; a short is negative", now,
            &shape_of<Listing<PositionRow>>(), FromState(list_positions));
  views.add("/v1/cash", "listCash", "Cash by day, kind and instrument; positive when the account receives it", past,
            &shape_of<Listing<CashRow>>(), FromResults(list_cash));
  views.add("/v1/trades", "listTrades", "Fills, reported trades and positions carried in; a sale is negative", past,
            &shape_of<Listing<TradeRecord>>(), FromResults(list_trades));
  views.add("/v1/statement", "showStatement", "An account's statement, as plain text",
            {{account.name, account.shape, "Its name", account.example, true}}, nullptr, FromResults(show_statement));

  Views{table, "Orders", venue::kEveryRole}.add("/v1/orders", "listOrders", "Working orders", now,
                                                &shape_of<Listing<OrderState>>(), FromState(list_orders));

  const Views expiry{table, "Expiry", venue::kEveryRole};
  expiry.add("/v1/instructions", "listInstructions", "The instructions that stand", now,
             &shape_of<Listing<InstructionRow>>(), FromState(list_instructions));
  expiry.add("/v1/expiries", "listExpiries", "What became of each option: exercised, assigned, abandoned or expired",
             past, &shape_of<Listing<OptionExpired>>(), FromResults(list_expiries));
  expiry.add("/v1/deliveries", "listDeliveries", "The futures that exercise and assignment delivered", past,
             &shape_of<Listing<Delivered>>(), FromResults(list_deliveries));
}

}  // namespace sheaf::http
