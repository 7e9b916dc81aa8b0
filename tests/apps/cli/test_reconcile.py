import json
from pathlib import Path

DOWNLOADS = Path(__file__).resolve().parents[3] / "examples/downloads"
CLEARING = DOWNLOADS.parent / "clearing-statement.csv"
STATEMENT = (DOWNLOADS / "statement.csv").read_text()
# At $50 a cent: premiums -8 x 1.375 + 2 x 4.25, the expiry 8 x 2.25, and $15 of fees.
TRUE_STATEMENT = STATEMENT.replace("755.00", "760.00")


def test_a_difference_exits_1_with_its_cause(sheaf):
    found = json.loads(sheaf("reconcile", DOWNLOADS, DOWNLOADS / "statement.csv", "--json", status=1).stdout)
    assert (found["agrees"], found["positions"]) == (False, [])
    assert [(each["account"], each["book"], each["statement"], each["difference"], each["cause"])
            for each in found["cash"]] == [("MILL", "760.00", "755.00", "-5.00", "fee")]


def test_agreement_exits_0(sheaf):
    assert sheaf("reconcile", DOWNLOADS, "-", input=TRUE_STATEMENT).stdout.startswith("No difference in 2 positions")


def test_the_mapping_beside_a_statement_names_its_columns(sheaf, tmp_path):
    (tmp_path / "june.csv").write_text(TRUE_STATEMENT.replace("quantity", "held"))
    assert "no column for quantity" in sheaf("reconcile", DOWNLOADS, "june.csv", status=2).stderr
    (tmp_path / "mapping.toml").write_text('columns.quantity = "held"')
    sheaf("reconcile", DOWNLOADS, "june.csv")


def test_a_ledger_stands_in_for_its_book(sheaf, tmp_path):
    sheaf("run", DOWNLOADS, "--out", "out", "--ledger", "books.ledger")
    before = (tmp_path / "books.ledger").read_bytes()
    from_each = [json.loads(sheaf("reconcile", book, CLEARING, "--json", status=1).stdout)["cash"]
                 for book in (DOWNLOADS, "books.ledger")]
    assert from_each[0] == from_each[1]
    assert {cause["cause"] for each in from_each[1] for cause in each["causes"]} == {"fee", "deposit", "settlement"}
    later = sheaf("reconcile", "books.ledger", "-", input=TRUE_STATEMENT.replace("06-20", "06-23"), status=2)
    assert "2025-06-23, a day that has not been closed" in later.stderr
    assert (tmp_path / "books.ledger").read_bytes() == before
