#include "live/fix/execution_reports.hpp"

#include "live/fix/values.hpp"

namespace sheaf::fix {
namespace {

std::string_view status_unless_cancelled(const OrderState& order) {
  return order.leaves.is_zero() ? "2" : order.filled.is_positive() ? "1" : "0";
}

// One PriceType serves the whole message, so every price in it is in the unit of the order's own.
Message order_report(const State& state, const OrderState& order, std::int64_t id, std::string_view type,
                     std::string_view status) {
  const bool cabinet = order.price.cabinet;
  Message report("8");
  report.add(Tag::OrderID, order.id).add(Tag::ClOrdID, order.client_id).add(Tag::ExecID, id);
  report.add(Tag::ExecType, type).add(Tag::OrdStatus, status);
  report.add(Tag::Account, state.house.accounts[order.account].name).append(instrument_fields(state, order.series));
  report.add(Tag::Side, side_code(order.side)).add(Tag::OrderQty, order.quantity.units()).add(Tag::OrdType, "2");
  report.add(Tag::PriceType, cabinet ? "10" : "").add(Tag::Price, to_string(Quote{order.price.millionths}));
  report.add(Tag::TimeInForce, time_in_force_code(order.time_in_force));
  report.add(Tag::LeavesQty, order.leaves.units()).add(Tag::CumQty, order.filled.units());
  report.add(Tag::AvgPx, price_text(state, order.series, order.filled_worth, order.filled, cabinet));
  return report.add(Tag::GrossTradeAmt, to_string(order.filled_worth));
}

Message fill_report(const State& state, const OrderFilled& fill, std::int64_t id) {
  const OrderState& order = fill.order;
  Message report = order_report(state, order, id, "F", status_unless_cancelled(order));
  report.add(Tag::SecondaryExecID, fill.match).add(Tag::TradeDate, fix_date(fill.date));
  report.add(Tag::LastQty, fill.quantity.units());
  report.add(Tag::LastPx, price_text(state, order.series, fill.premium, order.price.cabinet));
  if (fill.role > FillRole::resting) return report.add(Tag::Text, to_string(fill.role));
  return report.add(Tag::LastLiquidityInd, fill.role == FillRole::resting ? "1" : "2");
}

Message bust_report(const State& state, const FillBusted& bust, std::int64_t id) {
  const OrderState& order = bust.order;
  const bool was_cancelled = order.leaves.is_zero() && order.filled < order.quantity;
  Message report = order_report(state, order, id, "H", was_cancelled ? "4" : status_unless_cancelled(order));
  report.add(Tag::ExecRefID, bust.fill_event).add(Tag::SecondaryExecID, bust.match);
  report.add(Tag::LastQty, bust.quantity.units());
  report.add(Tag::LastPx, price_text(state, order.series, bust.premium, order.price.cabinet));
  return report.add(Tag::Text, printable(bust.reason));
}

std::optional<Topic> rule_behind(CancelReason reason) {
  if (reason == CancelReason::month_ended) return Topic::termination;
  if (reason == CancelReason::premium_limit) return Topic::premium_limit;
  return reason == CancelReason::terms_changed ? std::optional(Topic::modification) : std::nullopt;
}

Message cancel_report(const State& state, const OrderCancelled& cancel, std::int64_t id) {
  const bool expired = cancel.reason == CancelReason::day_ended || cancel.reason == CancelReason::month_ended;
  const std::string_view code = expired ? "C" : "4";
  Refusal why{.reason = std::string(to_string(cancel.reason))};
  if (const auto topic = rule_behind(cancel.reason))
    why.rule = state.rules.product(cancel.order.series.product)->rule(*topic);
  return order_report(state, cancel.order, id, code, code).add(Tag::Text, to_string(why));
}

}  // namespace

Message execution_report(const State& state, const SequencedEvent& happened) {
  const auto& [id, event] = happened;
  const auto at = [](Time time, Message report) {
    return std::move(report.add(Tag::TransactTime, fix_timestamp(time)));
  };
  if (const auto* filled = std::get_if<OrderFilled>(&event)) return at(filled->time, fill_report(state, *filled, id));
  if (const auto* busted = std::get_if<FillBusted>(&event)) return at(busted->time, bust_report(state, *busted, id));
  if (const auto* cancelled = std::get_if<OrderCancelled>(&event))
    return at(cancelled->time, cancel_report(state, *cancelled, id));
  if (const auto* replaced = std::get_if<OrderReplaced>(&event)) {
    return at(replaced->time, order_report(state, replaced->order, id, "5", status_unless_cancelled(replaced->order))
                                  .add(Tag::OrigClOrdID, replaced->previous_client_id));
  }
  const auto& accepted = std::get<OrderAccepted>(event);
  return at(accepted.time, order_report(state, accepted.order, id, "0", "0"));
}

Message status_report(const State& state, const OrderState& order) {
  return order_report(state, order, 0, "I", status_unless_cancelled(order));
}

Message as_status_report(Message report) {
  for (const Tag tag : {Tag::ExecRefID, Tag::SecondaryExecID, Tag::LastQty, Tag::LastPx, Tag::LastLiquidityInd})
    report.erase(tag);
  return report.set(Tag::ExecID, "0").set(Tag::ExecType, "I");
}

Message report_of_no_order(const Message& request) {
  Message report("8");
  report.add(Tag::OrderID, "NONE").append(echoed_instrument(request));
  report.add(Tag::Side, request.has(Tag::Side) ? request[Tag::Side] : "7");
  for (const Tag tag : {Tag::ClOrdID, Tag::Account, Tag::OrderQty, Tag::OrdType, Tag::PriceType, Tag::Price})
    report.add(tag, request[tag]);
  return report.add(Tag::LeavesQty, "0").add(Tag::CumQty, "0").add(Tag::AvgPx, "0");
}

std::string_view time_in_force_code(TimeInForce time_in_force) {
  return std::array{"0", "1", "3", "4", "7"}.at(static_cast<std::size_t>(time_in_force));
}

}  // namespace sheaf::fix
