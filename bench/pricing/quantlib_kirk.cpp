#include "quantlib_kirk.hpp"

#include <cmath>
#include <ql/exercise.hpp>
#include <ql/pricingengines/basket/kirkengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>
#include <vector>

namespace sheaf::bench {

std::function<void(std::span<double>)> quantlib_kirk(std::span<const pricing::Option> options) {
  using namespace QuantLib;
  const QuantLib::Date today(2, January, 2025);
  Settings::instance().evaluationDate() = today;
  std::vector<ext::shared_ptr<BasketOption>> instruments;
  for (const pricing::Option& option : options) {
    const Handle<YieldTermStructure> rate(ext::make_shared<FlatForward>(today, option.rate, Actual365Fixed()));
    const auto leg = [&](double future, double vol) {
      return ext::make_shared<BlackProcess>(Handle<QuantLib::Quote>(ext::make_shared<SimpleQuote>(future)), rate,
                                            Handle<BlackVolTermStructure>(ext::make_shared<BlackConstantVol>(
                                                today, NullCalendar(), vol, Actual365Fixed())));
    };
    const auto payoff = ext::make_shared<PlainVanillaPayoff>(
        option.call ? QuantLib::Option::Call : QuantLib::Option::Put, option.strike);
    instruments.push_back(
        ext::make_shared<BasketOption>(ext::make_shared<SpreadBasketPayoff>(payoff),
                                       ext::make_shared<EuropeanExercise>(today + std::lround(option.years * 365))));
    instruments.back()->setPricingEngine(
        ext::make_shared<KirkEngine>(leg(option.f1, option.vol1), leg(option.f2, option.vol2), option.corr));
  }
  return [instruments](std::span<double> prices) {
    for (std::size_t i = 0; i < prices.size(); ++i) {
      instruments[i]->recalculate();
      prices[i] = instruments[i]->NPV();
    }
  };
}

}  // namespace sheaf::bench
