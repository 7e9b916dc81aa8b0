#include "live/http/route.hpp"

#include <algorithm>
#include <array>

namespace sheaf::http {

const Status& status_of(int number) {
  static constexpr std::array<Status, 16> kStatuses{{
      {500, "Internal Server Error", "internal", "A fault in Sheaf; the log has it"},
      {200, "OK", "", "Done"},
      {400, "Bad Request", "malformed", "A parameter or a field cannot be read"},
      {401, "Unauthorized", "unauthenticated", "The token is missing, unknown or revoked"},
      {403, "Forbidden", "forbidden", "The token lacks the role, or is not for that account"},
      {404, "Not Found", "not-found", "There is no such thing"},
      {405, "Method Not Allowed", "method-not-allowed", "The path takes another method"},
      {408, "Request Timeout", "too-slow", "The request did not arrive in time"},
      {409, "Conflict", "conflict", "The key was used for another request, or the venue's state does not allow it"},
      {413, "Content Too Large", "too-large", "The body is too long"},
      {417, "Expectation Failed", "malformed", "The request expects something other than 100-continue"},
      {422, "Unprocessable Content", "refused", "The rules refuse it"},
      {429, "Too Many Requests", "too-fast", "Past the rate limit"},
      {431, "Request Header Fields Too Large", "too-large", "The headers are too long"},
      {501, "Not Implemented", "not-implemented", "The body has a transfer coding other than chunked"},
      {503, "Service Unavailable", "unavailable", "The venue is busy or stopping, or its disk is full"},
  }};
  const auto* found = std::ranges::find(kStatuses, number, &Status::number);
  return found == kStatuses.end() ? kStatuses.front() : *found;
}

Reply refusal_reply(int status, const Refusal& refusal) {
  const Error error{{std::string(status_of(status).code), refusal.rule, refusal.reason, refusal.mend, refusal.field,
                     to_string(refusal)}};
  Reply reply{status, json_text_of(error)};
  if (status == 401) reply.headers["WWW-Authenticate"] = "Bearer";
  if (status == 429 || status == 503) reply.headers["Retry-After"] = "1";
  return reply;
}

std::int64_t Request::number(std::string_view name, std::int64_t otherwise, std::int64_t least,
                             std::int64_t most) const {
  const std::int64_t value = parameter<std::int64_t>(name).value_or(otherwise);
  if (value >= least && value <= most) return value;
  throw Failure(400, {"", fmt::format("{} cannot be {}", name, value),
                      value < least ? fmt::format("write at least {}", least) : fmt::format("write at most {}", most),
                      std::string(name)});
}

std::pair<Date, Date> Request::days() const {
  return {parameter<Date>("from").value_or(Date::earliest()), parameter<Date>("through").value_or(Date::latest())};
}

void Request::read_body(const Shape& shape, void* value) const {
  or_fail(400, read_json(body, shape, route->required, value));
}

std::vector<AccountId> Request::accounts(const State& state) const {
  const Accounts& all = state.house.accounts;
  if (const auto name = parameter<std::string>("account")) {
    const auto id = all.find(*name);
    if (id && may_see(all[*id])) return {*id};
    throw Failure(403, {"", "this token sees no such account", "GET /v1/accounts lists those that it does", "account"});
  }
  std::vector<AccountId> seen;
  for (std::size_t i = 0; i < all.all().size(); ++i) {
    if (may_see(all.all()[i])) seen.push_back(static_cast<AccountId>(i));
  }
  std::ranges::sort(seen, {}, [&](AccountId id) -> const std::string& { return all[id].name; });
  return seen;
}

std::vector<QueryParameter> paged(std::vector<QueryParameter> query) {
  query.push_back({"offset", &shape_of<std::int64_t>(), "Rows to pass over", "0"});
  query.push_back(
      {"limit", &shape_of<std::int64_t>(), "The most rows to give: 1,000 unless told, up to 10,000", "100"});
  return query;
}

std::vector<QueryParameter> dated(std::vector<QueryParameter> query) {
  query.push_back({"from", &shape_of<Date>(), "The first day to give", "2025-06-01"});
  query.push_back({"through", &shape_of<Date>(), "The last day to give"});
  return query;
}

void Views::add(std::string path, std::string_view name, std::string_view summary, std::vector<QueryParameter> query,
                const Shape* answer, Handler handler) const {
  table.push_back({.method = "GET",
                   .path = std::move(path),
                   .name = name,
                   .tag = tag,
                   .summary = summary,
                   .roles = roles,
                   .query = std::move(query),
                   .answer = answer,
                   .type = answer != nullptr ? kJsonType : kTextType,
                   .handler = std::move(handler)});
}

void add_venue_routes(Routes& table);
void add_market_routes(Routes& table);
void add_account_routes(Routes& table);
void add_hedge_routes(Routes& table);
void add_command_routes(Routes& table);
void add_bust_route(Routes& table);
void add_page_routes(Routes& table);
void add_ticket_route(Routes& table);

const Routes& routes() {
  static const Routes table = [] {
    Routes all;
    add_venue_routes(all);
    add_market_routes(all);
    add_account_routes(all);
    add_hedge_routes(all);
    add_command_routes(all);
    add_bust_route(all);
    add_page_routes(all);
    add_ticket_route(all);
    return all;
  }();
  return table;
}

}  // namespace sheaf::http
