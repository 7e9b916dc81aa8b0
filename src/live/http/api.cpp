#include "live/http/api.hpp"

#include <algorithm>

#include "live/history/archive.hpp"
#include "live/http/receipt.hpp"
#include "live/http/target.hpp"

namespace sheaf::http {
namespace {

/// Few enough that one stream's turn on the network's thread is short.
constexpr std::size_t kEventsInTurn = 512;
/// Well within what the feed holds, so that the history need not read the disk.
constexpr std::int64_t kEventsBeforeKeepingUp = 4096;

void take_query(const QueryPairs& query, Request& request) {
  const std::vector<QueryParameter>& known = request.route->query;
  for (const auto& [given, value] : query) {
    const std::string name = printable(given.substr(0, 60));
    if (std::ranges::find(known, name, &QueryParameter::name) == known.end()) {
      std::vector<std::string_view> names(known.size());
      std::ranges::transform(known, names.begin(), &QueryParameter::name);
      throw Failure(400,
                    {"", fmt::format("there is no parameter '{}'", name),
                     fmt::format("this route takes {}{}", names.empty() ? "none" : "", fmt::join(names, ", ")), name});
    }
    if (!request.query.emplace(name, value).second)
      throw Failure(400, {"", fmt::format("{} is given twice", name), "keep one", name});
  }
  for (const QueryParameter& parameter : known) {
    if (parameter.required && !request.query.contains(parameter.name)) {
      throw Failure(400, {"", fmt::format("the parameter {} is missing", parameter.name), "add it to the query",
                          std::string(parameter.name)});
    }
  }
}

std::string_view bearer_of(std::string_view authorization) {
  constexpr std::string_view kScheme = "Bearer ";
  return equal_ignoring_case(authorization.substr(0, kScheme.size()), kScheme)
             ? trim(authorization.substr(kScheme.size()))
             : std::string_view();
}

Failure unauthenticated(bool gave_token) {
  return {401,
          {.reason = gave_token ? "the token is unknown, or has been revoked" : "this needs a token",
           .mend = "send the header 'Authorization: Bearer TOKEN'; the operator issues tokens"}};
}

}  // namespace

Api::Api(venue::Venue& venue, std::function<void(std::function<void()>)> post)
    : venue_(venue),
      post_(std::move(post)),
      reply_time_(venue.metrics().histogram("sheaf_http_seconds", "From a request's first byte to its answer")),
      results_(venue) {
  for (const Route& route : routes()) by_path_.emplace(route.path, &route);
  keep_history();
  subscription_ = venue.feed().subscribe([this] { keep_history(); });
}

Api::~Api() {
  subscription_.reset();
  results_.abandon();
  reporter_.reset();
  reader_.reset();
  worker_.reset();
  venue_.flush();
}

void Api::keep_history() {
  const std::int64_t sequence = venue_.feed().sequence();
  if (sequence - kept_up_at_ < kEventsBeforeKeepingUp || keeping_up_.exchange(true)) return;
  kept_up_at_ = sequence;
  reporter_->add([this] {
    try {
      results_.keep_up();
    } catch (const std::exception& error) {
      venue_.log().write(venue::LogLevel::error, "the history cannot be kept", {{"error", error.what()}});
    }
    keeping_up_ = false;
  });
}

Reply Api::from_results(const FromResults& handle, Request& request) {
  if (!results_.keep_up()) throw Failure(503, {.reason = "the venue is stopping"});
  const Results* results = results_.results();
  if (results == nullptr)
    throw Failure(409, {.reason = "the clock has not been set", .mend = "the operator sets it with POST /v1/clock"});
  request.archive = &results_.archive();
  request.sequence = request.archive->sequence();
  return handle(request, *results);
}

Reply Api::guarded(const std::function<Reply()>& handle) {
  try {
    return handle();
  } catch (const Failure& failure) {
    return refusal_reply(failure.status, failure.refusal);
  } catch (const std::exception& error) {
    venue_.log().write(venue::LogLevel::error, "a request failed", {{"error", error.what()}});
    return refusal_reply(500, {.reason = "Sheaf could not answer this", .mend = "its log says why"});
  }
}

void Api::check(const Head& head, Request& request) {
  const auto [first, last] = by_path_.equal_range(head.path);
  const std::string_view method = head.method == "HEAD" ? "GET" : std::string_view(head.method);
  for (auto each = first; each != last; ++each) {
    if (each->second->method == method) request.route = each->second;
  }
  if (const std::string_view token = bearer_of(head.authorization); !token.empty())
    request.caller = venue_.tokens().authenticate(token);
  if (!head.authorization.empty() && !request.caller && !sign_ins_.allows_failure(head.address, head.authorization))
    throw Failure(429, venue::SignIns::refusal());
  const bool open = request.route != nullptr && request.route->roles.empty();
  if (!open && !request.caller) throw unauthenticated(!head.authorization.empty());

  const std::int64_t rate = venue_.options().quotas.rate;
  if (!rates_[request.caller ? std::to_string(request.caller->id) : head.address].allows(rate))
    throw Failure(429, {.reason = fmt::format("this is past the limit of {} a second", counted(rate, "request")),
                        .mend = "slow down"});
  if (first == last) throw Failure(404, {.reason = "there is no such route", .mend = "/openapi.json lists them"});
  if (request.route == nullptr) throw Failure(405, {.reason = "the route does not take this method"});
  if (!open && !request.caller->grant.has_any(request.route->roles)) {
    throw Failure(403,
                  {.reason = fmt::format("this needs the role of {}", fmt::join(request.route->roles.list(), " or ")),
                   .mend = "use such a token"});
  }

  if (head.key && (head.key->empty() || head.key->size() > venue::kMaxKeyBytes))
    throw Failure(400, {.reason = fmt::format("an Idempotency-Key has 1 to {} bytes", venue::kMaxKeyBytes)});
  request.key = head.key.value_or("");
  take_query(query_pairs(head.query), request);
  if (!head.last_event_id.empty() && std::holds_alternative<EventStream>(request.route->handler))
    request.query["after"] = head.last_event_id;
}

std::optional<Reply> Api::admit(const Head& head, Request& request) {
  request.venue = &venue_;
  Reply refusal = guarded([&] {
    check(head, request);
    return Reply();
  });
  if (refusal.status == 405) {
    std::vector<std::string_view> methods;
    for (auto [each, last] = by_path_.equal_range(head.path); each != last; ++each)
      methods.push_back(each->second->method);
    refusal.headers["Allow"] = fmt::to_string(fmt::join(methods, ", "));
  }
  return refusal.status == 200 ? std::nullopt : std::optional(std::move(refusal));
}

void Api::answer(Request request, std::function<void(Reply)> done) {
  struct Call {
    Request request;
    std::function<void(Reply)> done;
    Reply reply;
    venue::Receipt receipt;
  };
  const auto call = std::make_shared<Call>(std::move(request), std::move(done));
  // From any thread.
  const auto finish = [this, call](const std::function<Reply()>& handle) {
    call->reply = guarded(handle);
    post_([call] { call->done(std::move(call->reply)); });
  };
  const auto submit = [&](const ToCommand& command_of) {
    venue::Submission submission{call->request.caller, command_of(call->request), {"http"}, ledger_key(call->request)};
    venue_.submit(std::move(submission), [this, call](venue::Receipt receipt) {
      call->receipt = std::move(receipt);
      post_([this, call] { call->done(guarded([&] { return receipt_reply(call->request, call->receipt); })); });
    });
  };
  const auto look = [&](const FromState& handle) {
    const bool taken = venue_.read([call, finish, &handle](const State& state, std::int64_t sequence) {
      call->request.sequence = sequence;
      finish([&] { return handle(call->request, state); });
    });
    if (!taken) throw Failure(503, {.reason = "the venue is busy, or stopping", .mend = "ask again shortly"});
  };
  const auto report = [&](const FromResults& handle) {
    reporter_->add([this, call, finish, &handle] { finish([&] { return from_results(handle, call->request); }); });
  };

  call->request.sequence = venue_.feed().sequence();
  try {
    // Its token may have gone while its body was on the way.
    if (call->request.caller && call->request.caller->revoked) throw unauthenticated(true);
    std::visit(
        Overloaded{submit, look, report, [&](const AtOnce& handle) { finish([&] { return handle(call->request); }); },
                   [&](const OnWorker& slow) {
                     worker_->add([call, finish, &slow] { finish([&] { return slow.handle(call->request); }); });
                   },
                   [](const EventStream& /*stream*/) { require(false, "a stream is followed, not answered"); }},
        call->request.route->handler);
  } catch (const std::exception&) {
    finish([]() -> Reply { throw; });
  }
}

std::expected<Following, Reply> Api::follow(const Request& request) {
  try {
    return Following{request.route->roles.empty() ? nullptr : request.caller,
                     events_asked_after(request, venue_.feed().sequence())};
  } catch (const Failure& failure) {
    return std::unexpected(refusal_reply(failure.status, failure.refusal));
  }
}

void Api::read_on(const Following& following, std::function<void(std::optional<std::string>, std::int64_t)> done) {
  auto deliver = [this, following, done = std::move(done)](const venue::EventPage& page) {
    if (page.empty()) return done(std::nullopt, following.after);
    done(frames_.of(page, following.viewer, venue_.directory()), page.back()->sequence);
  };
  if (auto held = venue_.feed().held_after(following.after, kEventsInTurn))
    return post_([deliver = std::move(deliver), page = *std::move(held)] { deliver(page); });
  reader_->add([this, after = following.after, deliver = std::move(deliver)] {
    venue::EventPage page;
    try {
      page = venue_.feed().events_after(after, kEventsInTurn);
    } catch (const std::exception& error) {
      venue_.log().write(venue::LogLevel::error, "a stream cannot be read", {{"error", error.what()}});
    }
    post_([deliver, page = std::move(page)] { deliver(page); });
  });
}

void Api::note(const Head& head, const venue::Caller& caller, int status, std::chrono::nanoseconds took) {
  venue::Figure*& count = replies_[status];
  if (count == nullptr)
    count = &venue_.metrics().figure("sheaf_http_requests_total", "Answers, by status",
                                     fmt::format("status=\"{}\"", status));
  ++*count;
  reply_time_.observe(took);
  if (!venue_.log().takes(venue::LogLevel::requests)) return;
  // Only our own words are logged: a client may have put its token in anything that it wrote.
  const auto route = by_path_.find(head.path);
  venue_.log().write(venue::LogLevel::requests, "request",
                     {{"address", head.address},
                      {"token", caller ? std::to_string(caller->id) : "none"},
                      {"method", head.method},
                      {"path", route == by_path_.end() ? "unknown" : route->first},
                      {"status", std::to_string(status)},
                      {"microseconds", std::to_string(took.count() / 1000)}});
}

void Api::forget_idle_clients() {
  sign_ins_.forget_the_quiet();
  std::erase_if(rates_, [now = venue::RateLimit::Clock::now()](const auto& rate) { return rate.second.is_full(now); });
}

}  // namespace sheaf::http
