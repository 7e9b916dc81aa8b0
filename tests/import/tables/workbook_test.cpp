// Workbooks and XML, and the limits on both.
#include <gmock/gmock.h>

#include "apps/files/book_folder.hpp"
#include "base/problem.hpp"
#include "import/tables/sheet.hpp"
#include "import/tables/size_caps.hpp"
#include "import/tables/xml.hpp"
#include "support/files.hpp"
#include "support/zip.hpp"

namespace sheaf::test {
namespace {

using testing::HasSubstr;

template <class Read>
std::string text_or_refusal(const Read& read) {
  try {
    return read();
  } catch (const BadInput& bad) {
    return bad.what();
  }
}

std::string sheet_text(const std::string& bytes) {
  return text_or_refusal([&] { return sheets_of("b.xlsx", bytes).at(0).text; });
}

std::string xml_text(const std::string& xml) {
  return text_or_refusal([&] {
    std::string text;
    read_xml("a.xml", xml, {.text = [&](std::string_view piece) { text += piece; }});
    return text;
  });
}

const std::string kStyles = R"(<numFmts><numFmt numFmtId="164" formatCode="[$-409]mmm\-yy"/>
    <numFmt numFmtId="165" formatCode="&quot;$&quot;#,##0"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
    <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="22"/></cellXfs>)";

TEST(Workbooks, EachKindOfCell) {
  const std::string strings = "<si><t>MILL</t></si><si><r><t>wheat-</t></r><r><t>corn</t></r><rPh><t>x</t></rPh></si>";
  for (const auto& [cell, text] : std::vector<std::pair<std::string, std::string>>{
           {R"(<c t="s"><v>1</v></c>)", "wheat-corn"},
           {R"(<c t="inlineStr"><is><t>A &amp; B</t></is></c>)", "A & B"},
           {R"(<c><f>A1/8</f><v>6.3574999999999999</v></c>)", "6.3575"},
           {R"(<c t="str"><f>"a"</f><v>a</v></c>)", "a"},
           {R"(<c><f>A1</f></c>)", "#UNCALCULATED"},
           {R"(<c s="1"><v>40718</v></c>)", "2011-06-24"},
           {R"(<c s="2"><v>40725</v></c>)", "2011-07-01"},
           {R"(<c s="3"><v>3</v></c>)", "$3"},
           {R"(<c s="4"><v>40718.739583333336</v></c>)", "2011-06-24T17:45:00"},
           {R"(<c r="C1" t="b"><v>1</v></c>)", "\t\ttrue"},
           {R"(<c><v>12345678901234567890</v></c>)", "12345678901234567890"}}) {
    EXPECT_EQ(sheet_text(workbook("<row>" + cell + "</row>", strings, kStyles)), text);
  }
}

TEST(Workbooks, DaysMayCountFrom1904AndRowsKeepTheirNumbers) {
  EXPECT_EQ(sheet_text(workbook(R"(<row r="3"><c s="1"><v>39256</v></c></row>)", "", kStyles,
                                R"(<workbookPr date1904="1"/>)")),
            "\n\n2011-06-24");
}

TEST(Workbooks, AFormulaThatWasNeverCalculatedIsNotZero) {
  const std::string row = "<row><c><f>6*5</f><v>0</v></c><c><v>0</v></c><c><f>6*5</f><v>30</v></c></row>";
  EXPECT_EQ(sheet_text(workbook(row, "", "", R"(<calcPr fullCalcOnLoad="1"/>)")), "#UNCALCULATED\t0\t30");
  EXPECT_EQ(sheet_text(workbook(row, "", "", R"(<calcPr calcId="191029"/>)")), "0\t0\t30");
}

TEST(Workbooks, EscapesAreCharacters) {
  for (const auto& [stored, text] : std::vector<std::pair<std::string, std::string>>{{"MILL_x000D_", "MILL "},
                                                                                     {"A_x005F_x000D_", "A_x000D_"},
                                                                                     {"Caf_x00e9_", "Caf\u00e9"},
                                                                                     {"_xD83C__xDF3D_", "\U0001F33D"},
                                                                                     {"A_x0000_B_xD800_", "A B\uFFFD"},
                                                                                     {"A_x00G0_x12", "A_x00G0_x12"}}) {
    EXPECT_EQ(sheet_text(workbook(R"(<row><c t="s"><v>0</v></c></row>)", "<si><t>" + stored + "</t></si>")), text);
  }
}

TEST(Workbooks, TheMainPartIsWhereThePackageSays) {
  const auto links = [](const std::string& type, const std::string& target) {
    return "<Relationships><Relationship Id='a' Type='x/" + type + "' Target='" + target + "'/></Relationships>";
  };
  EXPECT_EQ(sheet_text(zipped({{"_rels/.rels", links("officeDocument", "/book/main.xml")},
                               {"book/main.xml", "<workbook><sheet name='S' r:id='a'/></workbook>"},
                               {"book/_rels/main.xml.rels", links("worksheet", "../tabs/./one.xml")},
                               {"tabs/one.xml", "<worksheet><row><c><v>7</v></c></row></worksheet>"}})),
            "7");
  EXPECT_TRUE(sheets_of("letter.docx", zipped({{"_rels/.rels", links("officeDocument", "word/document.xml")},
                                               {"word/document.xml", "<document/>"}}))
                  .empty());
}

TEST(Workbooks, DamageIsNamed) {
  const std::string sound = workbook(R"(<row><c t="s"><v>0</v></c></row>)", "<si><t>a</t></si>");
  EXPECT_EQ(sheet_text(sound), "a");
  EXPECT_THAT(sheet_text(sound.substr(0, sound.size() / 2)), HasSubstr("damaged or cut short"));
  EXPECT_THAT(sheet_text(workbook(R"(<row><c t="s"><v>7</v></c></row>)")), HasSubstr("a cell's text is missing"));
  EXPECT_THAT(sheet_text(workbook(R"(<row r="99999999"/>)")), HasSubstr("out of order"));
}

TEST(Limits, AWorkbookThatUnzipsToTooMuchIsRefusedUnread) {
  std::string bytes = workbook("<row/>");
  // Byte 27 of an entry in the zip's directory is the highest of its unzipped size.
  bytes[bytes.rfind("PK\x01\x02") + 27] = '\x7f';
  EXPECT_THAT(sheet_text(bytes), HasSubstr("unzips to more than the limit of 1,024 MiB"));
}

TEST(Limits, AFileThatIsTooLargeIsRefusedUnread) {
  const Scratch scratch;
  fs::resize_file(scratch.write("big.csv", ""), kMaxFileBytes + 1);
  EXPECT_THAT(text_or_refusal([&] { return read_bytes(scratch / "big.csv", "big.csv"); }),
              HasSubstr("larger than the limit of 1,024 MiB"));
}

TEST(Limits, Xml) {
  const auto nested = [](int depth) {
    std::string xml = "x";
    for (int i = 0; i < depth; ++i) xml.insert(0, "<a>").append("</a>");
    return xml;
  };
  EXPECT_EQ(xml_text(nested(kMaxXmlDepth)), "x");
  EXPECT_THAT(xml_text(nested(kMaxXmlDepth + 1)), HasSubstr("deeper than the limit of 64"));
  EXPECT_THAT(xml_text("<a b='" + std::string(2 * kMaxLineBytes, 'x') + "'/>"), HasSubstr("longer than the limit"));
  EXPECT_THAT(xml_text("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>"), HasSubstr("does not expand"));
}

}  // namespace
}  // namespace sheaf::test
