// A broker's statement: what it says that each account held, and was worth, at the end of a day.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/book_file.hpp"
#include "base/instrument.hpp"
#include "base/problem.hpp"

namespace sheaf {

/// The sums of money that a statement gives for an account.
enum class MoneyFigure : std::uint8_t {
  balance,            ///< cash with futures marked to the settlement, under a heading that says no more
  ending_balance,     ///< cash without the gain or loss on open futures
  open_trade_equity,  ///< that gain or loss
  total_equity,       ///< the two together
  option_value,       ///< the open options at their settlements
  net_liquidating_value,
};
constexpr auto names_of(MoneyFigure) {
  return std::array{"balance",      "ending-balance", "open-trade-equity",
                    "total-equity", "option-value",   "net-liquidating-value"};
}

inline constexpr std::string_view kOtherAssets = "shares or other assets";

struct StatedAccount {
  std::map<Instrument, Quantity> positions;
  bool omits_positions = false;  ///< it has only figures for this day, though it lists positions for another
  std::map<MoneyFigure, Money> figures;
  std::map<Instrument, Quote> settlements;  ///< the prices at which the broker marked the positions
  std::optional<Money> beginning_balance;
  // These two are of the statement's period, which it may not name. Each is positive when received.
  std::optional<Money> fees;
  std::optional<Money> transfers;
  std::optional<Money> accruals;  ///< interest, which has been taken out of the net liquidating value
  std::optional<Money> initial_margin;
  std::optional<Money> maintenance_margin;
  /// What else it holds, such as `CL`, which is in its figures and not in the book's.
  std::set<std::string> other_markets;
};

/// A trade, or an open lot, that the statement shows with its price.
struct StatedPrice {
  Instrument instrument;
  Side side = Side::buy;
  Quote price;

  auto operator<=>(const StatedPrice&) const = default;
};

struct BrokerStatement {
  std::map<std::pair<Date, std::string>, StatedAccount> accounts;  ///< never empty
  std::map<std::string, std::set<StatedPrice>> trade_prices;       ///< by account
  bool lists_positions = false;  ///< it has a column for them, so an account with no such row is flat
  std::vector<BookFile> files;
  std::vector<Problem> warnings;
};

}  // namespace sheaf
