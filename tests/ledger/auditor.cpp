#include "auditor.hpp"

#include <algorithm>
#include <chrono>
#include <set>

namespace sheaf::test {
namespace {

namespace chrono = std::chrono;

struct Chapter {
  const char* leg1;
  const char* leg2;     ///< empty for an option on one future, which is American
  int deadline_minute;  ///< 0 where it settles in cash
};

/// A month of an option on one commodity, copied from the Exchange's calendar and not worked out.
struct OwnMonth {
  const char* leg1;
  const char* leg2;
  const char* last_day;
};

const OwnMonth* own_month_of(const Instrument& series) {
  static const std::map<std::string, OwnMonth> months{
      {"OZC 2024-07", {"ZCN2024", "", "2024-06-21"}},        {"OZC 2024-08", {"ZCU2024", "", "2024-07-26"}},
      {"OZS 2024-09", {"ZSU2024", "", "2024-08-23"}},        {"OZM 2024-07", {"ZMN2024", "", "2024-06-21"}},
      {"OZL 2024-08", {"ZLQ2024", "", "2024-07-26"}},        {"ZC2 2024-06", {"ZCN2024", "", "2024-06-14"}},
      {"ZS4 2024-06", {"ZSQ2024", "", "2024-06-28"}},        {"OCD 2024-08", {"ZCZ2024", "", "2024-07-26"}},
      {"CZC 2024-07", {"ZCN2024", "ZCU2024", "2024-06-21"}}, {"CZL 2024-08", {"ZLQ2024", "ZLU2024", "2024-07-26"}}};
  const auto found = months.find(to_string(series.product_month()));
  return found == months.end() ? nullptr : &found->second;
}

Chapter chapter_of(const Instrument& series) {
  static const std::map<std::string_view, Chapter> chapters{{"wheat-corn", {"ZW", "ZC", 18 * 60}},
                                                            {"mgex-cbot", {"MWE", "ZW", 0}},
                                                            {"kc-cbot", {"KE", "ZW", 0}},
                                                            {"kc-wheat", {"KE", "ZW", 17 * 60 + 30}},
                                                            {"mgex-kc", {"MWE", "KE", 0}}};
  const OwnMonth* own = own_month_of(series);
  return own != nullptr ? Chapter{own->leg1, own->leg2, 17 * 60 + 30} : chapters.at(series.product.text());
}

bool is_american(const Instrument& series) { return *chapter_of(series).leg2 == '\0'; }

/// Minneapolis September stands against July.
Month second_month(const Instrument& series) {
  const bool against_july = series.product.text().starts_with("mgex") && series.month.leg1.number() == 9;
  return against_july ? series.month.leg1 - 2 : series.month.leg1;
}

std::pair<Contract, std::optional<Contract>> legs_of(const Instrument& series) {
  if (const OwnMonth* own = own_month_of(series)) return {parse_contract(own->leg1).value(), parse_contract(own->leg2)};
  const Chapter chapter = chapter_of(series);
  return {{Code(chapter.leg1), series.month.leg1}, Contract{Code(chapter.leg2), second_month(series)}};
}

chrono::sys_days days_of(Date date) { return chrono::sys_days(chrono::days(date.days_since_1970())); }
chrono::sys_days first_of(Month month) { return chrono::year(month.year()) / month.number() / 1; }

bool is_open_day(chrono::sys_days date) {
  using namespace std::chrono_literals;
  static const std::set<chrono::sys_days> holidays{2013y / 11 / 28, 2013y / 12 / 25, 2024y / 5 / 27, 2024y / 6 / 19,
                                                   2024y / 7 / 4,   2024y / 9 / 2,   2024y / 11 / 28};
  return chrono::weekday(date).iso_encoding() <= 5 && !holidays.contains(date);
}

chrono::sys_days open_day_before(chrono::sys_days date) {
  do date -= chrono::days(1);
  while (!is_open_day(date));
  return date;
}

/// xx01.I: the last Friday that has two business days after it in the month before the earlier leg.
chrono::sys_days expiry_of(const Instrument& series) {
  if (const OwnMonth* own = own_month_of(series)) return days_of(parse_date(own->last_day).value());
  chrono::sys_days date = first_of(second_month(series)) - chrono::days(1);
  for (int after = 0; after < 2 || chrono::weekday(date) != chrono::Friday; date -= chrono::days(1))
    after += is_open_day(date) ? 1 : 0;
  return is_open_day(date) ? date : open_day_before(date);
}

/// In US cents for one contract: 100 tons of meal, 60,000 pounds of oil, 500 bushels of micro corn, or 5,000 bushels.
std::int64_t contract_cents(Quote quote, const Code& product = {}) {
  const std::string_view name = product.text();
  const std::int64_t per_point = name.ends_with("ZM")   ? 10'000
                                 : name.ends_with("ZL") ? 60'000
                                 : name == "MZC"        ? 500
                                                        : 5'000;
  return quote.millionths * (quote.cabinet ? 100 : per_point) / 1'000'000;
}

std::int64_t with_sign(Side side, Quantity quantity) {
  return side == Side::buy ? quantity.units() : -quantity.units();
}

}  // namespace

void Auditor::expect(bool holds, const std::string& what) {
  if (!holds) findings_.push_back(fmt::format("entry {}: {}", entry_, what));
}

void Auditor::audit(const Entry& entry, const State& after) {
  entry_ = entry.number;
  const bool accepted =
      std::ranges::none_of(entry.events, [](const Event& e) { return std::holds_alternative<Refused>(e); });
  take(entry.command, accepted);

  bool closed_a_day = false;
  for (const Event& event : entry.events) {
    if (const auto* opened = std::get_if<AccountOpened>(&event)) {
      names_.push_back(opened->name);
    } else if (const auto* fill = std::get_if<OrderFilled>(&event)) {
      check_fill(*fill);
    } else if (const auto* cancelled = std::get_if<OrderCancelled>(&event)) {
      orders_.erase({names_.at(index_of(cancelled->order.account)), cancelled->order.client_id});
    } else if (const auto* closed = std::get_if<DayClosed>(&event)) {
      close_day(closed->date, entry.events);
      closed_a_day = true;
    }
  }
  for (const auto& [match, sides] : std::exchange(matches_, {})) {
    expect(sides.size() == 2 && sides[0].order.side != sides[1].order.side && sides[0].price == sides[1].price &&
               sides[0].quantity == sides[1].quantity && sides[0].order.series == sides[1].order.series,
           fmt::format("match {} is not one purchase and the same sale", match));
  }
  if (const auto* order = std::get_if<NewOrder>(&entry.command);
      order != nullptr && orders_.contains({order->account, order->client_id}))
    expect(order->time_in_force != TimeInForce::fak && order->time_in_force != TimeInForce::fok,
           "an immediate order rests");
  if (closed_a_day) compare(after);
}

void Auditor::take(const Command& command, bool accepted) {
  if (const auto* instruction = std::get_if<Instruction>(&command)) return take_instruction(*instruction, accepted);
  if (!accepted) return expect(is_request(command), "a fact is refused");
  std::visit(
      Overloaded{
          [&](const AdvanceClock& tick) { clock_ = tick.time; },
          [&](const Deposit& deposit) { pay(deposit.account, "HOUSE:BANK", deposit.amount.units()); },
          [&](const Settlement& price) {
            futures_[price.contract].mark = contract_cents(price.price, price.contract.future);
            const Contract micro{Code("MZC"), price.contract.month};
            if (price.contract.future.text() == "ZC") futures_[micro].mark = contract_cents(price.price, micro.future);
          },
          [&](const AssignmentNotice& notice) { notices_[notice.series][notice.account] += notice.quantity.units(); },
          [&](const CarryIn& carried) {
            pay(carried.account, "HOUSE:BANK", carried.balance.units());
            book_trade(carried.account, carried.instrument, carried.quantity.units(), contract_cents(*carried.price));
          },
          [&](const Trade& trade) {
            book_trade(trade.account, trade.instrument, with_sign(trade.side, trade.quantity),
                       contract_cents(trade.price, trade.instrument.product));
            pay("HOUSE:FEES", trade.account, trade.fee.units());
          },
          [&](const NewOrder& order) {
            // The evening belongs to the next day.
            const Date trade_date = clock_.date() + (clock_.time_of_day() >= TimeOfDay::at(16, 0) ? 1 : 0);
            orders_[{order.account, order.client_id}] = {order.series,
                                                         order.side == Side::buy,
                                                         order.price ? contract_cents(*order.price) : 0,
                                                         order.quantity.units(),
                                                         0,
                                                         order.time_in_force,
                                                         trade_date};
          },
          [&](const ReplaceOrder& change) {
            expect(orders_.contains({change.account, change.client_id}), "an order that was done is replaced");
            Order& order = orders_[{change.account, change.client_id}];
            order.limit = contract_cents(*change.price);
            order.quantity = change.quantity->units();
            if (order.quantity <= order.filled) orders_.erase({change.account, change.client_id});
          },
          [&](const CancelOrder& cancel) {
            expect(orders_.erase({cancel.account, cancel.client_id}) == 1, "an order that was done is cancelled");
          },
          [&](const CancelAll& cancel) {
            std::erase_if(orders_, [&](const auto& each) {
              return each.first.first == cancel.account && each.second.series.product == cancel.product;
            });
          },
          [](const auto& /*moves_nothing*/) {},
      },
      command);
}

// xx02.A and xx04.
void Auditor::take_instruction(const Instruction& instruction, bool accepted) {
  const int deadline = chapter_of(instruction.series).deadline_minute;
  const bool on_the_day = days_of(clock_.date()) == expiry_of(instruction.series);
  const bool early = !on_the_day && instruction.action == ExerciseAction::exercise && instruction.quantity.units() > 0;
  const bool late = (on_the_day || early) && clock_.time_of_day().milliseconds > deadline * 60'000;
  const bool corrects = !instruction.reason.empty() && !instruction.approved_by.empty();
  const bool allowed = deadline != 0 && (!early || is_american(instruction.series)) && (!late || corrects);
  expect(accepted == allowed, allowed ? "a good instruction is refused" : "a bad instruction is accepted");
  if (allowed) instructions_[{instruction.series, instruction.account}] = instruction;
  ++met_[allowed ? "instruction" : "refused instruction"];
}

void Auditor::pay(const std::string& to, const std::string& from, std::int64_t amount) {
  cash_[to] += amount;
  cash_[from] -= amount;
}

void Auditor::book_trade(const std::string& account, const Instrument& instrument, std::int64_t lots,
                         std::int64_t each) {
  if (instrument.right != Right::none) {
    options_[instrument][account] += lots;
    options_[instrument]["MARKET"] -= lots;
    return pay("MARKET", account, lots * each);
  }
  Future& future = futures_[{instrument.product, instrument.month.leg1}];
  future.lots[account] += lots;
  future.cost[account] += lots * each;
  future.lots["MARKET"] -= lots;
  future.cost["MARKET"] -= lots * each;
}

void Auditor::check_fill(const OrderFilled& fill) {
  const OrderName name{names_.at(index_of(fill.order.account)), fill.order.client_id};
  if (!orders_.contains(name)) return expect(false, name.second + " fills, and is not working");
  Order& order = orders_.at(name);
  const std::int64_t price = contract_cents(fill.price);
  if (order.limit == 0) order.limit = price;
  const auto is_better = [&](std::int64_t a, std::int64_t b) { return order.buys ? a > b : a < b; };
  expect(!is_better(price, order.limit), name.second + " fills past its limit");
  expect(fill.role != FillRole::resting || price == order.limit,
         name.second + " rests at one price and fills at another");
  expect(order.lasting == TimeInForce::gtc || fill.date == order.trade_date, name.second + " outlives its day");
  expect(days_of(fill.date) <= expiry_of(order.series) && is_open_day(days_of(fill.date)),
         name.second + " fills on no trading day");
  for (const auto& [other_name, other] : orders_) {
    const bool waits = other.lasting == TimeInForce::call && fill.role != FillRole::closing_call;
    if (other.series == order.series && other.buys == order.buys && other.limit != 0 && !waits &&
        fill.role != FillRole::incoming && is_better(other.limit, order.limit))
      expect(false, fmt::format("{} fills before the better {}", name.second, other_name.second));
  }

  book_trade(name.first, order.series, order.buys ? fill.quantity.units() : -fill.quantity.units(), price);
  matches_[fill.match].push_back(fill);
  ++met_[fmt::format("fill in {}", order.series.product.text())];
  order.filled += fill.quantity.units();
  expect(order.filled <= order.quantity, name.second + " fills past its quantity");
  if (order.filled >= order.quantity) orders_.erase(name);
}

void Auditor::close_day(Date date, const Events& events) {
  expect(is_open_day(days_of(date)), "a day that was shut is closed");
  for (const auto& [series, held] : options_) {
    if (is_american(series) && days_of(date) < expiry_of(series)) exercise_early(series, date, events);
  }
  notices_.clear();
  std::erase_if(instructions_, [&](const auto& each) {
    return each.second.action == ExerciseAction::exercise && days_of(date) < expiry_of(each.first.first);
  });
  std::erase_if(options_, [&](const auto& each) {
    if (expiry_of(each.first) != days_of(date)) return false;
    expire(each.first, each.second, events);
    return true;
  });
  // A future ends on the business day before the 15th, at its last price; a micro with the options of its month.
  std::erase_if(futures_, [&](auto& each) {
    auto& [contract, future] = each;
    const auto last_day = contract.future.text() == "MZC"
                              ? expiry_of({Code("wheat-corn"), {contract.month}})
                              : open_day_before(first_of(contract.month) + chrono::days(14));
    if (last_day != days_of(date)) return false;
    for (const auto& [account, lots] : future.lots) cash_[account] += lots * future.mark - future.cost.at(account);
    if (!future.lots.empty()) ++met_["future ended"];
    return true;
  });
}

// The day's instructions are carried out, a notice is obeyed, and a draw decides the rest. MARKET stands for everyone
// else: it is the other side of all this, and exercises only to meet a notice.
void Auditor::exercise_early(const Instrument& series, Date date, const Events& events) {
  Lots assigned;
  for (const Event& event : events) {
    const auto* ended = std::get_if<OptionExpired>(&event);
    if (ended != nullptr && ended->series == series && ended->date == date && ended->outcome == Outcome::assigned)
      assigned[names_.at(index_of(ended->account))] -= ended->quantity.units();
  }
  const Lots& notices = notices_[series];
  Lots& held = options_.at(series);
  std::int64_t unassigned = -assigned["MARKET"];
  for (const auto& [account, lots] : Lots(held)) {
    const std::int64_t shorts = std::max<std::int64_t>(-lots, 0);
    if (account == "MARKET" && !notices.empty()) continue;
    expect(assigned[account] <= shorts, account + " is assigned early more than it is short");
    if (account == "MARKET") continue;
    if (notices.contains(account)) {
      expect(assigned[account] == std::min(notices.at(account), shorts),
             account + " is not assigned as its notice says");
      if (shorts > 0) ++met_["dated notice"];
    }
    const auto word = instructions_.find({series, account});
    const bool exercises = word != instructions_.end() && word->second.action == ExerciseAction::exercise;
    const std::int64_t exercised = exercises ? std::min(lots + shorts, word->second.quantity.units()) : 0;
    const std::int64_t net = exercised - assigned[account];
    if (exercised > 0) ++met_["early exercise"];
    unassigned += net;
    held[account] -= net;
    held["MARKET"] += net;
    const Contract future = legs_of(series).first;
    if (net != 0)
      book_trade(account, {future.future, {future.month}}, series.right == Right::call ? net : -net,
                 contract_cents({series.strike.units()}, series.product));
  }
  expect(unassigned == 0 || !notices.empty(), fmt::format("early exercises and assignments of {} differ", series));
}

// xx02.
void Auditor::expire(const Instrument& series, const Lots& held, const Events& events) {
  const Chapter chapter = chapter_of(series);
  const auto [leg1, leg2] = legs_of(series);
  const std::int64_t strike = contract_cents({series.strike.units()}, series.product);
  const std::int64_t direction = series.right == Right::call ? 1 : -1;
  const std::int64_t gain = direction * (futures_.at(leg1).mark - (leg2 ? futures_.at(*leg2).mark : 0) - strike);
  ++met_[fmt::format("expiry in {}", series.product.text())];

  Lots assigned;
  for (const Event& event : events) {
    const auto* expired = std::get_if<OptionExpired>(&event);
    if (expired != nullptr && expired->series == series && !expired->early && expired->outcome == Outcome::assigned)
      assigned[names_.at(index_of(expired->account))] -= expired->quantity.units();
  }
  std::int64_t unassigned = 0;
  for (const auto& [account, lots] : held) {
    if (chapter.deadline_minute == 0) {
      cash_[account] += lots * std::max<std::int64_t>(gain, 0);
      continue;
    }
    const std::int64_t longs = std::max<std::int64_t>(lots, 0);
    std::int64_t exercised = gain > 0 ? longs : 0;
    if (const auto word = instructions_.find({series, account}); word != instructions_.end()) {
      const std::int64_t named = std::min(longs, word->second.quantity.units());
      if (gain > 0 && word->second.action == ExerciseAction::abandon) exercised -= named;
      if (gain <= 0 && word->second.action == ExerciseAction::exercise) exercised = named;
    }
    expect(assigned[account] >= 0 && assigned[account] <= longs - lots, account + " is assigned more than it is short");
    const std::int64_t net = exercised - assigned[account];
    unassigned += net;
    book_trade(account, {leg1.future, {leg1.month}}, direction * net, leg2 ? futures_.at(leg1).mark : strike);
    if (leg2) book_trade(account, {leg2->future, {leg2->month}}, -direction * net, futures_.at(leg1).mark - strike);
    if (assigned[account] > 0) ++met_["assignment"];
  }
  expect(unassigned == 0, fmt::format("exercises and assignments of {} differ", series));
}

void Auditor::compare(const State& state) {
  std::map<std::string, std::int64_t> balances = cash_;
  std::map<std::pair<Instrument, std::string>, std::int64_t> ours;
  std::map<std::pair<Instrument, std::string>, std::int64_t> theirs;
  for (auto& [contract, future] : futures_) {
    for (const auto& [account, lots] : future.lots) {
      balances[account] += lots * future.mark - future.cost.at(account);
      if (lots != 0) ours[{{contract.future, {contract.month}}, account}] = lots;
    }
  }
  for (const auto& [series, held] : options_) {
    for (const auto& [account, lots] : held) {
      if (lots != 0) ours[{series, account}] = lots;
    }
  }
  for (const Holders* holders : state.house.positions.all()) {
    for (const Holding& holding : holders->holdings()) {
      if (!holding.quantity.is_zero())
        theirs[{holders->instrument(), names_.at(index_of(holding.account))}] = holding.quantity.units();
    }
  }
  expect(ours == theirs, "the positions differ");
  for (const Account& account : state.house.accounts.all()) {
    expect(account.balance.units() == balances[account.name],
           fmt::format("{} has {}, and should have {}", account.name, account.balance, Money(balances[account.name])));
  }
  expect(orders_.size() == state.market.orders.all().size(), "the working orders differ");
  ++met_["day"];
}

}  // namespace sheaf::test
