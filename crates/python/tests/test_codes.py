import itertools
import pickle

import numpy as np
import pytest
from agcode import Code, Curve, Field, LinearCode

KEYS = [
    {"field": 4, "curve": "y^2 + y = x^3", "divisor": "3*inf"},
    {"field": 8, "curve": "klein", "divisor": "19*(0, 0)", "kind": "differential", "points": 20},
    {"field": 4, "curve": "garcia-stichtenoth(3)", "divisor": "6*inf"},
    {"field": 16, "curve": "hermitian", "divisor": "45*inf", "subfield": 2},
    {"family": "reed-solomon", "field": 8, "dimension": 3, "first_root": -1},
    {"family": "bch", "field": 16, "distance": 5},
    {"family": "goppa", "field": 16, "polynomial": "x^2 + x + a^3", "points": np.arange(2, 16)},
    {
        "family": "goppa",
        "field": 8,
        "polynomial": "x^2 + x + 1",
        "points": ["a", 0, 1, "a^2", 3, 5, 6, 7],
    },
]


@pytest.mark.parametrize("keys", KEYS)
def test_weights_and_duals_agree_with_brute_force(keys):
    code = Code(**keys)
    messages = list(itertools.product(range(code.field.order), repeat=code.dimension))
    words = code.encode(messages)
    weights = np.count_nonzero(words, axis=1)
    assert code.weight_distribution() == np.bincount(weights, minlength=code.length + 1).tolist()
    assert code.minimum_distance() == weights[1:].min() >= code.designed_distance
    assert (words[:, code.information_set] == messages).all()

    products = code.field.multiply(words[-1], code.dual().generator_matrix())
    assert not np.bitwise_xor.reduce(products, axis=1).any()
    assert code.dual() == LinearCode(code.field, code.parity_check_matrix())
    assert words[-1] in code and not code.syndrome(words[-1]).any()
    assert code.corrupt(words[-1], 1) not in code


@pytest.mark.parametrize("keys", KEYS)
def test_codes_pickle_and_are_those_of_the_command(keys, command):
    code = Code(**keys)
    for original in [code, code.dual(), code.puncture([0])]:
        copy = pickle.loads(pickle.dumps(original))
        assert type(copy) is type(original) and copy == original
    rows = [line.split() for line in command("matrix", code).splitlines() if line[0] != "#"]
    assert np.array(rows, int).tolist() == code.generator_matrix().tolist()


def test_objects_may_stand_for_keys(code):
    curve = Curve(16, "hermitian")
    infinity = curve.place("inf")
    assert Code(divisor=15 * infinity) == code == Code(curve=curve, divisor="15*inf", kind=None)
    points = [curve.places()[9], (0, 1), "(0, 0)"]
    assert Code(divisor=infinity, points=points).points == [curve.place(p) for p in points]
    assert code.star_product(code) == code.star_power(2) == Code(divisor=30 * infinity)
    assert (code.divisor, code.dual().kind, code.order_bound()) == (
        15 * infinity,
        "differential",
        49,
    )
    assert code.radii()["half distance"] == 24


def test_subcodes_and_traces_obey_delsarte():
    code = Code(field=16, curve="hermitian", divisor="52*inf")
    subcode = code.subfield_subcode(Field(4))
    assert subcode == LinearCode(16, code.generator_matrix()).subfield_subcode(4)
    assert subcode.dual() == code.dual().trace_code(4)
    assert code.shorten([1, 2]).dual() == code.dual().puncture([1, 2])


def test_a_search_past_its_limit_gives_bounds():
    golay = Code(family="bch", field=2048, root_step=89, distance=5)
    lower, upper = golay.distance_bounds(work=4)
    assert lower < 7 <= upper and golay.distance_bounds() == (7, 7)
    with pytest.raises(ValueError, match="between 5 and 7"):
        golay.minimum_distance(work=4)


def test_the_zero_code_has_empty_messages():
    zero = Code(field=4, curve="hermitian", divisor="-inf")
    assert zero.encode(np.empty((2, 0), int)).tolist() == [[0] * 8] * 2
    assert zero.minimum_distance() is None
    assert pickle.loads(pickle.dumps(zero.puncture([0]))).length == 7
    assert pickle.loads(pickle.dumps(zero.puncture(range(8)))).encode([]).shape == (0,)


def test_bad_keys_are_refused(code, tmp_path):
    usual = KEYS[0]
    foreign = Curve(4, "line").place("inf")
    for cause, keys in [
        ("`field` is missing", {}),
        ("unknown key `lenght`", {**usual, "lenght": 3}),
        ("different curves", {**usual, "divisor": 3 * foreign}),
        ("different curves", {**usual, "points": [foreign]}),
        ("another field", {"field": 4, "divisor": code.divisor}),
        ("belongs to the curve", {"divisor": code.divisor, "modulus": 19}),
        ("not a kind", {**usual, "kind": 'x”\npoints = "3'}),
        ("points must be", {**usual, "points": -1}),
    ]:
        with pytest.raises(ValueError, match=cause):
            Code(**keys)
    with pytest.raises(TypeError):
        Code(family="bch", field=16, distance=5.5)
    with pytest.raises(FileNotFoundError):
        Code.load(tmp_path / "absent.toml")
    with pytest.raises(ValueError, match="line 2"):
        Code.from_toml("field = 4\ncurve =")
