#include "import/cme/risk_file.hpp"

#include <algorithm>
#include <cmath>

#include "import/cme/risk_commodities.hpp"

namespace sheaf {
namespace {

/// The scenario in which prices fall by the whole scan range, which is then a future's loss.
constexpr std::size_t kWholeRangeDown = 12;

/// Joins the records of a file that has been scanned.
class RiskFileJoiner {
 public:
  RiskFileJoiner(const std::string& name, const RiskScan& scan, const RiskWants& wants)
      : name_(name), scan_(scan), wants_(wants) {}

  ReadRiskFile join() && {
    read_ = {scan_.header, {scan_.header.business_day, scan_.header.clearing_house}, {}, scan_.arrays};
    find_commodities();
    find_spreads();
    for (const auto& [code, commodity] : commodities_) read_.file.commodities.push_back(commodity.terms);
    for (const auto& [instrument, array] : scan_.contracts) {
      if (instrument.is_future()) read_.file.futures.push_back(contract(instrument, array));
    }
    for (const auto& [instrument, array] : scan_.contracts) {
      if (instrument.is_option()) add_option(instrument, array);
    }
    return std::move(read_);
  }

 private:
  struct Membership {
    const RiskCommodity* commodity = nullptr;
    int loss_decimals = 0;
  };

  RiskLine line(std::int64_t number) const { return {name_, number}; }

  std::vector<RiskLine> lines(const std::vector<KeptRiskLine>& kept) const {
    std::vector<RiskLine> all;
    all.reserve(kept.size());
    for (const KeptRiskLine& each : kept) all.push_back(each.in(name_));
    return all;
  }

  Fixed fixed_of(double figure, std::int64_t number) const {
    constexpr double kMostDollars = 1e11;
    if (std::abs(figure) > kMostDollars) line(number).reject("a figure is too large for one contract");
    return Fixed(std::llround(figure * kMillion));
  }

  /// Those with a product that Sheaf knows.
  void find_commodities() {
    for (const auto& [code, kept] : scan_.commodity_lines) {
      std::vector<RiskMember> members;
      for (const KeptRiskLine& each : kept) {
        if (each.in(name_).type() == "2")
          std::ranges::move(read_risk_members(each.in(name_)), std::back_inserter(members));
      }
      const auto is_known = [&](const RiskMember& each) { return wants_.find(each.exchange, each.product, each.type); };
      if (std::ranges::none_of(members, [&](const RiskMember& each) { return is_known(each).has_value(); })) continue;
      const RiskCommodity& commodity = commodities_[code] = read_risk_commodity(lines(kept), read_.warnings);
      for (const RiskMember& each : members)
        members_[risk_product_key(each.exchange, each.product, each.type)] = {&commodity, each.loss_decimals};
    }
  }

  void find_spreads() {
    const auto find = [&](std::string_view code) {
      const auto found = commodities_.find(code);
      return found == commodities_.end() ? nullptr : &found->second;
    };
    read_.file.spreads = read_risk_spreads(lines(scan_.spread_lines), find, read_.warnings);
    for (const CommoditySpread& spread : read_.file.spreads) {
      const std::string& target = spread.target.commodity;
      if (target.empty() || commodities_.contains(target)) continue;
      const auto kept = scan_.commodity_lines.find(target);
      if (kept == scan_.commodity_lines.end())
        line(scan_.lines).reject(fmt::format("the file ends without defining {}, the target of a spread", target));
      commodities_[target] = read_risk_commodity(lines(kept->second), read_.warnings);
      commodities_[target].terms.code = target;
    }
    // A file has no closing record, so this is the only sign of one that was cut between two lines.
    if (scan_.spread_lines.empty() && commodities_.size() > 1) {
      read_.warnings.push_back({{name_, scan_.lines},
                                {.reason = "the risk file ends with no credit between commodities (record 6)",
                                 .mend = "if it was cut short, download it again"}});
    }
  }

  const Membership& membership(const ScannedArray& array) const {
    const auto found = members_.find(array.product);
    if (found == members_.end())
      line(array.line).reject(fmt::format("no record 2 puts {} in a combined commodity", array.product));
    return found->second;
  }

  std::vector<Fixed> losses(const ScannedArray& array) const {
    const auto& [commodity, decimals] = membership(array);
    const double scale = ten_to(commodity->exponent - (array.values.wide ? decimals : 0));
    std::vector<Fixed> dollars;
    dollars.reserve(array.values.losses.size());
    for (const std::int64_t loss : array.values.losses)
      dollars.push_back(fixed_of(static_cast<double>(loss) * scale, array.line));
    return dollars;
  }

  FiledContract contract(const Instrument& instrument, const ScannedArray& array) const {
    const RiskCommodity& commodity = *membership(array).commodity;
    const auto series = scan_.series.find(instrument.product_month());
    if (series == scan_.series.end() || series->second.delta_scale.is_zero())
      line(array.line).reject(fmt::format("no record B gives the delta scale of {}", instrument));
    FiledContract filed{.instrument = instrument,
                        .commodity = commodity.terms.code,
                        .future_month = array.future_month,
                        .losses = losses(array),
                        .composite_delta = array.values.composite_delta,
                        .delta_scale = series->second.delta_scale,
                        .value = fixed_of(array.value, array.line),
                        .volatility_scan = series->second.volatility_scan};
    filed.price_scan = instrument.is_future()
                           ? filed.losses[kWholeRangeDown].abs()
                           : fixed_of(series->second.price_scan * ten_to(commodity.exponent), array.line);
    return filed;
  }

  void add_option(const Instrument& instrument, const ScannedArray& array) {
    FiledContract option = contract(instrument, array);
    char method = ' ';
    if (array.product.ends_with("OOC")) {
      const auto stated = scan_.combinations.find(array.underlying);
      method =
          stated != scan_.combinations.end() ? stated->second.method : membership(array).commodity->combination_method;
    }
    const std::string why_not = method == ' ' ? ""
                                : method == 'M'
                                    ? split(option, array)
                                    : fmt::format("Sheaf cannot split it by method {}", printable({&method, 1}));
    if (why_not.empty()) return read_.options.push_back({array.line, std::move(option)});
    read_.warnings.push_back(
        {{name_, array.line}, {.reason = fmt::format("the risk array of {} is not used: {}", instrument, why_not)}});
  }

  /// Says why, if it cannot be done.
  std::string split(FiledContract& option, const ScannedArray& array) const {
    const std::pair combination(array.underlying, array.future_month);
    const auto own_array = scan_.combination_arrays.find(combination);
    const auto legs = scan_.leg_lines.find(combination);
    if (own_array == scan_.combination_arrays.end() || legs == scan_.leg_lines.end() || legs->second.size() < 2) {
      line(array.line)
          .reject(fmt::format("the file lacks the {} of {} {}, on which this option is written",
                              own_array == scan_.combination_arrays.end() ? "risk array" : "legs (records Z)",
                              printable(array.underlying), array.future_month));
    }
    option.combination_losses = losses(own_array->second);
    for (const RiskLine& each : lines(legs->second)) {
      const RiskCombinationLeg leg = read_risk_combination_leg(each);
      const auto known = leg.type == "FUT" ? wants_.known(leg.product, false) : std::nullopt;
      if (!known || !scan_.contracts.contains(Instrument::of({known->product, leg.month})))
        return fmt::format("there is none for its leg {} {}", printable(leg.product), leg.month);
      option.legs.push_back({{known->product, leg.month}, leg.contracts});
    }
    return {};
  }

  const std::string& name_;
  const RiskScan& scan_;
  const RiskWants& wants_;
  std::map<std::string, RiskCommodity, std::less<>> commodities_;
  std::map<std::string, Membership> members_;  ///< by risk_product_key
  ReadRiskFile read_;
};

}  // namespace

ReadRiskFile read_risk_file(const std::string& name, const PieceStream& stream, const RiskWants& wants) {
  const RiskScan scan = scan_risk_file(name, stream, wants);
  return RiskFileJoiner(name, scan, wants).join();
}

}  // namespace sheaf
