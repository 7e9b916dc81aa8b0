#include "ledger/find_fill.hpp"
#include "market.hpp"

namespace sheaf::test {
namespace {

using FixBust = FixMarket;

TEST_F(FixBust, EachSideIsToldWhichFillIsCancelled) {
  Client& mill = trader("MILL");
  Client& fund = trader("FUND");
  fund.ask(put_order("s", Side::sell, 10, "2.5"));
  const std::string fill = mill.ask(put_order("b", Side::buy, 4, "2.5")).at(1);
  const std::size_t id = fill.find("|17=") + 4;
  fund.news();

  apply(bust_of(venue_->options().file, 1, "a slip").value());
  EXPECT_THAT(mill.news(), Are({"35=8|11=b|150=H|527=1|32=4|31=2.5|58=a slip|151=0|19=" +
                                fill.substr(id, fill.find('|', id) - id)}));
  EXPECT_THAT(fund.news(), Are({"35=8|11=s|150=H|39=1|32=4|151=6"}));
}

}  // namespace
}  // namespace sheaf::test
