#include "import/brokers/second_listing.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace sheaf {
namespace {

Time listed_at(const UnbookedTrade& row) {
  return Time(row.trade.time_on.value_or(row.trade.date), row.trade.time.value_or(TimeOfDay{}));
}

using Fills = std::tuple<std::string, Instrument, Side, Quote>;

/// A copy may give an order's fills as one row at their average. It then takes those that no other copy has claimed.
bool take_averaged_fills(std::map<Fills, Quantity>& unclaimed, const Trade& copy) {
  std::vector<std::pair<Quote, Quantity*>> fills;
  Quantity lots;
  for (auto& [key, left] : unclaimed) {
    const auto& [account, instrument, side, price] = key;
    if (!left.is_positive() || account != copy.account || instrument != copy.instrument || side != copy.side) continue;
    fills.emplace_back(price, &left);
    lots += left;
  }
  if (lots < copy.quantity || fills.empty() || copy.price <= fills.front().first || copy.price >= fills.back().first)
    return false;
  std::ranges::stable_sort(fills, {},
                           [&](const auto& fill) { return std::abs(fill.first.millionths - copy.price.millionths); });
  for (Quantity wanted = copy.quantity; const auto& [price, left] : fills) {
    const Quantity taken = std::min(wanted, *left);
    *left -= taken;
    wanted -= taken;
  }
  return true;
}

}  // namespace

void SecondListing::add_foreign_leg(const Trade& when) { legs_.push_back({when}); }

void SecondListing::book_spreads(BookSource& source) {
  // The two tables' clocks may differ by a second or two.
  constexpr std::int64_t kSlack = 3000;
  struct Moment {
    UnbookedTrade spread;
    std::int64_t rows = 0;
    bool has_legs = false;
  };
  std::map<Time, Moment> moments;
  for (const UnbookedTrade& spread : spreads_) {
    Moment& moment = moments.try_emplace(listed_at(spread), spread).first->second;
    if (++moment.rows > 1) moment.spread.trade.fee += spread.trade.fee;
  }
  for (UnbookedTrade& leg : legs_) {
    const Time at = listed_at(leg);
    auto near = moments.find(at);
    if (near == moments.end()) near = moments.lower_bound(at.plus_milliseconds(-kSlack));
    const bool is_near = near != moments.end() && near->first - at <= kSlack;
    if (is_near) near->second.has_legs = true;
    if (leg.trade.instrument.product.empty()) continue;
    if (!is_near) {
      copies_.push_back(std::move(leg));
      continue;
    }
    Trade& spread = near->second.spread.trade;
    leg.trade.date = spread.date;
    leg.trade.fee = std::exchange(spread.fee, Money());
    source.add_trade(leg.place.line, leg.trade);
  }
  for (const auto& [time, moment] : moments) {
    if (moment.has_legs) {
      source.pass_over("of spreads, which are booked by their legs", moment.rows);
      continue;
    }
    source.book().errors.push_back({source.book().origin(moment.spread.place),
                                    {.reason = "this is a spread, and the file does not list its legs",
                                     .mend = "export the statement again with its history of trades shown"}});
  }
}

void SecondListing::book_into(BookSource& source, std::size_t first_trade) && {
  if (spreads_.empty() && legs_.empty() && copies_.empty()) return;
  const auto fills_of = [](const Trade& trade) {
    return Fills{trade.account, trade.instrument, trade.side, trade.price};
  };
  std::map<Fills, Quantity> listed;
  std::multimap<Fills, Time> moments;
  for (const TradeRow& booked : std::span(source.book().trades).subspan(first_trade)) {
    const UnbookedTrade row{booked.trade.whole()};
    listed[fills_of(row.trade)] += std::min(row.trade.quantity, kMaxQuantity);
    moments.emplace(fills_of(row.trade), listed_at(row));
  }
  book_spreads(source);
  // A copy that was made at the moment of a listed trade has first call on it.
  std::ranges::stable_partition(copies_, [&](const UnbookedTrade& copy) {
    const auto [from, to] = moments.equal_range(fills_of(copy.trade));
    return std::any_of(from, to, [&](const auto& each) { return std::abs(each.second - listed_at(copy)) <= 3000; });
  });
  std::vector<UnbookedTrade> unmatched;
  for (UnbookedTrade& copy : copies_) {
    if (Quantity& left = listed[fills_of(copy.trade)]; left >= copy.trade.quantity) {
      left -= copy.trade.quantity;
      source.pass_over("listed again in another table");
    } else {
      unmatched.push_back(std::move(copy));
    }
  }
  for (const UnbookedTrade& copy : unmatched) {
    if (take_averaged_fills(listed, copy.trade)) {
      source.pass_over("listed again in another table");
      continue;
    }
    source.warn_once(
        copy.place.line,
        {.reason = fmt::format("a trade in {} is only in the table that has no fees, and is booked without them",
                               source.file().name),
         .mend = "export the whole statement, with all its tables shown",
         .field = "fee"});
    source.add_trade(copy.place.line, copy.trade);
  }
}

}  // namespace sheaf
