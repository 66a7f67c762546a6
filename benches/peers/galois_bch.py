"""Times the galois package on BCH(1023, 923). Prints the figure's name, then seconds a word."""

import statistics
import time

import galois
import numpy as np

WORDS = 200
ERRORS = 10


def main() -> None:
    code = galois.BCH(1023, 923)
    rng = np.random.default_rng(1)
    messages = galois.GF2.Random((WORDS, code.k), seed=rng)
    words = code.encode(messages)
    for word in words:
        word[rng.choice(code.n, ERRORS, replace=False)] ^= 1
    times = []
    for _ in range(4):
        start = time.perf_counter()
        decoded = code.decode(words)
        times.append(time.perf_counter() - start)
        assert (decoded == messages).all()
    # The first run compiles.
    print("galois/bch", statistics.median(times[1:]) / WORDS)


if __name__ == "__main__":
    main()
