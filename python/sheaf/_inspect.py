"""What Sheaf takes one file for."""
import operator
import os
from dataclasses import dataclass
from typing import Any

import pandas as pd

from . import _core
from ._problems import Problem, bad_argument
from ._rulebook import Folder, rulebook

_COLUMNS = ["file", "line", "kind", "date", "account", "instrument", "quantity", "price", "amount"]


@dataclass(frozen=True, repr=False, eq=False)
class Inspection:
    """What `inspect` gives. Printed, it is the text of `sheaf inspect`.

    `files` has an entry for the file, or for each sheet or packed file within it, with its `name`, `taken_as`, `units`,
    `rows_used`, `rows_passed_over` and `note`. `rows` holds the first rows of each as they were read.
    """

    files: list[dict[str, Any]]
    rows: pd.DataFrame
    mapping: str
    errors: list[Problem]
    warnings: list[Problem]
    text: str

    def __repr__(self) -> str:
        return self.text


def inspect(file: Folder, *, rows: int = 10, rules: Folder | None = None) -> Inspection:
    """Reads one file as `sheaf inspect` does. What is wrong within the file is in `errors`, and is not raised."""
    if not isinstance(file, (str, os.PathLike)):
        raise bad_argument("file", f"file is a {type(file).__name__}; give a path")
    if not 0 <= rows < 2**63:
        raise bad_argument("rows", f"rows cannot be {rows}; give a whole number, from 0")
    found, text = _core.inspect(rulebook(rules), file, operator.index(rows))
    first = [{"file": each["file"]["name"], **row} for each in found["files"] for row in each["rows"]]
    return Inspection([each["file"] for each in found["files"]], pd.DataFrame(first, columns=_COLUMNS),
                      "\n".join(each["mapping"] for each in found["files"]), found["errors"], found["warnings"], text)
