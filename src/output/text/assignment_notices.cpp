#include "output/text/statements.hpp"
#include "output/text/summary_text.hpp"
#include "output/text/text_table.hpp"

namespace sheaf {

std::map<std::string, std::string> assignment_notices(const Results& results) {
  using Rows = std::vector<std::vector<std::string>>;
  /// A day's early assignments come before its expiries.
  using Occasion = std::tuple<Date, bool, ProductMonth>;
  std::map<std::string, std::map<Occasion, Rows>> by_member;
  const State& state = results.state;
  for (const Delivered& leg : results.history.deliveries) {
    if (leg.outcome != Outcome::assigned || leg.account == kMarket) continue;
    const Account& account = results.account(leg.account);
    Rows& rows = by_member[account.member][{leg.date, !leg.early, leg.series.product_month()}];
    // Each assignment delivers leg 1 and then leg 2, if it has one.
    if (leg.contract == state.house.month(leg.series.product_month())->terms.leg1)
      rows.push_back(
          {account.name, fmt::format("{} {}", leg.series.right, leg.series.strike), to_string(leg.quantity.abs())});
    rows.back().push_back(fmt::format("{} {} {} at {}", leg.quantity.is_positive() ? "long" : "short",
                                      leg.quantity.abs(), leg.contract, leg.price));
  }

  std::map<ProductMonth, std::string> settlements;
  for (const ExpirySummary& expiry : summarise_expiries(results))
    settlements[{expiry.product, expiry.month}] = spread_arithmetic(expiry);
  std::map<std::string, std::string> notices;
  for (auto& [member, occasions] : by_member) {
    std::string text;
    std::set<Code> products;
    for (auto& [occasion, rows] : occasions) {
      const auto& [date, at_expiry, month] = occasion;
      products.insert(month.product);
      const bool two_legs = state.house.month(month)->terms.has_two_legs();
      rows.insert(rows.begin(), {"account", "series", "assigned", two_legs ? "leg 1" : "future"});
      if (two_legs) rows.front().emplace_back("leg 2");
      const std::string& rule = state.rules.product(month.product)->rule(Topic::assignment);
      text += fmt::format("\n{}  {}{}: {}\n{}", date, month, rule.empty() ? "" : fmt::format(" (rule {})", rule),
                          at_expiry ? settlements.at(month) : "before its last day",
                          aligned(rows, two_legs ? "llrll" : "llrl"));
    }
    notices[member] =
        fmt::format("{}notice of assignments to {}\nPrices are {}. The futures are marked to market the same day.\n{}",
                    kPaperHeading, member, units_in_words(state.rules, products), text);
  }
  return notices;
}

}  // namespace sheaf
