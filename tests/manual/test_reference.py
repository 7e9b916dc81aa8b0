"""Holds the reference pages to the program, the rule files and the limits in the source."""
import csv
import json
import math
import re
import runpy
import shutil
import subprocess
from http.client import HTTPConnection

import pytest
from pages import BLOCK, PROGRAM, ROOT, name_of, sections_of, sheaf, text_of

GENERATOR = runpy.run_path(str(ROOT / "scripts/reference.py"))
TABLES = sections_of(text_of("reference/tables.md"))
REPORTS = sections_of(text_of("reference/reports.md"))
# Other ways to name a series, which the page gives once for all tables.
SERIES = {"product", "month", "right", "strike", "full_name", "year"}


def words_in(text):
    return set(re.findall(r"`(\w+)`", text))


def sample_of(table):
    return list(csv.DictReader(BLOCK.search(TABLES[table])[3].splitlines()))


def save(file, rows, without=()):
    with open(file, "w", newline="") as text:
        writer = csv.DictWriter(text, [name for name in rows[0] if name not in without], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)


@pytest.fixture
def book(tmp_path):
    return shutil.copytree(ROOT / "examples/starter", tmp_path / "book")


def choices_offered(book, mapping, after):
    """The program lists what it knows when a mapping file names something else."""
    (book / "mapping.toml").write_text(mapping)
    return set(re.search(f"{after} (.*)", sheaf("run", book, "--out", book.parent / "out").stderr)[1].split(", "))


@pytest.mark.parametrize("page", sorted(ROOT.glob("docs/reference/*.md")), ids=name_of)
def test_generated_parts_are_current(page):
    assert GENERATOR["brought_up_to_date"](page.read_text()) == page.read_text(), "run scripts/reference.py"


def test_every_generated_part_is_on_a_page():
    text = "".join(page.read_text() for page in ROOT.glob("docs/reference/*.md"))
    assert {name for _, name, _ in GENERATOR["GENERATED"].findall(text)} == set(GENERATOR["PARTS"])


def test_every_report_is_described_by_its_own_columns():
    columns = GENERATOR["report_columns"]()
    assert set(REPORTS) == set(columns)
    for report, text in REPORTS.items():
        assert text.startswith("\nColumns: "), report
        if "| Column |" in text:
            rows = text.split("| Column |")[1].split("\n\n")[0]
            assert words_in("".join(re.findall(r"^\|[^|]*", rows, re.M))) <= set(columns[report]), report


def test_every_table_is_described(book):
    known = choices_offered(book, 'table = "?"', "write one of:") - {"ignore"}
    assert {f"{name}.csv" for name in known} == set(TABLES)


@pytest.mark.parametrize("table", TABLES)
def test_a_tables_columns_are_those_that_the_program_reads(table, book):
    sample = sample_of(table)
    save(book / table, sample)
    mapping = f'[files."{table}"]\ncolumns.unheard_of = "{next(iter(sample[0]))}"'
    read = choices_offered(book, mapping, "its columns are")
    described = set(sample[0]) | words_in(TABLES[table]) | SERIES
    if table == "trades.csv":
        described |= words_in(sections_of(text_of("reference/files.md"), "##")["A broker's export"])
    assert set(sample[0]) - {"contract"} <= read <= described  # a contract is a product with its month


@pytest.mark.parametrize("table", [table for table, text in TABLES.items() if "Optional: " in text])
def test_a_table_is_read_without_its_optional_columns(table, tmp_path):
    optional = words_in(re.search(r"Optional: [^.]*", TABLES[table])[0])
    save(tmp_path / table, sample_of(table)[:1], without=optional)
    done = sheaf("inspect", tmp_path / table)
    assert done.returncode == 0 and ": 1 row" in done.stdout, done.stdout


def test_every_route_is_listed(tmp_path):
    with subprocess.Popen([PROGRAM, "serve", tmp_path / "ledger", "--port", "0", "--json", "--log", "off"],
                          stdout=subprocess.PIPE) as venue:
        try:
            link = HTTPConnection("127.0.0.1", json.loads(venue.stdout.readline())["port"], timeout=60)
            link.request("GET", "/openapi.json")
            routes = {path.removeprefix("/v1/") for path in json.load(link.getresponse())["paths"]}
        finally:
            venue.terminate()
    rows = re.findall(r"^\|.*", sections_of(text_of("reference/venue.md"), "##")["Routes"], re.M)
    listed = set(re.findall(r"`([^`]+)`", "".join(rows))) - {"/v1/"}
    # The page's own routes are no part of the API.
    assert {name for name in listed ^ routes if not name.startswith("/page/")} == set()


def constants_of(header):
    values = {}
    for name, text in re.findall(r"^inline constexpr [\w:]+ (k\w+) = ([^;]+);", (ROOT / header).read_text(), re.M):
        factors = re.sub(r"std::size_t|[{}']", "", text).replace(" << 20", " * 1048576").split(" * ")
        values[name] = math.prod(values.get(factor) or int(factor) for factor in factors)
    return values


# How each limit is worded: {n} is its figure, and {kib} and {mib} are that in larger units.
LIMITS = {
    ("src/import/tables/size_caps.hpp", "size-limits.md"): {
        "kMebibyte": "MiB",
        "kMaxFileBytes": "A file | {mib} MiB",
        "kMaxUnzippedBytes": "unzips to | {mib} MiB",
        "kFreeCellBytes": "cells | {mib} MiB",
        "kCellBytesPerUnzipped": "{n} times what was unzipped",
        "kMaxArchiveDepth": "archives | {n} deep",
        "kMaxPackedFiles": "Files in an archive | {n}",
        "kMaxLineBytes": "a rule file | {mib} MiB",
        "kMaxXmlDepth": "XML nesting | {n}",
        "kMaxReportParts": "in one file | {n}",
        "kMaxTitleRows": "above a header | {n}",
        "kMaxBadRows": "break a rule | {n}",
    },
    ("src/live/venue/quotas.hpp", "venue.md"): {
        "kMaxMessageBytes": "Body | {kib} KiB",
        "kMaxKeyBytes": "{n} bytes | 400",
        "kMaxWaiting": "engine | {n}",
        "kMaxDaysAtOnce": "{n} days at once",
        "kMaxFailedSignIns": "{n} a minute",
        "kMaxWrongTokens": "{n} different wrong tokens",
    },
    ("src/live/fix/session_quotas.hpp", "fix.md"): {
        "kMaxIdBytes": "{n} bytes of SenderCompID",
        "kMaxHeartbeatSeconds": "(108) | 1 to {n}",
        "kMaxSessionsPerGrant": "{n} SenderCompIDs",
        "kMaxEarlyMessages": "{n} messages ahead",
        "kMaxBacklogBytes": "{mib} MiB not taken",
        "kMaxSubscriptions": "{n} subscribed",
        "kMaxSeriesPerRequest": "{n} series in a request",
        "kMaxDepth": "a depth of {n}",
    },
}


@pytest.mark.parametrize("header, page", LIMITS)
def test_every_limit_in_the_source_is_stated(header, page):
    wording, text = LIMITS[header, page], " ".join(text_of(f"reference/{page}").split())
    constants = constants_of(header)
    assert set(constants) == set(wording)
    for name, value in constants.items():
        assert wording[name].format(n=f"{value:,}", kib=f"{value >> 10:,}", mib=f"{value >> 20:,}") in text, name
