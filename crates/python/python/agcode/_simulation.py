"""Failure rates by seeded trials, and their picture."""

from __future__ import annotations

import itertools
import json
import os
import sys
import time
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, SupportsFloat, SupportsIndex

from ._agcode import (
    Code,
    Decoder,
    LinearCode,
    QuantumCode,
    Simulation,
    merge_results,
    plot_results,
    save_picture,
)
from ._notebook import table

if TYPE_CHECKING:
    from ._agcode import _Seed

Row = dict[str, Any]

# One more than the most rows, so that an endless range is refused and not written out.
_MAX_LEVELS = 4097
_QUIET_SECONDS = 1.0
_BAR_WIDTH = 30


class Rows(list[Row]):
    """The rows of a simulation, which show as a table in a notebook.

    `failures` holds the first trials that were lost. Each has its `row` and `trial`, whether the
    result was `wrong`, the `word` with the mask of its `erasures`, and for a soft decoder its
    `ratios`. For a quantum code, the word is the syndrome.
    """

    def __init__(self, rows: Iterable[Row] = (), failures: Iterable[dict[str, Any]] = ()) -> None:
        super().__init__(rows)
        self.failures = list(failures)

    def _repr_html_(self) -> str:
        return table(self)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `simulate`. Its `rows` hold the counts so far, for `resume`."""

    def __init__(self, rows: list[Row]) -> None:
        super().__init__("the simulation was interrupted; this exception's `rows` hold its counts")
        self.rows = rows


class _ProgressBar:
    """A line on standard error, which appears after a second and goes at the end."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._first: int | None = None
        self._width = 0

    def __call__(self, done: int, total: int) -> None:
        if self._first is None:
            self._first = done
        seconds = time.monotonic() - self._start
        if seconds < _QUIET_SECONDS or done == self._first:
            return
        left = seconds * (total - done) / (done - self._first)
        bar = "#" * (_BAR_WIDTH * done // total)
        self._show(f"[{bar:{_BAR_WIDTH}}] {done:,} of {total:,} trials, {left:.0f} s left")

    def _show(self, line: str) -> None:
        print(f"\r{line:{self._width}}", end="" if line else "\r", file=sys.stderr, flush=True)
        self._width = len(line)

    def clear(self) -> None:
        if self._width:
            self._show("")


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def _listed(value: Any) -> list[Any]:
    if value is None:
        return []
    is_one = isinstance(value, str) or not isinstance(value, Iterable)
    return [value] if is_one else list(itertools.islice(value, _MAX_LEVELS))


def _name(decoder: Any, code: Code | QuantumCode, interleave: SupportsIndex) -> str:
    """A simulation prepares its own decoders, so it takes only one that its name describes."""
    if isinstance(decoder, str):
        return decoder
    if not isinstance(decoder, Decoder):
        raise TypeError('expected a decoder or its name, such as "power:ell=2"')
    own_code, name, errors, block_size = decoder.__getnewargs__()
    if own_code != code or errors is not None or block_size != interleave:
        raise ValueError(
            "the decoder has another code, its own `errors`, or another `interleave` than the"
            " simulation; give `decoder.name` for its method alone"
        )
    return name


def _rows(results: str, failures: Iterable[dict[str, Any]] = ()) -> Rows:
    return Rows(json.loads(results), failures)


def simulate(
    code: LinearCode | QuantumCode,
    *,
    trials: SupportsIndex,
    errors: SupportsIndex | Iterable[SupportsIndex] | None = None,
    probability: SupportsFloat | Iterable[SupportsFloat] | None = None,
    snr: SupportsFloat | Iterable[SupportsFloat] | None = None,
    decoder: str | Decoder | Iterable[str | Decoder] = "auto",
    seed: _Seed = 0,
    erasures: SupportsIndex = 0,
    erasure_probability: SupportsFloat | None = None,
    radius: SupportsIndex | None = None,
    stratify: bool = False,
    interleave: SupportsIndex = 1,
    stop_after: SupportsIndex | None = None,
    shard: tuple[SupportsIndex, SupportsIndex] = (1, 1),
    trace: bool = False,
    resume: Iterable[Row] | None = None,
    keep_failures: int = 100,
    threads: SupportsIndex | None = None,
    progress: bool | Callable[[int, int], object] | None = None,
) -> Rows:
    """Measure how often decoders fail. Returns the command's JSON rows, for the same seed.

    There is a row for each decoder at each noise level. The noise is one of these, as one value or
    several: an exact number of `errors`, the `probability` of a symbol error, or Eb/N0 in dB as
    `snr`. A row ends after `trials` words, or after `stop_after` lost ones.

    `radius` limits the errors that a decoder corrects. `stratify` runs each number of errors apart
    and weighs it by its `probability`, so that very low failure rates can be measured.

    The result's `failures` are the first `keep_failures` words that were lost.

    `shard=(i, n)` runs one of n parts, which `merge` adds up. `resume` goes on from earlier rows.
    A progress bar shows on a terminal and in a notebook; `progress` may turn it on or off, or be
    a function of the trials done and their total. Ctrl-C raises `Interrupted`.
    """
    if erasure_probability is not None and errors is None and probability is None and snr is None:
        errors = 0
    if sum(noise is not None for noise in (errors, probability, snr)) != 1:
        raise ValueError("give exactly one of errors, probability and snr")
    if isinstance(code, LinearCode) and not isinstance(code, Code):
        code = Code(matrix=code)
    names = [_name(one, code, interleave) for one in _listed(decoder)]
    simulation = Simulation(
        code,
        decoders=[part for name in names for part in name.split(",")],
        errors=_listed(errors),
        probability=_listed(probability),
        snr=_listed(snr),
        trials=trials,
        seed=seed,
        erasures=erasures,
        interleave=interleave,
        stop_after=stop_after,
        shard=shard,
        trace=trace,
        threads=threads,
        erasure_probability=erasure_probability,
        radius=radius,
        stratify=stratify,
    )
    if resume is not None:
        simulation.resume(json.dumps(list(resume)))
    bar = _ProgressBar()
    has_bar = _is_watched() if progress is None else progress is True
    report = progress if callable(progress) else bar if has_bar else None
    failures: list[dict[str, Any]] = []
    try:
        while True:
            done, remaining = simulation.progress()
            if report is not None:
                report(done, done + remaining)
            if remaining == 0:
                return _rows(simulation.results(), failures)
            failures += simulation.advance(keep_failures - len(failures))
    except KeyboardInterrupt:
        raise Interrupted(_rows(simulation.results(), failures)) from None
    finally:
        bar.clear()


def merge(shards: Iterable[Iterable[Row]]) -> Rows:
    """Add up the rows of the shards of one simulation. A row's `shards` tell which it holds."""
    return _rows(merge_results([json.dumps(list(rows)) for rows in shards]))


class Plot:
    """A picture in SVG, which shows itself in a notebook."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture to an SVG file. It does not replace a file of another kind."""
        save_picture(path, self.svg)

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "plot of error rates; .save(path) writes it as SVG"


def plot(*results: Iterable[Row]) -> Plot:
    """Draw the rows of one or more simulations, with a curve for each decoder and code."""
    return Plot(plot_results(json.dumps([row for rows in results for row in rows])))
