// The volatility of an option on one future, for many rows at once.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>

#include "pricing/block.hpp"
#include "pricing/domain.hpp"
#include "pricing/gaussian.hpp"
#include "pricing/implied.hpp"
#include "pricing/parallel.hpp"
#include "pricing/price.hpp"

namespace sheaf::pricing {
namespace {

/// The search for one row's American volatility, at a rate above 0. The normal model gives the start. Each step is
/// Halley's, on the logarithms of the volatility and of the time value.
class VolatilitySearch {
 public:
  VolatilitySearch() = default;

  VolatilitySearch(const Option& option, double price, std::size_t row)
      : option_(option),
        row_(row),
        intrinsic_(std::max((option.call ? 1 : -1) * (option.f1 - option.strike), 0.0)),
        target_(price - intrinsic_),
        most_(std::min(detail::kVol.high, detail::kMaxDeviation * (1 - 1e-15) / std::sqrt(option.years))) {}

  /// The answer, if it takes no search; otherwise sets the first trial.
  std::optional<Implied> begin() {
    // A price at its intrinsic value may miss it by the rounding of future - strike.
    const double rounding = 8 * std::numeric_limits<double>::epsilon() * (option_.f1 + std::abs(option_.strike));
    if (target_ < -rounding) return Implied{Fit::too_low, 0, intrinsic_};
    if (option_.years == 0 || option_.strike <= 0)
      return Implied{target_ > rounding ? Fit::too_high : Fit::undetermined, 0, intrinsic_};
    if (intrinsic_ > 0 && target_ <= rounding) return Implied{Fit::undetermined, 0, intrinsic_};
    if (target_ <= 0) return Implied{};

    // Early exercise wins back about a quarter of the discount at the money, and more of it further in.
    const double interest = option_.rate * option_.years;
    const double distance = std::abs(std::log(option_.f1 / option_.strike));
    const double value = target_ * (1 + 0.75 * interest) + intrinsic_ * interest * 0.3;
    const double rough = detail::rough_normal_deviation(distance, value / std::sqrt(option_.f1 * option_.strike));
    const double vol = rough * (1 + rough * rough / 24) / std::sqrt(option_.years);
    distance_ = distance * distance / option_.years;
    option_.vol1 = vol > 0 ? std::min(vol, most_) : most_;
    return std::nullopt;
  }

  const Option& trial() const { return option_; }
  std::size_t row() const { return row_; }

  /// Takes the trial's price and vega, and gives the answer or moves to the next trial.
  std::optional<Implied> advance(double price, double vega) {
    const double vol = option_.vol1;
    const double value = price - intrinsic_;
    if (std::abs(value - target_) <= 1e-13 * price) return Implied{.value = vol};
    if (vol == most_ && value < target_) return Implied{Fit::too_high, most_, price};
    (value < target_ ? low_ : high_) = vol;

    const double move = value > 0 && vega > 0 ? step(value, vega * vol / value) : std::nan("");
    const double next = vol * std::exp(move);
    if (next > low_ && next < std::min(high_, most_) && ++trials_ < kTrialsBeforeHalving) {
      // What a step this small leaves is under the error of the price itself.
      if (std::abs(value - target_) < 1e-5 * target_ && std::abs(move) < 1e-5) return Implied{.value = next};
      option_.vol1 = next;
    } else if (high_ > most_) {
      option_.vol1 = std::min(most_, vol * (++trials_ < kTrialsBeforeHalving ? 1.25 : 4));
    } else {
      option_.vol1 = (low_ + high_) / 2;
      if (high_ - low_ < 1e-12 * high_ || high_ < 1e-12) return Implied{.value = option_.vol1};
    }
    return std::nullopt;
  }

 private:
  static constexpr int kTrialsBeforeHalving = 16;

  /// `slope` is that of the one logarithm against the other.
  double step(double value, double slope) const {
    const double miss = std::log(target_ / value);
    const double variance = option_.vol1 * option_.vol1;
    // The curvature over the slope is Black's. Near the boundary, where the time value grows as a square, Black's is
    // too much, and the square's own is the limit.
    double bend = 1 + distance_ / variance - variance * option_.years / 4 - slope;
    if (intrinsic_ > 0) bend = std::max(bend, -slope / 2 - 0.5);
    // Exact where the time value is a power of a straight line.
    const double turn = std::clamp(bend * miss / slope, -4.0, 4.0);
    return miss / slope * (std::abs(turn) < 1e-4 ? 1 - turn / 2 : -std::expm1(-turn) / turn);
  }

  Option option_;
  std::size_t row_ = 0;
  double intrinsic_ = 0, target_ = 0, most_ = 0;
  double distance_ = 0;  ///< ln(future / strike) squared, over the years
  double low_ = 0, high_ = std::numeric_limits<double>::infinity();
  int trials_ = 0;
};

/// Rows that finish give their places in the block to new ones.
Checked<void> search_volatilities(const Batch& batch, Column<double> prices, std::span<Implied> results, Model model,
                                  std::size_t next, std::size_t last) {
  std::array<VolatilitySearch, detail::kBlockRows> searches;
  detail::Block block;
  std::size_t open = 0;
  while (next < last || open > 0) {
    for (; next < last && open < searches.size(); ++next) {
      Option option = batch[next];
      option.vol1 = 0;
      detail::Faults all{faults(option, model)};
      if (!all.check("price", prices[next], detail::kAmount).found.empty()) return detail::first_of(all.found, next);
      if (model == Model::black76 || option.rate <= 0) {
        const Vanilla european{option.f1, option.strike, 0, option.years, option.rate, option.call};
        results[next] = implied_black76_vol(european, prices[next]).value();
        continue;
      }
      searches[open] = {option, prices[next], next};
      if (const auto answer = searches[open].begin()) {
        results[next] = *answer;
      } else {
        ++open;
      }
    }
    if (open == 0) break;
    block.rows = open;
    for (std::size_t i = 0; i < open; ++i) block.set(i, searches[i].trial());
    price_block(block, model);
    open = 0;
    for (std::size_t i = 0; i < block.rows; ++i) {
      if (const auto answer = searches[i].advance(block.price[i], block.vega1[i])) {
        results[searches[i].row()] = *answer;
      } else {
        searches[open++] = searches[i];
      }
    }
  }
  return {};
}

}  // namespace

Checked<void> implied_vol(const Batch& batch, Column<double> prices, std::span<Implied> results, Settings settings) {
  if (!has_one_leg(settings.model)) {
    return std::unexpected(Invalid{0, "model",
                                   "the " + std::string(name_of(settings.model)) +
                                       " model has two legs; one volatility is implied by black76 or american"});
  }
  return detail::share_out(batch.rows, settings.threads, [&](std::size_t first, std::size_t last) {
    return search_volatilities(batch, prices, results, settings.model, first, last);
  });
}

Checked<Implied> implied_american_vol(const Vanilla& option, double price) {
  Vanilla unknown = option;
  unknown.vol = 0;
  if (auto faults = detail::vanilla_faults(unknown, Model::american); !faults.found.empty())
    return std::unexpected(faults.found[0]);
  const Option row{option.forward, 0, option.strike, 0, 0, 0, option.years, option.rate, option.call};
  Implied result;
  const auto done = search_volatilities(batch_of({&row, 1}), {&price}, {&result, 1}, Model::american, 0, 1);
  if (!done) return std::unexpected(done.error());
  return result;
}

}  // namespace sheaf::pricing
