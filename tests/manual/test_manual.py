"""Runs the manual's console blocks, and checks its links and the tests that it names."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*/*.md")), *sorted(ROOT.glob("examples/*/README.md"))]
CONSOLE = re.compile(r"^```console\n(.*?)^```", re.M | re.S)


def name_of(page):
    return str(page.relative_to(ROOT))


def commands_of(page):
    """Each `$ command`, with the lines that continue it, and the output shown after it."""
    for block in CONSOLE.findall(page.read_text()):
        for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
            yield re.fullmatch(r"((?:[^\n]*\\\n)*[^\n]*)\n(.*)", entry, re.S).groups()


def pattern_of(shown):
    """`...` stands for any lines, or within a line for any text."""
    lines = (re.escape(line.rstrip()).replace(r"\.\.\.", ".*") for line in shown.splitlines())
    return "".join(r"(?:.*\n)*" if line == ".*" else line + r" *\n" for line in lines)


@pytest.mark.parametrize("page", [page for page in PAGES if "```console" in page.read_text()], ids=name_of)
def test_commands_print_what_the_page_shows(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    program = Path(os.environ.get("SHEAF_PROGRAM", ROOT / "build/sheaf"))
    path = f"{program.parent}{os.pathsep}{os.environ['PATH']}"
    for command, shown in commands_of(page):
        done = subprocess.run(["bash", "-c", command], cwd=tmp_path, env={**os.environ, "PATH": path}, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=120)
        if shown.strip("\n ."):
            assert re.fullmatch(pattern_of(shown) + r"\s*", done.stdout), f"$ {command}\n{done.stdout}"
        else:
            assert done.returncode == 0, f"$ {command}\n{done.stdout}"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_tests_that_the_rules_page_names_exist():
    sources = "".join(file.read_text() for file in ROOT.glob("tests/**/*.cpp"))
    tests = {f"{suite}.{name}" for suite, name in re.findall(r"^TEST(?:_[FP])?\((\w+),\s+(\w+)\)", sources, re.M)}
    tests |= {test.split(".")[0] + ".*" for test in tests}
    named = set(re.findall(r"`([A-Z]\w+\.(?:[A-Z]\w+|\*))`", (ROOT / "docs/reference/rules.md").read_text()))
    assert named
    assert named - tests == set()
