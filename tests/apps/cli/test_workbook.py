"""report.xlsx, as two other programs read it."""
import csv
import datetime
import shutil
import subprocess

import openpyxl
import pytest


def test_each_report_has_a_sheet_of_real_numbers_and_dates(sheaf, book, add_trades, tmp_path):
    add_trades("2025-06-24,=1+1,buy,1,ZC,2025-12,,,467,,", "2025-06-24,007,buy,1,ZC,2025-12,,,467,,")
    sheaf("run", book, "--out", "out")
    workbook = openpyxl.load_workbook(tmp_path / "out/report.xlsx")
    assert set(workbook.sheetnames) == {file.stem for file in (tmp_path / "out").glob("*.csv")}
    for sheet in workbook:
        with open(tmp_path / f"out/{sheet.title}.csv", newline="") as text:
            rows = list(csv.reader(text))
        assert [cell.value for cell in sheet[1]] == rows[0]
        assert (sheet.max_row, sheet.freeze_panes) == (len(rows), "A2")
        assert not any(cell.data_type == "f" for row in sheet.iter_rows() for cell in row)

    expiry = datetime.datetime(2025, 6, 20)
    assert (expiry, "ELEVATOR", "ZCN2025", 10, 422.25) in workbook["deliveries"].values
    assert (expiry, "FARM", "PRAIRIE", "settlement", "mgex-cbot 2025-07 P 65", 862.5) in workbook["cash"].values
    assert {("=1+1", "ZCZ2025", 1), ("007", "ZCZ2025", 1)} <= set(workbook["positions"].values)
    assert workbook["cash"].column_dimensions["E"].width > len("wheat-corn 2025-07 P -10")


def test_a_long_report_gives_totals_and_points_to_its_csv(sheaf, tmp_path):
    # 100 accounts each pay $50 for each of 501 strikes, and MARKET has a row for each strike.
    (tmp_path / "big").mkdir()
    (tmp_path / "big/settlements.csv").write_text("date,contract,settle\n2025-06-23,ZWZ25,500\n2025-06-23,ZCZ25,450\n")
    (tmp_path / "big/trades.csv").write_text("date,account,side,quantity,product,month,right,strike,price\n" + "".join(
        f"2025-06-24,A{account},buy,1,wheat-corn,2025-12,C,{5 * strike},1\n"
        for account in range(100) for strike in range(501)))
    sheaf("run", "big", "--out", "out")
    rows = list(openpyxl.load_workbook(tmp_path / "out/report.xlsx", read_only=True)["cash"].values)
    assert rows[0][0] == "Totals only: all 50,601 rows are in cash.csv"
    assert rows[1:3] == [("account", "member", "kind", "rows", "amount"), ("A0", "A0", "premium", 501, -25_050)]
    assert rows[-1] == ("MARKET", "MARKET", "premium", 501, 2_505_000)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_opens_it(sheaf, book, tmp_path):
    sheaf("run", book, "--out", "out")
    subprocess.run(["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless",
                    "--convert-to", "csv", "out/report.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "report.csv").read_text() == (tmp_path / "out/strikes.csv").read_text()
