"""The models, over numbers or arrays. Arguments broadcast as in NumPy, and the GIL is released."""
from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import Floats, Kernel, compute

Model = Literal["exact", "normal", "kirk", "bjerksund-stensland", "black76", "american"]


class Greeks(NamedTuple):
    """The discounted price and its derivatives, each for a whole unit: a cent, 1.00 of volatility, or a year."""

    price: Floats
    delta1: Floats
    delta2: Floats
    gamma11: Floats
    gamma12: Floats
    gamma22: Floats
    vega1: Floats
    vega2: Floats
    dcorr: Floats
    theta: Floats
    rho: Floats


class VanillaGreeks(NamedTuple):
    """The same as `Greeks`, for an option on one price."""

    price: Floats
    delta: Floats
    gamma: Floats
    vega: Floats
    theta: Floats
    rho: Floats


class Implied(NamedTuple):
    """`fit` is "found", "too-low", "too-high" or "undetermined".

    Unless found, `value` is NaN. `bound` is the nearest price that the model can give.
    """

    value: Floats
    fit: NDArray[np.object_]
    bound: Floats


def price(f1: ArrayLike, f2: ArrayLike, strike: ArrayLike, vol1: ArrayLike, vol2: ArrayLike, corr: ArrayLike,
          years: ArrayLike, rate: ArrayLike = 0.0, right: ArrayLike = "C", *, model: Model = "exact",
          threads: int = 0) -> Greeks:
    """Prices European options on `f1 - f2`.

    Prices are cents per bushel. Volatilities, the correlation and the continuous rate are decimals. `right` is "C" or
    "P", or True for a call. A large batch uses up to `threads` threads, or one a core.
    """
    given = dict(f1=f1, f2=f2, strike=strike, vol1=vol1, vol2=vol2, corr=corr, years=years, rate=rate)
    return Greeks(*compute(_core.price, len(Greeks._fields), model, given, right, threads))


def price_normal(spread: ArrayLike, strike: ArrayLike, normal_vol: ArrayLike, years: ArrayLike, rate: ArrayLike = 0.0,
                 right: ArrayLike = "C", *, threads: int = 0) -> VanillaGreeks:
    """Prices spread options as they are quoted, at a normal volatility in cents a year."""
    given = dict(spread=spread, strike=strike, normal_vol=normal_vol, years=years, rate=rate)
    return VanillaGreeks(*compute(_core.price_vanilla, len(VanillaGreeks._fields), "normal", given, right, threads))


def price_black76(forward: ArrayLike, strike: ArrayLike, vol: ArrayLike, years: ArrayLike, rate: ArrayLike = 0.0,
                  right: ArrayLike = "C", *, threads: int = 0) -> VanillaGreeks:
    """Prices standard options on one future, as if European."""
    given = dict(forward=forward, strike=strike, vol=vol, years=years, rate=rate)
    return VanillaGreeks(*compute(_core.price_vanilla, len(VanillaGreeks._fields), "black76", given, right, threads))


def price_american(forward: ArrayLike, strike: ArrayLike, vol: ArrayLike, years: ArrayLike, rate: ArrayLike = 0.0,
                   right: ArrayLike = "C", *, threads: int = 0) -> VanillaGreeks:
    """Prices options on one future that may be exercised at any time, as standard and weekly grain options may."""
    given = dict(forward=forward, strike=strike, vol=vol, years=years, rate=rate)
    return VanillaGreeks(*compute(_core.price_vanilla, len(VanillaGreeks._fields), "american", given, right, threads))


def _implied(kernel: Kernel, model: str, given: Mapping[str, ArrayLike], right: ArrayLike, threads: int) -> Implied:
    value, bound, fit = compute(kernel, 3, model, given, right, threads)
    names = np.array(_core.fits, dtype=object)
    return Implied(np.where(fit == 0, value, np.nan)[()], names[fit.astype(np.intp)], bound)


def implied_correlation(f1: ArrayLike, f2: ArrayLike, strike: ArrayLike, vol1: ArrayLike, vol2: ArrayLike,
                        price: ArrayLike, years: ArrayLike, rate: ArrayLike = 0.0, right: ArrayLike = "C", *,
                        model: Model = "exact", threads: int = 0) -> Implied:
    """The correlation at which `sheaf.price` gives `price`."""
    given = dict(f1=f1, f2=f2, strike=strike, vol1=vol1, vol2=vol2, price=price, years=years, rate=rate)
    return _implied(_core.implied_correlation, model, given, right, threads)


def implied_normal_vol(spread: ArrayLike, strike: ArrayLike, price: ArrayLike, years: ArrayLike, rate: ArrayLike = 0.0,
                       right: ArrayLike = "C", *, threads: int = 0) -> Implied:
    """The volatility at which `price_normal` gives `price`."""
    given = dict(spread=spread, strike=strike, price=price, years=years, rate=rate)
    return _implied(_core.implied_vol, "normal", given, right, threads)


def implied_black76_vol(forward: ArrayLike, strike: ArrayLike, price: ArrayLike, years: ArrayLike,
                        rate: ArrayLike = 0.0, right: ArrayLike = "C", *, threads: int = 0) -> Implied:
    """The volatility at which `price_black76` gives `price`."""
    given = dict(forward=forward, strike=strike, price=price, years=years, rate=rate)
    return _implied(_core.implied_vol, "black76", given, right, threads)


def implied_american_vol(forward: ArrayLike, strike: ArrayLike, price: ArrayLike, years: ArrayLike,
                         rate: ArrayLike = 0.0, right: ArrayLike = "C", *, threads: int = 0) -> Implied:
    """The volatility at which `price_american` gives `price`."""
    given = dict(forward=forward, strike=strike, price=price, years=years, rate=rate)
    return _implied(_core.implied_vol, "american", given, right, threads)


def instruction_set() -> str:
    """The instruction set that the kernels run on here, such as "AVX2"."""
    return _core.instruction_set()
