from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest

import sheaf

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
# Made up: 4 corn bought at 459.25 and settled at 460.5 gain $250.
BOOK = {"trades": b"date,account,side,quantity,product,month,price\n2025-06-16,MILL,buy,4,ZC,2025-12,459.25\n",
        "settlements": b"date,contract,settle\n2025-06-16,ZCZ25,460.5\n"}


def statement(equity):
    return pd.DataFrame({"Date": ["2025-06-16"], "Account": ["MILL"], "Open Trade Equity": [equity]})


def test_frames_in_and_frames_out():
    assert sheaf.reconcile(BOOK, statement(250)).agrees
    found = sheaf.reconcile(BOOK, statement(400))
    assert not found.agrees and found.positions.empty
    assert found.cash[["figure", "difference"]].values.tolist() == [["open-trade-equity", Decimal(150)]]
    assert found.causes[["cause", "instrument", "price"]].values.tolist() == [
        ["settlement", "ZCZ2025", Decimal("461.25")]]


def test_files_are_read_as_the_program_reads_them():
    found = sheaf.reconcile(EXAMPLES / "downloads", EXAMPLES / "downloads/statement.csv")
    assert str(found).startswith("1 difference in 2 positions and 1 balance")


def test_what_is_no_statement_is_bad_input():
    for bad in (7, b"a,b\n1,2\n"):
        with pytest.raises(sheaf.BadInput):
            sheaf.reconcile(BOOK, bad)
