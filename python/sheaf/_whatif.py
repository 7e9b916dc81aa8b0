"""What would become of a book under moved prices, a change of volatility, a later day and trial trades."""
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, TypeAlias

import pandas as pd

from . import _core
from ._rulebook import Day, Folder, iso, rulebook
from ._run import book_of, checked_seed, is_reversed

Tables: TypeAlias = Mapping[str, pd.DataFrame | bytes]
Mirror: TypeAlias = Literal["corn-minus-wheat", "wheat-minus-corn"]
Change: TypeAlias = int | float | Decimal | str


@dataclass(frozen=True, repr=False, eq=False)
class WhatIf:
    """Printed, it is what `sheaf whatif` prints. `answer` has what it prints with `--json`, as Python values."""

    answer: dict[str, Any]
    text: str

    @property
    def changes(self) -> pd.DataFrame:
        """For each account, in dollars: its `change`, which is the sum of `positions`, `trades` and `grain`."""
        columns = ["account", "change", "positions", "trades", "grain"]
        return pd.DataFrame(self.answer["accounts"], columns=columns).set_index("account")

    def __repr__(self) -> str:
        return self.text


class ClearedBook:
    """A book that is read and cleared once, so that many what-ifs can be asked of it. The arguments are `run`'s."""

    def __init__(self, book: Folder | Tables, *, through: Day | None = None, seed: int = 0, rules: Folder | None = None,
                 intraday: bool = False, mirror: Mirror | None = None) -> None:
        self._cleared = _core.clear(rulebook(rules), *book_of(book), None if through is None else iso(through),
                                    checked_seed(seed), is_reversed(mirror), "all", intraday, None, "average")

    def whatif(self, *, account: str | None = None, moves: Mapping[str, Change] | None = None,
               trades: Iterable[str] | str = (), vol: Change | None = None, on: Day | None = None) -> WhatIf:
        """Answers as `sheaf whatif` does, and changes nothing.

        `moves` is like `{"ZW": 37, "ZCZ2026": -10, "ZS": "5%"}`, in each future's quoted unit. A trade is a ticket's
        words, like `"sell 3 ZWZ2026 @ 615"`. A `vol` of 5 takes 30% to 35%, and `"25%"` makes each a quarter larger.
        """
        return WhatIf(*self._cleared.whatif(account, [f"{future}={move}" for future, move in (moves or {}).items()],
                                            [trades] if isinstance(trades, str) else list(trades),
                                            "" if vol is None else str(vol), None if on is None else iso(on)))


def whatif(book: Folder | Tables, *, account: str | None = None, moves: Mapping[str, Change] | None = None,
           trades: Iterable[str] | str = (), vol: Change | None = None, on: Day | None = None,
           through: Day | None = None, seed: int = 0, rules: Folder | None = None, intraday: bool = False,
           mirror: Mirror | None = None) -> WhatIf:
    """Reads a book and asks one what-if of it. See `ClearedBook.whatif`."""
    cleared = ClearedBook(book, through=through, seed=seed, rules=rules, intraday=intraday, mirror=mirror)
    return cleared.whatif(account=account, moves=moves, trades=trades, vol=vol, on=on)
