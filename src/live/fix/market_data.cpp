#include "live/fix/market_data.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "engine/market/market_views.hpp"
#include "engine/state/market_rules.hpp"
#include "live/fix/session_quotas.hpp"

namespace sheaf::fix {
namespace {

using Picture = MarketData::Picture;

constexpr char kTradeEntry = '2';

Picture picture_of(const State& state, const SeriesMarket& market, std::string_view types, std::size_t depth) {
  Picture picture;
  const auto add = [&](char type, std::string identity, Message fields) {
    if (types.contains(type)) picture.push_back({type, std::move(identity), std::move(fields)});
  };
  const auto priced = [&](Quote price) {
    return Message().add(Tag::MDEntryPx, cents_text(state, market.series, price));
  };
  for (const auto& [type, levels] : {std::pair{'0', &market.bids}, {'1', &market.offers}}) {
    for (std::size_t i = 0; i < std::min(depth, levels->size()); ++i) {
      const PriceLevel& level = (*levels)[i];
      add(type, to_string(level.price),
          priced(level.price).add(Tag::MDEntrySize, level.quantity.units()).add(Tag::NumberOfOrders, level.orders));
    }
  }
  for (const auto& [type, price] :
       {std::pair{kTradeEntry, market.last}, {'4', market.open}, {'7', market.high}, {'8', market.low}}) {
    if (price) add(type, {}, priced(*price));
  }
  if (const auto& opening = market.indicative)
    add('4', "indicative",
        priced(opening->price).add(Tag::MDEntrySize, opening->quantity.units()).add(Tag::OpenCloseSettlFlag, "5"));
  if (market.previous_settlement)
    add('6', {},
        priced(*market.previous_settlement).add(Tag::OpenCloseSettlFlag, market.settlement_is_ours ? "5" : "4"));
  add('B', {}, Message().add(Tag::MDEntrySize, market.volume.units()));
  add('C', {}, Message().add(Tag::MDEntrySize, market.open_interest.units()));
  return picture;
}

MarketData::Entry trade_entry(const State& state, const MarketTraded& trade) {
  const std::string stamp = fix_timestamp(trade.time);
  Message fields;
  fields.add(Tag::MDEntryPx, price_text(state, trade.series, trade.premium))
      .add(Tag::MDEntrySize, trade.quantity.units());
  return {kTradeEntry, {}, fields.add(Tag::MDEntryDate, stamp.substr(0, 8)).add(Tag::MDEntryTime, stamp.substr(9))};
}

Message snapshot(const State& state, std::string_view id, const Instrument& series, const Picture& picture) {
  Message message("W");
  message.add(Tag::MDReqID, id).append(instrument_fields(state, series)).add(Tag::NoMDEntries, std::ssize(picture));
  for (const MarketData::Entry& entry : picture) message.add(Tag::MDEntryType, {&entry.type, 1}).append(entry.fields);
  return message;
}

const MarketData::Entry* counterpart(const MarketData::Entry& entry, const Picture& picture) {
  const auto found = std::ranges::find_if(picture, [&](const MarketData::Entry& other) {
    return other.type == entry.type && other.identity == entry.identity;
  });
  return found == picture.end() ? nullptr : &*found;
}

/// Each with its MDUpdateAction. Deletes come before additions, so that a book never overflows its depth.
std::vector<std::pair<std::string_view, const MarketData::Entry*>> differences(const Picture& before,
                                                                               const Picture& now,
                                                                               const Picture& trades) {
  std::vector<std::pair<std::string_view, const MarketData::Entry*>> found;
  for (const auto& trade : trades) found.emplace_back("0", &trade);
  for (const auto& entry : before) {
    if (entry.type != kTradeEntry && counterpart(entry, now) == nullptr) found.emplace_back("2", &entry);
  }
  for (const auto& entry : now) {
    const MarketData::Entry* old = counterpart(entry, before);
    if (entry.type != kTradeEntry && (old == nullptr || old->fields.text() != entry.fields.text()))
      found.emplace_back(old == nullptr ? "0" : "1", &entry);
  }
  return found;
}

Message state_message(const State& state, std::string_view id, const MarketStateChanged& changed) {
  constexpr std::array kCodes{"18", "21", "17", "2", "22", "18"};
  Message message("f");
  message.add(Tag::SecurityStatusReqID, id)
      .append(instrument_fields(state, {changed.product, changed.month.value_or(OptionMonth())}));
  message.add(Tag::SecurityTradingStatus, kCodes.at(static_cast<std::size_t>(changed.state.phase)));
  message.add(Tag::TransactTime, fix_timestamp(changed.time));
  return message.add(Tag::Text, fmt::format("{}; trade date {}", changed.state.phase, changed.state.trade_date));
}

/// The series whose figures an event may change.
const Instrument* series_changed_by(const Event& event) {
  if (const auto* depth = std::get_if<DepthChanged>(&event)) return &depth->series;
  if (const auto* traded = std::get_if<Traded>(&event)) return &traded->instrument;
  if (const auto* opening = std::get_if<IndicativeOpeningChanged>(&event)) return &opening->series;
  if (const auto* settled = std::get_if<OptionSettled>(&event)) return &settled->series;
  if (const auto* expired = std::get_if<OptionExpired>(&event)) return &expired->series;
  const auto* carried = std::get_if<CarriedIn>(&event);
  return carried != nullptr ? &carried->instrument : nullptr;
}

}  // namespace

std::optional<MarketData::Rejection> MarketData::check_room(const Subscription& wanted) const {
  std::size_t held = wanted.selections.size();
  for (const Subscription& each : subscriptions_) {
    if (each.session != wanted.session) continue;
    if (each.id == wanted.id && each.of_state == wanted.of_state)
      return Rejection{"1", "a subscription has that id already"};
    held += each.selections.size();
  }
  if (held <= kMaxSubscriptions) return std::nullopt;
  return Rejection{"2", fmt::format("a session may have {} subscriptions; ask for a whole month or product in one",
                                    kMaxSubscriptions)};
}

bool MarketData::unsubscribe(const Subscription& like) {
  return std::erase_if(subscriptions_, [&](const Subscription& each) {
           return each.session == like.session && each.id == like.id && each.of_state == like.of_state;
         }) > 0;
}

void MarketData::forget(const Session& session) {
  std::erase_if(subscriptions_, [&](const Subscription& each) { return each.session == &session; });
}

std::expected<std::vector<Instrument>, MarketData::Rejection> MarketData::read_request(const State& state,
                                                                                       const Message& request,
                                                                                       Subscription& wanted) const {
  const auto no = [](std::string_view code, std::string why) {
    return std::unexpected(Rejection{code, std::move(why)});
  };
  const std::int64_t depth = request.has(Tag::MarketDepth) ? parse_integer(request[Tag::MarketDepth]).value_or(-1) : 0;
  if (depth < 0 || std::cmp_greater(depth, kMaxDepth))
    return no("5", fmt::format("MarketDepth is at most {}, which 0 also gives", kMaxDepth));
  wanted.depth = depth == 0 ? kMaxDepth : static_cast<std::size_t>(depth);
  if (request.is(Tag::AggregatedBook, "N")) return no("7", "the book is shown by price, not by order");
  wanted.incremental = !request.is(Tag::MDUpdateType, "0");
  for (const Message& entry : request.entries(Tag::MDEntryType)) wanted.types += entry[Tag::MDEntryType];
  if (wanted.types.empty()) wanted.types = "0124678BC";

  const std::vector<Message> instruments = request.entries(Tag::Symbol);
  if (instruments.empty() || instruments.size() > kMaxSubscriptions)
    return no("0", fmt::format("give 1 to {} NoRelatedSym entries, each beginning with Symbol", kMaxSubscriptions));
  std::set<Instrument> series;
  for (const Message& entry : instruments) {
    const auto selection = read_selection(entry, state.rules);
    if (!selection) return no("0", to_string(selection.error()));
    const std::vector<Instrument> listed = listed_series(state, *selection);
    if (listed.empty()) return no("0", "no such series is listed; a SecurityListRequest gives those that are");
    series.insert(listed.begin(), listed.end());
    if (series.size() > kMaxSeriesPerRequest)
      return no("2", fmt::format("that is over {} series; ask month by month", kMaxSeriesPerRequest));
    wanted.selections.push_back(*selection);
  }
  const auto full = request.is(Tag::SubscriptionRequestType, "1") ? check_room(wanted) : std::nullopt;
  if (full) return std::unexpected(*full);
  return std::vector(series.begin(), series.end());
}

void MarketData::answer_data_request(venue::Group& group, Session& session, const Message& request) {
  const State& state = group.state();
  Subscription wanted{&session, std::string(request[Tag::MDReqID])};
  const auto reject = [&](const Rejection& why) {
    session.send(
        group,
        Message("Y").add(Tag::MDReqID, wanted.id).add(Tag::MDReqRejReason, why.first).add(Tag::Text, why.second));
  };
  // Trades made before the snapshot must not follow it as news.
  publish(group);
  if (request.is(Tag::SubscriptionRequestType, "2"))
    return unsubscribe(wanted) ? void() : reject({"", "no subscription has that id"});
  const auto series = read_request(state, request, wanted);
  if (!series) return reject(series.error());
  for (const Instrument& each : *series) {
    const Picture& picture = wanted.shown[each] =
        picture_of(state, series_market(state, each, wanted.depth).value(), wanted.types, wanted.depth);
    session.send(group, snapshot(state, wanted.id, each, picture));
  }
  if (request.is(Tag::SubscriptionRequestType, "1")) subscriptions_.push_back(std::move(wanted));
}

void MarketData::answer_status_request(venue::Group& group, Session& session, const Message& request) {
  const State& state = group.state();
  Subscription wanted{.session = &session, .id = std::string(request[Tag::SecurityStatusReqID]), .of_state = true};
  const auto reject = [&](std::string_view why) {
    Message answer("f");
    answer.add(Tag::SecurityStatusReqID, wanted.id).append(echoed_instrument(request));
    session.send(group, answer.add(Tag::SecurityTradingStatus, "20").add(Tag::Text, why));
  };
  if (request.is(Tag::SubscriptionRequestType, "2"))
    return unsubscribe(wanted) ? void() : reject("no subscription has that id");
  const auto named = read_selection(request, state.rules);
  if (!named) return reject(to_string(named.error()));
  const Product* product = state.rules.product(named->product);
  const ListedMonth* month = named->month ? state.house.month({named->product, *named->month}) : nullptr;
  if (product == nullptr || (named->month && month == nullptr))
    return reject("name a product, and perhaps one of its listed months");
  const bool names_more = named->right != Right::none || named->strike || named->is_option == false ||
                          named->settlement || named->last_trading_day || named->point_value;
  if (names_more && listed_series(state, *named).empty()) return reject("no such series is listed");
  if (named->last_trading_day && !named->month) return reject("with MaturityDate, give MaturityMonthYear too");
  wanted.selections.push_back({named->product, named->month});
  if (request.is(Tag::SubscriptionRequestType, "1")) {
    if (const auto full = check_room(wanted)) return reject(full->second);
    subscriptions_.push_back(wanted);
  }
  const Time now = state.clock.value();
  const MarketState standing =
      month != nullptr ? market_state(state, month->terms, now) : market_state(state, *product, now);
  session.send(group, state_message(state, wanted.id, {now, product->id, named->month, standing}));
}

void MarketData::observe(venue::Group& group, const Event& event) {
  if (subscriptions_.empty()) return;
  if (const auto* trade = std::get_if<MarketTraded>(&event))
    touched_[trade->series].push_back(trade_entry(group.state(), *trade));
  if (const Instrument* series = series_changed_by(event); series != nullptr && series->is_option())
    touched_.try_emplace(*series);
  if (const auto* changed = std::get_if<MarketStateChanged>(&event)) tell_state(group, *changed);
}

void MarketData::tell_state(venue::Group& group, const MarketStateChanged& changed) {
  const State& state = group.state();
  for (const Subscription& subscription : subscriptions_) {
    // A new trade date begins the day's figures again.
    for (const auto& [series, picture] : subscription.shown) {
      if (series.product == changed.product) touched_.try_emplace(series);
    }
    const Selection& wanted = subscription.selections.front();
    if (!subscription.of_state || wanted.product != changed.product) continue;
    if (wanted.month && changed.month && wanted.month != changed.month) continue;
    if (wanted.month && !changed.month &&
        changed.state.trade_date > state.house.months.at({wanted.product, *wanted.month}).terms.last_trading_day)
      continue;
    subscription.session->send(group,
                               state_message(state, subscription.id, changed).add(Tag::UnsolicitedIndicator, "Y"));
  }
}

void MarketData::publish(venue::Group& group) {
  const State& state = group.state();
  for (const auto& [series, trades] : std::exchange(touched_, {})) {
    if (state.house.month(series.product_month()) == nullptr) continue;
    std::optional<Checked<SeriesMarket>> market;
    for (Subscription& subscription : subscriptions_) {
      const auto matches = [&](const Selection& selection) { return selection.matches(state, series); };
      if (subscription.of_state || std::ranges::none_of(subscription.selections, matches)) continue;
      if (!market) market = series_market(state, series, kMaxDepth);
      if (!*market) break;
      show(group, subscription, series, picture_of(state, **market, subscription.types, subscription.depth),
           subscription.types.contains(kTradeEntry) ? trades : Picture());
    }
  }
}

void MarketData::show(venue::Group& group, Subscription& subscription, const Instrument& series, Picture now,
                      const Picture& trades) {
  const State& state = group.state();
  Picture& shown = subscription.shown[series];
  const auto changes = differences(shown, now, trades);
  if (!changes.empty() && !subscription.incremental)
    subscription.session->send(group, snapshot(state, subscription.id, series, now));
  if (!changes.empty() && subscription.incremental) {
    const Message instrument = instrument_fields(state, series);
    Message message("X");
    message.add(Tag::MDReqID, subscription.id).add(Tag::NoMDEntries, std::ssize(changes));
    for (const auto& [action, entry] : changes)
      message.add(Tag::MDUpdateAction, action)
          .add(Tag::MDEntryType, {&entry->type, 1})
          .append(instrument)
          .append(entry->fields);
    subscription.session->send(group, message);
  }
  shown = std::move(now);
}

}  // namespace sheaf::fix
