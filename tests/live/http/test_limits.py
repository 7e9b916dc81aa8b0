"""The stated limits, and clients that are slow, silent or do not speak HTTP."""
import json
import select
import time

from serving import answer_on, eventually, order


def head(client, line, *headers):
    return "\r\n".join([f"{line} HTTP/1.1", f"Authorization: Bearer {client.token}", *headers, "", ""]).encode()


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
