"""Functions and words, codes as spaces, and linear algebra, against definitions and `galois`."""

import inspect
import io
import itertools
import pickle
import re
import xml.etree.ElementTree as ET

import agcode
import galois
import numpy as np
import pytest

TETRACODE = [[1, 0, 1, 1], [0, 1, 1, 2]]


def all_words(code):
    messages = itertools.product(range(code.field.order), repeat=code.dimension)
    return {tuple(code.encode(np.array(message, int)).tolist()) for message in messages}


@pytest.mark.parametrize("order", [2, 7, 9, 16])
@pytest.mark.parametrize("shape", [(1, 1), (3, 6), (6, 3), (4, 4)])
def test_linear_algebra_agrees_with_galois(order, shape, rng):
    field, theirs = agcode.Field(order), galois.GF(order, compile="python-calculate")
    a, b = rng.integers(order, size=shape), rng.integers(order, size=(shape[1], 2))
    a[-1] = a[0]
    reduced = theirs(a).row_reduce()
    reduced = reduced[(reduced != 0).any(axis=1)]
    assert np.array_equal(field.matmul(a, b), theirs(a) @ theirs(b))
    assert np.array_equal(field.matmul(a, b[:, 0]), theirs(a) @ theirs(b[:, 0]))
    assert np.array_equal(field.echelon(a), reduced) and field.rank(a) == len(reduced)
    kernel = field.kernel(a)
    assert field.rank(kernel) == len(kernel) == shape[1] - len(reduced)
    assert not field.matmul(a, kernel.T).any()
    values = field.matmul(a, b)
    assert np.array_equal(field.matmul(a, field.solve(a, values)), values)
    if shape[0] > 1:
        assert field.solve(a, [1] + [0] * (shape[0] - 1)) is None


def test_shapes_that_do_not_fit_are_refused():
    field = agcode.Field(3)
    for call in [field.matmul, field.solve]:
        with pytest.raises(ValueError):
            call(TETRACODE, [1, 2, 0])


def test_sums_and_intersections_are_those_of_the_sets_of_words(rng):
    for _ in range(20):
        a, b = (agcode.LinearCode(3, rng.integers(3, size=(rng.integers(1, 4), 4))) for _ in "ab")
        first, second = all_words(a), all_words(b)
        sums = {tuple((np.add(u, v) % 3).tolist()) for u in first for v in second}
        assert (all_words(a + b), all_words(a & b)) == (sums, first & second)
        assert [a <= b, a < b, a >= b, a > b] == [
            first <= second,
            first < second,
            first >= second,
            first > second,
        ]
    with pytest.raises(ValueError):
        a + agcode.LinearCode(5, TETRACODE)


def test_nearest_and_lightest_words_are_those_of_brute_force(rng):
    code = agcode.LinearCode(4, rng.integers(4, size=(3, 8)))
    codewords = np.array(sorted(all_words(code)))
    lightest = code.lightest_word()
    assert lightest in code
    assert np.count_nonzero(lightest) == np.count_nonzero(codewords[1:], axis=1).min()
    words = rng.integers(4, size=(30, 8))
    result = pickle.loads(pickle.dumps(code.decoder())).decode(words)
    least = (words[:, None] != codewords).sum(axis=2).min(axis=1)
    assert result.ok.all() and (result.error_counts == least).all()
    assert agcode.LinearCode(4, [[0, 0]]).lightest_word() is None


def test_random_codewords_are_seeded_and_reach_every_word():
    code = agcode.LinearCode(3, TETRACODE)
    words = code.random_codewords(200, seed=1)
    assert set(map(tuple, words.tolist())) == all_words(code)
    assert (words == code.random_codewords(200, seed=1)).all()
    assert (words != code.random_codewords(200, seed=2)).any()


def test_a_result_tells_errors_from_erasures(code, sent):
    words, erased = code.corrupt(sent, 10, erasures=7)
    assert (erased.sum(axis=1) == 7).all()
    result = pickle.loads(pickle.dumps(code.decoder().decode(words, erased)))
    assert (result.errors == ((words != sent) & ~erased)).all()
    assert result.error_counts.tolist() == [10] * len(sent)
    assert code.decoder("unique").decode(code.corrupt(sent[0], 35)).error_counts == 0


def test_syndromes_give_the_errors_under_any_checks(code, sent, rng):
    field, words = code.field, code.corrupt(sent, 24)
    errors = words ^ sent
    assert (code.syndrome(words) == field.matmul(errors, code.parity_check_matrix().T)).all()
    own = field.matmul(rng.integers(16, size=(60, 54)), code.parity_check_matrix())
    for syndromes, checks in [(code.syndrome(words), None), (field.matmul(words, own.T), own)]:
        found, ok = code.decoder().decode_syndromes(syndromes, checks)
        assert ok.all() and (found == errors).all()
    with pytest.raises(ValueError, match="does not belong"):
        code.decoder().decode_syndromes([0], [[1] + [0] * 63])


def test_functions_and_codewords_correspond():
    code = agcode.Code(field=9, curve="hermitian", divisor="9*inf - (0, 0)")
    basis = code.divisor.riemann_roch().basis()
    values = [[f(place) for place in code.points] for f in basis]
    assert code.evaluation_matrix().tolist() == values
    assert [f(code.points).tolist() for f in basis] == values
    f = basis[0] + basis[-1]
    assert code.evaluate(f).tolist() == [f(place) for place in code.points]
    assert code.function(code.evaluate(f)) == f
    with pytest.raises(ValueError):
        code.evaluate("x^4")
    with pytest.raises(ValueError):
        code.function([1] + [0] * (code.length - 1))


def test_values_at_a_place_of_higher_degree_satisfy_the_equation():
    curve = agcode.Curve(2, "y^2 + y = x^3")
    x, y = curve.variables
    for place in curve.places(2) + curve.places(3):
        field, u, v = place.residue_field, x(place), y(place)
        assert field.order == 2**place.degree and max(u, v) > 1
        assert field.multiply(v, v) ^ v == field.multiply(u, field.multiply(u, u))


def test_a_node_has_two_branches_and_a_cusp_one():
    for equation, branches in [("y^2 = x^3 + x^2", 2), ("y^2 = x^3", 1)]:
        ((point, places),) = agcode.Curve(7, equation).singular_points()
        assert (point, len(places)) == ((0, 0, 1), branches)
    assert agcode.Curve(16, "hermitian").singular_points() == []


def test_bounds_and_conditions_are_the_commands(code, command):
    keys = {"field": 8, "curve": "suzuki", "divisor": "28*inf + 2*(0, 0)", "kind": "differential"}
    assert agcode.Code(**keys).distance_bound() == (8, "Duursma–Kirov")
    printed = re.findall(r"^\((\w+)\) +(holds|fails)", command("info", code), re.MULTILINE)
    assert code.conditions() == {label: verdict == "holds" for label, verdict in printed} != {}


def test_numpy_reads_an_exported_matrix():
    for order in [16, 1024, 2**61 - 1]:
        code = agcode.Code(family="reed-solomon", field=order, points=range(6), dimension=3)
        assert np.array_equal(np.load(io.BytesIO(code.export("npy"))), code.generator_matrix())


def test_the_failures_of_a_simulation_fail_again(code):
    rows = agcode.simulate(code, errors=[24, 30], trials=20, decoder="unique", keep_failures=5)
    assert isinstance(rows, agcode.Rows) and len(rows.failures) == 5
    assert not code.decoder("unique").decode([lost["word"] for lost in rows.failures]).ok.any()


def test_a_notebook_gets_latex_and_escaped_tables(code):
    x, y = code.curve.variables
    assert (x**12 * y)._repr_latex_().count("x^{12}") == 1
    assert r"P_\infty" in code.divisor._repr_latex_() and "C_L" in code._repr_latex_()
    assert r"\mathbb{F}_{16}" in code.curve._repr_latex_()
    assert "Reed–Solomon" in repr(agcode.Code(family="reed-solomon", field=16, dimension=9))
    rows = agcode.simulate(code, errors=1, trials=1)
    rows[0]["decoder"] = "<b>&"
    assert ET.fromstring(rows._repr_html_())[1][0].text == "<b>&"


def test_the_help_lists_every_key_that_a_refusal_names():
    named = set()
    for keys in [{}, {"matrix": [[1]]}, *({"family": f} for f in ["reed-solomon", "bch", "goppa"])]:
        with pytest.raises((TypeError, ValueError)) as refusal:
            agcode.Code(field=16, unheard=1, **keys)
        named |= set(re.search(r"keys are ((\w+, )+\w+)", str(refusal.value))[1].split(", "))
    assert named == set(re.findall(r"^- `(\w+)` \(", inspect.getdoc(agcode.Code), re.MULTILINE))
