"""A user's folder, with a small made-up book in it."""
import csv
import json
import os
import resource
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROGRAM = os.environ.get("SHEAF_PROGRAM", str(HERE.parents[1] / "build/sheaf"))
TRADES = "date,account,side,quantity,product,month,right,strike,price"
DAYS = ["2025-06-16", "2025-06-17", "2025-06-18", "2025-06-20", "2025-06-23"]


def files_of(folder):
    return {str(file.relative_to(folder)): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def capped():
    """A run that passes either cap dies by a signal, or fails to allocate."""
    resource.setrlimit(resource.RLIMIT_DATA, (400 << 20, 400 << 20))
    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


class Desk:
    def __init__(self, folder):
        self.folder, self.book, self.out = folder, folder / "book", folder / "out"
        self.book.mkdir()
        self.settle(ZWN2025=[540, 542, 544, 546, 548], ZCN2025=[430, 432, 434, 436, 438])
        self.write("trades.csv", TRADES, "2025-06-16,MILL,buy,1,ZW,2025-07,,,540")

    def write(self, name, *lines):
        (self.book / name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")

    def add(self, name, *lines):
        with open(self.book / name, "a", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in lines)

    def settle(self, **prices):
        """Each contract's prices on the first of DAYS, one contract after another, from line 2."""
        self.write("settlements.csv", "date,contract,settle",
                   *(f"{day},{name},{price}" for name, series in prices.items() for day, price in zip(DAYS, series)))

    def sheaf(self, *arguments, status=0, **options):
        done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True,
                              **{"cwd": self.folder} | options)
        assert done.returncode == status, done.stderr[-2000:]
        return done

    def run(self, *flags, **options):
        return self.sheaf("run", "book", "--out", "out", *flags, **options)

    def warnings(self, *flags):
        return json.loads(self.run("--json", "--reports", "clearing", *flags).stdout)["warnings"]

    def rows(self, report):
        with open(self.out / f"{report}.csv", newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def leftovers(self):
        return list(self.folder.rglob(".sheaf-*"))
