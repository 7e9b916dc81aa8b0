"""Makes the benchmarks' book: a year of made-up prices, and trades in all five products over 1,000 accounts.

The whole account's book has half of its rows in the other options and in the soybean complex.
"""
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
# For each future: its level, its strikes' step, its tick, its options' tick and its standard option.
OWN_TERMS = {"ZC": (450.0, 5.0, 0.25, 0.125, "OZC"), "ZW": (520.0, 5.0, 0.25, 0.125, "OZW"),
             "ZS": (1150.0, 10.0, 0.25, 0.125, "OZS"), "ZM": (350.0, 5.0, 0.1, 0.05, "OZM"),
             "ZL": (45.0, 0.5, 0.01, 0.005, "OZL")}
Prices = dict[tuple[str, str], float]


def delivery_of(future: str, month: str) -> tuple[str, str]:
    """Soybeans have no December, so January stands for it."""
    return ("2025-01", "F2025") if (future, month) == ("ZS", "2024-12") else (month, CONTRACT_MONTHS[month])


def other_series(prices: Prices, day: str) -> list[tuple[str, float, float]]:
    """What else can be traded that day, each with its lowest price and its tick."""
    series = []
    for future, (_, step, tick, option_tick, option) in OWN_TERMS.items():
        for month, last in LAST_TRADING_DAY.items():
            if day > last:
                continue
            price = prices[future, month]
            if future not in FUTURES:
                series.append((f"{future},{delivery_of(future, month)[0]},,", price, tick))
            names = [f"{option},{month}"]
            if (future, month) == ("ZC", "2024-12") and day <= "2024-11-08":
                names += ["ZC2,2024-11"] + (["OCD,2024-09"] if day <= "2024-08-23" else [])
            series += [(f"{name},{right},{step * (round(price / step) + away):g}", option_tick, option_tick)
                       for name in names for right in "CP" for away in range(-5, 6)]
    if day <= LAST_TRADING_DAY["2024-07"]:
        spread = round(prices["ZC", "2024-07"] - prices["ZC", "2024-12"])
        series += [(f"CZ6,2024-07,{right},{spread + away}", 0.125, 0.125) for right in "CP" for away in range(-5, 6)]
    return series


def business_days(sheaf: Path) -> list[str]:
    closed = subprocess.run([sheaf, "holidays", "2024"], check=True, capture_output=True, text=True).stdout.split()
    days = (datetime.date(2024, 1, 1) + datetime.timedelta(days) for days in range(366))
    return [str(day) for day in days if day.weekday() < 5 and str(day) not in closed]


def make_book(sheaf: Path, folder: Path, rows: int, whole_account: bool = False) -> None:
    """Each trade is two rows with one id: a random buyer's and a random seller's, within 25 cents of the money."""
    draw = random.Random(42)
    days = business_days(sheaf)
    prices = {(future, month): level for future, level in FUTURES.items() for month in CONTRACT_MONTHS}
    if whole_account:
        prices |= {(future, month): terms[0] for future, terms in OWN_TERMS.items() for month in CONTRACT_MONTHS}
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
            others = other_series(prices, day) if whole_account else []
            due = rows // 2 * index // (len(days) - 1)
            for trade in range(made, due):
                bits = draw.getrandbits(64)
                terms = f"{1 + bits % 20},{series[(bits >> 8) % len(series)]},{(1 + (bits >> 24) % 200) / 8},T{trade}"
                if others and trade % 2:
                    name, lowest, tick = others[(bits >> 8) % len(others)]
                    terms = f"{1 + bits % 20},{name},{round(lowest + (bits >> 24) % 100 * tick, 3)},T{trade}"
                trades.write(f"{day},A{(bits >> 32) % ACCOUNTS:04},buy,{terms}\n"
                             f"{day},A{(bits >> 48) % ACCOUNTS:04},sell,{terms}\n")
            made = due
            market = draw.randint(-16, 16)
            for future, month in prices:
                tick = OWN_TERMS[future][2] if future in OWN_TERMS else 0.25
                prices[future, month] = round(prices[future, month] + (market + draw.randint(-10, 10)) * tick, 2)
                delivery, letters = delivery_of(future, month)
                if day < f"{delivery}-15":
                    settlements.write(f"{day},{future}{letters},{prices[future, month]}\n")


def kept_book(sheaf: Path, rows: int, whole_account: bool = False) -> Path:
    """The book of that many trade rows, made once and kept beside the program."""
    folder = sheaf.parent / f"bench/{'whole-account' if whole_account else 'book'}-{rows}"
    if not folder.exists():
        unfinished = folder.with_suffix(f".{random.getrandbits(32)}")
        make_book(sheaf, unfinished, rows, whole_account)
        unfinished.rename(folder)
    return folder


if __name__ == "__main__":
    print(kept_book(Path(sys.argv[1]).resolve(), int(sys.argv[2])))
