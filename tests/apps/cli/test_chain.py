"""`sheaf chain` on options whose strikes Sheaf does not list. Every price is made up."""
import json
import math

import pytest

SETTLEMENTS = """date,contract,settle
2025-06-02,ZCN2025,440
2025-06-02,ZCZ2025,450
2025-06-02,ZCH2026,465
2025-06-02,ZMZ2025,305.5
"""


@pytest.fixture
def book(tmp_path):
    folder = tmp_path / "book"
    folder.mkdir()
    (folder / "settlements.csv").write_text(SETTLEMENTS)
    (folder / "volatilities.csv").write_text("product,vol,normal_vol\nZC,25%,\nCZC,,20\n")
    (folder / "option_settlements.csv").write_text("date,product,month,right,strike,settle\n"
                                                   "2025-06-02,OZM,2025-12,C,300,20.15\n"
                                                   "2025-06-02,OZM,2025-12,C,250,41\n")
    return folder


def test_a_month_with_no_settlements_shows_strikes_about_the_money(sheaf, book):
    chain = json.loads(sheaf("chain", book, "OZC", "2025-12", "--json").stdout)
    assert len(chain["rows"]) == 21
    money, = (row for row in chain["rows"] if row["at_the_money"])
    assert float(money["strike"]) == 450
    assert money["call"]["price"] == pytest.approx(450 * math.erf(0.25 * math.sqrt(172 / 365 / 8)), abs=2e-4)


def test_meal_is_shown_in_its_own_unit_with_its_stale_settlement(sheaf, book):
    text = sheaf("chain", book, "OZM").stdout
    assert "OZM 2025-12 on 2025-06-02, 172 days before it expires on 2025-11-21\nZMZ2025 305.5, as settled" in text
    assert "20.150s" in text
    assert "41.000" not in text
    assert "replaces a stale settlement" in text
    assert "Prices are dollars per ton." in text
    assert "delta2" not in text


def test_a_weekly_and_a_calendar_spread_name_their_futures(sheaf, book):
    assert "expires on 2025-06-13\nZCN2025 440," in sheaf("chain", book, "ZC2").stdout
    assert "ZCZ2025 450 - ZCH2026 465 = -15," in sheaf("chain", book, "CZC", "2025-12").stdout


def test_a_month_that_cannot_be_shown_says_why(sheaf, book):
    assert "last traded on 2025-04-25" in sheaf("chain", book, "OZC", "2025-05", status=2).stderr
    assert "add settlements of ZS" in sheaf("chain", book, "OZS", status=2).stderr
