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
      if (summer && scenario_.whole_account) act_in_whole_account(first);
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

  /// Corn shares the spread options' prices. The soybean complex has its own, which also often fall on a strike.
  void act_in_whole_account(Date first) {
    const std::map<std::string_view, Price> levels{
        {"ZC", cents("600")}, {"ZS", cents("1100")}, {"ZM", cents("350")}, {"ZL", cents("45")}};
    for (const char* name : {"ZSQ2024", "ZSU2024", "ZMN2024", "ZLQ2024", "ZLU2024"}) {
      const Contract leg = contract(name);
      const Future& future = *rules_.future(leg.future);
      const Price price = levels.at(leg.future.text()) +
                          future.terms_of(leg.month).tick * (random_.below(3) == 0 ? 0 : random_.between(-60, 60));
      if (today_ <= last_trading_day(future, leg.month, rules_.calendar()))
        add(Settlement{today_, leg, Quote::of(price)}, today_);
    }
    if (today_ == first) return;
    if (today_ <= day("2024-08-23"))
      trade(instrument("MZCU2024"), Quote::of(cents("600") + cents("0.5") * random_.between(-9, 9)));
    for (const char* name : {"OZC 2024-07", "OZC 2024-08", "OZS 2024-09", "OZM 2024-07", "OZL 2024-08", "ZC2 2024-06",
                             "ZS4 2024-06", "OCD 2024-08", "CZC 2024-07", "CZL 2024-08"}) {
      const MonthTerms terms = month_terms(rules_, instrument(fmt::format("{} C 0", name)).product_month()).value();
      if (terms.last_trading_day >= today_)
        act_in(terms, terms.has_two_legs() ? Price() : levels.at(terms.leg1.future.text()));
    }
  }

  void act_in(const MonthTerms& terms, Price money) {
    const Strike step = rules_.product(terms.name.product)->terms.on(today_).strikes.interval;
    const auto series = [&] {
      return Instrument{terms.name.product, terms.name.month, random_.below(2) == 0 ? Right::call : Right::put,
                        Strike(money.units()) - step * random_.below(2)};
    };
    trade(series(),
          random_.below(15) == 0 ? quote("$1") : Quote::of(terms.specification.tick * random_.between(1, 90)));
    const bool expiring = terms.last_trading_day == today_;
    for (std::int64_t i = expiring ? 6 : random_.below(2); i > 0; --i) {
      const Time time = Time(today_, TimeOfDay::at(16, 0)).plus_milliseconds(1'800'000 * random_.below(5));
      add(Instruction{anyone(), series(), static_cast<ExerciseAction>(random_.below(2)), Quantity(random_.below(20))},
          time, today_);
    }
    if (!expiring && !terms.has_two_legs() && random_.below(6) == 0)
      add(AssignmentNotice{anyone(), series(), Quantity(random_.between(1, 4)), today_}, today_);
  }

  void trade(const Instrument& instrument, Quote price) {
    Trade trade{today_, side(), {}, anyone(), instrument, lots(), price, Money(25 * random_.below(4))};
    book_.add_trade(trade, next_place());
    if (random_.below(3) == 0) return;  // MARKET keeps the other side
    trade.side = opposite(trade.side);
    trade.account = anyone();
    book_.add_trade(trade, next_place());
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
