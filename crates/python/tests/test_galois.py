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
