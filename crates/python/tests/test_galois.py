import agcode
import galois
import pytest
from agcode import Code, Field, LinearCode


def test_arrays_keep_their_meaning():
    theirs = galois.ReedSolomon(15, 9)
    code = Code(family="reed-solomon", field=theirs.field, dimension=9)
    messages = theirs.field.Random((4, 9), seed=1)
    words = theirs.encode(messages)
    assert (code.field.to_galois(code.encode(messages)) == words).all()
    words[:, :3] += theirs.field(7)
    assert (code.field.to_galois(code.decoder().decode(words).messages) == messages).all()
    assert LinearCode(theirs.field, theirs.G) == code
    assert list(theirs.G[0]) in code


def test_another_modulus_is_refused():
    other = galois.GF(16, irreducible_poly="x^4 + x^3 + 1", compile="python-calculate")
    assert Field(other) == Field(16, modulus=0b11001)
    assert Field(other).multiply(other(8), other(2)) == int(other(8) * other(2))
    code = Code(family="reed-solomon", field=16, dimension=2)
    for message in [other([2, 3]), [other(2), other(3)], [other([2, 3])]]:
        with pytest.raises(ValueError, match=r"GF\(16\) with a\^4 \+ a\^3 \+ 1"):
            code.encode(message)


def test_its_polynomials_serve_as_a_modulus_a_goppa_polynomial_and_a_function():
    kind = galois.GF(16)
    polynomial = galois.Poly([1, 3, 9], field=kind)
    text = "x^2 + 0x3*x + 0x9"
    goppa = agcode.Code(family="goppa", field=16, polynomial=polynomial)
    assert goppa == agcode.Code(family="goppa", field=kind, polynomial=text)
    curve = agcode.Curve(16, "hermitian")
    assert curve.function(polynomial) == curve.function(text)
    modulus = galois.Poly([1, 1, 0, 0, 1])
    assert agcode.Field(16, modulus=modulus) == agcode.Field(16, modulus="x^4 + x^3 + 1")
    with pytest.raises(TypeError, match="highest power first"):
        agcode.Field(16, modulus=modulus.coeffs)
    with pytest.raises(ValueError, match="the elements lie in"):
        agcode.Code(family="goppa", field=16, modulus=modulus, polynomial=polynomial)
