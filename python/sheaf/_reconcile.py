"""A book or a ledger against a broker's statement."""
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import pandas as pd

from . import _core
from ._problems import Problem
from ._rulebook import Folder, rulebook
from ._run import book_of, checked_seed, file_of, is_reversed

_AMOUNTS = ["book", "statement", "difference", "cause", "explanation"]


@dataclass(frozen=True, repr=False, eq=False)
class Reconciliation:
    """What `reconcile` gives. Printed, it is the text of `sheaf reconcile`.

    `positions` and `cash` have a row for each difference, which is the statement less the book. `causes` has a row for
    each cause of a difference in `cash`, with its part of the amount. `summary` has what `--json` prints.
    """

    agrees: bool
    positions: pd.DataFrame
    cash: pd.DataFrame
    causes: pd.DataFrame
    summary: dict[str, Any]
    text: str

    @property
    def warnings(self) -> list[Problem]:
        """Those of the book, and of the statement."""
        return list(self.summary["warnings"])

    def __repr__(self) -> str:
        return self.text


def reconcile(book: Folder | Mapping[str, pd.DataFrame | bytes], statement: Folder | pd.DataFrame | bytes, *,
              seed: int = 0, rules: Folder | None = None,
              mirror: Literal["corn-minus-wheat", "wheat-minus-corn"] | None = None) -> Reconciliation:
    """Lists each difference between a book and a statement, with its likely causes, as `sheaf reconcile` does.

    `book` is what `run` takes, or a ledger. `statement` is a file, its bytes, or a frame.
    """
    path, files = book_of(book)
    if isinstance(statement, (str, os.PathLike)):
        stated_path, stated_bytes = statement, b""
    else:
        stated_path, stated_bytes = None, file_of("statement", statement)
    found, text = _core.reconcile(rulebook(rules), path, files, stated_path, stated_bytes, checked_seed(seed),
                                  is_reversed(mirror))
    causes = [{**difference, **cause} for difference in found["cash"] for cause in difference["causes"]]
    return Reconciliation(
        found["agrees"],
        pd.DataFrame(found["positions"], columns=["date", "account", "instrument", *_AMOUNTS]),
        pd.DataFrame(found["cash"], columns=["date", "account", "figure", *_AMOUNTS]),
        pd.DataFrame(causes,
                     columns=["date", "account", "figure", "cause", "instrument", "amount", "price", "explanation"]),
        found, text)
