"""The grain and what-ifs at a venue."""


def with_grain(venue):
    for account, bushels in ("MILL", 40_000), ("FUND", 7000):
        venue.operator.post("/v1/grain", dict(date="2025-06-20", account=account, contract="ZCN2025", bushels=bushels))
    return venue


def test_a_trader_sees_its_own_grain_alone(venue):
    rows = with_grain(venue).mill.get("/v1/hedges")["rows"]
    assert [(row["account"], row["cover"]["bushels"]) for row in rows] == [("MILL", 40_000)]
    assert "FUND" not in str(venue.mill.events())


def test_a_what_if_counts_the_grain_changes_nothing_and_keeps_to_the_callers_accounts(venue):
    events = len(with_grain(venue).operator.events())
    [mill] = venue.mill.get("/v1/what-if", move="ZC=-10", trade="sell 2 ZCN2025;sell 1 ZCN2025 @ 465")["accounts"]
    assert (mill["account"], mill["grain"], mill["trades"]) == ("MILL", "-4000.00", "1550.00")
    assert len(venue.operator.events()) == events
    assert venue.mill.ask("GET", "/v1/what-if", account="FUND").status == venue.mill.ask(
        "GET", "/v1/what-if", account="NOBODY").status == 403
    assert venue.mill.ask("GET", "/v1/what-if", trade="sell 1 ZCN2025 for FUND").status == 400
