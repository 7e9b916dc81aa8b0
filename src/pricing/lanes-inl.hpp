// Arithmetic on several vectors at once, and the functions that the models need. Compiled once an instruction set.

namespace sheaf::pricing::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;
inline constexpr std::size_t kLanes = hn::MaxLanes(Tag());

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names, not expressions.
#define SHEAF_EACH(i) _Pragma("GCC unroll 8") for (std::size_t i = 0; i < N; ++i)

/// N vectors worked in step. One alone would wait on its own long chain of multiplications.
template <std::size_t N>
struct Pack {
  static constexpr std::size_t kSize = N * kLanes;

  Pack() = default;
  HWY_INLINE Pack(double value) { SHEAF_EACH(i) part[i] = hn::Set(Tag(), value); }

  static HWY_INLINE Pack at(const double* cells) {
    Pack loaded;
    SHEAF_EACH(i) loaded.part[i] = hn::LoadU(Tag(), cells + i * kLanes);
    return loaded;
  }
  HWY_INLINE void put(double* cells) const { SHEAF_EACH(i) hn::StoreU(part[i], Tag(), cells + i * kLanes); }

  Vector part[N];
};

template <std::size_t N>
struct Flags {
  hn::Mask<Tag> part[N];
};

// The second operand is not deduced, so that it may be a plain number.
#define SHEAF_BINARY(Result, name, expression)                                          \
  template <std::size_t N>                                                              \
  HWY_INLINE Result<N> name(const Pack<N>& x, const std::type_identity_t<Pack<N>>& y) { \
    Result<N> result;                                                                   \
    SHEAF_EACH(i) result.part[i] = hn::expression(x.part[i], y.part[i]);                \
    return result;                                                                      \
  }
#define SHEAF_ARITHMETIC(name, expression)              \
  SHEAF_BINARY(Pack, name, expression)                  \
  template <std::size_t N>                              \
  HWY_INLINE Pack<N> name(double x, const Pack<N>& y) { \
    return name(Pack<N>(x), y);                         \
  }
#define SHEAF_UNARY(name, expression)                         \
  template <std::size_t N>                                    \
  HWY_INLINE Pack<N> name(const Pack<N>& x) {                 \
    Pack<N> result;                                           \
    SHEAF_EACH(i) result.part[i] = hn::expression(x.part[i]); \
    return result;                                            \
  }
// NOLINTEND(bugprone-macro-parentheses)

// The compiler fuses a product and a sum where the processor can.
SHEAF_ARITHMETIC(operator+, Add)
SHEAF_ARITHMETIC(operator-, Sub)
SHEAF_ARITHMETIC(operator*, Mul)
SHEAF_ARITHMETIC(operator/, Div)
SHEAF_BINARY(Pack, min, Min)
SHEAF_BINARY(Pack, max, Max)
SHEAF_BINARY(Flags, operator<, Lt)
SHEAF_BINARY(Flags, operator>, Gt)
SHEAF_BINARY(Flags, operator<=, Le)
SHEAF_BINARY(Flags, operator>=, Ge)
SHEAF_UNARY(operator-, Neg)
SHEAF_UNARY(abs, Abs)
SHEAF_UNARY(sqrt, Sqrt)

template <std::size_t N>
HWY_INLINE Flags<N> operator&(const Flags<N>& x, const Flags<N>& y) {
  Flags<N> both;
  SHEAF_EACH(i) both.part[i] = hn::And(x.part[i], y.part[i]);
  return both;
}

template <std::size_t N>
HWY_INLINE bool all(const Flags<N>& flags) {
  bool holds = true;
  SHEAF_EACH(i) holds &= hn::AllTrue(Tag(), flags.part[i]);
  return holds;
}

template <std::size_t N>
HWY_INLINE Pack<N> pick(const Flags<N>& flags, const std::type_identity_t<Pack<N>>& yes,
                        const std::type_identity_t<Pack<N>>& no) {
  Pack<N> picked;
  SHEAF_EACH(i) picked.part[i] = hn::IfThenElse(flags.part[i], yes.part[i], no.part[i]);
  return picked;
}

/// `x` where flagged, else 0.
template <std::size_t N>
HWY_INLINE Pack<N> only(const Flags<N>& flags, Pack<N> x) {
  SHEAF_EACH(i) x.part[i] = hn::IfThenElseZero(flags.part[i], x.part[i]);
  return x;
}

template <std::size_t N>
HWY_INLINE Pack<N> clamp(const Pack<N>& x, double low, double high) {
  return min(max(x, low), high);
}

/// Coefficients run from the constant up.
template <std::size_t N, std::size_t kTerms>
HWY_INLINE Pack<N> polynomial(const Pack<N>& x, const std::array<double, kTerms>& coefficients) {
  Pack<N> sum = coefficients.back();
#pragma GCC unroll 16
  for (std::size_t term = 2; term <= kTerms; ++term) sum = sum * x + coefficients[kTerms - term];
  return sum;
}

/// A polynomial in Eve's form: from `slope x + start`, each step multiplies by x^2 + `shift` and adds `rest`. It takes
/// about half the multiplications of Horner's, and many processors add on ports of their own.
struct Nested {
  double slope, start;
  std::array<double, 3> shift, rest;
};

/// Degree 7 over degree 8: `below` starts with x^2 more.
template <std::size_t N>
HWY_INLINE Pack<N> ratio_of(const Pack<N>& x, const Nested& above, const Nested& below) {
  const Pack<N> lifted = x * x + 1;  // A bare square would be fused into each sum, and so multiplied again.
  Pack<N> top = above.slope * x + above.start;
  Pack<N> bottom = below.slope * x + (lifted + (below.start - 1));
#pragma GCC unroll 3
  for (std::size_t step = 0; step < 3; ++step) {
    top = top * (lifted + (above.shift[step] - 1)) + above.rest[step];
    bottom = bottom * (lifted + (below.shift[step] - 1)) + below.rest[step];
  }
  return top / bottom;
}

// The coefficients below are weighted minimax fits.

/// To 2e-14 of its value, for |x| under 700.
template <std::size_t N>
HWY_INLINE Pack<N> exp(const Pack<N>& x) {
  constexpr std::array kSeries{1.0,
                               1.0,
                               0.49999999999599926,
                               0.16666666666588809,
                               0.04166666699065906,
                               0.008333333380662236,
                               0.0013888807382766764,
                               0.0001984117250542259,
                               2.4882353615994295e-05,
                               2.7640144790089275e-06};
  constexpr double kRounder = 0x1.8p52;  // Adding it leaves the nearest whole number in the lowest bits.
  const Pack<N> twos = x * std::numbers::log2e + kRounder;
  Pack<N> result = polynomial(x - (twos - kRounder) * std::numbers::ln2, kSeries);
  const hn::RebindToUnsigned<Tag> bits;
  SHEAF_EACH(i) {
    result.part[i] = hn::BitCast(
        Tag(), hn::Add(hn::BitCast(bits, result.part[i]), hn::ShiftLeft<52>(hn::BitCast(bits, twos.part[i]))));
  }
  return result;
}

/// To 6e-15, for a normal number above 0.
template <std::size_t N>
HWY_INLINE Pack<N> log(const Pack<N>& x) {
  constexpr std::array kSeries{
      2.0, 0.6666666668252155, 0.39999993777953946, 0.2857227717004014, 0.221699379978681, 0.196660478990784};
  constexpr auto kOne = std::bit_cast<std::uint64_t>(1.0);
  constexpr auto kRootHalf = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
  const hn::RebindToUnsigned<Tag> bits;
  Pack<N> twos;
  Pack<N> rest;  // From sqrt(1/2) to sqrt(2).
  SHEAF_EACH(i) {
    const auto raised = hn::Add(hn::BitCast(bits, x.part[i]), hn::Set(bits, kOne - kRootHalf));
    twos.part[i] = hn::Or(hn::BitCast(Tag(), hn::ShiftRight<52>(raised)), hn::Set(Tag(), 0x1p52));
    rest.part[i] =
        hn::BitCast(Tag(), hn::Add(hn::And(raised, hn::Set(bits, (1ULL << 52) - 1)), hn::Set(bits, kRootHalf)));
  }
  const Pack<N> ratio = (rest - 1) / (rest + 1);
  return ratio * polynomial(ratio * ratio, kSeries) + (twos - (0x1p52 + 1023)) * std::numbers::ln2;
}

/// exp(-square / 2), and 0 long before its products could be subnormal, which is slow.
template <std::size_t N>
HWY_INLINE Pack<N> bell(const Pack<N>& square) {
  return only(square < 900, exp(square * -0.5));
}

/// Mills's ratio, Phi(-x) / phi(x), from 0 up: to 1e-15 of Phi.
template <std::size_t N>
HWY_INLINE Pack<N> mills(const Pack<N>& x) {
  constexpr Nested kAbove{0.9999999886714426,
                          21.252265888898798,
                          {186.5674486509045, 5.499053217493432, 22.111447855769224},
                          {-3238.7531381920244, -8710.432348865768, 122591.07981821483}};
  constexpr Nested kBelow{21.252264472384496,
                          152.39583930792642,
                          {48.687472533789546, 11.620833615089673, 2.4738771191859006},
                          {-4797.690999046601, -15191.574028069808, -23201.973636217353}};
  return ratio_of(x, kAbove, kBelow);
}

inline constexpr double kWideMillsFrom = -2;

/// The same from `kWideMillsFrom` up, to 4e-13 of Phi. It saves the exponential that a change of sign would cost.
template <std::size_t N>
HWY_INLINE Pack<N> wide_mills(const Pack<N>& x) {
  constexpr Nested kAbove{0.9999725956666768,
                          28.78235797024816,
                          {333.15475932730277, 33.649399872270706, 7.697700197160733},
                          {-7911.073947940026, -32276.866645663966, -99708.15355562422}};
  constexpr Nested kBelow{28.780593996343296,
                          274.90733127606603,
                          {80.98404501801413, 3.2403938076962406, 16.40325126818655},
                          {-14894.7031467619, -63750.19557458355, 723035.099535002}};
  return ratio_of(x, kAbove, kBelow);
}

/// Lane i of the result is the sum of the lanes of vector i of `cells`.
template <std::size_t kCount = kLanes>
HWY_INLINE Vector lane_sums(const double* cells) {
  if constexpr (kCount == 1) {
    return hn::Load(Tag(), cells);
  } else {
    const auto low = lane_sums<kCount / 2>(cells);
    const auto high = lane_sums<kCount / 2>(cells + kCount / 2 * kLanes);
#if HWY_TARGET == HWY_SCALAR
    return hn::Add(low, high);
#else
    return hn::Add(hn::ConcatEven(Tag(), high, low), hn::ConcatOdd(Tag(), high, low));
#endif
  }
}

/// For work with a row to a lane.
using Rows = Pack<1>;

}  // namespace sheaf::pricing::detail::HWY_NAMESPACE
