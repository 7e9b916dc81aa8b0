import json
import os
import re
import subprocess
from pathlib import Path

import pytest

PROGRAM = os.environ.get("SHEAF_PROGRAM", Path(__file__).resolve().parents[2] / "build/sheaf")


def sheaf(folder, *arguments):
    return subprocess.run([PROGRAM, *arguments], cwd=folder, text=True, capture_output=True, timeout=60)


def test_the_starter_book_runs_as_its_readme_says(tmp_path):
    assert "sheaf run my-book --out out" in sheaf(tmp_path, "init").stdout
    done = sheaf(tmp_path, "run", "my-book", "--out", "out", "--strict")
    assert (done.returncode, done.stderr) == (0, "")
    assert "pays $347.50" in done.stdout
    assert "paid $347.50" in (tmp_path / "my-book/README.md").read_text()


def test_the_readmes_example_rows_are_good(tmp_path):
    written = json.loads(sheaf(tmp_path, "init", "a/b", "--json").stdout)["files"]
    rows = dict(re.findall(r"^\| `(\w+\.csv)` .* `(.*)` \|$", (tmp_path / "a/b/README.md").read_text(), re.M))
    assert {*rows, "README.md"} == set(written)
    for name, row in rows.items():
        with open(tmp_path / "a/b" / name, "a") as table:
            table.write(row + "\n")
    done = sheaf(tmp_path, "run", "a/b", "--out", "out", "--strict", "--json")
    assert (done.returncode, done.stderr, json.loads(done.stdout)["refusals"]) == (0, "", [])


@pytest.mark.parametrize("mine, target", [("trades.csv", "."), ("export.xlsx", "."), ("book", "book")])
def test_nothing_is_written_over_or_beside_a_users_file(tmp_path, mine, target):
    (tmp_path / mine).write_text("mine")
    done = sheaf(tmp_path, "init", target)
    assert done.returncode == 2 and "name a new" in done.stderr
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {mine: "mine"}
