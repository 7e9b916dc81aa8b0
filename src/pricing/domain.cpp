#include "pricing/domain.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <utility>

#include "pricing/price.hpp"

namespace sheaf::pricing {
namespace detail {

void Faults::add(std::string_view field, double value, std::string_view rule) {
  std::array<char, 32> digits{};
  const std::string shown(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
  const std::string name(field);
  found.push_back({0, name, name + " is " + (std::isnan(value) ? "not a number" : shown) + "; " + std::string(rule)});
}

Faults& Faults::check_vol(std::string_view field, double vol, double years) {
  if (kVol.holds(vol) && kYears.holds(years) && vol * vol * years > kMaxDeviation * kMaxDeviation) {
    add(field, vol, "times the square root of the years, it must be at most 10");
  }
  return check(field, vol, kVol);
}

Checked<void> first_of(std::vector<Invalid> faults, std::size_t row) {
  if (faults.empty()) return {};
  faults.front().row = row;
  return std::unexpected(std::move(faults.front()));
}

Faults vanilla_faults(const Vanilla& option, Model model) {
  Faults faults;
  if (model == Model::normal) {
    faults.check("spread", option.forward, kSigned).check("normal_vol", option.vol, kAmount);
  } else {
    faults.check("forward", option.forward, kFuture).check_vol("vol", option.vol, option.years);
  }
  faults.check("strike", option.strike, kSigned).check("years", option.years, kYears).check("rate", option.rate, kRate);
  return faults;
}

}  // namespace detail

std::vector<Invalid> faults(const Option& option, Model model) {
  using namespace detail;
  const bool two_legs = !has_one_leg(model);
  Faults faults;
  faults.check("f1", option.f1, kFuture);
  if (two_legs) faults.check("f2", option.f2, kFuture);
  faults.check("strike", option.strike, kSigned).check_vol("vol1", option.vol1, option.years);
  if (two_legs) faults.check_vol("vol2", option.vol2, option.years).check("corr", option.corr, kCorr);
  faults.check("years", option.years, kYears).check("rate", option.rate, kRate);
  const bool approximate = model == Model::kirk || model == Model::bjerksund_stensland;
  if (approximate && faults.found.empty() && option.f2 + option.strike < kFuture.low) {
    faults.add("strike", option.strike,
               "the " + std::string(name_of(model)) + " formula needs f2 + strike above 0, so use the exact model");
  }
  return std::move(faults.found);
}

}  // namespace sheaf::pricing
