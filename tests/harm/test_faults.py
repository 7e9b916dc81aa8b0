"""Made-up books that release 1.0.0 took in silence."""
import json

import pytest
from desk import HERE


@pytest.mark.parametrize("book, file, line, words", [
    ("tenfold-settlement", "settlements.csv", 4, "decimal point may be in the wrong place, for 542;"),
    ("stray-year", "settlements.csv", 12, "is dated 2052-06-24"),
    ("fee-not-a-number", "activity.csv", 3, '"NaN" under Commission'),
])
def test_the_row_and_its_slip_are_named(desk, book, file, line, words):
    done = desk.sheaf("run", HERE / "faults" / book, "--out", "out", "--reports", "clearing", "--strict", "--json",
                      status=1)
    [warning] = [each for each in json.loads(done.stdout)["warnings"] if each["file"]]
    assert (warning["file"], warning["line"]) == (file, line) and words in warning["message"]
    assert len(desk.rows("strikes")) < 100
