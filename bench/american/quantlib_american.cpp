#include "quantlib_american.hpp"

#include <cmath>
#include <ql/exercise.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>
#include <vector>

namespace sheaf::bench {

std::function<void(std::span<double>)> quantlib_american(std::span<const pricing::Option> options, Scheme scheme) {
  using namespace QuantLib;
  const QuantLib::Date today(2, January, 2025);
  Settings::instance().evaluationDate() = today;
  const auto steps =
      scheme == Scheme::fast ? QdFpAmericanEngine::fastScheme() : QdFpAmericanEngine::highPrecisionScheme();
  std::vector<ext::shared_ptr<VanillaOption>> instruments;
  for (const pricing::Option& option : options) {
    const auto future = ext::make_shared<BlackProcess>(
        Handle<QuantLib::Quote>(ext::make_shared<SimpleQuote>(option.f1)),
        Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, option.rate, Actual365Fixed())),
        Handle<BlackVolTermStructure>(
            ext::make_shared<BlackConstantVol>(today, NullCalendar(), option.vol1, Actual365Fixed())));
    instruments.push_back(ext::make_shared<VanillaOption>(
        ext::make_shared<PlainVanillaPayoff>(option.call ? QuantLib::Option::Call : QuantLib::Option::Put,
                                             option.strike),
        ext::make_shared<AmericanExercise>(today, today + std::lround(option.years * 365))));
    instruments.back()->setPricingEngine(ext::make_shared<QdFpAmericanEngine>(future, steps));
  }
  return [instruments](std::span<double> prices) {
    for (std::size_t i = 0; i < prices.size(); ++i) {
      instruments[i]->recalculate();
      prices[i] = instruments[i]->NPV();
    }
  };
}

}  // namespace sheaf::bench
