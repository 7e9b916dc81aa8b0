"""What must hold under NumPy 1 and 2 alike. scripts/try-packages runs these under the newest NumPy too."""
import csv
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import sheaf

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
OPTION = dict(f2=450, strike=200, vol1=0.3, vol2=0.25, corr=0.6, years=0.5, rate=0.04)


def test_the_module_knows_nothing_of_numpys_c_interface():
    # Any use of it begins by fetching this table, whose structures changed in NumPy 2.
    assert b"_ARRAY_API" not in Path(sheaf._core.__file__).read_bytes()


def test_each_row_of_a_frame_has_its_own_values(tmp_path):
    cash = sheaf.run(EXAMPLES / "starter", tmp_path / "out", reports="clearing").reports["cash"]
    with open(tmp_path / "out/cash.csv", encoding="utf-8-sig") as file:
        written = [(row["kind"], Decimal(row["amount"])) for row in csv.DictReader(file)]
    assert len(set(written)) > 2
    assert list(zip(cash.kind, cash.amount)) == written


def test_each_portfolio_has_its_own_margin():
    sizes = [1, 2, 5]
    margins = sheaf.margin(EXAMPLES / "book", [{"ZWN2025": size} for size in sizes], on="2025-06-02")
    one = margins.totals.maintenance[0]
    assert one > 0
    assert list(margins.totals.maintenance) == list(margins.commodities.maintenance) == [one * size for size in sizes]


@pytest.mark.parametrize("layout", ["<f8", ">f8", "f4", "i2", "O", [("flag", "i1"), ("f1", "f8")]])
def test_items_of_any_size_order_and_alignment_are_read(layout):
    legs = [600, 650, 700]
    array = np.zeros(3, layout)
    column = array["f1"] if array.dtype.names else array
    column[:] = legs
    assert list(sheaf.price(f1=column, **OPTION).price) == [sheaf.price(f1=leg, **OPTION).price for leg in legs]
