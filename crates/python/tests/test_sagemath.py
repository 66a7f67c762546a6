"""These need SageMath or the passagemath wheels, which `cargo xtask python --sage` installs."""

import importlib

import agcode
import pytest

sage = pytest.importorskip("sage.all__sagemath_schemes")
importlib.import_module("sage.all__sagemath_singular")
ag_code = importlib.import_module("sage.coding.ag_code")


@pytest.mark.parametrize("modulus", ["conway", [1, 0, 1]])
def test_a_code_is_the_one_that_sagemath_builds(modulus):
    field = sage.GF(9, "w", modulus=modulus)
    plane = sage.AffineSpace(field, 2, "u, v")
    u, v = plane.gens()
    theirs = sage.Curve(v**2 - u**3 - field.gen() * u, plane)
    (infinity,) = theirs.places_at_infinity()
    places = [place for place in theirs.places() if place != infinity]
    points = [tuple(theirs.place_to_closed_point(place).rational_point()) for place in places]
    matrix = ag_code.EvaluationAGCode(places, 3 * infinity.divisor()).generator_matrix()

    code = agcode.Code(field=field, curve=theirs, divisor="3*inf", points=points)
    assert code.field.to_sage(code.generator_matrix()) == matrix.echelon_form()
    assert agcode.LinearCode(field, matrix) == code
    word = sum(matrix.rows())
    assert (
        code.field.to_sage(code.decoder().decode(word, [1] + [0] * (len(word) - 1)).codewords)
        == word
    )


def test_integers_of_sagemath_are_integers():
    curve = agcode.Curve(sage.Integer(16), "hermitian")
    divisor = sage.Integer(15) * curve.place("inf")
    code = agcode.Code(divisor=divisor, points=sage.Integer(60))
    assert code.encode([sage.Integer(3)] * 10)[0] == 3
    assert (curve.variables[0] ** sage.Integer(2) + sage.Integer(1)).valuation("inf") == -8
    rows = agcode.simulate(code, trials=sage.Integer(5), snr=sage.RR(9), decoder="unique")
    assert rows[0]["correct"] == 5


@pytest.mark.parametrize("order", [7, 16, 2**20, 3**11, 2**61 - 1])
def test_elements_keep_their_meaning(order):
    field = sage.GF(order, "z")
    ours = agcode.Field(field)
    a, b = field.gen() ** 5 + 1, field.gen() + 3
    assert ours.to_sage(ours.multiply(a, b)) == a * b


def test_another_field_is_refused():
    code = agcode.Code(family="reed-solomon", field=16, dimension=2)
    other = sage.GF(16, "b", modulus=[1, 0, 0, 1, 1])
    for ring in [other, sage.GF(4), sage.GF(17)]:
        with pytest.raises(ValueError, match="the elements lie in"):
            code.encode(sage.vector(ring, [ring.gen(), 1]))
    for ring in [sage.Zmod(16), sage.QQ]:
        with pytest.raises(TypeError):
            code.encode(sage.vector(ring, [ring(1) / 3, 1]))


def test_polynomials_in_one_variable_keep_their_coefficients():
    ring = sage.GF(16)
    t = sage.PolynomialRing(ring, "t").gen()
    goppa = agcode.Code(family="goppa", field=ring, polynomial=t**3 + ring.gen() * t + 1)
    assert goppa == agcode.Code(family="goppa", field=16, polynomial="x^3 + a*x + 1")
    y = sage.PolynomialRing(sage.GF(7), "y").gen()
    assert agcode.Curve(7, 2 * y + 1) == agcode.Curve(7, "2*y + 1")
    for base in (sage.GF(2), sage.ZZ):
        w = sage.PolynomialRing(base, "w").gen()
        assert agcode.Field(16, modulus=w**4 + w**3 + 1).modulus == [1, 0, 0, 1, 1]


def test_polynomials_and_fractions_serve_as_functions():
    ring = sage.GF(16)
    curve = agcode.Curve(16, "hermitian")
    x, y = sage.PolynomialRing(ring, "x, y").gens()
    assert curve.function((y + ring.gen()) / x**2) == curve.function("(y + a)/x^2")


def test_an_element_returns_to_the_field_that_it_came_from():
    for ring in [sage.GF(16), sage.GF(16, "a"), sage.GF(27, "w", modulus=[2, 2, 0, 1])]:
        generator = agcode.Field(ring).to_sage(ring.characteristic())
        assert generator.parent() is ring and generator == ring.gen()


def elliptic(ambient):
    ring = sage.GF(4, "w")
    if ambient == "affine":
        x, y = sage.AffineSpace(ring, 2, "x, y").gens()
        return sage.Curve(y**2 + y - x**3, sage.AffineSpace(ring, 2, "x, y"))
    x, y, z = sage.ProjectiveSpace(ring, 2, "x, y, z").gens()
    return sage.Curve(y**2 * z + y * z**2 - x**3)


@pytest.mark.parametrize("ambient", ["affine", "projective"])
def test_places_and_divisors_of_sagemath_give_its_code(ambient):
    theirs = elliptic(ambient)
    curve = agcode.Curve(theirs.base_ring(), theirs)
    first, *places = theirs.places()
    divisor = theirs.places(3)[0].divisor() + 2 * first.divisor()
    code = agcode.Code(curve=curve, divisor=divisor, points=places)
    assert code == agcode.LinearCode(ag_code.EvaluationAGCode(places, divisor))
    assert code.to_sage().generator_matrix() == code.field.to_sage(code.generator_matrix())
    for f in divisor.basis_function_space():
        assert curve.function(f).divisor() == curve.divisor(f.divisor())
    points = {curve.place(point) for point in theirs.rational_points()}
    assert points == {p for p in curve.places(1) if ambient != "affine" or str(p) != "inf"}


def test_our_objects_come_back_from_sagemath_as_they_were():
    curve = agcode.Curve(4, "hermitian")
    x, y = curve.variables
    assert curve.to_sage().genus() == 1
    for place in curve.places(1) + curve.places(3)[:2]:
        assert curve.place(place.to_sage()) == place
    f = (y + x) / x**2
    assert curve.function(f.to_sage()) == f and f.divisor().to_sage() == f.to_sage().divisor()


def test_a_place_of_another_curve_is_refused():
    theirs = elliptic("affine")
    with pytest.raises(ValueError, match="another curve"):
        agcode.Curve(theirs.base_ring(), "y^2 + y = x^5").place(theirs.places()[1])
