// The workload as commands to the exchange: checks, matching, clearing and market data.
#pragma once

#include <array>
#include <charconv>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include "exchange/exchange.hpp"
#include "workload.hpp"

namespace sheaf::bench {

/// One listed series and 100 funded accounts, on a day when the premium limit and position limits both applied.
/// The prices are made up.
class WholePath {
 public:
  explicit WholePath(const char* algorithm) {
    const Date eve = parse_date("2013-06-03").value();
    const Instrument series = parse_instrument("wheat-corn 2013-12 C 100").value();
    send(AdvanceClock{Time(eve)});
    send(Notice{.date = eve,
                .kind = NoticeKind::change_term,
                .product = series.product,
                .term = "algorithm",
                .value = algorithm});
    send(Settlement{eve, parse_contract("ZWZ2013").value(), Quote::of(Price(700 * 8))});
    send(Settlement{eve, parse_contract("ZCZ2013").value(), Quote::of(Price(600 * 8))});
    send(OptionSettlement{eve, series, premium(10'000)});
    send(AdvanceClock{Time(eve + 1, TimeOfDay::at(10, 0))});
    for (std::size_t i = 0; i < accounts_.size(); ++i) {
      accounts_[i] = fmt::format("TRADER{:02}", i);
      send(Deposit{eve + 1, accounts_[i], Money(100'000'000'000)});
    }
    std::get<NewOrder>(new_order_).series = series;
  }

  // Building each command from its step is timed too.
  void run(const Step& step) {
    if (step.action == Action::cancel) {
      name(std::get<CancelOrder>(cancel_), step);
      // Under algorithm O the order may have filled, and then the cancel is refused.
      events_.clear();
      std::ignore = exchange_.apply(cancel_, origin_, events_);
      return;
    }
    auto& order = std::get<NewOrder>(new_order_);
    name(order, step);
    order.side = step.buy ? Side::buy : Side::sell;
    order.quantity = Quantity(step.lots);
    order.price = premium(step.price);
    order.time_in_force = step.action == Action::add ? TimeInForce::day : TimeInForce::fak;
    send(new_order_);
    if (step.action == Action::add) return;
    for (const Event& event : events_) {
      const auto* traded = std::get_if<Traded>(&event);
      if (traded == nullptr || traded->quantity.is_negative()) continue;
      ++totals.fills;
      totals.lots += traded->quantity.units();
    }
  }

  Totals totals;

 private:
  /// 10,000 is 30 cents.
  static Quote premium(std::int32_t price) { return Quote::of(Price(price - 10'000 + 30 * 8)); }

  template <class Request>
  void name(Request& request, const Step& step) const {
    std::array<char, 20> digits{};
    request.client_id.assign(digits.data(), std::to_chars(digits.begin(), digits.end(), step.id).ptr);
    request.account = accounts_[static_cast<std::size_t>(step.id) % accounts_.size()];
  }

  void send(const Command& command) {
    events_.clear();
    if (const auto applied = exchange_.apply(command, origin_, events_); !applied)
      throw std::runtime_error(to_string(applied.error()));
  }

  Exchange exchange_{Rulebook(), 1};
  Origin origin_;
  Events events_;
  std::array<std::string, 100> accounts_;
  Command new_order_ = NewOrder();
  Command cancel_ = CancelOrder();
};

}  // namespace sheaf::bench
