#include "import/cme/risk_contracts.hpp"

#include <cstdlib>

namespace sheaf {
namespace {

constexpr std::size_t kFirstValueColumn = 55;
constexpr std::size_t kValuesInFirstHalf = 9;
constexpr std::size_t kValuesInSecondHalf = 7;
/// A value of records 83 and 84 has three more digits, which moves all that follows.
constexpr std::size_t kWiderBy = 3;

bool is_wide(const RiskLine& line) { return line.letter(2) >= '3'; }

bool is_day_code(std::string_view code) { return !code.empty() && code != "00"; }

RiskNotation notation_at(const RiskLine& line, std::size_t first, std::size_t alignment, std::string_view what) {
  if (line.letter(first) != '-' && line.letter(first) != '0' && line.letter(first) != ' ')
    line.reject(first, first + 2, what, "a number of decimals");
  return {line.power_of_ten(first + 1, first, what), line.letter(alignment)};
}

Month option_month_at(const RiskLine& line, std::size_t first) {
  return line.digits_or_zero(first, first + 5, "the option's month") == 0 ? Month()
                                                                          : line.month(first, "the option's month");
}

void read_losses(const RiskLine& line, RiskValues& values, std::size_t from, std::size_t count) {
  const std::size_t width = 5 + (is_wide(line) ? kWiderBy : 0);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t first = kFirstValueColumn + i * (width + 1);
    values.losses.at(from + i) = line.signed_digits(first, first + width - 1, "a scenario's loss");
  }
}

}  // namespace

RiskHeader read_risk_header(const RiskLine& line) {
  if (line.type() != "0" || line.word(36, 37) != "U2") {
    throw BadInput(line.origin(), "is not the first line of a risk parameter file in CME's expanded layout (U2)",
                   "use the file cme.YYYYMMDD.s.pa2 or its .zip, as CME gives it");
  }
  const auto written = static_cast<int>(line.digits(9, 16, "the business day"));
  const auto day = Date::from(written / 10'000, written / 100 % 100, written % 100);
  if (!day) line.reject(9, 16, "the business day", "a date");
  return {printable(line.word(3, 8)), *day, line.letter(17) != 'I', std::string(line.word(18, 19)),
          std::string(line.word(24, 35))};
}

double RiskNotation::read(std::int64_t written, const RiskLine& line) const {
  if (alignment == ' ') return static_cast<double>(written) / ten_to(decimals);
  if (alignment != '0') line.reject(fmt::format("prices of alignment {} cannot be read", printable({&alignment, 1})));
  // The digit is the first decimal of the fraction, so that three quarters are 7, and none gives 4 or 9.
  const std::int64_t last = std::abs(written) % 10;
  if (last == 4 || last == 9) line.reject(fmt::format("the price {} does not end in a digit for eighths", written));
  const std::int64_t eighths = std::abs(written) / 10 * 8 + last - (last > 4 ? 1 : 0);
  return static_cast<double>(written < 0 ? -eighths : eighths) * 1.25 / ten_to(decimals);
}

RiskProduct read_risk_product(const RiskLine& line) {
  return {notation_at(line, 34, 40, "the prices' decimals"), notation_at(line, 37, 41, "the strikes' decimals"),
          static_cast<double>(line.digits(42, 55, "the value factor")) / ten_to(7) *
              ten_to(line.power_of_ten(74, 73, "the value factor's power")),
          real(line.fixed(56, 63, 2, "the cabinet's value"))};
}

RiskSeries read_risk_series(const RiskLine& line) {
  const Fixed volatility_scan = line.fixed(45, 52, 6, "the volatility scan");
  return {.future_month = line.month(19, "the future's month"),
          .option_month = option_month_at(line, 28),
          .has_day_code = is_day_code(line.word(25, 26)) || is_day_code(line.word(34, 35)),
          .volatility = real(line.fixed(37, 44, 6, "the volatility")),
          .volatility_scan = Fixed(line.letter(164) == 'P' ? volatility_scan.units() / 100 : 0),
          .price_scan = static_cast<double>(line.digits(53, 57, "the price scan")) *
                        ten_to(line.power_of_ten(166, 168, "the price scan's power")),
          .extreme_multiple = real(line.fixed(58, 62, 3, "the extreme move")),
          .extreme_cover = real(line.fixed(63, 67, 4, "the extreme move's cover")),
          .years = real(line.fixed(73, 79, 6, "the time left")),
          .delta_scale = Fixed(line.digits(86, 91, "the delta scale")) * 100};
}

RiskContractName read_risk_contract_name(const RiskLine& line) {
  const char right = line.letter(29);
  if (right != 'C' && right != 'P' && right != ' ') line.reject(29, 29, "the right", "C or P");
  const bool negative = line.letter(119 + (is_wide(line) ? kValuesInSecondHalf * kWiderBy : 0)) == '-';
  return {.underlying = line.word(16, 25),
          .right = right == 'C' ? Right::call : (right == 'P' ? Right::put : Right::none),
          .future_month = line.month(30, "the future's month"),
          .option_month = option_month_at(line, 39),
          .has_day_code = is_day_code(line.word(36, 37)) || is_day_code(line.word(45, 46)),
          .strike = line.digits_or_zero(48, 54, "the strike") * (negative ? -1 : 1)};
}

void read_first_half(const RiskLine& line, RiskValues& values) {
  values = {.wide = is_wide(line), .price = -1};
  read_losses(line, values, 0, kValuesInFirstHalf);
  const std::size_t shift = values.wide ? kValuesInFirstHalf * kWiderBy : 0;
  if (line.letter(123 + shift) == 'Y') values.price = line.digits(109 + shift, 122 + shift, "the long price");
}

void read_second_half(const RiskLine& line, RiskValues& values) {
  constexpr std::int64_t kNoPrice = 9'999'999;
  read_losses(line, values, kValuesInFirstHalf, kValuesInSecondHalf);
  const std::size_t shift = values.wide ? kValuesInSecondHalf * kWiderBy : 0;
  values.composite_delta = Fixed(line.signed_digits(97 + shift, 101 + shift, "the composite delta")) * 100;
  if (values.price < 0) values.price = line.digits(111 + shift, 117 + shift, "the price");
  values.at_cabinet = values.price == kNoPrice;
  if (line.letter(118 + shift) == '-') values.price = -values.price;
}

RiskCombination read_risk_combination(const RiskLine& line) {
  return {std::string(line.word(4, 13)), line.letter(3), line.digits_or_zero(14, 20, "the offset")};
}

RiskCombinationLeg read_risk_combination_leg(const RiskLine& line) {
  const Fixed contracts =
      Fixed(line.digits(40, 42, "a leg's ratio")) * kMillion + line.fixed(64, 67, 4, "the decimals of a leg's ratio");
  return {std::string(line.word(43, 52)), std::string(line.word(53, 55)), line.month(56, "a leg's month"),
          line.is_side_a(39) ? contracts : -contracts};
}

}  // namespace sheaf
