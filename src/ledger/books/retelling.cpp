#include "ledger/books/retelling.hpp"

#include <algorithm>

#include "ledger/books/row_changes.hpp"
#include "run/continue_run.hpp"
#include "run/evening_close.hpp"

namespace sheaf {
namespace {

/// The series of an event that needs its month to be live.
const Instrument* series_in_market(const Event& event) {
  if (const auto* opened = std::get_if<OrderBookOpened>(&event)) return &opened->series;
  if (const auto* settled = std::get_if<OptionSettled>(&event)) return &settled->series;
  if (const auto* accepted = std::get_if<OrderAccepted>(&event)) return &accepted->order.series;
  const auto* closed = std::get_if<SeriesClosed>(&event);
  return closed != nullptr ? &closed->series : nullptr;
}

BadInput venue_was_trading(const ProductMonth& month) {
  return {{},
          fmt::format("the mended book ends {} while the venue still had a market in it", month),
          "a restatement keeps what the venue told its clients: check the book's notices"};
}

}  // namespace

Retelling::Retelling(const Rulebook& rules, std::uint64_t seed, const State& before, const VenueRecord& venue,
                     EntryGroup* history)
    : before_(before), venue_(venue), history_(history), seed_(seed), exchange_(rules, seed) {
  if (venue.keeps_market) with_market_.emplace(rules);
}

void Retelling::record(const Sender& sender, const Command& command, const Events& events) {
  if (history_ != nullptr) history_->add(sender, command, events);
  for (const Event& event : events) {
    const auto* contradicted = std::get_if<Contradicted>(&event);
    if (contradicted != nullptr && !venue_.contradictions.contains(contradicted->problem.what.reason))
      errors_.push_back(contradicted->problem);
    if (!with_market_) continue;
    if (const auto* expired = std::get_if<MonthExpired>(&event)) {
      const WorkingOrders& orders = with_market_->market.orders;
      const auto is_in_month = [&](OrderSlot slot) {
        return orders[slot].order.series.product_month() == expired->month;
      };
      if (std::ranges::any_of(orders.all(), is_in_month)) throw venue_was_trading(expired->month);
    }
    evolve(*with_market_, event);
  }
}

Checked<> Retelling::send(const Sender& sender, const Command& command) {
  events_.clear();
  try {
    Checked<> result = exchange_.apply(command, sender.origin, events_);
    if (!result && !is_request(command)) return result;
  } catch (const Overflow& overflow) {
    throw BadInput(sender.origin, overflow.what());
  }
  record(sender, command, events_);
  return {};
}

void Retelling::send_row(const Command& command, const Origin& origin) {
  if (const Checked<> taken = send({.origin = origin, .from_book = true}, command); !taken)
    errors_.push_back({origin, taken.error()});
}

void Retelling::move_clock(Time time) {
  if (exchange_.state().clock < time) std::ignore = send({}, AdvanceClock{time});
}

void Retelling::close_day() {
  for (const Command& command : closing_commands(exchange_)) std::ignore = send({}, command);
}

void Retelling::close_for_the_evening(Date day) {
  if (may_close_now(exchange_, day)) std::ignore = send({}, CloseDay{day});
}

void Retelling::tell_whole(const Schedule& schedule, bool intraday) {
  schedule.play(
      [&](const Command& command, const Origin& origin) {
        const auto* tick = std::get_if<AdvanceClock>(&command);
        tick != nullptr ? move_clock(tick->time) : send_row(command, origin);
      },
      [&](Date day) { close_for_the_evening(day); });
  if (!intraday) close_day();
}

void Retelling::keep_account_numbers(const Book& book) {
  std::map<std::string, std::string> members;
  const auto note = [&](const Command& command) {
    if (const auto* opening = std::get_if<OpenAccount>(&command)) members.emplace(opening->account, opening->member);
  };
  for (const BookRow& row : book.rows) note(row.command);
  for (const VenueStep& step : venue_.steps) note(step.command);
  const std::vector<Account>& accounts = before_.house.accounts.all();
  for (std::size_t i = index_of(kBank) + 1; i < accounts.size(); ++i) {
    const std::string& name = accounts[i].name;
    if (!send({}, OpenAccount{name, members[name]})) std::ignore = send({}, OpenAccount{name});
  }
}

void Retelling::tell_until(const LedgerReach& reach, const Schedule& schedule, std::vector<bool>& due) {
  Time time;
  std::size_t next = 0;
  std::optional<Date> evening;
  schedule.play(
      [&](const Command& command, const Origin& origin) {
        if (const auto* tick = std::get_if<AdvanceClock>(&command)) return void(time = tick->time);
        const std::size_t turn = next++;
        const std::optional<Date> day_to_close = std::exchange(evening, std::nullopt);
        if (!venue_.keeps_market && std::holds_alternative<StartMarket>(command)) due[turn] = true;
        if (reach.closed ? time.date() > reach.clock.date() : time > reach.clock) due[turn] = false;
        if (!due[turn] || (venue_.keeps_market && is_for_the_market(command))) return;
        take_steps_before(time);
        move_clock(time);
        if (day_to_close) close_for_the_evening(*day_to_close);
        send_row(command, origin);
      },
      [&](Date day) { evening = day; });
  take_steps_before(std::nullopt);
  move_clock(reach.clock);
  if (reach.closed) close_day();
}

void Retelling::take_steps_before(std::optional<Time> time) {
  for (; next_step_ < venue_.steps.size() && (!time || venue_.steps[next_step_].time < time); ++next_step_) {
    const VenueStep& step = venue_.steps[next_step_];
    const bool moves_clock = !step.copied && std::holds_alternative<AdvanceClock>(step.command);
    if (step.time && !moves_clock) move_clock(*step.time);
    step.copied ? copy_events(step) : send_again(step);
  }
}

void Retelling::send_again(const VenueStep& step) {
  const Checked<> taken = send(step.sender, step.command);
  if (taken) return;
  const PlacedRow row{step.command, step.sender.origin, step.time.value_or(Time())};
  if (std::holds_alternative<Settlement>(step.command) || std::holds_alternative<OptionSettlement>(step.command) ||
      std::holds_alternative<OpenAccount>(step.command)) {
    superseded_.push_back(restated_row({.kind = RowChange::removed, .before = row}));
    return;
  }
  errors_.push_back(
      {row.origin,
       {taken.error().rule,
        fmt::format("the venue took {}, which the mended book does not allow: {}", row_text(row), taken.error().reason),
        "a restatement keeps what the venue took, so mend the book to fit"}});
}

void Retelling::copy_events(const VenueStep& step) {
  Events events;
  for (const Event& event : *step.copied) {
    // The Exchange's own settlement, if the book now has it, stands before ours.
    const auto* settled = std::get_if<OptionSettled>(&event);
    if (settled != nullptr && exchange_.state().house.prices.settlement(settled->series, settled->date) != nullptr)
      continue;
    if (const Instrument* series = series_in_market(event)) list_month_of(*series, events);
    events.push_back(event);
    if (const auto* fill = std::get_if<OrderFilled>(&event)) clear_fill(*fill, step.sender.origin, events);
  }
  record(step.sender, step.command, events);
}

// The mended prices may list a month later than the wrong ones did.
void Retelling::list_month_of(const Instrument& series, Events& events) {
  const ProductMonth name = series.product_month();
  if (const ListedMonth* month = exchange_.state().house.month(name)) {
    if (month->expired) throw venue_was_trading(name);
    return;
  }
  State state = std::move(exchange_).take_state();
  evolve(state, events.emplace_back(MonthListed{before_.house.month(name)->terms}));
  exchange_ = Exchange(std::move(state), seed_);
}

// As a reported trade, which no limit, cover or unlisted strike can turn away.
void Retelling::clear_fill(const OrderFilled& fill, const Origin& origin, Events& events) {
  const Trade trade{.date = fill.date,
                    .side = fill.order.side,
                    .account = before_.house.accounts[fill.order.account].name,
                    .instrument = fill.order.series,
                    .quantity = fill.quantity,
                    .price = fill.price,
                    .time = fill.time.time_of_day(),
                    .time_on = fill.time.date()};
  const Checked<> cleared = exchange_.apply(trade, origin, events);
  if (cleared) return;
  throw BadInput(
      std::vector<Problem>{{origin,
                            {cleared.error().rule,
                             fmt::format("the venue filled match {}, which the mended book does not allow: {}",
                                         fill.match, cleared.error().reason),
                             "a restatement keeps the venue's fills, so mend the book to fit"}}});
}

}  // namespace sheaf
