"""Busts, and a restatement of a ledger that the venue has traded in. All prices are made up."""
import subprocess

from serving import PROGRAM, order


def balances(venue):
    return dict(venue.operator.rows("/v1/accounts", "account", "balance"))


def test_a_bust_undoes_a_fill_once_and_tells_each_side_its_own(venue):
    before = balances(venue)
    venue.trade()
    assert balances(venue) != before
    bust = {"match": 1, "reason": "a slip"}
    first = venue.operator.post("/v1/fills/bust", bust, key="k")
    assert venue.operator.post("/v1/fills/bust", bust, key="k") == first | {"repeated": True}
    assert balances(venue) == before
    assert venue.operator.rows("/v1/positions", "account") == []
    told = [event for event in venue.mill.events() if event["type"] == "fill-busted"]
    assert [(each["order"]["account"], each["quantity"], each["reason"]) for each in told] == [("MILL", 10, "a slip")]
    assert "busted already" in venue.operator.ask("POST", "/v1/fills/bust", bust).text
    assert "no match 2" in venue.operator.ask("POST", "/v1/fills/bust", bust | {"match": 2}).text


def test_the_venue_goes_on_after_a_restatement(venue, tmp_path):
    venue.trade()
    venue.mill.post("/v1/orders", order("MILL", "rests", "buy"))
    before, had = balances(venue), venue.anyone.get("/health")["sequence"]
    venue.stop()
    (tmp_path / "book").mkdir()
    (tmp_path / "book/opening.csv").write_text(
        "date,account,product,month,right,strike,quantity,price,balance\n2025-06-17,LATE,,,,,,,75\n")
    subprocess.run([PROGRAM, "run", tmp_path / "book", "--out", tmp_path / "out", "--ledger", venue.ledger,
                    "--restate", "an account was missed"], check=True)
    venue.start()

    now = balances(venue)
    assert now["LATE"] == "75.00" and (now["MILL"], now["FUND"]) == (before["MILL"], before["FUND"])
    assert [event["type"] for event in venue.mill.events(had)] == ["restated"]
    assert [event["type"] for event in venue.mill.events()].count("order-filled") == 1
    assert venue.mill.rows("/v1/trades", "quantity") == [(10,)]
    assert venue.fund.post("/v1/orders", order("FUND", "meets", "sell"))["order"]["filled"] == 10
