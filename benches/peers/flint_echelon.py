"""Times FLINT 3 on the echelon form of a random 1000 x 1000 matrix over two wide primes."""

import random
import statistics
import time

import flint

SIZE = 1000
RUNS = 3
PRIMES = {"mersenne": 2**61 - 1, "goldilocks": 2**64 - 2**32 + 1}


def seconds(prime: int) -> float:
    entries = [random.randrange(prime) for _ in range(SIZE * SIZE)]
    matrix = flint.nmod_mat(SIZE, SIZE, entries, prime)
    times: list[float] = []
    for _ in range(RUNS):
        start = time.perf_counter()
        _, rank = matrix.rref()
        times.append(time.perf_counter() - start)
        assert rank == SIZE
    return statistics.median(times)


def main() -> None:
    random.seed(2)
    for name, prime in PRIMES.items():
        print(f"flint/echelon-{name} {seconds(prime):e}")


if __name__ == "__main__":
    main()
