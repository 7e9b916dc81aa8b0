"""Makes the benchmarks' book: a year of made-up prices, and trades in all five products over 1,000 accounts."""
import datetime
import random
import subprocess
import sys
from pathlib import Path

ACCOUNTS = 1000
FUTURES = {"ZC": 450.0, "ZW": 520.0, "KE": 540.0, "MWE": 600.0}
CONTRACT_MONTHS = {"2024-07": "N2024", "2024-12": "Z2024", "2025-07": "N2025"}
PRODUCTS = {"wheat-corn": ("ZW", "ZC"), "mgex-cbot": ("MWE", "ZW"), "kc-cbot": ("KE", "ZW"),
            "kc-wheat": ("KE", "ZW"), "mgex-kc": ("MWE", "KE")}
LAST_TRADING_DAY = {"2024-07": "2024-06-21", "2024-12": "2024-11-22", "2025-07": "2025-06-20"}


def business_days(sheaf: Path) -> list[str]:
    closed = subprocess.run([sheaf, "holidays", "2024"], check=True, capture_output=True, text=True).stdout.split()
    days = (datetime.date(2024, 1, 1) + datetime.timedelta(days) for days in range(366))
    return [str(day) for day in days if day.weekday() < 5 and str(day) not in closed]


def make_book(sheaf: Path, folder: Path, rows: int) -> None:
    """Each trade is two rows with one id: a random buyer's and a random seller's, within 25 cents of the money."""
    draw = random.Random(42)
    days = business_days(sheaf)
    prices = {(future, month): level for future, level in FUTURES.items() for month in CONTRACT_MONTHS}
    folder.mkdir(parents=True)
    (folder / "accounts.csv").write_text(
        "account,member\n" + "".join(f"A{account:04},M{account % 20:02}\n" for account in range(ACCOUNTS)))
    with open(folder / "settlements.csv", "w") as settlements, open(folder / "trades.csv", "w") as trades:
        settlements.write("date,contract,settle\n")
        trades.write("date,account,side,quantity,product,month,right,strike,price,id\n")
        made = 0
        for index, day in enumerate(days):
            series = [f"{product},{month},{right},{5 * (round((prices[one, month] - prices[two, month]) / 5) + step)}"
                      for product, (one, two) in PRODUCTS.items()
                      for month, last in LAST_TRADING_DAY.items() if day <= last
                      for right in "CP" for step in range(-5, 6)]
            due = rows // 2 * index // (len(days) - 1)
            for trade in range(made, due):
                bits = draw.getrandbits(64)
                terms = f"{1 + bits % 20},{series[(bits >> 8) % len(series)]},{(1 + (bits >> 24) % 200) / 8},T{trade}"
                trades.write(f"{day},A{(bits >> 32) % ACCOUNTS:04},buy,{terms}\n"
                             f"{day},A{(bits >> 48) % ACCOUNTS:04},sell,{terms}\n")
            made = due
            market = draw.randint(-16, 16)
            for future, month in prices:
                prices[future, month] += (market + draw.randint(-10, 10)) / 4
                if day < f"{month}-15":
                    settlements.write(f"{day},{future}{CONTRACT_MONTHS[month]},{prices[future, month]}\n")


def kept_book(sheaf: Path, rows: int) -> Path:
    """The book of that many trade rows, made once and kept beside the program."""
    folder = sheaf.parent / f"bench/book-{rows}"
    if not folder.exists():
        unfinished = folder.with_suffix(f".{random.getrandbits(32)}")
        make_book(sheaf, unfinished, rows)
        unfinished.rename(folder)
    return folder


if __name__ == "__main__":
    print(kept_book(Path(sys.argv[1]).resolve(), int(sys.argv[2])))
