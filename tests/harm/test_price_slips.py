"""A price far from its neighbours is booked with a warning that names its row and the likely slip."""
import shutil

import pytest
from desk import DAYS, HERE, TRADES

CORN = [430, 432, 434, 436, 438]
FUTURES = HERE.parents[2] / "shared/data/futures"
OPTION_SETTLEMENTS = "date,product,month,right,strike,settle"


def doubts(desk, *flags):
    return [each for each in desk.warnings(*flags) if "far from" in each["reason"]]


def the_doubt(desk, file, line):
    [doubt] = doubts(desk)
    assert (doubt["file"], doubt["line"]) == (file, line)
    return doubt["message"]


@pytest.mark.parametrize("place", range(5))
@pytest.mark.parametrize("written, slip", [
    (5420, "decimal point may be in the wrong place, for 542;"),
    (54.25, "decimal point may be in the wrong place, for 542.5;"),
    (54225, "decimal point may be in the wrong place, for 542.25;"),
    (433, "another contract, ZCN2025"),
    (842, "a digit may be mistyped"),
])
def test_the_wrong_settlement_is_named_wherever_it_stands(desk, place, written, slip):
    wheat = [540, 542, 544, 546, 548]
    wheat[place] = written
    desk.settle(ZWN2025=wheat, ZCN2025=CORN)
    assert slip in the_doubt(desk, "settlements.csv", 2 + place)


@pytest.mark.parametrize("wheat, line", [([5400], 2), ([5400, 542], 2), ([540, 5420], 3), ([5400, 5420, 544], 2)])
def test_so_it_is_with_few_neighbours_or_none(desk, wheat, line):
    desk.settle(ZWN2025=wheat, ZCN2025=CORN)
    assert "decimal point" in the_doubt(desk, "settlements.csv", line)


def test_dollars_among_cents_stop_the_run_or_are_warned_of(desk):
    desk.settle(ZWN2025=[540, 5.425, 544], ZCN2025=CORN)
    assert 'settlements.csv:3: settle "5.425" looks like dollars' in desk.run(status=2).stderr
    desk.write("mapping.toml", 'units = "cents"')
    desk.settle(ZWN2025=[540, 5.5, 544], ZCN2025=CORN)
    assert "may be in dollars, for 550 cents per bushel" in the_doubt(desk, "settlements.csv", 3)


def test_days_of_one_slip_are_one_warning(desk):
    desk.settle(ZWN2025=[540, 5420, 5440, 546, 548], ZCN2025=CORN)
    assert "1 settlement after it, through 2025-06-18" in the_doubt(desk, "settlements.csv", 3)


def test_days_of_limit_moves_are_no_slip(desk):
    desk.settle(ZWN2025=[540, 600, 690, 780, 690], ZCN2025=CORN)
    desk.add("trades.csv", "2025-06-18,MILL,buy,1,ZW,2025-07,,,560")
    assert doubts(desk) == []


def test_a_row_after_the_last_day_is_not_judged(desk):
    desk.settle(ZWN2025=[540, 542, 5440], ZCN2025=CORN)
    assert doubts(desk, "--through", "2025-06-17") == []


def test_one_day_adds_at_most_sixty_strikes_to_a_side(desk):
    desk.settle(ZWN2025=[540, 5420, 544], ZCN2025=CORN[:3])
    assert any("60 strikes" in each["reason"] and each["rule"] == "10N01.E" for each in desk.warnings())
    strikes = [int(row["strike"]) for row in desk.rows("strikes") if row["product"] == "wheat-corn"]
    assert strikes == list(range(60, 160 + 60 * 5 + 1, 5))


def test_nor_does_a_spread_trade_add_more(desk):
    desk.write("spread_trades.csv", "date,product,month,price", "2025-06-17,wheat-corn,2025-07,-11000")
    assert any("60 strikes" in each["reason"] for each in desk.warnings("--through", "2025-06-17"))
    assert sum(row["product"] == "wheat-corn" for row in desk.rows("strikes")) == 21 + 60


@pytest.mark.parametrize("row, slip", [
    ("ZW,2025-07,,,5415", "for 541.5;"),
    ("XW,2025-07,,,54.25", "for 542.5;"),
    ("ZW,2025-07,,,431", "another contract, ZCN2025"),
    ("wheat-corn,2025-07,C,110,125", "decimal point"),
])
def test_a_trades_price(desk, row, slip):
    desk.add("trades.csv", f"2025-06-17,MILL,buy,1,{row}")
    assert slip in the_doubt(desk, "trades.csv", 3)


def test_an_option_deep_in_the_money_may_be_dear(desk):
    desk.add("trades.csv", "2025-06-17,MILL,buy,1,wheat-corn,2025-07,C,-100,212")
    assert doubts(desk) == []


@pytest.mark.parametrize("premium, settled, meant", [(35, 3.25, "3.5"), (3.5, 34, "35")])
def test_a_premium_against_its_series_settlement(desk, premium, settled, meant):
    desk.write("option_settlements.csv", OPTION_SETTLEMENTS, f"2025-06-17,wheat-corn,2025-07,C,110,{settled}")
    desk.write("trades.csv", TRADES, f"2025-06-17,MILL,buy,1,wheat-corn,2025-07,C,110,{premium}")
    assert f"for {meant};" in the_doubt(desk, "trades.csv", 2)


def test_an_options_settlement_against_its_neighbours(desk):
    desk.write("option_settlements.csv", OPTION_SETTLEMENTS,
               *(f"{day},wheat-corn,2025-07,C,110,{price}" for day, price in zip(DAYS, [3.5, 32.5, 3])))
    assert "for 3.25;" in the_doubt(desk, "option_settlements.csv", 3)


@pytest.mark.parametrize("price, count", [(4300, 1), (700, 0)])
def test_a_position_carried_in_may_bear_an_old_price_but_not_a_tenfold_one(desk, price, count):
    desk.write("opening.csv", "date,account,product,month,quantity,price", f"2025-06-16,FARM,ZC,2025-07,2,{price}")
    assert [each["file"] for each in doubts(desk)] == ["opening.csv"] * count


@pytest.mark.parametrize("contract, prices, slip", [
    ("ZSN2025", [1050, 10520, 1054], "for 1052;"),
    ("ZMN2025", [285.1, 2864, 287], "for 286.4;"),
    ("ZLN2025", [54.1, 5.43, 54.5], "for 54.3;"),
])
def test_each_contract_in_its_own_unit(desk, contract, prices, slip):
    desk.settle(**{contract: prices}, ZWN2025=[540, 542, 544])
    assert slip in the_doubt(desk, "settlements.csv", 3)


@pytest.mark.parametrize("contract, prices", [("ZMN2025", [285.1, 28640, 287]), ("ZLN2025", [54.1, 543.2, 54.5])])
def test_what_can_be_no_price_of_its_contract_is_named_by_the_reader(desk, contract, prices):
    desk.settle(**{contract: prices}, ZWN2025=[540, 542, 544])
    [warning] = desk.warnings()
    assert warning["line"] == 3 and f'"{prices[1]}" cannot be a price' in warning["reason"]


def test_a_whole_file_in_the_wrong_unit_is_not_listed_row_by_row(desk):
    desk.write("trades.csv", TRADES, *["2025-06-17,MILL,buy,1,ZW,2025-07,,,5415"] * 1200)
    found = doubts(desk)
    assert len(found) == 1001 and found[-1]["reason"].startswith("200 more prices")


@pytest.mark.skipif(not FUTURES.exists(), reason="needs the market data in ../shared, which cannot be redistributed")
def test_the_real_histories_raise_no_doubt(desk):
    shutil.rmtree(desk.book)
    shutil.copytree(FUTURES, desk.book, copy_function=shutil.copyfile)
    desk.book.chmod(0o755)
    assert len(list(desk.book.iterdir())) == 12
    assert [each["message"] for each in desk.warnings() if "market was closed" not in each["reason"]] == []
    assert len(desk.rows("strikes")) > 100
