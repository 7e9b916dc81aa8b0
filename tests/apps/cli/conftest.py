import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def program():
    return os.environ.get("SHEAF_PROGRAM", str(ROOT / "build/sheaf"))


@pytest.fixture
def sheaf(program, tmp_path):
    """Runs the program in a scratch folder, and checks its exit status."""

    def run(*arguments, status=0, **options):
        done = subprocess.run([program, *map(str, arguments)], cwd=tmp_path, capture_output=True, text=True, **options)
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture
def book(tmp_path):
    """A copy of the example book."""
    return Path(shutil.copytree(ROOT / "tests/support/small_book", tmp_path / "book"))


@pytest.fixture
def add_trades(book):
    def add(*rows):
        with open(book / "trades.csv", "a") as trades:
            trades.writelines(row + "\n" for row in rows)

    return add
