#include "pricing/implied.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "pricing/block.hpp"
#include "pricing/domain.hpp"
#include "pricing/gaussian.hpp"
#include "pricing/parallel.hpp"
#include "pricing/price.hpp"

namespace sheaf::pricing {
namespace {

/// The search for one row's correlation. The price falls as correlation rises. It is matched on the option out of the
/// money, undiscounted, by Halley's method on the logarithm; the normal model gives the start and the second
/// derivative.
class CorrelationSearch {
 public:
  CorrelationSearch() = default;

  CorrelationSearch(const Option& option, double price, std::size_t row)
      : option_(option),
        row_(row),
        discount_(std::exp(-option.rate * option.years)),
        gain_(option.f1 - option.f2 - option.strike),
        intrinsic_(std::max(option.call ? gain_ : -gain_, 0.0)),
        target_(price / discount_ - intrinsic_),
        noise_(1e-12 * (option.f1 + option.f2 + std::abs(option.strike))) {
    option_.rate = 0;
    option_.call = gain_ <= 0;
    const bool matters = option.vol1 * option.vol2 * option.years > 0;
    option_.corr = matters && target_ > noise_ ? first_guess() : 1;
  }

  const Option& trial() const { return option_; }
  std::size_t row() const { return row_; }

  /// Takes the trial's price and its derivative, and gives the answer or moves to the next trial.
  std::optional<Implied> advance(double value, double slope) {
    const double corr = option_.corr;
    const double miss = value - target_;
    if (corr == 1 && miss > noise_) return outside(Fit::too_low, value);
    if (corr == -1 && miss < -noise_) return outside(Fit::too_high, value);
    if (target_ < -noise_) return outside(Fit::too_low, value);
    if (option_.vol1 * option_.vol2 * option_.years == 0 && miss < -noise_) {
      return Implied{Fit::too_high, -1, discount_ * (intrinsic_ + value)};
    }
    if (target_ <= noise_ || option_.vol1 * option_.vol2 * option_.years == 0) {
      return Implied{Fit::undetermined, 0, discount_ * (intrinsic_ + value)};
    }
    if (std::abs(miss) <= (std::abs(corr) == 1 ? noise_ : 1e-4 * noise_)) return Implied{.value = corr};
    (miss > 0 ? low_ : high_) = corr;

    const double newton = std::log(target_ / value) * value / slope;
    const double variance = variance_at(corr);
    const double bend = (1 - gain_ * gain_ / variance) * first_ * second_ / variance - slope / value;
    const double next = corr + newton / std::clamp(1 + newton * bend / 2, 0.5, 2.0);
    const double low = std::max(low_, -1.0);
    const double high = std::min(high_, 1.0);
    ++trials_;
    if (next > low && next < high && trials_ < kTrialsBeforeHalving) {
      // What a step this small leaves is under the noise of the price itself.
      if (std::abs(miss) < 1e-6 * target_ && std::abs(newton) < 1e-5 * (1 - std::abs(next)))
        return Implied{.value = next};
      option_.corr = next;
    } else if (std::abs(miss > 0 ? high_ : low_) > 1) {
      option_.corr = miss > 0 ? 1 : -1;
    } else {
      option_.corr = (low + high) / 2;
      if (high - low < 1e-15) return Implied{.value = option_.corr};
    }
    return std::nullopt;
  }

 private:
  static constexpr int kTrialsBeforeHalving = 16;

  Implied outside(Fit fit, double value) const { return {fit, option_.corr, discount_ * (intrinsic_ + value)}; }

  double variance_at(double corr) const { return first_ * first_ + second_ * second_ - 2 * corr * first_ * second_; }

  double corr_at(double variance) const {
    return std::clamp((variance_at(0) - variance) / (2 * first_ * second_), -0.99, 0.9999);
  }

  double first_guess() {
    const double root = std::sqrt(option_.years);
    const double deviation = detail::rough_normal_deviation(std::abs(gain_), target_);
    const double variance = deviation * deviation;
    const double s1 = option_.vol1 * root;
    const double s2 = option_.vol2 * root;
    first_ = option_.f1 * s1;
    second_ = option_.f2 * s2;
    // The legs' deviations are better taken halfway along their likeliest way to the strike.
    const double corr = corr_at(variance);
    const double way = -gain_ / (2 * variance_at(corr));
    const double move1 = way * s1 * (first_ - corr * second_);
    const double move2 = way * s2 * (corr * first_ - second_);
    first_ *= 1 + std::clamp(move1, -0.5, 1.0);
    second_ *= 1 + std::clamp(move2, -0.5, 1.0);
    const double guess = corr_at(variance);
    return std::isfinite(guess) ? guess : 0;
  }

  Option option_;
  std::size_t row_ = 0;
  double discount_ = 1, gain_ = 0, intrinsic_ = 0, target_ = 0, noise_ = 0;
  double first_ = 0, second_ = 0;  ///< The legs' deviations, in price units.
  double low_ = -2, high_ = 2;     ///< The bracket; past -1 or 1 until something on that side has been priced.
  int trials_ = 0;
};

Checked<void> check_for_correlation(const Option& option, double price, Model model, std::size_t row) {
  detail::Faults all{faults(option, model)};
  if (has_one_leg(model))
    all.found.push_back(
        {row, "model", "the " + std::string(name_of(model)) + " model has one leg, and so no correlation"});
  all.check("price", price, detail::kAmount);
  return all.found.empty() ? Checked<void>{} : detail::first_of(all.found, row);
}

/// Rows that finish give their places in the block to new ones.
Checked<void> search_rows(const Batch& batch, Column<double> prices, std::span<Implied> results, Model model,
                          std::size_t next, std::size_t last) {
  std::array<CorrelationSearch, detail::kBlockRows> searches;
  detail::Block block;
  std::size_t open = 0;
  while (next < last || open > 0) {
    for (; next < last && open < searches.size(); ++next) {
      Option option = batch[next];
      option.corr = 0;
      if (auto valid = check_for_correlation(option, prices[next], model, next); !valid) return valid;
      searches[open++] = {option, prices[next], next};
    }
    block.rows = open;
    for (std::size_t i = 0; i < open; ++i) block.set(i, searches[i].trial());
    price_block(block, model);
    open = 0;
    for (std::size_t i = 0; i < block.rows; ++i) {
      if (const auto answer = searches[i].advance(block.price[i], block.dcorr[i])) {
        results[searches[i].row()] = *answer;
      } else {
        searches[open++] = searches[i];
      }
    }
  }
  return {};
}

}  // namespace

std::string_view name_of(Fit fit) {
  switch (fit) {
    case Fit::found:
      return "found";
    case Fit::too_low:
      return "too-low";
    case Fit::too_high:
      return "too-high";
    case Fit::undetermined:
      return "undetermined";
  }
  return "";
}

Checked<Implied> implied_correlation(const Option& option, double price, Model model) {
  Implied result;
  const auto done = search_rows(batch_of({&option, 1}), {&price}, {&result, 1}, model, 0, 1);
  if (!done) return std::unexpected(done.error());
  return result;
}

Checked<void> implied_correlation(const Batch& batch, Column<double> prices, std::span<Implied> results,
                                  Settings settings) {
  return detail::share_out(batch.rows, settings.threads, [&](std::size_t first, std::size_t last) {
    return search_rows(batch, prices, results, settings.model, first, last);
  });
}

Checked<void> implied_normal_vol(const Batch& batch, Column<double> prices, std::span<Implied> results,
                                 Threads threads) {
  return detail::share_out(batch.rows, threads, [&](std::size_t first, std::size_t last) -> Checked<void> {
    for (std::size_t row = first; row < last; ++row) {
      const Option option = batch[row];
      detail::Faults legs;
      legs.check("f1", option.f1, detail::kSigned).check("f2", option.f2, detail::kSigned);
      if (!legs.found.empty()) return detail::first_of(legs.found, row);
      const auto vol = implied_normal_vol(
          {option.f1 - option.f2, option.strike, 0, option.years, option.rate, option.call}, prices[row]);
      if (!vol) return detail::first_of({vol.error()}, row);
      results[row] = *vol;
    }
    return {};
  });
}

}  // namespace sheaf::pricing
