// What traders ask of the market. Each takes effect at the time on the clock.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/instrument.hpp"
#include "matching/order.hpp"

namespace sheaf {

/// `call` waits, unseen, for the closing call of an expiring month (10N01.D).
enum class TimeInForce : std::uint8_t { day, gtc, fak, fok, call };
constexpr auto names_of(TimeInForce) { return std::array{"day", "gtc", "fak", "fok", "call"}; }

using matching::SelfMatch;

struct NewOrder {
  std::string account;
  std::string client_id;  ///< not that of another working order of the account
  Instrument series;
  Side side = Side::buy;
  Quantity quantity;
  std::optional<Quote> price;  ///< none: market-limit, whose limit is the best price on the other side
  TimeInForce time_in_force = TimeInForce::day;
  SelfMatch self_match = SelfMatch::allow;  ///< what it does on meeting an order of its own account
  std::int64_t channel = 0;                 ///< an edge's own mark for the connection that sent it
  SHEAF_RECORD("new-order", account, client_id, series, side, quantity, price, time_in_force, self_match, channel)
  static constexpr bool kIsRequest = true;
};

/// What is left unset stays as it is. A new price or a higher quantity loses the order's priority.
struct ReplaceOrder {
  std::string account;
  std::string client_id;
  std::string new_client_id;
  std::optional<Quantity> quantity;  ///< in all, counting what has filled
  std::optional<Quote> price;
  std::optional<TimeInForce> time_in_force;  ///< between day and gtc
  std::optional<Instrument> series;          ///< cannot change: if given, it must be the order's
  std::optional<Side> side;                  ///< likewise
  bool at_market = false;                    ///< a book's row may ask for this, and is refused
  SHEAF_RECORD("replace-order", account, client_id, new_client_id, quantity, price, time_in_force, series, side,
               at_market)
  static constexpr bool kIsRequest = true;
};

/// Allowed at any hour.
struct CancelOrder {
  std::string account;
  std::string client_id;
  SHEAF_RECORD("cancel-order", account, client_id)
  static constexpr bool kIsRequest = true;
};

/// All of an account's working orders, or those of one product or channel. Finding none is no refusal.
struct CancelAll {
  std::string account;
  Code product;
  std::optional<std::int64_t> channel;
  SHEAF_RECORD("cancel-all", account, product, channel)
  static constexpr bool kIsRequest = true;
};

/// A product's market starts with its first order, so that a book of trades alone pays nothing for it. This starts it
/// sooner, for those who want MarketStateChanged from the outset. Sending it again does nothing.
struct StartMarket {
  Code product;  ///< empty for all
  SHEAF_RECORD("start-market", product)
};

}  // namespace sheaf
