// The operator busts a fill.
#include "ledger/find_fill.hpp"
#include "live/http/receipt.hpp"

namespace sheaf::http {
namespace {

struct Bust {
  std::int64_t match = 0;
  std::string reason;
  SHEAF_FIELDS(match, reason)
};

Reply bust_fill(const Request& request) {
  const auto asked = request.body_as<Bust>();
  venue::Venue& venue = *request.venue;
  const BustFill bust = or_fail(422, bust_of(venue.options().file, asked.match, asked.reason));
  return receipt_reply(request, venue.submit({request.caller, bust, {"http"}, ledger_key(request)}));
}

}  // namespace

void add_bust_route(Routes& table) {
  table.push_back({.method = "POST",
                   .path = "/v1/fills/bust",
                   .name = "bustFill",
                   .tag = "Operator",
                   .summary = "Undo both sides of a fill, by its match number, on the first open day",
                   .roles = {Role::venue_operator},
                   .body = &shape_of<Bust>(),
                   .required = "match, reason",
                   .example = R"({"match":1,"reason":"the price was mistyped"})",
                   .answer = &shape_of<Accepted>(),
                   .handler = OnWorker{bust_fill}});
}

}  // namespace sheaf::http
