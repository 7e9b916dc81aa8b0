"""The program under test, and the made-up book."""
import csv
import os
import shutil
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
RELEASED = HERE / "released"
PROGRAM = os.environ.get("SHEAF_PROGRAM", str(ROOT / "build/sheaf"))


def sheaf(*arguments, status=0):
    done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def book_of(folder, *halves):
    for half in halves:
        shutil.copytree(HERE / "book" / half, folder / "book", dirs_exist_ok=True)
    return folder / "book"


def rows_of(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))
