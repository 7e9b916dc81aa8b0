"""Grows a book tenfold in each of its dimensions in turn, and times the whole run with every report.

`run.py [PROGRAM [WORD...]]` takes another program, and only the dimensions whose names have one of the words.
"""
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from books import DIMENSIONS, Files

MOST = 13


def seconds_for(program: Path, files: Files, runs: int) -> float:
    """The least time in the program's own code. The system's, in making files, varies tenfold from run to run."""
    with tempfile.TemporaryDirectory(dir=program.parent) as scratch:
        book = Path(scratch, "book")
        book.mkdir()
        for name, text in files.items():
            (book / name).write_text(text)
        times = []
        for run in range(runs):
            before = resource.getrusage(resource.RUSAGE_CHILDREN)
            done = subprocess.run([program, "run", book, "--out", f"{scratch}/{run}"], capture_output=True, text=True)
            after = resource.getrusage(resource.RUSAGE_CHILDREN)
            if done.returncode != 0:
                sys.exit(done.stderr[:2000])
            times.append(after.ru_utime - before.ru_utime)
        return min(times)


def main() -> None:
    program = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[2] / "build/sheaf"
    for name, (make, size) in DIMENSIONS.items():
        if sys.argv[2:] and not any(word in name for word in sys.argv[2:]):
            continue
        small, large = seconds_for(program, make(size), 3), seconds_for(program, make(10 * size), 1)
        print(f"{name}: {10 * size:,} over {size:,}", f"{large / small:.1f}x ({large:.2f} s)", f"at most {MOST}x",
              "met" if large <= MOST * small else "MISSED", sep="\t", flush=True)


if __name__ == "__main__":
    main()
