"""Users' arguments as the arrays that the models read."""
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._problems import bad_argument

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Kernel = Callable[[str, list[Floats], Flags, int, list[Floats]], tuple[int, str, str] | None]

_IS_CALL = {"c": True, "call": True, "p": False, "put": False}
_PLACES = {"f1": 0, "spread": 0, "forward": 0, "f2": 1, "strike": 2, "vol1": 3, "normal_vol": 3, "vol": 3, "vol2": 4,
           "corr": 5, "years": 6, "rate": 7, "price": 8}


def _floats(name: str, value: ArrayLike) -> Floats:
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise bad_argument(name, f"{name} has masked values; fill them, or leave those options out")
    try:
        array = np.asarray(value)
        # A time span would otherwise pass for years, as a count of its own units.
        if array.dtype.kind in "fiuO":
            return array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise bad_argument(name, f"{name} must be numbers: {error}") from None
    raise bad_argument(name, f"{name} must be numbers, not {array.dtype}")


def _calls(right: ArrayLike) -> Flags:
    rights = np.asarray(right)
    if rights.dtype == np.bool_:
        return rights
    if rights.dtype == "U1":
        # Comparing text would take a tenth as long as the pricing does.
        letters = rights.view(np.uint32)
        calls = np.asarray(letters == ord("C"))
        if np.all(calls | (letters == ord("P"))):
            return calls
    words = list(map(str, rights.ravel().tolist()))
    meanings = {word: _IS_CALL.get(word.lower()) for word in dict.fromkeys(words)}
    for word, meaning in meanings.items():
        if meaning is None:
            raise bad_argument("right", f"right is {word!r}; write C or P{_place(words.index(word), rights.shape)}")
    return np.fromiter(map(meanings.get, words), np.bool_, len(words)).reshape(rights.shape)


def _place(row: int, shape: tuple[int, ...]) -> str:
    return f" (at index {', '.join(map(str, np.unravel_index(row, shape)))})" if shape else ""


def compute(kernel: Kernel, count: int, model: str, given: Mapping[str, ArrayLike], right: ArrayLike,
            threads: int) -> list[Any]:
    """Broadcasts the inputs without copying them. Gives `count` arrays, or numbers if every input is a number."""
    if not 0 <= threads < 2**16:
        raise bad_argument("threads", f"threads is {threads}; give the most to use, or 0 for one a core")
    numbers = {name: _floats(name, value) for name, value in given.items()}
    calls = _calls(right)
    shapes = {name: array.shape for name, array in numbers.items()} | {"right": calls.shape}
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise bad_argument("", f"these shapes do not broadcast together: {listed}") from None

    inputs = [np.broadcast_to(0.0, shape)] * (1 + _PLACES["price"])
    for name, array in numbers.items():
        inputs[_PLACES[name]] = np.broadcast_to(array, shape)
    results = [np.empty(shape) for _ in range(count)]
    if fault := kernel(model, inputs, np.broadcast_to(calls, shape), threads, results):
        row, field, reason = fault
        raise bad_argument(field, reason + _place(row, shape))
    return [result if shape else result[()] for result in results]
