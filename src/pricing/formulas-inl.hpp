// The closed forms on a block of rows. Each is written once, as a price, and carries its own derivatives.
// Compiled once an instruction set.
//
// Kirk (1995), "Correlation in the energy markets"; Bjerksund and Stensland (2014), "Closed form spread option
// valuation".

namespace sheaf::pricing::detail::HWY_NAMESPACE {

/// A value with its derivatives by the inputs, and its second derivatives by the two futures.
struct Jet {
  enum Input : std::uint8_t { kF1, kF2, kVol1, kVol2, kCorr, kInputs };
  static constexpr std::size_t N = kInputs;

  HWY_INLINE Jet(const Rows& constant) : value(constant), by{0, 0, 0, 0, 0}, by11(0), by12(0), by22(0) {}
  HWY_INLINE Jet(const Rows& input, Input which) : Jet(input) { by[which] = 1; }

  Rows value, by[kInputs], by11, by12, by22;
};

/// f(x), given f and its first two derivatives there.
HWY_INLINE Jet chain(Jet x, const Rows& value, const Rows& first, const Rows& second) {
  constexpr std::size_t N = Jet::N;
  x.value = value;
  x.by11 = first * x.by11 + second * x.by[Jet::kF1] * x.by[Jet::kF1];
  x.by12 = first * x.by12 + second * x.by[Jet::kF1] * x.by[Jet::kF2];
  x.by22 = first * x.by22 + second * x.by[Jet::kF2] * x.by[Jet::kF2];
  SHEAF_EACH(i) x.by[i] = first * x.by[i];
  return x;
}

/// x + weight y.
HWY_INLINE Jet plus(Jet x, const Rows& weight, const Jet& y) {
  constexpr std::size_t N = Jet::N;
  x.value = x.value + weight * y.value;
  x.by11 = x.by11 + weight * y.by11;
  x.by12 = x.by12 + weight * y.by12;
  x.by22 = x.by22 + weight * y.by22;
  SHEAF_EACH(i) x.by[i] = x.by[i] + weight * y.by[i];
  return x;
}

HWY_INLINE Jet operator+(const Jet& x, const Jet& y) { return plus(x, 1, y); }
HWY_INLINE Jet operator-(const Jet& x, const Jet& y) { return plus(x, -1, y); }
HWY_INLINE Jet scaled(const Rows& weight, const Jet& x) { return plus(Rows(0), weight, x); }

HWY_NOINLINE Jet operator*(const Jet& x, const Jet& y) {
  Jet product = plus(scaled(y.value, x), x.value, y);
  product.value = x.value * y.value;
  product.by11 = product.by11 + 2 * x.by[Jet::kF1] * y.by[Jet::kF1];
  product.by12 = product.by12 + x.by[Jet::kF1] * y.by[Jet::kF2] + x.by[Jet::kF2] * y.by[Jet::kF1];
  product.by22 = product.by22 + 2 * x.by[Jet::kF2] * y.by[Jet::kF2];
  return product;
}

HWY_INLINE Jet inverse(const Jet& x) {
  const Rows value = 1 / x.value;
  return chain(x, value, -value * value, 2 * value * value * value);
}

HWY_INLINE Jet inverse_root(const Jet& x) {
  const Rows per_x = 1 / x.value;
  const Rows value = sqrt(per_x);
  return chain(x, value, -0.5 * value * per_x, 0.75 * value * per_x * per_x);
}

HWY_INLINE Jet logarithm(const Jet& x) {
  const Rows per_x = 1 / x.value;
  return chain(x, log(x.value), per_x, -per_x * per_x);
}

struct Normal {
  Rows density, mass_below;
};

HWY_INLINE Normal normal_at(const Rows& x) {
  const Rows density = kPeakDensity * bell(x * x);
  const Rows tail = density * mills(min(abs(x), 40));
  return {density, pick(x > 0, 1 - tail, tail)};
}

/// Phi(d) for a call, whose sign is 1, and Phi(d) - 1 for a put, whose sign is -1.
HWY_NOINLINE Jet exercised(const Jet& d, const Rows& sign) {
  const Normal normal = normal_at(sign * d.value);
  return chain(d, sign * normal.mass_below, normal.density, -d.value * normal.density);
}

struct Terms {
  Jet f1, f2, s1, s2, corr;
  Rows strike, sign;
};

/// An undiscounted price, of no use where the variance is 0.
struct Formula {
  Jet value;
  Rows variance;
};

HWY_INLINE Jet variance_of(const Jet& first, const Jet& second, const Jet& corr) {
  const Jet gap = first - second;
  return plus(gap * gap, 2, (Jet(1) - corr) * first * second);
}

HWY_INLINE Formula bachelier(const Terms& t) {
  const Jet variance = variance_of(t.f1 * t.s1, t.f2 * t.s2, t.corr);
  const Jet per_deviation = inverse_root(variance);
  const Jet d = (t.f1 - t.f2 - t.strike) * per_deviation;
  const Rows gain = t.sign * d.value;
  const Normal normal = normal_at(gain);
  const Jet unit_price =
      chain(d, gain * normal.mass_below + normal.density, t.sign * normal.mass_below, normal.density);
  return {variance * per_deviation * unit_price, variance.value / (t.f1.value * t.f1.value)};
}

/// Both take f2 + strike for lognormal. With no second leg, Kirk's is Black's.
HWY_INLINE Formula lognormal(const Terms& t, Model model) {
  const Jet cost = t.f2 + t.strike;
  const Jet per_cost = inverse(cost);
  const Jet s_cost = t.s2 * t.f2 * per_cost;
  const Jet variance = variance_of(t.s1, s_cost, t.corr);
  const Jet per_deviation = inverse_root(variance);
  const Jet above = plus(logarithm(t.f1 * per_cost), 0.5, variance);
  const Jet first = t.f1 * exercised(above * per_deviation, t.sign);
  const Rows risk = only(cost.value > 1e-30, variance.value);
  if (model != Model::bjerksund_stensland)
    return {first - cost * exercised((above - variance) * per_deviation, t.sign), risk};
  const Jet above_strike = above - t.s1 * (t.s1 - t.corr * s_cost);
  const Jet above_second = above_strike + t.s2 * (t.corr * t.s1 - s_cost);
  const Jet second = t.f2 * exercised(above_second * per_deviation, t.sign);
  return {plus(first - second, -t.strike, exercised(above_strike * per_deviation, t.sign)), risk};
}

HWY_NOINLINE void price_by_formula(Block& block, Model model, std::size_t i) {
  const Rows years = Rows::at(&block.years[i]), rate = Rows::at(&block.rate[i]), put = Rows::at(&block.put[i]);
  const Rows vol1 = Rows::at(&block.vol1[i]), vol2 = Rows::at(&block.vol2[i]), root = sqrt(years);
  const Terms terms{{Rows::at(&block.f1[i]), Jet::kF1},
                    {Rows::at(&block.f2[i]), Jet::kF2},
                    scaled(root, {vol1, Jet::kVol1}),
                    scaled(root, {vol2, Jet::kVol2}),
                    {Rows::at(&block.corr[i]), Jet::kCorr},
                    Rows::at(&block.strike[i]),
                    1 - 2 * put};
  const auto [value, variance] = model == Model::normal ? bachelier(terms) : lognormal(terms, model);

  const auto risky = variance > 1e-26;
  const Rows gain = terms.f1.value - terms.f2.value - terms.strike;
  const Rows certain_delta = 0.5 + only(gain > 0, Rows(0.5)) - only(gain < 0, Rows(0.5)) - put;
  const Rows discount = exp(-rate * years);
  const Rows price = discount * max(pick(risky, value.value, certain_delta * gain), 0);
  const Rows vega1 = only(risky, discount * value.by[Jet::kVol1]);
  const Rows vega2 = only(risky, discount * value.by[Jet::kVol2]);
  price.put(&block.price[i]);
  (discount * pick(risky, value.by[Jet::kF1], certain_delta)).put(&block.delta1[i]);
  (discount * pick(risky, value.by[Jet::kF2], -certain_delta)).put(&block.delta2[i]);
  only(risky, discount * value.by11).put(&block.gamma11[i]);
  only(risky, discount * value.by12).put(&block.gamma12[i]);
  only(risky, discount * value.by22).put(&block.gamma22[i]);
  vega1.put(&block.vega1[i]);
  vega2.put(&block.vega2[i]);
  only(risky, discount * value.by[Jet::kCorr]).put(&block.dcorr[i]);
  // Time enters the undiscounted price only through vol x sqrt(years).
  (rate * price - only(risky, (vol1 * vega1 + vol2 * vega2) / (2 * years))).put(&block.theta[i]);
  (-years * price).put(&block.rho[i]);
}

}  // namespace sheaf::pricing::detail::HWY_NAMESPACE
