// The exercise boundary of a call with a strike of 0 or more, and the careful way to integrate along it.
//
// With z and y independent standard normals, F2(T) = f2 exp(s2 z - s2^2/2) and F1(T) = f1 exp(a z + c y - s1^2/2),
// where s = vol sqrt(T), a = corr s1 and c = s1 sqrt(1 - corr^2). The call pays where c y > G(z), and G(z) = ln((F2(T)
// + strike) / f1) + s1^2/2 - a z is convex.
#pragma once

#include <cstdint>
#include <optional>

namespace sheaf::pricing::detail {

struct Boundary {
  double f1, f2, strike, a, c, s2;
};

/// The undiscounted call is f1 p1 - f2 p2 - strike p0. The gammas are g11 / f1^2, -g12 / (f1 f2) and g22 / f2^2.
struct Masses {
  double p0 = 0, p1 = 0, p2 = 0;
  double g11 = 0, g12 = 0, g22 = 0;
};

/// Right for every valid input, the limits among them, and slow: it takes the rows that the kernels decline.
Masses integrate_carefully(const Boundary& boundary);

/// Evenly spaced values of z at which the trapezoid rule resolves the boundary however it bends.
struct Grid {
  double first = 0;
  double step = 0;
  std::uint32_t nodes = 0;
};

/// Nothing if that would take more than `most` nodes.
std::optional<Grid> even_grid(const Boundary& boundary, std::uint32_t most);

}  // namespace sheaf::pricing::detail
