"""The event streams."""
import json
import socket

from serving import PUT, eventually, order


def busy_day(venue):
    venue.trade()
    venue.prairie.post("/v1/orders", order("FARM", "farm", "buy", price="1"))
    venue.fund.refused(422, "/v1/orders", order("FUND", "bad", "buy", price="2.3"))
    venue.mill.post("/v1/instructions", dict(account="MILL", series=PUT, action="exercise", quantity=40))
    venue.operator.post("/v1/owners", dict(person="FUND", account="MILL", share="20"))
    venue.settle("2025-06-20", "452.25", "464.5")
    return venue.move_to("2025-06-21T00:00")["sequence"]


def test_each_stream_shows_only_what_its_token_may_see(venue):
    clients = [venue.operator, venue.approver, venue.prairie, venue.mill, venue.fund]
    streams = [client.stream(after=0) for client in clients]
    open_streams = [client.stream("/v1/market/stream", after=0) for client in (venue.anyone, venue.operator)]
    last = busy_day(venue)

    seen = [stream.through(last) for stream in streams]
    assert [event["sequence"] for event in seen[0]] == list(range(1, last + 1))
    names = {"MILL", "FARM", "FUND"}
    for client, events, own in zip(clients, seen, [names, names, {"MILL", "FARM"}, {"MILL"}, {"FUND"}]):
        assert {name for name in names if name in json.dumps(events)} == own
        assert events == client.events()
    assert {"order-filled", "refused", "delivered", "cash-moved"} <= {event["type"] for event in seen[4]}
    for stream in open_streams:
        events = stream.through(last)
        assert not [word for word in [*names, "PRAIRIE", "account", "client_id"] if word in json.dumps(events)]
        assert {"market-traded", "depth-changed", "month-expired"} <= {event["type"] for event in events}


def test_a_stream_resumes_from_a_sequence_number_across_a_restart(venue):
    stream = venue.operator.stream()
    first = venue.anyone.get("/health")["sequence"]
    middle = venue.trade()["sequence"]
    events = stream.through(middle)
    venue.trade(name="missed")
    venue.restart()
    stream = venue.operator.stream(headers={"Last-Event-ID": str(middle)}, after=0)
    last = venue.trade(name="live")["sequence"]
    events += stream.through(last)
    assert [event["sequence"] for event in events] == list(range(first + 1, last + 1))
    assert venue.operator.stream(after=last + 1).status == 409


def test_revoking_a_token_ends_its_stream(venue):
    stream = venue.mill.stream()
    venue.operator.post("/v1/tokens/revoke", {"id": venue.mill.get("/v1/me")["id"]})
    venue.prairie.post("/v1/orders", order("MILL", "later", "buy"))
    assert list(stream) == []


def test_a_client_that_stops_reading_is_dropped_and_stalls_nobody(venue):
    venue.restart("--timeout", 1000)
    deaf = socket.socket()
    deaf.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
    deaf.connect(("127.0.0.1", venue.port))
    deaf.sendall(b"GET /v1/market/stream?after=0 HTTP/1.1\r\nHost: localhost\r\n\r\n")
    eventually(lambda: venue.metric("sheaf_http_streams") == 1)
    notice = dict(date="2025-06-20", kind="list-month", product="wheat-corn", month="2025-07", note="\x01" * 1000)
    eventually(lambda: venue.operator.post("/v1/notices", notice) and venue.metric("sheaf_http_streams") == 0)
    assert venue.metric("sheaf_http_timeouts_total") == 1
    last = venue.trade()["sequence"]
    assert len(venue.operator.stream(after=0).through(last)) == last
