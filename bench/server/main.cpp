// The round trip of an order over HTTP and over FIX on loopback, with 100 clients. docs/contributors/methods.md gives
// the method.
#include <future>

#include "loopback.hpp"

namespace sheaf::bench {
namespace {

constexpr std::chrono::seconds kEachRun{3};

/// The baseline: the same orders, as durable, with no socket, HTTP or JSON.
Trips straight_to_the_venue(venue::Venue& venue, std::vector<Trader>& traders) {
  const auto end = Clock::now() + kEachRun;
  Trips trips;
  std::promise<void> finished;
  std::size_t stopped = 0;
  std::function<void(Trader&)> send = [&](Trader& trader) {
    venue.submit(trader.order_submission(), [&, began = Clock::now()](const venue::Receipt& receipt) {
      require(receipt.verdict == venue::Verdict::accepted, "every order is accepted");
      trips.push_back(Clock::now() - began);
      if (Clock::now() < end) return send(trader);
      if (++stopped == kClients) finished.set_value();
    });
  };
  std::ranges::for_each(traders, send);
  finished.get_future().wait();
  venue.flush();
  return trips;
}

double milliseconds_at(Trips& trips, std::size_t percent) {
  const auto place = trips.begin() + static_cast<std::ptrdiff_t>(trips.size() * percent / 100);
  std::ranges::nth_element(trips, place);
  return std::chrono::duration<double, std::milli>(*place).count();
}

void show(std::string_view what, Trips& trips) {
  fmt::print("{}: median, 99th percentile\t{:.2f} ms, {:.2f} ms\t{} a second\t-\n", what, milliseconds_at(trips, 50),
             milliseconds_at(trips, 99), grouped(std::ssize(trips) / kEachRun.count()));
}

void measure(const std::filesystem::path& folder) {
  const auto on_a_new_venue = [&](const char* name, const auto& run) {
    venue::Venue venue(options_for(folder / name));
    std::vector<Trader> traders = open_market(venue);
    return run(venue, traders);
  };
  // The HTTP port keeps the history, so it is open in FIX's runs too, as it is in `sheaf serve`.
  const auto over_http = [](Clock::duration gap) {
    return [gap](venue::Venue& venue, std::vector<Trader>& traders) {
      const http::HttpServer http(venue, "127.0.0.1", 0);
      return over_loopback(http.port(), gap, http_orders(traders), kEachRun);
    };
  };
  const auto over_fix = [](Clock::duration gap) {
    return [gap](venue::Venue& venue, std::vector<Trader>& traders) {
      const http::HttpServer http(venue, "127.0.0.1", 0);
      const fix::Gateway gateway(venue, "127.0.0.1", 0);
      return over_loopback(gateway.port(), gap, fix_orders(traders), kEachRun);
    };
  };
  Trips fix_paced = on_a_new_venue("fix-paced", over_fix(std::chrono::milliseconds(100)));
  Trips fix_flat_out = on_a_new_venue("fix-flat-out", over_fix({}));
  Trips paced = on_a_new_venue("paced", over_http(std::chrono::milliseconds(100)));
  Trips flat_out = on_a_new_venue("flat-out", over_http({}));
  Trips direct = on_a_new_venue("direct", straight_to_the_venue);
  Trips health = on_a_new_venue("health", [](venue::Venue& venue, std::vector<Trader>& /*traders*/) {
    const http::HttpServer http(venue, "127.0.0.1", 0);
    return over_loopback(http.port(), {},
                         {[](std::size_t) { return "GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n"; }}, kEachRun);
  });

  show("HTTP order, 100 clients at 10 a second", paced);
  show("HTTP order, 100 clients flat out", flat_out);
  show("FIX order, 100 clients at 10 a second", fix_paced);
  show("FIX order, 100 clients flat out", fix_flat_out);
  show("baseline, the same orders with no HTTP", direct);
  show("baseline, HTTP with no order", health);
  fmt::print("HTTP order flat out: median against both baselines' together\t{:.2f}x\t-\t-\n",
             milliseconds_at(flat_out, 50) / (milliseconds_at(direct, 50) + milliseconds_at(health, 50)));
  fmt::print("FIX order flat out: median against the same orders with no socket\t{:.2f}x\t-\t-\n",
             milliseconds_at(fix_flat_out, 50) / milliseconds_at(direct, 50));
  const double ratio = static_cast<double>(fix_flat_out.size()) / static_cast<double>(flat_out.size());
  fmt::print("FIX orders a second flat out, against HTTP's\t{:.2f}x\tat least 0.7x\t{}\n", ratio,
             ratio >= 0.7 ? "met" : "MISSED");
}

}  // namespace
}  // namespace sheaf::bench

int main() { return sheaf::bench::in_folder("build/bench-server-ledgers", sheaf::bench::measure); }
