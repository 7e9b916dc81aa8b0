"""What-ifs, periods, lots and the summary, as a user asks for them. Every price is made up."""
import csv
import json

import pytest


@pytest.fixture
def mill(tmp_path):
    """Short 4 of December wheat, against 50,000 bushels."""
    folder = tmp_path / "mill"
    folder.mkdir()
    (folder / "settlements.csv").write_text(
        "date,contract,settle\n2026-08-31,ZWZ2026,590\n2026-09-01,ZWZ2026,604\n2026-09-02,ZWZ2026,600\n")
    (folder / "trades.csv").write_text(
        "date,account,side,quantity,product,month,price\n2026-08-31,MILL,sell,3,ZW,2026-12,592\n"
        "2026-09-01,MILL,sell,2,ZW,2026-12,605\n2026-09-02,MILL,buy,1,ZW,2026-12,601\n")
    (folder / "physical.csv").write_text("date,account,commodity,bushels,month\n2026-08-31,MILL,ZW,50000,2026-12\n")
    return folder


def files_under(folder):
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def rows_of(file):
    with open(file, newline="") as text:
        return list(csv.DictReader(text))


def test_whatif_takes_many_trades_and_writes_nothing(sheaf, mill, tmp_path):
    before = files_under(tmp_path)
    asked = ["whatif", "--move", "ZW=37", "--trade", "sell 3 ZWZ2026 @ 615", "--trade", "buy 1 ZWZ2026", "mill"]
    [account] = json.loads(sheaf(*asked, "--json").stdout)["accounts"]
    # -4 x 37, -3 x 22 and 1 x 37, at $50 a cent; and the grain's 10 contracts' worth.
    assert [account[part] for part in ("account", "positions", "trades", "grain", "change")] == [
        "MILL", "-7400.00", "-1450.00", "18500.00", "9650.00"]
    assert "ZWZ2026 rises 37, from 600 to 637" in sheaf(*asked).stdout
    assert files_under(tmp_path) == before


def test_whatif_takes_a_fall_in_volatility_and_refuses_what_it_cannot_read(sheaf, mill):
    assert "falls as from 30% to 25%" in sheaf("whatif", mill, "--vol", "-5").stdout
    assert "sell 3 ZWZ2026 @ 615" in sheaf("whatif", mill, "--trade", "sell some wheat", status=2).stderr


def test_a_ledger_gives_the_period_lots_and_hedge_that_the_book_does(sheaf, mill, tmp_path):
    choices = ["--from", "2026-09-01", "--through", "2026-09-01", "--lots", "fifo"]
    sheaf("run", mill, "--out", "whole", "--ledger", "books.ledger")
    sheaf("run", mill, "--out", "fresh", *choices)
    sheaf("report", "books.ledger", "--out", "kept", *choices)
    for name in ("hedge.csv", "lots.csv", "balances.csv", "cash.csv", "attribution.csv", "statements/MILL.txt"):
        assert (tmp_path / "kept" / name).read_text() == (tmp_path / "fresh" / name).read_text(), name
    [balances] = rows_of(tmp_path / "kept/balances.csv")
    assert (balances["opening_balance"], balances["closing_balance"]) == ("300.00", "-1700.00")
    assert [(row["date"], row["hedged"]) for row in rows_of(tmp_path / "kept/hedge.csv")] == [("2026-09-01", "0.5")]
    assert [row["open_price"] for row in rows_of(tmp_path / "kept/lots.csv")] == ["592", "605"]


def test_a_run_at_average_cost_leaves_no_lots_of_an_earlier_run(sheaf, mill, tmp_path):
    sheaf("run", mill, "--out", "out", "--lots", "fifo")
    sheaf("run", mill, "--out", "out")
    assert not (tmp_path / "out/lots.csv").exists()
    assert "average or fifo" in sheaf("run", mill, "--out", "out", "--lots", "lifo", status=2).stderr


@pytest.mark.parametrize("moment", [[], ["--through", "2025-06-18"], ["--through", "2025-06-20", "--intraday"]])
def test_the_summary_fits_a_screen_and_full_has_the_rest(sheaf, book, moment):
    brief = sheaf("run", book, "--out", "out", *moment).stdout
    assert len(brief.splitlines()) <= 40
    full = sheaf("run", book, "--out", "out", "--full", *moment).stdout
    assert len(full.splitlines()) > 40
    assert "settlements.csv" in full


def test_the_summary_leads_with_the_deadline_on_the_eve_of_an_expiry(sheaf, book):
    lines = sheaf("run", book, "--out", "out", "--through", "2025-06-18").stdout.splitlines()
    assert lines[2] == "Needs action"
    assert any("wheat-corn 2025-07 expires on 2025-06-20: instruct by 17:30" in line for line in lines[3:10])


def test_a_periods_summary_says_which_figures_run_from_the_start(sheaf, mill, tmp_path):
    summary = sheaf("run", "mill", "--out", "out", "--from", "2026-09-02", "--full").stdout
    assert "Profit and loss from the book's first day to 2026-09-02" in summary
    assert "gain on the grain since the start" in (tmp_path / "out/statements/MILL.txt").read_text()


def test_a_call_is_not_stated_as_fact_where_the_cash_is_unknown(sheaf, mill):
    (mill / "margin_rates.csv").write_text("product,maintenance,initial\nZW,2000,2200\n")
    assert "its cash is not in the book" in sheaf("run", "mill", "--out", "out", "--full").stdout
    assert "margin call, if it has no other cash" in sheaf("margin", "mill").stdout


def test_a_hedger_need_not_name_a_clearing_member(sheaf, mill):
    (mill / "accounts.csv").write_text("account,class\nMILL,hedger\n")
    assert "MILL, a hedger" in sheaf("margin", "mill").stdout
    (mill / "accounts.csv").write_text("account,broker\nMILL,PRAIRIE\n")
    assert "no column for member" in sheaf("margin", "mill", status=2).stderr


def test_a_ledger_given_for_a_book_is_called_one(sheaf, mill):
    sheaf("run", "mill", "--out", "out", "--ledger", "mill.ledger")
    assert "is a ledger, where a book is needed" in sheaf("margin", "mill.ledger", status=2).stderr


def test_an_option_under_its_futures_name_is_told_its_own_code(sheaf, mill):
    (mill / "trades.csv").write_text(
        "date,account,side,quantity,product,month,right,strike,price\n2026-08-31,MILL,buy,1,corn,2026-12,P,430,9\n")
    assert "such as OZC" in sheaf("run", "mill", "--out", "out", status=2).stderr
