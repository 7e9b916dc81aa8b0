#include "run/price_doubts.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "rulebook/expiry_dates.hpp"
#include "rulebook/premium.hpp"
#include "run/sound_prices.hpp"

namespace sheaf {
namespace {

/// Past so many, a whole file is in the wrong unit, and more of the same would tell nothing.
constexpr std::int64_t kMostPriceDoubts = 1'000;
/// A cheap option may well be worth many times more by evening, so a smaller difference is never doubted.
constexpr Money kLeastDoubtedPremium{100'000};
constexpr double kWidestPremiumMove = 6;
constexpr int kMostDaysBetweenPremiums = 5;
/// A strike may lie far from the market, so only a slip of scale is doubted.
constexpr double kFarthestStrike = 6;

class PriceDoubts {
 public:
  PriceDoubts(const Book& book, const Rulebook& rules, Date through)
      : book_(book), rules_(rules), sound_(book, rules, through), warnings_(sound_.warnings()) {
    for (const BookRow& row : book.rows) {
      const auto* settlement = std::get_if<OptionSettlement>(&row.command);
      if (settlement == nullptr || settlement->date > through) continue;
      if (const auto price = checkable(settlement->price)) premiums_[settlement->series][settlement->date] = *price;
    }
  }

  void check(const KeptTrade& trade, RowPlace place) {
    if (trade.instrument().is_option()) check_strike(trade.instrument(), trade.date, place);
    const auto price = checkable(trade.price);
    if (!price) return;
    if (trade.instrument().is_option()) return check_premium(trade.instrument(), {trade.date, *price}, place, true);
    check_future(trade.instrument().contract(), {trade.date, *price}, place, "trades at", 1);
  }

  void check(const BookRow& row) {
    if (const auto* settlement = std::get_if<OptionSettlement>(&row.command)) {
      if (const auto price = checkable(settlement->price))
        check_premium(settlement->series, {settlement->date, *price}, row.place, false);
    }
    const auto* carried = std::get_if<CarryIn>(&row.command);
    if (carried == nullptr) return;
    if (carried->instrument.is_option()) return check_strike(carried->instrument, carried->date, row.place);
    if (!carried->price) return;
    // It may be a cost of long ago, so only a slip of scale is doubted.
    if (const auto price = checkable(*carried->price))
      check_future(carried->instrument.contract(), {carried->date, *price}, row.place, "is carried in at", 5);
  }

  std::vector<Problem> finish() && {
    sort_by_place(warnings_);
    if (doubts_ > kMostPriceDoubts) {
      warnings_.push_back(
          {{},
           {.reason = fmt::format("{} more prices are far from their neighbours", grouped(doubts_ - kMostPriceDoubts)),
            .mend = "check the unit of their file"}});
    }
    return std::move(warnings_);
  }

 private:
  /// Nothing for a cabinet, or for a price that the rules will refuse.
  static std::optional<Price> checkable(Quote quote) {
    const auto price = quote.price();
    return price && price->is_positive() && *price <= kMaxPrice ? price : std::nullopt;
  }

  void check_future(const Contract& contract, PriceOn price, RowPlace place, std::string_view verb,
                    double least_ratio) {
    const Future* future = rules_.future(contract.future);
    if (future == nullptr) return;
    const std::vector<PriceOn> neighbours = sound_.around(*future, contract.month, price.date);
    const auto is_far = [&](PriceOn neighbour) {
      return is_far_from(*future, rules_.calendar(), price, neighbour) &&
             price_ratio(price.price, neighbour.price) > least_ratio;
    };
    if (neighbours.empty() || !std::ranges::all_of(neighbours, is_far) || ++doubts_ > kMostPriceDoubts) return;
    const PriceOn settled = neighbours.back();
    warnings_.push_back(
        {book_.origin(place), doubtful_price(fmt::format("{} {}", contract, verb), price.price,
                                             fmt::format("its settlement of {} on {}", settled.price, settled.date),
                                             sound_.likely_slip(contract, price, settled.price), "price")});
  }

  /// What a contract's $2,000 comes to. Most of a million trades are cheaper, and need no more looking at.
  Price least_dear_premium(const Code& code, Date date) {
    const auto known = std::ranges::find(dear_from_, code, &std::pair<Code, Price>::first);
    if (known != dear_from_.end()) return known->second;
    const Product* product = rules_.product(code);
    if (product == nullptr) return kMaxPrice;
    const Money point_value = product->terms.on(date).specification.point_value();
    return dear_from_.emplace_back(code, Price(kMillion * 2 * kLeastDoubtedPremium.units() / point_value.units()))
        .second;
  }

  /// Null for a month that the rules will refuse.
  const MonthTerms* terms_of(const Instrument& series) {
    const auto [known, is_new] = months_.try_emplace(series.product_month());
    if (const Product* product = is_new ? rules_.product(series.product) : nullptr) {
      if (const auto terms = month_terms(rules_, *product, series.month)) known->second = *terms;
    }
    return known->second ? &*known->second : nullptr;
  }

  /// The series' own settlement, where all those about that day are far from the premium.
  std::optional<PriceOn> far_settlement(const Instrument& series, PriceOn price, Money point_value, bool traded) const {
    const auto settled = premiums_.find(series);
    if (settled == premiums_.end()) return std::nullopt;
    std::optional<PriceOn> far;
    int count = 0;
    for (auto each = settled->second.lower_bound(price.date - kMostDaysBetweenPremiums);
         each != settled->second.end() && each->first <= price.date + kMostDaysBetweenPremiums; ++each) {
      const auto [date, premium] = *each;
      if (!traded && date == price.date) continue;
      if (price_ratio(price.price, premium) < kWidestPremiumMove ||
          worth((price.price - premium).abs(), Quantity(1), point_value) < kLeastDoubtedPremium)
        return std::nullopt;
      if (!far || date <= price.date) far = PriceOn{date, premium};
      ++count;
    }
    // Of just two settlements that disagree, either may be the wrong one.
    return traded || count > 1 ? far : std::nullopt;
  }

  std::optional<Price> leg_price(const Contract& leg, Date date) const {
    if (leg.future.empty()) return Price();
    const std::vector<PriceOn> near = sound_.around(*rules_.future(leg.future), leg.month, date);
    const bool known = !near.empty() && std::abs(near.back().date - date) <= kMostDaysBetweenPremiums;
    return known ? std::optional(near.back().price) : std::nullopt;
  }

  /// What exercise would give, plus what an option at the money costs at a volatility of 80%, plus a day's large move.
  std::optional<Price> highest_premium(const Instrument& series, const MonthTerms& month, Date date) const {
    const auto leg1 = leg_price(month.leg1, date);
    const auto leg2 = leg_price(month.leg2, date);
    if (!leg1 || !leg2) return std::nullopt;
    const Price above = *leg1 - *leg2 - as_price(series.strike);
    const double years = std::max(month.last_trading_day - date, 0) / 365.0;
    const double time_value = in_quoted_unit(*leg1) * (0.05 + 0.4 * 0.8 * std::sqrt(years));
    return std::max(series.right == Right::call ? above : -above, Price()) +
           kPoint * std::llround(std::ceil(time_value));
  }

  void check_premium(const Instrument& series, PriceOn price, RowPlace place, bool traded) {
    if (premiums_.empty() && price.price < least_dear_premium(series.product, price.date)) return;
    const MonthTerms* month = terms_of(series);
    if (month == nullptr || as_price(series.strike).abs() > kMaxPrice) return;
    // While the rules limited premiums (xx05), the engine holds a trade to that limit, and within it is no slip.
    if (traded && premiums_.contains(series) && premium_limit(rules_, *month, price.date)) return;
    const Specification& specification = month->specification;
    std::string against;
    std::optional<std::string> slip;
    if (const auto settled = far_settlement(series, price, specification.point_value(), traded)) {
      against = fmt::format("its settlement of {} on {}", settled->price, settled->date);
      slip = slip_of_scale(price.price, settled->price, specification.unit);
    } else if (price.price >= least_dear_premium(series.product, price.date)) {
      const auto highest = highest_premium(series, *month, price.date);
      if (!highest || price.price <= *highest) return;
      against = fmt::format("the {} at most that its futures' prices would explain", *highest);
      slip = "its decimal point may be in the wrong place, or it may be the dollars of a whole contract";
    }
    if (against.empty() || ++doubts_ > kMostPriceDoubts) return;
    const std::string what = fmt::format("{} {} at", series, traded ? "trades" : "settles");
    warnings_.push_back(
        {book_.origin(place), doubtful_price(what, price.price, against, slip, traded ? "price" : "settle")});
  }

  /// An option on one future has no ladder that would show its strike to be unlisted.
  void check_strike(const Instrument& series, Date date, RowPlace place) {
    const Price strike = as_price(series.strike);
    auto sound = std::ranges::find(sound_strikes_, series.product, &SoundStrikes::product);
    if (sound == sound_strikes_.end()) sound = sound_strikes_.insert(sound, {series.product, kMaxPrice, Price()});
    if (!strike.is_positive() || strike > kMaxPrice || (sound->lowest <= strike && strike <= sound->highest)) return;
    const MonthTerms* month = terms_of(series);
    if (month == nullptr) return;
    if (month->has_two_legs()) {
      *sound = {series.product, Price(), kMaxPrice};
      return;
    }
    const std::vector<PriceOn> near = sound_.around(*rules_.future(month->leg1.future), month->leg1.month, date);
    if (near.empty()) return;
    const PriceOn settled = near.back();
    if (price_ratio(strike, settled.price) < kFarthestStrike) {
      *sound = {series.product, std::min(sound->lowest, strike), std::max(sound->highest, strike)};
      return;
    }
    if (!doubted_strikes_.insert(series).second || ++doubts_ > kMostPriceDoubts) return;
    warnings_.push_back(
        {book_.origin(place),
         doubtful_price(fmt::format("{} has the strike", series.product_month()), strike,
                        fmt::format("{}'s settlement of {} on {}", month->leg1, settled.price, settled.date),
                        slip_of_scale(strike, settled.price, month->specification.unit), "strike")});
  }

  /// The range of a product's strikes that have passed. Most trades fall within it, and need no more looking at.
  struct SoundStrikes {
    Code product;
    Price lowest;
    Price highest;
  };

  const Book& book_;
  const Rulebook& rules_;
  SoundPrices sound_;
  std::vector<Problem> warnings_;
  std::int64_t doubts_ = 0;
  std::map<Instrument, std::map<Date, Price>> premiums_;
  std::vector<std::pair<Code, Price>> dear_from_;
  std::map<ProductMonth, std::optional<MonthTerms>> months_;
  std::vector<SoundStrikes> sound_strikes_;
  std::set<Instrument> doubted_strikes_;
};

}  // namespace

std::vector<Problem> price_doubts(const Book& book, const Rulebook& rules, Date through) {
  PriceDoubts doubts(book, rules, through);
  for (const BookRow& row : book.rows) {
    if (row.day <= through) doubts.check(row);
  }
  for (const TradeRow& row : book.trades) {
    if (row.trade.date <= through) doubts.check(row.trade, row.place);
  }
  return std::move(doubts).finish();
}

}  // namespace sheaf
