"""Times bounds, derived codes and quantum codes. Prints a line a figure: its name, then seconds."""

import statistics
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import agcode
import numpy as np

WORDS = 200
REMOVED = list(range(5, 505, 25))


def report(name: str, work: Callable[[], object], count: int = 1) -> None:
    print(name, statistics.median(timeit.repeat(work, number=1, repeat=7)) / count)


def hermitian(field: int, degree: int, **keys: Any) -> agcode.Code:
    return agcode.Code(field=field, curve="hermitian", divisor=f"{degree}*inf", **keys)


def report_decoding(name: str, code: agcode.Code, errors: int, erased: list[int]) -> None:
    words = code.corrupt(code.random_codewords(WORDS), errors)
    mask = np.zeros(words.shape, bool)
    mask[:, erased] = True
    decode = partial(code.decoder("unique").decode, words, mask if erased else None, threads=1)
    assert decode().ok.all()
    report(name, decode, WORDS)


def classical() -> None:
    """Each code is built anew, since it keeps what it has computed."""
    suzuki = partial(agcode.Code, field=32, curve="suzuki", kind="differential")
    report("bounds", lambda: suzuki(divisor="250*inf + 10*(0, 0)").distance_bound())
    high_rate = partial(agcode.Code, field=16, curve="hermitian", points=54)
    divisor = "48*inf + (0, 0) + (1, a)"
    report("distance", lambda: high_rate(divisor=divisor).minimum_distance(threads=1))
    report("generator", lambda: hermitian(256, 800).generator_matrix())
    report("evaluation", lambda: hermitian(256, 800).evaluation_matrix())

    parent = partial(hermitian, 64, 436)
    report_decoding("parent", parent(), 27, [])
    report_decoding("scaled", parent(multipliers=np.arange(512) % 63 + 1), 27, [])
    report_decoding("parent/erased", parent(), 27, REMOVED)
    report_decoding("punctured", parent(puncture=REMOVED), 27, [])
    report_decoding("shortened", parent(shorten=REMOVED), 27, [])


def css(curve: str, larger: int, smaller: int) -> agcode.QuantumCode:
    return agcode.QuantumCode(
        quantum="css", field=16, curve=curve, divisor=f"{larger}*inf", stabilizer=f"{smaller}*inf"
    )


def quantum() -> None:
    code = css("hermitian", 44, 30)
    decode = partial(code.decode, code.syndrome(code.random_errors(WORDS, 12)))
    assert decode()[1].all()
    report("quantum", decode, WORDS)
    report_decoding("classical", hermitian(16, 44), 9, [])

    starts = [css("y^2 + y = x^5", 11, 11), css("hermitian", 25, 24), css("hermitian", 25, 24)]
    for start, logical, distance in zip(starts, [6, 13, 17], [4, 5, 3], strict=True):
        search = partial(start.search, logical, threads=1)
        assert search().minimum_distance() == distance
        report(f"search{logical}", search)


if __name__ == "__main__":
    classical()
    quantum()
