"""A large batch from Python beside the same from C++. docs/contributors/methods.md has the method."""
import ctypes
import time

import numpy as np

import sheaf

ROWS = 1_000_000
ROUNDS = 15


def main() -> None:
    random = np.random.default_rng(1)
    ranges = [(300, 1200), (300, 1200), (-50, 50), (0.15, 0.5), (0.15, 0.5), (0.3, 0.95), (7 / 365, 1), (0, 0.06)]
    inputs = np.array([random.uniform(low, high, ROWS) for low, high in ranges])
    inputs[2] = 5 * np.round((inputs[0] - inputs[1] + inputs[2]) / 5)
    calls = random.random(ROWS) < 0.5
    rights = np.where(calls, "C", "P")
    results = np.zeros((len(sheaf.Greeks._fields), ROWS))

    from_cpp = ctypes.CDLL("build/bench/python/libbench_python.so").seconds_to_price
    from_cpp.argtypes = [ctypes.c_size_t, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p]
    from_cpp.restype = ctypes.c_double
    f1, f2, strike, vol1, vol2, corr, years, rate = inputs
    python = fresh = reused = float("inf")
    for _ in range(ROUNDS):
        fresh = min(fresh, from_cpp(ROWS, inputs.ctypes.data, calls.ctypes.data, None))
        reused = min(reused, from_cpp(ROWS, inputs.ctypes.data, calls.ctypes.data, results.ctypes.data))
        start = time.perf_counter()
        greeks = sheaf.price(f1, f2, strike, vol1, vol2, corr, years, rate, rights, threads=1)
        python = min(python, time.perf_counter() - start)
        if not all(map(np.array_equal, greeks, results)):
            raise SystemExit("Python and C++ disagree")
        del greeks

    print(f"{ROWS:,} exact prices with Greeks from Python\t{python / ROWS * 1e9:.1f} ns each\t-\t-")
    print(f"The same, over C++\t{python / fresh:.2f}x\tat most 1.1x\t{'met' if python <= 1.1 * fresh else 'MISSED'}")
    print(f"The same, over C++ that allocates nothing\t{python / reused:.2f}x\t-\t-")


main()
