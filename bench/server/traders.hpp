// A made-up market and its traders, for the venue's benchmarks.
#pragma once

#include <cstdio>

#include "live/fix/message.hpp"
#include "live/venue/venue.hpp"

namespace sheaf::bench {

inline constexpr std::size_t kClients = 100;
inline constexpr std::string_view kSeries = "wheat-corn 2025-07 P -10";

/// Half the clients buy and half sell, at one price, so about every other order trades.
struct Trader {
  std::string account;
  Side side = Side::buy;
  venue::IssuedToken token;
  bool alternates = false;  ///< between buying and selling, so that no position nears a limit
  std::int64_t sent = 0;
  std::int64_t fix_number = 0;

  std::string next_id() {
    if (alternates) side = opposite(side);
    return fmt::format("{:09}", ++sent);
  }

  /// With a request key, as HTTP would give it one.
  venue::Submission submission(Command command, std::string_view id) const {
    return {token.holder, std::move(command), {"bench"}, fmt::format("http:{}:{}", token.holder->id, id)};
  }
  NewOrder next_order(std::string_view price = "2.5") {
    static const Instrument series = parse_instrument(kSeries).value();
    std::string id = next_id();
    return {account, std::move(id), series, side, Quantity(1), parse_quote(price)};
  }
  venue::Submission order_submission(std::string_view price = "2.5") {
    const NewOrder order = next_order(price);
    return submission(order, order.client_id);
  }

  std::string order_request() {
    const std::string id = next_id();
    const std::string body =
        fmt::format(R"({{"account":"{}","client_id":"{}","series":"{}","side":"{}","quantity":1,"price":"2.5"}})",
                    account, id, kSeries, side);
    return fmt::format(
        "POST /v1/orders HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {}\r\nIdempotency-Key: {}\r\n"
        "Content-Length: {}\r\n\r\n{}",
        token.secret, id, body.size(), body);
  }

  std::string in_fix(const fix::Message& message) {
    return fix::framed(message, {account, fix::kVenueId, ++fix_number});
  }

  std::string fix_logon() {
    using fix::Tag;
    return in_fix(
        fix::Message("A").add(Tag::EncryptMethod, "0").add(Tag::HeartBtInt, 30).add(Tag::Password, token.secret));
  }

  std::string fix_order() {
    using fix::Tag;
    fix::Message order("D");
    order.add(Tag::ClOrdID, next_id());
    order.add(Tag::SecurityID, kSeries).add(Tag::Side, side == Side::buy ? "1" : "2");
    return in_fix(order.add(Tag::OrderQty, 1).add(Tag::OrdType, "2").add(Tag::Price, "2.5"));
  }
};

inline venue::VenueOptions options_for(const std::filesystem::path& file) {
  return {.file = file, .quotas = {.rate = 1'000'000}, .log = venue::LogLevel::error};
}

/// Settles both legs today, and moves on to the next business day's morning.
inline void go_to_next_day(venue::Group& group) {
  const Date day = group.state().today();
  for (const char* leg : {"ZWN2025", "ZCN2025"})
    group.apply(Settlement{day, parse_contract(leg).value(), parse_quote("460").value()}, {});
  group.apply(AdvanceClock{Time(group.state().rules.calendar().next_business_day(day), TimeOfDay::at(10, 0))}, {});
}

inline std::vector<Trader> open_market(venue::Venue& venue, std::size_t count = kClients,
                                       std::string_view eve = "2025-06-16") {
  std::vector<Trader> traders(count);
  const auto opened = venue.transact([&](venue::Group& group) {
    group.apply(AdvanceClock{Time(parse_date(eve).value())}, {});
    go_to_next_day(group);
    for (std::size_t i = 0; i < count; ++i) {
      traders[i] = {fmt::format("A{}", i), i % 2 == 0 ? Side::buy : Side::sell};
      group.apply(OpenAccount{traders[i].account}, {});
    }
  });
  require(opened.has_value(), "the market opens");
  for (Trader& trader : traders)
    trader.token = issue_token(venue, {trader.account, {venue::Role::trader}, {trader.account}}).value();
  return traders;
}

inline std::string operator_token(venue::Venue& venue) {
  return issue_token(venue, {"Operator", {venue::Role::venue_operator}}).value().secret;
}

/// Commits a thousand at a time, with no socket. `send` is given each number below `count`.
inline void in_groups(venue::Venue& venue, std::size_t count,
                      const std::function<void(venue::Group&, std::size_t)>& send) {
  for (std::size_t next = 0; next < count;) {
    const auto sent = venue.transact([&](venue::Group& group) {
      for (const std::size_t end = std::min(count, next + 1000); next < end; ++next) send(group, next);
    });
    require(sent.has_value(), "every group is committed");
  }
}

inline void send_accepted(venue::Group& group, const venue::Submission& submission) {
  const venue::Receipt receipt = group.send(submission);
  if (receipt.verdict != venue::Verdict::accepted) throw std::runtime_error(to_string(receipt.refusal));
}

/// Gives `measure` a folder for its ledgers, and is the program's exit status. The folder should not be under /tmp,
/// which may be memory, where a sync costs nothing.
inline int in_folder(const std::filesystem::path& folder,
                     const std::function<void(const std::filesystem::path&)>& measure) {
  int status = 0;
  try {
    std::filesystem::remove_all(folder);
    std::filesystem::create_directories(folder);
    measure(folder);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    status = 1;
  }
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
  return status;
}

}  // namespace sheaf::bench
