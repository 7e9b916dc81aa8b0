import csv
import io
import os
import pickle
import subprocess
import sys
from datetime import date
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest

import sheaf

ROOT = Path(__file__).resolve().parents[2]
BOOK = ROOT / "tests/support/small_book"


def small_book(**change):
    """Made-up prices. The put ends 22.25 cents in the money."""
    trade = dict(date=date(2025, 6, 18), account="=007", side="buy", quantity=3, product="wheat-corn", month="2025-07",
                 right="P", strike=10, price=Decimal("4.625"), fee=0.1 + 0.2)
    settlements = pd.DataFrame({"contract": ["ZWN25", "ZCN25"], "settle": [452.25, 464.5]},
                               index=pd.DatetimeIndex(["2025-06-20"] * 2, name="date"))
    return {"trades": pd.DataFrame([trade, {**trade, "account": "B", **change}]), "settlements": settlements}


def test_money_is_exact_and_names_stay_as_written():
    results = pickle.loads(pickle.dumps(sheaf.run(small_book())))
    cash = results.reports["cash"].query("account == '=007'")
    assert {type(amount) for amount in cash.amount} == {Decimal}
    assert cash.groupby("kind").amount.sum().to_dict() == {
        "premium": Decimal("-693.75"), "fee": Decimal("-0.30"), "variation": Decimal("3337.50")}
    assert results.summary["expiries"][0]["spread"] == Decimal("-12.25")
    assert results.summary["last_day"] == date(2025, 6, 20)


def test_the_options_reach_the_run():
    assert sheaf.run(small_book(), intraday=True).reports["expiries"].empty
    assert sheaf.run(BOOK, through=pd.Timestamp("2025-05-14")).summary["last_day"] == date(2025, 5, 14)
    assert len(sheaf.run(small_book(), reports="clearing").reports) == 6


def files_in(folder):
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*.csv")}


def test_every_report_of_the_program_comes_through(tmp_path):
    program = os.environ.get("SHEAF_PROGRAM", ROOT / "build/sheaf")
    subprocess.run([program, "run", BOOK, "--out", tmp_path / "program", "--seed", "5"], check=True)
    results = sheaf.run(BOOK, tmp_path / "python", seed=5)
    written = files_in(tmp_path / "program")
    assert files_in(tmp_path / "python") == written
    assert sorted(os.listdir(tmp_path / "python")) == sorted(os.listdir(tmp_path / "program"))
    assert set(results.reports) == {file.stem for file in written}
    for name, frame in results.reports.items():
        headings, *rows = csv.reader(io.StringIO(written[Path(f"{name}.csv")].decode()))
        assert (list(frame.columns), len(frame)) == (headings, len(rows))
        for values, cells in zip(frame.itertuples(index=False), rows):
            for value, cell in zip(values, cells):
                assert cell == "" if pd.isna(value) else value == type(value)(cell.removeprefix("'")), (name, cells)


def test_frames_as_pandas_reads_them_give_the_folders_results():
    frames = sheaf.run({file.name: pd.read_csv(file) for file in BOOK.glob("*.csv")})
    for name, frame in sheaf.run(BOOK).reports.items():
        pd.testing.assert_frame_equal(frames.reports[name], frame)


def test_a_bad_row_raises_with_its_file_line_and_rule(tmp_path):
    with pytest.raises(sheaf.BadInput, match="trades:3: strike -32") as caught:
        sheaf.run(small_book(strike=-32), tmp_path / "out")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line, error.rule, len(error.problems)) == ("trades", 3, "10N01.E", 1)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("call, says", [
    (lambda: sheaf.run("nowhere"), "no such folder"),
    (lambda: sheaf.run(BOOK / "trades.csv", BOOK / "trades.csv"), "the book itself"),
    (lambda: sheaf.run({"trades": [1]}), "give a DataFrame"),
    (lambda: sheaf.run(pd.DataFrame()), "dict of frames"),
    (lambda: sheaf.run(BOOK, through="June"), "through cannot be"),
    (lambda: sheaf.run(BOOK, seed=-1), "seed cannot be"),
    (lambda: sheaf.expiry("wheat-corn", "2011-08"), "10N01.A"),
    (lambda: sheaf.expiry("soy", "2011-07"), "wheat-corn"),
    (lambda: sheaf.years_to_expiry("10N", "2011-07", "2011-06-25"), "after the last trading day"),
    (lambda: sheaf.holidays(22), "a year from"),
    (lambda: sheaf.strikes("10N", float("nan")), "spread cannot be"),
])
def test_bad_arguments(call, says):
    with pytest.raises(sheaf.BadInput, match=says):
        call()


def test_the_calendar_strikes_and_rules():
    assert sheaf.expiry("wheat-corn", "2011-07") == date(2011, 6, 24)
    assert sheaf.expiry(None, "2018-08") == date(2018, 7, 27)
    assert sheaf.years_to_expiry("10N", "2018-12", date(2018, 6, 27)) == 149 / 365
    assert date(2022, 6, 20) in sheaf.holidays(2022) and not sheaf.is_business_day("2022-06-20")
    assert sheaf.strikes("wheat-corn", -12.5) == list(range(-60, 41, 5))
    assert sheaf.strikes("wheat-corn", Decimal("-12.51"))[10] == -15
    deadline = sheaf.rules("ZCW", "2011-06-24").set_index("term").loc["exercise_deadline"]
    assert (deadline["product"], deadline.value, deadline.rule) == ("wheat-corn", "18:00", "10N02.A")
    assert list(sheaf.rules()["product"].unique()) == sheaf.products()
    assert set(sheaf.products(rules=ROOT / "examples/rules")) - set(sheaf.products()) == {"oats-corn"}


def test_the_dask_sweep_gives_what_one_process_does(tmp_path, monkeypatch):
    done = subprocess.run([sys.executable, "-B", ROOT / "examples/dask_sweep.py"], cwd=tmp_path, text=True, timeout=120,
                          stdout=subprocess.PIPE, check=True, env={**os.environ, "TMPDIR": str(tmp_path)})
    table = pd.read_csv(io.StringIO(done.stdout), index_col="move", dtype=str).applymap(Decimal)
    assert len(table.drop_duplicates()) == 9
    assert all(sum(row) == sum(table.iloc[0]) for row in table.values), "a move only passes cash between accounts"
    monkeypatch.syspath_prepend(ROOT / "examples")
    import dask_sweep
    assert table.iloc[0].to_dict() == dask_sweep.cash_after(-20, dask_sweep.read_frames()).to_dict()
