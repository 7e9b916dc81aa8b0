"""The ledger from the command line. All prices are made up."""
import csv
import json
import os
import resource
import shutil
import signal
import sqlite3
import subprocess
from pathlib import Path

import pytest

FORMAT_1 = Path(__file__).resolve().parents[2] / "ledger/format-1.ledger"
DAYS = ["2025-06-16", "2025-06-17", "2025-06-18", "2025-06-20", "2025-06-23"]
PRICES = ["date,contract,settle"] + [f"{day},{contract},{start + 2 * n}" for n, day in enumerate(DAYS)
                                     for contract, start in [("ZWN2025", 540), ("ZCN2025", 430)]]
TRADES = "date,account,side,quantity,product,month,right,strike,price"
RUN = "run", "mine", "--out", "out", "--ledger", "books.ledger"


@pytest.fixture
def write(tmp_path):
    def table(name, *rows):
        (tmp_path / "mine").mkdir(exist_ok=True)
        (tmp_path / "mine" / name).write_text("".join(row + "\n" for row in rows))

    table("settlements.csv", *PRICES)
    table("trades.csv", TRADES, "2025-06-16,MILL,buy,1,ZW,2025-07,,,540")
    return table


def rows_of(file):
    with open(file, newline="") as text:
        return list(csv.DictReader(text))


def everything_in(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def chain_of(sheaf, ledger="books.ledger", **options):
    return json.loads(sheaf("verify", ledger, "--json", **options).stdout)["chain"]


def test_a_late_trade_is_refused_tried_restated_and_reported_both_ways(sheaf, write, tmp_path):
    sheaf(*RUN)
    chain, cash = chain_of(sheaf), (tmp_path / "out/cash.csv").read_text()
    write("trades.csv", TRADES, "2025-06-16,MILL,buy,1,ZW,2025-07,,,540", "2025-06-18,MILL,sell,3,ZC,2025-07,,,434")
    before = everything_in(tmp_path)
    change = "MILL's cash goes from $400.00 to -$200.00"  # short three corn from 434 to 438
    refusal = sheaf(*RUN, status=2).stderr
    assert "trades.csv:3" in refusal and "--restate" in refusal and change in refusal
    assert change in sheaf(*RUN, "--restate", "late", "--dry-run").stdout
    tried = json.loads(sheaf(*RUN, "--restate", "late", "--dry-run", "--json").stdout)
    assert tried["restatement"]["cash"] == [{"account": "MILL", "before": "400.00", "after": "-200.00"}]
    assert "reason" in sheaf(*RUN, "--restate", " ", status=2).stderr
    assert everything_in(tmp_path) == before

    reason = 'The "June" ticket, found late'
    restated = sheaf(*RUN, "--restate", reason).stdout
    assert change in restated
    rows = rows_of(tmp_path / "out/restatements.csv")
    assert [(row["reason"], row["kind"], row["line"], row["instrument"], row["change"]) for row in rows] == [
        (reason, "added", "3", "", ""), (reason, "cash", "", "", "-600.00"), (reason, "position", "", "ZCN2025", "-3")]
    assert reason in (tmp_path / "out/statements/MILL.txt").read_text()
    sheaf("verify", "books.ledger", "--chain", chain)
    offered = restated.split("The reports as they were: sheaf ")[1].splitlines()[0].replace("DIR", "out").split()
    assert offered == ["report", "books.ledger", "--out", "out", "--as-known", rows[0]["chain_before"]]
    sheaf(*offered)
    assert (tmp_path / "out/cash.csv").read_text() == cash
    assert not (tmp_path / "out/restatements.csv").exists()


@pytest.mark.parametrize("flags", [["--restate", "why"], ["--dry-run"]])
def test_the_ledgers_flags_need_a_ledger(sheaf, write, flags):
    assert "--ledger" in sheaf("run", "mine", "--out", "out", *flags, status=2).stderr


def test_a_dry_run_makes_no_ledger(sheaf, write, tmp_path):
    assert "would add 11 rows" in sheaf(*RUN, "--dry-run").stdout
    assert [file.name for file in tmp_path.iterdir()] == ["mine"]


def test_a_strict_dry_run_fails_on_a_missing_settlement(sheaf, write, tmp_path):
    sheaf(*RUN, "--dry-run", "--strict")
    write("trades.csv", TRADES, "2025-06-16,MILL,buy,1,ZW,2025-07,,,540")
    write("settlements.csv", *PRICES, "2025-06-24,ZCN2025,438")
    assert "ZWN2025 is held but has no settlement" in sheaf(*RUN, "--dry-run", "--strict", status=1).stderr
    sheaf(*RUN, "--dry-run")
    assert [file.name for file in tmp_path.iterdir()] == ["mine"]


def test_a_stray_year_makes_no_ledger(sheaf, write, tmp_path):
    write("settlements.csv", *PRICES, "2052-06-24,ZWN2052,548")
    assert "settlements.csv:12" in sheaf(*RUN, status=2).stderr
    assert not (tmp_path / "books.ledger").exists()


def test_a_first_auction_has_one_price_and_can_be_busted(sheaf, write, tmp_path):
    write("trades.csv", TRADES, "2025-06-17,FUND,buy,1,wheat-corn,2025-07,C,110,12")
    write("settlements.csv", *PRICES[:5])
    sheaf(*RUN)
    write("settlements.csv", *PRICES[:7])
    write("orders.csv", "time,id,action,account,side,quantity,product,month,right,strike,price",
          "2025-06-18T08:15,b,new,MILL,buy,20,wheat-corn,2025-07,C,110,15",
          "2025-06-18T08:15,s,new,FARM,sell,20,wheat-corn,2025-07,C,110,8")
    sheaf(*RUN)
    sheaf("run", "mine", "--out", "whole")
    for folder in "out", "whole":
        assert [row["price"] for row in rows_of(tmp_path / folder / "fills.csv")] == ["12", "12"]

    assert "no match 2" in sheaf("bust", "books.ledger", 2, "--reason", "a slip", status=2).stderr
    sheaf("bust", "books.ledger", 1, "--reason", "a slip")
    sheaf("report", "books.ledger", "--out", "out")
    assert {row["account"] for row in rows_of(tmp_path / "out/positions.csv")} == {"FUND", "MARKET"}


def no_room():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))


def test_a_ledger_is_read_where_no_file_can_grow(sheaf, write):
    sheaf(*RUN)
    assert chain_of(sheaf, preexec_fn=no_room) == chain_of(sheaf)


def test_so_is_one_whose_last_commits_are_in_its_log(sheaf, write, tmp_path):
    sheaf(*RUN, "--through", DAYS[1])
    lingering = sqlite3.connect(tmp_path / "books.ledger")
    lingering.execute("SELECT * FROM head").fetchall()
    sheaf(*RUN)
    chain = chain_of(sheaf)
    # As a crash leaves it.
    subprocess.run(["cp", "books.ledger", "crashed"], cwd=tmp_path, check=True)
    shutil.copyfile(tmp_path / "books.ledger-wal", tmp_path / "crashed-wal")
    lingering.close()
    assert (tmp_path / "crashed-wal").stat().st_size > 0
    assert chain_of(sheaf, "crashed", preexec_fn=no_room) == chain

    os.link(tmp_path / "crashed", tmp_path / "link")
    assert "whose log holds its latest commits" in sheaf(*RUN[:-1], "link", status=2).stderr


def test_a_reader_of_a_fresh_backup_does_not_keep_its_first_writer_out(sheaf, write, tmp_path):
    sheaf(*RUN, "--through", DAYS[1])
    sheaf("backup", "books.ledger", "copy")
    reader = sqlite3.connect(tmp_path / "copy", isolation_level=None)
    reader.execute("BEGIN")
    reader.execute("SELECT * FROM head").fetchall()
    assert "Added" in sheaf(*RUN[:-1], "copy").stdout
    reader.close()


def test_a_command_that_only_reads_leaves_format_1_as_it_is(sheaf, write, tmp_path):
    shutil.copyfile(FORMAT_1, tmp_path / "books.ledger")
    sheaf("verify", "books.ledger")
    sheaf("report", "books.ledger", "--out", "out", "--reports", "clearing")
    sheaf(*RUN, status=2)
    assert (tmp_path / "books.ledger").read_bytes()[100:] == FORMAT_1.read_bytes()[100:]
    with sqlite3.connect(tmp_path / "books.ledger") as ledger:
        assert ledger.execute("PRAGMA user_version").fetchone() == (1,)


def test_format_1_takes_a_new_day_but_no_new_product_until_it_is_restated(sheaf, tmp_path):
    released = FORMAT_1.parents[1] / "release/released"
    shutil.copyfile(released / "first-half.ledger", tmp_path / "books.ledger")
    shutil.copytree(released.parent / "book/first-half", tmp_path / "mine")
    (tmp_path / "mine/later.csv").write_text(f"{TRADES}\n2025-06-18,LATER,buy,1,OCD,2025-08,C,450,5\n")
    run = *RUN, "--reports", "clearing", "--through", "2025-06-18"
    assert "later.csv:2: is left out" in sheaf(*run).stderr
    assert "LATER" not in (tmp_path / "out/cash.csv").read_text()
    sheaf(*run, "--restate", "upgraded")
    assert [row["amount"] for row in rows_of(tmp_path / "out/cash.csv") if row["account"] == "LATER"] == ["-250.00"]
