#!/usr/bin/python3
"""Writes exercise_boundary.cpp: the early exercise boundary of every American option on a future, as two polynomials.

    src/pricing/fit_exercise_boundary.py > src/pricing/exercise_boundary.cpp && scripts/lint --fix

exercise_boundary.hpp defines the terms, and docs/reference/pricing.md gives the method.
"""
import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Region:
    """Maps the logarithm of the interest, and the variance, each onto [-1, 1]."""

    most_interest: float
    interest_pole: float
    most_variance: float
    variance_pole: float
    least_interest: float = 1e-14

    def ends(self) -> tuple[float, float]:
        low, high = (1 / (self.interest_pole - math.log(each)) for each in (self.least_interest, self.most_interest))
        return low, high

    def across(self, interest: Array) -> Array:
        low, high = self.ends()
        near = 1 / (self.interest_pole - np.log(np.maximum(interest, self.least_interest)))
        return np.asarray((2 * near - low - high) / (high - low))

    def down(self, variance: Array) -> Array:
        most = self.most_variance / (self.most_variance + self.variance_pole)
        return np.asarray(2 * variance / (variance + self.variance_pole) / most - 1)

    def grid(self, columns: int, rows: int) -> tuple[Array, Array]:
        """The interest and the variance at each Chebyshev point."""
        points = chebyshev.chebpts1(columns), chebyshev.chebpts1(rows)  # type: ignore[no-untyped-call]
        across, down = (each.ravel() for each in np.meshgrid(*points))
        low, high = self.ends()
        share = (down + 1) / 2 * self.most_variance / (self.most_variance + self.variance_pole)
        interest = np.exp(self.interest_pole - 2 / (across * (high - low) + low + high))
        return interest, self.variance_pole * share / (1 - share)

    def bases(self, interest: Array, variance: Array, columns: int, rows: int) -> tuple[Array, Array]:
        return (chebyshev.chebvander(self.down(variance), rows - 1),  # type: ignore[no-untyped-call]
                chebyshev.chebvander(self.across(interest), columns - 1))  # type: ignore[no-untyped-call]

    def design(self, interest: Array, variance: Array, columns: int, rows: int) -> Array:
        down, across = self.bases(interest, variance, columns, rows)
        return np.asarray((down[:, :, None] * across[:, None, :]).reshape(len(interest), -1))


ORDINARY = Region(0.5, 7, 4, 20)
WIDE = Region(100, 11, 100, 25)
# Solved far past the tables, so that the kink where it is cut off does not reach them.
SOLVED = Region(100, 11, 100, 25, least_interest=1e-60)
COLUMNS, ROWS = 64, 24


def mass_above(x: Array) -> Array:
    return np.asarray(np.frompyfunc(math.erfc, 1, 1)(x / math.sqrt(2)), dtype=float) / 2


def density(x: Array) -> Array:
    return np.asarray(np.exp(-x * x / 2) / math.sqrt(2 * math.pi))


def solve() -> Array:
    """The coefficients of the depth's logarithm, by Newton's method on: at the boundary the delta is that of a future.

    An option's boundary at an earlier time is that of another option in the region, so all are solved as one system.
    """
    interest, variance = SOLVED.grid(COLUMNS, ROWS)
    steps = np.arange(-3.9, 3.1, 0.05)
    odds = np.exp(3 * np.sinh(steps))
    gone, left = odds / (1 + odds), 1 / (1 + odds)
    # So near the start, the boundary's move is lost in rounding and its share of the integral is known without it.
    moved = gone > 1e-12
    root, deviation = np.sqrt(gone), np.sqrt(variance)[:, None]
    weight = 0.15 * np.cosh(steps) * gone * left * interest[:, None] * np.exp(-interest[:, None] * gone)
    here = SOLVED.design(interest, variance, COLUMNS, ROWS)
    down, across = SOLVED.bases(np.outer(interest, left), np.outer(variance, left), COLUMNS, ROWS)

    perpetual = 2 * np.arcsinh(np.sqrt(variance / (8 * interest))) / np.sqrt(variance)
    brief = np.sqrt(2 * np.log1p(0.3 / interest) + 0.3)
    coefficients = np.linalg.solve(here, -np.log(perpetual ** -4 + brief ** -4) / 4)
    for _ in range(40):
        depth = np.exp(here @ coefficients)
        later = np.exp(((down @ coefficients.reshape(ROWS, COLUMNS)) * across).sum(axis=2)) * np.sqrt(left)
        per_root = moved / root
        d = (depth[:, None] - later) * per_root - deviation * root / 2
        last = depth - deviation[:, 0] / 2
        gain = np.expm1(deviation * later) / deviation
        edge = weight * density(d)
        held = np.exp(-interest) * mass_above(last) + (weight * mass_above(d)).sum(axis=1)
        earned = (edge * gain / root).sum(axis=1)
        miss = np.log(held / earned)
        by_d = edge * (d * gain / root / earned[:, None] - 1 / held[:, None]) * per_root
        by_depth = by_d.sum(axis=1) - np.exp(-interest) * density(last) / held
        by_later = (-by_d - edge * (1 + deviation * gain) / root / earned[:, None]) * later
        slopes = (by_depth * depth)[:, None] * here
        slopes += ((down * by_later[:, :, None]).transpose(0, 2, 1) @ across).reshape(here.shape)
        move = np.linalg.solve(slopes, miss)
        largest = np.abs(here @ move).max()
        coefficients -= move / max(1.0, 4 * largest)
        if largest < 1e-9:
            return np.asarray(coefficients)
    raise ArithmeticError("the boundary did not converge")


def fit(solved: Array, region: Region, lengths: list[int]) -> list[Array]:
    """The depth itself, with `lengths` terms in each row. An error counts by what it would do to a price."""
    interest, variance = region.grid(80, 30)
    depth = np.exp(SOLVED.design(interest, variance, COLUMNS, ROWS) @ solved)
    weight = np.maximum(np.sqrt(interest), 1e-3)
    kept = [row * lengths[0] + column for row, length in enumerate(lengths) for column in range(length)]
    design = region.design(interest, variance, lengths[0], len(lengths))[:, kept]
    terms = np.linalg.lstsq(design * weight[:, None], depth * weight, rcond=None)[0]
    return np.split(terms, np.cumsum(lengths)[:-1])


def written(name: str, region: Region, rows: list[Array]) -> str:
    low, high = region.ends()
    scale = 2 * (region.most_variance + region.variance_pole) / region.most_variance
    return f"""
const BoundaryTable& {name}_boundary() {{
  static constexpr std::array<std::size_t, {len(rows)}> kLengths{{{", ".join(str(len(row)) for row in rows)}}};
  static constexpr std::array<double, {sum(map(len, rows))}> kTerms{{
      {", ".join(f"{term:.12f}" for row in rows for term in row)}}};
  static constexpr BoundaryTable kTable{{.most_interest = {region.most_interest},
      .most_variance = {region.most_variance}, .interest_pole = {region.interest_pole},
      .interest_scale = {2 / (high - low)!r}, .interest_shift = {(low + high) / (high - low)!r},
      .variance_pole = {region.variance_pole}, .variance_scale = {scale!r}, .lengths = kLengths, .terms = kTerms}};
  return kTable;
}}
"""


def main() -> None:
    solved = solve()
    print('// Written by fit_exercise_boundary.py.\n#include "pricing/exercise_boundary.hpp"\n\n#include <array>\n')
    print("namespace sheaf::pricing::detail {")
    print(written("ordinary", ORDINARY, fit(solved, ORDINARY, [16, 14, 12, 10, 8])), end="")
    print(written("wide", WIDE, fit(solved, WIDE, [44, 44, 42, 40, 38, 36, 34, 32, 30, 26, 22, 18, 14, 10])))
    print("}  // namespace sheaf::pricing::detail")


if __name__ == "__main__":
    main()
