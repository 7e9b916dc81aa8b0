"""The calendar, strikes and terms. Everywhere, `rules` is a folder of rulebook files that override or add."""
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from os import PathLike
from typing import SupportsFloat

import pandas as pd

from . import _core
from ._problems import bad_argument

Day = date | str
Folder = str | PathLike[str]


@cache
def _built_in() -> _core.Rulebook:
    return _core.Rulebook(None)


def rulebook(folder: Folder | None) -> _core.Rulebook:
    return _built_in() if folder is None else _core.Rulebook(folder)


def iso(day: Day) -> str:
    return str(day.date() if isinstance(day, datetime) else day)


def products(*, rules: Folder | None = None) -> list[str]:
    """The spread options' ids. Wherever one is asked for, its chapter or an exchange code will also do."""
    return rulebook(rules).products()


def options(*, rules: Folder | None = None) -> list[str]:
    """The codes of the standard, weekly, short-dated and calendar spread options."""
    return rulebook(rules).options()


def futures(*, rules: Folder | None = None) -> list[str]:
    """The futures' codes, minis and micros among them."""
    return rulebook(rules).futures()


def legs(product: str, month: str, *, rules: Folder | None = None) -> list[str]:
    """The futures that a month of an option is on, such as "ZCZ2025": one, or a spread's two."""
    return rulebook(rules).legs(product, str(month))


def expiry(product: str | None, month: str, *, rules: Folder | None = None) -> date:
    """The last trading day of a month like "2012-09" or "2012-09/2012-07". None is the standard grain option."""
    return rulebook(rules).expiry(product, str(month))


def years_to_expiry(product: str | None, month: str, on: Day, *, rules: Folder | None = None) -> float:
    """The models' `years`: calendar days from `on` to the last trading day, over 365."""
    last = expiry(product, month, rules=rules)
    try:
        days = (last - date.fromisoformat(iso(on))).days
    except ValueError:
        raise bad_argument("on", f"on cannot be '{on}'; write a date like 2011-06-24") from None
    if days < 0:
        raise bad_argument("on", f"{iso(on)} is after the last trading day, {last}")
    return days / 365


def holidays(year: int, *, rules: Folder | None = None) -> list[date]:
    """The year's closed weekdays."""
    return rulebook(rules).holidays(str(year))


def is_business_day(day: Day, *, rules: Folder | None = None) -> bool:
    """Whether the grain markets settle on that day."""
    return rulebook(rules).is_business_day(iso(day))


def strikes(product: str, spread: SupportsFloat, on: Day | None = None, *,
            rules: Folder | None = None) -> list[Decimal]:
    """The strikes with which a month opens at that spread, ascending, under the rules of `on` or of today."""
    return rulebook(rules).strikes(product, float(spread), iso(on or date.today()))


def rules(product: str | None = None, on: Day | None = None, *, rules: Folder | None = None) -> pd.DataFrame:
    """The terms in force on `on` or today, for one product or all: a row each, with its value, rule and source."""
    book = rulebook(rules)
    day = iso(on or date.today())
    each = [book.terms(name, day) for name in (book.products() if product is None else [product])]
    # A product's own terms come first, and then those of its legs.
    return pd.DataFrame([{"product": terms[0]["subject"], **term} for terms in each for term in terms])
