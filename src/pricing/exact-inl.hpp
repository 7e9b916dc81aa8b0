// The exact model on a block of rows. Compiled once an instruction set.
//
// Turned so that u runs along the boundary where it passes nearest the mean, the integrand is a Gaussian times a gentle
// function, and 8 to 32 Gauss-Hermite nodes are enough. A boundary that bends too much, or folds back, gets an even
// grid instead; what is left, the limits among it, goes to `integrate_carefully`.

namespace sheaf::pricing::detail::HWY_NAMESPACE {

class ExactKernel {
 public:
  explicit ExactKernel(Block& block) : block_(block) {}

  // Each step has a loop to itself: short loops let the processor overlap their rounds.
  void run() {
    const std::size_t rows = block_.rows;
    for (std::size_t i = 0; i < rows; i += Rows::kSize) orient(i);
    for (int newton = 0; newton < 2; ++newton) {
      for (std::size_t i = 0; i < rows; i += Rows::kSize) probe(i);
      for (std::size_t i = 0; i < rows; i += Rows::kSize) approach(i);
    }
    for (std::size_t i = 0; i < rows; i += Rows::kSize) probe(i);
    for (std::size_t i = 0; i < rows; i += Rows::kSize) turn(i);
    for (std::size_t i = 0; i < rows; i += Rows::kSize) probe_far_side(i);
    for (std::size_t i = 0; i < rows; i += Rows::kSize) fit(i);
    for (std::size_t row = 0; row < rows; ++row) {
      if (HWY_UNLIKELY(rule_[row] == kNoRule)) plan_grid(row);
    }
    for (std::size_t i = 0; i < rows; i += Rows::kSize) lay_path(i);
    integrate();
    for (std::size_t i = 0; i < rows; i += Rows::kSize) finish(i);
  }

 private:
  static constexpr double kNoRule = kGaussRules.size();
  static constexpr double kFarSide = 8;

  static HWY_INLINE Rows at(const Cells& cells, std::size_t i) { return Rows::at(&cells[i]); }

  /// A negative strike becomes a positive one with the legs and the right exchanged.
  HWY_INLINE void orient(std::size_t i) {
    const auto swapped = at(block_.strike, i) < 0;
    const Rows f1 = pick(swapped, at(block_.f2, i), at(block_.f1, i));
    const Rows f2 = pick(swapped, at(block_.f1, i), at(block_.f2, i));
    const Rows root = sqrt(at(block_.years, i));
    const Rows s1 = root * pick(swapped, at(block_.vol2, i), at(block_.vol1, i));
    const Rows s2 = root * pick(swapped, at(block_.vol1, i), at(block_.vol2, i));
    const Rows corr = at(block_.corr, i);
    const Rows a = corr * s1;
    const Rows per_f1 = 1 / f1;
    f1.put(&f1_[i]);
    f2.put(&f2_[i]);
    a.put(&a_[i]);
    (s1 * sqrt((1 - corr) * (1 + corr))).put(&c_[i]);
    (0.5 * s1 * s1).put(&half_variance_[i]);
    s2.put(&paths_.s2[i]);
    (s2 * (a - 0.5 * s2)).put(&paths_.drift[i]);
    (f2 * per_f1).put(&paths_.leg2[i]);
    (abs(at(block_.strike, i)) * per_f1).put(&paths_.strike[i]);
    Rows(0).put(&z_[i]);
  }

  struct Probe {
    Rows cy;     ///< c times the boundary's y.
    Rows share;  ///< F2(T) / F1(T) there.
  };

  HWY_INLINE Probe boundary_at(const Rows& z, std::size_t i) const {
    const Rows second = at(paths_.leg2, i) * exp(at(paths_.s2, i) * z + at(paths_.drift, i));
    const Rows first = second + at(paths_.strike, i);
    return {log(first) - (at(half_variance_, i) + at(a_, i) * z), second / first};
  }

  HWY_NOINLINE void probe(std::size_t i) {
    const Probe found = boundary_at(at(z_, i), i);
    found.cy.put(&cy_[i]);
    found.share.put(&share_[i]);
  }

  /// A Newton step toward the boundary's nearest point.
  HWY_INLINE void approach(std::size_t i) {
    const Rows c = at(c_, i), s2 = at(paths_.s2, i), share = at(share_, i), cy = at(cy_, i), z = at(z_, i);
    const Rows slope = s2 * share - at(a_, i);
    const Rows variance = c * c + slope * slope;
    const Rows convexity = max(variance + cy * s2 * s2 * share * (1 - share), 0.5 * variance);
    (z - clamp((c * c * z + cy * slope) / convexity, -8, 8)).put(&z_[i]);
  }

  HWY_INLINE void turn(std::size_t i) {
    const Rows c = at(c_, i);
    const Rows slope = at(paths_.s2, i) * at(share_, i) - at(a_, i);
    const Rows per_deviation = 1 / sqrt(c * c + slope * slope);
    per_deviation.put(&per_deviation_[i]);
    (c * per_deviation).put(&cos_[i]);
    (slope * per_deviation).put(&sin_[i]);
    (1 / c).put(&per_c_[i]);
  }

  /// At high correlation the boundary can fold back across the mass, which nothing near the tangent shows.
  HWY_INLINE void probe_far_side(std::size_t i) {
    const Rows sin = at(sin_, i);
    const Rows downhill = pick(sin > 0, Rows(-1), 1);
    const Rows z = kFarSide * downhill;
    (downhill * (at(cos_, i) * z + sin * boundary_at(z, i).cy * at(per_c_, i))).put(&far_u_[i]);
  }

  /// The first rule whose weighted sum of the troubles is under 1.
  static HWY_INLINE Rows fewest_nodes(const std::array<Rows, kTroubles>& troubles) {
    Rows rule = kNoRule;
#pragma GCC unroll 8
    for (std::size_t n = kGaussRules.size(); n-- > 0;) {
      Rows strain = kGaussRules[n].weights[0] * troubles[0];
#pragma GCC unroll 16
      for (std::size_t k = 1; k < kTroubles; ++k) strain = strain + kGaussRules[n].weights[k] * troubles[k];
      rule = pick(strain < 1, static_cast<double>(n), rule);
    }
    return rule;
  }

  /// Chooses the rule and where its nodes go. With t the distance along the tangent, the boundary is near
  /// u = u0 + t + skew t^2 / 2 and v = v0 + curvature t^2 / 2, and both terms grow by `growth` for each unit of t.
  /// The constants come from a search for the fewest nodes.
  HWY_INLINE void fit(std::size_t i) {
    const Rows a = at(a_, i), c = at(c_, i), s2 = at(paths_.s2, i), cos = at(cos_, i), sin = at(sin_, i);
    const Rows z = at(z_, i), y = at(cy_, i) * at(per_c_, i), share = at(share_, i);
    const Rows u0 = cos * z + sin * y;
    const Rows v0 = cos * y - sin * z;
    const Rows stretch = s2 * cos;
    const Rows turning = s2 * stretch * share * (1 - share) * at(per_deviation_, i);
    const Rows curvature = turning * cos;
    const Rows skew = turning * sin;
    const Rows growth = stretch * (1 - 2 * share);

    const Rows inside = clamp(-v0, 0, 2);
    const Rows worsening = max(pick(skew > 0, -growth, growth), 0);
    const Rows deviation = cos * c + sin * (s2 * share - a);
    const Rows bend = sqrt(curvature * curvature + 3.6 * skew * skew);
    // A boundary that is straight here still bends farther out, so these troubles fade only slowly with the bend.
    const Rows tail = sqrt(sqrt(bend));
    const Rows folded = max(kFarSide - at(far_u_, i), 0);
    const auto calibrated = (abs(u0) < 0.1) & (at(far_u_, i) > 2) & (stretch < 0.6) & well_scaled(a, c, s2);
    const Rows rule =
        pick(calibrated,
             fewest_nodes({bend, abs(skew), bend * deviation, bend * min(abs(v0), 3), tail * growth * growth,
                           tail * worsening * worsening, sqrt(abs(skew)) * worsening * inside,
                           tail * stretch * stretch * deviation, folded * folded}),
             kNoRule);
    rule.put(&rule_[i]);

    // Far inside a flat boundary, the small mass outside it is the one to keep the digits of.
    const auto fewest = rule < 1;
    const Rows shift0 = cos * c - sin * a;
    const Rows shift2 = shift0 + sin * s2;
    const auto outside = fewest & (v0 + max(max(shift0, shift2), 0) < -1.3);
    pick(outside, Rows(-1), 1).put(&side_[i]);
    // A great strike would magnify the error of the wide Mills ratio.
    const auto wide =
        (pick(outside, Rows(0), v0 + min(min(shift0, shift2), 0)) >= kWideMillsFrom) & (at(paths_.strike, i) < 2);
    only(wide, Rows(1)).put(&one_sign_[i]);

    // t is a cubic in the rule's x that takes out most of the skew.
    const Rows swerve = curvature * growth;
    const Rows t2 = -0.5 * skew - (1.6 + pick(fewest, Rows(0.5), 1.5) * clamp(v0, -1, 2)) * swerve * (1.0 / 6);
    const Rows t3 = 2.2 * t2 * t2 - 0.13 * skew * growth;
    const Rows x0 = 2 * swerve - u0 - pick(fewest, Rows(2), 4) * skew;
    (z + cos * x0 * (1 + x0 * (t2 + x0 * t3))).put(&paths_.z0[i]);
    (cos * (1 + x0 * (2 * t2 + 3 * t3 * x0))).put(&paths_.z1[i]);
    (cos * (t2 + 3 * t3 * x0)).put(&paths_.z2[i]);
    (cos * t3).put(&paths_.z3[i]);
  }

  /// The kernels divide rounding errors by c, and their rules were measured on deviations up to 2.
  template <class Number>
  static HWY_INLINE auto well_scaled(const Number& a, const Number& c, const Number& s2)
      -> decltype((c > 0) & (c > 0)) {
    return (c > 2e-6) & (c * c > 1e-6 * (a * a + s2 * s2)) & (s2 < 2) & (a * a + c * c < 4);
  }

  Boundary boundary(std::size_t row) const {
    return {f1_[row], f2_[row], std::abs(block_.strike[row]), a_[row], c_[row], paths_.s2[row]};
  }

  HWY_NOINLINE void plan_grid(std::size_t row) {
    cos_[row] = side_[row] = 1;
    sin_[row] = 0;
    const auto grid =
        well_scaled(a_[row], c_[row], paths_.s2[row]) ? even_grid(boundary(row), kMostEvenNodes) : std::nullopt;
    grid_nodes_[row] = grid ? grid->nodes : 0;
    if (!grid) {
      careful_[careful_count_++] = row;
      return;
    }
    paths_.z0[row] = grid->first - a_[row];
    paths_.z1[row] = grid->step;
    paths_.z2[row] = paths_.z3[row] = 0;
  }

  HWY_INLINE void lay_path(std::size_t i) {
    const Rows a = at(a_, i), c = at(c_, i), s2 = at(paths_.s2, i), cos = at(cos_, i), sin = at(sin_, i);
    const Rows v_cos = at(side_, i) * cos, v_sin = at(side_, i) * sin;
    const Rows u_height = sin * at(per_c_, i);
    const Rows v_height = v_cos * at(per_c_, i);
    u_height.put(&paths_.u_height[i]);
    v_height.put(&paths_.v_height[i]);
    (-u_height * at(half_variance_, i)).put(&paths_.u0[i]);
    (-v_height * at(half_variance_, i)).put(&paths_.v0[i]);
    (cos - u_height * a).put(&paths_.u_z[i]);
    (-v_sin - v_height * a).put(&paths_.v_z[i]);
    const Rows u_shift = cos * a + sin * c;
    const Rows v_shift = v_cos * c - v_sin * a;
    u_shift.put(&paths_.u_shift0[i]);
    v_shift.put(&paths_.v_shift0[i]);
    (u_shift - cos * s2).put(&paths_.u_shift2[i]);
    (v_shift + v_sin * s2).put(&paths_.v_shift2[i]);
  }

  HWY_NOINLINE void integrate() {
    Sums sums;
    const std::size_t padded = hwy::RoundUpTo(block_.rows, Rows::kSize);
    sums.clear(Sums::kZeros);
    for (std::size_t row = block_.rows; row < padded; ++row) sums.clear(row);
    Quadrature<false> one_sign(paths_, sums);
    Quadrature<true> any_sign(paths_, sums);
    for (std::uint32_t row = 0; row < block_.rows; ++row) {
      const auto rule = static_cast<std::uint32_t>(rule_[row]);
      if (HWY_UNLIKELY(rule == kGaussRules.size())) {
        sums.clear(row);
        for (std::uint32_t done = 0; done < grid_nodes_[row]; done += kMostGaussNodes) {
          any_sign.add(row, Rules::even + done, std::min(kMostGaussNodes, grid_nodes_[row] - done), false);
        }
      } else if (HWY_UNLIKELY(one_sign_[row] == 0)) {
        any_sign.add(row, rule * kMostGaussNodes, kGaussRules[rule].nodes);
      } else {
        one_sign.add(row, rule * kMostGaussNodes, kGaussRules[rule].nodes);
      }
    }
    one_sign.finish();
    any_sign.finish();

    for (std::size_t i = 0; i < padded; i += kLanes) {
      const Rows scale = kPeakDensity * kPeakDensity;
      const Rows gamma_scale = scale * Rows::at(&f1_[i]) * Rows::at(&per_c_[i]);
#pragma GCC unroll 8
      for (std::size_t sum = 0; sum < kSums; ++sum) {
        Rows total;
        total.part[0] = lane_sums(sums.lanes[sum] + i * kLanes);
        (total * (sum < kG11 ? scale : gamma_scale)).put(&totals_[sum][i]);
      }
    }
    for (const std::size_t row : std::span(careful_.data(), careful_count_)) {
      const auto [p0, p1, p2, g11, g12, g22] = integrate_carefully(boundary(row));
      const std::array masses{p0, p1, p2, g11, g12, g22};
      for (std::size_t sum = 0; sum < kSums; ++sum) totals_[sum][row] = masses[sum];
    }
  }

  HWY_INLINE void finish(std::size_t i) {
    const auto swapped = at(block_.strike, i) < 0;
    const Rows years = at(block_.years, i), rate = at(block_.rate, i), corr = at(block_.corr, i);
    const Rows discount = exp(-rate * years);

    // By parity a put has each mass less 1.
    const Rows side = at(side_, i);
    const Rows offset = only(side < 0, Rows(1)) - pick(swapped, 1 - at(block_.put, i), at(block_.put, i));
    const Rows p0 = side * clamp(at(totals_[kP0], i), 0, 1) + offset;
    const Rows p1 = side * clamp(at(totals_[kP1], i), 0, 1) + offset;
    const Rows p2 = side * clamp(at(totals_[kP2], i), 0, 1) + offset;
    const Rows price = discount * max(at(f1_, i) * p1 - at(f2_, i) * p2 - abs(at(block_.strike, i)) * p0, 0);
    price.put(&block_.price[i]);
    (discount * pick(swapped, -p2, p1)).put(&block_.delta1[i]);
    (discount * pick(swapped, p1, -p2)).put(&block_.delta2[i]);

    const Rows g11 = discount * pick(swapped, at(totals_[kG22], i), at(totals_[kG11], i));
    const Rows g22 = discount * pick(swapped, at(totals_[kG11], i), at(totals_[kG22], i));
    const Rows g12 = -discount * at(totals_[kG12], i);
    const Rows per_f1 = 1 / at(block_.f1, i), per_f2 = 1 / at(block_.f2, i);
    (g11 * per_f1 * per_f1).put(&block_.gamma11[i]);
    (g12 * per_f1 * per_f2).put(&block_.gamma12[i]);
    (g22 * per_f2 * per_f2).put(&block_.gamma22[i]);

    // The rest follow from the gammas by the pricing equation.
    const Rows vol1 = at(block_.vol1, i), vol2 = at(block_.vol2, i);
    const Rows yearly1 = vol1 * g11 + corr * vol2 * g12;
    const Rows yearly2 = vol2 * g22 + corr * vol1 * g12;
    (years * yearly1).put(&block_.vega1[i]);
    (years * yearly2).put(&block_.vega2[i]);
    (years * vol1 * vol2 * g12).put(&block_.dcorr[i]);
    (rate * price - 0.5 * (vol1 * yearly1 + vol2 * yearly2)).put(&block_.theta[i]);
    (-years * price).put(&block_.rho[i]);
  }

  Paths paths_;
  Cells f1_, f2_, a_, c_, per_c_, half_variance_;
  Cells z_, cy_, share_, per_deviation_, cos_, sin_;  ///< At the nearest point.
  Cells far_u_;  ///< How far along the tangent the boundary has gone when z is `kFarSide` downhill.
  Cells rule_, one_sign_;
  Cells side_;  ///< 1 if the sums are of the mass above the boundary, -1 if below.
  std::array<Cells, kSums> totals_;
  std::array<std::uint32_t, kBlockRows> grid_nodes_;
  std::array<std::size_t, kBlockRows> careful_;
  std::size_t careful_count_ = 0;
  Block& block_;
};

}  // namespace sheaf::pricing::detail::HWY_NAMESPACE
