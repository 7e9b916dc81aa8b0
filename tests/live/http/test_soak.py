"""The soak for a few seconds, and that its checks can fail. bench/soak/soak.py runs it for ten minutes."""
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from serving import PROGRAM

SOAK = Path(__file__).resolve().parents[3] / "bench/soak"


@pytest.fixture
def soak(monkeypatch):
    monkeypatch.syspath_prepend(SOAK)
    return __import__("soak")


@pytest.mark.skipif("tsan" in Path(PROGRAM).name, reason="ThreadSanitizer's own memory grows")
def test_a_short_soak_passes(tmp_path):
    done = subprocess.run([sys.executable, "-B", SOAK / "soak.py", "4", "--kill-every", "2", "--rate", "200"],
                          env=os.environ | {"TMPDIR": str(tmp_path)}, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count("0 lost, 0 doubled\tmet") == 2


def test_the_soak_sees_memory_that_grows_within_a_life_or_across_them(soak):
    assert soak.memory_growth([[10, 20] + [30] * 18] * 6) == (0, 0)
    assert soak.memory_growth([list(range(20))] * 6) == (9, 0)
    assert soak.memory_growth([[10 * life] * 20 for life in range(6)]) == (0, 40)


def test_the_soak_sees_an_order_that_is_lost_or_doubled(soak):
    one, other = ("A0", "1"), ("A1", "1")
    assert soak.judge_orders({one}, Counter([one, other])) == ("0 lost, 0 doubled", True)
    assert soak.judge_orders({one, other}, Counter([one])) == ("1 lost, 0 doubled", False)
    assert soak.judge_orders({one}, Counter([one, one])) == ("0 lost, 1 doubled", False)
    assert not soak.judge_orders(set(), Counter())[1]
