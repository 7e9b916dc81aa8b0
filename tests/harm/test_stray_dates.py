"""A row far past the rest of the book is warned of."""
import pytest


def strays(desk, *flags):
    return [(each["file"], each["line"]) for each in desk.warnings(*flags) if "rest of the book" in each["reason"]]


@pytest.fixture
def flat(desk):
    """With nothing held, the empty days raise no warnings of their own."""
    desk.add("trades.csv", "2025-06-17,MILL,sell,1,ZW,2025-07,,,542")
    return desk


def test_a_mistyped_year_is_named(flat):
    flat.add("settlements.csv", "2052-06-24,ZWN2052,548")
    [warning] = flat.warnings()
    assert (warning["file"], warning["line"]) == ("settlements.csv", 12)
    assert "2052-06-24" in warning["reason"] and "2025-06-23" in warning["reason"]


@pytest.mark.parametrize("day, found", [("2025-07-23", []), ("2025-07-24", [("deposits.csv", 2)])])
def test_thirty_days_past_the_rest_is_the_most(flat, day, found):
    flat.write("deposits.csv", "date,account,amount", f"{day},MILL,100")
    assert strays(flat) == found


@pytest.mark.parametrize("through", ["2025-06-23", "2026-06-24"])
def test_a_named_last_day_leaves_no_doubt(flat, through):
    flat.add("settlements.csv", "2026-06-24,ZWN2026,548")
    assert strays(flat, "--through", through) == []


def test_each_row_that_shares_the_slip_is_named(flat):
    flat.add("trades.csv", "2025-09-23,MILL,buy,1,ZW,2025-12,,,560", "2025-09-23,FARM,sell,1,ZW,2025-12,,,560")
    assert strays(flat) == [("trades.csv", 4), ("trades.csv", 5)]


def test_one_stray_does_not_hide_another(flat):
    flat.add("settlements.csv", "2026-06-24,ZWN2026,548", "2026-06-24,ZCN2026,440", "2028-06-26,ZWN2028,548")
    assert strays(flat) == [("settlements.csv", line) for line in (12, 13, 14)]


def test_a_book_may_skip_to_the_prices_of_an_expiry(flat):
    flat.add("settlements.csv", "2025-11-21,ZWZ2025,548", "2025-11-21,ZCZ2025,440")
    assert strays(flat) == []
