"""Runs the shards of one simulation on a Dask cluster, and adds them up.

Give the address of a scheduler as the argument, or none for a cluster on this machine.
"""

import sys
from typing import Any

import agcode
from dask.distributed import Client


def simulate_on(
    client: Client, code: agcode.Code, shards: int, **options: Any
) -> list[dict[str, Any]]:
    """The rows that `agcode.simulate(code, **options)` gives, with the work split into shards."""
    submit: Any = client.submit
    # Dask runs a task on each core, so a task takes one thread.
    futures = [
        submit(agcode.simulate, code, shard=(index, shards), threads=1, **options)
        for index in range(shards)
    ]
    return agcode.merge(future.result() for future in futures)


def main() -> None:
    code = agcode.Code(field=16, curve="hermitian", divisor="15*inf")
    with Client(*sys.argv[1:]) as client:  # type: ignore[no-untyped-call]
        rows = simulate_on(client, code, shards=8, errors=range(25, 29), trials=100_000)
    for row in rows:
        print(row["errors"], "errors:", row["failure_rate"])


if __name__ == "__main__":
    main()
