"""report.xlsx, as two other programs read it."""
import csv
import datetime
import shutil
import subprocess

import openpyxl
import pytest

FRONT = ["Summary", "Open positions", "Trades", "Cash by day", "Margin required", "Hedge by month"]


def test_each_report_has_a_sheet_of_real_numbers_and_dates(sheaf, book, add_trades, tmp_path):
    add_trades("2025-06-24,=1+1,buy,1,ZC,2025-12,,,467,,", "2025-06-24,007,buy,1,ZC,2025-12,,,467,,")
    sheaf("run", book, "--out", "out")
    workbook = openpyxl.load_workbook(tmp_path / "out/report.xlsx")
    assert workbook.sheetnames[:6] == FRONT
    assert set(workbook.sheetnames[6:]) == {file.stem for file in (tmp_path / "out").glob("*.csv")}
    for sheet in workbook.worksheets[6:]:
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


def test_it_opens_on_one_page_and_its_front_sheets_are_ready_to_print(sheaf, book, add_trades, tmp_path):
    add_trades("2025-06-24,=1+1,buy,1,ZC,2025-12,,,467,,")
    (book / "physical.csv").write_text("date,account,commodity,bushels,month\n2025-06-24,FARM,ZC,40000,2025-12\n")
    sheaf("run", book, "--out", "out")
    workbook = openpyxl.load_workbook(tmp_path / "out/report.xlsx")
    assert workbook.active.title == "Summary"
    assert workbook["Summary"].page_setup.fitToHeight in (None, 1)
    for sheet in workbook:
        assert sheet.print_area and sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.title
    for name in FRONT:
        cells = [cell for row in workbook[name].iter_rows() for cell in row]
        assert not any(cell.value == "MARKET" or cell.data_type == "f" for cell in cells), name
    for name in ("Open positions", "Trades", "Cash by day", "Hedge by month"):
        assert (workbook[name].freeze_panes, workbook[name].print_title_rows) == ("A5", "$4:$4")

    def rows(name, width):
        return [row[:width] for row in workbook[name].values]

    assert ("FARM", "corn", 40_000, -10_000, 30_000, 0.25) in rows("Summary", 6)
    assert ("FARM", "ZCZ2025", -2, datetime.datetime(2025, 5, 12), 448.5, 467.75) in rows("Open positions", 6)
    assert (datetime.datetime(2025, 5, 13), "ELEVATOR", "bought", 10, "Wheat-Corn Jul 2025 30 put", 4.625, -2312.5,
            "T1") in rows("Trades", 8)
    assert [row[-1] for row in rows("Cash by day", 9) if row[0] == "ELEVATOR"][-1] == 17_792.5


def test_a_copy_left_in_the_book_under_another_name_books_nothing(sheaf, book, tmp_path):
    sheaf("run", book, "--out", "out")
    shutil.copy(tmp_path / "out/report.xlsx", book / "for the boss.xlsx")
    sheaf("run", book, "--out", "again")
    assert (tmp_path / "again/cash.csv").read_text() == (tmp_path / "out/cash.csv").read_text()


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
    assert "ELEVATOR,0,0,17792.5," in (tmp_path / "report.csv").read_text()
