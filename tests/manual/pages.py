"""The manual's pages, and the blocks in them."""
import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("SHEAF_PROGRAM", ROOT / "build/sheaf")).resolve()
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*/*.md"), *ROOT.glob("examples/*/README.md")])
BLOCK = re.compile(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```", re.M | re.S)


def name_of(page):
    return str(page.relative_to(ROOT))


def text_of(name):
    return (ROOT / "docs" / name).read_text()


def blocks_of(page, *languages):
    return [text for language, _, text in BLOCK.findall(page.read_text()) if language in languages]


def pages_with(*languages):
    return [page for page in PAGES if blocks_of(page, *languages)]


def prose_of(page):
    return BLOCK.sub("", page.read_text())


def sections_of(text, marks="###"):
    """The text under each heading of that depth, by its title."""
    return dict(re.findall(rf"^{marks} ([^\n]+)\n(.*?)(?=^#{{1,{len(marks)}}} |\Z)", text, re.M | re.S))


def sheaf(*arguments, **options):
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, timeout=120, **options)
