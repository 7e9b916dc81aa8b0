"""What-ifs, periods and lots from Python. Every price is made up."""
from datetime import date
from decimal import Decimal

import pytest

import sheaf

BOOK = {
    "settlements": b"date,contract,settle\n2026-08-31,ZWZ2026,590\n2026-09-01,ZWZ2026,600\n",
    "trades": b"date,account,side,quantity,product,month,price\n2026-08-31,MILL,sell,4,ZW,2026-12,592\n",
    "physical": b"date,account,commodity,bushels,month\n2026-08-31,MILL,ZW,50000,2026-12\n",
}


def test_a_book_that_is_read_once_answers_many_questions():
    book = sheaf.ClearedBook(BOOK)
    assert [book.whatif(moves={"ZW": move}).changes.loc["MILL", "change"] for move in (-10, 2.5, "5%")] == [
        Decimal(-3000), Decimal(750), Decimal(9000)]
    answer = book.whatif(moves={"ZW": 37}, trades="sell 3 ZWZ2026 @ 615", on=date(2026, 9, 2))
    assert list(answer.changes.loc["MILL"]) == [7800, -7400, -3300, 18500]
    assert answer.answer["accounts"][0]["after"]["greeks"][0]["delta_bushels"] == -35_000
    assert "MILL sells 3 ZWZ2026 at 615" in repr(answer)


def test_a_trade_that_cannot_be_read_names_its_field():
    with pytest.raises(sheaf.BadInput) as bad:
        sheaf.whatif(BOOK, trades=["sell wheat"])
    assert bad.value.problems[0].field == "trade"


def test_a_run_takes_a_period_and_lots():
    reports = sheaf.run(BOOK, from_="2026-09-01", lots="fifo").reports
    assert list(reports["balances"].loc[0, ["opening_balance", "closing_balance"]]) == [400, -1600]
    assert list(reports["lots"]["open_profit"]) == [-1600]
    assert list(reports["hedge"]["hedged"]) == [0.4]
