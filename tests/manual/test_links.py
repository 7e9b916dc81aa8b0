"""Every link and anchor leads somewhere, and every page and picture is reached."""
import re

import pytest
from pages import PAGES, ROOT, name_of, prose_of, text_of


def anchors_of(page):
    """As GitHub makes them."""
    titles = re.findall(r"^#+ (.+)", re.sub(r"\]\([^)]*\)", "", prose_of(page)), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def links_of(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
        yield (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", [*PAGES, *sorted(ROOT.glob("src/**/README.md")), ROOT / "tests/release/README.md"],
                         ids=name_of)
def test_links_lead_somewhere(page):
    assert [f"{target}#{anchor}" for target, anchor in links_of(page)
            if not target.exists() or anchor and anchor not in anchors_of(target)] == []


def test_the_readme_lists_every_page():
    assert set(ROOT.glob("docs/*/*.md")) - {target for target, _ in links_of(ROOT / "README.md")} == set()


def test_every_picture_is_shown():
    assert set(ROOT.glob("docs/pictures/*")) - {target for page in PAGES for target, _ in links_of(page)} == set()


def test_the_pages_that_the_source_names_exist():
    files = [file for folder in ("src", "include", "bench", "fix", "scripts", "python/sheaf", "web/src")
             for file in (ROOT / folder).rglob("*") if file.is_file()]
    named = {path for file in files for path in re.findall(rb"\bdocs/[\w/-]+\.md", file.read_bytes())}
    assert named
    assert [path for path in named if not (ROOT / path.decode()).exists()] == []


def test_the_tests_that_the_manual_names_exist():
    sources = "".join(file.read_text() for file in ROOT.glob("tests/**/*.cpp"))
    tests = {f"{suite}.{name}" for suite, name in re.findall(r"^TEST(?:_[FP])?\((\w+),\s+(\w+)\)", sources, re.M)}
    tests |= {test.split(".")[0] + ".*" for test in tests}
    named = set(re.findall(r"`([A-Z]\w+\.(?:[A-Z]\w+|\*))`", text_of("contributors/testing.md")))
    assert named
    assert named - tests == set()
