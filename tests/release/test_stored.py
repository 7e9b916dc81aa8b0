"""A ledger that the release wrote opens, reports what it did then, and takes the rest of its book."""
import json
import shutil
from decimal import Decimal

import pytest
from program import RELEASED, book_of, rows_of, sheaf

CHAIN = (RELEASED / "first-half.chain").read_text().strip()


@pytest.fixture
def ledger(tmp_path):
    return shutil.copyfile(RELEASED / "first-half.ledger", tmp_path / "books.ledger")


def assert_as_released(out, name):
    """Columns are compared by name, since later releases may add some."""
    reports = sorted((RELEASED / name).glob("*.csv"))
    assert len(reports) == 6
    for report in reports:
        columns = report.read_text().splitlines()[0].split(",")
        assert [{column: row[column] for column in columns} for row in rows_of(out / report.name)] == rows_of(report)


def test_it_verifies(ledger):
    audit = json.loads(sheaf("verify", ledger, "--json").stdout)
    assert (audit["ok"], audit["chain"]) == (True, CHAIN)


def test_it_reports_what_it_did_then(ledger, tmp_path):
    sheaf("report", ledger, "--out", tmp_path / "out")
    assert_as_released(tmp_path / "out", "first-half")


def test_reading_changes_no_byte_of_it(ledger, tmp_path):
    sheaf("verify", ledger)
    sheaf("report", ledger, "--out", tmp_path / "out")
    sheaf("backup", ledger, tmp_path / "copy.ledger")
    assert ledger.read_bytes() == (RELEASED / "first-half.ledger").read_bytes()
    sheaf("verify", tmp_path / "copy.ledger", "--chain", CHAIN)


def test_the_same_half_adds_nothing(ledger, tmp_path):
    sheaf("run", book_of(tmp_path, "first-half"), "--out", tmp_path / "out", "--ledger", ledger)
    assert_as_released(tmp_path / "out", "first-half")


@pytest.mark.parametrize("stops", [[], ["2025-06-18", "2025-06-20"]], ids=["at once", "day by day"])
def test_it_takes_the_second_half(ledger, tmp_path, stops):
    book, out = book_of(tmp_path, "first-half", "second-half"), tmp_path / "out"
    for day in stops:
        sheaf("run", book, "--out", out, "--ledger", ledger, "--through", day)
    sheaf("run", book, "--out", out, "--ledger", ledger)
    assert_as_released(out, "whole")
    sheaf("verify", ledger, "--chain", CHAIN)
    sheaf("report", ledger, "--out", tmp_path / "again")
    assert_as_released(tmp_path / "again", "whole")

    # MILL paid 8 x 3.5 and 2 x 2 cents and took 4 x 1.125, at $50 a cent. Each trade counts once, whatever repeats it.
    cash = rows_of(out / "cash.csv")
    premiums = [row["amount"] for row in cash if (row["account"], row["kind"]) == ("MILL", "premium")]
    assert sum(map(Decimal, premiums)) == -1400 - 200 + 225


def test_the_book_and_its_mapping_still_run_without_a_ledger(tmp_path):
    sheaf("run", book_of(tmp_path, "first-half", "second-half"), "--out", tmp_path / "out")
    for name in "expiries.csv", "deliveries.csv":
        columns = list(rows_of(RELEASED / "whole" / name)[0])
        found = [{column: row[column] for column in columns} for row in rows_of(tmp_path / "out" / name)]
        assert found == rows_of(RELEASED / "whole" / name)
