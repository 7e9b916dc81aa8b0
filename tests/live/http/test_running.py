"""Starting, stopping, tokens, the real clock, a full disk, and the demonstration."""
import csv
import datetime
import resource
import signal
import subprocess
import zoneinfo
from collections import Counter
from decimal import Decimal
from pathlib import Path

from serving import PROGRAM, PUT, Client, eventually, order


def fails_to_start(*arguments):
    done = subprocess.run([PROGRAM, "serve", *map(str, arguments)], capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout) == (2, "")
    return done.stderr


def test_the_operators_token_is_printed_once_and_no_secret_is_stored_or_logged(server):
    server.start("--log", "requests").open_market()
    assert server.opening["url"] == f"http://127.0.0.1:{server.port}"
    assert server.restart().opening["token"] is None
    first = server.operator
    assert server.restart("--new-operator-token").operator.token != first.token
    assert [client.get("/v1/me")["roles"] for client in (first, server.operator)] == [["operator"]] * 2
    server.stop(signal.SIGINT)
    written = b"".join(file.read_bytes() for file in server.folder.iterdir())
    assert b"Mill desk" in server.ledger.read_bytes() and b"method=POST path=/v1/tokens status=200" in written
    for client in first, server.operator, server.mill:
        assert client.token[6:].encode() not in written and bytes.fromhex(client.token[6:]) not in written


def test_tokens_are_checked_when_issued_and_stay_revoked(venue):
    for grant, field in [(dict(roles=[]), "roles"), (dict(roles=["trader"]), "accounts"),
                         (dict(roles=["trader"], accounts=["NOBODY"]), "accounts"),
                         (dict(roles=["trader"], accounts=["MARKET"]), "accounts"),
                         (dict(roles=["member"], member="MARKET"), "member"),
                         (dict(roles=["approver"], member="PRAIRIE"), "member"),
                         (dict(roles=["approver"], name="x\nrole=operator"), "name")]:
        assert venue.operator.refused(422, "/v1/tokens", {"name": "x"} | grant)["field"] == field
    venue.operator.post("/v1/tokens", dict(name="Once", roles=["approver"]), "key")
    venue.operator.refused(409, "/v1/tokens", dict(name="Once", roles=["approver"]), "key")
    venue.operator.refused(409, "/v1/tokens/revoke", {"id": 1})
    venue.operator.refused(422, "/v1/tokens/revoke", {"id": 99})
    venue.operator.post("/v1/tokens/revoke", {"id": 2})
    venue.stop(signal.SIGKILL)
    venue.start()
    assert venue.mill.ask("GET", "/v1/me").status == 401
    assert venue.operator.rows("/v1/tokens", "id", "revoked") == [(n, n == 2) for n in range(1, 7)]


def test_a_restart_keeps_everything(venue):
    venue.trade()
    venue.mill.post("/v1/orders", order("MILL", "rests", "buy"))
    paths = "accounts positions cash trades orders months clock settlements events".split()
    before = [venue.operator.get(f"/v1/{path}") for path in paths]
    for how in signal.SIGKILL, signal.SIGTERM:
        venue.stop(how)
        venue.start()
        assert [venue.operator.get(f"/v1/{path}") for path in paths] == before
    assert venue.fund.post("/v1/orders", order("FUND", "meets", "sell"))["order"]["filled"] == 10


def test_a_books_ledger_is_served_with_the_figures_of_its_reports(server, tmp_path):
    book, out = Path(__file__).resolve().parents[3] / "tests/support/small_book", tmp_path / "out"
    subprocess.run([PROGRAM, "run", book, "--out", out, "--ledger", server.ledger], check=True, capture_output=True)
    server.start()

    def totals(rows, columns):
        *names, figure = columns.split()
        sums = Counter()
        for row in rows:
            sums[tuple(row[name] for name in names)] += Decimal(row[figure])
        return sums

    for report, columns in [("cash", "date account kind instrument amount"),
                            ("positions", "account instrument quantity"),
                            ("deliveries", "date account contract price quantity")]:
        with open(out / f"{report}.csv") as file:
            written = totals(csv.DictReader(file), columns)
        assert written and totals(server.operator.get(f"/v1/{report}", limit=10000)["rows"], columns) == written, report


def test_an_expiry_without_its_settlements_is_logged_and_waits_for_them(venue):
    venue.trade()
    venue.move_to("2025-06-23T09:00")
    eventually(lambda: 'level=error msg="ZWN2025 has no settlement for 2025-06-20' in venue.log.read_text())
    assert venue.anyone.rows("/v1/months", "month", "awaiting_price") == [("wheat-corn 2025-07", True)]
    venue.settle("2025-06-20", "452.25", "464.5")
    venue.move_to("2025-06-24T09:00")
    assert venue.mill.rows("/v1/expiries", "outcome", "quantity") == [("exercised", 10)]


def test_what_stops_a_start_is_said_plainly(venue, tmp_path):
    other = tmp_path / "other.ledger"
    assert "venue.ledger" in fails_to_start(venue.ledger, "--port", 0)
    assert "--port" in fails_to_start(other, "--port", venue.port)
    assert "--demo" in fails_to_start()
    assert "65535" in fails_to_start(other, "--port", 70000)
    assert "127.0.0.1" in fails_to_start(other, "--listen", "not an address")
    venue.stop()
    assert "made-up" in fails_to_start(venue.ledger, "--demo", "--port", 0)
    assert "close every day since" in fails_to_start(venue.ledger, "--real-time", "--port", 0)


def test_a_real_clock_follows_chicago_and_cannot_be_moved(server):
    def chicago():
        return datetime.datetime.now(zoneinfo.ZoneInfo("America/Chicago")).replace(tzinfo=None)

    server.start("--real-time")
    before = chicago() - datetime.timedelta(milliseconds=1)
    server.operator.post("/v1/accounts", {"account": "MILL"})
    moved = [event["time"] for event in server.operator.events() if event["type"] == "clock-moved"]
    for shown in moved[-1], server.anyone.get("/v1/clock")["time"]:
        assert before <= datetime.datetime.fromisoformat(shown) <= chicago()
    server.operator.refused(409, "/v1/clock", {"time": "2190-01-01T00:00"})


def test_on_a_full_disk_it_refuses_new_work_keeps_what_it_has_and_recovers(venue):
    def limit_files(size):
        resource.prlimit(venue.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    first = venue.trade()["sequence"]
    stream = venue.operator.stream()
    limit_files(4096)
    for _ in range(3):
        assert venue.mill.refused(503, "/v1/orders", order("MILL", "a", "buy"), "key")["code"] == "unavailable"
    venue.operator.refused(503, "/v1/tokens", dict(name="x", roles=["approver"]))
    assert venue.anyone.ask("GET", "/health").status == 503
    assert (venue.metric("sheaf_ledger_writable"), venue.metric("sheaf_sequence")) == (0, first)
    assert venue.mill.rows("/v1/orders") == []
    assert venue.mill.rows("/v1/positions", "quantity") == venue.mill.rows("/v1/trades", "quantity") == [(10,)]

    limit_files(resource.RLIM_INFINITY)
    eventually(lambda: venue.anyone.ask("GET", "/health").status == 200)
    placed = venue.mill.post("/v1/orders", order("MILL", "a", "buy"), "key")
    assert (placed["repeated"], placed["first_sequence"]) == (False, first + 1)
    assert stream.through(placed["sequence"]) == placed["events"]
    assert len(venue.restart().operator.rows("/v1/tokens")) == 5


def test_metrics_count_commands_and_answers(venue):
    names = ['sheaf_commands_total{verdict="accepted"}', 'sheaf_commands_total{verdict="refused"}',
             "sheaf_commit_seconds_count", 'sheaf_commit_seconds_bucket{le="+Inf"}']
    before = [venue.metric(name) for name in names]
    venue.trade()
    venue.mill.refused(422, "/v1/orders", order("MILL", "x", "buy", price="2.3"))
    assert [venue.metric(name) - was for name, was in zip(names, before)] == [2, 1, 3, 3]
    assert venue.metric('sheaf_http_requests_total{status="422"}') == 1


def test_the_demonstration_lets_a_newcomer_trade_and_step_through_an_expiry(server):
    server.start("--demo", ledger=False)
    you = Client(server, server.opening["link"].removeprefix(server.opening["url"] + "/#token="))

    def offers(series):
        return you.get("/v1/depth", series=series)["market"]["offers"]

    before = offers(PUT)
    assert you.post("/v1/orders", order("MILL", "a", "buy", 25, price=None))["order"]["filled"] == 25
    assert offers(PUT) == before
    you.post("/v1/instructions", dict(account="MILL", series=PUT, action="abandon", quantity=5))
    while (clock := you.get("/v1/clock"))["open_day"] == "2025-06-20":
        server.move_to(clock["coming"][0]["time"])
    assert {(PUT, "abandoned", 5), (PUT, "exercised", 40), ("wheat-corn 2025-07 C -25", "assigned", -5)} <= set(
        you.rows("/v1/expiries", "series", "outcome", "quantity", account="MILL"))

    server.move_to("2025-09-02T10:00")
    chain = you.get("/v1/chain", month="wheat-corn 2025-12")
    assert [offers(row["call"]["series"]) != [] for row in chain["rows"] if row["at_the_money"]] == [True]
    assert not [event for event in you.events() if event["type"] in ("refused", "contradicted", "mark-missed")]
    server.stop()
    assert [file.name for file in server.folder.iterdir()] == ["log"]
