"""No cell is dropped in silence, and a name comes out as the name that it is."""
import os
import shutil
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest
from desk import TRADES

EXPORT = "Trade Date,Account,B/S,Qty,Symbol,Price,Commission"


@pytest.mark.parametrize("word", ["NaN", "n/a", "NA", "null", "None"])
def test_a_fee_that_is_no_number_is_named(desk, word):
    (desk.book / "trades.csv").unlink()
    desk.write("activity.csv", EXPORT, "2025-06-16,MILL,B,1,ZWN5,540,2.50", f"2025-06-17,MILL,B,1,ZWN5,541,{word}")
    [warning] = desk.warnings()
    assert (warning["file"], warning["line"], warning["field"]) == ("activity.csv", 3, "commission")
    assert f'"{word}" under Commission' in warning["reason"]
    assert [row["amount"] for row in desk.rows("cash") if row["kind"] == "fee"] == ["2.50", "-2.50"]


@pytest.mark.parametrize("word", ["#N/A", "inf", "tbd", "?"])
def test_any_other_word_for_a_fee_stops_the_run(desk, word):
    desk.write("trades.csv", TRADES + ",fee", f"2025-06-16,MILL,buy,1,ZW,2025-07,,,540,{word}")
    assert f'trades.csv:2: fee "{word}"' in desk.run(status=2).stderr


@pytest.mark.parametrize("file, header, row, field", [
    ("opening.csv", "date,account,product,month,right,strike,quantity,price,balance",
     "2025-06-16,FARM,ZC,2025-07,,,2,430,NaN", "balance"),
    ("trades.csv", TRADES + ",time", "2025-06-16,MILL,buy,1,ZW,2025-07,,,540,NaN", "time"),
    ("trades.csv", TRADES + ",id", "2025-06-16,MILL,buy,1,ZW,2025-07,,,540,NaN", "id"),
    ("option_settlements.csv", "date,product,month,right,strike,settle,delta",
     "2025-06-16,wheat-corn,2025-07,C,110,5,NaN", "delta"),
    ("owners.csv", "person,account,share,controls", "ANN,MILL,50,NaN", "controls"),
])
def test_so_it_is_in_every_table(desk, file, header, row, field):
    desk.write(file, header, row)
    assert [(each["file"], each["line"], each["field"]) for each in desk.warnings()] == [(file, 2, field)]


def test_a_column_of_them_is_one_warning_and_what_is_understood_is_none(desk):
    rows = [f"2025-06-16,MILL,buy,1,ZW,2025-07,NaN,NaN,540,{fee}" for fee in ["-", "", "NaN", "n/a", "NaN"]]
    desk.write("trades.csv", TRADES + ",fee", *rows)
    [warning] = desk.warnings()
    assert warning["line"] == 4 and "2 more rows down to line 6" in warning["reason"]


def trade_as(desk, *names):
    desk.write("trades.csv", TRADES, *(f"2025-06-16,{name},buy,{lots},ZW,2025-07,,,540.25"
                                       for lots, name in enumerate(names, 1)))


def held(desk):
    return {row["account"]: row["quantity"] for row in desk.rows("positions") if row["account"] != "MARKET"}


@pytest.mark.parametrize("sign", "=+-@")
def test_names_that_differ_by_an_apostrophe_stay_apart_and_read_back(desk, sign):
    trade_as(desk, f"{sign}A", f"'{sign}A", f"''{sign}A", "'A")
    desk.run()
    written = {f"'{sign}A": "1", f"''{sign}A": "2", f"'''{sign}A": "3", "'A": "4"}
    assert held(desk) == written
    trade_as(desk, *written)
    desk.run()
    assert held(desk) == written


def test_a_name_carried_in_from_a_report_is_the_name_that_trades(desk):
    trade_as(desk, "=A")
    desk.write("opening.csv", "date,account,product,month,quantity,price", "2025-06-16,'=A,ZW,2025-07,4,540")
    desk.run()
    assert held(desk) == {"'=A": "5"}


def test_what_xml_forbids_in_a_name_is_escaped_in_the_workbook(desk):
    trade_as(desk, "A\uffffB", "A\ufffeB", "A_xFFFF_B")
    desk.run()
    with zipfile.ZipFile(desk.out / "report.xlsx") as workbook:
        parts = [ElementTree.fromstring(workbook.read(name)) for name in workbook.namelist()]
    texts = {node.text for part in parts for node in part.iter()}
    assert {"A_xFFFF_B", "A_xFFFE_B", "A_x005F_xFFFF_B"} <= texts


def test_a_host_programs_german_locale_changes_no_report(desk):
    if not shutil.which("localedef") or not os.path.exists("/usr/share/i18n/locales/de_DE"):
        pytest.skip("needs the package locales")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", desk.folder / "de_DE"], check=True)
    trade_as(desk, "MILL")
    host = """import locale, sheaf
sheaf.run("book", "plain")
locale.setlocale(locale.LC_ALL, "de_DE")
sheaf.run("book", "out")
assert locale.localeconv()["decimal_point"] == ","
"""
    subprocess.run([sys.executable, "-B", "-c", host], cwd=desk.folder, env=os.environ | {"LOCPATH": str(desk.folder)},
                   check=True)
    # Bought at 540.25 and marked at 540.
    assert -12.5 in [row[5] for row in openpyxl.load_workbook(desk.out / "report.xlsx")["cash"].values]
    for file in (desk.folder / "plain").glob("*.*"):
        assert (desk.out / file.name).read_bytes() == file.read_bytes(), file.name
