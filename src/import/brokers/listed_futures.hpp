// Finds the futures that an exercise delivered among the rows that a broker lists as trades.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "clearing/expiry.hpp"
#include "import/brokers/tally.hpp"

namespace sheaf {

/// One day's exercise or assignment, whose futures are looked for.
struct DeliveryWanted {
  const std::string& account;
  const MonthTerms& terms;
  const Instrument& series;
  bool is_long = false;
  Date date;
  Date listed_by;  ///< a broker may list it the next morning
  /// A row says that it happened. Otherwise only the futures' own marks, or their exact terms, show it.
  bool is_stated = false;
  Quantity held;  ///< of the option, never negative
};

/// Whether a row of Sheaf's own layout is on the day and at the price of some option's delivery. Most books have
/// none, and this is far cheaper than following each account's options.
bool own_layout_may_list_delivery(const Book& book, const Rulebook& rules);

class ListedFutures {
 public:
  /// `days` are those on which anything may have been delivered. All three must outlive this.
  ListedFutures(Book& book, const Rulebook& rules, RowTally& tally, const std::set<Date>& days);

  /// Nothing where a leg has no settlement.
  std::optional<bool> is_in_the_money(const MonthTerms& terms, const Instrument& series, Date date) const;
  std::vector<DeliveredLeg> legs_of(const DeliveryWanted& wanted, Quantity lots) const;

  struct Found {
    Quantity lots;          ///< of which every leg is listed
    bool is_marked = true;  ///< the file says that they were delivered
    RowPlace place;
  };
  Found find(const DeliveryWanted& wanted) const;
  /// Takes up to so many lots of each leg out of the trades. Their fees are kept as charges.
  void take(const DeliveryWanted& wanted, Quantity lots);
  /// Of a row that nothing marks as delivered.
  void warn_of_taking(const DeliveryWanted& wanted, RowPlace place);
  /// Those that are marked as delivered and that no option of the book accounts for stay trades.
  void warn_of_the_rest();

 private:
  std::optional<Price> settlement(const Contract& contract, Date date) const;
  bool has_other_leg(const DeliveryWanted& wanted, const DeliveredLeg& leg, const KeptTrade& trade) const;
  std::vector<TradeRow*> rows_for(const DeliveryWanted& wanted, const DeliveredLeg& leg) const;

  Book& book_;
  const Calendar& calendar_;
  RowTally& tally_;
  std::map<std::pair<Contract, Date>, Price> settlements_;
  std::map<std::tuple<std::string_view, Instrument, Date>, std::vector<TradeRow*>> rows_;
  std::vector<const TradeRow*> marked_;
};

}  // namespace sheaf
