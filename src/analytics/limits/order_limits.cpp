#include "analytics/limits/order_limits.hpp"

#include <algorithm>
#include <map>

#include "analytics/limits/exposures.hpp"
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
  OrderCheck(const LimitInputs& book, Date date, const CountedPerson& person, const PendingLots& order)
      : book_(book), date_(date), person_(person), order_(order) {}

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

  Checked<> check(LimitDeltas& deltas) const {
    const std::map<Contract, Reach> months = reach(&deltas);
    const LimitLegs legs = limit_legs(book_.rules, book_.house, order_.series).value();
    const Equivalents moved = weight_of(book_.rules, legs, &deltas, {}).delta * order_.lots.units();
    if (moved.is_zero()) return {};
    if (auto first = check_leg(months, legs.leg1, moved.is_positive()); !first) return first;
    return check_leg(months, legs.leg2.value(), moved.is_negative());
  }

 private:
  LimitsInForce limits_of(const Future& future) const {
    const Calendar& calendar = book_.rules.calendar();
    LimitsInForce limits{&future.terms.on(date_), spot_through(calendar, calendar.previous_business_day(date_))};
    limits.add_exemptions(book_.declarations.exemptions_of(person_.name), future.code, date_);
    return limits;
  }

  /// With no deltas, a held option is as uncertain as an order.
  std::map<Contract, Reach> reach(LimitDeltas* deltas) const {
    std::map<Contract, Reach> months;
    const auto add = [&](const LotCount::Line& line, Quantity lots) {
      const LimitLegs legs = limit_legs(book_.rules, book_.house, line.instrument).value();
      const Equivalents position = weight_of(book_.rules, legs, deltas, line.stated_delta).delta * lots.units();
      const bool is_future = line.instrument.is_future();
      const bool is_certain = line.kind == LotCount::Kind::held && (is_future || deltas != nullptr);
      const auto how = is_certain ? &Reach::add_held : &Reach::add_possible;
      (months[legs.leg1].*how)(position);
      if (legs.leg2) (months[*legs.leg2].*how)(-position);
      if (is_future) months[legs.leg1].futures += position;
    };
    for (const auto& [line, lots] : person_.lots.lines()) add(line, lots);
    add({order_.series, order_.lots.is_positive() ? LotCount::Kind::bid : LotCount::Kind::offered}, order_.lots);
    return months;
  }

  Checked<> check_leg(const std::map<Contract, Reach>& reaches, const Contract& leg, bool lengthens) const {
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
    const std::string what = all ? std::string(leg.future.text()) : to_string(leg);
    const std::string held = person_.has_other_accounts
                                 ? what + " across its accounts"
                                 : fmt::format("{} futures-equivalents of {}", failed->position.abs(), what);
    const bool has_working = std::ranges::any_of(
        person_.lots.lines(), [](const auto& line) { return line.first.kind != LotCount::Kind::held; });
    return refuse(book_.rules.product(order_.series.product)->rule(Topic::limits),
                  fmt::format("if this order{} filled, {} would be {} {}, above the {} limit of {}",
                              has_working ? " and the working ones" : "", person_.name, lengthens ? "long" : "short",
                              held, all ? "all-months" : "single-month", failed->limit.value()),
                  "order fewer lots, cancel an order, or reduce the position", "quantity");
  }

  const LimitInputs& book_;
  Date date_;
  const CountedPerson& person_;
  const PendingLots& order_;
};

}  // namespace

Checked<Quantity> check_order(const LimitInputs& book, Date trade_date, const CountedPerson& person,
                              const PendingLots& order, LimitDeltas& deltas) {
  const OrderCheck count(book, trade_date, person, order);
  const Quantity room = count.room();
  if (!room.is_negative()) return room;
  if (const auto within = count.check(deltas); !within) return std::unexpected(within.error());
  return room;
}

}  // namespace sheaf
