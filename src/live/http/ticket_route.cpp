// The desk's ticket: what an order would mean and do, asked as it is typed. Nothing is sent to the market.
#include "engine/market/market_views.hpp"
#include "live/http/route.hpp"
#include "output/page/ticket.hpp"

namespace sheaf::http {
namespace {

/// A ticket that is still being typed is no bad request, so its refusal is an ordinary answer.
struct TicketAnswer {
  std::optional<page::Ticket> ticket;
  std::optional<Problem> refusal;
  SHEAF_FIELDS(ticket, refusal)
};

Checked<NewOrder> typed_order(const Request& request) {
  NewOrder order{.account = request.parameter<std::string>("account").value_or(""),
                 .series = request.parameter<Instrument>("series").value(),
                 .side = request.parameter<Side>("side").value(),
                 .time_in_force = request.parameter<TimeInForce>("time_in_force").value_or(TimeInForce::day)};
  const auto lots = parse_integer(request.parameter<std::string>("quantity").value_or(""));
  if (!lots) return refuse("", "that is no number of lots", "write a whole number, like 10", "quantity");
  order.quantity = Quantity(*lots);
  const std::string typed = request.parameter<std::string>("price").value_or("");
  order.price = parse_quote(typed);
  if (!order.price && !typed.empty())
    return refuse("", "that is no price", "write cents like 6.125 or 6'1, or a cabinet like $3", "price");
  return order;
}

Checked<page::Ticket> ticket_of_replacement(const State& state, NewOrder order, const std::string& client_id) {
  const OrderState* working = find_order(state, order.account, client_id);
  if (working == nullptr || working->series != order.series || working->side != order.side)
    return refuse("", "that order is no longer working", "it may have filled, or been cancelled");
  if (order.quantity <= working->filled) {
    return refuse("", fmt::format("that leaves nothing to fill, since {} filled", grouped(working->filled.units())),
                  "give more lots, or cancel the order", "quantity");
  }
  order.quantity -= working->filled;
  order.price = order.price.value_or(working->price);
  order.time_in_force = working->time_in_force;
  return page::ticket_of(state, working->account, order, working);
}

Checked<page::Ticket> typed_ticket(const Request& request, const State& state) {
  // Another's account is refused before anything else is looked at.
  const auto account = request.query.contains("account") ? std::optional(request.accounts(state).at(0)) : std::nullopt;
  if (account && is_house(*account))
    return refuse("", "that account is the Clearing House's own, and places no orders", "name another", "account");
  const auto order = typed_order(request);
  if (!order) return std::unexpected(order.error());
  if (const auto replaces = request.parameter<std::string>("replaces"))
    return ticket_of_replacement(state, *order, *replaces);
  return account ? page::ticket_of(state, *account, *order)
                 : page::ticket_of(state, order->series, order->side, order->quantity, order->price);
}

Reply show_ticket(const Request& request, const State& state) {
  const auto ticket = typed_ticket(request, state);
  return request.json(ticket ? TicketAnswer{.ticket = *ticket} : TicketAnswer{.refusal = Problem{{}, ticket.error()}});
}

}  // namespace

void add_ticket_route(Routes& table) {
  const Shape* text = &shape_of<std::string>();
  table.push_back({.method = "GET",
                   .path = "/page/ticket",
                   .name = "showPageTicket",
                   .tag = "Page",
                   .summary = "What an order would do, without sending it. It is the page's own, and may change",
                   .roles = venue::kEveryRole,
                   .query = {{"series", &shape_of<Instrument>(), "An option", {}, true},
                             {"side", &shape_of<Side>(), "buy or sell", "buy", true},
                             {"quantity", text, "As typed", "10"},
                             {"price", text, "As typed", "1.125"},
                             {"time_in_force", &shape_of<TimeInForce>(), "Without it, the day", "day"},
                             {"account", text, "Adds its position, cash and margin, before and after", "MILL"},
                             {"replaces", text, "The client_id of the account's working order to change", "a1"}},
                   .handler = FromState(show_ticket)});
}

}  // namespace sheaf::http
