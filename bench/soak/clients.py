"""The soak's clients. Each lasts through the server's kills, and connects again when it is back."""
import asyncio
import json
import random
import socket
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from typing import Any

SERIES = "wheat-corn 2025-07 P -10"
PATIENCE = 30
Streams = tuple[asyncio.StreamReader, asyncio.StreamWriter]


class Fault(Exception):
    """The venue did what it must not."""


@dataclass
class Market:
    """What all the clients share."""
    pause: float
    ports: dict[str, int] = field(default_factory=dict)
    is_up: asyncio.Event = field(default_factory=asyncio.Event)
    is_ending: bool = False
    acknowledged: dict[str, set[tuple[str, str]]] = field(default_factory=lambda: {"FIX": set(), "HTTP": set()})

    async def connect(self, port: str, narrow: bool = False) -> Streams:
        """A narrow connection has small buffers, so that one who reads slowly soon holds the venue's writes up."""
        await self.is_up.wait()
        made = socket.socket()
        try:
            made.setblocking(False)
            if narrow:
                made.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2048)
            await asyncio.get_running_loop().sock_connect(made, ("127.0.0.1", self.ports[port]))
            return await asyncio.open_connection(sock=made, limit=2048 if narrow else 65536)
        except BaseException:
            made.close()
            raise

    async def keep_at(self, port: str, work: Callable[[Streams], Awaitable[None]], narrow: bool = False) -> None:
        """Gives `work` one connection after another, until it returns."""
        while True:
            try:
                streams = await self.connect(port, narrow)
                try:
                    return await work(streams)
                finally:
                    streams[1].transport.abort()
            except (ConnectionError, asyncio.IncompleteReadError):
                await asyncio.sleep(0.1)


def request(token: str, target: str, body: object = None, key: str = "") -> bytes:
    text = "" if body is None else json.dumps(body)
    keyed = f"Idempotency-Key: {key}\r\n" if key else ""
    return (f"{'POST' if text else 'GET'} {target} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {token}\r\n"
            f"{keyed}Content-Length: {len(text)}\r\n\r\n{text}").encode()


async def ask(streams: Streams, token: str, target: str, body: object = None, key: str = "") -> Any:
    reader, writer = streams
    writer.write(request(token, target, body, key))
    async with asyncio.timeout(PATIENCE):
        head = await reader.readuntil(b"\r\n\r\n")
        text = await reader.readexactly(int(head.split(b"Content-Length: ")[1].split()[0]))
    if not head.startswith(b"HTTP/1.1 200"):
        raise Fault(f"{target} was answered with {text.decode()}")
    return json.loads(text)


class Trader:
    """Buys and sells in turn. One order in five is priced away from the market, and so is killed at once."""

    def __init__(self, market: Market, account: str, token: str):
        self.market, self.account, self.token = market, account, token
        self.random = random.Random(account)
        self.number = self.random.randrange(10)

    def terms(self) -> tuple[bool, str, bool]:
        buys, away = self.number % 2 == 0, self.number % 5 == 0
        return buys, ("1" if buys else "4") if away else "2.5", away

    async def rest(self) -> None:
        await asyncio.sleep(self.random.uniform(0, 2 * self.market.pause))


class HttpTrader(Trader):
    port = "HTTP"

    async def work(self, streams: Streams) -> None:
        """After a kill it sends the last order again, with the same key."""
        while not self.market.is_ending:
            buys, price, away = self.terms()
            name = str(self.number)
            await ask(streams, self.token, "/v1/orders",
                      dict(account=self.account, client_id=name, series=SERIES, side="buy" if buys else "sell",
                           quantity=1, price=price, time_in_force="fak" if away else "day"), name)
            self.market.acknowledged["HTTP"].add((self.account, name))
            self.number += 1
            await self.rest()


def fix_message(sender: str, number: int, kind: str, fields: str) -> bytes:
    body = f"35={kind}|49={sender}|56=SHEAF|34={number}|52=20250617-15:00:00|{fields}"
    text = f"8=FIX.4.4|9={len(body)}|{body}".replace("|", "\x01").encode()
    return text + b"10=%03d\x01" % (sum(text) % 256)


async def read_fix(reader: asyncio.StreamReader) -> dict[str, str]:
    async with asyncio.timeout(PATIENCE):
        text = await reader.readuntil(b"\x0110=")
        await reader.readexactly(4)
    return dict(each.split("=", 1) for each in text.decode().split("\x01"))


class FixTrader(Trader):
    """Keeps its sequence numbers through the kills, and must in the end have had every one of the venue's."""
    port = "FIX"

    def __init__(self, market: Market, account: str, token: str):
        super().__init__(market, account, token)
        self.next_out = self.next_in = 1
        self.early: set[int] = set()

    def send(self, writer: asyncio.StreamWriter, kind: str, fields: str) -> None:
        writer.write(fix_message(self.account, self.next_out, kind, fields))
        self.next_out += 1

    async def read(self, reader: asyncio.StreamReader) -> dict[str, str]:
        message = await read_fix(reader)
        if message["35"] in ("3", "5", "j") or message.get("150") == "8":
            raise Fault(f"{self.account} was sent {message}")
        number = int(message["34"])
        if number < self.next_in and message.get("43") != "Y":
            raise Fault(f"{self.account} was sent number {number} twice")
        self.early.update(range(max(number, self.next_in), int(message.get("36", number + 1))))
        while self.next_in in self.early:
            self.early.remove(self.next_in)
            self.next_in += 1
        if message.get("150") == "0":
            self.market.acknowledged["FIX"].add((self.account, message["11"]))
        return message

    async def work(self, streams: Streams) -> None:
        reader, writer = streams
        self.send(writer, "A", f"98=0|108=30|789={self.next_in}|554={self.token}|")
        expected = int((await self.read(reader))["789"])
        if expected < self.next_out:
            # An order that a kill lost was never acknowledged, and is stale by now.
            writer.write(fix_message(self.account, expected, "4",
                                     f"43=Y|122=20250617-15:00:00|123=Y|36={self.next_out}|"))
        while not self.market.is_ending:
            buys, price, away = self.terms()
            name = str(self.number)
            self.number += 1
            self.send(writer, "D", f"11={name}|48={SERIES}|54={1 if buys else 2}|38=1|40=2|44={price}|59={3 * away}|")
            while (self.account, name) not in self.market.acknowledged["FIX"]:
                await self.read(reader)
            await self.rest()
        self.send(writer, "1", "112=end|")
        while (await self.read(reader)).get("112") != "end":
            pass
        if self.early:
            raise Fault(f"{self.account} never had the venue's message {self.next_in}")


async def read_slowly(reader: asyncio.StreamReader) -> None:
    while await reader.read(200):
        await asyncio.sleep(0.2)
    raise ConnectionError


async def slow_stream(token: str, streams: Streams) -> None:
    streams[1].write(request(token, "/v1/events/stream?after=0"))
    await read_slowly(streams[0])


async def slow_drop_copy(token: str, name: str, streams: Streams) -> None:
    streams[1].write(fix_message(name, 1, "A", f"98=0|108=300|141=Y|554={token}|9406=Y|"))
    await read_slowly(streams[0])


async def idle(streams: Streams) -> None:
    await streams[0].read()
    raise ConnectionError


async def desk(token: str, account: str, streams: Streams) -> None:
    while True:
        for target in "/page/part?kind=overview", f"/page/part?kind=account&name={account}", "/v1/trades?offset=500":
            await ask(streams, token, target)
            await asyncio.sleep(0.5)
