"""Made-up books that are each large in one way alone. Every function gives the files of a book of size `n`."""
import datetime
import random
from collections.abc import Callable, Iterable

Files = dict[str, str]
EVE, DAY, LAST_DAY = "2025-06-02", "2025-06-03", "2025-06-20"
LEGS = {"ZWN2025": 520.0, "ZCN2025": 450.0, "ZWZ2025": 560.0, "ZCZ2025": 460.0}
JULY, DECEMBER = "wheat-corn,2025-07,C,65", "wheat-corn,2025-12,C,100"
SERIES = "product,month,right,strike"


def table(header: str, rows: Iterable[str]) -> str:
    return "\n".join([header, *rows, ""])


def weekdays(first: str, count: int) -> list[str]:
    days = (datetime.date.fromisoformat(first) + datetime.timedelta(day) for day in range(2 * count + 7))
    return [str(day) for day in days if day.weekday() < 5][:count]


def book(*days: str, **tables: str) -> Files:
    prices = (f"{day},{leg},{price}" for day in days or (EVE, DAY) for leg, price in LEGS.items())
    tables.setdefault("settlements", table("date,contract,settle", prices))
    return {f"{name}.csv": text for name, text in tables.items()}


def trades(rows: Iterable[tuple[str, str]], side: str = "", first_id: int = 0) -> str:
    """Each row is an account and a series."""
    return table(f"date,account,side,quantity,{SERIES},price,id",
                 (f"{DAY},{account},{side or ('buy', 'sell')[i % 2]},1,{series},12.5,T{first_id + i}"
                  for i, (account, series) in enumerate(rows)))


def one_trade_each(n: int) -> str:
    return trades((f"A{i}", DECEMBER) for i in range(n))


def orders(rows: Iterable[str]) -> str:
    return table(f"time,id,action,account,side,quantity,{SERIES},price,tif", rows)


def bid(i: int, account: str, lots: int = 1) -> str:
    return f"{DAY} 09:00,O{i},new,{account},buy,{lots},{DECEMBER},{1 + i % 80 / 8},"


def one_bid_each(n: int, lots: int = 1) -> str:
    return orders(bid(i, f"A{i}", lots) for i in range(n))


def owners(pairs: Iterable[tuple[str, str]]) -> str:
    return table("person,account,share", (f"{person},{account},100" for person, account in pairs))


def notices(rows: Iterable[str]) -> str:
    return table("date,kind,product,term,value,through", rows)


def many_trades(n: int) -> Files:
    return book(trades=trades((f"A{i % 50}", DECEMBER) for i in range(n)))


def many_accounts(n: int) -> Files:
    return book(trades=one_trade_each(n))


def many_members(n: int) -> Files:
    return book(EVE, DAY, LAST_DAY, trades=trades((f"A{i}", JULY) for i in range(n)),
                accounts=table("account,member", (f"A{i},M{i}" for i in range(n))))


def many_series(n: int) -> Files:
    return book(trades=trades((f"A{i % 10}", f"wheat-corn,2025-12,{'CP'[i % 2]},{5 * (i // 2)}") for i in range(n)))


def many_days(n: int) -> Files:
    """The front July of each future, with a trade each day. No holiday falls on the 8th to the 12th of a month."""
    days = [day for day in weekdays("2011-01-03", n) if "08" <= day[8:] <= "12" and day[5:7] not in ("03", "04")]
    year = {day: int(day[:4]) + (day[5:7] >= "06") for day in days}
    prices = (f"{day},{leg}N{year[day]},{price + i % 7}" for i, day in enumerate(days)
              for leg, price in (("ZW", 520), ("ZC", 450)))
    rows = (f"{day},A{account},{('buy', 'sell')[i % 2]},1,ZW,{year[day]}-07,,,520"
            for i, day in enumerate(days) for account in range(200))
    return book(settlements=table("date,contract,settle", prices),
                trades=table(f"date,account,side,quantity,{SERIES},price", rows))


def many_files(n: int) -> Files:
    return book() | {f"trades-{i}.csv": trades([("A", DECEMBER)] * 4, first_id=4 * i) for i in range(n)}


def many_option_settlements(n: int) -> Files:
    rows = (f"{day},wheat-corn,2025-12,C,{5 * i},{max(110 - 5 * i, 0.125)}"
            for day in (EVE, DAY) for i in range(n // 2))
    return book(trades=one_trade_each(10), option_settlements=table(f"date,{SERIES},settle", rows))


def many_deposits(n: int) -> Files:
    return book(deposits=table("date,account,amount", (f"{DAY},A{i % 50},{100 + i}" for i in range(n))))


def many_instructions(n: int) -> Files:
    rows = (f"{LAST_DAY} 15:00,A{i},{JULY},abandon,1" for i in range(n))
    return book(EVE, DAY, LAST_DAY, trades=trades(((f"A{i}", JULY) for i in range(n)), "buy"),
                instructions=table(f"time,account,{SERIES},action,quantity", rows))


def many_assignments(n: int) -> Files:
    return book(EVE, DAY, LAST_DAY, trades=trades(((f"A{i}", JULY) for i in range(n)), "sell"),
                assignments=table(f"account,{SERIES},quantity", (f"A{i},{JULY},1" for i in range(n))))


def much_grain(n: int) -> Files:
    rows = (f"{DAY},A{i % 50},ZC,{1000 + i},2025-12,owned" for i in range(n))
    return book(physical=table("date,account,commodity,bushels,month,kind", rows))


def resting_orders(n: int) -> Files:
    return book(orders=orders(bid(i, f"A{i % 500}") for i in range(n)))


def cancelled_orders(n: int) -> Files:
    cancels = [f"{DAY} 10:00,O{i},cancel,A{i % 500},,,,,,,," for i in range(n)]
    return book(orders=orders([bid(i, f"A{i % 500}") for i in range(n)] + cancels))


def accounts_that_cancel_all(n: int) -> Files:
    cancels = [f"{DAY} 10:00,,cancel-all,A{i},,,,,,,," for i in range(n)]
    return book(orders=orders([bid(i, f"A{i}") for i in range(n)] + cancels))


def refused_orders(n: int) -> Files:
    return book(orders=orders(f"{DAY} 09:00,O{i},new,A{i % 500},buy,1,{DECEMBER},1.3," for i in range(n)))


def crossed_orders(n: int) -> Files:
    draw = random.Random(1)
    return book(orders=orders(
        f"{DAY} 08:10,O{i},new,A{i % 500},{('buy', 'sell')[i % 2]},{draw.randint(1, 9)},{DECEMBER},"
        f"{draw.randint(1, n) / 8}," for i in range(n)))


def owners_with_orders(n: int) -> Files:
    return book(orders=one_bid_each(n), owners=owners((f"P{i}", f"A{i}") for i in range(n)))


def one_owner_with_trades(n: int) -> Files:
    return book(trades=one_trade_each(n), owners=owners(("P", f"A{i}") for i in range(n)))


def one_owner_with_orders(n: int) -> Files:
    """The later orders would pass the limit, so that each is counted."""
    return book(orders=one_bid_each(n, 100_000 // n + 1), owners=owners(("P", f"A{i}") for i in range(n)))


def chain_of_owners(n: int) -> Files:
    chain = [(f"P{i + 1}", f"P{i}") for i in range(n)] + [("P0", "A0")]
    return book(trades=one_trade_each(1), orders=orders(bid(i, "A0") for i in range(20)), owners=owners(chain))


def many_exemptions(n: int) -> Files:
    return book(trades=one_trade_each(n), orders=one_bid_each(n),
                exemptions=table("person,commodity,limit", (f"A{i},ZW,50000" for i in range(n))))


def other_holdings(n: int) -> Files:
    rows = (f"{EVE},A{i},KE,2025-12,,,5" for i in range(n))
    return book(orders=one_bid_each(n), other_holdings=table(f"date,account,{SERIES},quantity", rows))


def changed_terms(n: int) -> Files:
    days = weekdays("2011-01-03", n)
    return book(trades=one_trade_each(10), notices=notices(
        f"{day},change-term,{subject},{term},{10 + i % 5}," for i, day in enumerate(days)
        for subject, term in (("wheat-corn", "strikes_each_side"), ("ZC", "reportable_level"))))


def many_halts(n: int) -> Files:
    seconds = (9 * 3600 + i * 3 * 3600 // n for i in range(n))
    return book(orders=one_bid_each(10), notices=notices(
        f"{DAY},{('halt', 'resume')[i % 2]},,,{s // 3600:02}:{s // 60 % 60:02}:{s % 60:02},"
        for i, s in enumerate(seconds)))


def names_to_escape(n: int) -> Files:
    """As names of files, they are all alike."""
    marks = "&<>/\\:*?|!"
    return book(trades=trades(("A" + "".join(marks[int(digit)] for digit in f"{i:06}"), DECEMBER) for i in range(n)))


# Each with its smaller size, at which the work already outweighs the program's start.
DIMENSIONS: dict[str, tuple[Callable[[int], Files], int]] = {
    "trades": (many_trades, 40_000),
    "accounts": (many_accounts, 1000),
    "clearing members": (many_members, 1000),
    "series": (many_series, 1000),
    "days": (many_days, 380),
    "files": (many_files, 300),
    "option settlements": (many_option_settlements, 2000),
    "deposits": (many_deposits, 20_000),
    "instructions": (many_instructions, 1000),
    "assignments": (many_assignments, 1000),
    "rows of grain": (much_grain, 20_000),
    "resting orders": (resting_orders, 10_000),
    "cancelled orders": (cancelled_orders, 10_000),
    "accounts that cancel all": (accounts_that_cancel_all, 1000),
    "refused orders": (refused_orders, 10_000),
    "crossed orders before the open": (crossed_orders, 5000),
    "owners with orders": (owners_with_orders, 1000),
    "accounts of one owner, with trades": (one_owner_with_trades, 1000),
    "accounts of one owner, with orders": (one_owner_with_orders, 1000),
    "links in a chain of owners": (chain_of_owners, 1000),
    "exemptions": (many_exemptions, 1000),
    "other holdings": (other_holdings, 1000),
    "notices that change a term": (changed_terms, 370),
    "halts": (many_halts, 1000),
    "names that need escaping": (names_to_escape, 1000),
}
