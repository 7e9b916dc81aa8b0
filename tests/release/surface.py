"""Lists what programs rely on, as one fact to a line, so that a later surface can be checked to hold an earlier one.

A line `X demands Y` is the other way round: a caller must give Y, so an X that was released may gain no such line.
"""
import dataclasses
import http.client
import inspect
import json
import os
import re
import subprocess
from xml.etree import ElementTree

from program import PROGRAM, ROOT, sheaf

EXAMPLES = ROOT / "examples"
BOOK = ROOT / "tests/support/small_book"  # the example book as it was released
OPTION = "--f1 650 --f2 450 --strike 200 --right C --vol1 0.3 --vol2 0.25 --years 0.5".split()


def section(text, title):
    found = re.search(rf"^{title}:\n((?:  .*\n)*)", text, re.M)
    return re.findall(r"^  (\S+(?: \S+)*)", found[1], re.M) if found else []


def commands(folder):
    top = sheaf("--help").stdout
    for name in ["", *(entry.split()[0] for entry in section(top, "Subcommands"))]:
        command, text = f"sheaf {name}".strip(), sheaf(*name.split(), "--help").stdout
        yield command
        for place, entry in enumerate(section(text, "Positionals"), 1):
            yield f"{command} argument {place}"
            if "REQUIRED" in entry:
                yield f"{command} demands argument {place}"
        for entry in section(text, "Options"):
            flags, *value = entry.split()
            for flag in flags.split(","):
                yield f"{command} {flag}" + (" VALUE" if value else "")
                if "REQUIRED" in value:
                    yield f"{command} demands {flag}"


def columns(folder):
    for reports in "all", "clearing":
        sheaf("run", BOOK, "--out", folder / reports, "--reports", reports)
        for path in (folder / reports).iterdir():
            if not path.name.startswith("."):
                yield f"--reports {reports} writes {path.name}"
    headers = {path.name: path.read_text() for path in (folder / "all").glob("*.csv")}
    headers["sheaf price"] = sheaf("price", EXAMPLES / "options.csv").stdout
    headers["sheaf implied"] = sheaf("implied", quotes_in(folder)).stdout
    for name, text in headers.items():
        yield from (f"{name} has {column}" for column in text.splitlines()[0].split(","))


def quotes_in(folder):
    (folder / "quotes.csv").write_text("f1,f2,strike,vol1,vol2,price,years,rate,right\n"
                                       "650,450,200,0.3,0.25,42.5,0.5,0,C\n")
    return folder / "quotes.csv"


def fields_of(value, path):
    if isinstance(value, dict):
        for name, item in value.items():
            yield f"{path}.{name}"
            yield from fields_of(item, f"{path}.{name}")
    elif isinstance(value, list):
        for item in value:
            yield from fields_of(item, f"{path}[]")
    elif value is not None:
        yield f"{path} is " + {str: "text", bool: "a flag"}.get(type(value), "a number")


def json_fields(folder):
    book, ledger, downloads = BOOK, folder / "books.ledger", EXAMPLES / "downloads"
    (folder / "bad").mkdir()
    (folder / "bad/settlements.csv").write_text("date,contract,settle\n2025-06-18,ZWN2025,dear\n")
    (folder / "statement.csv").write_text("date,account,product,month,right,strike,quantity,balance\n"
                                          "2025-06-20,MILL,ZW,2025-07,,,-7,\n2025-06-20,MILL,,,,,,1.00\n")
    for arguments in [
        ("run", book, "--out", folder / "out", "--ledger", ledger),
        ("run", book, "--out", folder / "morning", "--through", "2025-06-20", "--intraday"),
        ("run", downloads, "--out", folder / "downloads"),
        ("run", folder / "bad", "--out", folder / "none"),
        ("report", ledger, "--out", folder / "again"),
        ("verify", ledger),
        ("verify", ledger, "--chain", "0" * 64),
        ("backup", ledger, folder / "copy.ledger"),
        ("init", folder / "new"),
        ("chain", book, "wheat-corn", "2025-12"),
        ("reconcile", downloads, downloads / "statement.csv"),
        ("reconcile", downloads, folder / "statement.csv"),
        ("limits", book),
        ("limits", book, "--person", "FUND"),
        ("expiry", "wheat-corn", "2011-07"),
        ("expiry", "2018-08"),
        ("holidays", "2026"),
        ("strikes", "wheat-corn", "--spread", "-12.5", "--on", "2025-06-02"),
        ("rules", "--on", "2025-06-02"),
        ("price", EXAMPLES / "options.csv"),
        ("price", *OPTION, "--corr", "0.6"),
        ("implied", quotes_in(folder)),
        ("implied", *OPTION, "--price", "42.5"),
    ]:
        done = subprocess.run([PROGRAM, *map(str, arguments), "--json"], capture_output=True, text=True)
        if done.stdout:
            yield from fields_of(json.loads(done.stdout), arguments[0])


def schema_facts(schema, path):
    yield path
    for key, value in schema.items():
        if key == "properties":
            for name, item in value.items():
                yield from schema_facts(item, f"{path}.{name}")
        elif key in ("items", "additionalProperties") and isinstance(value, dict):
            yield from schema_facts(value, f"{path}[]")
        elif key in ("oneOf", "anyOf", "allOf"):
            for item in value:
                yield from schema_facts(item, f"{path}|")
        elif key == "enum":
            yield from (f"{path} may be {choice}" for choice in value)
        elif key in ("type", "format", "$ref"):
            yield f"{path} {key} {value}"


def resolved(schema, document):
    return document["components"]["schemas"][schema["$ref"].rsplit("/", 1)[1]] if "$ref" in schema else schema


def operation_facts(operation, route, document):
    yield route
    yield f"{route} is named {operation.get('operationId')}"
    for parameter in operation.get("parameters", []):
        name = f"{parameter['in']} {parameter['name']}"
        yield from schema_facts(parameter["schema"], f"{route} {name}")
        if parameter.get("required"):
            yield f"{route} demands {name}"
    for media, body in operation.get("requestBody", {}).get("content", {}).items():
        yield from schema_facts(body["schema"], f"{route} takes {media}")
        yield from (f"{route} demands {name}" for name in resolved(body["schema"], document).get("required", []))
    for status, response in operation["responses"].items():
        yield f"{route} {status}"
        for media, body in response.get("content", {}).items():
            yield from schema_facts(body.get("schema", {}), f"{route} {status} {media}")


def routes(folder):
    with subprocess.Popen([PROGRAM, "serve", folder / "venue.ledger", "--port", "0", "--json", "--log", "off"],
                          stdout=subprocess.PIPE, env=os.environ | {"TMPDIR": str(folder)}) as server:
        try:
            opening = json.loads(server.stdout.readline())
            connection = http.client.HTTPConnection("127.0.0.1", opening["port"], timeout=60)
            connection.request("GET", "/openapi.json")
            document = json.load(connection.getresponse())
        finally:
            server.terminate()
    yield from fields_of(opening, "serve")
    for path, methods in document["paths"].items():
        # The desk's own routes are no part of the promise.
        if not path.startswith("/page/"):
            for method, operation in methods.items():
                yield from operation_facts(operation, f"{method.upper()} {path}", document)
    for name, schema in document["components"]["schemas"].items():
        yield from schema_facts(schema, name)


def fix_members(element, path):
    yield path
    for member in element:
        yield from fix_members(member, f"{path}.{member.get('name')}")
        if member.get("required") == "Y":
            # Whoever reads the message counts on it, and whoever sends it must give it.
            yield f"{path} always has {member.get('name')}"
            yield f"{path} demands {member.get('name')}"


def fix(folder):
    dictionary = ElementTree.parse(ROOT / "fix/sheaf-fix44.xml").getroot()
    for part in "header", "trailer":
        yield from fix_members(dictionary.find(part), part)
    for element in [*dictionary.iterfind("messages/*"), *dictionary.iterfind("components/*")]:
        yield f"{element.get('name')} is {element.get('msgtype', 'a component')}"
        yield from fix_members(element, element.get("name"))
    for field in dictionary.find("fields"):
        yield f"tag {field.get('number')} is {field.get('name')}, {field.get('type')}"
        for value in field:
            yield f"tag {field.get('number')} may be {value.get('enum')}, {value.get('description')}"


def parameters(function, name):
    for place, parameter in enumerate(inspect.signature(function).parameters.values(), 1):
        yield f"{name} takes {parameter.name}"
        if parameter.kind == parameter.POSITIONAL_OR_KEYWORD:
            yield f"{name} takes {parameter.name} in place {place}"
        if parameter.default is parameter.empty:
            yield f"{name} demands {parameter.name}"
        else:
            yield f"{name} has {parameter.name} = {parameter.default!r}"


def python(folder):
    import sheaf as package
    yield "__version__ is " + type(package.__version__).__name__
    for name in package.__all__:
        thing = getattr(package, name)
        yield name
        yield from parameters(thing, name)
        if inspect.isclass(thing):
            yield from (f"{name} is a {base.__name__}" for base in thing.__mro__[1:-1])
            yield from (f"{name}.{member}" for member in vars(thing) if not member.startswith("_"))
        if dataclasses.is_dataclass(thing):
            yield from (f"{name}.{field.name}" for field in dataclasses.fields(thing))
        if hasattr(thing, "_fields"):
            # Callers unpack a tuple, so it cannot grow.
            yield f"{name} unpacks as {', '.join(thing._fields)}"
    yield from (f"BadInput.{member}" for member in vars(package.BadInput([package.Problem("")])))
    results = package.run(BOOK)
    yield from (f"summary has {key}" for key in results.summary)
    for name, frame in results.reports.items():
        yield from (f"reports.{name}.{column} is {frame[column].dtype}" for column in frame)
    yield from (f"rules() has {column}" for column in package.rules())


PARTS = [commands, columns, json_fields, routes, fix, python]


def breaks(released, present):
    """What was released and is gone, and what is newly demanded of a released caller."""
    lost = {f"lost: {fact}" for fact in released - present if " demands " not in fact}
    return sorted(lost | {f"new: {fact}" for fact in present - released
                          if " demands " in fact and fact.split(" demands ")[0] in released})
