#include <sys/resource.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "apps/cli/subcommand.hpp"
#include "apps/files/passing_folder.hpp"
#include "base/json.hpp"
#include "live/demo/demo.hpp"
#include "live/fix/gateway.hpp"
#include "live/http/http_server.hpp"

namespace sheaf::cli {
namespace {

constexpr std::uint16_t kHttpPort = 8470;

std::optional<std::int64_t> number_between(const Arguments& arguments, std::string_view name, std::int64_t least,
                                           std::int64_t most) {
  const auto parse = [&](const std::string& text) {
    const auto number = parse_integer(text);
    return number && *number >= least && *number <= most ? number : std::nullopt;
  };
  return arguments.parsed(name, parse, fmt::format("a whole number from {} to {}", least, most));
}

std::optional<std::uint16_t> port_of(const Arguments& arguments, std::string_view name) {
  const auto port = number_between(arguments, name, 0, 65'535);
  return port ? std::optional(static_cast<std::uint16_t>(*port)) : std::nullopt;
}

venue::VenueOptions venue_options_of(const Arguments& arguments) {
  const bool is_demo = arguments.has("--demo");
  if (!is_demo && !arguments.has("LEDGER"))
    throw BadInput({}, "no ledger is named", "name one, which is made if it is missing, or try --demo");
  if (int{is_demo} + int{arguments.has("--real-time")} + int{arguments.has("--start")} > 1)
    throw BadInput({}, "--demo, --real-time and --start each set the clock", "give one of them");

  venue::VenueOptions options{.file = arguments.text("LEDGER").value_or("")};
  options.ledger.seed = arguments.whole_number("--seed");
  if (arguments.has(kRulesOption.name)) options.ledger.rules = arguments.rules().overrides();
  if (arguments.has("--real-time")) options.real_time = venue::chicago_now;
  if (is_demo) options.companion = demo::make_companion();
  options.log = arguments.parsed("--log", parse_enum<venue::LogLevel>, "off, error, info or requests")
                    .value_or(is_demo ? venue::LogLevel::error : venue::LogLevel::info);
  venue::Quotas& quotas = options.quotas;
  if (const auto most = number_between(arguments, "--max-connections", 4, 100'000))
    quotas.connections = static_cast<std::size_t>(*most);
  quotas.rate = number_between(arguments, "--max-rate", 1, 1'000'000).value_or(quotas.rate);
  if (const auto wait = number_between(arguments, "--timeout", 100, 600'000))
    quotas.patience = std::chrono::milliseconds(*wait);
  return options;
}

/// Before any thread starts, so that only `sigwait` takes them.
sigset_t hold_stop_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  // Under nohup it stays ignored.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaddset(&signals, SIGHUP);
  std::signal(SIGPIPE, SIG_IGN);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

void allow_most_open_files() {
  if (rlimit files{}; getrlimit(RLIMIT_NOFILE, &files) == 0) {
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
  }
}

void set_first_time(venue::Venue& venue, Time start) {
  const Checked<> done = venue.transact([&](venue::Group& group) {
    if (group.state().clock) return;
    group.apply(AdvanceClock{start}, {"--start"});
    group.apply(StartMarket{}, {"--start"});
  });
  if (!done) throw BadInput(std::vector<Problem>{{{}, done.error()}});
}

void set_margin_check(venue::Venue& venue, bool on) {
  const Checked<> done = venue.transact([&](venue::Group& group) {
    if (group.state().margin.checks_orders != on) group.apply(CheckMargin{on}, {"--check-margin"});
  });
  if (!done) throw BadInput(std::vector<Problem>{{{}, done.error()}});
}

std::optional<std::string> operators_token(venue::Venue& venue, bool even_if_not_first) {
  if (!even_if_not_first && !venue.tokens().all().empty()) return std::nullopt;
  const auto token = issue_token(venue, {"Operator", {venue::Role::venue_operator}});
  if (!token) throw BadInput(std::vector<Problem>{{{}, token.error().what}});
  return token->secret;
}

/// What a start prints.
struct Opening {
  std::string url;
  std::int64_t port = 0;
  std::optional<std::string> token;
  std::optional<std::string> link;
  std::optional<Time> time;
  std::int64_t sequence = 0;
  std::optional<std::int64_t> fix_port;
  SHEAF_FIELDS(url, port, token, link, time, sequence, fix_port)
};

void print_opening(const Opening& opening, const venue::VenueOptions& options) {
  if (options.companion) {
    fmt::print(
        "A market with made-up prices is open. Its clock shows {} on {}; the July options expire on 2025-06-20.\n"
        "Open this link to trade for the account MILL, and step the clock through the expiry:\n\n  {}\n\n",
        opening.time.value().time_of_day(), opening.time.value().date(), opening.link.value());
  } else {
    fmt::print("Serving {} at {}\n", printable(options.file.string()), opening.url);
    if (opening.token) fmt::print("The operator's token, which is shown only this once:\n\n  {}\n\n", *opening.token);
    if (!opening.time)
      fmt::print("The clock is not set yet: the operator sets it on the page, or with POST /v1/clock.\n");
  }
  if (opening.fix_port)
    fmt::print("FIX 4.4 is on port {}, with TargetCompID SHEAF and a token as Password.\n", *opening.fix_port);
  fmt::print("The API is described at {}/openapi.json. Ctrl-C stops the venue.\n", opening.url);
}

int serve(const Arguments& arguments) {
  venue::VenueOptions options = venue_options_of(arguments);
  const auto start = arguments.parsed("--start", parse_time, "a Chicago time like 2025-06-20T08:30");
  const std::uint16_t port = port_of(arguments, "--port").value_or(kHttpPort);
  const auto fix_port = port_of(arguments, "--fix-port");
  const std::string address = arguments.text("--listen").value_or("127.0.0.1");
  const sigset_t stop_signals = hold_stop_signals();
  allow_most_open_files();
  std::optional<PassingFolder> folder;
  if (!arguments.has("LEDGER")) options.file = folder.emplace().ledger();

  venue::Venue venue(std::move(options));
  {
    // The ports first: a token that was issued must be printed.
    const http::HttpServer http(venue, address, port);
    std::optional<fix::Gateway> gateway;
    if (fix_port) gateway.emplace(venue, address, *fix_port);
    if (start) set_first_time(venue, *start);
    set_margin_check(venue, arguments.has("--check-margin"));
    Opening opening{http.url(), http.port()};
    opening.token =
        arguments.has("--demo") ? demo::open(venue) : operators_token(venue, arguments.has("--new-operator-token"));
    if (opening.token) opening.link = fmt::format("{}/#token={}", opening.url, *opening.token);
    if (gateway) opening.fix_port = gateway->port();
    opening.time = venue.now();
    opening.sequence = venue.feed().sequence();

    venue.log().write(venue::LogLevel::info, "listening",
                      {{"url", opening.url}, {"sequence", std::to_string(opening.sequence)}});
    if (!address.starts_with("127.") && address != "::1")
      venue.log().write(venue::LogLevel::error,
                        "this address is not loopback, and tokens cross it in the clear: put TLS in front");
    if (arguments.has(kJsonFlag.name)) {
      fmt::print("{}\n", json_text(json_of(opening)));
    } else {
      print_opening(opening, venue.options());
    }
    std::fflush(stdout);

    int signal = 0;
    sigwait(&stop_signals, &signal);
    venue.log().write(venue::LogLevel::info, "stopping", {{"signal", std::to_string(signal)}});
  }
  venue.stop();
  venue.log().write(venue::LogLevel::info, "stopped", {{"sequence", std::to_string(venue.feed().sequence())}});
  return kDone;
}

}  // namespace

Subcommand serve_command() {
  return {"serve",
          "Run a live market on a ledger, with its page",
          {{"LEDGER", "", "The ledger's file, which is made if it is missing"},
           {"--demo", "", "A made-up market on the morning of an expiry; it needs no LEDGER"},
           {"--port", "N", "For HTTP and the page (default 8470); 0 lets the system choose"},
           {"--fix-port", "N", "Take FIX 4.4 too, on this port; 0 lets the system choose"},
           {"--listen", "ADDRESS", "Where the ports listen (default 127.0.0.1)"},
           {"--start", "TIME", "Set the clock of a ledger that has none yet"},
           {"--real-time", "", "Follow Chicago time; without this, the operator moves the clock"},
           {"--check-margin", "", "Also refuse an order that would leave a funded account under its initial margin"},
           {"--new-operator-token", "", "Print another operator's token, if the first is lost"},
           {"--max-connections", "N", "On each port (default 512)"},
           {"--max-rate", "N", "Requests a second for each token (default 2000)"},
           {"--timeout", "MS", "How long a slow client is waited for (default 10000)"},
           {"--log", "LEVEL", "off, error, info (the default) or requests; it goes to standard error"},
           {"--seed", "N", "The seed of random assignment in a new ledger (default 0)"},
           kRulesOption,
           kJsonFlag},
          {"sheaf serve --demo", "sheaf serve venue.ledger --start 2025-06-18T08:30",
           "sheaf serve venue.ledger --real-time --port 8080 --fix-port 9878"},
          serve};
}

}  // namespace sheaf::cli
