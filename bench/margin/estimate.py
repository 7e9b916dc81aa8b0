"""How often a day's loss passed the maintenance margin that Sheaf had estimated from history the evening before."""
import csv
import shutil
import subprocess
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

MONTHS = {"N": "07", "Z": "12"}
DELIVERIES = ("Z2010", "N2011", "Z2011", "N2012", "Z2012")
CALENDARS = (("Z2010", "N2011"), ("N2011", "Z2011"), ("Z2011", "N2012"), ("N2012", "Z2012"))
# The first contract is bought and the second sold, and then the reverse in another account.
KINDS: dict[str, list[tuple[str, ...]]] = {
    "one future": [(future + delivery,) for future in ("ZC", "ZW") for delivery in DELIVERIES],
    "wheat against corn": [("ZW" + delivery, "ZC" + delivery) for delivery in DELIVERIES],
    "a calendar spread": [(future + near, future + far) for future in ("ZC", "ZW") for near, far in CALENDARS],
}


def closes(prices: Path, contract: str) -> dict[str, str]:
    with open(prices / f"{contract}.csv", newline="") as file:
        return {row["tradingDay"]: row["close"] for row in csv.DictReader(file)}


def days_passed(sheaf: Path, prices: Path, legs: tuple[str, ...], folder: Path) -> tuple[int, int]:
    """The days on which the loss was more than the margin, and all the days with a margin, for both accounts."""
    history = [closes(prices, leg) for leg in legs]
    # Sheaf's calendar is checked from 2010, and a position is closed before its month of delivery.
    end = min(f"{leg[3:]}-{MONTHS[leg[2]]}" for leg in legs)
    days = sorted(day for day in history[0] if "2010" < day < end and all(day in leg for leg in history))
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "book").mkdir(parents=True)
    (folder / "book/settlements.csv").write_text("date,contract,settle\n" + "".join(
        f"{day},{leg},{settled[day]}\n" for leg, settled in zip(legs, history) for day in days))
    (folder / "book/opening.csv").write_text("date,account,product,month,quantity,price\n" + "".join(
        f"{days[0]},{account},{leg[:2]},{leg[3:]}-{MONTHS[leg[2]]},{side * (-1) ** place},{settled[days[0]]}\n"
        for account, side in (("LONG", 1), ("SHORT", -1)) for place, (leg, settled) in enumerate(zip(legs, history))))
    subprocess.run([sheaf, "run", folder / "book", "--out", folder / "out"], check=True, capture_output=True)
    with open(folder / "out/equity.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    passed = [Decimal(before["cash"]) - Decimal(after["cash"]) > Decimal(before["maintenance"])
              for before, after in zip(rows, rows[1:]) if before["account"] == after["account"] and before["source"]]
    return sum(passed), len(passed)


def show_estimates(sheaf: Path, prices: Path) -> None:
    if not prices.exists():
        print("the estimate: skipped, since real prices cannot be redistributed and are not in ../shared\t-\t-\t-")
        return
    with tempfile.TemporaryDirectory() as scratch:
        for kind, cases in KINDS.items():
            passed, days = map(sum, zip(*(days_passed(sheaf, prices, legs, Path(scratch, "case")) for legs in cases)))
            print(f"days on which the loss passed the estimate: {kind}", f"{passed / days:.2%} ({passed} of {days:,})",
                  "-", "-", sep="\t", flush=True)


if __name__ == "__main__":
    show_estimates(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
