// Walks the dictionary. Each field of each request must change the answer, or be one that docs/reference/fix.md lists
// as a note.
#include <map>
#include <numeric>
#include <regex>
#include <set>

#include "market.hpp"

namespace sheaf::test {
namespace {

using Fields = std::set<std::string>;

/// The tags of a message or a component, by the dictionary's own text.
Fields tags_of(const std::string& xml, const std::string& opening, const std::string& closing) {
  static const std::regex part(R"re(<(field|group|component) name="(\w+)")re");
  const std::size_t start = xml.find('>', xml.find(opening));
  const std::string body = xml.substr(start, xml.find(closing, start) - start);
  Fields tags;
  for (std::sregex_iterator each(body.begin(), body.end(), part); each != std::sregex_iterator(); ++each) {
    const std::string name = (*each)[2];
    if ((*each)[1] == "component")
      tags.merge(tags_of(xml, fmt::format("<component name=\"{}\">", name), "</component>"));
    if ((*each)[1] != "field") continue;
    const std::size_t line = xml.rfind('<', xml.find(fmt::format("name=\"{}\"", name), xml.find("<fields>")));
    tags.insert(std::to_string(std::stoi(xml.substr(xml.find("number=\"", line) + 8, 6))));
  }
  return tags;
}

Fields notes_in_the_manual() {
  static const std::regex tag(R"(\((\d+)\))");
  const std::string manual = contents(source_dir() / "docs/reference/fix.md");
  const std::size_t start = manual.find("These fields are notes");
  const std::string paragraph = manual.substr(start, manual.find("\n\n", start) - start);
  return {std::sregex_token_iterator(paragraph.begin(), paragraph.end(), tag, 1), std::sregex_token_iterator()};
}

/// A sound request, and for each tag the fields that make it ask for something else. Its id is `#`.
struct Walk {
  std::string request;
  std::map<std::string, std::string> changes;
};

const std::map<std::string, std::string> kOtherInstruments{
    {"55", "55=kc-wheat"},
    {"48", "48=wheat-corn 2025-07 P -15"},
    {"22", "22=4"},
    {"461", "461=OCXXXX"},
    {"167", "167=FUT"},
    {"200", "200=202508"},
    {"541", "541=20251121"},
    {"201", "201=1"},
    {"202", "202=-12"},
    {"231", "231=5000"},
    {"207", "207=XNYM"},
    {"107", "107=wheat-corn 2025-07 P -15"},
    {"1", "1=FUND"},
    {"448", "453=1|448=FUND|452=24"},
    {"452", "453=1|448=FUND|452=24"},
    {"15", "15=EUR"},
    {"54", "54=2"},
    {"37", "37=999"},
    {"41", "41=nothing"},
};

const std::vector<Walk> kWalks{
    {"35=D|11=#|54=1|38=2|40=2|44=1",
     {{"38", "38=3"}, {"40", "40=K"}, {"423", "423=10"}, {"44", "44=2"}, {"59", "59=3"}, {"8000", "8000=X"}}},
    {"35=G|11=#|41=@|54=1|38=2|40=2|44=1",
     {{"38", "38=3"}, {"40", "40=K"}, {"423", "423=10"}, {"44", "44=2"}, {"59", "59=1"}}},
    {"35=F|11=#|41=@", {{"38", "38=1"}}},
    {"35=q|11=#|530=1", {{"530", "530=7"}}},
    {"35=H|11=@|790=#|54=1", {}},
    {"35=AF|584=#|585=1", {{"585", "585=3"}}},
    {"35=x|320=#|559=0", {{"559", "559=2"}, {"263", "263=1"}}},
    {"35=c|320=#|321=0", {{"321", "321=3"}, {"263", "263=1"}}},
    {"35=e|324=#|263=0", {{"263", "263=2"}, {"201", "201=1|202=-12"}, {"461", "461=FXXXXX"}, {"55", "55=ZW"}}},
    {"35=V|262=#|263=0|267=1|269=0|146=1",
     {{"263", "263=2"}, {"264", "264=101"}, {"265", "265=9"}, {"266", "266=N"}, {"269", "269=1"}}},
    {"35=AL|710=#|709=2|712=1|702=1|703=EX|704=1",
     {{"709", "709=1"},
      {"712", "712=3"},
      {"713", "713=other"},
      {"715", "715=20250613"},
      {"703", "703=AS"},
      {"704", "704=2"},
      {"705", "704=1|705=1"},
      {"5001", "5001=clerical-error"}}},
    {"35=AN|710=#|724=0", {{"724", "724=1"}, {"263", "263=1"}, {"715", "715=20250613"}, {"716", "716=EOD"}}},
};

/// `changes` take the place of the same tags, or else are added.
std::string changed(const std::string& request, const std::string& changes) {
  std::string text = "|" + request + "|";
  const std::string first = "|" + changes.substr(0, changes.find('=') + 1);
  const std::size_t at = text.find(first);
  if (at == std::string::npos) return request + "|" + changes;
  if (changes.contains("|202=")) text = std::regex_replace(text, std::regex(R"(\|202=[^|]*)"), "");
  return text.replace(at + 1, text.find('|', at + 1) - at - 1, changes).substr(1);
}

class FixEveryField : public FixMarket {
 protected:
  /// The answers, without the ids, numbers and times that differ from one request to the next.
  std::string answers_to(Client& mill, const std::string& request) {
    static const std::regex passing(R"(\|(9|10|11|17|34|37|41|45|52|262|320|322|324|379|584|710|721|790)=[^|]*|id\d+)");
    const std::string order = fmt::format("id{}", ++ids_);
    apply(CancelAll{"MILL"});
    mill.ask(put_order(order, Side::buy, 5, "0.5"));
    std::string text = std::regex_replace(request, std::regex("@"), order);
    text = std::regex_replace(text, std::regex("#"), fmt::format("id{}", ++ids_));
    return std::regex_replace(fmt::to_string(fmt::join(mill.ask(text), "\n")), passing, "");
  }

  int ids_ = 0;
};

TEST_F(FixEveryField, IsHonouredOrRejectedOrSaidToBeANote) {
  place("FUND", "s", Side::sell, 3, "4");
  place("MILL", "b", Side::buy, 3, "4");
  Client& mill = trader("MILL");
  const std::string xml = contents(source_dir() / "fix/sheaf-fix44.xml");
  const Fields notes = notes_in_the_manual();
  for (const Walk& walk : kWalks) {
    const std::string type(split(walk.request, "|").front().substr(3));
    const std::string request = walk.request + "|" + kPut;
    const std::string usual = answers_to(mill, request);
    ASSERT_EQ(usual, answers_to(mill, request)) << "the same request has the same answer";
    EXPECT_FALSE(usual.empty() || usual.contains("|35=3|") || usual.contains("|35=j|") || usual.contains("|39=8|"))
        << usual;

    const Fields tags = tags_of(xml, fmt::format("msgtype=\"{}\"", type), "</message>");
    ASSERT_TRUE(tags.contains("541")) << type;
    for (const std::string& tag : tags) {
      const bool is_id = request.contains("|" + tag + "=#") || (tag == "11" && type == "H");
      if (notes.contains(tag) || is_id) continue;
      const auto& changes = walk.changes.contains(tag) ? walk.changes : kOtherInstruments;
      ASSERT_TRUE(changes.contains(tag)) << type << " has the field " << tag << ", which nothing tries";
      EXPECT_NE(answers_to(mill, changed(request, changes.at(tag))), usual) << type << " passes over " << tag;
    }
  }
}

/// A session logs on, sends one order twice while another is entered elsewhere, and goes.
class FixSessionFields : public FixMarket {
 protected:
  struct Change {
    std::string logon;
    std::string second_header;
    std::string brings;
  };

  std::string story_of(const Change& change) {
    const std::string name = fmt::format("S{}", ++sessions_);
    Client& client = connected(name, token_for({name, {venue::Role::trader}, {"MILL"}}));
    const auto header = [&](std::string_view type, int number) {
      return fmt::format("35={}|49={}|56=SHEAF|34={}|52=20250620-15:00:00", type, name, number);
    };
    apply(CancelAll{"MILL"});
    client.write(frame_of(with(header("A", 1) + "|98=0|108=30|554=" + client.token, change.logon)));
    std::string story = client.read();
    if (!story.contains("|35=A|")) return story;
    place("MILL", "elsewhere", Side::buy, 1, "1");
    const std::string order = "|11=a|54=1|38=1|40=2|44=1|" + kPut;
    client.write(frame_of(header("D", 2) + order) + frame_of(with(header("D", 3), change.second_header) + order) +
                 frame_of(header("5", 4)));
    story += fmt::to_string(fmt::join(client.rest_until_closed(), "\n"));
    return fmt::format("{}|{} working", story, working_order_count());
  }

 private:
  static std::string with(std::string fields, const std::string& changes) {
    for (const std::string_view change : split(changes, "|")) {
      if (!change.empty()) fields = changed(fields, std::string(change));
      if (fields.ends_with('|')) fields.pop_back();
    }
    return fields;
  }

  static std::string frame_of(const std::string& fields) {
    std::string text = fmt::format("8=FIX.4.4|9={}|{}|", fields.size() + 1, fields);
    std::ranges::replace(text, '|', '\001');
    return fmt::format("{}10={:03}\001", text, std::accumulate(text.begin(), text.end(), 0) % 256);
  }

  int sessions_ = 0;
};

TEST_F(FixSessionFields, EachOfTheLogonAndTheHeaderIsHonouredOrRejectedOrSaidToBeANote) {
  const std::map<std::string, Change> changes{
      {"35", {"35=0", "", "must be a Logon"}},   {"98", {"98=1", "", "EncryptMethod must be 0"}},
      {"108", {"108=7", "", "|108=7|"}},         {"141", {"141=Y", "", "|141=Y|"}},
      {"554", {"554=wrong", "", "valid token"}}, {"789", {"789=1", "", "|789=2|"}},
      {"8013", {"8013=Y", "", "|1 working"}},    {"9406", {"9406=Y", "", "|797=Y|"}},
      {"34", {"", "34=1", "too low"}},           {"43", {"", "43=Y", "|150=I|"}},
      {"49", {"", "49=OTHER", "|373=9|"}},       {"56", {"", "56=OTHER", "|373=9|"}},
      {"97", {"", "97=Y", "|150=I|"}},           {"122", {"", "34=1|43=Y|122=29990101-00:00:00", "|373=10|"}},
  };
  const std::string xml = contents(source_dir() / "fix/sheaf-fix44.xml");
  Fields tags = tags_of(xml, "<header>", "</header>");
  tags.merge(tags_of(xml, "msgtype=\"A\"", "</message>"));
  Fields covered = notes_in_the_manual();
  covered.insert({"8", "9"});  // a wrong one of these is no message, as FixSessions.ABadLogonIsToldWhy shows
  const std::string usual = story_of({});
  for (const auto& [tag, change] : changes) {
    EXPECT_THAT(usual, Not(HasSubstr(change.brings)));
    EXPECT_THAT(story_of(change), HasSubstr(change.brings)) << tag;
    covered.insert(tag);
  }
  EXPECT_THAT(tags, AllOf(testing::Contains("9406"), testing::Contains("369"), testing::IsSubsetOf(covered)));
}

TEST_F(FixEveryField, AMassCancelForAnotherMaturityLeavesJulyAlone) {
  Client& mill = trader("MILL");
  mill.ask(put_order("a", Side::buy, 1, "1"));
  EXPECT_THAT(mill.ask("35=q|11=b|530=1|55=wheat-corn|541=20251121"), Are({"35=r|533=0"}));
  EXPECT_THAT(mill.ask("35=q|11=c|530=1|55=wheat-corn|207=XNYM"), Are({"35=r|531=0|532=1"}));
  EXPECT_THAT(mill.ask("35=q|11=d|530=7|1=FUND"), Are({"35=r|531=0|532=0"}));
  EXPECT_THAT(mill.ask("35=q|11=e|530=1|55=wheat-corn|541=20250620"), Are({"150=4", "35=r|533=1"}));
}

TEST_F(FixEveryField, AnOrderMayRepeatAllThatTheVenueSaysOfItsSeries) {
  const std::string more =
      "48=wheat-corn 2025-07 P -10|22=8|461=OPEFPS|167=OPT|541=20250620|231=50|207=XCBT|107=any words";
  EXPECT_THAT(trader("MILL").ask(put_order("a", Side::buy, 1, "1", more)), Are({"150=0"}));
}

}  // namespace
}  // namespace sheaf::test
