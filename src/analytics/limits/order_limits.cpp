#include "analytics/limits/order_limits.hpp"

#include <algorithm>
#include <map>

#include "analytics/limits/limit_tests.hpp"

namespace sheaf {
namespace {

/// How long, and how short, a position in one month could become.
struct Reach {
  Equivalents longest;
  Equivalents shortest;
  Equivalents futures;

  void add_held(Equivalents position) {
    longest += position;
    shortest += position;
  }
  void add_possible(Equivalents position) { (position.is_positive() ? longest : shortest) += position; }
};

class OrderCheck {
 public:
  OrderCheck(const LimitInputs& book, Date date, const Person& person, const PendingLots& order,
             const WorkingLots& working)
      : book_(book), date_(date), person_(person), exposures_(book, date, person.accounts), pending_{order} {
    for (const AccountId account : person.accounts) {
      const std::vector<PendingLots> lots = working(account);
      pending_.insert(pending_.end(), lots.begin(), lots.end());
    }
  }

  /// With each option at whichever of no delta and full delta is the worse. Negative if that passes a limit.
  Quantity room() const {
    const std::map<Contract, Reach> months = reach(nullptr);
    Equivalents least = in_equivalents(kMaxQuantity);
    const auto allow = [&](std::optional<Quantity> limit, const Reach& used) {
      if (limit) least = std::min(least, in_equivalents(*limit) - std::max(used.longest, -used.shortest));
    };
    for (const Future& future : book_.rules.futures()) {
      const LimitsInForce limits = limits_of(future);
      Reach all;
      allow(limits.raised(LimitScope::single), all);
      for (const auto& [contract, month] : months) {
        if (contract.future != future.code) continue;
        allow(limits.raised(LimitScope::single), month);
        all.longest += month.longest;
        all.shortest += month.shortest;
      }
      allow(limits.raised(LimitScope::all), all);
    }
    return Quantity(floor_divide(least.units(), kMillion));
  }

  Checked<> check(LimitDeltas& deltas, const std::string& sender) {
    exposures_.weigh(deltas);
    const std::map<Contract, Reach> months = reach(&deltas);
    const PendingLots& order = pending_.front();
    const LimitLegs legs = limit_legs(book_.rules, book_.house, order.series).value();
    const Equivalents moved = delta_of(order.series, &deltas) * order.lots.units();
    if (moved.is_zero()) return {};
    if (auto first = check_leg(months, legs.leg1, moved.is_positive(), sender); !first) return first;
    return check_leg(months, legs.leg2.value(), moved.is_negative(), sender);
  }

 private:
  static Equivalents delta_of(const Instrument& series, LimitDeltas* deltas) {
    const auto delta = deltas != nullptr ? deltas->of(series) : std::nullopt;
    return delta ? Equivalents(delta->millionths) : full_delta(series.right);
  }

  LimitsInForce limits_of(const Future& future) const {
    const Calendar& calendar = book_.rules.calendar();
    LimitsInForce limits{&future.terms.on(date_), spot_through(calendar, calendar.previous_business_day(date_))};
    limits.add_exemptions(book_.declarations.exemptions, person_.name, future.code, date_);
    return limits;
  }

  /// With no deltas, a held option is as uncertain as an order.
  std::map<Contract, Reach> reach(LimitDeltas* deltas) const {
    std::map<Contract, Reach> months;
    const auto add = [&](const LimitLegs& legs, Equivalents position, void (Reach::*how)(Equivalents)) {
      (months[legs.leg1].*how)(position);
      if (legs.leg2) (months[*legs.leg2].*how)(-position);
    };
    for (const Exposure& exposure : exposures_.all()) {
      const bool is_future = exposure.legs.instrument.is_future();
      for (const AccountId account : person_.accounts) {
        const Equivalents position = exposure.weight.delta * exposure.holders->quantity(account).units();
        add(exposure.legs, position, is_future || deltas != nullptr ? &Reach::add_held : &Reach::add_possible);
        if (is_future) months[exposure.legs.leg1].futures += position;
      }
    }
    for (const auto& [series, lots] : pending_)
      add(limit_legs(book_.rules, book_.house, series).value(), delta_of(series, deltas) * lots.units(),
          &Reach::add_possible);
    return months;
  }

  Checked<> check_leg(const std::map<Contract, Reach>& reaches, const Contract& leg, bool lengthens,
                      const std::string& sender) const {
    std::vector<MonthPosition> months;
    for (const auto& [contract, month] : reaches) {
      if (contract.future == leg.future)
        months.push_back({contract.month, lengthens ? month.longest : month.shortest, month.futures});
    }
    std::vector<LimitTest> tests;
    test_limits(months, limits_of(*book_.rules.future(leg.future)), tests);
    // An order that reduces an excess is welcome, and no option counts in the spot test.
    const auto failed = std::ranges::find_if(tests, [&](const LimitTest& test) {
      return test.status == LimitStatus::breach && test.position.is_positive() == lengthens &&
             (test.scope == LimitScope::all || (test.scope == LimitScope::single && test.month == leg.month));
    });
    if (failed == tests.end()) return {};
    const bool all = failed->scope == LimitScope::all;
    // The sender reads the refusal, and may not be one who sees the person's other accounts.
    const bool alone =
        std::ranges::all_of(person_.accounts, [&](AccountId id) { return book_.house.accounts[id].name == sender; });
    const std::string what = all ? std::string(leg.future.text()) : to_string(leg);
    const std::string held = alone ? fmt::format("{} futures-equivalents of {}", failed->position.abs(), what)
                                   : what + " across its accounts";
    return refuse(
        book_.rules.product(pending_.front().series.product)->rule(Topic::limits),
        fmt::format("if this order{} filled, {} would be {} {}, above the {} limit of {}",
                    pending_.size() > 1 ? " and the working ones" : "", person_.name, lengthens ? "long" : "short",
                    held, all ? "all-months" : "single-month", failed->limit.value()),
        "order fewer lots, cancel an order, or reduce the position", "quantity");
  }

  const LimitInputs& book_;
  Date date_;
  const Person& person_;
  Exposures exposures_;
  std::vector<PendingLots> pending_;  ///< the order in hand first
};

}  // namespace

Checked<LimitRoom> check_order(const LimitInputs& book, Date trade_date, const std::string& account,
                               const PendingLots& order, const WorkingLots& working) {
  LimitDeltas deltas(book.rules, book.house, book.rules.calendar().previous_business_day(trade_date));
  LimitRoom room{.lots = kMaxQuantity};
  for (const Person& person : Persons(book.declarations, book.house.accounts, trade_date).over(account)) {
    OrderCheck count(book, trade_date, person, order, working);
    room.lots = std::min(room.lots, count.room());
    room.accounts.insert(room.accounts.end(), person.accounts.begin(), person.accounts.end());
    if (!room.lots.is_negative()) continue;
    if (const auto within = count.check(deltas, account); !within) return std::unexpected(within.error());
  }
  return room;
}

}  // namespace sheaf
