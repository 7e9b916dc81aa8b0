"""What the desk's ticket foresees of an order, and `serve --check-margin`. All prices are made up."""
import json
import shutil
import subprocess
from decimal import Decimal
from pathlib import Path

import pytest
from serving import PROGRAM, PUT, order

EXAMPLE = Path(__file__).resolve().parents[3] / "examples/margin"
CALL = "wheat-corn 2020-12 C 185"


def ask(client, side, quantity, price="", **more):
    answer = client.get("/page/ticket", **dict(series=PUT, account="MILL") | more, side=side, quantity=quantity,
                        price=price)
    return json.loads(json.dumps(answer).replace("\\u001f", ""))


def ticket(*asked, **more):
    answer = ask(*asked, **more)
    assert answer["refusal"] is None
    return answer["ticket"] | answer["ticket"]["outlook"]


def quote(venue, side, *levels):
    for quantity, price in levels:
        venue.fund.post("/v1/orders", order("FUND", f"{side} {price}", side, quantity, price))


def test_every_role_is_shown_only_the_accounts_that_it_sees(venue):
    venue.trade()
    before = venue.anyone.get("/health")["sequence"]
    sees = [(venue.mill, {"MILL"}), (venue.fund, {"FUND"}), (venue.prairie, {"MILL", "FARM"}),
            (venue.operator, {"MILL", "FARM", "FUND"}), (venue.approver, {"MILL", "FARM", "FUND"})]
    query = dict(series=PUT, side="buy", quantity=1, price="2.5")
    for client, seen in sees:
        nobodys = client.ask("GET", "/page/ticket", account="NOBODY", **query)
        for account, held in ("MILL", 10), ("FARM", 0), ("FUND", -10):
            if account in seen:
                assert ticket(client, "buy", 1, "2.5", account=account)["before"]["position"] == held
                continue
            for more in {}, {"replaces": "t"}:
                theirs = client.ask("GET", "/page/ticket", account=account, **query, **more)
                assert (theirs.status, theirs.text) == (403, nobodys.text)
        assert client.get("/page/ticket", **query)["ticket"]["outlook"] is None
    assert venue.anyone.ask("GET", "/page/ticket", account="MILL", **query).status == 401
    assert "Clearing House" in ask(venue.operator, "buy", 1, "2.5", account="MARKET")["refusal"]["reason"]
    assert venue.anyone.get("/health")["sequence"] == before


@pytest.mark.parametrize("lots, price, kind, fate, held, cost", [
    (4, "", "day", "4 would fill now at 2.5.", 4, "500.00"),
    (8, "", "day", "5 would fill now at 2.5; 3 would wait at 2.5.", 8, "1000.00"),
    (8, "3", "day", "8 would fill now: 5 at 2.5, 3 at 2.75.", 8, "1037.50"),
    (20, "2.875", "gtc", "15 would fill now: 5 at 2.5, 10 at 2.75; 5 would wait at 2.875.", 20, "2718.75"),
    (20, "2.5", "fak", "5 would fill now at 2.5; 15 would be cancelled.", 5, "625.00"),
    (20, "3", "fok", "20 would be cancelled.", 0, "0.00"),
    (3, "$2", "day", "3 would wait at $2.", 3, "6.00")])
def test_it_foresees_the_fills_and_the_cost(venue, lots, price, kind, fate, held, cost):
    quote(venue, "sell", (5, "2.5"), (10, "2.75"))
    foreseen = ticket(venue.mill, "buy", lots, price, time_in_force=kind)
    assert (foreseen["fate"], foreseen["after"]["position"]) == (fate, held)
    assert Decimal(foreseen["after"]["cash"]) == Decimal(foreseen["premium"]) == -Decimal(cost)

    sent = venue.mill.post("/v1/orders", order("MILL", "a", "buy", lots, price or None, time_in_force=kind))["order"]
    if sent["leaves"]:
        venue.fund.post("/v1/orders", order("FUND", "the rest", "sell", sent["leaves"], sent["price"]))
    assert ticket(venue.mill, "buy", 1, "1")["before"] == foreseen["after"]


def test_its_words_allow_for_the_position(venue):
    venue.trade()
    assert ticket(venue.mill, "sell", 4, "2.5")["meaning"] == "This closes 4 of MILL's long 10."
    assert ticket(venue.fund, "buy", 10, "2.5", account="FUND")["meaning"] == "This closes FUND's short 10."
    assert "lose" not in ticket(venue.mill, "sell", 10, "2.5")["cost"]
    past = ticket(venue.mill, "sell", 12, "2.5")
    assert "leaves it short 2. You give the buyer" in past["meaning"] and "far more" in past["cost"]
    assert "the most that the option can lose" in ticket(venue.mill, "buy", 1, "2.5")["cost"]


def test_it_cautions_at_each_threshold_and_not_short_of_it(venue):
    quote(venue, "buy", (5, "9.5"))
    quote(venue, "sell", (5, "10"))
    for side, lots, price, words in [
            ("buy", 1, "11", None), ("buy", 1, "11.125", "far above the best offer, which is 10"),
            ("sell", 1, "8.625", None), ("sell", 1, "8.5", "far below the best bid, which is 9.5"),
            ("buy", 1, "4.75", None), ("buy", 1, "4.625", "far below the best bid"),
            ("sell", 1, "20", None), ("sell", 1, "20.125", "far above the best offer"),
            ("buy", 99, "5", None), ("buy", 100, "4.75", "large: 100 lots"),
            ("buy", 49, "10", None), ("buy", 50, "10", "for $25,000.00 of premium")]:
        cautions = ticket(venue.mill, side, lots, price)["cautions"]
        assert [words in each for each in cautions] == ([True] if words else []), (side, lots, price, cautions)


def test_a_lone_offer_is_not_taken_for_the_market(venue):
    venue.trade()
    quote(venue, "sell", (5, "25"))
    assert ticket(venue.mill, "buy", 1)["cautions"] == ["The price of 25 is far above the last trade, which is 2.5."]
    assert ticket(venue.mill, "buy", 1, "3")["cautions"] == []


def test_with_no_quotes_or_trades_the_price_is_judged_by_the_mark(venue):
    assert ticket(venue.mill, "buy", 1, "2.5")["cautions"][0].startswith("Check the price")
    venue.operator.post("/v1/option-settlements", dict(date="2025-06-20", series=PUT, price="2.5"))
    assert ticket(venue.mill, "buy", 1, "2.5")["cautions"] == []
    assert ticket(venue.mill, "buy", 1, "4")["cautions"] == ["The price of 4 is far above its mark, which is 2.5."]


def test_trading_with_oneself_moves_nothing(venue):
    venue.trade(1)
    venue.mill.post("/v1/orders", order("MILL", "own", "sell", 3))
    foreseen = ticket(venue.mill, "buy", 3, "2.5")
    assert foreseen["before"] == foreseen["after"]
    assert foreseen["cautions"] == ["It would trade 3 lots with MILL's own working orders."]


def test_a_replacement_counts_what_has_filled_and_frees_the_cash_of_the_old_bid(venue):
    venue.operator.post("/v1/deposits", dict(date="2025-06-20", account="MILL", amount="1500"))
    venue.mill.post("/v1/orders", order("MILL", "a", "buy"))
    quote(venue, "sell", (4, "2.5"))
    foreseen = ticket(venue.mill, "buy", 12, replaces="a")
    assert (foreseen["fate"], foreseen["after"]["position"], foreseen["after"]["cash"]) == (
        "8 would wait at 2.5.", 12, "0.00")
    assert "cannot cover" in ask(venue.mill, "buy", 13, replaces="a")["refusal"]["reason"]
    assert "nothing to fill" in ask(venue.mill, "buy", 4, replaces="a")["refusal"]["reason"]
    assert "no longer working" in ask(venue.mill, "buy", 4, replaces="b")["refusal"]["reason"]


def test_it_refuses_in_the_markets_own_words(venue):
    venue.operator.post("/v1/deposits", dict(date="2025-06-20", account="MILL", amount="100"))
    for time, lots, price in (None, 1, ""), (None, 1, "2.5"), (None, 0, "1"), ("2025-06-20T14:00", 1, "1"):
        if time:
            venue.move_to(time)
        foreseen = ask(venue.mill, "buy", lots, price)["refusal"]
        assert foreseen["reason"] == venue.mill.refused(422, "/v1/orders", order(
            "MILL", "a", "buy", lots, price or None))["reason"]


@pytest.fixture
def margined(server, tmp_path):
    """Starts a venue on the example of a risk file. NEW has $8,000, and the call is worth $1,525."""
    book = shutil.copytree(EXAMPLE, tmp_path / "book")
    (book / "deposits.csv").write_text("date,account,amount\n2020-05-27,NEW,8000\n")
    subprocess.run([PROGRAM, "run", book, "--out", tmp_path / "out", "--ledger", server.ledger], check=True)

    def start(*flags):
        server.start(*flags).move_to("2020-05-28T10:00")
        server.operator.post("/v1/notices", dict(date="2020-05-28", kind="list-strike", product="wheat-corn",
                                                 month="2020-12", value="185"))
        return server.issue("New desk", "trader", accounts=["NEW"])
    return start


def test_margin_after_the_order_is_that_of_an_account_which_already_holds_it(margined):
    foreseen = ticket(margined(), "sell", 10, "30.5", account="NEW", series=CALL)
    # Ten short need $7,954.38, as the example's SPREAD-CALL-SHORT does. The premium just pays for their value.
    assert foreseen["before"] == dict(position=0, cash="8000.00", initial="0.00", excess="8000.00")
    assert foreseen["after"] == dict(position=-10, cash="23250.00", initial="7954.38", excess="45.62")
    assert "CME's risk file" in foreseen["margin"]
    assert "The risk file is of 2020-05-27, and 1 day old." in foreseen["margin_notes"]
    unjudged, margin = foreseen["cautions"]
    assert unjudged.startswith("Check the price")
    assert margin == "It would use $7,954.38 of the $8,000.00 that NEW has over its initial margin."


def test_margin_that_cannot_be_worked_out_is_not_given_as_nothing(venue):
    foreseen = ticket(venue.mill, "sell", 10, "2.5")
    assert foreseen["after"]["initial"] is None and "margin_rates.csv" in foreseen["margin"]


def test_check_margin_refuses_what_equity_cannot_bear_until_a_start_without_it(server, margined):
    def sale(name, lots):
        return order("NEW", name, "sell", lots, "30.5", series=CALL)

    new = margined("--check-margin")
    error = new.refused(422, "/v1/orders", sale("a", 11))
    assert "$8,749.81 of initial margin" in error["reason"] and "$8,000.00 of equity" in error["reason"]
    assert ask(new, "sell", 11, "30.5", account="NEW", series=CALL)["refusal"]["reason"] == error["reason"]
    new.post("/v1/orders", sale("b", 10))
    new.refused(422, "/v1/orders", sale("c", 1))
    new.refused(422, "/v1/orders/replace", dict(account="NEW", client_id="b", quantity=11))

    server.restart("--check-margin")
    new.refused(422, "/v1/orders", sale("c", 1))
    server.restart()
    assert "$749.81 short" in ticket(new, "sell", 11, "30.5", account="NEW", series=CALL)["cautions"][-1]
    new.post("/v1/orders", sale("c", 1))
    assert new.rows("/v1/orders", "client_id", "leaves") == [("b", 10), ("c", 1)]
