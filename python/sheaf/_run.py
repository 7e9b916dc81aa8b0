"""The main job, from a folder or frames to frames."""
import operator
import os
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

import numpy as np
import pandas as pd

from . import _core
from ._problems import Problem, bad_argument
from ._rulebook import Day, Folder, iso, rulebook


@dataclass(frozen=True, repr=False, eq=False)
class Results:
    """What `run` gives. Printed, it is the summary of `sheaf run`.

    `reports` has a frame for each CSV report, by its name: "cash" for cash.csv. Money and prices are `Decimal`.
    `summary` has what `sheaf run --json` prints, as Python values.
    """

    reports: dict[str, pd.DataFrame]
    summary: dict[str, Any]
    text: str

    @property
    def warnings(self) -> list[Problem]:
        """What was booked although it is surprising."""
        return list(self.summary["warnings"])

    def __repr__(self) -> str:
        return self.text


def file_of(name: str, table: pd.DataFrame | bytes) -> bytes:
    if isinstance(table, bytes):
        return table
    if not isinstance(table, pd.DataFrame):
        raise bad_argument(name, f"{name} is a {type(table).__name__}; give a DataFrame, or a file's bytes")
    index_is_data = any(level is not None and level not in table.columns for level in table.index.names)
    text: str = table.to_csv(index=index_is_data)
    return text.encode()


def book_of(book: Folder | Mapping[str, pd.DataFrame | bytes]) -> tuple[Folder | None, dict[str, bytes]]:
    """A path, or else files in memory."""
    if isinstance(book, Mapping):
        return None, {name: file_of(name, table) for name, table in book.items()}
    if not isinstance(book, (str, os.PathLike)):
        raise bad_argument("book", f"book is a {type(book).__name__}; give a path, or a dict of frames by name")
    return book, {}


def checked_seed(seed: int) -> int:
    if not 0 <= seed < 2**64:
        raise bad_argument("seed", f"seed cannot be {seed}; give a whole number, from 0")
    return operator.index(seed)


def is_reversed(mirror: str | None) -> bool | None:
    if mirror not in (None, "corn-minus-wheat", "wheat-minus-corn"):
        raise bad_argument("mirror", f"mirror cannot be {mirror!r}; write corn-minus-wheat or wheat-minus-corn")
    return None if mirror is None else mirror == "corn-minus-wheat"


def _exact(cell: str) -> Decimal | str | None:
    """A cabinet is dollars for a contract and not cents for a bushel, so it stays as written."""
    return None if not cell else cell if cell.startswith("$") else Decimal(cell)


def _column_of(kind: str, cells: list[str], packed_codes: bytearray) -> Any:
    codes = np.frombuffer(packed_codes, np.int32)
    if kind == "integer":
        return pd.array([int(cell) if cell else None for cell in cells], dtype="Int64").take(codes)
    if kind == "number":
        return np.array([cell or "nan" for cell in cells], dtype=np.float64)[codes]
    if kind == "time":
        return np.array(cells, dtype="datetime64[ns]")[codes]
    return np.array(list(map(_exact, cells)) if kind == "exact" else cells, dtype=object)[codes]


def run(book: Folder | Mapping[str, pd.DataFrame | bytes], out: Folder | None = None, *, through: Day | None = None,
        seed: int = 0, rules: Folder | None = None, reports: Literal["all", "clearing"] = "all", intraday: bool = False,
        mirror: Literal["corn-minus-wheat", "wheat-minus-corn"] | None = None, from_: Day | None = None,
        lots: Literal["average", "fifo"] = "average") -> Results:
    """Clears a book through its last day, expiry included, as `sheaf run` does with the flags of the same names.

    `book` is a folder, a workbook, or tables by name, such as `{"settlements": frame, "trades": frame}`. A problem in
    a frame has that name for its file, and the frame's first row is line 2. With `out`, the reports are also written
    to that folder.
    """
    path, files = book_of(book)
    if path is not None and out is not None and os.path.realpath(path) == os.path.realpath(out):
        raise bad_argument("out", "out is the book itself, whose files the reports could replace; give another folder")

    cleared = _core.clear(rulebook(rules), path, files, None if through is None else iso(through), checked_seed(seed),
                          is_reversed(mirror), reports, intraday, None if from_ is None else iso(from_), lots)
    tables, summary, text = cleared.reports(out)
    frames = {name: pd.DataFrame({heading: _column_of(kind, cells, codes) for heading, kind, cells, codes in columns})
              for name, columns in tables.items()}
    return Results(frames, summary, text)
