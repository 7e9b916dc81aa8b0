import subprocess
import sys
from pathlib import Path

import sheaf

ROOT = Path(__file__).resolve().parents[2]


def test_everything_public_is_documented():
    manual = (ROOT / "docs/reference/python.md").read_text()
    assert [name for name in sheaf.__all__ if not getattr(sheaf, name).__doc__ or name not in manual] == []


def test_the_stubs_match_the_module(tmp_path):
    subprocess.run([sys.executable, "-B", "-m", "mypy.stubtest", "sheaf._core",
                    "--mypy-config-file", ROOT / "pyproject.toml"], cwd=tmp_path, check=True)
