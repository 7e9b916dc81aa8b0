// What a difference in a position does to the money.
#include <algorithm>
#include <ranges>

#include "results/reconcile/causes.hpp"
#include "results/reconcile/suspects.hpp"

namespace sheaf {
namespace {

class PositionSuspects {
 public:
  PositionSuspects(const PositionDifference& difference, OpenPositions& book, Matching matching,
                   const std::set<StatedPrice>& listed)
      : difference_(difference),
        instrument_(*difference.instrument),
        history_(book.history()),
        held_(book.of(instrument_)),
        matching_(matching),
        listed_(listed) {
    for (const TradeLine* trade : history_.trades) {
      if (history_.instrument(*trade).is_option() == instrument_.is_option()) lots_alike_ += trade->quantity.abs();
      if (history_.instrument(*trade) == instrument_) trades_.push_back(trade);
    }
  }

  std::vector<Suspect> all() && {
    // Where the positions alone have named a cause, it stands, whichever of these accounts for the money.
    const bool by_a_trade = difference_.cause == Cause::missing_trade || difference_.cause == Cause::repeated_trade ||
                            difference_.cause == Cause::wrong_side;
    if (!by_a_trade) add_named_cause();
    const bool is_named = !suspects_.empty();
    add_trades_of_the_book();
    // An unknown trade would be for just these lots only by chance, and more so where another difference matches them.
    add_unknown_trade(suspects_.empty() ? 1 : is_named ? 0.005 : 0.04);
    for (Suspect& suspect : suspects_) {
      if (!by_a_trade) suspect.cause = difference_.cause;
      if (instrument_.is_option()) suspect.effect.options = held_.worth_at(held_.mark, difference_.difference);
    }
    return std::move(suspects_);
  }

 private:
  /// The fee on so many lots, at the rate of a trade's own day, or else of the account's trades of this kind.
  Money fee_on(Quantity lots, const TradeLine* like) const {
    Money fees;
    Quantity traded = like == nullptr ? lots_alike_ : Quantity();
    const auto& instruments = history_.results->history.instruments;
    for (const CashLine* line : history_.cash) {
      const Instrument& of = instruments[line->instrument];
      const bool alike = like == nullptr ? !of.product.empty() && of.is_option() == instrument_.is_option()
                                         : line->date == like->date && line->instrument == like->instrument;
      if (line->kind == CashKind::fee && alike) fees += line->amount;
    }
    for (const TradeLine* trade : trades_) {
      if (like != nullptr && trade->date == like->date) traded += trade->quantity.abs();
    }
    return traded.is_zero() ? Money() : Money((fees * lots.abs().units()).units() / traded.units());
  }

  /// Of the difference in lots, at a cost; `lots` are the future's lots as they would then be.
  Effect effect_of(Money cost, Money fee, std::vector<FutureLot> lots) const {
    if (instrument_.is_option()) return {fee - cost};
    const Money open = held_.open_gain(std::move(lots), matching_) - held_.open_gain(held_.lots, matching_);
    return {held_.worth_at(held_.mark, difference_.difference) - cost + fee - open, open};
  }

  void add(Cause cause, Effect effect, double chance, std::function<std::string()> words) {
    suspects_.push_back({cause, instrument_, effect, chance, std::move(words)});
  }

  /// An option under another name cost the same, and an exercise more or fewer delivers at the same price.
  void add_named_cause() {
    const auto words = [cause = difference_.explanation] { return cause; };
    if (instrument_.is_option()) {
      if (difference_.cause != Cause::wrong_account) add(difference_.cause, {}, 1, words);
      return;
    }
    if (difference_.cause == Cause::wrong_series || difference_.cause == Cause::wrong_account) return;
    const auto add_lot = [&](Date date, Price price) {
      constexpr std::size_t kMostPrices = 50;
      if (suspects_.size() >= kMostPrices) return;
      std::vector<FutureLot> lots = held_.lots;
      const auto same = std::ranges::find_if(
          lots, [&](const FutureLot& lot) { return lot.trade == nullptr && lot.date == date && lot.price == price; });
      if (same != lots.end()) {
        same->quantity += difference_.difference;
      } else {
        lots.insert(std::ranges::upper_bound(lots, date, {}, &FutureLot::date), {date, difference_.difference, price});
      }
      add(difference_.cause, effect_of(held_.worth_at(price, difference_.difference), {}, std::move(lots)), 1, words);
    };
    for (const auto& [series, quantity] : history_.positions) {
      if (series.is_option() && !quantity.is_zero() &&
          legs_of(series, *history_.results) == std::vector{instrument_.contract()})
        add_lot(difference_.date, as_price(series.strike));
    }
    for (const Delivered* leg : history_.deliveries | std::views::reverse) {
      if (leg->contract == instrument_.contract()) add_lot(leg->date, leg->price);
    }
    for (const OptionExpired* option : history_.expiries | std::views::reverse) {
      if (legs_of(option->series, *history_.results) == std::vector{instrument_.contract()})
        add_lot(option->date, as_price(option->series.strike));
    }
  }

  void add_trades_of_the_book() {
    constexpr std::size_t kMostTrades = 50;
    const std::size_t earlier = suspects_.size();
    for (const TradeLine* trade : trades_ | std::views::reverse) {
      const bool turned = trade->quantity * -2 == difference_.difference;
      if ((!turned && trade->quantity != -difference_.difference) || suspects_.size() >= earlier + kMostTrades)
        continue;
      std::vector<FutureLot> lots = held_.lots;
      for (FutureLot& lot : lots) {
        if (lot.trade == trade) lot.quantity += difference_.difference;
      }
      const Money fee = turned ? Money() : -fee_on(trade->quantity, trade);
      const auto slip = slip_in(*trade, trades_, turned);
      const auto is_listed = [&](Quantity as) {
        return listed_.contains(
            {instrument_, as.is_positive() ? Side::buy : Side::sell, trade->price.value_or(Quote())});
      };
      const bool stands = is_listed(trade->quantity) && slip.first != Cause::repeated_trade;
      const double chance = turned && is_listed(-trade->quantity) ? 1
                            : stands                              ? 0.02
                            : slip.first == difference_.cause     ? 1
                                                                  : 0.5;
      add(slip.first, effect_of(trade->worth * (turned ? -2 : -1), fee, std::move(lots)), chance,
          [slip] { return slip.second; });
      suspects_.back().fee = fee;
    }
  }

  /// A trade that the book lacks may be at any price near those that the book knows.
  void add_unknown_trade(double prior) {
    const Price tick = held_.size.tick;
    const Price near = held_.mark.is_positive() || trades_.empty()
                           ? held_.mark
                           : Price(trades_.back()->price.value_or(Quote()).millionths);
    const Price centre = tick * (near.units() / tick.units());
    constexpr std::int64_t kTicksEachWay = 240;
    constexpr double kUsualTicks = 40;
    std::map<Price, double> chances;
    for (std::int64_t ticks = -kTicksEachWay; ticks <= kTicksEachWay; ++ticks) {
      const double distance = static_cast<double>(ticks) / kUsualTicks;
      chances[centre + tick * ticks] = 0.8 / (3 * kUsualTicks * (1 + distance * distance));
    }
    // A wrong quantity, or a trade entered under the wrong name, is at a price that the book has.
    for (const TradeLine* trade : history_.trades | std::views::reverse | std::views::take(200)) {
      const bool is_own = history_.instrument(*trade) == instrument_;
      if (trade->price && !trade->price->cabinet &&
          (is_own || (difference_.cause == Cause::wrong_series && trade->quantity == difference_.difference)))
        chances[Price(trade->price->millionths)] += is_own ? 0.2 / static_cast<double>(trades_.size()) : 0.2;
    }
    for (auto& [price, chance] : chances) chance *= prior;
    for (const Price price : prices_not_in_book(listed_, instrument_, difference_.difference, history_))
      chances[price] = 0.5;
    const Money usual_fee = fee_on(difference_.difference, nullptr);
    if (instrument_.is_future()) find_placings();
    for (const auto& [price, chance] : chances) {
      if (!price.is_positive()) continue;
      add_trade_at(price, usual_fee, chance);
      if (!usual_fee.is_zero()) add_trade_at(price, {}, chance / 10);
    }
  }

  /// When an unknown trade was made decides which lots it closed, and how much of it is still open.
  void find_placings() {
    constexpr std::size_t kMostPlaces = 30;
    const std::size_t places = std::min(held_.lots.size() + 1, kMostPlaces);
    const Money as_it_is = held_.open_gain(held_.lots, matching_);
    const TradeLine unknown{};
    for (std::size_t later = 0; later < places; ++later) {
      std::vector<FutureLot> lots = held_.lots;
      const auto at = lots.end() - static_cast<std::ptrdiff_t>(later);
      lots.insert(at, {later == 0 ? difference_.date : at->date, difference_.difference, held_.mark, &unknown});
      Quantity still_open;
      for (const FutureLot& lot : open_lots(lots, matching_)) {
        if (lot.trade == &unknown) still_open += lot.quantity;
      }
      placings_[{held_.open_gain(std::move(lots), matching_) - as_it_is, still_open}] +=
          1 / static_cast<double>(places);
    }
  }

  void add_trade_at(Price price, Money fee, double chance) {
    const Money cost = held_.worth_at(price, difference_.difference);
    const bool is_option = instrument_.is_option();
    const Effect effect{fee - cost + (is_option ? Money() : held_.worth_at(held_.mark, difference_.difference))};
    const auto words = [=, lots = difference_.difference, instrument = instrument_] {
      return fmt::format("the {} of {} {} that the book lacks, with its {} at {}{}",
                         lots.is_positive() ? "purchase" : "sale", lots.abs(), instrument,
                         is_option ? "premium" : "price", price,
                         fee.is_zero() ? "" : fmt::format(", and a fee of {}", in_dollars(-fee)));
    };
    suspects_.push_back(
        {Cause::missing_trade, instrument_, effect, chance, words, Quote::of(price), !is_option, false, fee});
    suspects_.back().open_parts.reserve(placings_.size());
    for (const auto& [placing, share] : placings_)
      suspects_.back().open_parts.emplace_back(placing.first + held_.worth_at(held_.mark - price, placing.second),
                                               share);
  }

  const PositionDifference& difference_;
  const Instrument& instrument_;
  const AccountHistory& history_;
  const BookPosition& held_;
  Matching matching_;
  const std::set<StatedPrice>& listed_;
  std::vector<const TradeLine*> trades_;  ///< in this instrument
  Quantity lots_alike_;                   ///< traded in options, or else in futures
  std::vector<Suspect> suspects_;
  /// The chance of each change in the other lots' open gain, with the unknown trade's own open lots.
  std::map<std::pair<Money, Quantity>, double> placings_;
};

}  // namespace

std::vector<Suspect> suspects_for(const PositionDifference& difference, OpenPositions& book, Matching matching,
                                  const std::set<StatedPrice>& listed) {
  return PositionSuspects(difference, book, matching, listed).all();
}

}  // namespace sheaf
