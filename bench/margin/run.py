"""Reading a large risk file beside grep, one account's margin, and how often the estimate from history is passed."""
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from estimate import show_estimates

ROOT = Path(__file__).resolve().parents[2]
SHEAF = ROOT / "build/sheaf"
STRIKES = 250


def make_book(folder: Path, arrays: int) -> Path:
    """The example, with its risk file grown. One array in twenty is a corn option; the rest are of other markets."""
    shutil.copytree(ROOT / "examples/margin", folder)
    lines = (folder / "grains.pa2").read_text().splitlines()
    series, first, second = (next(line for line in lines if line.startswith(start))
                             for start in ("B CBTC         OOF", "81CBTC         C         OOF",
                                           "82CBTC         C         OOF"))
    with open(folder / "grains.pa2", "a") as file:
        for number in range(arrays // STRIKES):
            product = "CBTC         " if number % 20 == 0 else f"{('CME', 'NYM', 'CBT')[number % 3]}Q{number // 12:<9}"
            month = f"{2030 + number // 240}{1 + number // 20 % 12:02}"
            file.write(f"B {product}{series[15:]}\n".replace("202007", month))
            for strike in range(STRIKES):
                for half in (first, second):
                    file.write(f"{half[:2]}{product}{half[15:47].replace('202007', month)}{strike:07}{half[54:]}\n")
    return folder


def cost_of(*command: str | Path) -> tuple[float, float]:
    """Seconds and megabytes. The output goes to a file, since grep stops at its first match if it goes nowhere."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, command)
    return seconds, usage.ru_maxrss * 1024 / 1e6


def show_reading(arrays: int) -> None:
    with tempfile.TemporaryDirectory(dir=SHEAF.parent) as scratch:
        book = make_book(Path(scratch, "book"), arrays)
        file = book / "grains.pa2"
        rounds = [(cost_of("grep", "-c", "XCW", file), cost_of(SHEAF, "margin", book)) for _ in range(9)]
        (grep, _), (ours, peak) = (sorted(costs)[len(costs) // 2] for costs in zip(*rounds))
        print(f"sheaf margin on {file.stat().st_size / 1e6:.0f} MB and {arrays:,} arrays, over grep -c",
              f"{ours / grep:.2f}x ({1000 * ours:.0f} ms)", "at most 3x", "met" if ours <= 3 * grep else "MISSED",
              sep="\t")
        print("its peak memory", f"{peak:.0f} MB", "under 50 MB", "met" if peak < 50 else "MISSED",
              sep="\t", flush=True)


def main() -> None:
    # An array takes two lines and 250 bytes, so that one file cannot have both 80 MB and 600,000 of them.
    show_reading(320_000)
    show_reading(600_000)
    subprocess.run([SHEAF.parent / "bench/margin/bench_margin"], check=True)
    show_estimates(SHEAF, ROOT.parent / "shared/data/futures")


if __name__ == "__main__":
    main()
