// Every message that the venue takes, with every role.
#include "market.hpp"

namespace sheaf::test {
namespace {

using venue::Role;

struct Attempt {
  std::string fields;   ///< about MILL, which has the order `w` working and is long 10
  std::string allowed;  ///< the last answer of one who may
  std::string denied;
  std::string who;  ///< may: the trader, its member, the operator, the approver
};

const std::vector<Attempt> kAttempts{
    {put_order("n", Side::buy, 1, "1", "1=MILL"), "150=0", "150=8", "TM"},
    {"35=G|41=w|11=g|1=MILL|54=1|38=2|40=2|44=1", "150=5", "35=9", "TM"},
    {"35=F|41=w|11=f|1=MILL", "150=4", "35=9", "TMO"},
    {"35=q|11=q|530=7|1=MILL", "35=r|531=7|533=1", "35=r|531=0", "TMO"},
    {"35=H|11=w|1=MILL|54=1", "150=I|39=0", "150=I|39=8", "TMOA"},
    {"35=AF|584=s|585=7|1=MILL", "150=I|11=w", "35=j", "TMOA"},
    {"35=AL|710=i|709=2|712=1|1=MILL|" + kPut + "|702=1|703=EX|704=1", "35=AM|722=0", "35=AM|722=2", "TM"},
    {"35=AN|710=p|724=0|1=MILL", "35=AP|704=10", "35=AO|728=3", "TMOA"},
    {"35=x|320=x|559=4", "35=y|560=0", "", "TMOAtm"},
    {"35=c|320=c|321=0|" + kPut, "35=d|323=1", "", "TMOAtm"},
    {"35=V|262=v|263=0|146=1|" + kPut, "35=W", "", "TMOAtm"},
    {"35=e|324=e|263=0|55=wheat-corn", "35=f|326=17", "", "TMOAtm"},
};

/// The small letters are of another firm.
const std::vector<std::pair<char, venue::Grant>> kHolders{
    {'T', {"Mill", {Role::trader}, {"MILL"}}},   {'M', {"Prairie", {Role::member}, {}, "PRAIRIE"}},
    {'O', {"Operator", {Role::venue_operator}}}, {'A', {"Designee", {Role::approver}}},
    {'t', {"Fund", {Role::trader}, {"FUND"}}},   {'m', {"Lakeside", {Role::member}, {}, "LAKESIDE"}},
};

class FixRoles : public FixMarket {
 protected:
  FixRoles() {
    place("FARM", "s", Side::sell, 10, "2");
    place("MILL", "b", Side::buy, 10, "2");
  }
};

TEST_F(FixRoles, EachDoesOnlyItsOwn) {
  for (const auto& [letter, grant] : kHolders) {
    Client& client = logged_on("SAME", grant);
    for (const Attempt& attempt : kAttempts) {
      SCOPED_TRACE(fmt::format("{} sends {}", grant.name, attempt.fields));
      apply(CancelAll{"MILL"});
      place("MILL", "w", Side::buy, 1, "1");
      client.news();
      const std::int64_t before = venue_->feed().sequence();
      const Messages answers = client.ask(attempt.fields);
      ASSERT_THAT(answers, Not(IsEmpty()));
      EXPECT_THAT(answers.back(), Has(attempt.who.contains(letter) ? attempt.allowed : attempt.denied));
      if (attempt.who.contains(letter)) continue;
      EXPECT_EQ(venue_->feed().sequence(), before);
      if (std::islower(letter) == 0) continue;
      // A stranger learns nothing, not even that the order is there.
      EXPECT_THAT(answers,
                  ElementsAre(AllOf(Not(HasSubstr("PRAIRIE")), Not(testing::ContainsRegex("\\|(37=[0-9]+\\||39=0)")))));
    }
  }
}

TEST_F(FixRoles, NoneIsServedWithoutALogon) {
  for (const Attempt& attempt : kAttempts) {
    Client& stranger = connected("STRANGER", "");
    stranger.send(attempt.fields);
    EXPECT_THAT(stranger.rest_until_closed(), Are({"35=5|needs a valid token"}));
  }
}

TEST_F(FixRoles, EachHearsOnlyItsOwn) {
  std::vector<Client*> listeners;
  listeners.reserve(kHolders.size());
  for (const auto& [letter, grant] : kHolders) listeners.push_back(&logged_on("COPY", grant, "9406=Y"));
  place("MILL", "w", Side::buy, 1, "1");
  apply(Instruction{"MILL", instrument("wheat-corn 2025-07 P -10"), ExerciseAction::abandon, Quantity(1)});
  expire();
  const std::vector<std::string> mills{"35=8|150=0|797=Y", "35=AM",        "35=8|150=C",
                                       "35=AP|1=MILL",     "35=AP|1=MILL", "35=AP|1=MILL"};
  std::vector<std::string> with_farms = mills;
  with_farms.insert(with_farms.end(), {"35=AW|1=FARM", "35=AP|1=FARM", "35=AP|1=FARM", "35=AP|1=FARM"});
  const std::vector<std::vector<std::string>> expected{mills, with_farms, with_farms, with_farms, {}, {}};
  for (std::size_t i = 0; i < listeners.size(); ++i)
    EXPECT_THAT(listeners[i]->news(), Are(expected[i])) << kHolders[i].second.name;
}

TEST_F(FixRoles, AnOrdersOwnerHearsWhenAnotherCancelsIt) {
  Client& mill = trader("MILL");
  Client& member = logged_on("BACK", kHolders[1].second);
  mill.ask(put_order("a", Side::buy, 1, "1"));
  EXPECT_THAT(member.news(), IsEmpty());
  EXPECT_THAT(member.ask(put_order("b", Side::buy, 1, "1")), Are({"150=8|name it in Account"}));
  EXPECT_THAT(member.ask("35=F|41=a|11=x|1=MILL"), Are({"150=4|11=x|41=a"}));
  EXPECT_THAT(mill.news(), Are({"150=4|11=a"}));
  member.ask(put_order("c", Side::buy, 1, "1", "1=FARM"));
  EXPECT_THAT(member.ask("35=F|41=c|11=y"), Are({"150=4|1=FARM"}));
}

TEST_F(FixRoles, ARevokedTokenEndsItsSessionAndItsSuccessorCarriesOn) {
  const auto first = issue_token(*venue_, kHolders[0].second).value();
  Client& mill = connected("MILL", first.secret);
  mill.log_on();
  ASSERT_TRUE(revoke_token(*venue_, first.holder->id));
  EXPECT_THAT(mill.rest_until_closed(), Are({"35=5|34=2|revoked"}));
  EXPECT_THAT(connected("MILL", first.secret).log_on(), Has("35=5|valid token"));
  mill.token = token_for(kHolders[0].second);
  EXPECT_THAT(come_back(mill), Has("35=A|34=3"));
}

}  // namespace
}  // namespace sheaf::test
