"""Writes `released/`. It is for a release's own build alone, named by SHEAF_PROGRAM and PYTHONPATH."""
import json
import tempfile
from pathlib import Path

from program import RELEASED, book_of, sheaf
from surface import PARTS


def record_surface():
    for part in PARTS:
        with tempfile.TemporaryDirectory() as folder:
            facts = sorted(set(part(Path(folder))))
        (RELEASED / f"{part.__name__}.txt").write_text("".join(f"{fact}\n" for fact in facts))


def record_ledger(folder):
    ledger = folder / "books.ledger"
    clearing = "--ledger", ledger, "--reports", "clearing"
    sheaf("run", book_of(folder, "first-half"), "--out", RELEASED / "first-half", *clearing)
    (RELEASED / "first-half.ledger").write_bytes(ledger.read_bytes())
    (RELEASED / "first-half.chain").write_text(json.loads(sheaf("verify", ledger, "--json").stdout)["chain"] + "\n")
    sheaf("run", book_of(folder, "second-half"), "--out", RELEASED / "whole", *clearing)


if __name__ == "__main__":
    record_surface()
    with tempfile.TemporaryDirectory() as scratch:
        record_ledger(Path(scratch))
