// All that is known on one day for valuing the options of each month.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "analytics/valuation/evidence.hpp"
#include "analytics/valuation/mark.hpp"

namespace sheaf {

struct LegVolatilities {
  double vol1 = 0;
  double vol2 = 0;
};

struct MonthModel : MonthDay {
  /// Of the mark of a series that has no settlement.
  MarkSource source = MarkSource::none;
  std::optional<Date> evidence_of;
  /// In the quoting model. A spread has none where the source gives its legs' volatilities and `corr` instead.
  std::optional<pricing::Smile> smile;
  std::optional<LegVolatilities> legs;  ///< of a spread
  std::optional<double> corr;

  // These need `prices`.
  /// With the futures' volatilities and correlation, as far as they are known.
  pricing::Option with_volatilities(const Instrument& series) const;
  /// Of the spread or of the one future, in the quoted unit over a year.
  std::optional<double> normal_vol(Strike strike) const;
};

/// A future's volatility, and on whose word.
struct SourcedVolatility {
  double value = 0;
  MarkSource source = MarkSource::intrinsic;
  std::optional<Date> evidence_of;
};

/// Each month is modelled once, when it is first asked for. All of them share one view of each future.
class MonthModels {
 public:
  /// Both must outlive this, and not change while it is used.
  MonthModels(const Rulebook& rules, const ClearingHouse& house, Date date)
      : rules_(rules), house_(house), date_(date) {}

  /// Null if the rules know of no such month.
  const MonthModel* of(const ProductMonth& name);

  /// At the money, from now to `expiry`: that of the settled options on the future; else the user's; else its
  /// history's.
  std::optional<SourcedVolatility> future_volatility(const Contract& future, Date expiry);

 private:
  /// A month of options on one future that has settled lately.
  struct SettledMonth {
    Date last_trading_day;
    SourcedVolatility at_the_money;
  };

  const std::optional<MarketFit>& settled_fit(const MonthDay& day);
  const std::vector<SettledMonth>& settled_on(const Contract& future);
  std::optional<SourcedVolatility> leg_volatility(const Underlying& underlying, const Contract& leg, AssumedFigure own);
  void model_one_future(MonthModel& model);
  void model_spread(MonthModel& model);

  const Rulebook& rules_;
  const ClearingHouse& house_;
  Date date_;
  std::map<ProductMonth, std::optional<MonthModel>> months_;
  std::map<ProductMonth, std::optional<MarketFit>> fits_;
  std::optional<std::multimap<Contract, Underlying>> ever_settled_;  ///< live months, by their one future
  std::map<Contract, std::vector<SettledMonth>> settled_;            ///< by last trading day
};

/// The same option, made such that the normal model reads this volatility from it.
pricing::Option at_normal_vol(pricing::Option option, double normal_vol);

}  // namespace sheaf
