"""Commands and their answers."""
import json
import re
from concurrent.futures import ThreadPoolExecutor

from serving import PUT, Client, order


def test_a_trade_at_a_negative_strike_is_abandoned_in_part_corrected_and_delivered(venue):
    bought = venue.trade(10)
    assert {name: bought["order"][name] for name in ("account", "filled", "leaves", "filled_worth")} == {
        "account": "MILL", "filled": 10, "leaves": 0, "filled_worth": "1250.00"}  # 10 x 5,000 bushels x 2.5 cents
    assert "FUND" not in json.dumps(bought)

    abandon = dict(account="MILL", series=PUT, action="abandon", quantity=3)
    correction = abandon | dict(quantity=4, reason="clerical-error")
    venue.mill.post("/v1/instructions", abandon)
    assert venue.approver.refused(403, "/v1/corrections", correction)["rule"] == "10N04"
    venue.settle("2025-06-20", "452.25", "464.5")
    venue.move_to("2025-06-20T18:00:01")
    assert venue.mill.refused(422, "/v1/instructions", abandon)["rule"] == "10N02.A"
    assert venue.mill.refused(400, "/v1/instructions", abandon | {"approved_by": "me"})["field"] == "approved_by"
    assert venue.approver.post("/v1/corrections", correction)["events"][0]["approved_by"] == "President's designee"
    venue.operator.post("/v1/clock/close-day", {"date": "2025-06-20"})

    assert sorted(venue.mill.rows("/v1/expiries", "outcome", "quantity")) == [("abandoned", 4), ("exercised", 6)]
    # 10N02.B: a put gives short wheat at its settlement, and long corn at that less the strike.
    assert venue.mill.rows("/v1/deliveries", "contract", "quantity", "price") == [
        ("ZWN2025", -6, "452.25"), ("ZCN2025", 6, "462.25")]
    assert sorted(venue.fund.rows("/v1/positions", "instrument", "quantity")) == [("ZCN2025", -6), ("ZWN2025", 6)]
    # 6 x 5,000 x 2.25 cents in the money.
    assert venue.mill.rows("/v1/cash", "kind", "amount") == [("premium", "-1250.00"), ("variation", "675.00")]
    assert venue.mill.rows("/v1/accounts", "balance") == [("-575.00",)]
    assert "575.00" in venue.mill.ask("GET", "/v1/statement", account="MILL").text


def test_depth_follows_orders_replaces_and_cancels(venue):
    def bids():
        return [tuple(level.values()) for level in venue.anyone.get("/v1/depth", series=PUT)["market"]["bids"]]

    venue.mill.post("/v1/orders", order("MILL", "a", "buy", 5, "1.125"))
    venue.mill.post("/v1/orders", order("MILL", "cabinet", "buy", 2, "$3"))
    assert bids() == [("1.125", 5, 1), ("$3", 2, 1)]
    venue.mill.post("/v1/orders/replace", dict(account="MILL", client_id="a", new_client_id="b", price="1.25"))
    assert bids() == [("1.25", 5, 1), ("$3", 2, 1)]
    assert venue.operator.post("/v1/orders/cancel", dict(account="MILL", client_id="b"))["order"]["leaves"] == 0
    assert bids() == [("$3", 2, 1)]


def test_money_stays_exact_past_what_a_double_holds(venue):
    for amount in ["999999999999.99"] * 91 + ["0.02"]:
        venue.operator.post("/v1/deposits", dict(date="2025-06-20", account="MILL", amount=amount))
    assert venue.mill.rows("/v1/accounts", "balance") == [("90999999999999.11",)]


def test_a_refusal_gives_its_rule_and_the_field_of_the_request(venue):
    venue.mill.post("/v1/orders", order("MILL", "taken", "buy"))
    for change, rule, field in [(dict(price="2.3"), "10N01.C", "price"),
                                (dict(series="wheat-corn 2025-07 P -12"), "10N01.E", "series"),
                                (dict(series="wheat-corn 2025-08 P -10"), "10N01.A", "series"),
                                (dict(series="oats 2025-07 P -10"), "", "series"),
                                (dict(quantity=0), "10N01.B", "quantity"),
                                (dict(client_id="taken"), "", "client_id"),
                                (dict(price=None, time_in_force="call"), "10N01.D", "price")]:
        error = venue.mill.refused(422, "/v1/orders", order("MILL", "x", "buy") | change)
        assert (error["code"], error["rule"], error["field"]) == ("refused", rule, field), error
    venue.mill.post("/v1/orders", order("MILL", "other", "buy"))
    for client_id, field in ("other", "new_client_id"), ("unknown", "client_id"):
        change = dict(account="MILL", client_id=client_id, new_client_id="taken")
        assert venue.mill.refused(422, "/v1/orders/replace", change)["field"] == field


def test_events_and_the_ticket_say_what_a_problem_is(venue):
    error = venue.mill.refused(422, "/v1/orders", order("MILL", "x", "buy", price="2.3"))
    told = {name: error[name] for name in ("rule", "reason", "mend", "field")}
    assert told["rule"] == "10N01.C"
    assert venue.mill.events()[-1]["problem"] == told | dict(file="http", line=0, message="http: " + error["message"])
    foreseen = venue.mill.get("/page/ticket", series=PUT, side="buy", quantity=1, price="2.3")["refusal"]
    assert (foreseen["rule"], foreseen["reason"]) == (told["rule"], told["reason"])
    unheld = dict(account="MILL", series=PUT, action="abandon", quantity=4)
    events = venue.mill.post("/v1/instructions", unheld)["events"]
    warned, = [event["problem"] for event in events if event["type"] == "warned"]
    assert warned["reason"].endswith("but is long 0")


def test_a_body_that_does_not_read_is_refused_by_field_and_leaves_no_trace(venue):
    good = order("MILL", "x", "buy")
    before = venue.anyone.get("/health")["sequence"]
    for body, field, words in [
            (good | dict(price=2.5), "price", "in quotes"),
            (good | dict(price="2,5"), "price", "6.125"),
            (good | dict(quantity="10"), "quantity", "without quotes"),
            (good | dict(quantity="ten"), "quantity", "quantity cannot be 'ten'; write whole contracts, like 10"),
            (good | dict(quantity=1.5), "quantity", "whole"),
            (good | dict(quantity=2**63), "quantity", "whole"),
            (good | dict(side="long"), "side", "buy, sell"),
            (good | dict(side=None), "side", "missing"),
            (good | dict(pirce="1"), "pirce", "no field"),
            (good | dict(channel=1), "channel", "no field"),
            (good | dict(series="w" * 99 + " 2025-07 P 0"), "series", "C or P"),
            (good | dict(client_id="x" * 1001), "client_id", "1000 bytes"),
            (good | dict(account=["MILL"]), "account", "array"),
            ('{"quantity": 1, "quantity": 2}', "quantity", "twice"),
            ('{"quantity": 1e999}', "", "too large"),
            (b'{"account": "\xff"}', "", "UTF-8"),
            ("[" * 60_000, "", "nests"), ("", "", "not JSON"), ("[]", "", "object")]:
        error = venue.mill.refused(400, "/v1/orders", body)
        assert error["field"] == field and words in error["message"], error
    assert venue.anyone.get("/health")["sequence"] == before


def test_parameters_are_checked(venue):
    for target, field in [("/v1/depth", "series"), ("/v1/depth?series=x", "series"), ("/v1/cash?from=June", "from"),
                          ("/v1/cash?acount=MILL", "acount"), ("/v1/cash?limit=10001", "limit"),
                          ("/v1/cash?offset=-1", "offset"), ("/v1/cash?limit=1&limit=2", "limit"),
                          ("/v1/cash?from=%f", "")]:
        answer = venue.mill.ask("GET", target)
        assert (answer.status, answer.error["field"]) == (400, field), target
    page = venue.anyone.get("/v1/products", offset=1, limit=2)
    assert (page["total"], page["rows"]) == (5, venue.anyone.get("/v1/products")["rows"][1:3])


def test_users_text_stays_text(venue):
    name = 'Mühle "A" & <b>/\\ %+'
    venue.operator.post("/v1/accounts", {"account": name})
    desk = venue.issue(name, "trader", accounts=[name])
    venue.restart()
    assert desk.post("/v1/orders", order(name, name, "buy"))["order"]["account"] == name
    assert desk.rows("/v1/orders", "client_id", account=name) == [(name,)]


def test_a_request_sent_twice_takes_effect_once(venue):
    deposit = dict(date="2025-06-20", account="MILL", amount="100")
    with ThreadPoolExecutor(8) as pool:
        clients = [Client(venue, venue.operator.token) for _ in range(8)]
        answers = list(pool.map(lambda client: client.post("/v1/deposits", deposit, "k"), clients))
    venue.restart()
    answers.append(venue.operator.post("/v1/deposits", deposit, "k"))
    assert sorted(answer.pop("repeated") for answer in answers) == [False] + [True] * 8
    assert all(answer == answers[0] for answer in answers)
    venue.operator.refused(409, "/v1/deposits", deposit | {"amount": "101"}, "k")
    assert venue.mill.rows("/v1/accounts", "balance") == [("100.00",)]

    # Keys are each token's own, and a refusal is remembered too.
    refusal = venue.mill.refused(422, "/v1/orders", order("MILL", "x", "buy"), "k")
    venue.operator.post("/v1/deposits", deposit | {"amount": "5000"})
    assert venue.mill.refused(422, "/v1/orders", order("MILL", "x", "buy"), "k") == refusal
    venue.mill.post("/v1/orders", order("MILL", "x", "buy"), "another")


def test_the_clock_says_what_comes_and_moves_only_forward(venue):
    assert [step["time"] for step in venue.anyone.get("/v1/clock")["coming"]] == [
        "2025-06-20T13:20:00", "2025-06-20T17:30:00", "2025-06-21T00:00:00"]
    assert venue.operator.refused(422, "/v1/clock", {"time": "2025-06-20T09:00"})["field"] == "time"
    assert venue.operator.refused(409, "/v1/clock", {"time": "2052-06-20T11:00"})["field"] == "time"


def test_a_new_ledger_answers_before_its_clock_is_set(server):
    server.start()
    assert server.anyone.get("/v1/clock")["time"] is None
    assert server.anyone.get("/v1/months")["rows"] == []
    assert server.operator.ask("GET", "/v1/cash").status == 409
    assert server.anyone.ask("GET", "/v1/depth", series=PUT).status == 409
    assert server.restart("--start", "2011-06-20T09:30").operator.get("/v1/cash")["rows"] == []
    assert server.restart("--start", "2012-01-01T00:00").opening["time"] == "2011-06-20T09:30:00"


def test_a_short_cannot_learn_what_the_long_has_instructed(venue):
    def assigned(client):
        statement = client.ask("GET", "/v1/statement", account="FUND").text
        return re.search(r"assigned +(\d+)", statement.split("Expiry preview")[1])[1]

    def after_expiry(client):
        return client.get("/v1/what-if", account="FUND", on="2025-06-23", move="ZW=-10")["accounts"]

    venue.trade(10)
    foreseen = after_expiry(venue.fund)
    venue.mill.post("/v1/instructions", dict(account="MILL", series=PUT, action="abandon", quantity=7))
    assert (assigned(venue.fund), assigned(venue.operator)) == ("10", "3")
    assert after_expiry(venue.fund) == foreseen != after_expiry(venue.operator)
