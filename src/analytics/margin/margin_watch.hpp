// Works out every account's margin at the end of each day.
#pragma once

#include <map>
#include <set>

#include "analytics/margin/margin_day.hpp"
#include "analytics/margin/margin_history.hpp"
#include "analytics/valuation/preview.hpp"

namespace sheaf {

/// The parts of the exchange's state that margin reads.
struct MarginBook {
  const Rulebook& rules;
  const ClearingHouse& house;
  const MarginInputs& inputs;
};

/// An account's balance, and what its futures would pay or receive if they were marked at their latest prices.
Money marked_cash(const Rulebook& rules, const ClearingHouse& house, AccountId account, Date date);

class MarginWatch {
 public:
  void note_cash(AccountId account, CashKind kind);
  /// Days come in order, each once.
  void end_day(const MarginBook& book, Date date);
  /// `date` is the last that was ended. Each of the previews' cases is given its margin after delivery.
  MarginHistory finish(const MarginBook& book, Date date, std::vector<MonthPreview>& previews) &&;

 private:
  /// What one account holds on the day in hand.
  struct Portfolio {
    std::vector<RiskPosition> positions;
    const Instrument* without_risk = nullptr;  ///< the first
    Money unmarked;
    bool held_yesterday = false;
  };
  struct FileUse {
    Date business_day;
    Date last_old_use = Date::earliest();
    std::set<Instrument> lacking;
  };

  void gather(const MarginBook& book, MarginDay& day, Date date);
  MarginStanding standing(const MarginBook& book, MarginDay& day, AccountId account, Date date);
  void add_rows(const MarginDay& day, const MarginFigures& figures, AccountId account, Date date);
  void note_file_use(const MarginDay& day, const Instrument& instrument, const ContractRisk& risk, Date date);
  void warn_of_files();

  MarginHistory history_;
  std::vector<AccountId> by_name_;
  std::vector<Portfolio> portfolios_;  ///< by account; they refer to one day's arrays, and are empty between days
  std::vector<std::optional<std::uint32_t>> commodity_numbers_;  ///< by the day's own number
  std::map<std::string, FileUse> file_uses_;                     ///< by name
};

}  // namespace sheaf
