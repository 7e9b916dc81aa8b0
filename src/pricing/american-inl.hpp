// Turns a block's Black-76 results into American ones. Compiled once an instruction set.
//
// The premium for early exercise is the interest earned on the intrinsic value while the future is past the boundary:
// Kim (1990), "The analytic valuation of American options". A call is a put with the future and the strike exchanged,
// so both are written as the right to get one price and give the other.

namespace sheaf::pricing::detail::HWY_NAMESPACE {

template <std::size_t N>
struct Depth {
  Pack<N> value;
  Pack<N> by_log_vol;
};

template <std::size_t N>
HWY_INLINE Depth<N> depth_at(const BoundaryTable& table, const Pack<N>& log_interest, const Pack<N>& variance) {
  const Pack<N> across = max(table.interest_scale / (table.interest_pole - log_interest) - table.interest_shift, -1);
  const Pack<N> share = variance / (variance + table.variance_pole);
  const Pack<N> down = table.variance_scale * share - 1;
  Pack<N> columns[kMostBoundaryTerms];
  columns[0] = 1;
  columns[1] = across;
  // T(a + b) = 2 T(a) T(b) - T(a - b). By halves, the products do not wait on each other.
  for (std::size_t i = 2; i < table.lengths[0]; ++i)
    columns[i] = (columns[i / 2] + columns[i / 2]) * columns[i - i / 2] - columns[i % 2];

  // Clenshaw's sum over the rows, with its derivative.
  Pack<N> sum = 0, sum_before = 0, slope = 0, slope_before = 0;
  const double* term = table.terms.data() + table.terms.size();
  for (std::size_t row = table.lengths.size(); row-- > 0;) {
    term -= table.lengths[row];
    Pack<N> even = -sum_before, odd = 0;
    for (std::size_t i = 0; i < table.lengths[row]; i += 2) {
      even = even + term[i] * columns[i];
      odd = odd + term[i + 1] * columns[i + 1];
    }
    const double twice = row > 0 ? 2 : 1;
    slope_before = std::exchange(slope, twice * (sum + down * slope) - slope_before);
    sum_before = std::exchange(sum, even + odd + twice * down * sum);
  }
  return {sum, slope * (2 * table.variance_scale) * share * (1 - share)};
}

/// What a block's rows need beside their inputs. Distances are logarithms, in deviations.
struct alignas(64) ExerciseTerms {
  Cells get, give, interest, log_interest, variance, deviation;
  Cells inside;  ///< how far in the money
  Cells depth;   ///< how far in the money the boundary lies today
};

/// Integrals over the option's life, discounted. The premium is `interest` x (get x `gotten` - give x `given`).
struct ExerciseSums {
  double gotten, given;
  double by_inside;   ///< the derivative of that bracket as the distance alone moves
  double curvature;   ///< its second derivative by either price, times that price squared and the variance
  double by_log_vol;  ///< its derivative by the logarithm of the volatility
};

using Moments = Pack<(kLanes >= kLifeRuleStride ? 1 : 2)>;
static_assert(kLifeRuleStride % Moments::kSize == 0);

HWY_INLINE double total_of(const Moments& values) {
  Vector sum = hn::Zero(Tag());
  for (const Vector& part : values.part) sum = hn::Add(sum, part);
  return hn::GetLane(hn::SumOfLanes(Tag(), sum));
}

/// A moment to a lane, so that an option far from its boundary, which needs few, never waits for one that is near.
HWY_INLINE ExerciseSums exercise_sums(const ExerciseTerms& terms, std::size_t row, const BoundaryTable& table,
                                      const LifeRule& rule) {
  const double get = terms.get[row], give = terms.give[row], deviation = terms.deviation[row];
  const double inside = terms.inside[row], depth = terms.depth[row];
  // Earlier than this the boundary is over six deviations off, though it comes at its fastest.
  const double gap = depth - inside;
  const double earliest = gap / (3 + std::sqrt(9 + gap * (depth + deviation / 2)));

  Moments gotten = 0, given = 0, by_inside = 0, curvature = 0, by_log_vol = 0;
  for (std::size_t i = 0; i < rule.weight.size() && rule.root_gone[i] > earliest; i += Moments::kSize) {
    const auto then = depth_at(table, Moments::at(&rule.log_left[i]) + terms.log_interest[row],
                               Moments::at(&rule.left[i]) * terms.variance[row]);
    const Moments root_left = Moments::at(&rule.root_left[i]), per_root = Moments::at(&rule.per_root_gone[i]);
    const Moments half = Moments::at(&rule.root_gone[i]) * (deviation / 2);
    const Moments d = (inside - then.value * root_left) * per_root;
    const Moments high = d + half, low = d - half;
    const Moments weight = Moments::at(&rule.weight[i]) * exp(Moments::at(&rule.gone[i]) * -terms.interest[row]);
    const Moments at_high = weight * kPeakDensity * bell(high * high);
    const Moments at_low = weight * kPeakDensity * bell(low * low);
    const Moments tail_high = at_high * mills(min(abs(high), 40));
    const Moments tail_low = at_low * mills(min(abs(low), 40));
    gotten = gotten + pick(high > 0, weight - tail_high, tail_high);
    given = given + pick(low > 0, weight - tail_low, tail_low);
    const Moments edge = (get * at_high - give * at_low) * per_root;
    const Moments both = (get * at_high + give * at_low) * half;
    by_inside = by_inside + edge;
    curvature = curvature + (both * per_root - d * edge) * per_root;
    by_log_vol = by_log_vol + both - edge * (inside + then.by_log_vol * root_left);
  }
  return {total_of(gotten), total_of(given), total_of(by_inside), total_of(curvature), total_of(by_log_vol)};
}

HWY_INLINE void find_exercise_terms(const Block& block, std::size_t i, ExerciseTerms& terms) {
  const Rows future = Rows::at(&block.f1[i]), strike = max(Rows::at(&block.strike[i]), 1e-100);
  const Rows vol = Rows::at(&block.vol1[i]), years = Rows::at(&block.years[i]);
  const auto put = Rows::at(&block.put[i]) > 0;
  const Rows get = pick(put, strike, future), give = pick(put, future, strike);
  const Rows interest = Rows::at(&block.rate[i]) * years, log_interest = log(max(interest, kLeastInterest));
  const Rows variance = vol * vol * years, deviation = sqrt(max(variance, kLeastVariance));
  get.put(&terms.get[i]);
  give.put(&terms.give[i]);
  interest.put(&terms.interest[i]);
  log_interest.put(&terms.log_interest[i]);
  variance.put(&terms.variance[i]);
  deviation.put(&terms.deviation[i]);
  (log(get / give) / deviation).put(&terms.inside[i]);
  depth_at(ordinary_boundary(), log_interest, variance).value.put(&terms.depth[i]);
}

/// The option is worth its intrinsic value, whatever the volatility, the time and the rate.
HWY_INLINE void exercise_now(Block& block, std::size_t row) {
  const double sign = 1 - 2 * block.put[row];
  const double gain = sign * (block.f1[row] - block.strike[row]);
  block.price[row] = gain;
  block.delta1[row] = sign;
  block.gamma11[row] = block.vega1[row] = block.theta[row] = block.rho[row] = 0;
}

HWY_INLINE void add_premium(Block& block, std::size_t row, const ExerciseTerms& terms, const ExerciseSums& sums) {
  const double future = block.f1[row], interest = terms.interest[row];
  const double get = terms.get[row], give = terms.give[row];
  const double bracket = std::max(get * sums.gotten - give * sums.given, 0.0);
  const double shift = sums.by_inside / (terms.deviation[row] * future);
  const double delta = block.put[row] > 0 ? -sums.given - shift : sums.gotten + shift;
  // The premium obeys Black's equation, which gives theta. It depends on time only through the interest and the
  // variance, which then gives rho.
  const double by_log_years = sums.curvature / 2 - interest * bracket;
  block.price[row] = std::max(block.price[row] + interest * bracket, get - give);
  block.delta1[row] = std::clamp(block.delta1[row] + interest * delta, -1.0, 1.0);
  block.gamma11[row] += interest * sums.curvature / (terms.variance[row] * future * future);
  block.vega1[row] = std::max(block.vega1[row] + interest * sums.by_log_vol / block.vol1[row], 0.0);
  block.theta[row] = std::min(block.theta[row] - block.rate[row] * by_log_years, 0.0);
  block.rho[row] = std::min(block.rho[row] + block.years[row] * (by_log_years - sums.by_log_vol / 2), 0.0);
}

HWY_NOINLINE void add_early_exercise(Block& block) {
  // Nearer the boundary than this, in deviations, the time value is under a millionth of a millionth of the price.
  constexpr double kOnTheBoundary = 1e-6;
  ExerciseTerms terms;
  for (std::size_t i = 0; i < block.rows; i += Rows::kSize) find_exercise_terms(block, i, terms);
  for (std::size_t row = 0; row < block.rows; ++row) {
    if (block.rate[row] <= 0) continue;
    if (terms.variance[row] < kLeastVariance || block.strike[row] <= 0) {
      if (terms.get[row] > terms.give[row]) exercise_now(block, row);
      continue;
    }
    const bool ordinary = is_ordinary(terms.interest[row], terms.variance[row]);
    const BoundaryTable& table = ordinary ? ordinary_boundary() : wide_boundary();
    if (!ordinary) {
      const Rows depth = depth_at(table, Rows(terms.log_interest[row]), Rows(terms.variance[row])).value;
      terms.depth[row] = hn::GetLane(depth.part[0]);
    }
    if (terms.inside[row] > terms.depth[row] - kOnTheBoundary) {
      exercise_now(block, row);
    } else {
      add_premium(block, row, terms,
                  exercise_sums(terms, row, table, ordinary ? ordinary_life_rule() : wide_life_rule()));
    }
  }
}

}  // namespace sheaf::pricing::detail::HWY_NAMESPACE
