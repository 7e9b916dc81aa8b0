// A route as data. Dispatch, the checks of access and parameters, and /openapi.json all come from the one table.
#pragma once

#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "live/http/event_json.hpp"
#include "live/http/read_json.hpp"
#include "live/venue/venue.hpp"

namespace sheaf {
struct Results;
namespace history {
class Archive;
}
}  // namespace sheaf

namespace sheaf::http {

using venue::Role;
using venue::Roles;

inline constexpr std::string_view kJsonType = "application/json";
inline constexpr std::string_view kTextType = "text/plain; charset=utf-8";

/// Every reply is sent with a strict content security policy: only this server's own scripts, styles and fonts.
struct Reply {
  int status = 200;
  std::string body;
  std::string_view type = kJsonType;
  std::map<std::string, std::string> headers;  ///< beside, or in place of, those of every reply
};

/// A handler throws this to refuse.
class Failure : public std::runtime_error {
 public:
  Failure(int http_status, Refusal why)
      : std::runtime_error(why.reason), status(http_status), refusal(std::move(why)) {}
  int status;
  Refusal refusal;
};

/// The value, or a Failure with the refusal.
template <class T>
T or_fail(int status, Checked<T> checked) {
  if (!checked) throw Failure(status, checked.error());
  if constexpr (!std::is_void_v<T>) return *std::move(checked);
}

/// The body of every refusal.
struct ErrorDetail {
  std::string code;  ///< such as `refused` or `forbidden`: one for each status
  std::string rule;
  std::string reason;
  std::string mend;
  std::string field;
  std::string message;  ///< reason, rule and mend in one line
  SHEAF_FIELDS(code, rule, reason, mend, field, message)
};
struct Error {
  ErrorDetail error;
  SHEAF_FIELDS(error)
};

struct Status {
  int number = 0;
  std::string_view phrase;
  std::string_view code;
  std::string_view meaning;
};
const Status& status_of(int number);

Reply refusal_reply(int status, const Refusal& refusal);

struct Route;

/// It has passed its route's checks: the caller has one of the roles, and no parameter is unknown or missing.
struct Request {
  venue::Venue* venue = nullptr;
  const Route* route = nullptr;
  venue::Caller caller;  ///< null only on an open route
  std::map<std::string, std::string, std::less<>> query;
  std::string body;
  std::string key;                            ///< Idempotency-Key
  std::int64_t sequence = 0;                  ///< of the last event in the State or Results that the handler is given
  const history::Archive* archive = nullptr;  ///< given with Results, which have no single trades or refusals

  /// Throws a Failure if it does not read.
  template <class T>
  std::optional<T> parameter(std::string_view name) const {
    const auto found = query.find(name);
    if (found == query.end()) return std::nullopt;
    T value{};
    or_fail(400, read_plain(found->second, shape_of<T>(), name, &value));
    return value;
  }

  /// A whole number within bounds.
  std::int64_t number(std::string_view name, std::int64_t otherwise, std::int64_t least,
                      std::int64_t most = std::numeric_limits<std::int64_t>::max()) const;
  std::int64_t limit() const { return number("limit", 1000, 0, 10'000); }
  /// The parameters `from` and `through`.
  std::pair<Date, Date> days() const;

  template <class T>
  T body_as() const {
    T value{};
    read_body(shape_of<T>(), &value);
    return value;
  }

  bool sees_all() const { return caller && caller->grant.has_any({Role::venue_operator, Role::approver}); }
  bool may_see(const Account& account) const {
    return caller && venue::may_see(caller->grant, account.name, account.member);
  }
  /// By name: the account of the parameter `account`, or without it all that the caller may see. Another's account
  /// is refused as one that does not exist is.
  std::vector<AccountId> accounts(const State& state) const;

  template <class T>
  Reply json(const T& value) const {
    Reply reply;
    append_json(reply.body, shape_of<T>(), &value, names_in(venue->directory()));
    return reply;
  }

 private:
  void read_body(const Shape& shape, void* value) const;
};

// Where a handler runs.

/// At once, on the thread that serves every connection: it must not wait for anything.
using AtOnce = std::function<Reply(const Request&)>;
/// On a worker's thread, where it may wait for the venue.
struct OnWorker {
  std::function<Reply(const Request&)> handle;
};
/// On the engine's thread, between groups of commands: it must be quick.
using FromState = std::function<Reply(const Request&, const State&)>;
/// On a thread of its own, with the results of every event that was durable when the request came. They hold every
/// account: the handler shows only those that the caller may see. Until the clock is set, the route answers 409.
using FromResults = std::function<Reply(const Request&, const Results&)>;
/// Gives the command to submit; the reply is made from the venue's answer.
using ToCommand = std::function<Command(const Request&)>;
/// Server-sent events, of all that the caller may see or of market data alone.
struct EventStream {};

using Handler = std::variant<AtOnce, OnWorker, FromState, FromResults, ToCommand, EventStream>;

struct QueryParameter {
  std::string_view name;
  const Shape* shape = nullptr;
  std::string_view help;
  std::string_view example;  ///< where the shape's own will not do
  bool required = false;
};

struct Route {
  std::string_view method;
  std::string path;       ///< matched whole; what varies goes in the query or the body
  std::string_view name;  ///< its operationId, such as `listOrders`
  std::string_view tag;   ///< its heading in the description
  std::string_view summary;
  Roles roles;  ///< any one of them will do; none for a route that needs no token
  std::vector<QueryParameter> query;
  const Shape* body = nullptr;
  std::string_view required;      ///< the body's fields that must be given, with commas between
  std::string_view example;       ///< of the body
  const Shape* answer = nullptr;  ///< null where it is not JSON, or is the page's own
  std::string_view type = kJsonType;
  Handler handler;
};

using Routes = std::vector<Route>;

/// Part of a long list.
template <class Row>
struct Listing {
  std::int64_t sequence = 0;  ///< of the last event that it reflects: follow a stream from here
  std::int64_t total = 0;     ///< of all the rows, whatever `offset` and `limit`
  std::vector<Row> rows;
  SHEAF_FIELDS(sequence, total, rows)
};

/// Counts every row, and keeps those that the parameters `offset` and `limit` ask for.
template <class Row>
class Lister {
 public:
  explicit Lister(const Request& request)
      : request_(request), offset_(request.number("offset", 0, 0)), limit_(request.limit()) {}

  /// Counts one more row, and says whether to `add` it.
  bool wants_next() { return listing_.total++ >= offset_ && std::ssize(listing_.rows) < limit_; }
  void add(Row row) { listing_.rows.push_back(std::move(row)); }
  void offer(const Row& row) {
    if (wants_next()) add(row);
  }
  Reply reply() const { return request_.json(listing_); }

 private:
  const Request& request_;
  std::int64_t offset_;
  std::int64_t limit_;
  Listing<Row> listing_{request_.sequence};
};

/// These parameters, and then `offset` and `limit`.
std::vector<QueryParameter> paged(std::vector<QueryParameter> query = {});

/// These parameters, and then `from` and `through`.
std::vector<QueryParameter> dated(std::vector<QueryParameter> query);

/// Adds GET routes that share a heading and their roles.
struct Views {
  Routes& table;
  std::string_view tag;
  Roles roles;

  /// With no `answer`, it gives plain text.
  void add(std::string path, std::string_view name, std::string_view summary, std::vector<QueryParameter> query,
           const Shape* answer, Handler handler) const;
};

/// The whole table.
const Routes& routes();

/// OpenAPI 3.0.
std::string openapi_text(const Routes& table);

}  // namespace sheaf::http
