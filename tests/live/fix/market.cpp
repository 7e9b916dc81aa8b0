#include "market.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "engine/market/market_views.hpp"
#include "live/fix/quickfix/session_layer.hpp"

namespace sheaf::test {
namespace {

std::string with_bars_as_separators(std::string_view fields) {
  std::string text(fields);
  std::ranges::replace(text, '|', fix::kSeparator);
  return text.ends_with(fix::kSeparator) ? text : text + fix::kSeparator;
}

/// Has QuickFIX judge a message of the venue's as a client that validates would.
class Judge {
 public:
  Judge() {
    layer_.connect();
    objection(fix::Message::of_text(with_bars_as_separators("35=A|98=0|108=300")));
  }

  std::string objection(const fix::Message& content) {
    layer_.receive(fix::framed(content, {"VENUE", "JUDGE", numbers_.next_in}));
    const fix::SessionEffects effects = layer_.take_effects();
    return effects.received.size() == 1 ? "" : "not taken: " + effects.wire;
  }

 private:
  const fix::DataDictionary dictionary_{contents(source_dir() / "fix/sheaf-fix44.xml")};
  fix::SequenceNumbers numbers_;
  fix::SessionLayer layer_{dictionary_, "JUDGE", "VENUE", numbers_};
};

}  // namespace

testing::Matcher<const std::string&> Has(std::string_view fields) {
  std::vector<testing::Matcher<const std::string&>> each;
  for (const std::string_view field : split(fields, "|"))
    each.push_back(HasSubstr(field.contains('=') ? fmt::format("|{}|", field) : std::string(field)));
  return testing::AllOfArray(each);
}

testing::Matcher<const Messages&> Are(const std::vector<std::string>& each) {
  std::vector<testing::Matcher<const std::string&>> matchers;
  std::ranges::transform(each, std::back_inserter(matchers), Has);
  return testing::ElementsAreArray(matchers);
}

std::string put_order(std::string_view id, Side side, int lots, std::string_view price, std::string_view more) {
  return fmt::format("35=D|11={}|{}|54={}|38={}|40=2|44={}|{}", id, kPut, side == Side::buy ? 1 : 2, lots, price, more);
}

Client::Client(std::uint16_t port, std::string comp_id, std::string secret)
    : token(std::move(secret)), comp_id_(std::move(comp_id)) {
  connect(port);
}

void Client::connect(std::uint16_t port) {
  drop();
  socket_ = socket(AF_INET, SOCK_STREAM, 0);
  const int on = 1;
  const timeval patience{60, 0};
  setsockopt(socket_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  setsockopt(socket_, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
  require(::connect(socket_, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0, "a client connects");
}

void Client::drop() {
  if (socket_ >= 0) close(std::exchange(socket_, -1));
  unread_.clear();
}

std::string Client::log_on(std::string_view more, int heartbeat) {
  send(fmt::format("35=A|98=0|108={}|554={}|{}", heartbeat, token, more));
  return read();
}

bool Client::write(std::string_view bytes) const {
  return ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL) == std::ssize(bytes);
}

std::string Client::frame(std::string_view fields, std::int64_t number, bool resent) const {
  return fix::framed(fix::Message::of_text(with_bars_as_separators(fields)),
                     {comp_id_, fix::kVenueId, number, resent ? "20200101-00:00:00" : ""});
}

std::string Client::read() {
  while (fix::first_message_length(unread_).value() == 0) {
    std::array<char, 4096> chunk{};
    const ssize_t count = recv(socket_, chunk.data(), chunk.size(), 0);
    if (count < 0 && errno == EAGAIN) throw std::runtime_error("the venue said nothing for a minute");
    if (count <= 0) return {};
    unread_.append(chunk.data(), static_cast<std::size_t>(count));
  }
  std::string text = unread_.substr(0, fix::first_message_length(unread_).value());
  unread_.erase(0, text.size());

  static Judge judge;
  const fix::Message message = fix::Message::of_text(text);
  std::ranges::replace(text, fix::kSeparator, '|');
  if (message.type().size() > 1 || !std::string_view("012345A").contains(message.type())) {
    EXPECT_EQ(judge.objection(message.content().erase(fix::Tag::PossDupFlag).erase(fix::Tag::OrigSendingTime)), "")
        << text;
  }
  return text;
}

// Twice, since market data comes at the end of the turn that answers the first.
Messages Client::news() {
  Messages found;
  for (int round = 0; round < 2; ++round) {
    send("35=1|112=news");
    for (std::string text = read(); !text.empty() && !text.contains("|112=news|"); text = read()) found.push_back(text);
  }
  return found;
}

Messages Client::ask(std::string_view fields) {
  send(fields);
  return news();
}

Messages Client::rest_until_closed() {
  Messages found;
  for (std::string text = read(); !text.empty(); text = read()) found.push_back(text);
  return found;
}

FixMarket::FixMarket(venue::Quotas quotas) : quotas_(quotas) {
  start();
  move_to("2025-06-18T14:00");
  settle("2025-06-18", "455", "464");
  move_to("2025-06-20T10:00");
  apply(StartMarket{});
  for (const auto& [account, member] : {std::pair{"MILL", "PRAIRIE"}, {"FARM", "PRAIRIE"}, {"FUND", "LAKESIDE"}})
    apply(OpenAccount{account, member});
}

void FixMarket::stop() {
  gateway_.reset();
  venue_.reset();
}

void FixMarket::start(bool with_fix) {
  venue_.emplace(venue::VenueOptions{.file = folder_ / "ledger", .quotas = quotas_, .log = venue::LogLevel::error});
  if (with_fix) gateway_.emplace(*venue_, "127.0.0.1", 0);
}

void FixMarket::apply(const Command& command) {
  Checked<> result;
  ASSERT_TRUE(venue_->transact([&](venue::Group& group) { result = group.apply(command, {"test"}).result(); }));
  ASSERT_TRUE(result) << to_string(result.error());
}

void FixMarket::settle(std::string_view date, std::string_view wheat, std::string_view corn) {
  apply(Settlement{day(date), contract("ZWN2025"), quote(wheat)});
  apply(Settlement{day(date), contract("ZCN2025"), quote(corn)});
}

void FixMarket::expire() {
  settle("2025-06-20", "452.25", "464.5");
  move_to("2025-06-21T00:00");
}

void FixMarket::place(const std::string& account, const std::string& id, Side side, int lots, std::string_view price) {
  apply(NewOrder{account, id, instrument("wheat-corn 2025-07 P -10"), side, Quantity(lots), quote(price)});
}

std::int64_t FixMarket::working_order_count() {
  std::int64_t count = 0;
  EXPECT_TRUE(venue_->transact([&](venue::Group& group) { count = std::ssize(working_orders(group.state())); }));
  return count;
}

std::string FixMarket::token_for(const venue::Grant& grant) { return issue_token(*venue_, grant).value().secret; }

Client& FixMarket::connected(const std::string& comp_id, const std::string& token) {
  return *clients_.emplace_back(std::make_unique<Client>(gateway_->port(), comp_id, token));
}

Client& FixMarket::logged_on(const std::string& comp_id, const venue::Grant& grant, std::string_view more) {
  Client& client = connected(comp_id, token_for(grant));
  EXPECT_THAT(client.log_on(more), Has("35=A|34=1"));
  return client;
}

Client& FixMarket::trader(const std::string& account, std::string_view more) {
  return logged_on(account, {account + " desk", {venue::Role::trader}, {account}}, more);
}

std::string FixMarket::come_back(Client& client, std::string_view more) {
  client.connect(gateway_->port());
  return client.log_on(more);
}

}  // namespace sheaf::test
