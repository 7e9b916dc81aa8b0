#include "bridge.hpp"
#include "platform/threads.hpp"
#include "pricing/american.hpp"
#include "pricing/implied.hpp"
#include "pricing/price.hpp"

namespace sheaf::v1 {
namespace {

pricing::Settings settings_of(PriceOptions options) {
  constexpr std::array kModels{pricing::Model::exact,   pricing::Model::normal,
                               pricing::Model::kirk,    pricing::Model::bjerksund_stensland,
                               pricing::Model::black76, pricing::Model::american};
  return {kModels.at(static_cast<std::size_t>(options.model)), threads_up_to(options.threads)};
}

/// The kernels read the caller's options where they lie. The batch is not empty.
pricing::Batch columns_of(std::span<const Option> batch) {
  const Option& first = batch.front();
  const auto column = [](const double& field) { return pricing::Column<double>{&field, sizeof(Option)}; };
  return {batch.size(),       column(first.f1),
          column(first.f2),   column(first.strike),
          column(first.vol1), column(first.vol2),
          column(first.corr), column(first.years),
          column(first.rate), {reinterpret_cast<const bool*>(&first.right), sizeof(Option)}};
}

void throw_if_invalid(const pricing::Checked<void>& priced, std::size_t rows) {
  if (priced) return;
  const pricing::Invalid& invalid = priced.error();
  throw BadInput({{.line = rows == 1 ? 0 : static_cast<std::int64_t>(invalid.row) + 1,
                   .reason = invalid.reason,
                   .field = invalid.field}});
}

void check_one_for_each(std::size_t options, std::size_t given, const char* field) {
  if (given != options)
    throw BadInput({{.reason = fmt::format("there are {} options and {} {}", options, given, field),
                     .mend = "give one for each",
                     .field = field}});
}

template <class Solve>
std::vector<Implied> implied_by(std::span<const Option> batch, std::span<const double> prices, Solve solve) {
  check_one_for_each(batch.size(), prices.size(), "prices");
  std::vector<pricing::Implied> solved(batch.size());
  if (!batch.empty())
    throw_if_invalid(solve(columns_of(batch), pricing::Column<double>{prices.data()}, std::span(solved)), batch.size());
  constexpr std::array kFits{Fit::found, Fit::too_low, Fit::too_high, Fit::undetermined};
  std::vector<Implied> implied;
  implied.reserve(solved.size());
  for (const pricing::Implied& each : solved)
    implied.push_back({kFits.at(static_cast<std::size_t>(each.fit)), each.value, each.bound});
  return implied;
}

}  // namespace

void price_into(std::span<const Option> batch, std::span<Greeks> greeks, PriceOptions options) {
  check_one_for_each(batch.size(), greeks.size(), "greeks");
  if (batch.empty()) return;
  Greeks& first = greeks.front();
  const pricing::Outputs outputs{&first.price,   &first.delta1,  &first.delta2, &first.gamma11,
                                 &first.gamma12, &first.gamma22, &first.vega1,  &first.vega2,
                                 &first.dcorr,   &first.theta,   &first.rho,    sizeof(Greeks) / sizeof(double)};
  throw_if_invalid(pricing::price(columns_of(batch), outputs, settings_of(options)), batch.size());
}

std::vector<Greeks> price(std::span<const Option> batch, PriceOptions options) {
  std::vector<Greeks> greeks(batch.size());
  price_into(batch, greeks, options);
  return greeks;
}

Greeks price(const Option& option, Model model) {
  Greeks greeks;
  price_into({&option, 1}, {&greeks, 1}, {model});
  return greeks;
}

std::vector<Implied> implied_correlation(std::span<const Option> batch, std::span<const double> prices,
                                         PriceOptions options) {
  return implied_by(batch, prices,
                    [&](const auto&... given) { return pricing::implied_correlation(given..., settings_of(options)); });
}

Implied implied_correlation(const Option& option, double price, Model model) {
  return implied_correlation(std::span(&option, 1), std::span(&price, 1), {model}).front();
}

std::vector<Implied> implied_normal_vol(std::span<const Option> batch, std::span<const double> prices,
                                        unsigned threads) {
  return implied_by(batch, prices, [&](const auto&... given) {
    return pricing::implied_normal_vol(given..., threads_up_to(threads));
  });
}

Implied implied_normal_vol(const Option& option, double price) {
  return implied_normal_vol(std::span(&option, 1), std::span(&price, 1)).front();
}

std::vector<Implied> implied_vol(std::span<const Option> batch, std::span<const double> prices, PriceOptions options) {
  return implied_by(batch, prices,
                    [&](const auto&... given) { return pricing::implied_vol(given..., settings_of(options)); });
}

Implied implied_vol(const Option& option, double price, Model model) {
  return implied_vol(std::span(&option, 1), std::span(&price, 1), {model}).front();
}

std::optional<double> exercise_boundary(const Option& option) {
  const auto boundary = pricing::exercise_boundary(
      {option.f1, option.strike, option.vol1, option.years, option.rate, option.right == Right::call});
  if (!boundary) throw_if_invalid(std::unexpected(boundary.error()), 1);
  return *boundary;
}

}  // namespace sheaf::v1
