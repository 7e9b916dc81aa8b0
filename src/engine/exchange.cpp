#include "engine/exchange.hpp"

#include "engine/clearing/handlers.hpp"
#include "engine/clearing/margin_inputs.hpp"
#include "engine/clock.hpp"
#include "engine/market/handlers.hpp"

namespace sheaf {
namespace {

/// Clearing knows nothing of the market, so what the market must do about a cleared fact is added here.
template <class Asked>
Checked<> carry_out(Step& step, const Asked& asked, const Events& events) {
  const std::size_t before = events.size();
  Checked<> result = handle(step, asked);
  if constexpr (std::is_same_v<Asked, Notice>) {
    if (result) conform_market(step);
  } else if constexpr (std::is_same_v<Asked, OptionSettlement>) {
    // A settlement moves the premium limit (xx05). The series is copied, since the market adds to `events`.
    const auto* settled = events.size() > before ? std::get_if<OptionSettled>(&events.back()) : nullptr;
    if (settled != nullptr) conform_market(step, Instrument(settled->series));
  }
  return result;
}

/// How many months are listed is known only from a few reports, so it refuses no order. The order is first tried on a
/// copy, since one that is refused for another reason must leave nothing listed.
Checked<> order_in_later_month(Step& step, const NewOrder& order, const Refusal& refusal) {
  const auto month = refusal.field == "month" ? month_beyond_those_listed(step, order.series) : std::nullopt;
  if (!month) return std::unexpected(refusal);
  const auto place = [&](Step& where) {
    list_for_order(where, *month, order.series.strike);
    return handle(where, order);
  };
  State copy = step.state();
  Events unused;
  Step trial(copy, step.origin(), unused, step.seed());
  if (const auto taken = place(trial); !taken) return taken;
  return place(step);
}

}  // namespace

Checked<> Exchange::apply(const Command& command, const Origin& origin, Events& events, EventTaker* taker) {
  Step step(state_, origin, events, seed_, taker);
  const std::size_t before = events.size();
  Checked<> result = std::visit([&](const auto& asked) { return carry_out(step, asked, events); }, command);
  if (!result) [[unlikely]] {
    if (const auto* order = std::get_if<NewOrder>(&command))
      result = order_in_later_month(step, *order, result.error());
    if (result) return result;
    require(events.size() == before, "a refused command changes nothing");
    if (leave_out(step, command, result.error())) return {};
    step.emit(refusal_of(command, {origin, result.error()}));
  }
  return result;
}

[[gnu::noinline]] Refused Exchange::refusal_of(const Command& command, const Problem& problem) const {
  Refused refused{.time = state_.clock.value_or(Time()), .request = is_request(command), .problem = problem};
  std::visit(
      [&](const auto& asked) {
        refused.command = asked.kRecordName;
        if constexpr (requires { asked.account; }) refused.account = asked.account;
      },
      command);
  return refused;
}

Time Exchange::earliest_close() const { return sheaf::earliest_close(state_); }

}  // namespace sheaf
