import doctest
import re
import shutil
import subprocess
import sys
from pathlib import Path

import sheaf

ROOT = Path(__file__).resolve().parents[2]


def test_the_manuals_samples_print_what_it_shows(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/reference/python.md").read_text()
    samples = "\n".join(re.findall(r"^```pycon\n(.*?)^```", page, re.M | re.S))
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    failed, tried = runner.run(doctest.DocTestParser().get_doctest(samples, {}, "docs/reference/python.md", None, 0))
    assert tried > 0 and failed == 0


def test_everything_public_is_documented():
    manual = (ROOT / "docs/reference/python.md").read_text()
    assert [name for name in sheaf.__all__ if not getattr(sheaf, name).__doc__ or name not in manual] == []


def test_the_stubs_match_the_module(tmp_path):
    subprocess.run([sys.executable, "-B", "-m", "mypy.stubtest", "sheaf._core",
                    "--mypy-config-file", ROOT / "pyproject.toml"], cwd=tmp_path, check=True)
