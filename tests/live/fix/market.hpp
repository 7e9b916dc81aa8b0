// A venue with FIX on a loopback port, and clients for it. Fields are written `35=D|11=a`. All prices are made up.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "live/fix/gateway.hpp"
#include "live/fix/message.hpp"
#include "support/files.hpp"
#include "support/values.hpp"

namespace sheaf::test {

using Messages = std::vector<std::string>;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline const std::string kPut = "55=wheat-corn|200=202507|201=0|202=-10";

/// A message with each of these fields. A part with no `=` may stand anywhere in it.
testing::Matcher<const std::string&> Has(std::string_view fields);
/// As many messages, each with those fields.
testing::Matcher<const Messages&> Are(const std::vector<std::string>& each);

/// A limit order for the July Wheat-Corn -10 put.
std::string put_order(std::string_view id, Side side, int lots, std::string_view price, std::string_view more = {});

class Client {
 public:
  Client(std::uint16_t port, std::string comp_id, std::string token);
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;
  ~Client() { drop(); }

  void connect(std::uint16_t port);
  /// Without a Logout.
  void drop();
  /// The venue's answer.
  std::string log_on(std::string_view more = {}, int heartbeat = 30);

  /// False if the venue has closed the connection.
  bool write(std::string_view bytes) const;
  std::string frame(std::string_view fields, std::int64_t number, bool resent = false) const;
  void send(std::string_view fields) { write(frame(fields, next_out++)); }
  /// The next message, which must fit the dictionary; empty once the venue has closed the connection.
  std::string read();
  /// All that the venue has to say so far, but for the heartbeats by which this finds that out.
  Messages news();
  Messages ask(std::string_view fields);
  Messages rest_until_closed();

  std::int64_t next_out = 1;
  std::string token;

 private:
  std::string comp_id_;
  int socket_ = -1;
  std::string unread_;
};

/// The morning on which July Wheat-Corn expires. MILL and FARM clear through PRAIRIE, and FUND through LAKESIDE.
class FixMarket : public testing::Test {
 protected:
  explicit FixMarket(venue::Quotas quotas = {});

  void stop();
  void start(bool with_fix = true);
  /// In the venue's own name.
  void apply(const Command& command);
  void move_to(std::string_view time) { apply(AdvanceClock{moment(time)}); }
  void settle(std::string_view date, std::string_view wheat, std::string_view corn);
  /// Wheat settles at 452.25 and corn at 464.5, so the -10 put is 2.25 cents in the money.
  void expire();
  /// Not over FIX.
  void place(const std::string& account, const std::string& id, Side side, int lots, std::string_view price);
  std::int64_t working_order_count();

  std::string token_for(const venue::Grant& grant);
  Client& connected(const std::string& comp_id, const std::string& token);
  Client& logged_on(const std::string& comp_id, const venue::Grant& grant, std::string_view more = {});
  Client& trader(const std::string& account, std::string_view more = {});
  /// Connects again and logs on, with the numbers that it had.
  std::string come_back(Client& client, std::string_view more = {});

  Scratch folder_;
  venue::Quotas quotas_;
  std::optional<venue::Venue> venue_;
  std::optional<fix::Gateway> gateway_;
  std::vector<std::unique_ptr<Client>> clients_;
};

}  // namespace sheaf::test
