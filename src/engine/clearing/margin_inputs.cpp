#include "engine/clearing/margin_inputs.hpp"

#include <algorithm>

#include "engine/state/guards.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kLossesInArray = 16;
/// Far above any grain's, and low enough that no position can overflow.
constexpr Money kMostMarginRate{100'000'000};

bool is_whole(const FiledContract& filed, const RiskFile& file) {
  return filed.losses.size() == kLossesInArray && filed.delta_scale.is_positive() &&
         filed.combination_losses.size() == (filed.legs.empty() ? 0 : kLossesInArray) &&
         std::ranges::find(file.commodities, filed.commodity, &CombinedCommodity::code) != file.commodities.end();
}

const KeptRiskFile* kept_risk_file(const MarginInputs& inputs, const std::string& clearing_house, Date day) {
  const auto days = inputs.files.find(clearing_house);
  return days == inputs.files.end() || !days->second.contains(day) ? nullptr : &days->second.at(day);
}

Checked<> check_rate_figures(const MarginRate& rate) {
  if (!rate.maintenance.is_positive() || rate.maintenance > kMostMarginRate) {
    return refuse("", fmt::format("maintenance cannot be {}", rate.maintenance),
                  "write the dollars that one contract needs, as 900", "maintenance");
  }
  if (rate.initial && (*rate.initial < rate.maintenance || *rate.initial > rate.maintenance * 10)) {
    return refuse("", fmt::format("initial cannot be {} where maintenance is {}", *rate.initial, rate.maintenance),
                  "write the dollars that one contract needs, no less than maintenance", "initial");
  }
  if (rate.volatility_scan && (rate.volatility_scan->is_negative() || *rate.volatility_scan >= kFixedOne))
    return refuse("", "vol_scan must be from 0 to under 100%", "write a share of the volatility, as 25%", "vol_scan");
  for (const auto& [field, amount] : {std::pair("calendar", rate.calendar), std::pair("minimum", rate.minimum)}) {
    if (amount && (amount->is_negative() || *amount > kMostMarginRate))
      return refuse("", fmt::format("{} cannot be {}", field, *amount), "write dollars, from 0", field);
  }
  if (rate.months.first > rate.months.last)
    return refuse("", "the last month is before the first", "swap them", "through");
  return {};
}

}  // namespace

Checked<> handle(Step& step, const RiskFile& file) {
  if (const auto set = check_clock(step.state()); !set) return set;
  if (!std::ranges::all_of(file.futures, [&](const FiledContract& future) { return is_whole(future, file); }) ||
      !std::ranges::is_sorted(file.futures, {}, &FiledContract::instrument))
    return refuse("", "a future's risk array is incomplete or out of order");
  if (const KeptRiskFile* kept = kept_risk_file(step.state().margin, file.clearing_house, file.business_day)) {
    return refuse("", fmt::format("{} is already the risk file of {}", kept->name, file.business_day),
                  "keep one of them");
  }
  step.emit(RiskFileTaken{file, step.origin()});
  return {};
}

Checked<> handle(Step& step, const RiskFileOption& filed) {
  const KeptRiskFile* kept = kept_risk_file(step.state().margin, filed.clearing_house, filed.business_day);
  if (kept == nullptr || !is_whole(filed.option, kept->file))
    return refuse("", fmt::format("the risk array of {} is incomplete, or of no known file", filed.option.instrument));
  step.emit(RiskFileOptionTaken{filed});
  return {};
}

Checked<> handle(Step& step, const MarginRate& rate) {
  if (const auto set = check_clock(step.state()); !set) return set;
  const Product* option = step.rules().product(rate.product);
  if (step.rules().future(rate.product) == nullptr && (option == nullptr || !option->has_two_legs())) {
    return refuse("", fmt::format("{} is neither a future nor an option on a spread", rate.product),
                  "give the rate of its future, which serves its options too", "product");
  }
  if (const auto sound = check_rate_figures(rate); !sound) return sound;
  if (const auto known = step.state().margin.rates.find(rate.product); known != step.state().margin.rates.end()) {
    for (const MarginRate& other : known->second) {
      if (other == rate) return {};
      // Rows of one day come in no order, so neither can be taken for the later.
      if (other.from == rate.from && other.months == rate.months) {
        return refuse("", fmt::format("{} has two different rates for the same months and date", rate.product),
                      "keep the right one, or date the change", "maintenance");
      }
    }
  }
  step.emit(MarginRateSet{rate});
  return {};
}

Checked<> handle(Step& step, const MarginCredits& credits) {
  if (const auto set = check_clock(step.state()); !set) return set;
  for (const MarginCredit& credit : credits.credits) {
    const bool sound = step.rules().future(credit.future1) != nullptr &&
                       step.rules().future(credit.future2) != nullptr && credit.future1 != credit.future2 &&
                       credit.ratio1.is_positive() && credit.ratio2.is_positive() && !credit.rate.is_negative() &&
                       credit.rate <= kFixedOne;
    if (!sound) return refuse("", "a credit needs two different futures, ratios above 0, and a rate up to 100%");
  }
  step.emit(MarginCreditsSet{credits});
  return {};
}

Checked<> handle(Step& step, const MarginClass& stated) {
  if (const auto named = check_account_name(stated.account); !named) return named;
  const auto& classes = step.state().margin.classes;
  if (const auto known = classes.find(stated.account);
      known != classes.end() && known->second != stated.account_class) {
    return refuse(
        "", fmt::format("{} is a {}, and cannot also be a {}", stated.account, known->second, stated.account_class),
        "give each account one class", "class");
  }
  step.emit(MarginClassSet{stated.account, stated.account_class});
  return {};
}

Checked<> handle(Step& step, const CheckMargin& check) {
  if (check.on != step.state().margin.checks_orders) step.emit(MarginCheckSet{check.on});
  return {};
}

}  // namespace sheaf
