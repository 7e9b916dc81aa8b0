"""The margin of many portfolios in one call."""
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _core
from ._problems import Problem, bad_argument
from ._rulebook import Day, Folder, iso, rulebook
from ._run import book_of, is_reversed

Portfolio: TypeAlias = Mapping[str, int]

# The core numbers the sources from 0, and gives -1 for none.
_SOURCES = np.array(["span-file", "rates", "history", None], dtype=object)
_TOTALS = ("maintenance", "initial", "option_value", "total")
_PARTS = ("scan", "calendar", "delivery", "credit", "minimum", "maintenance", "initial", "option_value")


@dataclass(frozen=True, repr=False, eq=False)
class Margins:
    """What `margin` gives. Money is `Decimal`.

    `totals` has a row for each portfolio: `maintenance`, `initial`, `option_value`, `total` (the cash needed), `source`
    and `notes`. Where no source serves a position, all but the notes are None. `commodities` has a row for each
    portfolio and combined commodity, with the figures of margin.csv.
    """

    date: date
    totals: pd.DataFrame
    commodities: pd.DataFrame
    warnings: list[Problem]

    def __repr__(self) -> str:
        return f"Margin on {self.date}\n{self.totals}"


def _dollars(cents: NDArray[np.int64]) -> NDArray[np.object_]:
    distinct, places = np.unique(cents, return_inverse=True)
    return np.array([Decimal(f"{each}e-2") for each in distinct.tolist()], dtype=object)[places]


def _positions_of(portfolios: Any) -> tuple[pd.Index, NDArray[np.int64], Any, Any]:
    """The portfolios' names, and for each position its portfolio's number, its instrument and its quantity."""
    if isinstance(portfolios, pd.DataFrame):
        columns = ["account", "instrument", "quantity"]
        if not set(columns) <= set(portfolios.columns) or portfolios[columns].isna().any(axis=None):
            raise bad_argument("portfolios", "each row of the frame needs an account, instrument and quantity")
        owners, names = pd.factorize(portfolios["account"])
        return names, owners, portfolios["instrument"], portfolios["quantity"].tolist()
    named = portfolios if isinstance(portfolios, Mapping) else dict(enumerate(portfolios))
    if not all(isinstance(each, Mapping) for each in named.values()):
        raise bad_argument("portfolios", "a portfolio is a dict of quantities by instrument; give a list of them")
    owners = np.repeat(np.arange(len(named)), [len(each) for each in named.values()])
    return (pd.Index(list(named), tupleize_cols=False), owners, [name for each in named.values() for name in each],
            [lots for each in named.values() for lots in each.values()])


def _whole_lots(quantities: Sequence[Any]) -> NDArray[np.int64]:
    lots = np.asarray(quantities)
    if lots.dtype.kind not in "iuf" or not np.all((np.abs(lots) < 2**53) & (lots == np.round(lots))):
        raise bad_argument("portfolios", "each quantity must be a whole number of contracts")
    return lots.astype(np.int64)


def margin(book: Folder | Mapping[str, pd.DataFrame | bytes],
           portfolios: Sequence[Portfolio] | Mapping[Hashable, Portfolio] | pd.DataFrame, *,
           account_class: Literal["speculator", "hedger", "member"] = "speculator", on: Day | None = None,
           rules: Folder | None = None,
           mirror: Literal["corn-minus-wheat", "wheat-minus-corn"] | None = None) -> Margins:
    """What each portfolio must post, on the prices and rates of `book` on its last day, or `on` another.

    `book` is what `run` takes, or the path of CME's risk file alone; its own positions play no part. A portfolio gives
    quantities by instrument, as `{"ZWZ2020": 5, "OZC 2020-12 P 300": -10}`. Give a list of them, a dict of them by
    name, or a frame like the report "positions". A problem with a position has its portfolio's number for a line.
    """
    path, files = book_of(book)
    names, owners, instruments, quantities = _positions_of(portfolios)
    codes, distinct = pd.factorize(np.array(list(map(str, instruments)), dtype=object))
    positions = np.column_stack([owners, codes, _whole_lots(quantities)])
    day, packed_totals, notes, packed_parts, commodities, warnings = _core.margin(
        rulebook(rules), path, files, list(distinct), positions.astype(np.int64).tobytes(), len(names), account_class,
        None if on is None else iso(on), is_reversed(mirror))
    totals = np.frombuffer(packed_totals, np.int64).reshape(-1, 1 + len(_TOTALS))
    parts = np.frombuffer(packed_parts, np.int64).reshape(-1, 2 + len(_PARTS))

    figures = {name: _dollars(totals[:, 1 + i]) for i, name in enumerate(_TOTALS)}
    for column in figures.values():
        column[totals[:, 0] < 0] = None
    by_commodity = {name: _dollars(parts[:, 2 + i]) for i, name in enumerate(_PARTS)}
    return Margins(
        day,
        # Left to choose, pandas 3 would turn a source of None into NaN.
        pd.DataFrame({**figures, "source": _SOURCES[totals[:, 0]], "notes": notes}, index=names.rename("portfolio"),
                     dtype=object),
        pd.DataFrame({"portfolio": names.take(parts[:, 0]), "commodity": commodities, **by_commodity,
                      "source": _SOURCES[parts[:, 1]]}),
        warnings)
