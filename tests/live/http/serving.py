"""A server that a test starts on loopback, and its clients."""
import http.client
import json
import os
import signal
import socket
import subprocess
import time
from pathlib import Path
from urllib.parse import urlencode

PROGRAM = os.environ.get("SHEAF_PROGRAM", str(Path(__file__).resolve().parents[3] / "build/sheaf"))
PUT = "wheat-corn 2025-07 P -10"
WAIT = 60


def eventually(condition):
    end = time.monotonic() + WAIT
    while not (result := condition()):
        assert time.monotonic() < end, "it never came true"
        time.sleep(0.02)
    return result


def order(account, client_id, side, quantity=10, price="2.5", **more):
    return dict(account=account, client_id=client_id, series=PUT, side=side, quantity=quantity, price=price) | more


class Answer:
    def __init__(self, response):
        self.status, self.headers, self.text = response.status, response.headers, response.read().decode()

    @property
    def json(self):
        return json.loads(self.text)

    @property
    def error(self):
        return self.json["error"]


class Client:
    def __init__(self, server, token=None):
        self.server, self.token, self.connection = server, token, None

    def headers(self):
        return {"Authorization": f"Bearer {self.token}"} if self.token else {}

    def ask(self, method, path, body=None, headers=None, **query):
        if self.connection is None or self.connection.port != self.server.port:
            self.connection = http.client.HTTPConnection("127.0.0.1", self.server.port, timeout=WAIT)
        text = json.dumps(body) if isinstance(body, dict) else body
        try:
            self.connection.request(method, path + ("?" + urlencode(query) if query else ""), text,
                                    self.headers() | (headers or {}))
            return Answer(self.connection.getresponse())
        except BaseException:
            self.connection = None
            raise

    def get(self, path, **query):
        answer = self.ask("GET", path, **query)
        assert answer.status == 200, answer.text
        return answer.json

    def rows(self, path, *fields, **query):
        return [tuple(row[field] for field in fields) for row in self.get(path, **query)["rows"]]

    def post(self, path, body, key=None):
        answer = self.ask("POST", path, body, {"Idempotency-Key": key} if key else None)
        assert answer.status == 200, answer.text
        return answer.json

    def refused(self, status, path, body, key=None):
        answer = self.ask("POST", path, body, {"Idempotency-Key": key} if key else None)
        assert answer.status == status, answer.text
        return answer.error

    def events(self, after=0):
        found = []
        while True:
            page = self.get("/v1/events", after=after, limit=10000)
            found += page["events"]
            after = page["sequence"]
            if not page["more"]:
                return found

    def stream(self, path="/v1/events/stream", headers=None, **query):
        connection = http.client.HTTPConnection("127.0.0.1", self.server.port, timeout=WAIT)
        connection.request("GET", f"{path}?{urlencode(query)}", headers=self.headers() | (headers or {}))
        return Stream(connection.getresponse())


class Stream:
    def __init__(self, response):
        self.response, self.status = response, response.status

    def __iter__(self):
        sequence = None
        while line := self.response.readline().decode():
            if line.startswith("id: "):
                sequence = int(line[4:])
            if line.startswith("data: "):
                event = json.loads(line[6:])
                assert event["sequence"] == sequence
                yield event

    def through(self, sequence):
        found = []
        for event in self:
            found.append(event)
            if event["sequence"] >= sequence:
                return found
        raise AssertionError("the stream ended")


class Server:
    def __init__(self, folder):
        self.folder, self.ledger, self.log, self.process = folder, folder / "venue.ledger", folder / "log", None

    def start(self, *flags, ledger=True):
        with open(self.log, "a") as log:
            self.process = subprocess.Popen(
                [PROGRAM, "serve", *([self.ledger] if ledger else []), "--port", "0", "--json", *map(str, flags)],
                stdout=subprocess.PIPE, stderr=log, env=os.environ | {"TMPDIR": str(self.folder)})
        line = self.process.stdout.readline()
        assert line, self.log.read_text()
        self.opening = json.loads(line)
        self.port = self.opening["port"]
        if self.opening["token"]:
            self.operator = Client(self, self.opening["token"])
        self.anyone = Client(self)
        return self

    def stop(self, how=signal.SIGTERM):
        process, self.process = self.process, None
        if process is None:
            return
        process.send_signal(how)
        try:
            status = process.wait(WAIT)
        finally:
            process.kill()
            process.stdout.close()
        log = self.log.read_text()
        assert status == (-how if how == signal.SIGKILL else 0) and "Sanitizer" not in log, log

    def restart(self, *flags):
        self.stop()
        return self.start(*flags)

    def issue(self, name, *roles, **scope):
        return Client(self, self.operator.post("/v1/tokens", dict(name=name, roles=roles, **scope))["secret"])

    def move_to(self, time):
        return self.operator.post("/v1/clock", {"time": time})

    def settle(self, date, wheat, corn):
        for contract, price in ("ZWN2025", wheat), ("ZCN2025", corn):
            self.operator.post("/v1/settlements", dict(date=date, contract=contract, price=price))

    def open_market(self):
        """The morning on which July Wheat-Corn expires, at made-up prices. MILL and FARM clear through PRAIRIE."""
        self.move_to("2025-06-18T14:00")
        self.settle("2025-06-18", "455", "464")
        self.move_to("2025-06-20T10:00")
        for account, member in ("MILL", "PRAIRIE"), ("FARM", "PRAIRIE"), ("FUND", "LAKESIDE"):
            self.operator.post("/v1/accounts", dict(account=account, member=member))
        self.mill = self.issue("Mill desk", "trader", accounts=["MILL"])
        self.fund = self.issue("Fund desk", "trader", accounts=["FUND"])
        self.prairie = self.issue("Prairie back office", "member", member="PRAIRIE")
        self.approver = self.issue("President's designee", "approver")
        return self

    def trade(self, quantity=10, name="t"):
        """MILL buys from FUND."""
        self.fund.post("/v1/orders", order("FUND", name, "sell", quantity))
        return self.mill.post("/v1/orders", order("MILL", name, "buy", quantity))

    def metric(self, name):
        lines = self.operator.ask("GET", "/metrics").text.splitlines()
        return float(dict(line.rsplit(" ", 1) for line in lines if not line.startswith("#"))[name])

    def connect(self, sending=b"", source="127.0.0.1"):
        connection = socket.create_connection(("127.0.0.1", self.port), timeout=WAIT, source_address=(source, 0))
        connection.sendall(sending)
        return connection


def answer_on(connection):
    response = http.client.HTTPResponse(connection)
    response.begin()
    return Answer(response)
