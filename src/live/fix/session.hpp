// One client's FIX session, which outlasts its connections and the server: its numbers and its messages are in the
// ledger, committed with the commands that they are about. For the engine's thread.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "live/fix/message.hpp"
#include "live/fix/quickfix/session_layer.hpp"
#include "live/fix/session_store.hpp"

namespace sheaf::fix {

/// What a connection is to do once the group in hand is durable.
struct Output {
  std::string bytes;
  bool close = false;
  bool has_more = false;  ///< of a resend, for when these bytes have gone
  bool read_on = false;   ///< all that it passed in has been dealt with
};

/// A session belongs to a SenderCompID and a grant together: a token that replaces another carries its sessions on,
/// and no other token can reach them.
struct SessionName {
  std::string comp_id;
  venue::Grant grant;

  bool has_grant(const venue::Grant& other) const { return grant.fields() == other.fields(); }
};

class Session {
 public:
  static constexpr std::string_view kNames = "fix-sessions";

  /// A new one. Sessions count from 1.
  Session(const DataDictionary& dictionary, SessionStore& store, venue::Group& group, std::int64_t number,
          const SessionName& name);
  /// From its record in kNames.
  Session(const DataDictionary& dictionary, SessionStore& store, venue::Group& group, const SideRecord& record);

  /// The `channel` of its orders.
  std::int64_t number() const { return number_; }
  const SessionName& name() const { return name_; }
  bool sees(const Account& account) const { return venue::may_see(name_.grant, account.name, account.member); }
  bool takes_drop_copy() const { return drop_copy_; }
  bool is_connected() const { return output_ != nullptr; }
  const venue::Caller& caller() const { return caller_; }

  /// `output` must last until the session has closed it. Returns as `receive` does.
  std::vector<Message> log_on(venue::Group& group, const std::string& logon, venue::Caller caller, Output& output);
  /// The application messages that this one has made due.
  std::vector<Message> receive(venue::Group& group, const std::string& message);
  void send(venue::Group& group, const Message& message);
  void keep_alive(venue::Group& group);
  /// With a Logout, unless the reason is empty.
  void hang_up(venue::Group& group, const std::string& reason);
  /// The next part of a resend, if one is under way.
  void resend_more(const venue::Group& group);

  /// True once, after the end of a connection that asked for its orders to be cancelled then.
  bool take_cancel_on_disconnect();
  /// An id for an answer that no event stands behind.
  std::string next_answer_id();

  /// The last word on a request or an order that is done, by its ClOrdID.
  void remember(std::string_view id, const Message& answer) const { store_.remember(number_, id, answer.text()); }
  std::optional<Message> recall(const venue::Group& group, std::string_view id) const;

  /// Whether anything had changed.
  bool save();

 private:
  /// Of sequence numbers, both included. Empty while `first` is zero.
  struct Run {
    std::int64_t first = 0;
    std::int64_t last = 0;
  };

  std::vector<Message> settle(venue::Group& group);
  std::vector<Message> start_afresh(venue::Group& group);
  void keep(std::int64_t number, std::string_view type, std::string_view message);
  void begin_resend(Run asked);

  SessionStore& store_;
  std::int64_t number_;
  SessionName name_;
  SequenceNumbers numbers_;
  std::int64_t last_kept_ = 0;  ///< no stored message has a later number
  Run undelivered_;             ///< reports made while the client was away, and not yet resent
  std::int64_t answers_ = 0;
  bool drop_copy_ = false;
  bool cancel_on_disconnect_ = false;
  bool changed_ = false;

  SessionLayer layer_;
  venue::Caller caller_;
  Output* output_ = nullptr;
  Run resending_;
  std::string held_;              ///< new messages, which wait for the end of the resend
  std::set<std::int64_t> early_;  ///< the numbers of messages that QuickFIX holds until a gap is filled
};

}  // namespace sheaf::fix
