// Keeps a second set of books from the chapters' own words. It calls nothing in the rulebook, the Clearing House or the
// exchange, and works from the commands. Only what the rules leave open (who meets whom in the market, and who is
// assigned) does it take from the events, once it has seen that the rules allow it.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "engine/state/state.hpp"
#include "ledger/entry.hpp"

namespace sheaf::test {

class Auditor {
 public:
  /// `after` is the exchange's state after the entry. It is only compared.
  void audit(const Entry& entry, const State& after);

  const std::vector<std::string>& findings() const { return findings_; }
  /// How often each thing was met, so that a test can tell that the audit had work to do.
  const std::map<std::string, int>& met() const { return met_; }

 private:
  using Lots = std::map<std::string, std::int64_t>;  ///< by account

  struct Future {
    Lots lots;
    std::map<std::string, std::int64_t> cost;  ///< in US cents
    std::int64_t mark = 0;                     ///< in US cents a contract
  };
  struct Order {
    Instrument series;
    bool buys = false;
    std::int64_t limit = 0;  ///< in US cents a contract; 0 until a market-limit order has its price
    std::int64_t quantity = 0;
    std::int64_t filled = 0;
    TimeInForce lasting = TimeInForce::day;
    Date trade_date;
  };
  using OrderName = std::pair<std::string, std::string>;

  void expect(bool holds, const std::string& what);
  void take(const Command& command, bool accepted);
  void take_instruction(const Instruction& instruction, bool accepted);
  void book_trade(const std::string& account, const Instrument& instrument, std::int64_t lots, std::int64_t each);
  void pay(const std::string& to, const std::string& from, std::int64_t amount);
  void check_fill(const OrderFilled& fill);
  void close_day(Date date, const Events& events);
  void exercise_early(const Instrument& series, Date date, const Events& events);
  void expire(const Instrument& series, const Lots& held, const Events& events);
  void compare(const State& state);

  std::int64_t entry_ = 0;
  Time clock_;
  std::vector<std::string> names_{"MARKET", "HOUSE:FEES", "HOUSE:BANK"};
  std::map<std::string, std::int64_t> cash_;  ///< in US cents, without the futures
  std::map<Instrument, Lots> options_;
  std::map<Contract, Future> futures_;
  std::map<std::pair<Instrument, std::string>, Instruction> instructions_;
  std::map<Instrument, Lots> notices_;  ///< of today's early assignments
  std::map<OrderName, Order> orders_;
  std::map<std::int64_t, std::vector<OrderFilled>> matches_;
  std::vector<std::string> findings_;
  std::map<std::string, int> met_;
};

}  // namespace sheaf::test
