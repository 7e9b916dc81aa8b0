#!/usr/bin/python3
"""Soaks `sheaf serve` with 100 clients over FIX and HTTP, slow readers, idle connections and kills. It exits 1 unless
memory stays flat, the ledger verifies, and it holds every acknowledged order once."""
import argparse
import asyncio
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

import clients
from clients import Fault, Market

ROOT = Path(__file__).resolve().parents[2]
CLIENTS = 100
# Caches fill and the allocator settles. A kilobyte kept for each order would be twice this in half a minute.
SLACK_MB = 6


class Server:
    def __init__(self, program: str, folder: Path, market: Market):
        self.program, self.ledger, self.log, self.market = program, folder / "soak.ledger", folder / "log", market
        self.lives: list[list[float]] = []
        self.process: asyncio.subprocess.Process | None = None

    async def start(self) -> Any:
        with open(self.log, "a") as log:
            self.process = await asyncio.create_subprocess_exec(
                self.program, "serve", self.ledger, "--port", "0", "--fix-port", "0", "--log", "error", "--json",
                stdout=subprocess.PIPE, stderr=log)
        assert self.process.stdout
        if not (line := await self.process.stdout.readline()):
            raise Fault(f"the server did not start: {self.log.read_text()}")
        opening = json.loads(line)
        self.market.ports = {"HTTP": opening["port"], "FIX": opening["fix_port"]}
        self.market.is_up.set()
        return opening

    async def kill(self) -> None:
        self.market.is_up.clear()
        if self.process and self.process.returncode is None:
            self.process.kill()
            await self.process.wait()

    async def live_for(self, seconds: float) -> None:
        """Notes its memory twenty times."""
        self.lives.append([])
        for _ in range(20):
            await asyncio.sleep(seconds / 20)
            if not self.process or self.process.returncode is not None:
                raise Fault(f"the server stopped by itself: {self.log.read_text()}")
            status = Path(f"/proc/{self.process.pid}/status").read_text()
            self.lives[-1].append(int(status.split("RssAnon:")[1].split()[0]) / 1024)


async def open_market(market: Market, operator: str) -> list[clients.HttpTrader | clients.FixTrader]:
    """At made-up prices."""
    streams = await market.connect("HTTP")
    post = partial(clients.ask, streams, operator)
    await post("/v1/clock", dict(time="2025-06-16T14:00"))
    for contract in "ZWN2025", "ZCN2025":
        await post("/v1/settlements", dict(date="2025-06-16", contract=contract, price="460"))
    await post("/v1/clock", dict(time="2025-06-17T10:00"))
    traders: list[clients.HttpTrader | clients.FixTrader] = []
    for number in range(CLIENTS):
        account = f"A{number}"
        await post("/v1/accounts", dict(account=account))
        token = (await post("/v1/tokens", dict(name=account, roles=["trader"], accounts=[account])))["secret"]
        traders.append(clients.FixTrader(market, account, token) if number % 2 else
                       clients.HttpTrader(market, account, token))
    streams[1].close()
    return traders


async def soak(server: Server, lives: int, life: float) -> int:
    """Returns the number of trades that the venue's history gives at the end."""
    market = server.market
    operator = (await server.start())["token"]
    traders = await open_market(market, operator)
    async with asyncio.TaskGroup() as tasks:
        trading = [tasks.create_task(market.keep_at(each.port, each.work)) for each in traders]
        others = [market.keep_at("HTTP", partial(clients.desk, operator, traders[0].account))]
        others += [market.keep_at("HTTP", partial(clients.slow_stream, operator), narrow=True) for _ in range(5)]
        others += [market.keep_at("FIX", partial(clients.slow_drop_copy, operator, "SLOW"), narrow=True)]
        others += [market.keep_at(port, clients.idle) for port in ("HTTP", "FIX") for _ in range(50)]
        looking_on = [tasks.create_task(each) for each in others]
        for _ in range(lives):
            await server.live_for(life)
            await server.kill()
            await server.start()
        market.is_ending = True
        await asyncio.wait(trading)
        for each in looking_on:
            each.cancel()
    streams = await market.connect("HTTP")
    total = int((await clients.ask(streams, operator, "/v1/trades?limit=0"))["total"])
    streams[1].close()
    return total


def memory_growth(lives: list[list[float]]) -> tuple[float, float]:
    """In the second half of a life, and from the first lives' ends to the last ones'. Each is a median, in MB."""
    ends = [statistics.median(life[-3:]) for life in lives]
    within = statistics.median(end - statistics.median(life[8:11]) for end, life in zip(ends, lives))
    third = max(1, len(lives) // 3)
    return within, statistics.median(ends[-third:]) - statistics.median(ends[:third])


def judge_orders(acknowledged: set[tuple[str, str]], held: Counter[tuple[str, str]]) -> tuple[str, bool]:
    lost, doubled = len(acknowledged - held.keys()), sum(count > 1 for count in held.values())
    return f"{lost} lost, {doubled} doubled", bool(acknowledged) and lost == doubled == 0


def checks(server: Server, trades: int) -> list[tuple[str, str, bool]]:
    verified = subprocess.run([server.program, "verify", server.ledger], capture_output=True, text=True)
    out = server.ledger.with_name("out")
    subprocess.run([server.program, "report", server.ledger, "--out", out], check=True, stdout=subprocess.DEVNULL)
    with open(out / "order_status.csv") as orders, open(out / "fills.csv") as fills:
        held = Counter((row["account"], row["order"]) for row in csv.DictReader(orders))
        filled = sum(1 for _ in csv.DictReader(fills))
    within, across = memory_growth(server.lives)
    errors = server.log.read_text().splitlines()
    return [
        ("memory gained in the second half of a life", f"{within:.1f} MB", within <= SLACK_MB),
        ("memory gained from the first lives to the last", f"{across:.1f} MB", across <= SLACK_MB),
        ("sheaf verify", "passes" if verified.returncode == 0 else verified.stdout + verified.stderr,
         verified.returncode == 0),
        *((f"{len(orders):,} orders acknowledged over {port}", *judge_orders(orders, held))
          for port, orders in server.market.acknowledged.items()),
        ("trades in the served history, and fills in the ledger", f"{trades:,} and {filled:,}", trades == filled > 0),
        ("errors in the server's log", errors[0] if errors else "none", not errors)]


async def run(asked: argparse.Namespace, folder: Path) -> bool:
    server = Server(asked.program, folder, Market(pause=CLIENTS / asked.rate))
    lives = max(1, round(asked.seconds / asked.kill_every))
    began = time.monotonic()
    try:
        trades = await soak(server, lives, asked.seconds / lives)
    finally:
        await server.kill()
    print(f"cores used by the server and its clients\t{sum(os.times()[:4]) / (time.monotonic() - began):.2f}\t-")
    print(f"MB at each of {lives} kills\t{' '.join(f'{life[-1]:.0f}' for life in server.lives)}\t-")
    results = checks(server, trades)
    for what, figure, passed in results:
        print(what, figure, "met" if passed else "MISSED", sep="\t")
    return all(passed for _, _, passed in results)


def positive(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise argparse.ArgumentTypeError("it must be more than zero")
    return float(text)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seconds", nargs="?", type=positive, default=600, help="its length (default 600)")
    parser.add_argument("--kill-every", type=positive, default=60, metavar="SECONDS", help="default 60")
    parser.add_argument("--rate", type=positive, default=400, help="orders a second, of all the clients (default 400)")
    parser.add_argument("--program", default=os.environ.get("SHEAF_PROGRAM", str(ROOT / "build/sheaf")))
    asked = parser.parse_args()
    # /tmp is often memory, where a sync costs nothing.
    with tempfile.TemporaryDirectory(prefix="sheaf-soak-", dir=os.environ.get("TMPDIR", "/var/tmp")) as folder:
        return 0 if asyncio.run(run(asked, Path(folder))) else 1


if __name__ == "__main__":
    sys.exit(main())
