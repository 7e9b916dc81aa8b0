"""Revoking a token, in the real program."""
import pytest
from serving import eventually, order
from test_fix import Engine


def test_only_an_operator_revokes_and_it_ends_that_tokens_streams_and_sessions_alone(server):
    venue = server.start("--fix-port", 0).open_market()
    revocation = {"id": venue.mill.get("/v1/me")["id"]}
    streams = [venue.mill.stream(), venue.mill.stream("/v1/market/stream")]
    others = venue.fund.stream()
    mill, fund = Engine(venue, venue.mill.token, 1).log_on(), Engine(venue, venue.fund.token, 2).log_on()
    assert [engine.take_one()["35"] for engine in (mill, fund)] == ["A", "A"]
    venue.mill.post("/v1/orders", order("MILL", "rests", "buy", price="1"))
    for client in venue.mill, venue.prairie, venue.approver:
        client.refused(403, "/v1/tokens/revoke", revocation)
    assert venue.metric("sheaf_http_streams") == 3

    # No event follows, so it is the revocation itself that ends them.
    assert venue.operator.post("/v1/tokens/revoke", revocation)["revoked"]
    eventually(lambda: venue.metric("sheaf_http_streams") == 1)
    assert [any(event["type"] == "depth-changed" for event in list(stream)) for stream in streams] == [True, True]
    while (message := mill.read())["35"] != "5":
        pass
    assert "revoked" in message["58"]
    with pytest.raises(ConnectionError):
        mill.read()
    assert venue.mill.ask("GET", "/v1/me").status == 401

    fund.send_order()
    fund.wait_for("0", 1)
    assert any(event["type"] == "order-accepted" for event in others)
    assert venue.operator.rows("/v1/orders", "account") == [("MILL",), ("FUND",)]
