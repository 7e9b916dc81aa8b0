"""Options on grain spreads, by the Chicago Board of Trade's rules.

Prices are cents per bushel, and money is dollars. Bad input raises `BadInput`.
"""
from . import _core
from ._pricing import (Greeks, Implied, VanillaGreeks, implied_american_vol, implied_black76_vol, implied_correlation,
                       implied_normal_vol, instruction_set, price, price_american, price_black76, price_normal)
from ._problems import BadInput, Problem
from ._reconcile import Reconciliation, reconcile
from ._rulebook import (expiry, futures, holidays, is_business_day, legs, options, products, rules, strikes,
                        years_to_expiry)
from ._run import Results, run

__version__: str = _core.version

__all__ = [
    "BadInput", "Greeks", "Implied", "Problem", "Reconciliation", "Results", "VanillaGreeks", "expiry", "holidays",
    "implied_american_vol", "implied_black76_vol", "implied_correlation", "implied_normal_vol", "instruction_set",
    "is_business_day", "price", "price_american", "price_black76", "price_normal", "products", "reconcile", "rules",
    "run", "strikes", "years_to_expiry", "futures", "legs", "options",
]
