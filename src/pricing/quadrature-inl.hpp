// Integrates along the exercise boundary, with a node to a lane. Compiled once an instruction set.
//
// Measure z and y (see boundary.hpp) from (a, c), and turn them through any angle into u and v. By Green's theorem the
// Gaussian mass above the boundary is the integral of phi(u) Phi(-v) du along it. The three masses differ only in the
// Gaussian's mean, and on the boundary their densities are in the ratio of the payoff's terms, so one exponential
// serves them all.

namespace sheaf::pricing::detail::HWY_NAMESPACE {

/// For each row, everything at a node as a function of its place x in the rule.
struct alignas(64) Paths {
  Cells z0, z1, z2, z3;     ///< z is this cubic in x.
  Cells s2, drift;          ///< F2(T) / f2 = exp(s2 z + drift).
  Cells leg2, strike;       ///< Both over f1, so that F1(T) / f1 = leg2 F2(T) / f2 + strike; `height` is its logarithm.
  Cells u0, u_z, u_height;  ///< u = u0 + u_z z + u_height height.
  Cells v0, v_z, v_height;  ///< Likewise; negated where the mass below the boundary is wanted.
  Cells u_shift0, u_shift2;  ///< What u and v gain when measured from the means of p0 and p2.
  Cells v_shift0, v_shift2;
};

/// A vector of nodes, and the row that they are for.
struct Stretch {
  std::uint32_t row;
  std::uint32_t node;     ///< The first, in `Rules`.
  std::uint32_t adds_to;  ///< Its row of `Sums`, or the row of zeros if it is the row's first stretch.
};

enum Sum : std::uint8_t { kP0, kP1, kP2, kG11, kG12, kG22, kSums };

/// Each sum of each row, still spread over lanes, and 2 pi times too large.
struct alignas(64) Sums {
  static constexpr std::uint32_t kZeros = kBlockRows;

  HWY_INLINE void clear(std::size_t row) {
    for (double* sum : lanes) Pack<1>(0).put(sum + row * kLanes);
  }

  double lanes[kSums][(kBlockRows + 1) * kLanes];
};

/// Queues stretches and works through them in passes, each short enough for the processor to overlap.
/// Unless `kAnySign`, no v may be under `kWideMillsFrom`.
template <bool kAnySign>
class Quadrature {
 public:
  Quadrature(const Paths& paths, Sums& sums) : paths_(paths), sums_(sums), rules_(rules()) {}

  /// Takes up to `kMostGaussNodes` nodes. It writes that many whatever the count, as a branch would be a guess.
  HWY_INLINE void add(std::uint32_t row, std::uint32_t first_node, std::size_t nodes, bool starts_row = true) {
#pragma GCC unroll 8
    for (std::uint32_t i = 0; i < kMostGaussNodes / kLanes; ++i) {
      queue_[size_ + i] = {row, static_cast<std::uint32_t>(first_node + i * kLanes),
                           i == 0 && starts_row ? Sums::kZeros : row};
    }
    size_ += (nodes + kLanes - 1) / kLanes;
    if (size_ >= kRound) {
      work(kRound);
      size_ -= kRound;
      std::copy_n(queue_ + kRound, kMostGaussNodes / kLanes, queue_);
    }
  }

  void finish() {
    if (size_ == 0) return;
    for (; size_ % N != 0; ++size_) queue_[size_] = {queue_[0].row, rules_.weightless, queue_[0].row};
    work(size_);
  }

 private:
  static constexpr std::size_t N = kLanes >= 4 ? 2 : 1;
  static constexpr std::size_t kRound = 128 / kLanes;
  using Nodes = Pack<N>;
  using Stretches = std::array<Stretch, N>;

  /// What the passes hand on.
  struct alignas(64) Point {
    using Slot = double[Nodes::kSize];
    Slot z, weight, grown, height, per_f1, share, u, v, du_dz, du;
  };

  /// A copy stays in registers, where the queue would be read again after every store.
  HWY_INLINE Stretches stretches(std::size_t first) const {
    Stretches copy;
    SHEAF_EACH(i) copy[i] = {queue_[first + i].row, queue_[first + i].node, queue_[first + i].adds_to};
    return copy;
  }

  static HWY_INLINE Nodes of_row(const Cells& cells, const Stretches& at) {
    Nodes values;
    SHEAF_EACH(i) values.part[i] = hn::Set(Tag(), cells[at[i].row]);
    return values;
  }

  static HWY_INLINE Nodes of_node(const double* table, const Stretches& at) {
    Nodes values;
    SHEAF_EACH(i) values.part[i] = hn::Load(Tag(), table + at[i].node);
    return values;
  }

  static HWY_INLINE void add_to(double* lanes, const Stretches& at, const Nodes& terms) {
    SHEAF_EACH(i) {
      hn::Store(hn::Add(hn::Load(Tag(), lanes + at[i].adds_to * kLanes), terms.part[i]), Tag(),
                lanes + at[i].row * kLanes);
    }
  }

  HWY_NOINLINE void work(std::size_t count) {
    Point points[kRound / N];
    const Paths& paths = paths_;
    Sums& sums = sums_;
    for (std::size_t i = 0; i < count; i += N) place(paths, stretches(i), points[i / N]);
    for (std::size_t i = 0; i < count; i += N) locate(paths, stretches(i), points[i / N]);
    for (std::size_t i = 0; i < count; i += N) weigh(paths, stretches(i), points[i / N]);
    for (std::size_t i = 0; i < count; i += N) gather(paths, stretches(i), points[i / N], sums);
  }

  HWY_INLINE void place(const Paths& paths, const Stretches& at, Point& point) const {
    const Nodes x = of_node(rules_.x.data(), at);
    const Nodes cubed = of_row(paths.z3, at) * x;
    const Nodes squared = cubed + of_row(paths.z2, at);
    const Nodes linear = squared * x + of_row(paths.z1, at);
    const Nodes z = linear * x + of_row(paths.z0, at);
    z.put(point.z);
    (((squared + cubed) * x + linear) * of_node(rules_.weight.data(), at)).put(point.weight);
    exp(of_row(paths.s2, at) * z + of_row(paths.drift, at)).put(point.grown);
  }

  static HWY_INLINE void locate(const Paths& paths, const Stretches& at, Point& point) {
    const Nodes second = of_row(paths.leg2, at) * Nodes::at(point.grown);
    const Nodes first = second + of_row(paths.strike, at);
    log(first).put(point.height);
    const Nodes per_f1 = 1 / first;
    per_f1.put(point.per_f1);
    (second * per_f1).put(point.share);
  }

  static HWY_INLINE void weigh(const Paths& paths, const Stretches& at, Point& point) {
    const Nodes u = of_row(paths.u0, at) + of_row(paths.u_z, at) * Nodes::at(point.z) +
                    of_row(paths.u_height, at) * Nodes::at(point.height);
    const Nodes v = of_row(paths.v0, at) + of_row(paths.v_z, at) * Nodes::at(point.z) +
                    of_row(paths.v_height, at) * Nodes::at(point.height);
    const Nodes slope =
        of_row(paths.u_z, at) + of_row(paths.u_height, at) * of_row(paths.s2, at) * Nodes::at(point.share);
    v.put(point.v);
    slope.put(point.du_dz);
    if constexpr (kAnySign) {
      u.put(point.u);
      (slope * Nodes::at(point.weight)).put(point.du);
    }
    (Nodes::at(point.weight) * bell(u * u + v * v)).put(point.weight);
  }

  /// `density` is that of the mean from which u and v are measured.
  static HWY_INLINE Nodes mass(const Point& point, const Nodes& density, const Nodes& u, const Nodes& v) {
    if constexpr (kAnySign) {
      const Nodes tail = density * mills(abs(v));
      return pick(v < 0, Nodes::at(point.du) * bell(u * u) * (1 / kPeakDensity) - tail, tail);
    } else {
      return density * wide_mills(v);
    }
  }

  static HWY_INLINE void gather(const Paths& paths, const Stretches& at, const Point& point, Sums& sums) {
    const Nodes shared = Nodes::at(point.weight) * Nodes::at(point.share);
    add_to(sums.lanes[kG11], at, Nodes::at(point.weight));
    add_to(sums.lanes[kG12], at, shared);
    add_to(sums.lanes[kG22], at, shared * Nodes::at(point.share));
    const Nodes density1 = Nodes::at(point.weight) * Nodes::at(point.du_dz);
    const Nodes density0 = density1 * Nodes::at(point.per_f1);
    const Nodes u = kAnySign ? Nodes::at(point.u) : Nodes(0);
    add_to(sums.lanes[kP1], at, mass(point, density1, u, Nodes::at(point.v)));
    add_to(sums.lanes[kP0], at,
           mass(point, density0, u + of_row(paths.u_shift0, at), Nodes::at(point.v) + of_row(paths.v_shift0, at)));
    add_to(sums.lanes[kP2], at,
           mass(point, density0 * Nodes::at(point.grown), u + of_row(paths.u_shift2, at),
                Nodes::at(point.v) + of_row(paths.v_shift2, at)));
  }

  const Paths& paths_;
  Sums& sums_;
  const Rules& rules_;
  Stretch queue_[kRound + kMostGaussNodes / kLanes];
  std::size_t size_ = 0;
};

}  // namespace sheaf::pricing::detail::HWY_NAMESPACE
