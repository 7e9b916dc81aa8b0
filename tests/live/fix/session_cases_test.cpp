// The FIX Trading Community's session-level test cases for an acceptor, by their numbers. Each begins logged on, so
// that the venue expects number 2. The cases of logons, heartbeats and resends are in session_test.cpp.
#include "market.hpp"

namespace sheaf::test {
namespace {

struct Sent {
  int number;
  std::string fields;
  bool resent = false;
};

struct SessionCase {
  std::string name;
  std::vector<Sent> sent;
  std::vector<std::string> answers;
  int expects_next;  ///< zero where the venue hangs up
};

const std::string kResentLate = "43=Y|122=29990101-00:00:00|";

class FixSessionCases : public FixMarket {};

TEST_F(FixSessionCases, EachGetsItsPublishedAnswer) {
  const std::vector<SessionCase> cases{
      {"2b", {{3, "35=0"}, {2, "35=0"}}, {"35=2|7=2|16=0"}, 4},
      {"2c", {{1, "35=0"}}, {"35=5|too low"}, 0},
      {"2e", {{2, "35=0"}, {2, "35=1|112=again", true}}, {}, 3},
      {"2f", {{2, "35=0"}, {2, "35=0|" + kResentLate}}, {"35=3|373=10", "35=5"}, 0},
      {"2g", {{2, "35=0"}, {2, "35=0|43=Y"}}, {"35=3|371=122|373=1"}, 3},
      {"2q", {{2, "35=ZZ"}}, {"35=3|373=11"}, 3},
      {"2r", {{2, "35=9|37=1|11=a|41=b|39=0|434=1"}}, {"35=j|380=3"}, 3},
      {"4b", {{2, "35=1|112=ping"}}, {"35=0|112=ping"}, 3},
      {"7", {{2, "35=3|45=1"}}, {}, 3},
      {"7, after a gap", {{3, "35=3|45=1"}}, {}, 2},
      {"10a", {{3, "35=4|123=Y|36=9"}, {2, "35=0"}}, {"35=2|7=2"}, 9},
      {"10b", {{2, "35=4|123=Y|36=9"}}, {}, 9},
      {"10c", {{1, "35=4|123=Y|36=9", true}}, {}, 2},
      {"10d", {{1, "35=4|123=Y|36=9"}}, {"35=5|too low"}, 0},
      {"10e", {{2, "35=4|123=Y|36=1"}}, {"35=3|373=5"}, 2},
      {"11a", {{7, "35=4|36=9"}}, {}, 9},
      {"11b", {{7, "35=4|36=2"}}, {}, 2},
      {"11c", {{7, "35=4|36=1"}}, {"35=3|373=5"}, 2},
      {"13b", {{2, "35=5"}}, {"35=5"}, 0},
      {"14a", {{2, "35=0|4999=x"}}, {"35=3|371=4999|373=0"}, 3},
      {"14b", {{2, "35=1"}}, {"35=3|371=112|373=1"}, 3},
      {"14c", {{2, "35=0|55=x"}}, {"35=3|371=55|373=2"}, 3},
      {"14d", {{2, "35=1|112="}}, {"35=3|371=112|373=4"}, 3},
      {"14e", {{2, put_order("a", Side::buy, 1, "1", "59=9")}}, {"35=3|371=59|373=5"}, 3},
      {"14f", {{2, put_order("a", Side::buy, 1, "one")}}, {"35=3|371=44|373=6"}, 3},
      {"14g", {{2, "35=1|112=a|97=N"}}, {"35=3|371=97|373=14"}, 3},
      {"14h", {{2, "35=1|112=a|112=b"}}, {"35=3|371=112|373=13"}, 3},
      {"14i", {{2, put_order("a", Side::buy, 1, "1", "453=2|448=x")}}, {"35=3|371=453|373=16"}, 3},
      {"20", {{3, "35=0"}, {4, "35=2|7=1|16=1"}, {2, "35=4|123=Y|36=5", true}}, {"35=2|7=2", "35=4|34=1|36=2"}, 5},
  };
  const std::string token = trader("MILL").token;
  for (const SessionCase& each : cases) {
    SCOPED_TRACE(each.name);
    Client& client = connected("CASE " + each.name, token);
    ASSERT_THAT(client.log_on(), Has("35=A"));
    for (const auto& [number, fields, resent] : each.sent) client.write(client.frame(fields, number, resent));
    client.next_out = each.expects_next;
    EXPECT_THAT(each.expects_next == 0 ? client.rest_until_closed() : client.news(), Are(each.answers));
  }
}

TEST_F(FixSessionCases, AGarbledMessageIsIgnoredAndTakesNoNumber) {  // 2d, 3b
  Client& mill = trader("MILL");
  std::string garbled = mill.frame(put_order("a", Side::buy, 1, "1"), mill.next_out);
  garbled[garbled.size() - 2] ^= 1;
  mill.write(garbled);
  EXPECT_THAT(mill.news(), IsEmpty());
  EXPECT_EQ(working_order_count(), 0);
}

TEST_F(FixSessionCases, AnotherCompIdEndsTheSession) {  // 2k
  Client& mill = trader("MILL");
  mill.write(fix::framed(fix::Message("0"), {"OTHER", fix::kVenueId, mill.next_out}));
  EXPECT_THAT(mill.rest_until_closed(), Are({"35=3|373=9", "35=5"}));
}

TEST_F(FixSessionCases, ALogoutAfterAGapLosesNoMessage) {
  Client& mill = trader("MILL");
  mill.send(put_order("a", Side::buy, 1, "1"));
  ASSERT_THAT(mill.read(), Has("150=0"));
  ++mill.next_out;
  mill.send("35=5");
  EXPECT_THAT(mill.rest_until_closed(), Are({"35=5"}));

  EXPECT_THAT(come_back(mill), Has("35=A"));
  EXPECT_THAT(mill.read(), Has("35=2|7=3"));
  mill.write(mill.frame("35=F|41=a|11=b", 3, true) + mill.frame("35=4|123=Y|36=6", 4, true));
  EXPECT_THAT(mill.news(), Are({"150=4|41=a"}));
  EXPECT_EQ(working_order_count(), 0);
}

TEST_F(FixSessionCases, ALogonMaySayWhichNumberItExpects) {
  Client& mill = trader("MILL");
  mill.send(put_order("a", Side::buy, 1, "1"));
  ASSERT_THAT(mill.read(), Has("34=2|150=0"));

  EXPECT_THAT(come_back(mill, "789=2"), Has("35=A|34=3|789=4"));
  EXPECT_THAT(mill.read(), Has("34=2|43=Y|150=0"));
  EXPECT_THAT(mill.read(), Has("35=4|34=3|123=Y|36=4"));

  EXPECT_THAT(come_back(mill, "789=4"), Has("35=A|34=4|789=5"));
  EXPECT_THAT(mill.news(), IsEmpty());
  EXPECT_THAT(come_back(mill, "789=99"), Has("35=5|the venue's next number is 7"));
}

}  // namespace
}  // namespace sheaf::test
