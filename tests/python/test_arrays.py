import math
import pickle
import sys
import threading
import tracemalloc

import numpy as np
import pandas as pd
import pytest

import sheaf

OPTION = dict(f1=650, f2=450, strike=200, vol1=0.3, vol2=0.25, corr=0.6, years=0.5, rate=0.04)


def test_a_published_price_comes_back_as_a_number():
    # Haug, Option Pricing Formulas (1998).
    price = sheaf.price(122, 120, 3, 0.2, 0.2, -0.5, 0.1, 0.1, model="kirk").price
    assert isinstance(price, float) and price == pytest.approx(4.7530, abs=1e-4)


def test_each_greek_is_under_its_own_name():
    def slope(of, by):
        up, down = (getattr(sheaf.price(**{**OPTION, by: OPTION[by] + step}), of) for step in (1e-3, -1e-3))
        return (up - down) / 2e-3

    first = dict(delta1="f1", delta2="f2", vega1="vol1", vega2="vol2", dcorr="corr", rho="rate")
    wanted = {name: slope("price", by) for name, by in first.items()} | dict(
        gamma11=slope("delta1", "f1"), gamma12=slope("delta1", "f2"), gamma22=slope("delta2", "f2"),
        theta=-slope("price", "years"))
    assert {name: getattr(sheaf.price(**OPTION), name) for name in wanted} == pytest.approx(wanted, rel=1e-4)


@pytest.mark.parametrize("shape", [(3, 4, 5), (2, 1500, 3), (3, 2, 1100), (2, 0, 3), (1, 1, 1)])
def test_any_layout_broadcasts_like_flat_copies(shape):
    random = np.random.default_rng(1)
    a, b, c = shape
    given = dict(OPTION, f1=random.uniform(600, 700, (a, 1, 1)), f2=random.uniform(400, 500, (c, b)).T,
                 strike=np.arange(150, 150 + 2 * c)[::-2] % 300, corr=random.uniform(0, 0.9, shape).astype(">f4"),
                 vol1=random.uniform(0.2, 0.4, shape)[::-1], right=random.choice(["C", "P"], (b, 1)))
    flat = {name: np.broadcast_to(value, shape).flatten() for name, value in given.items()}
    got = sheaf.price(**given, threads=2)
    assert got.price.shape == shape
    np.testing.assert_array_equal(np.reshape(got, (11, a * b * c)), sheaf.price(**flat, threads=1))
    if b:
        assert got.price.flat[-1] == sheaf.price(**{name: value[-1] for name, value in flat.items()}).price


@pytest.mark.parametrize("right", [["C", "P"], ["call", "Put"], ["c", "p"], [True, False], pd.Series(["C", "P"])])
def test_ways_to_write_the_right(right):
    call, put = sheaf.price(**{**OPTION, "strike": 190}, right=right).price
    assert call - put == pytest.approx(10 * math.exp(-0.02))


def test_inputs_are_not_copied():
    legs = np.full((500, 400), 650.0)
    tracemalloc.start()
    sheaf.price(**{**OPTION, "f1": legs.T, "strike": np.full((400, 1), 200.0)})
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert 11 * legs.nbytes < peak < 11.1 * legs.nbytes


def test_other_threads_run_meanwhile():
    many = {**OPTION, "f1": np.full(2_000_000, 650.0)}
    order = []
    worker = threading.Thread(target=lambda: order.append(sheaf.price(**many, threads=1) and "priced"))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # This thread now gets a turn only when the GIL is given up.
    try:
        worker.start()
        order.append("ran")
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert order == ["ran", "priced"]


def test_options_on_one_price():
    normal = sheaf.price_normal(100, 100, 0.2, 1, 0.05)
    assert normal == pytest.approx([0.0758971 * x for x in (1, math.sqrt(math.pi / 2) / 0.2, 25, 5, -0.45, -1)], 1e-6)
    assert sheaf.implied_normal_vol(100, 100, [0.0758971], 1, 0.05).value == pytest.approx([0.2])
    black = 500 * math.erf(0.1 / math.sqrt(2))
    assert sheaf.price_black76(500, 500, 0.2, 1, right="P").price == pytest.approx(black)
    assert sheaf.implied_black76_vol(500, 500, black, 1) == (pytest.approx(0.2), "found", black)


def test_american_options_both_ways():
    # From tests/pricing/data/american.csv.
    option = dict(forward=[1451, 848], strike=[930, 1020], years=[107 / 365, 115 / 365], rate=[0.0325, 0.0125],
                  right=["C", "P"])
    prices = [521.2388759099, 178.1817263337]
    greeks = sheaf.price_american(**option, vol=[0.39, 0.26])
    assert greeks.price == pytest.approx(prices, abs=1e-5)
    assert list(np.sign(greeks.delta)) == [1, -1]
    assert sheaf.implied_american_vol(**option, price=prices).value == pytest.approx([0.39, 0.26], abs=1e-5)
    assert sheaf.implied_american_vol(400, 500, 99, 1, 0.05, "P").fit == "too-low"
    with pytest.raises(sheaf.BadInput, match="forward"):
        sheaf.price_american([500, -1], 500, 0.2, 1)


def test_implied_correlations_and_prices_that_have_none():
    legs = {name: value for name, value in OPTION.items() if name != "corr"}
    corr = np.linspace(-0.9, 0.99, 5000)
    assert sheaf.implied_correlation(**legs, price=sheaf.price(**legs, corr=corr).price).value == pytest.approx(corr)
    none = sheaf.implied_correlation(**legs, price=[1, 300])
    assert np.isnan(none.value).all() and list(none.fit) == ["too-low", "too-high"]
    assert none.bound == pytest.approx(sheaf.price(**legs, corr=[1, -1]).price)


@pytest.mark.parametrize("change, field, says", [
    (dict(corr=np.where(np.arange(9000) >= 5001, 1.5, 0).reshape(3, -1)), "corr", r"corr is 1.5.*at index 1, 2001"),
    (dict(f1=[650, None]), "f1", "not a number.*index 1"),
    (dict(f1=np.ma.array([650, 1], mask=[0, 1])), "f1", "masked"),
    (dict(years=np.timedelta64(30, "D")), "years", "must be numbers"),
    (dict(right=["C", "X"]), "right", "'X'.*index 1"),
    (dict(right=pd.array(["C", None], dtype="string")), "right", "index 1"),
    (dict(right=-1), "right", "write C or P"),
    (dict(model="heston"), "model", "write exact"),
    (dict(threads=-1), "threads", "one a core"),
    (dict(f1=[1, 2], f2=[1, 2, 3]), "", r"f1 \(2,\), f2 \(3,\)"),
])
def test_bad_input_is_named(change, field, says):
    with pytest.raises(sheaf.BadInput, match=says) as caught:
        sheaf.price(**{**OPTION, **change})
    assert pickle.loads(pickle.dumps(caught.value)).field == field
