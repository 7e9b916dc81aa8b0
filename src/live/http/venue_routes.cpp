// The venue itself: its health, its description, its tokens and its events.
#include "live/http/receipt.hpp"
#include "live/http/stream.hpp"

namespace sheaf::http {
namespace {

struct Health {
  std::int64_t sequence = 0;
  std::optional<Time> time;
  SHEAF_FIELDS(sequence, time)
};

struct Token {
  std::int64_t id = 0;
  std::string name;
  std::vector<Role> roles;
  std::vector<std::string> accounts;
  std::string member;
  bool revoked = false;
  SHEAF_FIELDS(id, name, roles, accounts, member, revoked)
};

struct NewToken {
  Token token;
  std::string secret;
  SHEAF_FIELDS(token, secret)
};

struct Revocation {
  std::int64_t id = 0;
  SHEAF_FIELDS(id)
};

struct EventsRead {
  std::int64_t sequence = 0;  ///< of the last event looked at: ask again after this
  bool more = false;
  std::vector<NumberedEvent> events;
  SHEAF_FIELDS(sequence, more, events)
};

Token token_of(const venue::Principal& holder) {
  const venue::Grant& grant = holder.grant;
  return {holder.id, grant.name, grant.roles, grant.accounts, grant.member, holder.revoked};
}

template <class T>
T unless_refused(std::expected<T, venue::TokenRefusal> outcome) {
  if (outcome) return *std::move(outcome);
  using enum venue::TokenRefusal::Kind;
  const auto& [kind, what] = outcome.error();
  throw Failure(kind == invalid ? 422 : kind == conflict ? 409 : 503, what);
}

Reply show_health(const Request& request) {
  venue::Venue& venue = *request.venue;
  if (!venue.takes_commands())
    throw Failure(503, {.reason = "the ledger cannot be written", .mend = "free some space"});
  return request.json(Health{venue.feed().sequence(), venue.now()});
}

Reply show_description(const Request& /*request*/) {
  static const std::string text = openapi_text(routes());
  return {.body = text};
}

Reply show_metrics(const Request& request) {
  return {.body = request.venue->metrics().text(), .type = "text/plain; version=0.0.4; charset=utf-8"};
}

Reply list_tokens(const Request& request) {
  Lister<Token> tokens(request);
  for (const venue::Caller& holder : request.venue->tokens().all()) tokens.offer(token_of(*holder));
  return tokens.reply();
}

Reply issue(const Request& request) {
  const auto issued = unless_refused(issue_token(*request.venue, request.body_as<venue::Grant>(), ledger_key(request)));
  return request.json(NewToken{token_of(*issued.holder), issued.secret});
}

Reply revoke(const Request& request) {
  return request.json(token_of(*unless_refused(revoke_token(*request.venue, request.body_as<Revocation>().id))));
}

Reply list_events(const Request& request) {
  const venue::Feed& feed = request.venue->feed();
  EventsRead read{events_asked_after(request, 0)};
  const venue::EventPage page = feed.events_after(read.sequence, static_cast<std::size_t>(request.limit()));
  for (const auto& each : page) {
    read.sequence = each->sequence;
    if (venue::may_see(request.caller, each->event, request.venue->directory()))
      read.events.push_back({each->sequence, &each->event});
  }
  read.more = read.sequence < feed.sequence();
  return request.json(read);
}

void add_token_routes(Routes& table) {
  constexpr Roles kOperator{Role::venue_operator};
  table.push_back({.method = "GET",
                   .path = "/v1/me",
                   .name = "showToken",
                   .tag = "Access",
                   .summary = "What this token allows",
                   .roles = venue::kEveryRole,
                   .answer = &shape_of<Token>(),
                   .handler = AtOnce([](const Request& request) { return request.json(token_of(*request.caller)); })});
  table.push_back({.method = "GET",
                   .path = "/v1/tokens",
                   .name = "listTokens",
                   .tag = "Access",
                   .summary = "Every token issued, without its secret",
                   .roles = kOperator,
                   .query = paged(),
                   .answer = &shape_of<Listing<Token>>(),
                   .handler = OnWorker{list_tokens}});
  table.push_back({.method = "POST",
                   .path = "/v1/tokens",
                   .name = "issueToken",
                   .tag = "Access",
                   .summary = "Issue a token; its secret is shown only in this answer",
                   .roles = kOperator,
                   .body = &shape_of<venue::Grant>(),
                   .required = "name, roles",
                   .example = R"({"name":"Mill desk","roles":["trader"],"accounts":["MILL"]})",
                   .answer = &shape_of<NewToken>(),
                   .handler = OnWorker{issue}});
  table.push_back({.method = "POST",
                   .path = "/v1/tokens/revoke",
                   .name = "revokeToken",
                   .tag = "Access",
                   .summary = "Revoke a token, and end its streams and FIX sessions",
                   .roles = kOperator,
                   .body = &shape_of<Revocation>(),
                   .required = "id",
                   .example = R"({"id":7})",
                   .answer = &shape_of<Token>(),
                   .handler = OnWorker{revoke}});
}

void add_event_routes(Routes& table) {
  const Shape* whole = &shape_of<std::int64_t>();
  const QueryParameter after{"after", whole, "The last sequence number seen; without it, only what is new", "0"};
  table.push_back({.method = "GET",
                   .path = "/v1/events",
                   .name = "listEvents",
                   .tag = "Events",
                   .summary = "Past events that this token may see",
                   .roles = venue::kEveryRole,
                   .query = {{"after", whole, "The last sequence number seen; without it, from the first", "0"},
                             {"limit", whole, "The most events to look at: 1,000 unless told, up to 10,000", "100"}},
                   .answer = &shape_of<EventsRead>(),
                   .handler = OnWorker{list_events}});
  table.push_back({.method = "GET",
                   .path = "/v1/events/stream",
                   .name = "streamEvents",
                   .tag = "Events",
                   .summary = "Every event that this token may see, as server-sent events",
                   .roles = venue::kEveryRole,
                   .query = {after},
                   .answer = &shape_of<NumberedEvent>(),
                   .type = kStreamType,
                   .handler = EventStream{}});
  table.push_back(table.back());
  table.back().path = "/v1/market/stream";
  table.back().name = "streamMarketData";
  table.back().summary = "Market data, as server-sent events";
  table.back().roles = {};
}

}  // namespace

void add_venue_routes(Routes& table) {
  table.push_back({.method = "GET",
                   .path = "/health",
                   .name = "showHealth",
                   .tag = "Venue",
                   .summary = "200 while commands are taken, and 503 while the disk is full",
                   .answer = &shape_of<Health>(),
                   .handler = AtOnce(show_health)});
  table.push_back({.method = "GET",
                   .path = "/openapi.json",
                   .name = "showDescription",
                   .tag = "Venue",
                   .summary = "This description",
                   .handler = OnWorker{show_description}});
  table.push_back({.method = "GET",
                   .path = "/metrics",
                   .name = "showMetrics",
                   .tag = "Venue",
                   .summary = "Figures for Prometheus",
                   .roles = {Role::venue_operator},
                   .type = kTextType,
                   .handler = AtOnce(show_metrics)});
  add_token_routes(table);
  add_event_routes(table);
}

}  // namespace sheaf::http
