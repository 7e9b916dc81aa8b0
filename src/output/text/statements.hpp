// Plain-text papers: a statement for each account, and a notice of assignments for each clearing member.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "output/reports/clearing_tables.hpp"
#include "results/summary.hpp"

namespace sheaf {

/// How each paper begins, by which a later run knows its own files from the user's.
inline constexpr std::string_view kPaperHeading = "Sheaf: ";

class Statements {
 public:
  /// The results must be of ReportSet::all, and outlive this.
  explicit Statements(const Results& results);

  std::string of(AccountId account) const;

 private:
  struct Activity {
    std::vector<const TradeLine*> trades;
    std::vector<const InstructionAccepted*> instructions;
    std::vector<const OptionExpired*> expiries;
    std::vector<const Delivered*> deliveries;
    std::vector<const FutureClosed*> futures_closed;
    std::vector<const CashLine*> cash;
  };

  std::string activity_text(const Activity& activity, Money opening) const;

  const Results& results_;
  std::vector<Activity> activity_;
  std::vector<AccountSummary> totals_;
  std::map<ProductMonth, std::string> spreads_;
  std::vector<AccountGap> gaps_;
};

/// `cents per bushel`, with the exceptions among these products and futures: `, but dollars per ton for soybean meal`.
std::string units_in_words(const Rulebook& rules, const std::set<Code>& products);

/// xx02.B: for each member that was assigned, its notice.
std::map<std::string, std::string> assignment_notices(const Results& results);

}  // namespace sheaf
