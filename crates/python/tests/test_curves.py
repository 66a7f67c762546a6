import pickle

import numpy as np
import pytest
from agcode import Curve, Field

CURVES = [
    (16, "y^4 + y = x^5", None),
    (8, "klein", None),
    (101, "s^3 + s^2 = t^4 + t^2", "t, s"),
    (4, "garcia-stichtenoth(3)", None),
    (9, ["y^2 = x^3 + x", "z^2 = y + 1"], None),
    (Field(9, modulus="w^2 + 1", generator="w"), "y^3 + y = w*x^4 + 1", None),
]


@pytest.fixture(params=CURVES, ids=lambda case: str(case[1]))
def curve(request):
    return Curve(*request.param)


def test_fields_compute_on_integer_forms():
    field = Field(16)
    assert (field("a^4"), field.format(3), field.modulus) == (3, "a + 1", [1, 1, 0, 0, 1])
    assert field.multiply("a^3", 2) == 3
    units = np.arange(1, 16)
    assert (field.multiply(units, field.divide(1, units)) == 1).all()
    assert Field(7).subtract([[1], [2]], [3, 4]).tolist() == [[5, 4], [6, 5]]
    assert Field(256, modulus=0x11B) != Field(256) == Field("2^8", modulus=0x11D)
    with pytest.raises(ValueError, match="division by zero"):
        field.divide(1, [1, 0])


def test_the_theorem_of_riemann_and_roch(curve):
    first, second = curve.places(limit=2)
    canonical = curve.canonical_divisor()
    assert canonical.degree == 2 * curve.genus - 2
    for multiple in range(0, 2 * curve.genus + 2, 3):
        divisor = multiple * first - second
        space = divisor.riemann_roch()
        special = len(divisor.differentials())
        assert space.dimension - special == divisor.degree + 1 - curve.genus
        assert special == (canonical - divisor).riemann_roch().dimension
        assert all(f.divisor() + divisor >= 0 and f in space for f in space.basis())
    assert len(first.gaps()) == curve.genus


def test_residues_add_up_to_zero(curve):
    x, y, *_ = curve.variables
    differential = y * x.differential() / (x * (x + 1))
    total = 0
    for place in differential.divisor().poles().support:
        total = curve.field.add(total, differential.residue_trace(place))
    assert total == 0
    assert differential - differential == 0 * differential
    assert differential.divisor().is_equivalent(curve.canonical_divisor())


def test_objects_pickle(curve):
    x, y, *_ = curve.variables
    place = curve.random_place(3)
    objects = [curve.field, curve, place, 2 * place - curve.places()[0], 0 * place, y / (x + 1)]
    objects += [y * x.differential(), *curve.places()]
    assert pickle.loads(pickle.dumps(objects)) == objects
    assert pickle.loads(pickle.dumps((9 * place).riemann_roch())).divisor == 9 * place


def test_the_hermitian_curve_reads_as_in_a_textbook():
    curve = Curve(16, "hermitian")
    x, y = curve.variables
    infinity = curve.place("inf")
    origin = curve.place((0, 0))
    assert y**4 + y == x**5
    assert y.divisor() == 5 * origin - 5 * infinity
    assert repr((10 * infinity).riemann_roch().basis()) == "[1, x, x^2, y, x*y, y^2]"
    assert infinity.semigroup_generators() == [4, 5]
    assert curve.place_counts(2) == [65, 0] and sum(curve.l_polynomial()) == 5**12
    assert (x.valuation(infinity), origin.coordinates, infinity.coordinates) == (-4, (0, 0), None)
    assert [(y + 1)(p) for p in curve.places()[:4]] == [1, 0, 7, 6]
    assert (1 / x).expand(origin, 2) == (-1, [1, 0])
    assert (x.differential() / x).residue(origin) == 1
    assert sum(curve.places()).degree == 65
    assert {1 * origin, origin} == {origin}
    assert origin + infinity > origin and not 1 * origin >= infinity
    space = (5 * infinity).riemann_roch()
    assert space.function(space.coordinates(x + y)) == x + y and x**2 not in space
    assert space.expand_basis(origin, 2).tolist() == [[1, 0], [0, 1], [0, 0]]


def test_bad_input_is_refused():
    curve = Curve(16, "hermitian")
    other = Curve(16, "line")
    x, _ = curve.variables
    infinity = curve.place("inf")
    foreign = other.place("inf")
    for cause, call in [
        ("different curves", lambda: infinity + foreign),
        ("different curves", lambda: x.valuation(foreign)),
        ("different curves", lambda: x * other.variables[0]),
        ("different curves", lambda: other.variables[0] in (1 * infinity).riemann_roch()),
        ("ambiguous", lambda: 2 * x),
        ("pole", lambda: x(infinity)),
        ("zero", lambda: x / 0),
        ("limit", lambda: 2**62 * infinity),
        ("too large", lambda: 2**200 * infinity),
        ("limit", lambda: x ** (2**40)),
        ("limit", lambda: Curve(2**31 - 1, "line").places()),
        ("negative", lambda: curve.places(-1)),
        ("16 is not", lambda: curve.place((16, 0))),
        ("prime power", lambda: Field(12)),
        ("is reducible", lambda: Curve(5, "y^2 = x^2")),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
    for call in [lambda: 1.5 * infinity, lambda: infinity + 1, lambda: x + "y", lambda: Field(4.0)]:
        with pytest.raises(TypeError):
            call()
