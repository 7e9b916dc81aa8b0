// Snapshots (W), increments (X) and the market's state (f). An increment is the difference between the market now and
// what the subscriber was last shown, so it is right at any depth. Every trade is sent.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "live/fix/selection.hpp"
#include "live/fix/session.hpp"
#include "live/fix/values.hpp"

namespace sheaf::fix {

class MarketData {
 public:
  void answer_data_request(venue::Group& group, Session& session, const Message& request);
  void answer_status_request(venue::Group& group, Session& session, const Message& request);

  void observe(venue::Group& group, const Event& event);
  /// What has changed since the last time. Every event so far must have been observed.
  void publish(venue::Group& group);
  /// Subscriptions end with their connection.
  void forget(const Session& session);

  struct Entry {
    char type = 0;         ///< MDEntryType
    std::string identity;  ///< what tells it from others of its type: a level's price
    Message fields;
  };
  using Picture = std::vector<Entry>;

 private:
  struct Subscription {
    Session* session = nullptr;
    std::string id;
    std::vector<Selection> selections;
    bool of_state = false;
    std::string types;
    std::size_t depth = 0;
    bool incremental = true;
    std::map<Instrument, Picture> shown;
  };
  /// MDReqRejReason, and why.
  using Rejection = std::pair<std::string_view, std::string>;

  std::expected<std::vector<Instrument>, Rejection> read_request(const State& state, const Message& request,
                                                                 Subscription& wanted) const;
  std::optional<Rejection> check_room(const Subscription& wanted) const;
  bool unsubscribe(const Subscription& like);
  void show(venue::Group& group, Subscription& subscription, const Instrument& series, Picture now,
            const Picture& trades);
  void tell_state(venue::Group& group, const MarketStateChanged& changed);

  std::vector<Subscription> subscriptions_;
  std::map<Instrument, Picture> touched_;  ///< each with its trades
};

}  // namespace sheaf::fix
