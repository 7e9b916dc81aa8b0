"""What RFC 9110 and RFC 9112 ask of a server."""
import email.utils
import json
import time

import pytest

from serving import answer_on, order

HOST = "Host: localhost"


def request(line, *headers):
    return "\r\n".join([line, *headers, "", ""]).encode()


def test_every_answer_is_dated(venue):
    for answer in venue.anyone.ask("GET", "/health"), venue.anyone.ask("GET", "/v1/me"):
        sent = email.utils.parsedate_to_datetime(answer.headers["Date"])
        assert email.utils.format_datetime(sent, usegmt=True) == answer.headers["Date"]
        assert abs(sent.timestamp() - time.time()) < 60


CASES = [
    ("9112 3.2: no Host", ["GET /health HTTP/1.1"], 400),
    ("9112 3.2: two Hosts", ["GET /health HTTP/1.1", HOST, HOST], 400),
    ("9112 3.2: a Host that is none", ["GET /health HTTP/1.1", "Host: a b/c"], 400),
    ("9112 3.2: HTTP/1.0 needs no Host", ["GET /health HTTP/1.0"], 200),
    ("9112 3.2.2: an absolute target", ["GET http://localhost:1/health HTTP/1.1", HOST], 200),
    ("9112 2.2: an empty line first", ["\r\nGET /health HTTP/1.1", HOST], 200),
    ("9112 5.1: a space before the colon", ["GET /health HTTP/1.1", "Host : localhost"], 400),
    ("9112 6.3: chunked is not last", ["GET /health HTTP/1.1", HOST, "Transfer-Encoding: gzip"], 400),
    ("9112 6.3: nor here", ["GET /health HTTP/1.1", HOST, "Transfer-Encoding: chunked, gzip"], 400),
    ("9112 6.1: an unknown coding", ["GET /health HTTP/1.1", HOST, "Transfer-Encoding: gzip, chunked"], 501),
    ("9112 6.1: a coding in HTTP/1.0", ["GET /health HTTP/1.0", "Transfer-Encoding: chunked"], 400),
    ("9112 6.3: two lengths", ["GET /health HTTP/1.1", HOST, "Content-Length: 0", "Content-Length: 1"], 400),
    ("9110 10.1.1: another expectation", ["GET /health HTTP/1.1", HOST, "Expect: 200-ok"], 417),
    ("a broken escape", ["GET /v1/rules?product=%zz HTTP/1.1", HOST], 400),
    ("an escaped NUL", ["GET /v1/rules?product=wheat-corn%00x HTTP/1.1", HOST], 400),
    ("a sound escape", ["GET /v1/rules?product=wheat%2Dcorn HTTP/1.1", HOST], 200),
]


def test_requests_are_taken_or_refused_as_the_standard_says(venue):
    found = {name: answer_on(venue.connect(request(*lines))).status for name, lines, _ in CASES}
    assert found == {name: status for name, _, status in CASES}


def test_an_http_10_client_is_never_told_to_continue(venue):
    body = json.dumps(order("MILL", "a", "buy")).encode()
    connection = venue.connect(request("POST /v1/orders HTTP/1.0", f"Authorization: Bearer {venue.mill.token}",
                                       f"Content-Length: {len(body)}", "Expect: 100-continue"))
    connection.settimeout(0.3)
    with pytest.raises(TimeoutError):
        connection.recv(1)
    connection.settimeout(60)
    connection.sendall(body)
    assert connection.makefile("rb").read().startswith(b"HTTP/1.1 200 OK\r\n")
