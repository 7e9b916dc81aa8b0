// NewOrderSingle (D), replace (G), cancel (F), mass cancel (q), and the status of orders (H, AF).
#include "base/encoding.hpp"
#include "engine/market/market_views.hpp"
#include "live/fix/execution_reports.hpp"
#include "live/fix/request.hpp"
#include "live/fix/selection.hpp"
#include "live/fix/values.hpp"

namespace sheaf::fix {
namespace {

using venue::Receipt;
using venue::Verdict;

Refusal used_id() { return {"", "this session has used that ClOrdID before", "give each request its own", "id"}; }

bool reuses_id(const Receipt& receipt) { return receipt.repeated || receipt.verdict == Verdict::conflict; }

std::optional<TimeInForce> read_time_in_force(const Message& message) {
  for (const TimeInForce kind :
       {TimeInForce::day, TimeInForce::gtc, TimeInForce::fak, TimeInForce::fok, TimeInForce::call}) {
    if (message.is(Tag::TimeInForce, time_in_force_code(kind))) return kind;
  }
  return std::nullopt;
}

Checked<NewOrder> read_new_order(const Request& request) {
  const Message& message = request.message;
  const auto account = request.account();
  if (!account) return std::unexpected(account.error());
  const auto series = read_series(message, request.state());
  if (!series) return std::unexpected(series.error());
  const auto side = read_side(message);
  if (!side) return refuse("", "an order must buy or sell", "give Side 1 or 2", "side");
  const auto lots = read_lots(message, Tag::OrderQty);
  if (!lots) return std::unexpected(lots.error());

  NewOrder order{.account = *account,
                 .client_id = std::string(message[Tag::ClOrdID]),
                 .series = *series,
                 .side = *side,
                 .quantity = *lots,
                 .time_in_force = read_time_in_force(message).value_or(TimeInForce::day),
                 .channel = request.session.number()};
  if (const std::string_view prevention = message[Tag::SelfMatchPreventionInstruction]; !prevention.empty())
    order.self_match = prevention == "N" ? SelfMatch::cancel_incoming : SelfMatch::cancel_resting;
  if (!message.is(Tag::OrdType, "2")) {
    if (message.has(Tag::Price))
      return refuse("", "a market order takes no Price", "for a limit, give OrdType 2", "price");
    return order;
  }
  const auto price = read_price(message);
  if (!price) return std::unexpected(price.error());
  order.price = *price;
  return order;
}

std::string_view order_reject_code(const Request& request, const Refusal& why) {
  for (const Product& product : request.state().rules.products()) {
    if (why.rule == product.rule(Topic::limits) || why.rule == product.rule(Topic::payment)) return "3";
    if (why.rule == product.rule(Topic::termination)) return "2";
  }
  if (why.field == "product" || why.field == "month" || why.field == "strike") return "1";
  if (why.field == "time") return "2";
  if (why.field == "id") return "6";
  if (why.field == "quantity") return "13";
  return why.field == "account" ? "15" : "99";
}

void reject_order(const Request& request, const Refusal& why) {
  Message report = report_of_no_order(request.message);
  report.add(Tag::ExecID, request.session.next_answer_id()).add(Tag::ExecType, "8").add(Tag::OrdStatus, "8");
  report.add(Tag::TransactTime, fix_timestamp(request.state().clock.value()));
  request.reply(report.add(Tag::OrdRejReason, order_reject_code(request, why)).add(Tag::Text, to_string(why)));
}

/// The account named; or else the one in which this session has that order working; or else the token's only one.
Checked<std::string> account_of_order(const Request& request, std::string_view id) {
  auto account = request.account();
  if (account || !request.named_account()) return account;
  for (const Account& each : request.state().house.accounts.all()) {
    const OrderState* order =
        request.session.sees(each) ? find_order(request.state(), each.name, std::string(id)) : nullptr;
    if (order == nullptr || order->channel != request.session.number()) continue;
    if (account) return refuse("", "two accounts have an order of that id", "name one in Account", "account");
    account = each.name;
  }
  return account;
}

/// Of a working order that the token may see, or of one of the session's own that is done.
std::optional<Message> status_of(const Request& request, std::string_view id) {
  const State& state = request.state();
  const auto account = account_of_order(request, id);
  const OrderState* order = account ? find_order(state, *account, std::string(id)) : nullptr;
  if (order != nullptr && request.session.sees(state.house.accounts[order->account]))
    return status_report(state, *order);
  auto last = request.session.recall(request.group, id);
  return last && last->type() == "8" ? last : std::nullopt;
}

/// Whatever else a request says of the order that it names must be true, or it may have meant another.
Checked<> check_same_order(const Request& request, const Message& order) {
  const Message& message = request.message;
  const auto differs = [&](std::string_view field, Tag tag) {
    return refuse(
        "", fmt::format("the order has {}={}, and its {} cannot change", static_cast<int>(tag), order[tag], field),
        "check which order is meant");
  };
  if (message.has(Tag::OrderID) && !message.is(Tag::OrderID, "NONE") && !message.is(Tag::OrderID, order[Tag::OrderID]))
    return differs("OrderID", Tag::OrderID);
  if (read_side(message) && read_side(message) != read_side(order)) return differs("side", Tag::Side);
  if (const auto account = request.named_account(); account && !account->empty() && !order.is(Tag::Account, *account))
    return refuse("", "that account has no such order");
  const auto named = read_selection(message, request.state().rules);
  if (!named) return std::unexpected(named.error());
  if (!named->matches(request.state(), parse_instrument(order[Tag::SecurityID]).value()))
    return differs("series", Tag::SecurityID);
  if (message.type() != "F" || !message.has(Tag::OrderQty)) return {};
  // Engines differ on which figure a cancel repeats.
  const auto lots = read_lots(message, Tag::OrderQty);
  if (lots && (lots->is_zero() || lots == read_lots(order, Tag::OrderQty) || lots == read_lots(order, Tag::LeavesQty)))
    return {};
  return refuse("", fmt::format("a cancel takes the whole order, whose OrderQty is {}", order[Tag::OrderQty]),
                "to reduce it, replace it");
}

Checked<> check_named_order(const Request& request) {
  const auto order = status_of(request, request.message[Tag::OrigClOrdID]);
  return order ? check_same_order(request, *order) : Checked<>();
}

/// A request sent again by a client that says so has had its effect, and is answered with how the order stands.
bool answer_repeat(const Request& request, const Receipt& receipt, std::string_view id) {
  if (!receipt.repeated || !request.may_be_repeat() || receipt.verdict != Verdict::accepted) return false;
  const auto status = status_of(request, id);
  if (status) request.reply(*status);
  return status.has_value();
}

/// Nothing if it was done just now.
std::optional<Refusal> refusal_in(const Request& request, const Receipt& receipt) {
  const bool refused_again = receipt.repeated && request.may_be_repeat() && receipt.verdict == Verdict::refused;
  if (reuses_id(receipt) && !refused_again) return used_id();
  return receipt.verdict == Verdict::accepted ? std::nullopt : std::optional(receipt.refusal);
}

void reject_change(const Request& request, const Refusal& why) {
  const Message& message = request.message;
  const auto order = status_of(request, message[Tag::OrigClOrdID]);
  const std::string_view code = why == used_id() ? "6" : !order ? "1" : order->is(Tag::LeavesQty, "0") ? "0" : "99";
  Message rejection("9");
  rejection.add(Tag::OrderID, order ? (*order)[Tag::OrderID] : "NONE")
      .add(Tag::OrdStatus, order ? (*order)[Tag::OrdStatus] : "8");
  for (const Tag tag : {Tag::ClOrdID, Tag::OrigClOrdID, Tag::Account}) rejection.add(tag, message[tag]);
  rejection.add(Tag::CxlRejResponseTo, message.type() == "F" ? "1" : "2").add(Tag::CxlRejReason, code);
  request.reply(rejection.add(Tag::Text, to_string(why)));
}

Checked<ReplaceOrder> read_replacement(const Request& request) {
  const Message& message = request.message;
  const auto account = account_of_order(request, message[Tag::OrigClOrdID]);
  if (!account) return std::unexpected(account.error());
  if (!message.is(Tag::OrdType, "2"))
    return refuse("", "a replace needs a limit", "give OrdType 2 and a Price", "price");
  const auto lots = read_lots(message, Tag::OrderQty);
  if (!lots) return std::unexpected(lots.error());
  const auto price = read_price(message);
  if (!price) return std::unexpected(price.error());
  if (const auto same = check_named_order(request); !same) return std::unexpected(same.error());

  ReplaceOrder change{*account,
                      std::string(message[Tag::OrigClOrdID]),
                      std::string(message[Tag::ClOrdID]),
                      *lots,
                      *price,
                      read_time_in_force(message)};
  change.side = read_side(message);
  return change;
}

/// The working orders that a mass request names, of the accounts that the token may see.
Checked<std::vector<OrderState>> chosen_orders(const Request& request, Tag kind) {
  const Message& message = request.message;
  const State& state = request.state();
  const auto selection = read_selection(message, state.rules);
  if (!selection) return std::unexpected(selection.error());
  if (message.is(kind, "1") && selection->product.empty())
    return refuse("", "no security is named", "give Symbol or SecurityID", "product");
  const auto side = read_side(message);
  const auto name = request.named_account();
  if (!name) return std::unexpected(name.error());
  const auto named = state.house.accounts.find(*name);
  if (!name->empty() && !(named && request.session.sees(state.house.accounts[*named])))
    return refuse("", "this token does not act for that account", "name one of its own accounts");

  std::vector<OrderState> orders = working_orders(state, named);
  std::erase_if(orders, [&](const OrderState& order) {
    return !request.session.sees(state.house.accounts[order.account]) || !selection->matches(state, order.series) ||
           (side && side != order.side);
  });
  return orders;
}

Checked<std::int64_t> cancel_chosen_orders(const Request& request) {
  if (const venue::Roles senders = venue::senders_of(CancelOrder{}); !request.grant().has_any(senders))
    return refuse("", fmt::format("this needs the role of {}", fmt::join(senders.list(), " or ")), "use such a token");
  if (request.grant().has(venue::Role::venue_operator) && !request.message.has(Tag::Account))
    return refuse("", "an operator cancels one account's orders at a time", "name it in Account");
  const auto orders = chosen_orders(request, Tag::MassCancelRequestType);
  if (!orders) return std::unexpected(orders.error());
  std::int64_t cancelled = 0;
  for (const OrderState& order : *orders) {
    const CancelOrder cancel{request.state().house.accounts[order.account].name, order.client_id};
    cancelled += request.submit(cancel, {}).verdict == Verdict::accepted ? 1 : 0;
  }
  return cancelled;
}

}  // namespace

void enter_order(const Request& request) {
  const auto order = read_new_order(request);
  if (!order) return reject_order(request, order.error());
  const Receipt receipt = request.submit(*order, order->client_id);
  if (answer_repeat(request, receipt, order->client_id)) return;
  if (const auto why = refusal_in(request, receipt)) reject_order(request, *why);
}

void replace_order(const Request& request) {
  const auto change = read_replacement(request);
  if (!change) return reject_change(request, change.error());
  const Receipt receipt = request.submit(*change, change->new_client_id);
  if (answer_repeat(request, receipt, change->new_client_id)) return;
  if (const auto why = refusal_in(request, receipt)) reject_change(request, *why);
}

void cancel_order(const Request& request) {
  const std::string id(request.message[Tag::OrigClOrdID]);
  const auto account = account_of_order(request, id);
  if (!account) return reject_change(request, account.error());
  if (const auto same = check_named_order(request); !same) return reject_change(request, same.error());
  const std::string_view own_id = request.message[Tag::ClOrdID];
  const Receipt receipt = request.submit(CancelOrder{*account, id}, own_id, own_id);
  if (answer_repeat(request, receipt, id)) return;
  if (const auto why = refusal_in(request, receipt)) reject_change(request, *why);
}

void cancel_many_orders(const Request& request) {
  const Message& message = request.message;
  const std::string_view id = message[Tag::ClOrdID];
  const auto earlier = request.session.recall(request.group, id);
  if (earlier && earlier->type() == "r" && request.may_be_repeat()) return request.reply(*earlier);

  const auto cancelled = earlier ? std::unexpected(used_id()) : cancel_chosen_orders(request);
  Message report("r");
  report.add(Tag::ClOrdID, id).add(Tag::OrderID, request.session.next_answer_id());
  report.add(Tag::MassCancelRequestType, message[Tag::MassCancelRequestType]);
  if (cancelled) {
    report.add(Tag::MassCancelResponse, message[Tag::MassCancelRequestType]).add(Tag::TotalAffectedOrders, *cancelled);
    request.session.remember(id, report);
  } else {
    // FIX 4.4 types the reason as one character, so an engine that validates would reject its own code 99 for "other".
    const bool of_security = is_among(cancelled.error().field, "product month strike");
    report.add(Tag::MassCancelResponse, "0").add(Tag::MassCancelRejectReason, of_security ? "1" : "0");
    report.add(Tag::Text, to_string(cancelled.error()));
  }
  request.reply(report);
}

void report_order_status(const Request& request) {
  auto status = status_of(request, request.message[Tag::ClOrdID]);
  const Checked<> same = status ? check_same_order(request, *status)
                                : refuse("", "no order of that ClOrdID is working, or was this session's");
  if (!same) {
    status = report_of_no_order(request.message);
    status->add(Tag::ExecID, "0").add(Tag::ExecType, "I").add(Tag::OrdStatus, "8").add(Tag::OrdRejReason, "5");
    status->add(Tag::Text, to_string(same.error()));
  }
  request.reply(status->add(Tag::OrdStatusReqID, request.message[Tag::OrdStatusReqID]));
}

void report_working_orders(const Request& request) {
  const auto orders = chosen_orders(request, Tag::MassStatusReqType);
  if (!orders) return request.reject("0", to_string(orders.error()));
  const auto send = [&](Message report, bool is_last) {
    report.add(Tag::MassStatusReqID, request.message[Tag::MassStatusReqID])
        .add(Tag::TotNumReports, std::ssize(*orders));
    request.reply(report.add(Tag::LastRptRequested, is_last ? "Y" : "N"));
  };
  for (const OrderState& order : *orders) send(status_report(request.state(), order), &order == &orders->back());
  if (!orders->empty()) return;
  Message none = report_of_no_order(request.message);
  send(
      none.add(Tag::ExecID, "0").add(Tag::ExecType, "I").add(Tag::OrdStatus, "8").add(Tag::Text, "no order is working"),
      true);
}

}  // namespace sheaf::fix
