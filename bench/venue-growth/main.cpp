// Grows each dimension of a venue tenfold, in turn, and compares the times.
#include "../server/loopback.hpp"

namespace sheaf::bench {
namespace {

using File = std::filesystem::path;

constexpr std::string_view kOverview = "/page/part?kind=overview";

void cross_orders(venue::Venue& venue, std::vector<Trader>& traders, std::size_t count) {
  in_groups(venue, count, [&](venue::Group& group, std::size_t i) {
    send_accepted(group, traders[i % traders.size()].order_submission());
  });
}

/// A stop files the keys that wait, and takes a snapshot. A short run would otherwise leave much of that work undone.
void finish_what_waits(venue::Venue& venue) { venue.stop(); }

double issue_and_revoke_tokens(const File& file, std::size_t count) {
  venue::Venue venue(options_for(file));
  in_groups(venue, count,
            [](venue::Group& group, std::size_t i) { group.apply(OpenAccount{fmt::format("A{}", i)}, {}); });
  return seconds_of([&] {
    for (std::size_t i = 0; i < count; ++i) {
      const std::string name = fmt::format("A{}", i);
      const venue::Grant grant = i % 2 == 0 ? venue::Grant{name, {venue::Role::trader}, {name}}
                                            : venue::Grant{name, {venue::Role::member}, {}, name};
      const std::int64_t id = issue_token(venue, grant).value().holder->id;
      if (i % 4 == 0) revoke_token(venue, id).value();
    }
  });
}

double open_trade_and_view_accounts(const File& file, std::size_t count) {
  Served served(file);
  std::vector<Trader> traders = open_market(served.venue, 2);
  const std::string official = operator_token(served.venue);
  return seconds_of([&] {
    in_groups(served.venue, count, [&](venue::Group& group, std::size_t i) {
      NewOrder order = traders[i % 2].next_order();
      order.account = fmt::format("B{}", i);
      group.apply(OpenAccount{order.account}, {});
      require(group.apply(order, {}).result().has_value(), "every order is accepted");
    });
    for (const std::string_view target :
         {std::string_view("/v1/accounts"), std::string_view("/v1/positions"), kOverview})
      view(served.http.port(), official, target);
  });
}

double rest_list_and_cancel_orders(const File& file, std::size_t count) {
  Served served(file);
  std::vector<Trader> traders = open_market(served.venue);
  const std::string official = operator_token(served.venue);
  return seconds_of([&] {
    in_groups(served.venue, count, [&](venue::Group& group, std::size_t i) {
      send_accepted(group, traders[i % kClients].order_submission(i % 2 == 0 ? "1" : "4"));
    });
    view(served.http.port(), official, "/v1/orders");
    in_groups(served.venue, count, [&](venue::Group& group, std::size_t i) {
      Trader& trader = traders[i % kClients];
      send_accepted(group, trader.submission(CancelOrder{trader.account, fmt::format("{:09}", i / kClients + 1)},
                                             trader.next_id()));
    });
    finish_what_waits(served.venue);
  });
}

/// The desk looks after every thousand.
double send_orders_under_a_desk(const File& file, std::size_t count) {
  Served served(file);
  std::vector<Trader> traders = open_market(served.venue);
  return seconds_of([&] {
    for (std::size_t sent = 0; sent < count; sent += 1000) {
      cross_orders(served.venue, traders, 1000);
      view(served.http.port(), traders[0].token.secret, kOverview);
    }
    finish_what_waits(served.venue);
  });
}

/// Each connects, and sends a hundred orders.
double serve_connections(const File& file, std::size_t count, bool over_fix) {
  Served served(file);
  std::vector<Trader> traders = open_market(served.venue, count);
  const Protocol protocol = over_fix ? fix_orders(traders) : http_orders(traders);
  return seconds_of([&] {
    std::deque<Socket> sockets;
    for (std::size_t i = 0; i < count; ++i) sockets.emplace_back(over_fix ? served.fix.port() : served.http.port());
    for (int round = over_fix ? 0 : 1; round <= 100; ++round) {
      for (std::size_t i = 0; i < count; ++i) sockets[i].send(round == 0 ? protocol.greeting(i) : protocol.request(i));
      for (Socket& socket : sockets) socket.await_reply(protocol);
    }
  });
}

/// Of a venue that has traded on each of `days`, and has stopped. Returns an operator's token.
std::string make_history(const File& file, std::size_t days, std::size_t orders_a_day) {
  Served served(file);
  std::vector<Trader> traders = open_market(served.venue, kClients, "2025-01-02");
  for (std::size_t day = 0; day < days; ++day) {
    served.venue.transact(go_to_next_day).value();
    cross_orders(served.venue, traders, orders_a_day);
  }
  view(served.http.port(), traders[0].token.secret, kOverview);
  return operator_token(served.venue);
}

double start_and_page_history(const File& file, std::size_t days, std::size_t orders_a_day) {
  const std::string official = make_history(file, days, orders_a_day);
  return seconds_of([&] {
    const Served served(file);
    for (std::size_t offset = 0; offset < days * orders_a_day; offset += 1000)
      view(served.http.port(), official, fmt::format("/v1/trades?offset={}", offset));
    view(served.http.port(), official, "/v1/cash");
  });
}

void measure_growth(const File& folder) {
  const auto grow = [&](std::string_view what, std::size_t size, const std::function<double(File, std::size_t)>& time) {
    const auto at = [&](std::size_t count) {
      std::filesystem::create_directory(folder / "run");
      const double seconds = time(folder / "run" / "ledger", count);
      std::filesystem::remove_all(folder / "run");
      return seconds;
    };
    // One slow sync is much of a short run, so that is the middle one of three.
    std::array<double, 3> smalls{at(size), at(size), at(size)};
    std::ranges::sort(smalls);
    const double large = at(10 * size);
    fmt::print("{}, from {}\t{:.1f}x ({:.2f} s to {:.2f})\tat most 13x\t{}\n", what,
               grouped(static_cast<std::int64_t>(size)), large / smalls[1], smalls[1], large,
               large / smalls[1] <= 13 ? "met" : "MISSED");
    std::fflush(stdout);
  };
  // The smaller sizes are large enough to pay for checkpoints, snapshots and filing, as a venue that stays up does.
  grow("tokens issued, and some revoked", 400, issue_and_revoke_tokens);
  grow("accounts opened, traded in and viewed", 2000, open_trade_and_view_accounts);
  grow("resting orders entered, listed and cancelled", 30'000, rest_list_and_cancel_orders);
  grow("orders ever sent, with the desk watching", 30'000, send_orders_under_a_desk);
  grow("HTTP connections", 40,
       [](const File& file, std::size_t count) { return serve_connections(file, count, false); });
  grow("FIX connections", 40, [](const File& file, std::size_t count) { return serve_connections(file, count, true); });
  grow("trades of one day, all paged after a start", 10'000,
       [](const File& file, std::size_t count) { return start_and_page_history(file, 1, count); });
  grow("days of 1,000 trades, all paged after a start", 10,
       [](const File& file, std::size_t count) { return start_and_page_history(file, count, 1000); });
}

}  // namespace
}  // namespace sheaf::bench

int main() { return sheaf::bench::in_folder("build/bench-venue-growth-ledgers", sheaf::bench::measure_growth); }
