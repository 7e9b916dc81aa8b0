// A venue's memory over ten million orders, and its first views after a start. The ledger takes about 8 GB.
// `bench_venue-memory ORDERS` sends another number.
#include <fstream>

#include "../server/loopback.hpp"

namespace sheaf::bench {
namespace {

constexpr std::int64_t kMemoryRounds = 10;

/// What the process has written to and still holds. Files that are mapped, such as the program, are left out.
double resident_megabytes() {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with("RssAnon:")) return std::stod(line.substr(8)) / 1024;
  }
  throw std::runtime_error("the system does not say how much memory is resident");
}

/// Of every twenty orders one is refused, one rests and is cancelled, and the others trade.
void send_with_no_socket(venue::Venue& venue, std::vector<Trader>& traders, std::int64_t count) {
  in_groups(venue, static_cast<std::size_t>(count), [&](venue::Group& group, std::size_t i) {
    Trader& trader = traders[i % kClients];
    const std::size_t kind = i / kClients % 20;
    if (kind == 0) {
      require(group.send(trader.order_submission("2.51")).verdict == venue::Verdict::refused, "it is off the tick");
    } else if (kind == 1) {
      NewOrder order = trader.next_order();
      order.price = parse_quote(order.side == Side::buy ? "1" : "4");
      send_accepted(group, trader.submission(order, order.client_id));
      send_accepted(group, trader.submission(CancelOrder{trader.account, order.client_id}, order.client_id + "c"));
    } else {
      send_accepted(group, trader.order_submission());
    }
  });
}

void look_as_a_desk(const Served& served, const std::string& official, const Trader& trader) {
  view(served.http.port(), official, "/page/part?kind=overview");
  view(served.http.port(), official, "/v1/trades?offset=5000");
  view(served.http.port(), trader.token.secret, "/page/part?kind=account&name=" + trader.account);
}

void measure(const std::filesystem::path& file, std::int64_t orders) {
  std::optional<Served> served(std::in_place, file);
  std::vector<Trader> traders = open_market(served->venue);
  for (Trader& trader : traders) trader.alternates = true;
  const std::string official = operator_token(served->venue);

  constexpr std::chrono::seconds kOverEachPort{1};
  std::int64_t sent = 0;
  std::int64_t over_fix = 0;
  std::int64_t over_http = 0;
  std::vector<double> resident;
  resident.reserve(kMemoryRounds);
  for (std::int64_t round = 1; round <= kMemoryRounds; ++round) {
    const auto by_fix = std::ssize(over_loopback(served->fix.port(), {}, fix_orders(traders), kOverEachPort));
    const auto by_http = std::ssize(over_loopback(served->http.port(), {}, http_orders(traders), kOverEachPort));
    const std::int64_t rest = std::max<std::int64_t>(0, orders * round / kMemoryRounds - sent - by_fix - by_http);
    send_with_no_socket(served->venue, traders, rest);
    sent += by_fix + by_http + rest;
    over_fix += by_fix;
    over_http += by_http;
    look_as_a_desk(*served, official, traders.front());
    resident.push_back(resident_megabytes());
    fmt::print("memory after {} orders\t{:.1f} MB\t-\t-\n", grouped(sent), resident.back());
    std::fflush(stdout);
  }
  fmt::print("of those, over FIX and over HTTP\t{} and {}\t-\t-\n", grouped(over_fix), grouped(over_http));
  const double ratio = resident.back() / resident.front();
  fmt::print("memory at the end, against that after a tenth\t{:.2f}x\tat most 1.2x\t{}\n", ratio,
             ratio <= 1.2 ? "met" : "MISSED");

  served.reset();
  const double start = seconds_of([&] { served.emplace(file); });
  const double first = seconds_of([&] { look_as_a_desk(*served, official, traders.front()); });
  const double middle =
      seconds_of([&] { view(served->http.port(), official, fmt::format("/v1/trades?offset={}", sent * 9 / 20)); });
  fmt::print("a start on that ledger\t{:.2f} s\t-\t-\n", start);
  fmt::print("the first three views after it\t{:.2f} s\t-\t-\n", first);
  fmt::print("1,000 trades from the middle of them all\t{:.2f} s\t-\t-\n", middle);
  fmt::print("the ledger's size\t{} bytes an order\t-\t-\n", static_cast<std::int64_t>(file_size(file)) / sent);
}

}  // namespace
}  // namespace sheaf::bench

int main(int argc, char** argv) {
  return sheaf::bench::in_folder("build/bench-venue-memory-ledgers", [&](const std::filesystem::path& folder) {
    sheaf::bench::measure(folder / "ledger", argc > 1 ? sheaf::parse_integer(argv[1]).value() : 10'000'000);
  });
}
