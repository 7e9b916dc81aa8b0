import csv
import json
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def grains(tmp_path):
    return Path(shutil.copytree(ROOT / "examples/margin", tmp_path / "grains"))


def rows_of(file):
    with open(file, newline="") as opened:
        return list(csv.DictReader(opened))


def test_a_figure_is_explained_line_by_line(sheaf, grains):
    shown = " ".join(sheaf("margin", grains, "--account", "THREE-GRAINS").stdout.split())
    assert "scan risk $7,125.00 scenario 11: prices rise by the whole scan range and volatility rises" in shown
    assert "credit -$2,137.50 2 spreads of 1 KW to 1 W: 75% of $1,425.00 a delta, on 2 deltas" in shown
    # 110% of 2,900 + 7,125 + 3,600, less 6,023.88.
    assert "would need $14,987.50 of initial margin, so the offsets save $8,963.62" in shown
    assert "is not CME's software" in shown and "does not do SPAN 2" in shown


def test_the_shares_add_up_and_closing_a_hedge_raises_the_requirement(sheaf, grains):
    [account] = json.loads(sheaf("margin", grains, "--account", "SPREAD-CALL-HEDGED", "--json").stdout)["accounts"]
    assert account["line"]["standing"]["initial"] == "2200.00"
    assert sum(int(each["share"].replace(".", "")) for each in account["positions"]) == 220000
    # Without the calls, five of wheat against five of corn are left.
    if_closed = {each["instrument"]: each["if_closed"] for each in account["positions"]}
    assert if_closed["wheat-corn 2020-12 C 185"] == "3554.38"


def test_an_unknown_account_is_bad_input(sheaf, grains):
    assert "no account 'NOBODY'" in sheaf("margin", grains, "--account", "NOBODY", status=2).stderr


@pytest.mark.parametrize("cash, last_line", [("1000", "excess $10.00"), ("900", "under initial, with no call -$90.00"),
                                             ("899.99", "margin call $90.01")])
def test_a_statement_ends_as_a_brokers_does(sheaf, grains, tmp_path, cash, last_line):
    (grains / "deposits.csv").write_text(f"date,account,amount\n2020-05-27,CORN,{cash}\n")
    sheaf("run", grains, "--out", "out")
    lines = [" ".join(line.split()) for line in (tmp_path / "out/statements/CORN.txt").read_text().splitlines()]
    assert lines[-3:] == ["maintenance requirement $900.00", "initial requirement $990.00", last_line]
    assert "Margin on 2020-05-27 for a speculator, from CME's risk file" in lines


def test_an_open_day_counts_what_the_futures_have_lost_so_far(sheaf, grains, tmp_path):
    (grains / "later.csv").write_text("date,contract,settle\n2020-05-28,ZCN2020,310\n")
    for flags in ([], ["--intraday"]):
        [account] = json.loads(sheaf("margin", grains, "--account", "CORN", "--json", *flags).stdout)["accounts"]
        assert account["line"]["standing"]["equity"] == "-500.00"


def test_the_preview_gives_the_margin_after_delivery(sheaf, grains, tmp_path):
    (grains / "grains.pa2").unlink()
    (grains / "settlements.csv").write_text("date,contract,settle\n2020-06-25,ZWN2020,505\n2020-06-25,ZCN2020,320\n")
    (grains / "opening.csv").write_text(
        "date,account,product,month,right,strike,quantity\n2020-06-25,A,wheat-corn,2020-07,C,185,10\n")
    (grains / "margin_rates.csv").write_text("product,maintenance\nZC,900\nZW,1425\n")
    (grains / "margin_credits.csv").write_text("product1,product2,ratio1,ratio2,credit\nZW,ZC,1,1,55%\n")
    sheaf("run", grains, "--out", "out")
    after = {row["outcome"]: row["initial_margin_after"] for row in rows_of(tmp_path / "out/preview.csv")}
    assert after == {"expired": "0.00", "exercised": "11508.75"}
    assert "$11,508.75" in (tmp_path / "out/statements/A.txt").read_text()


def test_a_ledger_gives_the_reports_of_a_fresh_run(sheaf, grains, tmp_path):
    (grains / "accounts.csv").write_text("account,member,class\nCORN,,hedger\n")
    (grains / "margin_rates.csv").write_text("product,maintenance\nZS,1400\n")
    sheaf("run", grains, "--out", "first", "--ledger", "book.ledger")
    # The option is new to the book, and its array is in the file of a day that the ledger has closed.
    (grains / "trades.csv").write_text(
        "date,account,side,quantity,product,month,right,strike,price\n2020-05-28,CORN,sell,2,OZW,2020-07,P,480,5.875\n"
        "2020-05-28,BEANS,buy,1,ZS,2020-11,,,850\n")
    sheaf("run", grains, "--out", "kept", "--ledger", "book.ledger")
    sheaf("run", grains, "--out", "fresh")
    sheaf("report", "book.ledger", "--out", "again")
    for name in ("margin.csv", "equity.csv", "statements/CORN.txt"):
        assert len({(tmp_path / folder / name).read_text() for folder in ("kept", "fresh", "again")}) == 1
    latest = [(row["account"], row["commodity"], row["source"]) for row in rows_of(tmp_path / "again/margin.csv")
              if row["date"] == "2020-05-28" and row["account"] in ("CORN", "BEANS")]
    assert latest == [("BEANS", "ZS", "rates"), ("CORN", "C", "span-file"), ("CORN", "W", "span-file")]


def test_a_call_is_flagged_where_the_book_has_no_funds_for_the_account(sheaf, grains, tmp_path):
    (grains / "deposits.csv").write_text("date,account,amount\n2020-05-27,CORN,100\n")
    sheaf("run", grains, "--out", "out")
    flags = {row["account"]: row["flags"] for row in rows_of(tmp_path / "out/equity.csv")}
    assert (flags["CORN"], flags["WHEAT-CORN"]) == ("", "no-funds")


@pytest.mark.parametrize("account, maintenance, initial, status, says", [
    ("WHEAT-CORN", "1046", "1151", 0, "-0.25"),
    ("SHORT-STRANGLE", "9917.50", "10228", 0, "net of the options' value"),
    ("CORN", "900", "900", 1, "as a hedger"),
    ("CORN", "1125", "1237.50", 1, "125% of the book's figure"),
])
def test_reconcile_compares_the_requirement(sheaf, grains, tmp_path, account, maintenance, initial, status, says):
    (tmp_path / "stated.csv").write_text(
        f"date,account,balance,maintenance margin,initial margin\n2020-05-27,{account},0,{maintenance},{initial}\n")
    assert says in sheaf("reconcile", grains, "stated.csv", status=status).stdout


def test_reconcile_does_not_fail_a_book_that_has_no_figure(sheaf, grains, tmp_path):
    (grains / "grains.pa2").unlink()
    (tmp_path / "stated.csv").write_text("date,account,balance,initial margin\n2020-05-27,CORN,0,990\n")
    assert "the book has no margin figure" in sheaf("reconcile", grains, "stated.csv").stdout
