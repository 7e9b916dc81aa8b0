#include "import/cme/risk_wants.hpp"

#include <map>

#include "base/encoding.hpp"
#include "import/cme/cme_series.hpp"

namespace sheaf {

bool is_grain_exchange(std::string_view exchange) { return is_among(exchange, "CBT KCB MGE MGX"); }

std::string risk_product_key(std::string_view exchange, std::string_view code, std::string_view type) {
  return printable(fmt::format("{} {} {}", exchange, code, type));
}

std::optional<KnownRiskProduct> RiskWants::find(std::string_view exchange, std::string_view code,
                                                std::string_view type) const {
  if (!is_grain_exchange(exchange) || !is_among(type, "FUT OOF OOC")) return std::nullopt;
  const auto product = known(code, type != "FUT");
  // Minneapolis has short codes of its own, which may be Chicago's for another grain.
  return product && exchange.starts_with('M') && product->product.text() != code ? std::nullopt : product;
}

RiskWants risk_wants(const Rulebook& rules) {
  using Known = std::optional<KnownRiskProduct>;
  const auto look_up = [&rules](std::string_view code, bool is_option) -> Known {
    const std::map<std::string, std::string> no_renaming;
    const Symbols symbols(rules, no_renaming);
    const CmeSeries series = cme_product(symbols, symbols.of_code(code), is_option);
    const Code& id = series.instrument.product;
    const Product* option = is_option ? rules.product(id) : nullptr;
    if (is_option ? option == nullptr : rules.future(id) == nullptr) return std::nullopt;
    // A vendor's name for a grain may be the clearing code of something else.
    const std::string& clearing_code = is_option ? option->clearing_code : rules.future(id)->clearing_code;
    if (series.meaning.any_week || (!clearing_code.empty() && code != clearing_code && code != id.text()))
      return std::nullopt;
    const Money point_value = is_option ? option->terms.on(Date::latest()).specification.point_value()
                                        : rules.future(id)->terms.on(Date::latest()).point_value();
    return KnownRiskProduct{id, point_value, is_option && option->week != 0};
  };
  return {[look_up, asked = std::map<std::pair<std::string, bool>, Known>()](std::string_view code,
                                                                             bool is_option) mutable {
    const auto [answer, is_new] = asked.try_emplace({std::string(code), is_option});
    if (is_new) answer->second = look_up(code, is_option);
    return answer->second;
  }};
}

}  // namespace sheaf
