// The workload as commands to the exchange: checks, matching, clearing and market data.
#pragma once

#include <array>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/exchange.hpp"
#include "workload.hpp"

namespace sheaf::bench {

/// One listed series and 100 funded accounts, on a day when the premium limit and position limits both applied.
/// The prices are made up.
class WholePath {
 public:
  explicit WholePath(const char* algorithm) {
    const Date eve = parse_date("2013-06-03").value();
    send(AdvanceClock{Time(eve)});
    send(Notice{.date = eve,
                .kind = NoticeKind::change_term,
                .product = series_.product,
                .term = "algorithm",
                .value = algorithm});
    send(Settlement{eve, parse_contract("ZWZ2013").value(), Quote::of(kPoint * 700)});
    send(Settlement{eve, parse_contract("ZCZ2013").value(), Quote::of(kPoint * 600)});
    send(OptionSettlement{eve, series_, premium(10'000)});
    send(AdvanceClock{Time(eve + 1, TimeOfDay::at(10, 0))});
    for (std::size_t i = 0; i < accounts_.size(); ++i) {
      accounts_[i] = fmt::format("TRADER{:02}", i);
      send(Deposit{eve + 1, accounts_[i], Money(100'000'000'000)});
    }
  }

  /// Five million commands would take over a gigabyte, so they are made a batch at a time, off the clock.
  void prepare(std::span<const Step> batch) {
    commands_.clear();
    next_ = 0;
    for (const Step& step : batch) {
      const std::string& account = accounts_[static_cast<std::size_t>(step.id) % accounts_.size()];
      if (step.action == Action::cancel) {
        commands_.emplace_back(CancelOrder{account, std::to_string(step.id)});
      } else {
        commands_.emplace_back(NewOrder{account, std::to_string(step.id), series_, step.buy ? Side::buy : Side::sell,
                                        Quantity(step.lots), premium(step.price),
                                        step.action == Action::add ? TimeInForce::day : TimeInForce::fak});
      }
    }
  }

  void run(const Step& step) {
    events_.clear();
    const Checked<> applied = exchange_.apply(commands_[next_++], origin_, events_);
    // Under algorithm O the order may have filled, and then its cancel is refused.
    if (!applied && step.action != Action::cancel) throw std::runtime_error(to_string(applied.error()));
  }

  /// As the Clearing House has them, which counts both sides.
  Totals cleared() const {
    const State& state = exchange_.state();
    return {state.market.last_match, state.house.positions.find(series_)->turnover().lots.units() / 2};
  }

 private:
  /// 10,000 is 30 cents.
  static Quote premium(std::int32_t price) { return Quote::of(kEighth * (price - 10'000 + 30 * 8)); }

  void send(const Command& command) {
    events_.clear();
    if (const auto applied = exchange_.apply(command, origin_, events_); !applied)
      throw std::runtime_error(to_string(applied.error()));
  }

  Instrument series_ = parse_instrument("wheat-corn 2013-12 C 100").value();
  Exchange exchange_{Rulebook(), 1};
  Origin origin_;
  Events events_;
  std::array<std::string, 100> accounts_;
  std::vector<Command> commands_;
  std::size_t next_ = 0;
};

}  // namespace sheaf::bench
