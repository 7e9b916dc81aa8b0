#!/usr/bin/python3
"""Rewrites the parts of docs/reference that come from the program and the rule files. Build first."""
import json
import os
import re
import shutil
import subprocess
import tempfile
import tomllib
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = Path(os.environ.get("SHEAF_PROGRAM", ROOT / "build/sheaf")).resolve()
GENERATED = re.compile(r"^(<!-- generated: ([\w-]+) -->\n).*?^(<!-- end -->)", re.M | re.S)
REPORT = re.compile(r"^(### (\w+\.csv)\n\n)Columns: .*", re.M)
LIMITS = "spot_limit", "single_month_limit", "all_months_limit"
# A fixed day, so that the pages do not change with the calendar.
TODAY = "2026-01-02"


def sheaf(*arguments: str | Path) -> str:
    return subprocess.run([PROGRAM, *arguments], check=True, capture_output=True, text=True).stdout


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in [headings, *rows]]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]]) + "\n"


def codes(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


@cache
def futures() -> dict[str, dict[str, Any]]:
    found: dict[str, dict[str, Any]] = {}
    for file in sorted(ROOT.glob("rulebook/*.toml")):
        found |= tomllib.loads(file.read_text()).get("futures", {})
    return found


def full_sized() -> list[str]:
    return [code for code, future in futures().items() if "mini_of" not in future]


@cache
def terms(code: str, on: str) -> dict[str, str]:
    listed = json.loads(sheaf("rules", code, "--on", on, "--json"))["products"][0]["terms"]
    return {term["term"]: term["value"] for term in listed if term["subject"] == code}


def commands_table() -> str:
    listed = re.findall(r"^  (\w+) +(.+)", sheaf("--help").split("Subcommands:")[1].split("\n\n")[0], re.M)
    return table(["Command", "Does"], [(f"`{name}`", summary) for name, summary in listed])


def futures_table() -> str:
    rows = []
    for code in full_sized():
        term = terms(code, TODAY)
        size = int(term.get("size") or term["bushels"])
        money, _, measure = term["unit"].split()
        worth = Decimal(term["tick"]) * size / (100 if money == "cents" else 1)
        small = sorted(each for each, future in futures().items() if future.get("mini_of") == code)
        rows.append((f"`{code}`", futures()[code]["name"], f"{size:,} {measure}s", money,
                     f"{term['tick']} (${worth:.2f})", codes(small)))
    return table(["Code", "Future", "Size", "Quoted in", "Tick", "Micro and mini"], rows)


def options_table() -> str:
    options = json.loads(sheaf("rules", "--on", TODAY, "--json"))["options"]
    kinds = "standard", "weekly", "short-dated", "calendar-spread"

    def named(code: str, kind: str) -> str:
        names = [each["product"] for each in options if (each["future"], each["kind"]) == (code, kind)]
        if kind == "weekly":
            names = [name for name in names if name.endswith("1") and not re.search("-(TUE|WED|THU)", name)]
        return codes(names)

    def term_of(code: str, kind: str, term: str) -> str:
        first = re.search("`(.*?)`", named(code, kind))
        return terms(first[1], TODAY)[term] if first else ""

    def row(code: str) -> tuple[str, ...]:
        steps = filter(None, (term_of(code, kind, "strike_interval") for kind in ("standard", "calendar-spread")))
        return f"`{code}`", *(named(code, kind) for kind in kinds), term_of(code, "standard", "tick"), ", ".join(steps)

    return table(["On", "Standard", "Weekly", "Short-dated", "Calendar spread", "Tick", "Strike step"],
                 map(row, full_sized()))


def position_limits_table() -> str:
    def figure(text: str) -> str:
        return f"{int(text):,}" if text.isdigit() else text

    rows = []
    for code in full_sized():
        changes = [version for version in futures()[code].get("version", []) if set(LIMITS) & set(version)]
        for version in changes:
            term = terms(code, str(version.get("from", "2010-08-09")))
            rows.append((f"`{code}`" if version is changes[0] else "", str(version.get("from", "the start")),
                         *(figure(term[name]) for name in (*LIMITS, "reportable_level"))))
    return table(["Future", "From", "Spot month", "Single month", "All months", "Reportable at"], rows)


@cache
def report_columns() -> dict[str, list[str]]:
    """A book with orders, restated and matched first in, first out, gives every report."""
    with tempfile.TemporaryDirectory() as scratch:
        book = Path(shutil.copytree(ROOT / "examples/starter", Path(scratch, "book")))
        (book / "orders.csv").write_text("time,id,action,account,side,quantity,product,month,right,strike,price\n"
                                         "2025-06-18 10:00,1,new,SAMPLE,buy,1,wheat-corn,2025-07,C,110,5\n")
        out = Path(scratch, "out")
        run = "run", book, "--out", out, "--ledger", Path(scratch, "ledger")
        sheaf(*run)
        (book / "deposits.csv").write_text("date,account,amount\n2025-06-17,SAMPLE,5000\n")
        sheaf(*run, "--restate", "A deposit", "--lots", "fifo")
        return {file.name: file.read_text().splitlines()[0].split(",") for file in out.glob("*.csv")}


PARTS: dict[str, Callable[[], str]] = {
    "commands": commands_table,
    "futures": futures_table,
    "options": options_table,
    "position-limits": position_limits_table,
}


def brought_up_to_date(text: str) -> str:
    text = GENERATED.sub(lambda found: found[1] + PARTS[found[2]]() + found[3], text)
    return REPORT.sub(lambda found: f"{found[1]}Columns: {codes(report_columns()[found[2]])}.", text)


if __name__ == "__main__":
    for page in sorted(ROOT.glob("docs/reference/*.md")):
        if (current := brought_up_to_date(page.read_text())) != page.read_text():
            page.write_text(current)
            print(f"Rewrote {page.relative_to(ROOT)}")
