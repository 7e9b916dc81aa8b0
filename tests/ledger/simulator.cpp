#include "simulator.hpp"

#include <algorithm>
#include <map>

#include "base/random.hpp"
#include "rulebook/expiry_dates.hpp"
#include "support/values.hpp"

namespace sheaf::test {
namespace {

class Simulator {
 public:
  explicit Simulator(const SimulatedMarket& scenario) : scenario_(scenario), random_(scenario.seed, "book") {
    book_.files.push_back({.name = "simulated.csv", .taken_as = "everything"});
  }

  Book run() && {
    const bool summer = scenario_.seed % 2 == 0;
    const Date first = day(summer ? "2024-05-13" : "2013-09-30");
    const Date last = day(summer ? "2024-09-18" : "2013-12-20");
    for (const Product& product : rules_.products()) {
      add(StartMarket{product.id});
      for (const char* name :
           summer ? std::vector{"2024-07", "2024-09", "2024-12"} : std::vector{"2013-12", "2014-07"}) {
        const bool scheduled = month(name).number() != 9 || !product.id.text().starts_with("kc");
        if (scheduled) list(month_terms(rules_, product, {month(name)}, first).value());
      }
    }
    for (int i = 0; i < kAccounts; ++i) add(OpenAccount{account(i), fmt::format("MEMBER{}", i % 3)});
    add(CarryIn{first, account(1), Instrument::of(months_.back().leg1), Quantity(-3), quote("600"), dollars("9000")},
        first);
    add(Deposit{first, account(0), dollars("20000")}, first);

    for (today_ = first; today_ <= last; today_ = rules_.calendar().next_business_day(today_)) {
      settle();
      for (int i = 0; today_ != first && i < scenario_.rows_a_day; ++i) act();
      for (const MonthTerms& terms : months_) {
        for (int i = 0; terms.last_trading_day == today_ && i < 12; ++i) instruct(terms);
      }
    }
    return std::move(book_);
  }

 private:
  static constexpr int kAccounts = 6;

  static std::string account(std::int64_t number) { return fmt::format("TRADER{}", number); }
  std::string anyone() { return account(random_.below(kAccounts)); }
  Quantity lots() { return Quantity(random_.between(1, 25)); }
  Side side() { return static_cast<Side>(random_.below(2)); }
  Quote premium() { return random_.below(15) == 0 ? quote("$3") : Quote::of(kEighth * random_.between(36, 44)); }
  template <class T>
  const T& one_of(const std::vector<T>& all) {
    return all[random_.below(std::ssize(all))];
  }

  RowPlace next_place() { return {0, ++line_}; }
  void add(Command command) { book_.rows.push_back({std::move(command), next_place()}); }
  void add(Command command, Date date) { add(std::move(command), Time(date), date); }
  void add(Command command, Time time, Date date) {
    book_.rows.push_back({std::move(command), next_place(), time, date});
  }

  void list(const MonthTerms& terms) {
    months_.push_back(terms);
    for (const Contract& leg : {terms.leg1, terms.leg2}) prices_[leg] = cents("600");
  }

  // Spreads stay near zero, and often fall on a strike.
  void settle() {
    for (auto& [contract, price] : prices_) {
      if (today_ > last_trading_day(*rules_.future(contract.future), contract.month, rules_.calendar())) continue;
      price = cents("600") +
              (random_.below(2) == 0 ? cents("5") * random_.between(-2, 2) : kEighth * (2 * random_.between(-40, 40)));
      add(Settlement{today_, contract, Quote::of(price)}, today_);
    }
  }

  /// The nearer of two, so that months are busy as they end.
  const MonthTerms& live_month() {
    std::vector<const MonthTerms*> live;
    for (const MonthTerms& terms : months_) {
      if (terms.last_trading_day >= today_) live.push_back(&terms);
    }
    const MonthTerms* one = one_of(live);
    const MonthTerms* other = one_of(live);
    return *(one->last_trading_day < other->last_trading_day ? one : other);
  }

  Instrument series_in(const MonthTerms& terms) {
    return {terms.name.product, terms.name.month, random_.below(2) == 0 ? Right::call : Right::put,
            strike("5") * random_.between(-1, 0)};
  }

  void act() {
    const MonthTerms& terms = live_month();
    const std::int64_t draw = random_.below(100);
    if (draw < 2) return add(Deposit{today_, account(0), Money(random_.between(-100'000, 900'000))}, today_);
    if (draw < 4)
      return add(SpreadTrade{today_, terms.name, Quote::of(kEighth * (2 * random_.between(-200, 200)))}, today_);
    if (draw < 5) return instruct(terms);
    if (draw < 8)
      return trade(Instrument::of(terms.leg2),
                   Quote::of(prices_.at(terms.leg2) + kEighth * (2 * random_.between(-8, 8))));
    if (draw < 25) return trade(series_in(terms), premium());
    request(terms, draw);
  }

  void trade(const Instrument& instrument, Quote price) {
    Trade trade{today_, side(), {}, anyone(), instrument, lots(), price, Money(25 * random_.below(4))};
    book_.trades.push_back({trade, next_place()});
    if (random_.below(3) == 0) return;  // MARKET keeps the other side
    trade.side = opposite(trade.side);
    trade.account = anyone();
    book_.trades.push_back({trade, next_place()});
  }

  /// From before the pre-open to after the close, on whole minutes so that some share a moment.
  void request(const MonthTerms& terms, std::int64_t draw) {
    const bool evening = scenario_.evening_orders && random_.below(8) == 0;
    const Time opening = evening ? Time(today_ - 1, TimeOfDay::at(18, 30)) : Time(today_, TimeOfDay::at(7, 50));
    const Time time = opening.plus_milliseconds(60'000 * random_.below(evening ? 120 : 340));
    if (draw < 27) return add(CancelAll{anyone(), terms.name.product}, time, today_);
    if (draw < 42 && !recent_.empty()) {
      const NewOrder& order = one_of(recent_);
      if (draw < 33) return add(CancelOrder{order.account, order.client_id}, time, today_);
      return add(ReplaceOrder{order.account, order.client_id, "", lots(), premium()}, time, today_);
    }
    const auto lasting = static_cast<TimeInForce>(random_.below(random_.below(3) == 0 ? 5 : 2));
    const NewOrder order{anyone(),         fmt::format("O{}", line_),
                         series_in(terms), side(),
                         lots(),           draw < 45 ? std::nullopt : std::optional(premium()),
                         lasting,          static_cast<SelfMatch>(random_.below(3))};
    add(order, time, today_);
    if (recent_.size() == 20) recent_.erase(recent_.begin());
    recent_.push_back(order);
  }

  /// On an expiry day, about both deadlines, and on them.
  void instruct(const MonthTerms& terms) {
    const bool expiring = terms.last_trading_day == today_;
    const Time time = Time(today_, TimeOfDay::at(expiring ? 16 : 14, 0))
                          .plus_milliseconds(1'800'000 * random_.below(expiring ? 7 : 1));
    Instruction instruction{anyone(), series_in(terms), static_cast<ExerciseAction>(random_.below(2)),
                            Quantity(random_.below(20))};
    if (random_.below(3) == 0) instruction.reason = "clerical-error";
    if (random_.below(2) == 0) instruction.approved_by = "the President";
    add(instruction, time, today_);
  }

  SimulatedMarket scenario_;
  Random random_;
  Rulebook rules_;
  Book book_;
  std::uint32_t line_ = 1;
  Date today_;
  std::vector<MonthTerms> months_;
  std::map<Contract, Price> prices_;
  std::vector<NewOrder> recent_;
};

}  // namespace

Book simulated_book(const SimulatedMarket& scenario) { return Simulator(scenario).run(); }

std::vector<PlacedRow> script_of(const Book& book) {
  std::vector<PlacedRow> script;
  const Schedule schedule(book, Rulebook(), std::nullopt);
  schedule.play([&](const Command& command, const Origin& origin) { script.push_back({command, origin}); });
  script.push_back({AdvanceClock{Time(schedule.last_day() + 1)}});
  return script;
}

}  // namespace sheaf::test
