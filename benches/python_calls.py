"""Times the installed Python package. Prints one line a figure: its name, then seconds.

The benchmark `families` does the same work in Rust. Its program is the argument, and the two are
run in turn, so that both meet the same load.
"""

import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable
from functools import partial

import agcode
import numpy as np

ROUNDS = 7
CODES = {
    "reed-solomon": (agcode.Code(family="reed-solomon", field=256, dimension=223), 16),
    "hermitian": (agcode.Code(field=16, curve="hermitian", divisor="15*inf"), 24),
}


def seconds(work: Callable[[], object], calls: int) -> float:
    return statistics.median(timeit.repeat(work, number=calls, repeat=5)) / calls


def import_seconds(module: str) -> float:
    script = f"from time import perf_counter as t; s = t(); import {module}; print(t() - s)"
    return float(subprocess.check_output([sys.executable, "-c", script]))


def compare(name: str, work: Callable[[], object], calls: int) -> None:
    """Prints the pair of timings with the median ratio."""
    in_rust = partial(subprocess.check_output, [sys.argv[1], "batch", name])
    pairs = [(seconds(work, calls), float(in_rust())) for _ in range(ROUNDS)]
    ours, rust = sorted(pairs, key=lambda pair: pair[0] / pair[1])[ROUNDS // 2]
    print(f"python/{name} {ours}\nrust/{name} {rust}")


def shards() -> None:
    code = agcode.Code(family="reed-solomon", field=256, length=14, dimension=10)
    rows = np.random.default_rng(1).integers(256, size=(14, 1 << 20), dtype=np.uint8)
    print("python/shards14/encode", seconds(partial(code.encode_shards, rows, threads=1), 3))
    print(
        "python/shards14/lost", seconds(partial(code.repair_shards, rows, range(4), threads=1), 3)
    )


def main() -> None:
    shards()
    for name, (code, errors) in CODES.items():
        words = code.corrupt(code.encode(np.ones((5000, code.dimension), int)), errors)
        decoder = code.decoder("unique")
        assert decoder.decode(words).ok.all()
        compare(f"{name}/batch", partial(decoder.decode, words, threads=1), 1)
        compare(f"{name}/single", partial(decoder.decode, words[0]), 2000)
    for module in ["agcode", "numpy"]:
        print(f"{module}/import", statistics.median(import_seconds(module) for _ in range(ROUNDS)))


if __name__ == "__main__":
    main()
