"""A made-up grain account, and what it comes to by arithmetic alone."""
import random
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal as D
from itertools import count

NAME = "U7654321"
DAYS = [day for n in range(2, 28) if (day := date(2025, 6, n)).weekday() < 5 and n != 19]
JULY_EXPIRY = date(2025, 6, 20)


@dataclass(frozen=True)
class Root:
    code: str
    clearing: str
    size: int
    point: int  # dollars a contract for one quoted unit
    tick: D
    level: D
    step: D  # between strikes

    def in_dollars(self, price):
        return price * self.point / self.size


ROOTS = [Root("ZC", "C", 5000, 50, D("0.25"), D(440), D(10)), Root("ZW", "W", 5000, 50, D("0.25"), D(540), D(10)),
         Root("ZS", "S", 5000, 50, D("0.25"), D(1040), D(20)), Root("ZM", "06", 100, 100, D("0.1"), D(300), D(10)),
         Root("ZL", "07", 60000, 600, D("0.01"), D(48), D(1))]
MONTHS = {"N": (7, "JUL", JULY_EXPIRY, date(2025, 7, 14)), "U": (9, "SEP", date(2025, 8, 22), date(2025, 9, 12))}


@dataclass(frozen=True)
class Series:
    root: Root
    letter: str
    right: str = ""
    strike: D = D(0)

    number = property(lambda self: MONTHS[self.letter][0])
    month = property(lambda self: MONTHS[self.letter][1])
    ends = property(lambda self: MONTHS[self.letter][2 if self.right else 3])
    future = property(lambda self: Series(self.root, self.letter))
    short = property(lambda self: f"{self.root.code}{self.letter}5")

    def __str__(self):
        if self.right:
            return f"O{self.root.code} 2025-{self.number:02} {self.right} {self.strike}"
        return f"{self.root.code}{self.letter}2025"


@dataclass
class Fill:
    id: int
    at: datetime  # in Chicago
    lots: int  # signed
    price: D


@dataclass
class Order:
    id: int
    day: date
    series: Series
    fills: list
    busted: bool = False

    lots = property(lambda self: sum(fill.lots for fill in self.fills))
    average = property(lambda self: sum(fill.lots * fill.price for fill in self.fills) / self.lots)


@dataclass
class Outcome:
    id: int
    day: date
    series: Series
    kind: str  # exercise, assignment or expiry
    lots: int  # of the position that it ends, signed

    @property
    def delivered(self):
        return 0 if self.kind == "expiry" else self.lots * (1 if self.series.right == "C" else -1)


@dataclass
class Account:
    rate: D  # the fee for a contract
    settlements: dict
    orders: list = field(default_factory=list)
    outcomes: list = field(default_factory=list)
    payments: list = field(default_factory=list)  # day, kind, dollars

    def changes(self, through=DAYS[-1]):
        """Each change in a position, with its price."""
        for order in self.orders:
            if order.day <= through and not order.busted:
                yield from ((order.series, fill.lots, fill.price) for fill in order.fills)
        for outcome in self.outcomes:
            if outcome.day <= through:
                yield outcome.series, -outcome.lots, 0
                yield outcome.series.future, outcome.delivered, outcome.series.strike

    def positions(self, through=DAYS[-1]):
        held = Counter()
        for series, lots, _ in self.changes(through):
            held[series] += lots
        return {series: lots for series, lots in held.items() if lots}

    def fees(self, wanted=lambda series: True):
        return sum(self.rate * abs(order.lots) for order in self.orders if not order.busted and wanted(order.series))

    def cash(self):
        paid = sum(lots * price * series.root.point for series, lots, price in self.changes())
        marks = sum(lots * self.settlements[series, DAYS[-1]] * series.root.point
                    for series, lots in self.positions().items() if not series.right)
        return marks - paid - self.fees() + sum(dollars for _, _, dollars in self.payments)


def random_account(seed):
    draw = random.Random(seed)
    ids = count(5_000_000)
    futures = [Series(root, letter) for root in ROOTS for letter in MONTHS]
    account = Account(D(draw.randint(150, 350)) / 100, {
        (series, day): series.root.level + series.root.tick * draw.randint(-12, 12) for series in futures
        for day in DAYS})
    # Each order has a second of the half hour to itself, so that no two can be taken for one.
    seconds = iter(draw.sample(range(1, 1790, 4), 200))

    def order(day, series, sign, level, tick):
        evening = day != DAYS[0] and day != date(2025, 6, 20) and draw.random() < 0.2
        start = datetime.combine(day - timedelta(evening), time(19 if evening else draw.randint(9, 12)))
        at = start + timedelta(seconds=next(seconds))
        fills = [Fill(next(ids), at, sign * draw.randint(1, 4), level + tick * draw.randint(0, 2))
                 for _ in range(draw.randint(1, 3))]
        if draw.random() < 0.3:
            fills.append(Fill(next(ids), at, fills[0].lots, fills[0].price))
        account.orders.append(Order(next(ids), day, series, fills))
        return account.orders[-1]

    for _ in range(40):
        series = draw.choice(futures)
        order(draw.choice(DAYS), series, draw.choice([1, -1]), series.root.level, series.root.tick)
    for busted in draw.sample(account.orders, 2):
        busted.busted = True
        busted.fills[1:] = []

    options = [Series(root, letter, right, root.level + root.step * away)
               for root in ROOTS for letter in MONTHS for right in "CP" for away in (-1, 1)]
    for series in draw.sample(options, 14):
        sign = draw.choice([1, -1])
        held = order(draw.choice(DAYS[:8]), series, sign, series.root.tick * 40, series.root.tick / 2).lots
        delivers = "exercise" if held > 0 else "assignment"
        if abs(held) > 1 and draw.random() < 0.4:
            account.outcomes.append(Outcome(next(ids), draw.choice(DAYS[8:12]), series, delivers, sign))
            held -= sign
        if series.ends != JULY_EXPIRY:
            continue
        in_the_money = (series.strike < series.root.level) == (series.right == "C")
        delivered = draw.choice([held, held, sign * draw.randint(0, abs(held))]) if in_the_money else 0
        for kind, lots in (delivers, delivered), ("expiry", held - delivered):
            if lots:
                account.outcomes.append(Outcome(next(ids), JULY_EXPIRY, series, kind, lots))

    account.orders.sort(key=lambda each: each.fills[0].at)
    account.payments = [(DAYS[0], "deposit", D(50_000)), (DAYS[0], "deposit", D(50_000)),
                        (DAYS[5], "interest", D("41.07")),
                        (DAYS[9], "charge", D("-10.50")), (DAYS[14], "deposit", D(-draw.randint(1, 9000)))]
    return account


def overlapping_periods(seed):
    """Runs of days that cover the month, each reaching back into those before it."""
    draw = random.Random(seed)
    ends = [*sorted(draw.sample(range(2, len(DAYS) - 1), draw.randint(1, 4))), len(DAYS)]
    return [DAYS[max(0, start - draw.randint(1, 5)):end] for start, end in zip([0, *ends], ends)]
