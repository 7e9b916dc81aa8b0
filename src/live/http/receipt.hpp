#pragma once

#include "live/http/route.hpp"

namespace sheaf::http {

/// The answer to a command that was accepted, and is durable.
struct Accepted {
  std::int64_t first_sequence = 0;
  std::int64_t sequence = 0;        ///< of its last event
  bool repeated = false;            ///< its key had been used, and this is the first answer again
  std::optional<OrderState> order;  ///< as a new order, a replace or a cancel left it
  std::vector<NumberedEvent> events;
  bool more = false;  ///< there were too many events to give
  SHEAF_FIELDS(first_sequence, sequence, repeated, order, events, more)
};

Reply receipt_reply(const Request& request, const venue::Receipt& receipt);

/// The request's Idempotency-Key as the ledger keeps it, apart from every other token's.
std::string ledger_key(const Request& request);

}  // namespace sheaf::http
