// Turns the ledger's events into each session's reports, in order and once. Its place among the events is committed
// with the messages that it has made, so that a kill neither loses a report nor doubles one.
#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "live/fix/clearing_reports.hpp"
#include "live/fix/market_data.hpp"
#include "live/fix/session.hpp"

namespace sheaf::fix {

/// The session whose request made some events. It hears of them whether or not the order is its own.
struct Asker {
  Session& session;
  const Entry& entry;
  std::string_view cancel_id;  ///< the ClOrdID of a cancel, which the exchange does not keep
};

class Reporter {
 public:
  /// `sessions` are by number, and must outlive this.
  Reporter(const venue::Feed& feed, const venue::Group& group, std::deque<Session>& sessions);

  /// Reports the events so far, the group's own included. False if there were too many for one turn.
  bool catch_up(venue::Group& group, const Asker* asker = nullptr);
  void save(venue::Group& group, bool sessions_changed);
  /// When a session has been loaded, or has logged on.
  void note_drop_copy(Session& session);

  std::int64_t place() const { return place_; }
  MarketData& market_data() { return market_data_; }

 private:
  void report(venue::Group& group, const SequencedEvent& happened, const Asker* asker);
  void report_order(venue::Group& group, const OrderState& order, const Message& report, const Asker* asker);
  void tell_all_who_see(venue::Group& group, const AccountReport& report, const Session* except = nullptr);

  const venue::Feed& feed_;
  std::deque<Session>& sessions_;
  std::vector<Session*> copy_takers_;
  std::int64_t place_;
  std::int64_t saved_place_;
  ExpiryReports expiry_;
  MarketData market_data_;
};

}  // namespace sheaf::fix
