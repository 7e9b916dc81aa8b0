// Ordinary exports that are easily misread. Every figure is made up.
#include "books.hpp"

namespace sheaf::test {
namespace {

Lines trades_in_export(const std::string& text) { return trades_of(book_of({{"export.csv", text}})); }

TEST(Misreadings, TheFillWinsOverTheOrder) {
  EXPECT_THAT(trades_in_export("Date,Trade Date,Account,Side,Quantity,Filled Qty,Symbol,Price,Avg Fill Price\n"
                               "2025-06-16,2025-06-13,A,B,10,4,ZWN25,461,460.5\n"),
              ElementsAre("2025-06-13 buy A ZWN2025 4 460.5 0.00"));
}

}  // namespace
}  // namespace sheaf::test
