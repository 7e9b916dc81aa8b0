import datetime
import re
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest

import sheaf

ROOT = Path(__file__).resolve().parents[2]
BOOK = ROOT / "examples/margin"


def test_a_frame_of_positions_gives_what_the_run_did():
    reports = sheaf.run(BOOK).reports
    margins = sheaf.margin(BOOK, reports["positions"].query("account != 'MARKET'"))
    assert margins.date == datetime.date(2020, 5, 27)
    assert margins.totals.loc["OPTIONS-ACROSS", ["maintenance", "initial", "total"]].tolist() == [
        Decimal("11999.23"), Decimal("13199.15"), Decimal("4199.15")]
    columns = ["commodity", "scan", "credit", "initial", "source"]
    assert margins.commodities[columns].values.tolist() == reports["margin"][columns].values.tolist()


def test_a_risk_file_alone_serves_options_that_no_book_holds():
    totals = sheaf.margin(BOOK / "grains.pa2", [{"OKE 2020-07 P 450": -1}, {}, {"ZSX2020": 1}]).totals
    assert totals["maintenance"].tolist() == [Decimal("1182.00"), Decimal("0.00"), None]
    assert totals["source"].tolist() == ["span-file", "span-file", None]
    assert "ZSX2020 has no rate" in totals["notes"][2]


def test_rates_may_be_frames_and_there_may_be_no_portfolio():
    book = {"margin_rates": pd.DataFrame({"product": ["ZC"], "maintenance": [900]})}
    for account_class, initial in (("hedger", 1800), ("speculator", 1980)):
        margins = sheaf.margin(book, [{"ZCZ2020": -2}], account_class=account_class, on="2020-05-27")
        assert margins.totals["initial"].tolist() == [initial]
    assert sheaf.margin(BOOK, []).totals.empty


@pytest.mark.parametrize("portfolios, says", [
    ([{}, {"corn": 1}], "portfolios:2: 'corn' is not an instrument"), ([{"ZCF2021": 1}], "portfolios:1"),
    ([{"ZCZ2020": 1.5}], "whole number"), ([{"ZCZ2020": 10**12}], "too many"), ({"ZCZ2020": 1}, "a list of them"),
    (pd.DataFrame({"instrument": ["ZCZ2020"]}), "needs an account")])
def test_a_bad_portfolio_is_bad_input(portfolios, says):
    with pytest.raises(sheaf.BadInput, match=says):
        sheaf.margin(BOOK, portfolios)


def test_the_manuals_example_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/reference/margin.md").read_text(), re.S)[1], names)
    assert names["margins"].totals["initial"].to_dict() == {"bare": Decimal("7231.25"), "hedged": Decimal("2000.00")}
