#include "import/cme/risk_commodities.hpp"

#include <algorithm>

#include "base/encoding.hpp"

namespace sheaf {
namespace {

using NumberedTiers = std::map<std::int64_t, Tier>;
using CalendarByPriority = std::map<std::int64_t, CalendarSpread>;

/// An open end is written as zeros or nines.
Month tier_end(const RiskLine& line, std::size_t first, Month open_end) {
  const std::int64_t year = line.digits(first, first + 5, "a tier's month") / 100;
  return year < kFirstYear || year > kLastYear ? open_end : line.month(first, "a tier's month");
}

void read_tiers(const RiskLine& line, std::size_t first, std::size_t slots, NumberedTiers& tiers) {
  constexpr std::size_t kWidth = 14;
  for (std::size_t at = first; at < first + slots * kWidth; at += kWidth) {
    const std::int64_t number = line.digits_or_zero(at, at + 1, "a tier's number");
    if (number != 0) tiers[number] = {tier_end(line, at + 2, Tier{}.first), tier_end(line, at + 8, Tier{}.last)};
  }
}

Tier numbered_tier(const NumberedTiers& tiers, const RiskLine& line, std::size_t first) {
  const auto found = tiers.find(line.digits(first, first + 1, "a leg's tier"));
  if (found == tiers.end()) line.reject(first, first + 1, "a leg's tier", "one that the commodity has");
  return found->second;
}

Fixed leg_ratio(const RiskLine& line, std::size_t first, std::size_t last, int decimals) {
  const Fixed ratio = line.fixed(first, last, decimals, "a leg's ratio");
  if (ratio.is_zero()) line.reject(first, last, "a leg's ratio", "a number above zero");
  return ratio;
}

/// Three figures side by side. One that is blank or zero changes nothing.
ByClass by_class(const RiskLine& line, std::size_t first, std::size_t width, std::string_view what) {
  const auto figure = [&](std::size_t at) {
    const Fixed read = line.fixed(at, at + width - 1, static_cast<int>(width) - 1, what);
    return read.is_zero() ? kFixedOne : read;
  };
  return {figure(first), figure(first + width), figure(first + 2 * width)};
}

class CommodityReader {
 public:
  CommodityReader(std::span<const RiskLine> lines, std::vector<Problem>& warnings)
      : lines_(lines), warnings_(warnings) {}

  RiskCommodity read() && {
    // By kind, since each needs what the earlier kinds gave.
    each("2", &CommodityReader::read_definition);
    const bool has_ratios = each("3", &CommodityReader::read_calendar_tiers);
    each("E", &CommodityReader::read_month_spread);
    each("C", &CommodityReader::read_tier_spread);
    const bool has_minimum = each("4", &CommodityReader::read_delivery);
    each("S", &CommodityReader::read_scanning);
    for (CalendarByPriority* spreads : {&month_spreads_, &tier_spreads_}) {
      for (auto& [priority, spread] : *spreads) read_.terms.calendar.push_back(std::move(spread));
    }
    if (!has_ratios || !has_minimum) {
      warn(lines_.front(), fmt::format("has no record {}, so its margin may be too low", has_ratios ? 4 : 3),
           "check that the file is whole");
    }
    return std::move(read_);
  }

 private:
  bool each(std::string_view type, void (CommodityReader::*take)(const RiskLine&)) {
    bool any = false;
    for (const RiskLine& line : lines_) {
      if (line.type() != type) continue;
      (this->*take)(line);
      any = true;
    }
    return any;
  }

  void warn(const RiskLine& line, std::string_view what, std::string mend) {
    warnings_.push_back(
        {line.origin(), {.reason = fmt::format("{} {}", read_.terms.code, what), .mend = std::move(mend)}});
  }

  Fixed dollars(const RiskLine& line, std::size_t first, std::string_view what) const {
    return line.fixed(first, first + 6, 0, what) * static_cast<std::int64_t>(ten_to(read_.exponent));
  }

  void read_definition(const RiskLine& line) {
    constexpr int kMostExponent = 4;
    read_.terms.code = printable(line.word(7, 12));
    read_.exponent = static_cast<int>(line.digits_or_zero(13, 13, "the risk exponent"));
    if (read_.exponent > kMostExponent) line.reject(13, 13, "the risk exponent", "0 to 4");
    if (line.word(14, 16) != "USD") line.reject(14, 16, "the currency", "USD");
    read_.terms.premium_style = line.letter(18) != 'F';
    read_.terms.caps_option_value = line.letter(19) == 'Y';
    read_.combination_method = line.letter(20);
  }

  void read_calendar_tiers(const RiskLine& line) {
    charges_calendar_ = line.word(9, 10) != "01";
    read_tiers(line, 11, 4, calendar_tiers_);
    if (!line.word(69, 80).empty()) read_.terms.initial_ratio = by_class(line, 69, 4, "a ratio of initial margin");
  }

  void read_month_spread(const RiskLine& line) {
    CalendarSpread& spread = month_spreads_[line.digits(9, 13, "the priority")];
    spread.charge = dollars(line, 14, "the charge");
    for (std::size_t at = 21; at < 77 && line.digits_or_zero(at, at + 3, "a leg's month") != 0; at += 14) {
      const auto written = static_cast<int>(line.digits(at, at + 3, "a leg's month"));
      const auto month = Month::from(2000 + written / 100, written % 100);
      if (!month) line.reject(at, at + 3, "a leg's month", "a month");
      spread.legs.push_back({{*month, *month}, leg_ratio(line, at + 7, at + 12, 4), line.is_side_a(at + 13)});
    }
    if (spread.legs.size() < 2) line.reject("a calendar spread has fewer than two legs");
  }

  void read_tier_spread(const RiskLine& line) {
    constexpr std::size_t kLegsOnLine = 8;
    if (!charges_calendar_) return;
    CalendarSpread& spread = tier_spreads_[line.digits(11, 12, "the priority")];
    spread.charge = dollars(line, 15, "the charge");
    const auto legs = static_cast<std::size_t>(line.digits(13, 14, "the number of legs"));
    if (legs < 2) line.reject("a calendar spread has fewer than two legs");
    if (spread.legs.size() >= legs) line.reject("an earlier calendar spread has the same priority");
    for (std::size_t at = 22; spread.legs.size() < legs && at < 22 + 7 * kLegsOnLine; at += 7) {
      spread.legs.push_back(
          {numbered_tier(calendar_tiers_, line, at + 2), leg_ratio(line, at + 4, at + 5, 0), line.is_side_a(at + 6)});
    }
  }

  void read_delivery(const RiskLine& line) {
    CombinedCommodity& terms = read_.terms;
    const std::string_view method = line.word(9, 10);
    if (method != "10" && method != "01" && !method.empty()) {
      warn(line, fmt::format("has a delivery charge of method {}, which Sheaf leaves out", printable(method)),
           "expect a higher margin in a month of delivery");
    }
    for (const std::size_t at : {13, 35}) {
      if (method != "10" || line.digits_or_zero(at + 2, at + 7, "a month of delivery") == 0) continue;
      terms.delivery.push_back({line.month(at + 2, "a month of delivery"), dollars(line, at + 8, "a delivery charge"),
                                dollars(line, at + 15, "a delivery charge")});
    }
    if (line.word(63, 79).empty()) return;
    terms.short_option_minimum = dollars(line, 63, "the short option minimum");
    terms.adjustment = by_class(line, 70, 3, "an adjustment factor");
    terms.minimum_on_greater_side = line.letter(79) == '1';
  }

  void read_scanning(const RiskLine& line) {
    CombinedCommodity& terms = read_.terms;
    const std::string_view method = line.word(9, 10);
    if (!method.empty() && !is_among(method, "01 02 10 20 21 22 23 30"))
      line.reject(9, 10, "the method", "a known one");
    NumberedTiers tiers;
    if (method != "01") read_tiers(line, 13, 5, tiers);
    for (const auto& [number, tier] : tiers) {
      if (is_among(method, "10 21 22")) terms.scan_tiers.push_back(tier);
      if (is_among(method, "20 21 23")) read_.credit_tiers[number] = tier;
      if (method == "30") terms.minimum_tiers.push_back(tier);
    }
    // A month in no tier is scanned alone, so a tier that holds none makes a tier of each.
    if (method == "02") terms.scan_tiers = {{Tier{}.first, Tier{}.first}};
    if (line.letter(83) == '2') terms.price_risk = PriceRiskMethod::capped_at_scan_range;
    if (line.letter(83) == '3') terms.price_risk = PriceRiskMethod::scan_range;
  }

  std::span<const RiskLine> lines_;
  std::vector<Problem>& warnings_;
  RiskCommodity read_;
  NumberedTiers calendar_tiers_;
  bool charges_calendar_ = true;
  CalendarByPriority month_spreads_;
  CalendarByPriority tier_spreads_;
};

Fixed credit_rate(const RiskLine& line, std::size_t first, bool flat) {
  const std::int64_t written = line.digits(first, first + 6, "the credit");
  if (flat) return Fixed(written) * (kMillion / 100);
  if (written > kMillion) line.reject(first, first + 6, "the credit", "100% or less");
  return Fixed(written);
}

/// One spread, from its line and those that continue it. Nothing if the wanted commodities cannot form it.
std::optional<CommoditySpread> read_risk_spread(std::span<const RiskLine> lines, const FindRiskCommodity& find,
                                                std::vector<Problem>& warnings) {
  const RiskLine& top = lines.front();
  const std::string_view method = top.word(89, 90);
  const bool scanning = method == "04";
  const bool flat = !scanning && top.letter(101) == 'F';
  CommoditySpread spread{scanning ? CreditMethod::scanning : (flat ? CreditMethod::flat : CreditMethod::delta),
                         top.letter(110) == 'S'};
  std::size_t legs_named = 0;
  for (const RiskLine& line : lines) {
    for (std::size_t slot = 0, at = 17; slot < 4 && !line.word(at + 4, at + 9).empty(); ++slot, at += 18) {
      ++legs_named;
      const bool required = !scanning || line.letter(at + 3) != 'N';
      const RiskCommodity* commodity = find(line.word(at + 4, at + 9));
      if (commodity == nullptr && required) return std::nullopt;
      if (commodity == nullptr) continue;
      const std::size_t tier = 102 + 2 * slot;
      const bool tiered =
          !scanning && line.digits_or_zero(tier, tier + 1, "a leg's tier") != 0 && !commodity->credit_tiers.empty();
      spread.legs.push_back({commodity->terms.code,
                             tiered ? numbered_tier(commodity->credit_tiers, line, tier) : Tier{},
                             leg_ratio(line, at + 10, at + 16, 4), line.is_side_a(at + 17), required,
                             credit_rate(line, line.letter(122) == 'Y' ? 123 + 7 * slot : 10, flat)});
    }
  }
  if (legs_named < (scanning ? 1 : 2)) top.reject("a spread between commodities has too few legs");
  if (spread.legs.empty()) return std::nullopt;
  if (!method.empty() && !is_among(method, "01 04 20")) {
    warnings.push_back({top.origin(),
                        {.reason = fmt::format("Sheaf gives no credit for a spread of method {}", printable(method)),
                         .mend = "expect the broker's margin to be lower"}});
    return std::nullopt;
  }
  if (scanning) {
    const Fixed ratio = top.fixed(111, 117, 4, "the target's ratio");
    spread.target = {.commodity = printable(top.word(95, 100)),
                     .ratio = ratio.is_zero() ? kFixedOne : ratio,
                     .required = top.letter(94) != 'N',
                     .rate = credit_rate(top, 10, false)};
    if (spread.target.commodity.empty()) top.reject(95, 100, "the target", "a commodity");
    if (!top.word(118, 121).empty()) spread.fewest_legs = static_cast<int>(top.digits(118, 121, "the fewest legs"));
  }
  return spread;
}

}  // namespace

std::vector<RiskMember> read_risk_members(const RiskLine& line) {
  std::vector<RiskMember> members;
  for (std::size_t at = 23; at < 23 + 6 * 16 && !line.word(at, at + 9).empty(); at += 16) {
    const auto decimals = static_cast<int>(line.digits_or_zero(at + 13, at + 13, "the arrays' decimals"));
    members.push_back({std::string(line.word(3, 5)), std::string(line.word(at, at + 9)),
                       std::string(line.word(at + 10, at + 12)), line.letter(at + 14) == '-' ? -decimals : decimals});
  }
  return members;
}

RiskCommodity read_risk_commodity(std::span<const RiskLine> lines, std::vector<Problem>& warnings) {
  return CommodityReader(lines, warnings).read();
}

std::vector<CommoditySpread> read_risk_spreads(std::span<const RiskLine> lines, const FindRiskCommodity& find,
                                               std::vector<Problem>& warnings) {
  std::multimap<std::int64_t, CommoditySpread> by_priority;
  for (auto first = lines.begin(); first != lines.end();) {
    // A spread of more than four legs goes on under the same group and priority.
    auto last = first + 1;
    while (last != lines.end() && last->word(3, 9) == first->word(3, 9) && !(last - 1)->word(75, 80).empty()) ++last;
    if (auto spread = read_risk_spread({first, last}, find, warnings))
      by_priority.emplace(first->digits(6, 9, "the priority"), *std::move(spread));
    first = last;
  }
  std::vector<CommoditySpread> spreads;
  spreads.reserve(by_priority.size());
  for (auto& [priority, spread] : by_priority) spreads.push_back(std::move(spread));
  return spreads;
}

}  // namespace sheaf
