// One application message from a client, while it is answered. For the engine's thread.
#pragma once

#include <string>
#include <string_view>

#include "live/fix/reporter.hpp"

namespace sheaf::fix {

struct Request {
  const Message& message;
  Session& session;
  venue::Group& group;
  Reporter& reporter;

  const State& state() const { return group.state(); }
  const venue::Grant& grant() const { return session.name().grant; }
  /// The client says that it may have sent this before.
  bool may_be_repeat() const { return message.is(Tag::PossDupFlag, "Y") || message.is(Tag::PossResend, "Y"); }
  bool asks_for_snapshot() const {
    return !message.has(Tag::SubscriptionRequestType) || message.is(Tag::SubscriptionRequestType, "0");
  }

  /// In Account, or as the party of role 24, the customer's account. Empty if neither is given.
  Checked<std::string> named_account() const;
  /// The one named, or else the token's only one.
  Checked<std::string> account() const;

  /// Takes effect once for each `id` of the session, and reports what came of it. No id: every time.
  venue::Receipt submit(Command command, std::string_view id, std::string_view cancel_id = {}) const;
  void reply(const Message& answer) const { session.send(group, answer); }
  /// BusinessMessageReject.
  void reject(std::string_view reason_code, std::string_view text) const;
};

/// Whatever its type.
void answer(const Request& request);

// order_requests.cpp
void enter_order(const Request& request);
void replace_order(const Request& request);
void cancel_order(const Request& request);
void cancel_many_orders(const Request& request);
void report_order_status(const Request& request);
void report_working_orders(const Request& request);

// position_requests.cpp
void give_instruction(const Request& request);
void report_positions(const Request& request);

// security_requests.cpp
void list_securities(const Request& request);
void define_security(const Request& request);

}  // namespace sheaf::fix
