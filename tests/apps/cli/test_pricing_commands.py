import csv
import io
import json
import math
import pathlib

import pytest

HEADER = "f1,f2,strike,vol1,vol2,corr,years,rate,right"
GREEKS = "price,delta1,delta2,gamma11,gamma12,gamma22,vega1,vega2,dcorr,theta,rho"
# Haug, Option Pricing Formulas (1998): Kirk's formula gives 4.7530.
HAUG = "122,120,3,0.2,0.2,-0.5,0.1,0.1,C"
FLAGS = "--f1 122 --f2 120 --strike 3 --vol1 20% --vol2 0.2 --corr -0.5 --rate 0.1 --right call".split()


def rows_in(done):
    return list(csv.DictReader(io.StringIO(done.stdout)))


def answer(sheaf, *arguments):
    return json.loads(sheaf(*arguments, "--json").stdout)["options"][0]


def test_rows_come_back_with_their_own_columns_and_new_greeks(sheaf):
    done = sheaf("price", "-", "--model", "kirk", input=f'id,{HEADER},Price,pnl\n"=1,2",{HAUG},9,-1.50\n')
    assert done.stdout.startswith(f'id,{HEADER},pnl,{GREEKS}\n"\'=1,2",{HAUG},-1.50,')
    assert float(rows_in(done)[0]["price"]) == pytest.approx(4.7530, abs=1e-4)
    assert done.stderr == ""


@pytest.mark.parametrize("text, flags", [
    ("Prices\n\nF1;F2;Strike;Vol 1;Vol 2;Correlation;Years;Rate;Type\n122;120;3;0,2;20%;\u22120,5;0,1;0,1;Call\n", []),
    ("f1,f2,strike,vol1 (%),vol2 (%),corr,years,rate (%),right\n122,120,3,20,20%,-0.5,0.1,10,c\n", []),
    ("f1 ($),f2 ($),strike (cents),vol1,vol2,corr,years,rate,right\n1.22,1.2,3,0.2,0.2,-0.5,0.1,0.1,C\n", []),
    ("strike,right\n3,C\n", "--f1 122 --f2 120 --vol1 0.2 --vol2 0.2 --corr -0.5 --years 0.1 --rate 0.1".split()),
])
def test_a_file_as_people_write_it(sheaf, tmp_path, text, flags):
    (tmp_path / "options.csv").write_text(text, "utf-16")
    assert answer(sheaf, "price", "options.csv", "--model", "kirk", *flags)["price"] == pytest.approx(4.7530, abs=1e-4)


def test_flags_and_a_file_agree_to_the_last_digit(sheaf):
    row = rows_in(sheaf("price", "-", input=f"{HEADER}\n{HAUG}\n"))[0]
    given = answer(sheaf, "price", *FLAGS, "--years", 0.1)
    assert [given[name] for name in GREEKS.split(",")] == [float(row[name]) for name in GREEKS.split(",")]


@pytest.mark.parametrize("when, days", [
    ("--product wheat-corn --month 2011-07 --date 2011-06-01", 23),
    ("--product MCW --month 2012-09/2012-09 --date 2012-08-24", 0),
    ("--month Aug-18 --date 2018-06-27", 30),
])
def test_a_month_and_a_date_stand_for_the_years(sheaf, when, days):
    assert answer(sheaf, "price", *FLAGS, *when.split())["years"] == days / 365


def test_the_normal_model_at_a_quoted_volatility(sheaf):
    option = "--model normal --spread -10 --strike -10 --right P --years 0.25".split()
    price = 80 * math.sqrt(0.25 / (2 * math.pi))
    assert answer(sheaf, "price", *option, "--normal-vol", 80)["price"] == pytest.approx(price)
    assert answer(sheaf, "implied", *option, "--price", price)["normal_vol"] == pytest.approx(80)


def test_black76_both_ways(sheaf):
    option = "--model black76 --f1 500 --strike 500 --right C --years 1".split()
    price = 500 * math.erf(0.1 / math.sqrt(2))
    assert answer(sheaf, "price", *option, "--vol1", 0.2)["price"] == pytest.approx(price)
    assert answer(sheaf, "implied", *option, "--price", price)["vol1"] == pytest.approx(0.2)


def test_american_options_both_ways(sheaf):
    reference = (pathlib.Path(__file__).parents[2] / "pricing/data/american.csv").read_text()
    given = list(csv.DictReader(io.StringIO(reference)))
    priced = rows_in(sheaf("price", "-", "--model", "american", input=reference))
    assert [float(row["price"]) for row in priced] == pytest.approx([float(row["price"]) for row in given], abs=1e-5)
    implied = rows_in(sheaf("implied", "-", "--model", "american", input=reference))
    telling = [(found, row) for found, row in zip(implied, priced) if float(row["vega1"]) > 1]
    assert len(telling) > 100
    assert [float(found["vol1"]) for found, _ in telling] == pytest.approx(
        [float(row["vol1"]) for _, row in telling], abs=1e-5)


def test_an_american_put_far_in_the_money_is_worth_exercising(sheaf):
    option = "--model american --f1 300 --strike 500 --right P --vol1 20% --product ZC --month 2025-12".split()
    put = answer(sheaf, "price", *option, "--date", "2025-06-02", "--rate", "5%")
    assert (put["price"], put["delta1"], put["theta"]) == (200, -1, 0)
    assert 300 < put["exercise_at"] < 500


def test_implied_values_and_prices_that_have_none(sheaf):
    rows = "".join(f"122,120,{strike},0.2,0.2,{price},0.1,0.1,C\n" for strike, price in [(3, 4.753), (3, 40), (-9, 5)])
    done = sheaf("implied", "-", "--model", "kirk", input=HEADER.replace("corr", "price") + "\n" + rows)
    found, dear, stale = rows_in(done)
    assert (float(found["corr"]), found["fit"]) == (pytest.approx(-0.5, abs=1e-4), "found")
    assert (dear["corr"], dear["fit"], dear["normal_vol"] != "") == ("", "too-high", True)
    assert (stale["corr"], stale["fit"], stale["normal_vol"]) == ("", "too-low", "")
    assert f"no normal_vol gives this price: the least is {11 * math.exp(-0.01):.6f}" in stale["fit_note"]
    assert ":3: no corr gives this price" in done.stderr


def test_every_bad_row_is_listed_and_nothing_is_printed(sheaf, tmp_path):
    rows = [HAUG.replace("-0.5", "1.5"), HAUG, HAUG.replace("0.2", "20"), HAUG.replace("C", ""),
            HAUG.replace("122", "nan")]
    (tmp_path / "o.csv").write_text("\n".join([HEADER, *rows]))
    assert sheaf("price", "o.csv", status=2).stdout == ""
    errors = json.loads(sheaf("price", "o.csv", "--json", status=2).stdout)["errors"]
    assert [(error["line"], error["field"]) for error in errors] == [(2, "corr"), (4, "vol1"), (5, "right"), (6, "f1")]


@pytest.mark.parametrize("more, says", [
    ("", "missing --years"),
    ("--years soon", 'years "soon" is not a number; write a decimal number, such as 0.25'),
    ("--years 1 --model heston", "--model cannot be 'heston'"),
    ("--years 1 --month 2011-07", "both give the time"),
    ("--product wheat-corn --month 2011-07 --date 2011-06-25", "after the last trading day, 2011-06-24"),
    ("--product wheat-corn --month 2011-08 --date 2011-06-01", "10N01.A"),
    ("-", "f1 is both a column and a flag"),
])
def test_bad_flags(sheaf, more, says):
    assert says in sheaf("price", *FLAGS, *more.split(), status=2, input=f"{HEADER}\n{HAUG}\n").stderr


def test_nothing_is_assumed_in_silence(sheaf):
    assert "no column for rate" in sheaf("price", "-", input=f"{HEADER.replace('rate', 'yield')}\n{HAUG}\n").stderr
    assert "strike does not say" in sheaf("price", "-", input=f"f1 ($){HEADER[2:]}\n{HAUG}\n", status=2).stderr
    assert sheaf("price", "-", input=HEADER + "\n").stdout == f"{HEADER},{GREEKS}\n"
