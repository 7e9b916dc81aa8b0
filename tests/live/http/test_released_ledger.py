"""The venue serves a ledger that the first release wrote."""
import csv
import shutil
from pathlib import Path

from serving import Server

RELEASED = Path(__file__).resolve().parents[2] / "release/released"


def test_its_history_is_what_the_release_reported(tmp_path):
    with open(RELEASED / "first-half/cash.csv", newline="") as text:
        reported = sorted((row["date"], row["account"], row["kind"], row["amount"]) for row in csv.DictReader(text))
    venue = Server(tmp_path)
    shutil.copyfile(RELEASED / "first-half.ledger", venue.ledger)
    for _ in "as it was written", "after its move to the new format":
        venue.start()
        try:
            served = sorted(venue.operator.rows("/v1/cash", "date", "account", "kind", "amount", limit=10000))
        finally:
            venue.stop()
        assert served == reported != []
