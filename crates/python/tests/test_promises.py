"""Nothing is misread or lost on the way into the package, or out of it."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from pathlib import Path

import agcode
import numpy as np
import pytest

FAMILIES = [
    {"family": "bch", "field": 32, "distance": 6, "first_root": 7},
    {"family": "bch", "field": 64, "distance": 8, "subfield": agcode.Field(8, modulus=13)},
    {"family": "reed-solomon", "field": 256, "length": 40, "dimension": 30, "root_step": 11},
    {"family": "goppa", "field": 32, "polynomial": "x^3 + x + 1", "points": range(30, 2, -1)},
    {"field": 16, "curve": "hermitian", "divisor": "19*inf", "kind": "differential", "subfield": 2},
    {"field": 4, "curve": "garcia-stichtenoth(3)", "divisor": "5*inf"},
    {"field": 16, "curve": "garcia-stichtenoth(1)", "divisor": "5*inf"},
]


@pytest.mark.parametrize("keys", FAMILIES, ids=str)
def test_a_code_is_saved_whole(keys, tmp_path):
    code = agcode.Code(**keys)
    code.save(tmp_path / "code.toml")
    for again in [
        agcode.Code.load(tmp_path / "code.toml"),
        agcode.Code.from_toml(code.to_toml()),
        pickle.loads(pickle.dumps(code)),
        pickle.loads(pickle.dumps(code.decoder("unique"))).code,
    ]:
        assert again == code and repr(again) == repr(code) and again.radii() == code.radii()
        assert again.designed_distance == code.designed_distance
    assert pickle.loads(pickle.dumps(code.curve)) == code.curve


def test_the_pickles_of_the_last_release_open():
    stored = pickle.loads(Path(__file__).with_name("released.pickle").read_bytes())
    assert [repr(item) for item, _ in stored] == [text for _, text in stored]


def test_a_radius_is_that_of_the_decoder_as_configured(code, sent):
    for name, interleave in [("auto", 1), ("unique", 1), ("list", 1), ("power", 3)]:
        decoder = code.decoder(name, errors=10, interleave=interleave)
        assert (decoder.radius().errors, decoder.radius(4).guaranteed) == (10, 10)
        assert "radius 10 guaranteed" in repr(pickle.loads(pickle.dumps(decoder)))
        assert decoder.decode(code.corrupt(sent, decoder.radius())).ok.all()
        assert not decoder.decode(code.corrupt(sent, 11)).ok.any()
    with pytest.raises(ValueError, match="no radius"):
        code.decoder("chase", errors=3)
    with pytest.raises(ValueError, match="no parameter `depth`"):
        code.decoder("power", depth=None)


def test_any_byte_but_zero_is_true_in_a_mask(code, sent):
    mask = np.zeros(sent.shape, np.uint8)
    mask[:, :40] = 2
    received = np.where(mask, 0, sent)
    assert (code.decoder().decode(received, mask.view(bool)).codewords == sent).all()
    binary = agcode.LinearCode(2, [[1, 1]])
    assert binary.encode(np.array([128], np.uint8).view(bool)).tolist() == [1, 1]


def test_a_boolean_mask_is_not_the_positions_0_and_1(code):
    mask = np.isin(np.arange(64), [5, 7, 9])
    for given in (mask, mask.tolist()):
        assert code.shorten(given) == code.shorten([5, 7, 9])
        assert code.puncture(given) == code.puncture(np.array([5, 7, 9]))
    with pytest.raises(ValueError, match="64 booleans"):
        code.puncture([True, False])


def test_a_reduced_decimal_gets_a_warning():
    curve = agcode.Curve(16, "hermitian")
    for call in [
        lambda: curve.place("(2, 0)"),
        lambda: curve.function("x^2 + 3x + 9"),
        lambda: curve.field("a + 3"),
        lambda: agcode.Code(family="goppa", field=16, polynomial="x^2 + x + 8"),
    ]:
        with pytest.warns(UserWarning, match="write 0x"):
            call()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        curve.divisor("15*inf - 3*(0, 0)")
        agcode.Code(
            divisor=9 * curve.place("inf"), points=[p.coordinates for p in curve.places()[:30]]
        )


def test_whatever_the_package_prints_or_returns_it_accepts(code):
    for field in [
        agcode.Field(16),
        agcode.Field(9, modulus="x^2 + 1", generator="i"),
        agcode.Field(7),
        agcode.Field(7, modulus=[2, 1]),
    ]:
        assert agcode.Field(field.order, modulus=field.modulus) == field
        assert agcode.Field(repr(field)) == pickle.loads(pickle.dumps(field)) == field
    tower = agcode.Curve(4, "garcia-stichtenoth(3)")
    assert agcode.Curve(4, tower.equations) == tower
    assert agcode.Curve(tower.field, tower.equations, tower.variables) == tower
    x, _ = code.curve.variables
    assert code.curve.function(x) == x
    assert code.curve.differential(x.differential()) == x.differential()
    keys = {"field": code.field, "curve": code.curve, "divisor": code.divisor}
    assert agcode.Code(**keys, points=code.points, kind=code.kind) == code
    goppa = agcode.Code(family="goppa", field=16, polynomial=x**3 + x + 1)
    assert goppa == agcode.Code(family="goppa", field=16, polynomial="x^3 + x + 1")
    rows = agcode.simulate(code, errors=3, trials=1, decoder=code.decoder("power", ell=2))
    assert rows[0]["decoder"] == "power:ell=2"
    with pytest.raises(ValueError, match="its own `errors`"):
        agcode.simulate(code, errors=3, trials=1, decoder=code.decoder(errors=2))


def test_a_seed_may_be_none_or_a_generator(code, sent):
    def words(seed):
        return code.corrupt(sent, 5, seed=seed).tolist()

    assert words(None) != words(None)
    for make in (np.random.default_rng, np.random.RandomState, np.random.PCG64):
        generator = make(1)
        assert words(generator) == words(make(1)) != words(generator)
    with pytest.raises(TypeError, match="a seed is"):
        words(1.5)


def test_no_output_replaces_a_file_of_another_kind(code, tmp_path):
    picture = agcode.plot(agcode.simulate(code, errors=3, trials=1))
    for _ in range(2):
        code.save(tmp_path / "code")
        picture.save(tmp_path / "picture")
    with pytest.raises(ValueError, match="holds a code"):
        picture.save(tmp_path / "code")
    with pytest.raises(ValueError, match="holds a picture"):
        code.save(tmp_path / "picture")


def test_the_checks_of_a_long_code_need_no_generator_matrix():
    code = agcode.Code(family="bch", field=16384, distance=5)
    word = code.corrupt(code.encode(np.ones(code.dimension, int)), 1)
    checks = code.parity_check_matrix()
    assert code.dual().dimension == len(checks) == 28
    assert code.syndrome(word).tolist() == (checks.astype(int) @ word % 2).tolist()


@pytest.mark.skipif(os.name != "posix", reason="it needs a POSIX shell")
def test_a_closed_standard_output_does_not_become_the_results_file(code, tmp_path):
    code.save(tmp_path / "code.toml")
    run = "simulate code.toml --errors 3 --trials 5 --output run.json --resume"
    for _ in range(2):
        script = f'"$0" -m agcode {run} >&-'
        subprocess.run(["sh", "-c", script, sys.executable], cwd=tmp_path, check=True)
    assert "interval  " not in (tmp_path / "run.json").read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="it limits the address space")
@pytest.mark.parametrize(
    "call",
    ["code.corrupt(words, 1)", "code.decoder().decode_list(words)", "code.field.add(words, words)"],
)
def test_a_batch_needs_little_more_than_its_output_and_else_raises_memory_error(call):
    script = f"""
import resource, agcode, numpy as np
code = agcode.Code(family="reed-solomon", field=256, dimension=253)
words = np.zeros((500, 255), np.uint8)
{call}
words = np.zeros((200_000, 255), np.uint8)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 4 * words.nbytes, -1))
{call}
words = np.broadcast_to(words[0], (2_000_000, 255))
try:
    {call}
except MemoryError:
    print("refused")
"""
    # Each of the allocator's arenas would reserve 64 MiB of addresses, and each thread its stack.
    environment = {**os.environ, "MALLOC_ARENA_MAX": "1"}
    pinned = f"import os; os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])\n{script}"
    done = subprocess.run(
        [sys.executable, "-c", pinned], capture_output=True, text=True, env=environment, check=False
    )
    assert done.stdout == "refused\n", done.stderr


def test_ctrl_c_stops_a_long_division():
    # The zero at the end would be reached only if the division ran to its end.
    divisors = np.full(1 << 24, 3, np.uint8)
    divisors[-1] = 0
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            agcode.Field(2**61 - 1).divide(1, divisors)
    finally:
        signal.signal(signal.SIGINT, handler)
