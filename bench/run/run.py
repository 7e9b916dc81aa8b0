"""The main job on a million trade rows, beside sqlite3 importing the same file."""
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from book import business_days, kept_book

SHEAF = Path(__file__).resolve().parents[2] / "build/sheaf"
ROWS = 1_000_000


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float


def cost_of(*command: str | Path) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(seconds, usage.ru_maxrss * 1024 / 1e6)


def show(what: str, figure: str, target: str = "", met: bool | None = None) -> None:
    print(what, figure, target, "-" if met is None else "met" if met else "MISSED", sep="\t", flush=True)


def show_ratio(what: str, cost: Cost, baseline: Cost, target: float) -> None:
    ratio = cost.seconds / baseline.seconds
    show(what, f"{ratio:.2f}x ({cost.seconds:.2f} s)", f"at most {target:g}x", ratio <= target)


def show_adding_a_day(book: Path) -> None:
    """The book's last day into a ledger that holds the rest, beside a run of the whole book with no ledger."""
    with tempfile.TemporaryDirectory(dir=book.parent) as scratch:
        def run(reports: str, *flags: str) -> Cost:
            shutil.rmtree(f"{scratch}/out", ignore_errors=True)
            return cost_of(SHEAF, "run", book, "--out", f"{scratch}/out", "--reports", reports, *flags)

        def add_a_day(reports: str) -> Cost:
            shutil.copyfile(f"{scratch}/yesterday", f"{scratch}/today")
            os.sync()  # or the first commit would wait for the copy
            return run(reports, "--ledger", f"{scratch}/today")

        run("clearing", "--ledger", f"{scratch}/yesterday", "--through", business_days(SHEAF)[-2])
        for reports, words in ("all", "every report"), ("clearing", "--reports clearing"):
            rounds = [(run(reports), add_a_day(reports)) for _ in range(3)]
            plain, added = (sorted(costs)[1] for costs in zip(*rounds))
            show_ratio(f"one day into a ledger of a million rows, over no ledger: {words}", added, plain, 1.2)


def main() -> None:
    book = kept_book(SHEAF, ROWS)
    with tempfile.TemporaryDirectory(dir=book.parent) as scratch:
        def run(folder: Path, reports: str, *under: str) -> Cost:
            shutil.rmtree(f"{scratch}/out", ignore_errors=True)
            return cost_of(*under, SHEAF, "run", folder, "--out", f"{scratch}/out", "--reports", reports)

        def sqlite_import() -> Cost:
            Path(scratch, "peer.db").unlink(missing_ok=True)
            return cost_of("sqlite3", f"{scratch}/peer.db", f'.import --csv "{book}/trades.csv" trades')

        rounds = [(sqlite_import(), run(book, "clearing"), run(book, "all")) for _ in range(3)]
        peer, clearing, everything = (sorted(costs)[1] for costs in zip(*rounds))
        show("sqlite3 .import of a million trade rows", f"{peer.seconds:.2f} s")
        show_ratio("sheaf run --reports clearing, over that", clearing, peer, 0.7)
        one_core = sorted(run(book, "clearing", "taskset", "--cpu-list", str(min(os.sched_getaffinity(0))))
                          for _ in range(3))[1]
        show("the same on one core", f"{one_core.seconds / peer.seconds:.2f}x ({one_core.seconds:.2f} s)")
        show_ratio("sheaf run with every report, over that", everything, peer, 5)
        peak = clearing.megabytes
        show("peak memory of --reports clearing", f"{peak:.0f} MB", "at most 250 MB", peak <= 250)
        whole = kept_book(SHEAF, ROWS, whole_account=True)
        for reports, spreads_alone in (("clearing", clearing), ("all", everything)):
            cost = sorted(run(whole, reports) for _ in range(3))[1]
            show_ratio(f"--reports {reports} with half the rows in other products, over none", cost, spreads_alone, 1.2)
        show_ratio("ten times the rows, over a million", run(kept_book(SHEAF, 10 * ROWS), "clearing"), clearing, 12)

    show_adding_a_day(book)
    expiry = 1000 * statistics.median(cost_of(SHEAF, "expiry", "wheat-corn", "2011-07").seconds for _ in range(51))
    show("sheaf expiry, as a whole process", f"{expiry:.1f} ms", "under 10 ms", expiry < 10)


if __name__ == "__main__":
    main()
