import csv
import json
import resource
import signal
import subprocess

import pytest

CLEARING = {f"{name}.csv" for name in "strikes expiries deliveries cash positions refusals".split()}


def files_of(folder):
    return {str(file.relative_to(folder)): file.is_file() and file.read_bytes() for file in folder.rglob("*")}


def rows_of(file):
    with open(file, newline="") as text:
        return list(csv.DictReader(text))


def test_the_whole_summary_tells_the_expiry_before_the_cash(sheaf, book, tmp_path):
    text = sheaf("run", book, "--out", "out", "--full").stdout
    assert text.index("ZWN2025 452.25 - ZCN2025 464.5 = -12.25") < text.index("Cash")
    assert "gives short 5 ZWN2025 at 452.25" in (tmp_path / "out/statements/MILL.txt").read_text()
    assert "short 10 ZCN2025 at 422.25" in (tmp_path / "out/assignment-notices/LAKESIDE.txt").read_text()
    summary = json.loads(sheaf("run", book, "--out", "out", "--json").stdout)
    assert {expiry["spread"] for expiry in summary["expiries"]} == {"-12.25", "20", "59.25", "39.25", "47.5"}


def test_the_clearing_set_replaces_all_of_an_earlier_run_and_nothing_else(sheaf, book, tmp_path):
    sheaf("run", book, "--out", "out")
    (tmp_path / "out/mine.txt").write_text("keep")
    before = files_of(tmp_path / "out")
    sheaf("run", book, "--out", "out", "--reports", "clearing")
    assert files_of(tmp_path / "out") == {name: before[name] for name in CLEARING | {"mine.txt"}}


def test_through_and_intraday_stop_before_the_expiry(sheaf, book, tmp_path):
    for options, expired in [(["2025-06-18"], False), (["2025-06-20", "--intraday"], False), (["2025-06-20"], True)]:
        sheaf("run", book, "--out", "out", "--reports", "clearing", "--through", *options)
        assert bool(rows_of(tmp_path / "out/expiries.csv")) == expired


def test_the_seed_alone_decides_the_draw(sheaf, book, tmp_path):
    def draw(seed):
        sheaf("run", book, "--out", "out", "--reports", "clearing", "--seed", seed)
        return (tmp_path / "out/expiries.csv").read_bytes()

    assert draw(1) == draw(1)
    assert len({draw(seed) for seed in range(8)}) > 1


def test_strict_exits_1_on_a_warning(sheaf, book, add_trades, tmp_path):
    sheaf("run", book, "--out", "out", "--strict")
    add_trades("2025-06-18,MILL,buy,1,wheat-corn,2025-12,C,500,$1,,")
    assert "strike 500" in sheaf("run", book, "--out", "out").stderr
    sheaf("run", book, "--out", "out", "--strict", status=1)
    assert rows_of(tmp_path / "out/warnings.csv")[0]["rule"] == "10N01.E"


@pytest.mark.parametrize("earlier_run", [False, True])
def test_bad_facts_leave_everything_as_it_was(sheaf, book, add_trades, tmp_path, earlier_run):
    if earlier_run:
        sheaf("run", book, "--out", "out")
    add_trades("2025-06-18,MILL,buy,1,wheat-corn,2025-12,C,32,9,,", "2025-06-18,MILL,hold,1,ZW,2025-12,,,500,,")
    before = files_of(tmp_path)
    errors = json.loads(sheaf("run", book, "--out", "out", "--json", status=2).stdout)["errors"]
    assert [error["field"] for error in errors] == ["strike", "side"]
    assert files_of(tmp_path) == before


@pytest.mark.parametrize("room", [0, 1000, 20_000, 50_000])
def test_a_full_disk_leaves_everything_as_it_was(sheaf, book, tmp_path, room):
    sheaf("run", book, "--out", "out", "--through", "2025-06-02")
    before = files_of(tmp_path)
    done = sheaf("run", book, "--out", "out", status=2,
                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    assert "cannot be written" in done.stderr
    assert files_of(tmp_path) == before


def test_an_interrupt_while_writing_leaves_everything_as_it_was(sheaf, program, book, add_trades, tmp_path):
    sheaf("run", book, "--out", "out")
    add_trades(*(f"2025-06-24,A{i},buy,1,ZC,2025-12,,,467,," for i in range(3000)))
    before = files_of(tmp_path)
    with subprocess.Popen([program, "run", book, "--out", "out"], cwd=tmp_path, stdout=subprocess.DEVNULL,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as running:
        while running.poll() is None and not any(tmp_path.glob(".sheaf-*")):
            pass
        running.send_signal(signal.SIGINT)
    assert running.returncode == -signal.SIGINT
    assert files_of(tmp_path) == before


def test_the_reports_never_replace_the_book(sheaf, book):
    assert "is the book itself" in sheaf("run", book, "--out", book, status=2).stderr


def test_an_accounts_name_stays_text(sheaf, book, add_trades, tmp_path):
    add_trades(*(f"2025-06-24,{name},buy,1,ZC,2025-12,,,467,," for name in ["=1+1", "../up", '"a,""b"""']))
    sheaf("run", book, "--out", "out")
    assert {"'=1+1", "../up", 'a,"b"'} <= {row["account"] for row in rows_of(tmp_path / "out/positions.csv")}
    assert "statement of ../up" in (tmp_path / "out/statements/___up.txt").read_text()
