"""Runs the example book at many last-day wheat prices on a Dask cluster, and prints each account's cash.

    python3 examples/dask_sweep.py [SCHEDULER]

With no scheduler's address it starts a cluster on this machine. Every worker needs Sheaf installed.
"""
import sys
from pathlib import Path

import pandas as pd
from distributed import Client

import sheaf

BOOK = Path(__file__).parent / "book"
EXPIRY = "2025-06-20"
MOVES = range(-20, 21, 5)


def read_frames() -> dict[str, pd.DataFrame]:
    # Read as text, nothing is rounded on the way in.
    return {name: pd.read_csv(BOOK / f"{name}.csv", dtype=str) for name in ("settlements", "trades", "accounts")}


def cash_after(move: int, book: dict[str, pd.DataFrame]) -> pd.Series:
    """Each account's cash on the day of expiry, had July wheat settled `move` cents higher."""
    settlements = book["settlements"].astype({"settle": float})
    settlements.loc[(settlements.date == EXPIRY) & (settlements.contract == "ZWN2025"), "settle"] += move
    results = sheaf.run({**book, "settlements": settlements}, through=EXPIRY, reports="clearing")
    return results.reports["cash"].groupby("account").amount.sum().rename(move)


def sweep(client: Client) -> pd.DataFrame:
    [book] = client.scatter([read_frames()], broadcast=True)
    return pd.DataFrame(client.gather(client.map(cash_after, MOVES, book=book)))


def local_client() -> Client:
    return Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")


if __name__ == "__main__":
    with Client(sys.argv[1]) if len(sys.argv) > 1 else local_client() as client:
        print(sweep(client).rename_axis(index="move", columns=None).to_csv(), end="")
