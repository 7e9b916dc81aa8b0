// The desk: the page itself, and the data and words that only it asks for. They change with the page, so /v1 has none.
#include "live/http/route.hpp"
#include "output/page/page.hpp"
#include "output/page/ticket.hpp"

namespace sheaf::http {
namespace {

/// A ticket that is still being typed is no bad request, so its refusal is an ordinary answer.
struct TicketAnswer {
  std::optional<page::Ticket> ticket;
  std::optional<Problem> refusal;
  SHEAF_FIELDS(ticket, refusal)
};

Reply show_desk(const Request& /*request*/) {
  static const std::string html = page::desk_html();
  return {
      .body = html,
      .type = "text/html; charset=utf-8",
      .headers = {{"Content-Security-Policy", fmt::format("{}; frame-ancestors 'none'", page::content_policy(true))}}};
}

Reply show_part(const Request& request, const Results& results) {
  const bool sees_all = request.caller->grant.has_any({Role::venue_operator, Role::approver});
  const page::Viewer viewer = sees_all ? page::Viewer() : request.accounts(results.state);
  const auto json = page::part_json(results, viewer, request.parameter<std::string>("kind").value(),
                                    request.parameter<std::string>("name").value_or(""));
  return {.body = json.value_or("null")};
}

Checked<page::Ticket> typed_ticket(const Request& request, const State& state) {
  const auto lots = parse_integer(request.parameter<std::string>("quantity").value_or(""));
  if (!lots) return refuse("", "that is no number of lots", "write a whole number", "quantity");
  const std::string typed = request.parameter<std::string>("price").value_or("");
  const auto price = parse_quote(typed);
  if (!price && !typed.empty())
    return refuse("", "that is no price", "write cents like 6.125 or 6'1, or a cabinet like $3", "price");
  return page::ticket_of(state, request.parameter<Instrument>("series").value(),
                         request.parameter<Side>("side").value(), Quantity(*lots), price);
}

Reply show_ticket(const Request& request, const State& state) {
  const auto ticket = typed_ticket(request, state);
  return request.json(ticket ? TicketAnswer{.ticket = *ticket} : TicketAnswer{.refusal = Problem{{}, ticket.error()}});
}

}  // namespace

void add_page_routes(Routes& table) {
  const Shape* text = &shape_of<std::string>();
  table.push_back({.method = "GET",
                   .path = "/",
                   .name = "showDesk",
                   .tag = "Page",
                   .summary = "The desk, for a browser",
                   .type = "text/html; charset=utf-8",
                   .handler = AtOnce(show_desk)});
  table.push_back(
      {.method = "GET",
       .path = "/page/part",
       .name = "showPagePart",
       .tag = "Page",
       .summary = "Data for one of the desk's views, or null. It is the page's own, and may change",
       .roles = venue::kEveryRole,
       .query = {{"kind", text, "Which view's", "overview", true}, {"name", text, "An account, month or product"}},
       .handler = FromResults(show_part)});
  table.push_back({.method = "GET",
                   .path = "/page/ticket",
                   .name = "showPageTicket",
                   .tag = "Page",
                   .summary = "An order in words, without sending it. It is the page's own, and may change",
                   .roles = venue::kEveryRole,
                   .query = {{"series", &shape_of<Instrument>(), "An option", {}, true},
                             {"side", &shape_of<Side>(), "buy or sell", "buy", true},
                             {"quantity", text, "As typed", "10"},
                             {"price", text, "As typed", "1.125"}},
                   .handler = FromState(show_ticket)});
}

}  // namespace sheaf::http
