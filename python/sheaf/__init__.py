"""Options on grain spreads, by the Chicago Board of Trade's rules.

Prices are cents per bushel, and money is dollars. Bad input raises `BadInput`.
"""
from . import _core
from ._margin import Margins, margin
from ._inspect import Inspection, inspect
from ._pricing import (Greeks, Implied, VanillaGreeks, implied_american_vol, implied_black76_vol, implied_correlation,
                       implied_normal_vol, instruction_set, price, price_american, price_black76, price_normal)
from ._problems import BadInput, Problem
from ._reconcile import Reconciliation, reconcile
from ._rulebook import (expiry, futures, holidays, is_business_day, legs, options, products, rules, strikes,
                        years_to_expiry)
from ._run import Results, run
from ._whatif import ClearedBook, WhatIf, whatif

__version__: str = _core.version

__all__ = [
    "BadInput", "ClearedBook", "Greeks", "Implied", "Problem", "Reconciliation", "Results", "VanillaGreeks", "WhatIf",
    "expiry", "futures", "holidays", "implied_american_vol", "implied_black76_vol", "implied_correlation",
    "implied_normal_vol", "instruction_set", "is_business_day", "legs", "options", "price", "price_american",
    "price_black76", "price_normal", "products", "reconcile", "rules", "run", "strikes", "whatif", "years_to_expiry",
    "Margins", "margin",
    "Inspection", "inspect",
]
