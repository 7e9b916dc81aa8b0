#include "base/instrument.hpp"

#include <algorithm>
#include <stdexcept>

namespace sheaf {

Code::Code(std::string_view text) {
  if (text.size() > kMaxLength) {
    throw std::length_error(fmt::format("a product's name may have at most {} characters", kMaxLength));
  }
  std::ranges::copy(text, letters_.begin());
}

std::string to_string(const Contract& contract) {
  if (contract.future.empty()) return {};
  return fmt::format("{}{}{}", contract.future, month_letter(contract.month.number()), contract.month.year());
}

std::string to_string(const OptionMonth& month) {
  return month.leg2.is_set() ? fmt::format("{}/{}", month.leg1, month.leg2) : to_string(month.leg1);
}

std::string to_string(const ProductMonth& month) { return fmt::format("{} {}", month.product, month.month); }

std::string to_string(const Instrument& instrument) {
  if (instrument.is_future()) return to_string(instrument.contract());
  if (!instrument.is_option()) return {};
  return fmt::format("{} {} {}", instrument.product_month(), instrument.right, instrument.strike);
}

std::optional<Contract> parse_contract(std::string_view text) {
  if (text.size() < 6 || text.size() - 5 > Code::kMaxLength || text.contains('\0')) return std::nullopt;
  const std::size_t letter = text.size() - 5;
  const auto year = static_cast<int>(parse_integer(text.substr(letter + 1)).value_or(0));
  for (int number = 1; number <= 12; ++number) {
    const auto month = Month::from(year, number);
    if (month && month_letter(number) == text[letter]) return Contract{Code(text.substr(0, letter)), *month};
  }
  return std::nullopt;
}

std::optional<OptionMonth> parse_option_month(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto leg1 = parse_month(text.substr(0, slash));
  const auto leg2 = slash == std::string_view::npos ? Month() : parse_month(text.substr(slash + 1));
  if (!leg1 || !leg2) return std::nullopt;
  return OptionMonth{*leg1, *leg2};
}

std::optional<Instrument> parse_instrument(std::string_view text) {
  const auto words = split(text, " ");
  if (words.size() == 1) {
    const auto contract = parse_contract(words[0]);
    return contract ? std::optional(Instrument::of(*contract)) : std::nullopt;
  }
  if (words.size() != 4 || words[0].size() > Code::kMaxLength || text.contains('\0')) return std::nullopt;
  const auto month = parse_option_month(words[1]);
  const auto right = parse_enum<Right>(words[2]);
  const auto strike = parse_strike(words[3]);
  if (!month || !right || right == Right::none || !strike) return std::nullopt;
  return Instrument{Code(words[0]), *month, *right, *strike};
}

}  // namespace sheaf
