// Columns that a merchant adds, and that change what a row means. Every figure is made up.
#include "books.hpp"

namespace sheaf::test {
namespace {

struct RowWithExtra {
  const char* file;
  const char* header;
  const char* row;
};

constexpr RowWithExtra kTradeRow{"trades.csv", "date,account,side,quantity,product,price",
                                 "2025-06-13,A,buy,2,ZCN25,460"};
constexpr RowWithExtra kOpeningRow{"opening.csv", "date,account,product,quantity,price,balance",
                                   "2025-06-13,A,ZCN25,2,460,500"};
constexpr RowWithExtra kGrainRow{"physical.csv", "date,account,commodity,bushels", "2025-06-13,A,ZCZ2025,10000"};
constexpr RowWithExtra kDepositRow{"deposits.csv", "date,account,amount", "2025-06-13,A,500"};
constexpr RowWithExtra kChargeRow{"charges.csv", "date,account,amount", "2025-06-13,A,15"};

Book with_extra(const RowWithExtra& table, const char* heading, const char* cell) {
  return book_of({{table.file, fmt::format("{},{}\n{},{}\n", table.header, heading, table.row, cell)}});
}

TEST(UnreadColumns, OneThatSpeaksAgainstItsRowIsWarnedOf) {
  for (const auto& [table, heading, telling, harmless] : {std::tuple{kTradeRow, "Void", "yes", "no"},
                                                          {kTradeRow, "Notes", "CANCELLED", "by phone"},
                                                          {kTradeRow, "Filled?", "no", "yes"},
                                                          {kTradeRow, "Unit", "bu", "lots"},
                                                          {kTradeRow, "Size", "mini", "full"},
                                                          {kTradeRow, "Currency", "CAD", "USD"},
                                                          {kTradeRow, "Exchange", "MATIF", "CBOT"},
                                                          {kOpeningRow, "Dr/Cr", "DR", "CR"},
                                                          {kOpeningRow, "Was", "Sold", "Bought"},
                                                          {kGrainRow, "Side", "sell", "buy"},
                                                          {kGrainRow, "Unit", "tonnes", "bu"},
                                                          {kDepositRow, "Status", "cancelled", "cleared"},
                                                          {kChargeRow, "Type", "refund", "data"}}) {
    EXPECT_THAT(texts_of(with_extra(table, heading, telling).warnings),
                ElementsAre(AllOf(HasSubstr(fmt::format("{}:2", table.file)),
                                  HasSubstr(fmt::format(R"("{}" says "{}")", heading, telling)))));
    EXPECT_THAT(texts_of(with_extra(table, heading, harmless).warnings), IsEmpty()) << heading;
  }
}

TEST(UnreadColumns, OneThatAgreesWithTheSignIsNot) {
  const RowWithExtra sale{kGrainRow.file, kGrainRow.header, "2025-06-13,A,ZCZ2025,-10000"};
  EXPECT_THAT(with_extra(sale, "Side", "sell").warnings, IsEmpty());
}

TEST(UnreadColumns, AShortIsOneUnderAnyHeading) {
  for (const char* heading : {"position", "direction", "type", "note"}) {
    EXPECT_THAT(test::rows_of<CarryIn>(with_extra(kOpeningRow, heading, "Short")),
                ElementsAre(HasSubstr("ZCN2025 -2 ")));
    EXPECT_THAT(test::rows_of<CarryIn>(with_extra(kOpeningRow, heading, "Long")), ElementsAre(HasSubstr("ZCN2025 2 ")));
  }
}

}  // namespace
}  // namespace sheaf::test
