#include "analytics/valuation/preview.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "analytics/valuation/month_model.hpp"

namespace sheaf {
namespace {

constexpr int kNearItsEndDays = 5;
// These are in cents for a grain, and in `like_a_cent` for any other future.
constexpr std::array kShiftsInCents{-5, -2, 0, 2, 5};
/// The futures trade on after the settlement, and holders may act on what they see until the deadline (xx02.A).
constexpr int kLeastMargin = 2;
constexpr int kMarginWithoutModel = 5;

bool is_held(const Holders* holders) {
  return std::ranges::any_of(holders->holdings(),
                             [](const Holding& each) { return !is_house(each.account) && !each.quantity.is_zero(); });
}

void find_spread(const Prices& prices, const MonthModel& model, MonthPreview& preview) {
  if (model.prices) {
    preview.basis =
        model.prices->date == preview.last_trading_day ? SpreadBasis::final_settlement : SpreadBasis::settlement;
    preview.spread = model.prices->spread();
    preview.spread_of = model.prices->date;
  }
  const auto traded = prices.spread_trades.find(preview.month);
  if (traded == prices.spread_trades.end() || preview.basis == SpreadBasis::final_settlement ||
      traded->second.date <= preview.spread_of)
    return;
  preview.basis = SpreadBasis::spread_trade;
  preview.spread = traded->second.last;
  preview.spread_of = traded->second.date;
}

/// One standard deviation of the spread's move from its price to the last settlement, in whole cents.
Price margin_of(const Calendar& calendar, const MonthPreview& preview, const MonthModel& model, Price cent) {
  if (preview.basis == SpreadBasis::final_settlement) return preview.deadline ? cent * kLeastMargin : Price();
  const auto normal_vol = model.prices ? model.normal_vol(Strike(preview.spread->units())) : std::nullopt;
  if (!normal_vol) return cent * kMarginWithoutModel;
  int days = 0;
  for (Date day = *preview.spread_of; day < preview.last_trading_day; day = calendar.next_business_day(day)) ++days;
  constexpr double kTradingDays = 252;
  const double deviation = *normal_vol * std::sqrt(std::max(days, 1) / kTradingDays);
  return cent * std::max<std::int64_t>(std::llround(deviation / in_quoted_unit(cent)), kLeastMargin);
}

/// The futures are marked that same day, which pays the spread less the strike, in the money or not (Rule 814).
PreviewLine line_of(const MonthTerms& month, const Instrument& series, const ExpiredLots& lots, Price spread,
                    bool by_lot) {
  PreviewLine line{series.right, series.strike, lots.outcome, by_lot && lots.quantity.is_negative(), lots.quantity};
  const bool delivered = lots.outcome == Outcome::exercised || lots.outcome == Outcome::assigned;
  const Quantity spreads = series.right == Right::call ? lots.quantity : -lots.quantity;
  if (delivered) line.futures = spreads;
  if (delivered || lots.outcome == Outcome::cash_settled)
    line.cash = worth(spread - as_price(series.strike), spreads, month.specification.point_value());
  return line;
}

/// Whether some shorts are assigned and others not, with more than one to choose from.
bool is_by_lot(const std::vector<ExpiredLots>& all) {
  std::optional<AccountId> first;
  bool several = false;
  bool assigned = false;
  bool spared = false;
  for (const ExpiredLots& lots : all) {
    if (!lots.quantity.is_negative()) continue;
    (lots.outcome == Outcome::assigned ? assigned : spared) = true;
    several = several || (first && first != lots.account);
    first = lots.account;
  }
  return several && assigned && spared;
}

bool has_notice(const ClearingHouse& house, const Instrument& series, AccountId account) {
  const auto notices = house.assignments.find(series);
  return notices != house.assignments.end() && notices->second.contains(account);
}

void add_line(PreviewCase& sum, const PreviewLine& line) {
  if (line.outcome == Outcome::exercised) sum.exercised += line.quantity;
  if (line.outcome == Outcome::assigned) sum.assigned -= line.quantity;
  sum.futures += line.futures;
  sum.cash += line.cash;
  sum.lines.push_back(line);
}

void add_cases(const ClearingHouse& house, const MonthTerms& month, const std::vector<const Holders*>& held,
               std::uint64_t seed, Price cent, MonthPreview& preview) {
  std::vector<PreviewCase> empty;
  empty.reserve(kShiftsInCents.size());
  for (const int cents : kShiftsInCents) empty.push_back({*preview.spread + preview.shifts.emplace_back(cent * cents)});
  std::vector<std::vector<PreviewCase>> cases(house.accounts.all().size());
  for (const Holders* holders : held) {
    const Instrument& series = holders->instrument();
    std::vector<ExpiredLots> outcomes;
    std::optional<bool> in_the_money;
    for (std::size_t i = 0; i < empty.size(); ++i) {
      const Price spread = empty[i].spread;
      if (const bool now = in_the_money_by(series, spread).is_positive(); in_the_money != now) {
        in_the_money = now;
        outcomes = expire_series(house, series, preview.settlement, spread, seed);
      }
      const bool by_lot = is_by_lot(outcomes);
      for (const ExpiredLots& lots : outcomes) {
        if (is_house(lots.account)) continue;
        std::vector<PreviewCase>& own = cases[index_of(lots.account)];
        if (own.empty()) own = empty;
        add_line(own[i], line_of(month, series, lots, spread, by_lot && !has_notice(house, series, lots.account)));
      }
    }
  }
  for (const AccountId id : house.accounts.by_name()) {
    if (!cases[index_of(id)].empty())
      preview.accounts.push_back({house.accounts[id].name, std::move(cases[index_of(id)])});
  }
}

MonthPreview preview_month(const Rulebook& rules, const ClearingHouse& house, const ListedMonth& month,
                           const std::vector<const Holders*>& held, MonthModels& models, std::uint64_t seed) {
  const MonthTerms& terms = month.terms;
  MonthPreview preview{terms.name,
                       terms.leg1,
                       terms.leg2,
                       terms.specification.settlement,
                       terms.last_trading_day,
                       exercise_deadline(rules, month)};
  preview.unit = terms.specification.unit;
  const MonthModel& model = *models.of(terms.name);
  find_spread(house.prices, model, preview);
  if (!preview.spread) return preview;

  const Price cent = like_a_cent(rules, terms.leg1.future, model.date);
  preview.margin = margin_of(rules.calendar(), preview, model, cent);
  for (const Holders* holders : held) {
    const Strike strike = holders->instrument().strike;
    if (preview.margin.is_positive() && (as_price(strike) - *preview.spread).abs() <= preview.margin)
      preview.too_close.push_back(strike);
  }
  std::ranges::sort(preview.too_close);
  preview.too_close.erase(std::ranges::unique(preview.too_close).begin(), preview.too_close.end());
  add_cases(house, terms, held, seed, cent, preview);
  return preview;
}

}  // namespace

std::vector<MonthPreview> preview_expiries(const Rulebook& rules, const ClearingHouse& house, Date date, bool intraday,
                                           std::uint64_t seed) {
  std::map<std::pair<Date, ProductMonth>, std::vector<const Holders*>> months;
  for (const Holders* holders : house.positions.all()) {
    const ProductMonth name = holders->instrument().product_month();
    if (holders->instrument().is_option() && is_held(holders))
      months[{house.month(name)->terms.last_trading_day, name}].push_back(holders);
  }
  Date horizon = rules.calendar().add_business_days(date, kNearItsEndDays);
  if (intraday && !months.empty()) horizon = std::max(horizon, months.begin()->first.first);
  MonthModels models(rules, house, date);
  std::vector<MonthPreview> previews;
  for (const auto& [key, held] : months) {
    if (key.first <= horizon)
      previews.push_back(preview_month(rules, house, *house.month(key.second), held, models, seed));
  }
  return previews;
}

}  // namespace sheaf
