// What margin is told: CME's risk parameters, rates typed by hand, and the class of each account.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/instrument.hpp"
#include "base/problem.hpp"

namespace sheaf {

/// Millionths of a dollar, a ratio or a fraction. A risk file has no finer figure, so it is stored exactly.
using Fixed = Exact<struct FixedUnit>;
inline constexpr Fixed kFixedOne{kMillion};
constexpr double real(Fixed figure) { return static_cast<double>(figure.units()) / kMillion; }

/// In the order of a risk file's columns.
enum class AccountClass : std::uint8_t { member, hedger, speculator };
constexpr auto names_of(AccountClass) { return std::array{"member", "hedger", "speculator"}; }

struct ByClass {
  Fixed member = kFixedOne;
  Fixed hedger = kFixedOne;
  Fixed speculator = kFixedOne;

  Fixed of(AccountClass kind) const {
    return kind == AccountClass::speculator ? speculator : kind == AccountClass::hedger ? hedger : member;
  }
  SHEAF_FIELDS(member, hedger, speculator)
};

/// A run of futures months. The default is all of them.
struct Tier {
  Month first{kFirstYear, 1};
  Month last{kLastYear, 12};

  bool holds(Month month) const { return first <= month && month <= last; }
  auto operator<=>(const Tier&) const = default;
  SHEAF_FIELDS(first, last)
};

/// The legs of one side are all long and those of the other all short, or the reverse.
struct CalendarLeg {
  Tier tier;
  Fixed ratio = kFixedOne;
  bool side_a = true;
  SHEAF_FIELDS(tier, ratio, side_a)
};

struct CalendarSpread {
  Fixed charge;  ///< dollars a spread
  std::vector<CalendarLeg> legs;
  SHEAF_FIELDS(charge, legs)
};

/// Dollars a delta of a month in delivery.
struct DeliveryRate {
  Month month;
  Fixed in_spreads;
  Fixed outright;
  SHEAF_FIELDS(month, in_spreads, outright)
};

/// How the price risk of one delta is found, for credits between commodities.
enum class PriceRiskMethod : std::uint8_t { weighted, capped_at_scan_range, scan_range };
constexpr auto names_of(PriceRiskMethod) { return std::array{"weighted", "capped-at-scan-range", "scan-range"}; }

/// The products whose gains and losses offset in full: a future with its minis and options.
struct CombinedCommodity {
  std::string code;
  std::vector<Tier> scan_tiers;          ///< each is scanned alone; empty for all months together
  std::vector<Tier> minimum_tiers;       ///< likewise, for the short option minimum
  std::vector<CalendarSpread> calendar;  ///< in the order in which they are formed
  std::vector<DeliveryRate> delivery;
  Fixed short_option_minimum;
  bool minimum_on_greater_side = false;  ///< the greater of short calls and short puts, and not their sum
  PriceRiskMethod price_risk = PriceRiskMethod::weighted;
  ByClass initial_ratio;
  ByClass adjustment;
  bool premium_style = true;       ///< its options' value counts toward the requirement
  bool caps_option_value = false;  ///< long value covers this commodity's requirement and no other's

  SHEAF_FIELDS(code, scan_tiers, minimum_tiers, calendar, delivery, short_option_minimum, minimum_on_greater_side,
               price_risk, initial_ratio, adjustment, premium_style, caps_option_value)
};

struct CreditLeg {
  std::string commodity;
  Tier tier;
  Fixed ratio = kFixedOne;
  bool side_a = true;
  bool required = true;
  Fixed rate;  ///< the fraction credited; in a flat spread, the dollars for all its legs
  SHEAF_FIELDS(commodity, tier, ratio, side_a, required, rate)
};

enum class CreditMethod : std::uint8_t { delta, flat, scanning };
constexpr auto names_of(CreditMethod) { return std::array{"delta", "flat", "scanning"}; }

/// A spread between combined commodities.
struct CommoditySpread {
  CreditMethod method = CreditMethod::delta;
  bool before_calendar = false;  ///< what CME calls a super spread
  std::vector<CreditLeg> legs;
  CreditLeg target;  ///< of a scanning spread: the commodity that takes over the legs
  int fewest_legs = 2;
  SHEAF_FIELDS(method, before_calendar, legs, target, fewest_legs)
};

struct SplitLeg {
  Contract future;
  Fixed contracts;  ///< for one long combination; negative where it is sold
  SHEAF_FIELDS(future, contracts)
};

/// What a risk file says of one long contract.
struct FiledContract {
  Instrument instrument;
  std::string commodity;
  Month future_month;
  std::vector<Fixed> losses;  ///< dollars, in each of the sixteen scenarios
  Fixed composite_delta;
  Fixed delta_scale = kFixedOne;
  Fixed value;            ///< of an option, in dollars
  Fixed price_scan;       ///< dollars
  Fixed volatility_scan;  ///< a fraction of the volatility; zero where the file gives it otherwise
  /// These two are given for an option on a combination that is split into its legs.
  std::vector<Fixed> combination_losses;
  std::vector<SplitLeg> legs;

  SHEAF_FIELDS(instrument, commodity, future_month, losses, composite_delta, delta_scale, value, price_scan,
               volatility_scan, combination_losses, legs)
};

/// One day's risk file, cut down to the products that Sheaf knows. Its options follow, each as a RiskFileOption.
struct RiskFile {
  Date business_day;
  std::string clearing_house;
  std::vector<CombinedCommodity> commodities;
  std::vector<CommoditySpread> spreads;  ///< in the order in which they are formed
  std::vector<FiledContract> futures;    ///< ascending
  SHEAF_RECORD("risk-file", business_day, clearing_house, commodities, spreads, futures)
};

struct RiskFileOption {
  Date business_day;
  std::string clearing_house;
  FiledContract option;
  SHEAF_RECORD("risk-file-option", business_day, clearing_house, option)
};

/// A rate from CME's page or a broker's sheet, in dollars a contract. It holds until a later one replaces it.
struct MarginRate {
  std::optional<Date> from;
  Code product;  ///< a future, or an option on a spread
  Tier months;
  Money maintenance;
  std::optional<Money> initial;  ///< a speculator's
  std::optional<Fixed> volatility_scan;
  std::optional<Money> calendar;
  std::optional<Money> minimum;

  bool operator==(const MarginRate&) const = default;
  SHEAF_RECORD("margin-rate", from, product, months, maintenance, initial, volatility_scan, calendar, minimum)
};

struct MarginCredit {
  Code future1;
  Code future2;
  Fixed ratio1 = kFixedOne;
  Fixed ratio2 = kFixedOne;
  Fixed rate;  ///< a fraction
  SHEAF_FIELDS(future1, future2, ratio1, ratio2, rate)
};

/// The credits of one date are one command, since their order matters.
struct MarginCredits {
  std::optional<Date> from;
  std::vector<MarginCredit> credits;
  SHEAF_RECORD("margin-credits", from, credits)
};

struct MarginClass {
  std::string account;
  AccountClass account_class = AccountClass::speculator;
  SHEAF_RECORD("margin-class", account, account_class)
};

/// Whether a funded account's orders must also leave its initial margin covered.
struct CheckMargin {
  bool on = true;
  SHEAF_RECORD("check-margin", on)
};

struct RiskFileTaken {
  RiskFile file;
  Origin origin;
  SHEAF_RECORD("risk-file-taken", file, origin)
};

struct RiskFileOptionTaken {
  RiskFileOption taken;
  SHEAF_RECORD("risk-file-option-taken", taken)
};

struct MarginRateSet {
  MarginRate rate;
  SHEAF_RECORD("margin-rate-set", rate)
};

struct MarginCreditsSet {
  MarginCredits credits;
  SHEAF_RECORD("margin-credits-set", credits)
};

struct MarginClassSet {
  std::string account_name;
  AccountClass account_class = AccountClass::speculator;
  SHEAF_RECORD("margin-class-set", account_name, account_class)
};

struct MarginCheckSet {
  bool on = true;
  SHEAF_RECORD("margin-check-set", on)
};

struct KeptRiskFile {
  RiskFile file;
  std::string name;
  std::map<Instrument, FiledContract> options;
  SHEAF_FIELDS(file, name, options)
};

/// All of the above that the exchange has taken.
struct MarginInputs {
  std::map<std::string, std::map<Date, KeptRiskFile>> files;  ///< by clearing house
  std::map<Code, std::vector<MarginRate>> rates;
  std::map<Date, std::vector<MarginCredit>> credits;  ///< those with no date are under Date::earliest()
  std::map<std::string, AccountClass> classes;
  bool checks_orders = false;

  AccountClass class_of(const std::string& account) const {
    const auto found = classes.find(account);
    return found == classes.end() ? AccountClass::speculator : found->second;
  }
  bool has_rates() const { return !files.empty() || !rates.empty(); }

  void change(const RiskFileTaken& event) {
    files[event.file.clearing_house][event.file.business_day] = {event.file, event.origin.file};
  }
  void change(const RiskFileOptionTaken& event) {
    const auto& [day, clearing_house, option] = event.taken;
    files.at(clearing_house).at(day).options[option.instrument] = option;
  }
  void change(const MarginRateSet& event) { rates[event.rate.product].push_back(event.rate); }
  void change(const MarginCreditsSet& event) {
    std::vector<MarginCredit>& day = credits[event.credits.from.value_or(Date::earliest())];
    day.insert(day.end(), event.credits.credits.begin(), event.credits.credits.end());
  }
  void change(const MarginClassSet& event) { classes[event.account_name] = event.account_class; }
  void change(const MarginCheckSet& event) { checks_orders = event.on; }

  SHEAF_FIELDS(files, rates, credits, classes, checks_orders)
};

}  // namespace sheaf
