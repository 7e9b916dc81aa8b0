#include "output/text/statements.hpp"
#include "output/text/summary_text.hpp"
#include "output/text/text_table.hpp"

namespace sheaf {

std::map<std::string, std::string> assignment_notices(const Results& results) {
  using Rows = std::vector<std::vector<std::string>>;
  std::map<std::string, std::map<ProductMonth, Rows>> by_member;
  const auto future_text = [](const Delivered& leg) {
    return fmt::format("{} {} {} at {}", leg.quantity.is_positive() ? "long" : "short", leg.quantity.abs(),
                       leg.contract, leg.price);
  };
  // Each assignment delivers leg 1 and then leg 2.
  const auto& legs = results.history.deliveries;
  for (std::size_t i = 0; i + 1 < legs.size(); i += 2) {
    const Delivered& first = legs[i];
    if (first.outcome != Outcome::assigned || first.account == kMarket) continue;
    const Account& account = results.account(first.account);
    by_member[account.member][first.series.product_month()].push_back(
        {account.name, fmt::format("{} {}", first.series.right, first.series.strike), to_string(first.quantity.abs()),
         future_text(first), future_text(legs[i + 1])});
  }

  std::map<std::string, std::string> notices;
  const std::vector<ExpirySummary> expiries = summarise_expiries(results);
  for (auto& [member, months] : by_member) {
    std::string& text = notices[member] = fmt::format(
        "{}notice of assignments to {}\nPrices are cents per bushel. The futures are marked to market the same day.\n",
        kPaperHeading, member);
    for (const ExpirySummary& expiry : expiries) {
      const auto rows = months.find({expiry.product, expiry.month});
      if (rows == months.end()) continue;
      rows->second.insert(rows->second.begin(), {"account", "series", "assigned", "leg 1", "leg 2"});
      text += fmt::format("\n{}  {} (rule {}): {}\n{}", expiry.date, rows->first,
                          results.state.rules.product(expiry.product)->rule(Topic::assignment),
                          spread_arithmetic(expiry), aligned(rows->second, "llrll"));
    }
  }
  return notices;
}

}  // namespace sheaf
