"""The stated limits, and clients that are slow, silent or do not speak HTTP."""
import json
import select
import time

from serving import Client, answer_on, eventually, order


def head(client, line, *headers):
    lines = [f"{line} HTTP/1.1", "Host: localhost", f"Authorization: Bearer {client.token}", *headers, "", ""]
    return "\r\n".join(lines).encode()


def test_sizes_are_refused_before_the_rest_is_sent(venue):
    post = "POST /v1/orders"
    for sending, status in [(head(venue.mill, post, "Content-Length: 65537"), 413),
                            (head(venue.anyone, post, "Content-Length: 99999999999"), 401),
                            (head(venue.mill, post, "Transfer-Encoding: chunked") + b"fffff\r\n" + b" " * 65537, 413),
                            (b"GET /health HTTP/1.1\r\nX: " + b"x" * 16384, 431),
                            (head(venue.mill, post, "Idempotency-Key: " + "k" * 201), 400),
                            (head(venue.mill, post, "Content-Length: 2", "Transfer-Encoding: chunked"), 400),
                            (head(venue.mill, post, "Content-Length: -1"), 400),
                            (b"\x16\x03\x01\x02\x00\x01", 400), (b"GET /health HTTP/9.9\r\n\r\n", 400)]:
        answer = answer_on(venue.connect(sending))
        assert answer.status == status and answer.error["reason"], sending[:80]
    venue.mill.post("/v1/orders", json.dumps(order("MILL", "a", "buy")).ljust(65536))


def test_chunks_continuation_pipelining_and_single_bytes_are_understood(venue):
    def body(name):
        return json.dumps(order("MILL", name, "buy")).encode()

    chunks = b"".join(b"%x\r\n%s\r\n" % (len(part), part) for part in (body("a")[:9], body("a")[9:], b""))
    connection = venue.connect()
    for byte in head(venue.mill, "POST /v1/orders", "Transfer-Encoding: chunked") + chunks:
        connection.sendall(bytes([byte]))
    assert answer_on(connection).status == 200

    connection.sendall(head(venue.mill, "POST /v1/orders", f"Content-Length: {len(body('b'))}", "Expect: 100-continue"))
    assert connection.recv(100) == b"HTTP/1.1 100 Continue\r\n\r\n"
    last = head(venue.mill, "GET /v1/me", "Connection: close")
    connection.sendall(body("b") + head(venue.mill, "HEAD /health") + last)
    text = connection.makefile("rb").read()
    assert text.count(b"HTTP/1.1 200 OK") == 3 and b'"time"' not in text.split(b"200 OK")[2]
    assert venue.mill.rows("/v1/orders", "client_id") == [("a",), ("b",)]


def test_the_rate_is_each_tokens_own(venue):
    venue.restart("--max-rate", 3)
    began = time.monotonic()
    answers = [venue.mill.ask("GET", "/v1/me") for _ in range(60)]
    allowed = [answer.status for answer in answers].count(200)
    assert 3 <= allowed <= 3 + 3 * (time.monotonic() - began)
    assert {(answer.status, answer.headers["Retry-After"]) for answer in answers} == {(200, None), (429, "1")}
    venue.fund.get("/v1/me")
    eventually(lambda: venue.mill.ask("GET", "/v1/me").status == 200)


def test_connections_and_streams_past_the_limit_are_told_so(venue):
    venue.restart("--max-connections", 8)
    streams = [client.stream("/v1/market/stream") for client in [venue.anyone] * 3 + [venue.mill] * 3]
    assert [stream.status for stream in streams] == [200, 200, 503, 200, 200, 503]
    for stream in streams:
        stream.response.close()
    eventually(lambda: venue.metric("sheaf_http_connections") == 1)
    held = [venue.connect(head(venue.mill, "GET /v1/me")) for _ in range(8)]
    assert [answer_on(connection).status for connection in held] == [200] * 7 + [503]
    held[0].close()
    eventually(lambda: venue.anyone.ask("GET", "/health").status == 200)


def test_silent_strangers_give_up_their_places(venue):
    venue.restart("--max-connections", 4, "--timeout", 600_000)
    silent = [venue.connect() for _ in range(4)]
    eventually(lambda: venue.mill.ask("POST", "/v1/orders", order("MILL", "a", "buy")).status == 200)
    assert silent[0].recv(1) == b""


def test_slow_and_silent_clients_are_dropped_while_others_trade(venue):
    venue.restart("--timeout", 700)
    silent = venue.connect()
    half_a_body = venue.connect(head(venue.mill, "POST /v1/orders", "Content-Length: 50") + b"{")
    trickling = venue.connect(b"GET /health HTTP/1.1\r\nX: ")
    venue.trade()
    eventually(lambda: select.select([trickling], [], [], 0)[0] or trickling.sendall(b"x"))
    assert [answer_on(slow).status for slow in (trickling, half_a_body)] == [408, 408]
    assert silent.recv(1) == b""


def test_an_idle_connection_is_closed_after_its_answer(venue):
    venue.restart("--timeout", 200)
    idle = venue.connect(head(venue.mill, "GET /v1/me"))
    answer = answer_on(idle)
    assert answer.status == 200 and answer.headers["Connection"] != "close"
    assert idle.recv(1) == b""


def test_one_address_gives_way_before_another(venue):
    venue.restart("--max-connections", 8, "--timeout", 600_000)
    health = b"GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n"
    oldest = venue.connect(health, source="127.0.0.2")
    assert answer_on(oldest).status == 200
    crowd = []
    for _ in range(7):
        crowd.append(venue.connect(health))
        assert answer_on(crowd[-1]).status == 200
    assert answer_on(venue.connect(health, source="127.0.0.2")).status == 200
    assert crowd[0].recv(1) == b""
    oldest.sendall(health)
    assert answer_on(oldest).status == 200


def test_one_tokens_idle_connections_lock_nobody_out(venue):
    venue.restart("--max-connections", 16, "--timeout", 600_000)
    held = [venue.connect(head(venue.mill, "GET /v1/me")) for _ in range(16)]
    assert {answer_on(connection).status for connection in held} == {200}
    assert answer_on(venue.connect(head(venue.mill, "GET /v1/me"))).status == 503
    for other in venue.fund, venue.operator, venue.anyone:
        assert Client(venue, other.token).ask("GET", "/health").status == 200
    assert held[0].recv(1) == b""
    held[-1].sendall(head(venue.mill, "GET /v1/me"))
    assert answer_on(held[-1]).status == 200


def test_one_tokens_streams_lock_nobody_out(venue):
    venue.restart("--max-connections", 8)
    streams = [venue.mill.stream() for _ in range(5)]
    assert [stream.status for stream in streams] == [200] * 4 + [503]
    assert venue.fund.stream().status == 200
    assert list(streams[0]) == []


def test_the_operator_has_room_where_nobody_can_give_way(venue):
    venue.restart("--max-connections", 4, "--timeout", 600_000)
    four = venue.mill, venue.fund, venue.prairie, venue.approver
    held = [venue.connect(head(client, "GET /v1/me")) for client in four]
    assert [answer_on(connection).status for connection in held] == [200] * 4
    assert answer_on(venue.connect(head(venue.mill, "GET /v1/me"))).status == 503
    assert answer_on(venue.connect(head(venue.operator, "GET /v1/me"))).status == 200


def test_a_crowd_of_silent_connections_does_not_keep_a_token_out(venue):
    venue.restart("--max-connections", 4, "--timeout", 600_000)
    crowd = [venue.connect() for _ in range(300)]
    assert answer_on(venue.connect(head(venue.mill, "GET /v1/me"))).status == 200
    assert crowd[4].recv(1) == b""


def test_failed_sign_ins_are_limited_and_good_ones_are_not(venue):
    began = time.monotonic()
    statuses = [Client(venue, f"sheaf_wrong{n}").ask("GET", "/v1/me").status for n in range(40)]
    assert statuses[:20] == [401] * 20 and statuses.count(401) <= 21 + (time.monotonic() - began) * 20 / 60
    assert set(statuses) == {401, 429}
    stale = Client(venue, "sheaf_wrong0")
    assert stale.ask("GET", "/v1/me").status == 401
    assert 429 in (stale.ask("GET", "/v1/me").status for _ in range(1000))
    venue.mill.get("/v1/me")
    assert "too many failed sign-ins" in venue.log.read_text()


def test_the_log_holds_no_token_wherever_a_client_puts_it(venue):
    venue.restart("--log", "requests")
    token = venue.mill.token
    for line in f"GET /v1/{token}", f"GET /v1/me?token={token}", f"{token} /v1/me", f"GET http://{token}/health":
        answer_on(venue.connect(head(venue.mill, line)))
    venue.stop()
    log = venue.log.read_text()
    assert "path=/v1/me" in log and "path=unknown" in log and token not in log
