#include "apps/wasm/calculator.hpp"

#include "import/tables/table.hpp"
#include "pricing/american.hpp"
#include "pricing/implied.hpp"
#include "pricing/price.hpp"
#include "rulebook/named_expiry.hpp"

namespace sheaf::wasm {
namespace {

constexpr double kDaysInAYear = 365;

std::string why_not_found(std::string_view sought, const pricing::Implied& implied) {
  if (implied.fit == pricing::Fit::undetermined) return fmt::format("this premium is the same at any {}", sought);
  return fmt::format("no {} gives a premium {} {:.4f}", sought, implied.fit == pricing::Fit::too_low ? "under" : "over",
                     implied.bound);
}

template <class T>
T priced(const pricing::Checked<T>& result) {
  if (result) return *result;
  const pricing::Invalid& fault = result.error();
  throw BadRow({.reason = fault.reason, .field = fault.field == "years" ? "days" : fault.field});
}

class OneOption {
 public:
  OneOption(const Table& table, const Row& row, const Rulebook& rules) : table_(table), row_(row), rules_(rules) {}

  Calculation calculate() && {
    const auto model = pricing::model_named(row_.text(table_["model"]));
    if (!model) row_.reject(table_["model"], "is no model");
    model_ = *model;
    read();
    if (has("price")) imply(real("price"));
    add_greeks();
    return std::move(answer_);
  }

 private:
  bool has(std::string_view field) const { return row_.has(table_[field]); }
  double real(std::string_view field) const {
    if (!has(field)) throw BadRow({.reason = "this needs a number", .field = std::string(field)});
    return row_.real(table_[field]);
  }
  void add(std::string name, double value) { answer_.figures.push_back({std::move(name), value}); }
  pricing::Vanilla on_leg_1() const {
    return {option_.f1, option_.strike, option_.vol1, option_.years, option_.rate, option_.call};
  }

  void read() {
    option_.call = row_.right(table_["right"]) == Right::call;
    option_.strike = real("strike");
    option_.f1 = real("f1");
    if (!has_one_leg(model_)) {
      option_.f2 = real("f2");
      option_.vol2 = real("vol2");
      if (!has("price")) option_.corr = real("corr");
    }
    if (!has_one_leg(model_) || !has("price")) option_.vol1 = real("vol1");
    if (has("rate")) option_.rate = real("rate");
    const double days = has("product") ? days_to_named_expiry() : real("days");
    option_.years = days / kDaysInAYear;
    add("days", days);
  }

  double days_to_named_expiry() {
    if (!has("month")) row_.reject(table_["month"], "", "write it as 2026-12");
    const Date date = row_.date(table_["date"]);
    const auto both_legs = parse_option_month(row_.cell(table_["month"]));
    const OptionMonth month = both_legs ? *both_legs : OptionMonth{row_.month(table_["month"], date)};
    const auto ends = named_expiry(rules_, row_.text(table_["product"]), to_string(month));
    if (!ends) throw BadRow(ends.error());
    const Date last = *(answer_.last_trading_day = ends->last_trading_day);
    if (date > last)
      row_.reject(table_["date"], fmt::format("is after the last trading day, {}", last),
                  "check the date and the month");
    return last - date;
  }

  void imply(double premium) {
    const bool of_volatility = has_one_leg(model_);
    const auto volatility =
        model_ == pricing::Model::american ? pricing::implied_american_vol : pricing::implied_black76_vol;
    const pricing::Implied found = priced(of_volatility ? volatility(on_leg_1(), premium)
                                                        : pricing::implied_correlation(option_, premium, model_));
    if (!found.found())
      throw BadRow({.reason = why_not_found(of_volatility ? "volatility" : "correlation", found), .field = "price"});
    (of_volatility ? option_.vol1 : option_.corr) = found.value;
    add(of_volatility ? "vol1" : "corr", found.value);
  }

  void add_greeks() {
    const pricing::Greeks greeks = priced(pricing::price(option_, model_));
    add("price", greeks.price);
    add("delta1", greeks.delta1);
    add("gamma11", greeks.gamma11);
    add("vega1", greeks.vega1);
    add("theta", greeks.theta);
    add("rho", greeks.rho);
    if (model_ == pricing::Model::american) {
      if (const auto boundary = priced(pricing::exercise_boundary(on_leg_1()))) add("exercise_at", *boundary);
    }
    if (has_one_leg(model_)) return;
    add("delta2", greeks.delta2);
    add("gamma12", greeks.gamma12);
    add("gamma22", greeks.gamma22);
    add("vega2", greeks.vega2);
    add("dcorr", greeks.dcorr);
    add("normal_vol", pricing::normal_vol(option_));
  }

  const Table& table_;
  const Row& row_;
  const Rulebook& rules_;
  pricing::Model model_ = pricing::Model::exact;
  pricing::Option option_;
  Calculation answer_;
};

}  // namespace

Calculation calculate(const Constants& typed, const Rulebook& rules) {
  std::vector<Field> fields;
  for (const std::string_view name :
       split("model right strike f1 f2 vol1 vol2 corr rate days product month date price", " "))
    fields.push_back(optional_field(name));
  // A header and a row that say nothing, so that each cell is a typed value, and is read as it would be in a file.
  const Sheet sheet{.tab = "typed", .text = "0\n0\n"};
  Table table(sheet, fields, {.constants = typed});
  Calculation answer;
  std::vector<Problem> problems =
      table.for_each_row([&](const Row& row) { answer = OneOption(table, row, rules).calculate(); });
  if (!problems.empty()) throw BadInput({{{}, problems.front().what}});
  return answer;
}

std::vector<CalculableProduct> calculable_products(const Rulebook& rules) {
  std::vector<CalculableProduct> products;
  for (const auto* list : {&rules.products(), &rules.options()}) {
    for (const Product& product : *list) {
      const bool has_two_legs = product.kind == OptionKind::spread || product.kind == OptionKind::calendar_spread;
      products.push_back({product.id, product.name, product.kind, has_two_legs});
    }
  }
  return products;
}

}  // namespace sheaf::wasm
