"""--out replaces only what Sheaf wrote and nobody has edited."""
import os
import shutil
import subprocess

import openpyxl
import pytest
from desk import HERE, PROGRAM, files_of

LIST = ".written-by-sheaf"


def assert_stops_at(desk, *names, why):
    before = files_of(desk.folder)
    errors = desk.run(status=2).stderr
    assert all(f"out/{name}: {why}" in errors for name in names) and errors.count(why) == len(names), errors
    assert files_of(desk.folder) == before and not desk.leftovers()


@pytest.mark.parametrize("name", ["cash.csv", "report.xlsx", "report.html", "statements/MILL.txt", LIST])
def test_a_users_own_file_stops_the_run(desk, name):
    (desk.out / name).parent.mkdir(parents=True)
    (desk.out / name).write_text("mine\n")
    assert_stops_at(desk, name, why="was not written by Sheaf")


def test_a_link_or_a_folder_under_a_reports_name_is_the_users(desk):
    (desk.out / "positions.csv").mkdir(parents=True)
    (desk.out / "cash.csv").symlink_to(desk.book / "trades.csv")
    (desk.out / "strikes.csv").symlink_to("nowhere")
    assert_stops_at(desk, "cash.csv", "positions.csv", "strikes.csv", why="was not written by Sheaf")


def test_a_users_file_that_no_report_needs_the_name_of_is_left_alone(desk):
    desk.out.mkdir()
    for name in "report.xlsx", "fills.csv":
        (desk.out / name).write_text("mine")
    for _ in range(2):
        desk.run("--reports", "clearing")
        assert (desk.out / "report.xlsx").read_text() == (desk.out / "fills.csv").read_text() == "mine"


def test_an_edit_is_noticed_though_size_and_time_are_the_same(desk):
    desk.run()
    for name in "cash.csv", "statements/MILL.txt":
        file = desk.out / name
        status = file.stat()
        file.write_bytes(file.read_bytes().replace(b"MILL", b"MALL"))
        os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert_stops_at(desk, "cash.csv", "statements/MILL.txt", why="has been edited")
    assert "statements/MILL.txt" in desk.run("--reports", "clearing", status=2).stderr

    (desk.out / "cash.csv").unlink()
    (desk.out / "statements/MILL.txt").rename(desk.out / "statements/noted.txt")
    desk.run()
    assert "MALL" in (desk.out / "statements/noted.txt").read_text()


def test_an_edit_is_noticed_in_the_clearing_set_too(desk):
    desk.run("--reports", "clearing", "--through", "2025-06-17")
    desk.run("--reports", "clearing")
    (desk.out / "edited").write_text((desk.out / "cash.csv").read_text() + "mine\n")
    (desk.out / "edited").replace(desk.out / "cash.csv")
    assert_stops_at(desk, "cash.csv", why="has been edited")


def test_reporting_into_the_book_keeps_its_fills(desk):
    desk.run("--ledger", "books.ledger")
    desk.write("fills.csv", (desk.out / "fills.csv").read_text().strip(), "mine")
    before = files_of(desk.book)
    assert "book/fills.csv" in desk.sheaf("report", "books.ledger", "--out", "book", status=2).stderr
    assert files_of(desk.book) == before


def test_a_folder_that_the_release_wrote_is_replaced_whole(desk):
    desk.run()
    fresh = files_of(desk.out)
    shutil.rmtree(desk.out)
    shutil.copytree(HERE / "released-out", desk.out)
    copy = shutil.copy(desk.out / "statements/GONE.txt", desk.out / "statements/GONE (sent).txt").read_bytes()
    desk.run()
    assert files_of(desk.out) == fresh | {"statements/GONE (sent).txt": copy}


def test_in_the_releases_folder_what_a_spreadsheet_saved_is_the_users(desk):
    shutil.copytree(HERE / "released-out", desk.out)
    openpyxl.load_workbook(desk.out / "report.xlsx").save(desk.out / "report.xlsx")
    (desk.out / "cash.csv").write_bytes((desk.out / "cash.csv").read_bytes().replace(b"\n", b"\r\n"))
    assert_stops_at(desk, "cash.csv", "report.xlsx", why="was not written by Sheaf")


@pytest.mark.parametrize("left_out", [[], [LIST]])
def test_a_copy_of_the_folder_is_still_sheafs(desk, left_out):
    desk.sheaf("run", "book", "--out", "first", "--through", "2025-06-17")
    shutil.copytree(desk.folder / "first", desk.out, copy_function=shutil.copy, ignore=lambda *_: left_out)
    desk.run()
    assert desk.rows("cash")[-1]["date"] == "2025-06-23"


def test_a_list_from_elsewhere_cannot_reach_out_of_the_folder(desk):
    desk.run()
    entry = next(line for line in (desk.out / LIST).read_text().splitlines() if line.endswith("\tcash.csv"))
    outside = shutil.copy(desk.out / "cash.csv", desk.folder / "kept.csv")
    with open(desk.out / LIST, "a") as written:
        written.writelines(entry.replace("cash.csv", name) + "\n" for name in ["../kept.csv", str(outside)])
    desk.run()
    assert outside.exists()


@pytest.mark.parametrize("count", [3, 1100], ids=["at once", "file by file"])
def test_the_folder_and_the_users_files_stay_the_very_same(desk, count):
    desk.run("--through", "2025-06-17")
    desk.out.chmod(0o750)
    (desk.out / "notes/empty").mkdir(parents=True)
    (desk.out / "link").symlink_to("notes")
    mine = [desk.out / f"notes/{number}.txt" for number in range(count)]
    for file in mine:
        file.write_text("mine")

    def identities():
        paths = [desk.out, desk.out / "link", desk.out / "notes/empty", *mine]
        return [(status.st_ino, status.st_mode, status.st_nlink) for status in map(os.lstat, paths)]

    before = identities()
    desk.sheaf("run", "../book", "--out", ".", cwd=desk.out)
    assert identities() == before and not desk.leftovers()
    assert desk.rows("cash")[-1]["date"] == "2025-06-23"


def test_runs_into_one_folder_at_once_leave_one_runs_reports(desk):
    commands = [[PROGRAM, "run", "book", "--out", "out", "--through", day] for day in ("2025-06-17", "2025-06-23")]
    wholes = []
    for command in commands:
        desk.sheaf(*command[1:])
        wholes.append(files_of(desk.out))
    runs = [subprocess.Popen(command, cwd=desk.folder, stdout=subprocess.DEVNULL) for command in commands * 3]
    assert [run.wait() for run in runs] == [0] * 6
    assert files_of(desk.out) in wholes and not desk.leftovers()
