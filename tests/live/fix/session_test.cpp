// Sequence numbers, resends, restarts and limits.
#include <thread>

#include "ledger/ledger_reader.hpp"
#include "ledger/verify.hpp"
#include "market.hpp"

namespace sheaf::test {
namespace {

class FixSessions : public FixMarket {
 protected:
  FixSessions() : FixMarket({.rate = 1'000'000}) {}
};

/// Asks for all from `first`, and reads until that has reached `through`.
Messages resent(Client& client, int first, int through) {
  client.send(fmt::format("35=2|7={}|16=0", first));
  Messages found;
  do {
    found.push_back(client.read());
  } while (!found.back().empty() && !found.back().contains(fmt::format("|36={}|", through + 1)) &&
           !found.back().contains(fmt::format("|34={}|", through)));
  return found;
}

TEST_F(FixSessions, WhatHappenedWhileAwayIsResentAcrossRestarts) {
  Client& mill = trader("MILL");
  mill.send(put_order("a", Side::buy, 3, "2"));
  EXPECT_THAT(mill.read(), Has("34=2|150=0"));
  stop();
  EXPECT_THAT(mill.rest_until_closed(), Are({"35=5|34=3|stopping"}));
  start(false);
  place("FUND", "s", Side::sell, 1, "2");
  stop();
  start();
  place("FUND", "t", Side::sell, 1, "2");
  stop();
  start();

  EXPECT_THAT(come_back(mill), Has("35=A|34=6"));
  EXPECT_THAT(resent(mill, 2, 6), Are({"34=2|43=Y|150=0", "35=4|34=3|36=4|123=Y", "34=4|43=Y|150=F|14=1",
                                       "34=5|150=F|14=2", "35=4|34=6|36=7"}));
  EXPECT_THAT(mill.news(), IsEmpty());
}

TEST_F(FixSessions, AClientThatResetsStillGetsWhatItMissedOnce) {
  Client& mill = trader("MILL");
  mill.ask(put_order("a", Side::buy, 3, "2"));
  mill.send("35=5");
  EXPECT_THAT(mill.rest_until_closed(), Are({"35=5"}));
  place("FUND", "s", Side::sell, 1, "2");
  for (const auto& owed : {std::vector<std::string>{"34=2|150=F|14=1"}, {}}) {
    mill.next_out = 1;
    EXPECT_THAT(come_back(mill, "141=Y"), Has("35=A|34=1|141=Y"));
    EXPECT_THAT(mill.news(), Are(owed));
  }
}

TEST_F(FixSessions, ALongResendComesInOrderBeforeAnythingNew) {
  constexpr int kOrders = 600;
  Client& mill = trader("MILL");
  for (int i = 0; i < kOrders; ++i) mill.send(put_order(std::to_string(i), Side::buy, 1, "1"));
  for (int i = 0; i < kOrders; ++i) mill.read();
  mill.write(mill.frame("35=2|7=2|16=0", mill.next_out) +
             mill.frame(put_order("new", Side::buy, 1, "1"), mill.next_out + 1));
  for (int i = 0; i < kOrders; ++i) ASSERT_THAT(mill.read(), Has(fmt::format("34={}|11={}|43=Y", i + 2, i)));
  EXPECT_THAT(mill.read(), AllOf(Has("11=new"), Not(Has("43=Y"))));
}

TEST_F(FixSessions, WhatIsFiledAndWhatIsStillInTheLogAreBothThereAfterARestart) {
  // Each is acknowledged and then cancelled, and together they more than fill the log.
  constexpr int kOrders = 7000;
  Client& mill = trader("MILL");
  for (int i = 0; i < kOrders; ++i) {
    mill.send(put_order(std::to_string(i), Side::buy, 1, "1", "59=3"));
    for (int unread = i % 500 == 499 ? 1000 : 0; unread > 0; --unread) mill.read();
  }
  const std::filesystem::path file = venue_->options().file;
  stop();
  const auto holds = [&](const char* space) { return LedgerReader(file).first_from(space, "").has_value(); };
  EXPECT_TRUE(holds("bulk-fix-messages") && holds("bulk-fix-turns"));
  start();

  EXPECT_THAT(come_back(mill), Has("35=A|34=14003"));
  const Messages again = resent(mill, 300, 14'003);
  ASSERT_EQ(again.size(), 13'703U);
  for (int number = 300; number <= 14'001; ++number) {
    const std::string& message = again[static_cast<std::size_t>(number - 300)];
    ASSERT_TRUE(message.contains(fmt::format("|34={}|", number)) &&
                message.contains(fmt::format("|11={}|", number / 2 - 1)))
        << message;
  }
  for (const int id : {0, kOrders - 1})
    EXPECT_THAT(mill.ask(fmt::format("35=H|11={}|54=1|{}", id, kPut)), Are({fmt::format("11={}|150=I|39=4", id)}));

  mill.drop();
  mill.next_out = 1;
  come_back(mill, "141=Y");
  stop();
  EXPECT_FALSE(holds("bulk-fix-messages"));
  start();
  come_back(mill);
  EXPECT_THAT(resent(mill, 1, 3), Are({"35=4|34=1|36=4"}));
  EXPECT_THAT(verify_ledger(file).faults, IsEmpty());
}

TEST_F(FixSessions, MessagesAsTheFirstReleaseStoredThemAreResent) {
  Client& mill = trader("MILL");
  mill.news();
  const std::string report = fix::framed(
      fix::Message("j").add(fix::Tag::RefMsgType, "D").add(fix::Tag::BusinessRejectReason, "0"), {"SHEAF", "MILL", 2});
  ASSERT_TRUE(
      venue_->transact([&](venue::Group& group) { group.put("fix-messages", "0000000001/0000000002", report); }));
  mill.send(put_order("a", Side::buy, 1, "1"));
  mill.read();
  EXPECT_THAT(resent(mill, 2, 4), Are({"35=j|34=2|43=Y", "35=4|34=3|36=4", "35=8|34=4|11=a"}));
}

TEST_F(FixSessions, NoHeartbeatIsSentBetweenReports) {
  Client& mill = connected("MILL", token_for({"Mill", {venue::Role::trader}, {"MILL"}}));
  mill.log_on({}, 3);
  const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(3200);
  for (int i = 0; std::chrono::steady_clock::now() < end; ++i) {
    mill.send(put_order(std::to_string(i), Side::buy, 1, "1"));
    ASSERT_THAT(mill.read(), Has(fmt::format("35=8|34={}", i + 2)));
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
}

TEST_F(FixSessions, AResentOrderTakesEffectOnce) {
  Client& mill = trader("MILL");
  const std::string order = put_order("a", Side::buy, 3, "2");
  mill.ask(order);
  stop();
  start();
  come_back(mill);
  mill.write(mill.frame(order, 2, true));
  EXPECT_THAT(mill.news(), IsEmpty());
  EXPECT_THAT(mill.ask(std::string(order).insert(5, "97=Y|")), Are({"150=I|39=0|37=1"}));
  EXPECT_EQ(working_order_count(), 1);
  place("FUND", "s", Side::sell, 3, "2");
  mill.news();
  EXPECT_THAT(mill.ask(std::string(order).insert(5, "97=Y|")), Are({"150=I|39=2|14=3"}));
  EXPECT_THAT(mill.ask(order), Are({"150=8|103=6"}));
  EXPECT_THAT(mill.ask(put_order("a", Side::buy, 4, "1")), Are({"150=8|103=6"}));
  EXPECT_EQ(working_order_count(), 0);
}

TEST_F(FixSessions, AGapIsFilledBeforeWhatFollowsIt) {
  Client& mill = trader("MILL");
  mill.write(mill.frame(put_order("second", Side::buy, 1, "1"), 3));
  EXPECT_THAT(mill.read(), Has("35=2|7=2|16=0"));
  mill.write(mill.frame(put_order("first", Side::buy, 1, "1"), 2, true));
  mill.next_out = 4;
  EXPECT_THAT(mill.news(), Are({"11=first|37=1", "11=second|37=2"}));

  std::string garbled = mill.frame(put_order("garbled", Side::buy, 1, "1"), mill.next_out);
  garbled[garbled.find("garbled")] = 'G';
  mill.write(garbled);
  EXPECT_THAT(mill.news(), IsEmpty());
  mill.write(mill.frame("35=0", 2));
  EXPECT_THAT(mill.rest_until_closed(), Are({"35=5|MsgSeqNum too low"}));
}

TEST_F(FixSessions, CancelOnDisconnectIsForThoseWhoAsk) {
  Client& mill = trader("MILL", "8013=Y");
  Client& fund = trader("FUND");
  place("MILL", "elsewhere", Side::buy, 1, "1");
  mill.send(put_order("a", Side::buy, 1, "1", "59=1"));
  mill.read();
  fund.ask(put_order("b", Side::sell, 1, "5"));
  fund.drop();
  EXPECT_THAT(come_back(mill), Has("35=A|34=4"));
  EXPECT_THAT(resent(mill, 3, 4), Are({"11=a|150=4", "35=4"}));
  EXPECT_EQ(working_order_count(), 2);
}

TEST_F(FixSessions, ABadLogonIsToldWhy) {
  const std::string token = trader("MILL").token;
  EXPECT_THAT(connected("MILL", token).log_on(), Has("35=5|logged on already"));
  EXPECT_THAT(connected("X", "wrong").log_on(), Has("35=5|valid token"));
  EXPECT_THAT(connected("X", token).log_on({}, 0), Has("35=5|HeartBtInt"));
  EXPECT_THAT(connected(std::string(65, 'X'), token).log_on(), Has("35=5|SenderCompID"));
  EXPECT_THAT(connected("X", token).log_on("44=1"),
              Has("35=5|dictionary: Tag not defined for this message type, tag 44"));
  EXPECT_THAT(connected("X", token).log_on("383=100"), Has("35=5|tag 383"));
  EXPECT_THAT(clients_.front()->news(), IsEmpty());
  for (const auto& [bytes, why] : {std::pair{"GET / HTTP/1.1\r\n\r\n", "not the start"},
                                   {"8=FIX.4.2\0019=5\001", "not the start"},
                                   {"8=FIX.4.4\0019=70000\001", "at most 65536"},
                                   {"8=FIX.4.4\0019=-1\001", "must be a number"},
                                   {"8=FIX.4.4\0019=2\00135=A\00110=000\001", "does not lead"}}) {
    Client& client = connected("X", token);
    client.write(bytes);
    EXPECT_THAT(client.rest_until_closed(), Are({why}));
  }
}

TEST_F(FixSessions, ASilentClientIsTestedAndThenDropped) {
  Client& mill = connected("MILL", token_for({"Mill", {venue::Role::trader}, {"MILL"}}));
  mill.log_on({}, 1);
  EXPECT_THAT(mill.rest_until_closed(), testing::Contains(Has("35=1")));
}

TEST_F(FixSessions, MessagesAheadOfAGapAreBounded) {
  Client& mill = trader("MILL");
  for (int number = 3; number < 505; ++number) mill.write(mill.frame("35=0", number));
  EXPECT_THAT(mill.rest_until_closed(), Are({"35=2", "35=5|answer the ResendRequest"}));
}

class FixLimits : public FixMarket {
 protected:
  FixLimits() : FixMarket({.connections = 3, .rate = 20, .patience = std::chrono::milliseconds(1500)}) {}
};

TEST_F(FixLimits, ConnectionsAreCountedAndIdleOnesEnded) {
  Client& mill = trader("MILL");
  Client& other = trader("FARM");
  Client& slow = trader("FUND");
  slow.write("8=FIX.4.4\0019=50\00135=D");
  Client& silent = connected("A", "");
  EXPECT_THAT(connected("B", mill.token).log_on(), Has("35=5|at most 3 connections"));
  EXPECT_THAT(other.news(), IsEmpty());
  EXPECT_THAT(mill.ask(put_order("a", Side::buy, 1, "1")), Are({"150=0"}));
  EXPECT_THAT(silent.rest_until_closed(), Are({"a Logon did not come"}));
  EXPECT_THAT(slow.rest_until_closed(), Are({"35=5|34=2|the rest of a message did not come"}));
  slow.drop();
  for (int id = 0; !connected(fmt::format("C{}", id), mill.token).log_on().contains("|35=A|"); ++id) {
    ASSERT_LT(id, 100) << "a closed connection gives up its place";
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

TEST_F(FixLimits, OneTokensSessionsLockNobodyOut) {
  Client& first = trader("MILL");
  for (const char* id : {"SECOND", "THIRD"}) EXPECT_THAT(connected(id, first.token).log_on(), Has("35=A"));
  EXPECT_THAT(trader("FUND").ask(put_order("a", Side::buy, 1, "1")), Are({"150=0"}));
  EXPECT_THAT(first.rest_until_closed(), IsEmpty());
}

TEST_F(FixLimits, FailedLogonsAreLimitedAndGoodOnesAreNot) {
  std::string answer;
  for (int i = 0; i < 40 && !answer.contains("too many"); ++i) {
    Client& guess = connected("GUESS", fmt::format("sheaf_wrong{}", i));
    answer = guess.log_on();
    if (i < 20) {
      ASSERT_THAT(answer, Has("35=5|needs a valid token"));
    }
    guess.drop();
  }
  EXPECT_THAT(answer, Has("35=5|too many sign-ins"));
  EXPECT_THAT(trader("MILL").news(), IsEmpty());
}

TEST_F(FixLimits, PastItsRateAMessageIsRefusedAndHasNoEffect) {
  Client& mill = trader("MILL");
  std::string burst;
  for (int i = 0; i < 40; ++i) burst += mill.frame(put_order(std::to_string(i), Side::buy, 1, "1"), mill.next_out++);
  mill.write(burst);
  const Messages answers = mill.news();
  ASSERT_EQ(answers.size(), 40U);
  EXPECT_THAT(answers.back(), Has("35=j|379=39|20 messages a second"));
  EXPECT_EQ(working_order_count(), std::ranges::count_if(answers, testing::Matches(Has("150=0"))));
  EXPECT_THAT(trader("FUND").ask(put_order("other", Side::sell, 1, "5")), Are({"150=0"}));
}

class FixSlowReader : public FixMarket {
 protected:
  FixSlowReader() : FixMarket({.rate = 1'000'000, .patience = std::chrono::milliseconds(1000)}) {}
};

TEST_F(FixSlowReader, IsDroppedAndStallsNobody) {
  Client& deaf = trader("FARM", "8013=Y");
  Client& mill = trader("MILL");
  deaf.ask(put_order("canary", Side::buy, 1, "1"));
  // Each heartbeat echoes 50 kB that is never read.
  std::jthread asking([&] {
    while (deaf.write(deaf.frame("35=1|112=" + std::string(50'000, 'x'), deaf.next_out++))) {
    }
  });
  for (int i = 0; working_order_count() > 0; ++i) {
    ASSERT_THAT(mill.ask(put_order(std::to_string(i), Side::sell, 1, "5", "59=3")), Are({"150=0", "150=4"}));
  }
}

}  // namespace
}  // namespace sheaf::test
