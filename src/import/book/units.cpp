#include "import/book/units.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "import/tables/table.hpp"

namespace sheaf {
namespace {

using Form = WrittenPrice::Form;

constexpr std::int64_t kTickAsCents = kMillion / kEighthsPerCent;
constexpr std::int64_t kTickAsDollars = kTickAsCents / 100;
// As dollars, these would be far beyond any spread option that has traded.
constexpr std::int64_t kLeastPremiumInCents = 3 * kMillion;
constexpr std::int64_t kLeastStrikeInCents = 5 * kMillion;

bool premium_needs_cents(WrittenPrice price) {
  return price.form == Form::cents || (price.form == Form::bare && price.millionths >= kLeastPremiumInCents);
}

bool premium_needs_dollars(WrittenPrice price) {
  if (price.millionths <= 0 || price.millionths % kTickAsDollars != 0) return false;
  if (price.form == Form::dollars) return price.millionths < kMillion;
  return price.form == Form::bare && price.millionths < kLeastPremiumInCents && price.millionths % kTickAsCents != 0;
}

/// What the strikes say, without the premiums. A lone 2.5 or 3 is more likely a slip than 250 or 300 cents.
std::optional<Denomination> unit_of_strikes_alone(const PriceSamples& samples) {
  const auto in_cents = std::ranges::count_if(samples.spread_strikes, [](WrittenPrice strike) {
    return strike.form == Form::cents ||
           (strike.form == Form::bare && std::abs(strike.millionths) >= kLeastStrikeInCents);
  });
  const auto in_dollars = std::ranges::count_if(samples.spread_strikes, [](WrittenPrice strike) {
    const std::int64_t size = std::abs(strike.millionths);
    if (strike.form != Form::bare) return strike.form == Form::dollars;
    return size > 0 && size < kLeastStrikeInCents && size % (kMillion / 100) == 0 &&
           (size < kMillion || size % (kMillion / 2) != 0);
  });
  if (in_cents == 0 && in_dollars == 0) return std::nullopt;
  return in_cents > 0 ? Denomination::cents : Denomination::dollars;
}

}  // namespace

std::optional<Denomination> unit_by_level(WrittenPrice price) {
  if (price.millionths <= 0 || price.form == Form::cabinet) return std::nullopt;
  if (price.form == Form::cents) return Denomination::cents;
  return price.form == Form::dollars || price.millionths < 40 * kMillion ? Denomination::dollars : Denomination::cents;
}

std::optional<Denomination> unit_by_level(WrittenPrice price, const FutureTerms& future) {
  if (future.unit.quoted_in == Denomination::dollars) return Denomination::dollars;
  if (price.form != Form::bare || price.millionths <= 0) return unit_by_level(price);
  if (future.least_price().is_zero()) return std::nullopt;
  return Price(price.millionths) < future.least_price() ? Denomination::dollars : Denomination::cents;
}

std::optional<Denomination> unit_of_levels(const PriceSamples& samples) {
  const auto unit = [](WrittenPrice price) { return unit_by_level(price); };
  const auto in_cents = std::ranges::count(samples.levels, Denomination::cents, unit);
  const auto in_dollars = std::ranges::count(samples.levels, Denomination::dollars, unit);
  if (in_cents == 0 && in_dollars == 0) return std::nullopt;
  return in_cents >= in_dollars ? Denomination::cents : Denomination::dollars;
}

bool hints_at_dollars(const PriceSamples& samples) {
  return std::ranges::count_if(samples.premiums, premium_needs_dollars) >
         std::ranges::count_if(samples.premiums, premium_needs_cents);
}

std::optional<Denomination> unit_of_premiums(const PriceSamples& samples) {
  const auto strikes = unit_of_strikes_alone(samples);
  const auto levels = unit_of_levels(samples);
  const bool some_in_cents = std::ranges::any_of(samples.premiums, premium_needs_cents);
  if (!hints_at_dollars(samples)) {
    if (some_in_cents) return Denomination::cents;
    if (strikes && levels && strikes != levels) return std::nullopt;
    return strikes ? strikes : levels;
  }
  if (strikes == Denomination::dollars || levels == Denomination::dollars) return Denomination::dollars;
  // With nothing else in dollars, one odd premium may be a slip. Several with the digits of an eighth are not.
  std::set<std::int64_t> telling;
  for (const WrittenPrice price : samples.premiums) {
    if (premium_needs_dollars(price) && price.millionths % (kMillion / 100) != 0) telling.insert(price.millionths);
  }
  if (telling.size() > 1 && !some_in_cents) return Denomination::dollars;
  return std::nullopt;
}

std::optional<Denomination> unit_of_strikes(const PriceSamples& samples) {
  if (const auto unit = unit_of_strikes_alone(samples)) return unit;
  if (hints_at_dollars(samples) || unit_of_premiums(samples) == Denomination::dollars) return Denomination::dollars;
  return std::nullopt;
}

std::string units_text(std::optional<Denomination> levels, std::optional<Denomination> premiums,
                       std::optional<Denomination> strikes) {
  std::optional<Denomination> first;
  std::vector<std::string> each;
  bool alike = true;
  for (const auto& [what, unit] : {std::pair{"futures", levels}, {"premiums", premiums}, {"strikes", strikes}}) {
    if (!unit) continue;
    if (!first) first = unit;
    alike &= unit == first;
    each.push_back(fmt::format("{} for {}", *unit, what));
  }
  return first && alike ? std::string(to_string(*first)) : fmt::to_string(fmt::join(each, ", "));
}

Strike exact_strike(Quote written, const Product* product) {
  // The rules refuse any other product's strike with its own step.
  const bool any_will_do = product != nullptr && !product->is_listed();
  if (const auto strike = written.price(); strike && (any_will_do || is_multiple(*strike, kEighth)))
    return Strike(strike->units());
  throw BadRow({product != nullptr ? product->rule(Topic::strikes) : "",
                fmt::format("strike {} is not on the grid of strikes", written), "write it in cents, as -30",
                "strike"});
}

}  // namespace sheaf
