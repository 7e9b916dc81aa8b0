"""Every route with every role, and every answer against its schema."""
import json
from pathlib import Path

import jsonschema
from serving import PUT, Client, order

ANYONE, ALL, OPERATOR = None, {"trader", "member", "operator", "approver"}, {"operator"}
HOLDERS = {"trader", "member"}


def routes(method, roles, paths):
    return {(method, path): roles for path in paths.split()}


# Written from docs/reference/venue.md, not from the server's own table.
ACCESS = (
    routes("GET", ANYONE, """/health /openapi.json /v1/products /v1/rules /v1/notices /v1/clock /v1/months /v1/chain
           /v1/quotes /v1/depth /v1/settlements /v1/market/stream /""")
    | routes("GET", ALL, """/v1/me /v1/events /v1/events/stream /v1/accounts /v1/positions /v1/cash /v1/trades
             /v1/statement /v1/orders /v1/instructions /v1/expiries /v1/deliveries /page/part /page/ticket
             /v1/hedges /v1/what-if""")
    | routes("GET", OPERATOR, "/metrics /v1/tokens")
    | routes("POST", HOLDERS, "/v1/orders /v1/orders/replace /v1/instructions")
    | routes("POST", HOLDERS | OPERATOR, "/v1/orders/cancel /v1/orders/cancel-all")
    | routes("POST", {"approver"}, "/v1/corrections")
    | routes("POST", OPERATOR, """/v1/tokens /v1/tokens/revoke /v1/clock /v1/clock/close-day /v1/accounts /v1/deposits
             /v1/settlements /v1/option-settlements /v1/spread-trades /v1/notices /v1/trades /v1/openings
             /v1/assignments /v1/owners /v1/exemptions /v1/holdings /v1/assumptions /v1/fills/bust /v1/grain""")
)


def operations(document):
    return {(method.upper(), path): operation
            for path, methods in document["paths"].items() for method, operation in methods.items()}


def with_nulls(schema):
    """OpenAPI 3.0's `nullable`, as JSON Schema writes it."""
    if isinstance(schema, list):
        return [with_nulls(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    plain = {name: with_nulls(value) for name, value in schema.items()}
    return plain | {"type": [schema["type"], "null"]} if schema.get("nullable") is True else plain


class Description:
    def __init__(self, venue):
        self.document = venue.anyone.get("/openapi.json")
        self.operations = operations(self.document)
        self.components = with_nulls(self.document["components"])

    def check(self, value, schema):
        jsonschema.Draft4Validator(with_nulls(schema) | {"components": self.components}).validate(value)

    def try_example(self, client, route):
        """Sends the description's own example, and holds the answer to the schema for its status."""
        operation = self.operations[route]
        query = {each["name"]: each["example"] for each in operation.get("parameters", []) if each["required"]}
        if "text/event-stream" in operation["responses"]["200"]["content"]:
            return client.stream(route[1], **query).status
        body = operation.get("requestBody", {}).get("content", {}).get("application/json", {}).get("example")
        answer = client.ask(*route, body, **query)
        described = operation["responses"][str(answer.status)]
        if "$ref" in described:
            described = self.document["components"]["responses"][described["$ref"].split("/")[-1]]
        kind = answer.headers.get_content_type()
        self.check(answer.json if kind == "application/json" else answer.text, described["content"][kind]["schema"])
        return answer.status


def test_the_description_is_valid_openapi_and_its_examples_fit_their_schemas(venue):
    described = Description(venue)
    official = json.loads(Path("/usr/share/openapi-specification/schemas/v3.0/schema.json").read_text())
    jsonschema.Draft4Validator(official).validate(described.document)
    names = [operation["operationId"] for operation in described.operations.values()]
    assert len(set(names)) == len(names)
    for (method, _), operation in described.operations.items():
        if method == "POST":
            content = operation["requestBody"]["content"]["application/json"]
            described.check(content["example"], content["schema"])


def test_every_route_with_every_role(venue):
    described = Description(venue)
    assert set(described.operations) == set(ACCESS)
    revoked = venue.issue("Gone", "operator")
    venue.operator.post("/v1/tokens/revoke", {"id": revoked.get("/v1/me")["id"]})
    clients = {"trader": venue.mill, "member": venue.prairie, "operator": venue.operator, "approver": venue.approver}
    venue.trade()

    for route, roles in ACCESS.items():
        assert set(described.operations[route]["x-roles"]) == (roles or set()), route
        if route == ("POST", "/v1/corrections"):
            venue.move_to("2025-06-20T18:30")
        for stranger in venue.anyone, revoked, Client(venue, "sheaf_" + "0" * 64):
            assert described.try_example(stranger, route) == (200 if roles is ANYONE else 401), route
        for role, client in clients.items():
            status = described.try_example(client, route)
            if roles is ANYONE or role in roles:
                # A command's example may be refused by the rules when it is sent a second time, or too late.
                assert status in ({200, 422} if route[0] == "POST" else {200}), (route, role)
            else:
                assert status == 403, (route, role)


def test_every_example_is_accepted_in_its_turn_and_every_event_fits_its_schema(venue):
    described = Description(venue)
    last = ["/v1/corrections", "/v1/clock/close-day"]
    posts = [path for method, path in ACCESS if method == "POST" and path not in last] + last
    venue.issue("Sixth", "approver")
    venue.settle("2025-06-20", "452.25", "464.5")
    venue.trade()
    for path in posts:
        if path == last[0]:
            venue.move_to("2025-06-20T18:30")
        roles = ACCESS["POST", path]
        client = venue.mill if "trader" in roles else venue.operator if "operator" in roles else venue.approver
        assert described.try_example(client, ("POST", path)) == 200, path
    for route in ACCESS:
        if route[0] == "GET":
            assert described.try_example(venue.operator, route) == 200, route
    events = venue.operator.events()
    schemas = described.components["schemas"]["Event"]["discriminator"]["mapping"]
    for event in events:
        described.check(event, {"$ref": schemas[event["type"]]})
    assert len({event["type"] for event in events}) > 25


def test_401_comes_before_the_request_is_looked_at(venue):
    before = venue.anyone.get("/health")["sequence"]
    for method, path, body in [("POST", "/v1/orders", "not JSON"), ("POST", "/v1/orders", "x" * 70_000),
                               ("GET", "/v1/positions?nonsense=%", None), ("GET", "/no/such/route", None),
                               ("DELETE", "/health", None), ("POST", "/v1/clock", {"time": "2025-06-21T00:00"})]:
        answer = venue.anyone.ask(method, path, body)
        assert (answer.status, answer.headers["WWW-Authenticate"]) == (401, "Bearer"), path
    assert venue.anyone.get("/health")["sequence"] == before
    assert venue.mill.ask("GET", "/no/such/route").status == 404
    assert venue.mill.ask("DELETE", "/v1/orders").headers["Allow"] == "GET, POST"


def test_a_token_acts_for_and_sees_only_its_own_accounts(venue):
    venue.trade()
    venue.fund.post("/v1/orders", order("FUND", "rests", "sell"))
    venue.fund.post("/v1/instructions", dict(account="FUND", series=PUT, action="exercise", quantity=1))
    lists = "accounts positions cash trades orders instructions".split()
    for path in lists:
        assert "FUND" in venue.fund.ask("GET", f"/v1/{path}").text, path
    venue.settle("2025-06-20", "452.25", "464.5")

    def check(paths):
        for client in venue.mill, venue.prairie:
            for path in paths:
                assert "FUND" not in client.ask("GET", f"/v1/{path}").text, path
                theirs, nobodys = (client.ask("GET", f"/v1/{path}", account=name) for name in ("FUND", "NOBODY"))
                assert (theirs.status, theirs.text) == (403, nobodys.text), path

    check(lists + ["statement"])
    for client, account in (venue.mill, "FUND"), (venue.mill, "FARM"), (venue.prairie, "FUND"), (venue.mill, "NEW"):
        for path, body in [("/v1/orders", order(account, "x", "buy")),
                           ("/v1/orders/replace", dict(account=account, client_id="rests", quantity=1)),
                           ("/v1/orders/cancel", dict(account=account, client_id="rests")),
                           ("/v1/orders/cancel-all", dict(account=account)),
                           ("/v1/instructions", dict(account=account, series=PUT, action="abandon", quantity=1))]:
            assert client.refused(403, path, body)["field"] == "account"
    assert venue.fund.rows("/v1/orders", "client_id", "leaves") == [("rests", 10)]
    venue.prairie.post("/v1/orders", order("FARM", "x", "buy", price="1"))
    assert venue.mill.rows("/v1/accounts", "account") == [("MILL",)]
    assert venue.prairie.rows("/v1/accounts", "account") == [("FARM",), ("MILL",)]
    venue.move_to("2025-06-21T00:00")
    assert "FUND" in venue.approver.ask("GET", "/v1/deliveries").text
    check(["expiries", "deliveries"])
    for view in dict(kind="overview"), dict(kind="account", name="FUND"):
        shown = ["FUND" in json.dumps(client.get("/page/part", **view)) for client in (venue.fund, venue.mill)]
        assert shown == [True, False], view


def test_an_operators_slip_in_a_name_opens_no_account_and_is_not_called_done(venue):
    described = Description(venue)
    before = venue.anyone.get("/health")["sequence"]
    for path in "deposits trades openings assignments holdings orders/cancel orders/cancel-all".split():
        example = described.operations["POST", f"/v1/{path}"]["requestBody"]["content"]["application/json"]["example"]
        error = venue.operator.refused(403, f"/v1/{path}", example | {"account": "MILLL"})
        assert (error["field"], error["reason"]) == ("account", "there is no account 'MILLL'"), path
    assert venue.anyone.get("/health")["sequence"] == before


def test_every_reply_has_a_strict_policy(venue):
    for path in "/", "/health", "/v1/orders":
        headers = venue.anyone.ask("GET", path).headers
        assert "default-src 'none'" in headers["Content-Security-Policy"]
        assert "unsafe" not in headers["Content-Security-Policy"]
        assert headers["X-Content-Type-Options"] == "nosniff"
