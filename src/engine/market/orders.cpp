// The checks that an order must pass before it reaches its book.
#include <algorithm>

#include "engine/clearing/handlers.hpp"
#include "engine/market/margin_check.hpp"
#include "engine/market/matcher.hpp"
#include "engine/market/order_trial.hpp"
#include "engine/state/guards.hpp"
#include "engine/state/market_rules.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

/// Low enough that no number of orders that fit in memory can overflow an account's sums.
constexpr Money kMaxOrderWorth{1'000'000'000'000};

/// A series that is taking orders.
struct OpenSeries {
  const State& state;
  const Admission& admission;

  const Product& product() const { return state.rules.products()[admission.product]; }
  const std::string& rule(Topic topic) const { return product().rule(topic); }
  Quote quote(Premium premium) const { return quote_of(premium, admission.terms.point_value()); }
};

/// The book's own admission, asked of the rules again only if something has happened that could change it.
Checked<const Admission*> admission_of(Step& step, SeriesOrderBook& book) {
  const std::int64_t epoch = step.market().epoch;
  if (book.admission_epoch == epoch) return &book.admission;
  const auto admitted = admit(step.state(), book.series);
  if (!admitted) return std::unexpected(admitted.error());
  book.admission = *admitted;
  book.admission_epoch = epoch;
  return &book.admission;
}

Checked<> check_trader(const std::string& name, std::optional<AccountId> known) {
  if (known == kMarket)
    return refuse("", "MARKET stands for everyone else, and places no orders", "name one of your accounts", "account");
  return known && !is_house(*known) ? Checked<>() : check_account_name(name);
}

Checked<> check_client_id(const Market& market, std::optional<AccountId> account, const std::string& id) {
  if (id.empty()) return refuse("", "the order has no id", "give it one", "id");
  if (id.size() > kMaxNameLength || std::ranges::any_of(id, [](unsigned char c) { return c < ' '; })) {
    return refuse("", "the order's id is too long, or holds a control character",
                  fmt::format("use one line of up to {} bytes", kMaxNameLength), "id");
  }
  if (account && market.orders.find(*account, id)) {
    return refuse("", fmt::format("the account already has a working order '{}'", id),
                  "give this one another id, or replace that one", "id");
  }
  return {};
}

Checked<> check_order_type(const OpenSeries& series, const NewOrder& order) {
  const TimeInForce kind = order.time_in_force;
  if (kind == TimeInForce::call && !series.admission.has_closing_call) {
    return refuse(series.rule(Topic::hours),
                  fmt::format("{} has no closing call on {}", series.admission.series.product_month(),
                              series.admission.state.trade_date),
                  "a call order is for the last trading day of a month that ends with one", "tif");
  }
  if (kind == TimeInForce::call && !order.price)
    return refuse(series.rule(Topic::hours), "an order for the closing call needs a limit", "give a price", "price");
  if (series.admission.state.phase == MarketPhase::open) return {};
  if (kind == TimeInForce::fak || kind == TimeInForce::fok || !order.price) {
    return refuse(series.rule(Topic::hours),
                  fmt::format("nothing matches before the open, so a {} order cannot be taken",
                              order.price ? to_string(kind) : "market"),
                  "send a day or gtc order with a limit, or wait for the open", order.price ? "tif" : "price");
  }
  return {};
}

Checked<Quote> market_limit(const OpenSeries& series, Side side) {
  const SeriesOrderBook* book = series.state.market.find(series.admission.series);
  if (const auto best = book != nullptr ? book->best(opposite(side)) : std::nullopt) return best->price;
  return refuse("",
                fmt::format("{} has no {} to give a market order its limit", series.admission.series,
                            side == Side::buy ? "offer" : "bid"),
                "give a price", "price");
}

Checked<Premium> limit_premium(const OpenSeries& series, Quote price) {
  const Admission& admission = series.admission;
  auto premium = premium_of(price, admission.specification, series.product());
  if (!premium) return premium;
  if (!admission.scale.holds(*premium)) {
    return refuse(series.rule(Topic::tick), fmt::format("the book has no place for the premium {}", price),
                  "a cabinet price must be less than one tick", "price");
  }
  if (const auto& band = admission.band; band && (*premium < band->lowest() || *premium > band->highest())) {
    return refuse(series.rule(Topic::premium_limit),
                  fmt::format("premium {} is past the limit of {} cents from the previous settlement of {}", price,
                              series.quote(band->limit), series.quote(band->previous_settlement)),
                  "check the price; only a notice expands the limit", "price");
  }
  return premium;
}

Checked<> check_size(const OpenSeries& series, Quantity quantity, Premium premium) {
  if (!quantity.is_positive() || quantity > kMaxQuantity) return check_lots(quantity, series.rule(Topic::unit));
  if (premium * quantity <= kMaxOrderWorth) return {};
  return refuse("", fmt::format("the order is worth more than {}", in_dollars(kMaxOrderWorth)),
                "check the quantity and the price", "quantity");
}

// xx06: the premium is paid in full, so a funded account's cash must cover all its bids at their limits.
Checked<> check_cover(const OpenSeries& series, std::optional<AccountId> id, Side side, Money more) {
  if (!id) return {};
  const Account& account = series.state.house.accounts[*id];
  if (!account.funded) return {};
  const Commitment* commitment = series.state.market.orders.commitment(*id);
  const Money committed = commitment != nullptr ? commitment->premium : Money();
  if (more + committed <= account.balance) [[likely]]
    return {};
  if (side == Side::sell || !more.is_positive()) return {};
  return refuse(series.rule(Topic::payment),
                fmt::format("{} cannot cover {} more of premium: it has {}, and its working bids take {}", account.name,
                            in_dollars(more), in_dollars(account.balance), in_dollars(committed)),
                "deposit more, bid for less, or cancel a bid", "quantity");
}

Checked<OrderSlot> working_order(const State& state, const std::string& account, const std::string& client_id) {
  const auto id = state.house.accounts.find(account);
  if (const auto slot = id ? state.market.orders.find(*id, client_id) : std::nullopt) return *slot;
  const std::string_view shown = std::string_view(client_id).substr(0, kMaxNameLength);
  return refuse(
      "",
      fmt::format("{} working order '{}'", account.empty() ? "there is no" : "the account has no", printable(shown)),
      "it may have filled, expired, or been cancelled or refused", "id");
}

Checked<> check_same_order(const State& state, const OrderState& order, const ReplaceOrder& change) {
  if (change.at_market)
    return refuse("", "a limit cannot be replaced by a market order", "give a price, or cancel and send a new order",
                  "price");
  if (change.side && *change.side != order.side) {
    return refuse("", fmt::format("order '{}' is to {}, and its side cannot change", order.client_id, order.side),
                  "cancel it and send another", "side");
  }
  if (change.series && *change.series != order.series) {
    const auto month = known_series(state, *change.series, state.today());
    if (!month || month->series(*change.series) != order.series) {
      return refuse("",
                    fmt::format("order '{}' is for {}, and its series cannot change", order.client_id, order.series),
                    "cancel it and send another", "strike");
    }
  }
  const TimeInForce kind = change.time_in_force.value_or(order.time_in_force);
  if (kind != order.time_in_force && std::max(kind, order.time_in_force) > TimeInForce::gtc) {
    return refuse("", fmt::format("a {} order cannot become {}", order.time_in_force, kind),
                  "cancel it and send another", "tif");
  }
  return {};
}

[[gnu::noinline]] OrderBookIndex open_book(Step& step, const Admission& admission) {
  const Market& market = step.state().market;
  start_market(step, admission.series.product);
  if (!market.book_of.contains(admission.series)) step.emit(OrderBookOpened{admission.series, admission.terms});
  return market.book_of.at(admission.series);
}

Checked<> enter_order(Step& step, const NewOrder& order, const Admission& admission,
                      std::optional<OrderBookIndex> book) {
  const State& state = step.state();
  const OpenSeries series{state, admission};
  const auto known = state.house.accounts.find(order.account);
  if (auto trader = check_trader(order.account, known); !trader) return trader;
  if (auto fresh = check_client_id(state.market, known, order.client_id); !fresh) return fresh;
  if (auto allowed = check_order_type(series, order); !allowed) return allowed;
  const auto price = order.price ? Checked<Quote>(*order.price) : market_limit(series, order.side);
  if (!price) return std::unexpected(price.error());
  const auto premium = limit_premium(series, *price);
  if (!premium) return std::unexpected(premium.error());
  if (auto sized = check_size(series, order.quantity, *premium); !sized) return sized;
  if (auto covered = check_cover(series, known, order.side, *premium * order.quantity); !covered) return covered;
  if (state.margin.checks_orders && known) [[unlikely]] {
    if (auto margined = check_order_margin(state, *known, admission.series, order.side, order.quantity, *premium);
        !margined)
      return margined;
  }
  if (auto within = check_position_limits(step, order.account, known, admission, order.side, order.quantity); !within)
    return within;

  const AccountId account = known ? *known : step.account(order.account);
  Matcher matcher(step, book ? *book : open_book(step, admission), *state.clock, admission.state);
  matcher.enter(order, account, *price, *premium);
  matcher.publish();
  return {};
}

/// The series has had no order, or is not under its one name.
[[gnu::noinline]] Checked<> enter_without_book(Step& step, const NewOrder& order) {
  const auto admission = admit(step.state(), order.series);
  if (!admission) return std::unexpected(admission.error());
  return enter_order(step, order, *admission, std::nullopt);
}

}  // namespace

Checked<Premium> foresee_limit(const State& state, const Admission& admission, AccountId account, const NewOrder& order,
                               const OrderState* replaced) {
  const OpenSeries series{state, admission};
  if (auto allowed = check_order_type(series, order); !allowed) return std::unexpected(allowed.error());
  const auto price = order.price ? Checked<Quote>(*order.price) : market_limit(series, order.side);
  if (!price) return std::unexpected(price.error());
  auto premium = limit_premium(series, *price);
  if (!premium) return premium;
  const Quantity lots_before = replaced != nullptr ? replaced->leaves : Quantity();
  const Money worth_before = replaced != nullptr ? replaced->premium * lots_before : Money();
  Checked<> allowed = check_size(series, order.quantity, *premium);
  if (allowed) allowed = check_cover(series, account, order.side, *premium * order.quantity - worth_before);
  if (allowed && state.margin.checks_orders)
    allowed = check_order_margin(state, account, admission.series, order.side, order.quantity - lots_before, *premium);
  if (!allowed) return std::unexpected(allowed.error());
  return premium;
}

[[gnu::flatten]] Checked<> handle(Step& step, const NewOrder& order) {
  Market& market = step.market();
  if (const auto book = market.book_of.find(order.series); book != market.book_of.end()) {
    const auto admission = admission_of(step, market.books[book->second]);
    if (!admission) return std::unexpected(admission.error());
    return enter_order(step, order, **admission, book->second);
  }
  return enter_without_book(step, order);
}

Checked<> handle(Step& step, const ReplaceOrder& change) {
  const State& state = step.state();
  const auto slot = working_order(state, change.account, change.client_id);
  if (!slot) return std::unexpected(slot.error());
  const WorkingOrder& before = state.market.orders[*slot];
  const auto admission = admission_of(step, step.market().books[before.book]);
  if (!admission) return std::unexpected(admission.error());
  const OpenSeries series{state, **admission};
  if (auto same = check_same_order(state, before.order, change); !same) return same;

  OrderState order = before.order;
  if (!change.new_client_id.empty() && change.new_client_id != order.client_id) {
    if (auto fresh = check_client_id(state.market, order.account, change.new_client_id); !fresh) return fresh;
    order.client_id = change.new_client_id;
  }
  order.time_in_force = change.time_in_force.value_or(order.time_in_force);
  order.price = change.price.value_or(order.price);
  order.quantity = change.quantity.value_or(order.quantity);
  const auto premium = limit_premium(series, order.price);
  if (!premium) return std::unexpected(premium.error());
  if (auto sized = check_size(series, order.quantity, *premium); !sized) return sized;
  if (order.quantity <= order.filled) {
    return refuse("",
                  fmt::format("order '{}' has filled {}, so a quantity of {} leaves nothing", change.client_id,
                              order.filled, order.quantity),
                  "the quantity counts what has filled: give more, or cancel the order", "quantity");
  }
  order.premium = *premium;
  order.leaves = order.quantity - order.filled;
  const Money more = order.premium * order.leaves - before.order.premium * before.order.leaves;
  if (auto covered = check_cover(series, order.account, order.side, more); !covered) return covered;
  const Quantity added = order.leaves - before.order.leaves;
  if (state.margin.checks_orders) [[unlikely]] {
    if (auto margined = check_order_margin(state, order.account, order.series, order.side, added, *premium); !margined)
      return margined;
  }
  if (auto within = check_position_limits(step, change.account, order.account, **admission, order.side, added); !within)
    return within;

  Matcher matcher(step, before.book, *state.clock, series.admission.state);
  matcher.replace(*slot, order);
  matcher.publish();
  return {};
}

[[gnu::flatten]] Checked<> handle(Step& step, const CancelOrder& cancel) {
  const State& state = step.state();
  const auto slot = working_order(state, cancel.account, cancel.client_id);
  if (!slot) return std::unexpected(slot.error());
  const OrderBookIndex index = state.market.orders[*slot].book;
  const SeriesOrderBook& book = state.market.books[index];
  const bool current = book.admission_epoch == state.market.epoch;
  Matcher matcher(step, index, *state.clock,
                  current ? book.admission.state : state.market.products.at(book.series.product));
  matcher.cancel(*slot, CancelReason::requested);
  matcher.publish();
  return {};
}

Checked<> handle(Step& step, const CancelAll& cancel) {
  const State& state = step.state();
  const auto account = state.house.accounts.find(cancel.account);
  if (auto trader = check_trader(cancel.account, account); !trader) return trader;
  const auto product = cancel.product.empty() ? nullptr : state.rules.named(cancel.product.text());
  if (!product) return std::unexpected(product.error());
  std::vector<OrderSlot> slots = state.market.orders.where([&](const WorkingOrder& working) {
    const OrderState& order = working.order;
    return order.account == account && (*product == nullptr || order.series.product == (*product)->id) &&
           (!cancel.channel || order.channel == *cancel.channel);
  });
  if (!slots.empty()) cancel_orders(step, std::move(slots), *state.clock, CancelReason::requested);
  return {};
}

}  // namespace sheaf
