import csv
import os
import shutil
import subprocess
from collections import defaultdict
from decimal import Decimal
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
PROGRAM = os.environ.get("SHEAF_PROGRAM", str(ROOT / "build/sheaf"))
SAMPLES = Path(__file__).parent / "samples"


class Run:
    """What `sheaf run` made of a folder."""

    def __init__(self, folder, *flags, status=0):
        self.out = folder.parent / f"{folder.name}-out"
        done = subprocess.run([PROGRAM, "run", folder, "--out", self.out, "--reports", "clearing", *flags],
                              capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        self.summary = done.stdout
        self.messages = done.stderr

    def rows(self, report):
        with open(self.out / f"{report}.csv", newline="") as file:
            return [row for row in csv.DictReader(file) if not row.get("account", "").startswith(("MARKET", "HOUSE:"))]

    @property
    def positions(self):
        return {row["instrument"]: int(row["quantity"]) for row in self.rows("positions")}

    @property
    def accounts(self):
        return {row["account"] for row in self.rows("cash") + self.rows("positions")}

    @property
    def outcomes(self):
        return [(row["date"], row["outcome"], int(row["quantity"])) for row in self.rows("expiries")]

    def cash(self, kind=None):
        sums = defaultdict(Decimal)
        for row in self.rows("cash"):
            sums[row["kind"]] += Decimal(row["amount"])
        return sums[kind] if kind else sum(sums.values())


@pytest.fixture
def run(tmp_path):
    """Runs files, given by name, beside the samples' settlements unless they bring their own."""
    books = iter(range(1000))

    def run_files(files, *flags, status=0):
        folder = tmp_path / f"book{next(books)}"
        folder.mkdir()
        shutil.copy(SAMPLES / "settlements.csv", folder)
        for name, text in files.items():
            (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return Run(folder, *flags, status=status)

    return run_files


@pytest.fixture
def sheaf(tmp_path):
    def run_program(*arguments, status=0):
        done = subprocess.run([PROGRAM, *map(str, arguments)], cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done.stdout

    return run_program


@pytest.fixture
def sample():
    """The name and the text of a layout's file."""

    def read(layout):
        [file] = (SAMPLES / layout).iterdir()
        return file.name, file.read_text(encoding="utf-8-sig")

    return read
