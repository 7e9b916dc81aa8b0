#include <gmock/gmock.h>

#include "base/problem.hpp"
#include "import/sources/extract.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Transcript final : public SectionReader {
 public:
  void title(std::int64_t line, std::string_view text) override {
    lines.push_back(fmt::format("{} title {}", line, text));
  }
  void header(std::int64_t line, std::string_view title, Cells headings) override {
    lines.push_back(fmt::format("{} [{}] {}", line, title, fmt::join(headings, "|")));
  }
  void row(std::int64_t line, Cells cells) override {
    lines.push_back(fmt::format("{} {}", line, fmt::join(cells, "|")));
  }

  std::vector<std::string> lines;
};

std::vector<std::string> in_pieces_of(std::size_t size, std::string_view text) {
  const bool is_xml = looks_like_xml(text);
  std::string piece;
  const TextPieces pieces = [&] {
    piece = text.substr(0, size);
    text.remove_prefix(piece.size());
    return std::string_view(piece);
  };
  Transcript transcript;
  try {
    is_xml ? read_xml_sections("f", pieces, transcript) : read_sections("f", pieces, ',', transcript);
  } catch (const BadInput& bad) {
    transcript.lines.emplace_back(bad.what());
  }
  return transcript.lines;
}

/// Wherever the pieces are cut, the reader must be told the same.
std::vector<std::string> transcript_of(std::string_view text) {
  auto whole = in_pieces_of(text.size(), text);
  for (std::size_t size = 1; size < text.size(); ++size) EXPECT_EQ(in_pieces_of(size, text), whole) << size;
  return whole;
}

TEST(Sections, TitledTables) {
  EXPECT_THAT(
      transcript_of("Fills\r\nDate,Side,Lots\r\n6/16,\"B\nx\",2\r\nA note\r\n6/17,S,3\r\n\r\nSummary,,\r\nValue,5"),
      ElementsAre("1 title Fills", "2 [Fills] Date|Side|Lots", "3 6/16|B\nx|2", "5 title A note", "6 6/17|S|3",
                  "8 title Summary", "9 [Summary] ", "9 Value|5"));
}

TEST(Sections, MarkedTablesMayTakeTurns) {
  EXPECT_THAT(transcript_of("A,Header,X\nA,Data,one\nB,Header,Y\nA,Data,two\n"),
              ElementsAre("1 [A] A|Header|X", "2 A|Data|one", "3 [B] B|Header|Y", "4 [A] A|Header|X", "4 A|Data|two"));
}

TEST(Sections, ElementsOfXml) {
  EXPECT_THAT(
      transcript_of("<?xml version='1.0'?>\n<!-- <T a='0'/> --><R>\n<T a=\"1\" b=\"x&amp;&#233;>\" />\n<T a=\"2\"\n"
                    "b = 'y'></T><T a=\"3\"/><T b=\"z\" a=\"4\"/></R>"),
      ElementsAre("3 [T] a|b", "3 1|x&é>", "4 2|y", "5 [T] a", "5 3", "5 [T] b|a", "5 z|4"));
}

TEST(Sections, WhatIsBrokenIsRefused) {
  for (const auto& [text, cause] : {std::pair{"<R><T a=\"1\"/>", "ends before"},
                                    {"<R></T>", "mismatched tag"},
                                    {"<R a=1>", "no value in quotes"},
                                    {"<!DOCTYPE R [<!ENTITY a 'b'>]><R/>", "does not expand"},
                                    {"a,b,c\n1,\"2\n", "none closes it"}})
    EXPECT_THAT(transcript_of(text).back(), HasSubstr(cause));
}

TEST(Sections, RowsKeepTheirLines) {
  const auto sections = sections_of({.name = "f", .text = "One\na,b,c\n1,\"2,\",3\n\nTwo\nd,e,f\n4,5,6\n"});
  ASSERT_EQ(sections.size(), 2U);
  EXPECT_EQ(sections[0].sheet.text, "\na,b,c\n1,\"2,\",3\n");
  EXPECT_EQ(sections[1].sheet.text, "\n\n\n\n\nd,e,f\n4,5,6\n");
}

TEST(Patterns, EachGapIsAsShortAsItCanBe) {
  FieldNames fields;
  const Pattern pattern("bot {lots} * @{price}", fields);
  std::vector<std::string_view> values(fields.size());
  pattern.capture("BOT +5 /ZCN25 1/50 @459.25 CBOT", values);
  EXPECT_THAT(values, ElementsAre("+5", "459.25 CBOT"));
  EXPECT_FALSE(pattern.matches("SOLD -5 /ZCN25 @459.25"));
  EXPECT_FALSE(pattern.matches("BOT +5 /ZCN25"));
  EXPECT_FALSE(Pattern("a*a", fields).matches("a"));
}

TEST(SourceFiles, ATableOfNamesFillsInTheRowsThatHaveItsKey) {
  const FileSource source = parse_source("mine.source.toml", R"(
      known_by = "Number, Lots"
      table = [{holds = "activity", known_by = "Lots", columns = {key = "Number", product = "Symbol", quantity = "Lots"}},
               {holds = "names", known_by = "Size", columns = {key = "Number", product = "Symbol"}}])");
  const Extracts found = extract_tables(
      source, {.name = "f", .text = "Day,Number,Lots\n1,77,5\n1,78,6\nNumber,Symbol,Size\n77,ZCN5,5000\n"});
  EXPECT_EQ(found.holding("activity")->sheet.text, "key,product,quantity\n77,ZCN5,5\n78,,6\n");
}

}  // namespace
}  // namespace sheaf::test
