"""FIX through kills and a full disk, with the real program. tests/live/fix has the messages themselves."""
import os
import random
import resource
import signal
import socket
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from serving import PROGRAM, PUT, WAIT, eventually, order

WITH_FIX = "--fix-port", 0, "--max-rate", 1_000_000


@pytest.fixture
def venue(server):
    return server.start(*WITH_FIX).open_market()


class Engine:
    """As much of a FIX engine as recovery needs. It hands on each report once, in the order of its number."""

    def __init__(self, venue, token, side):
        self.venue, self.token, self.side = venue, token, side
        self.sent, self.expected, self.orders = [], 1, 0
        self.reports, self.counts = [], Counter()

    def write(self, number, kind, fields, again=""):
        body = f"35={kind}|49=DESK|56=SHEAF|34={number}|52=20250620-15:00:00|{again}{fields}"
        text = f"8=FIX.4.4|9={len(body)}|{body}".replace("|", "\x01").encode()
        self.socket.sendall(text + b"10=%03d\x01" % (sum(text) % 256))

    def send(self, kind, fields):
        self.sent.append((kind, fields))
        self.write(len(self.sent), kind, fields)

    def read(self):
        while (end := self.unread.find(b"\x0110=")) < 0 or len(self.unread) < end + 8:
            if not (more := self.socket.recv(65536)):
                raise ConnectionError
            self.unread += more
        text, self.unread = self.unread[:end].decode(), self.unread[end + 8:]
        return dict(field.split("=", 1) for field in text.split("\x01"))

    def resend(self, first):
        again = "43=Y|122=20250620-15:00:00|"
        for number, (kind, fields) in enumerate(self.sent[first - 1:], first):
            self.write(number, *((kind, fields) if kind == "D" else ("4", f"123=Y|36={number + 1}|")), again)

    def take_one(self):
        message = self.read()
        number, kind = int(message["34"]), message["35"]
        if kind == "2":
            self.resend(int(message["7"]))
        if number > self.expected and not self.asked:
            self.asked = True
            self.send("2", f"7={self.expected}|16=0|")
        assert number >= self.expected or message.get("43") == "Y", message
        if number == self.expected:
            self.expected = int(message["36"]) if kind == "4" else number + 1
            assert kind in "A02458", message
            if kind == "8":
                self.reports.append(message)
                self.counts[message["150"]] += 1
        return message

    def log_on(self, more=""):
        self.socket = socket.create_connection(("127.0.0.1", self.venue.opening["fix_port"]), timeout=WAIT)
        self.unread, self.asked = b"", False
        self.send("A", f"98=0|108=300|554={self.token}|{more}")
        return self

    def send_order(self):
        self.orders += 1
        self.send("D", f"11={self.orders}|48={PUT}|54={self.side}|38=1|40=2|44=2.5|")

    def wait_for(self, exec_type, count):
        while self.counts[exec_type] < count:
            self.take_one()

    def trade_until_cut_off(self):
        try:
            while True:
                for _ in range(3):
                    self.send_order()
                self.wait_for("0", self.orders)
        except ConnectionError:
            self.socket.close()


def test_through_kills_each_order_acts_once_and_each_report_comes_once(venue):
    kills = int(os.environ.get("SHEAF_KILLS", 5))
    moments = random.Random(kills)
    engines = Engine(venue, venue.mill.token, 1), Engine(venue, venue.fund.token, 2)
    with ThreadPoolExecutor(2) as pool:
        for how in [signal.SIGKILL] * kills + [signal.SIGTERM]:
            for engine in engines:
                engine.log_on().take_one()
            running = [pool.submit(engine.trade_until_cut_off) for engine in engines]
            time.sleep(moments.uniform(0.01, 0.15))
            venue.stop(how)
            for each in running:
                each.result()
            venue.start(*WITH_FIX)

    traded = min(engine.orders for engine in engines)
    for engine in engines:
        engine.log_on().wait_for("0", engine.orders)
    for engine in engines:
        engine.wait_for("F", traded)
        expected = [(str(n + 1), "0") for n in range(engine.orders)] + [(str(n + 1), "F") for n in range(traded)]
        assert Counter((report["11"], report["150"]) for report in engine.reports) == Counter(expected)
    assert venue.mill.rows("/v1/positions", "quantity") == [(traded,)]
    venue.stop()
    subprocess.run([PROGRAM, "verify", venue.ledger], check=True, capture_output=True)
    print(f"{kills} kills, {sum(engine.orders for engine in engines)} orders")


def test_cancel_on_disconnect_outlasts_a_kill(venue):
    mill = Engine(venue, venue.mill.token, 1).log_on("8013=Y|")
    mill.send_order()
    mill.wait_for("0", 1)
    venue.stop(signal.SIGKILL)
    venue.start(*WITH_FIX)
    eventually(lambda: venue.mill.rows("/v1/orders") == [])
    mill.log_on().wait_for("4", 1)


def test_on_a_full_disk_an_order_waits_for_the_next_logon(venue):
    def limit_files(size):
        resource.prlimit(venue.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    venue.fund.post("/v1/orders", order("FUND", "s", "sell"))
    mill = Engine(venue, venue.mill.token, 1).log_on()
    mill.take_one()
    limit_files(4096)
    mill.send_order()
    assert "cannot be written" in mill.read()["58"]
    assert "cannot be written" in mill.log_on().read()["58"]
    assert venue.mill.rows("/v1/positions") == []

    limit_files(resource.RLIM_INFINITY)
    eventually(lambda: venue.anyone.ask("GET", "/health").status == 200)
    mill.log_on().wait_for("F", 1)
    assert venue.mill.rows("/v1/positions", "quantity") == [(1,)]
