"""Conversions between plain NumPy arrays and what else users have.

The compiled module calls these for anything but a plain array. Nothing is cast silently, and an
element of another package is taken only if its field has the same modulus. SageMath and the galois
package are recognised by their objects, and are imported only to make new ones.
"""

from __future__ import annotations

import importlib
import numbers
import operator
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._agcode import Field, Function, Place

# Past these, a float no longer tells neighbouring integers apart.
_EXACT_FLOATS = {2: 2**11, 4: 2**24}
_EXACT_DOUBLES = 2**53
_MAX_AXES = 3
# So many entries take little memory, and so little time that Ctrl-C need not wait.
_PIECE = 1 << 13


def is_sage(value: Any) -> bool:
    return any(base.__module__.startswith("sage.") for base in type(value).__mro__)


def _is_galois(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, np.ndarray) and hasattr(kind, "Ones")


def is_sage_polynomial(value: Any) -> bool:
    return is_sage(value) and hasattr(value, "monomials") and hasattr(value, "dict")


def _is_galois_polynomial(value: Any) -> bool:
    return hasattr(value, "nonzero_degrees") and _is_galois(getattr(value, "field", None))


def _is_finite_field(ring: Any) -> bool:
    return bool(ring.is_field() and ring.is_finite())


def _sage_modulus(ring: Any) -> list[int]:
    return [int(coefficient) for coefficient in ring.modulus().list()]


def _field(order: int, prime: int, modulus: Sequence[int], generator: str | None = None) -> Field:
    if order == prime:
        return Field(order)
    number = sum(coefficient * prime**power for power, coefficient in enumerate(modulus))
    return Field(order, modulus=number, generator=generator)


def foreign_field(value: Any) -> Field | None:
    """The field that a class of the galois package or a finite field of SageMath stands for."""
    if _is_galois(value):
        modulus = [int(coefficient) for coefficient in value.irreducible_poly.coeffs[::-1]]
        return _field(int(value.order), int(value.characteristic), modulus)
    if is_sage(value) and hasattr(value, "is_prime_field") and _is_finite_field(value):
        name = str(value.variable_name())
        return _field(int(value.order()), int(value.characteristic()), _sage_modulus(value), name)
    return None


def _check_field(foreign: Any, field: Field) -> None:
    """Refuse a field whose integer forms mean other elements. Those of the prime field agree."""
    other = foreign_field(foreign)
    if other is None:
        raise TypeError(f"expected elements of {field}, not of {foreign}")
    if other != field and other.order != field.characteristic:
        raise ValueError(f"the elements lie in {other}, but are needed in {field}")


def integer(value: Any, field: Field) -> int:
    """The integer form of one element."""
    if _is_galois(type(value)):
        _check_field(type(value), field)
        return int(value)
    if is_sage(value) and hasattr(value, "parent") and foreign_field(value.parent()):
        _check_field(value.parent(), field)
        return int(value) if value.parent().degree() == 1 else int(value.to_integer())
    if isinstance(value, float | np.floating):
        return int(_whole(np.asarray(value)))
    if is_sage(value) and hasattr(value, "modulus"):
        raise TypeError(f"expected an element of {field}, not of {value.parent()}")
    if isinstance(value, np.bool_):
        return int(value)
    try:
        return operator.index(value)
    except TypeError:
        kind = type(value).__name__
        raise TypeError(f"expected an integer form, not a value of type {kind}") from None


def _whole(array: NDArray[Any]) -> NDArray[np.int64]:
    exact = _EXACT_FLOATS.get(array.dtype.itemsize, _EXACT_DOUBLES)
    is_whole = (np.abs(array) < exact) & (array == np.floor(array))
    if not is_whole.all():
        raise ValueError(f"the symbol {array[~is_whole].flat[0]} is not an exact whole number")
    return array.astype(np.int64)


def _refuse_masked(value: Any) -> None:
    if isinstance(value, np.ma.MaskedArray):
        raise TypeError("a masked array would lose its mask; give the mask as `erasures`")


def _nested(value: Any, field: Field, axes: int = 0) -> Any:
    """Lists of integer forms, in the shape of the value."""
    if isinstance(value, np.ndarray) and value.dtype != object:
        return integers(value, field).tolist()
    if is_sage(value) and hasattr(value, "rows"):
        value = value.rows()
    is_vector = is_sage(value) and hasattr(value, "dot_product")
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    if is_vector or is_array or (isinstance(value, Sequence) and not isinstance(value, str)):
        if axes == _MAX_AXES:
            raise ValueError("the lists are nested too deeply")
        if set(map(type, value)) <= {int}:
            return list(value)
        return [_nested(item, field, axes + 1) for item in value]
    return integer(value, field)


def integers(value: Any, field: Field) -> NDArray[Any]:
    """An aligned array of integers in this machine's byte order. The caller checks their range."""
    _refuse_masked(value)
    if _is_galois(type(value)):
        _check_field(type(value), field)
        value = value.view(np.ndarray)
    elif isinstance(value, bytes | bytearray | memoryview):
        value = np.asarray(memoryview(value))
    elif hasattr(value, "__array__") and not is_sage(value):
        value = np.asarray(value)
    if isinstance(value, np.ndarray) and value.dtype != object:
        if value.dtype.kind == "f":
            return np.asarray(_whole(value))
        if value.dtype.kind not in "iub":
            raise TypeError(f"expected an array of integers, not of {value.dtype}")
        if value.dtype == bool:
            return np.asarray(np.minimum(value.view(np.uint8), 1))
        return np.require(value, value.dtype.newbyteorder("="), "A")
    return _array(_nested(value, field), field, value)


def _array(lists: Any, field: Field, source: Any) -> NDArray[np.uint64]:
    # NumPy alone would make floats of large integers beside small ones.
    array = np.array(lists, dtype=object)
    if any(isinstance(entry, list) for entry in array.flat):
        raise ValueError("the rows differ in length")
    for extreme in (min(array.flat, default=0), max(array.flat, default=0)):
        if not 0 <= extreme < field.order:
            shown = extreme if extreme.bit_length() <= 128 else "a very large integer"
            raise ValueError(f"a symbol is {shown}, which is outside {field}")
    is_empty_matrix = array.size == 0 and hasattr(source, "ncols")
    shape = (int(source.nrows()), int(source.ncols())) if is_empty_matrix else array.shape
    return array.astype(np.uint64).reshape(shape)


def broadcast(a: Any, b: Any, field: Field) -> tuple[tuple[int, ...], Iterable[Any]]:
    """The common shape of two arrays, and their entries in pieces. A text is one element."""
    arrays = [_in_field(field(x) if isinstance(x, str) else x, field) for x in (a, b)]
    pieces = np.nditer(
        arrays, ["external_loop", "buffered", "zerosize_ok"], order="C", buffersize=_PIECE
    )
    return np.broadcast_shapes(*(array.shape for array in arrays)), pieces


def _in_field(value: Any, field: Field) -> NDArray[Any]:
    """Integer forms. Their range is checked here, since a piece does not know its indices."""
    array = integers(value, field)
    for extreme in (array.min(initial=0), array.max(initial=0)):
        if not 0 <= int(extreme) < field.order:
            index = np.argwhere(array == extreme)[0].tolist()
            raise ValueError(f"the symbol at index {index} is {extreme}, which is outside {field}")
    return array


def mask(value: Any) -> NDArray[np.uint8]:
    """Bytes that are zero where a mask is false. It holds booleans, or zeros and ones."""
    _refuse_masked(value)
    array = np.asarray(value)
    if array.dtype == bool:
        return array.view(np.uint8)
    if array.dtype.kind not in "iu":
        raise TypeError(f"expected a mask of booleans, not of {array.dtype}")
    if array.min(initial=0) < 0 or array.max(initial=0) > 1:
        raise ValueError("erasures are a mask with an entry for each symbol, not their positions")
    return array.astype(np.uint8)


def positions(value: Any, length: int) -> list[Any]:
    """Positions in a word. Booleans are a mask, and never the positions 0 and 1."""
    _refuse_masked(value)
    if isinstance(value, str):
        raise TypeError("expected positions, not a text")
    items = list(value)
    flags = [isinstance(item, bool | np.bool_) for item in items]
    if not any(flags):
        return items
    if not all(flags) or len(items) != length:
        raise ValueError(f"a mask of positions must hold {length} booleans and nothing else")
    return [position for position, is_chosen in enumerate(items) if is_chosen]


def places(value: Any) -> list[Any] | None:
    """The items of a list of places, or None for one place. A list of elements is one point."""
    if isinstance(value, str) or not isinstance(value, Iterable) or is_sage(value):
        return list(value) if isinstance(value, list) else None
    items = list(value)

    def is_place(item: Any) -> bool:
        if isinstance(item, str):
            return re.search(r"[,:∞]|inf|place", item, re.IGNORECASE) is not None
        if is_sage(item):
            return hasattr(item, "prime_ideal") or hasattr(item, "scheme")
        return isinstance(item, Place | list | tuple)

    return items if all(map(is_place, items)) else None


def seed(value: Any) -> int:
    """A seed from the system for None, or the next one of a generator of NumPy."""
    if isinstance(value, np.random.RandomState):
        return int.from_bytes(value.bytes(8), "little")
    if value is None or isinstance(
        value, np.random.Generator | np.random.BitGenerator | np.random.SeedSequence
    ):
        return int.from_bytes(np.random.default_rng(value).bytes(8), "little")
    kind = type(value).__name__
    raise TypeError(f"a seed is an integer, a generator of NumPy or None, not of type {kind}")


def reals(value: Any) -> NDArray[np.float64]:
    """An array of doubles."""
    _refuse_masked(value)
    array = np.asarray(value)
    is_real = array.dtype == object and all(isinstance(x, numbers.Real) for x in array.flat)
    if _is_galois(type(value)) or not (array.dtype.kind in "fiu" or is_real):
        raise TypeError(f"expected real numbers, not a {type(value).__name__} of {array.dtype}")
    try:
        return np.array(array, np.float64)
    except OverflowError as error:
        raise ValueError(str(error)) from None


def equations(value: Any, field: Field) -> tuple[str, str]:
    """The text of some equations, and the variables that their polynomial ring declares."""
    if is_sage(value) and hasattr(value, "defining_polynomials"):
        value = value.defining_polynomials()
    items = value if isinstance(value, list | tuple) else [value]
    texts = []
    variables = ""
    for item in items:
        if isinstance(item, str):
            texts.append(item)
        elif is_sage_polynomial(item):
            names = _variables(item)
            texts.append(_polynomial(item, field, names))
            # One equation in x, y and z is a projective plane curve, and one in x or y alone is a
            # line. Those declare nothing.
            if len(items) > 1 or "".join(names).lower() not in ("xyz", "x", "y"):
                variables = ",".join(names)
        else:
            raise TypeError(f"expected an equation, not a value of type {type(item).__name__}")
    return "; ".join(texts), variables


def _terms(polynomial: Any, field: Field) -> list[tuple[Any, list[int]]]:
    """Each coefficient of another package's polynomial, with the exponents of the variables."""
    if _is_galois_polynomial(polynomial):
        _check_field(polynomial.field, field)
        terms = zip(polynomial.nonzero_coeffs, polynomial.nonzero_degrees, strict=True)
        return [(coefficient, [int(power)]) for coefficient, power in terms]
    if not is_sage_polynomial(polynomial):
        kind = type(polynomial).__name__
        raise TypeError(f"expected a text or a polynomial, not a value of type {kind}")
    ring = polynomial.base_ring()
    # Integers have one meaning in every field, as they have in a text.
    is_integral = ring.characteristic() == 0 and not ring.is_field()
    if not is_integral:
        _check_field(ring, field)
    return [
        (
            operator.index(coefficient) % field.characteristic if is_integral else coefficient,
            list(powers) if isinstance(powers, Iterable) else [powers],
        )
        for powers, coefficient in polynomial.dict().items()
    ]


def _polynomial(polynomial: Any, field: Field, names: Sequence[str]) -> str:
    """Another package's own text could name the generator differently, or show integer forms."""
    texts = []
    for coefficient, powers in _terms(polynomial, field):
        monomial = [f"{name}^{power}" for name, power in zip(names, powers, strict=True) if power]
        texts.append("*".join([f"({field.format(coefficient)})", *monomial]))
    return " + ".join(texts) or "0"


def _variables(polynomial: Any) -> Sequence[str]:
    return polynomial.parent().variable_names() if is_sage_polynomial(polynomial) else ["x"]


def function(value: Any, field: Field) -> str:
    """The text of a polynomial or of a quotient of two, in their own variables."""
    if not is_sage_polynomial(value) and is_sage(value) and hasattr(value, "denominator"):
        numerator, denominator = value.numerator(), value.denominator()
        if is_sage_polynomial(numerator):
            return f"({function(numerator, field)})/({function(denominator, field)})"
    return _polynomial(value, field, _variables(value))


def polynomial_in_x(value: Any, field: Field) -> str:
    """The text of a polynomial in one variable, which becomes x."""
    if isinstance(value, Function):
        if value.curve.field != field:
            raise ValueError(f"the function is over {value.curve.field}, not over {field}")
        return str(value)
    if len(_variables(value)) != 1:
        raise ValueError("expected a polynomial in one variable")
    return _polynomial(value, field, ["x"])


def modulus(value: Any, prime_field: Field) -> str:
    """The text of a modulus, from a polynomial or from its coefficients, the constant first."""
    if _is_galois(type(value)):
        raise TypeError("the galois package lists the highest power first; give its polynomial")
    if not isinstance(value, Sequence | np.ndarray):
        return polynomial_in_x(value, prime_field)
    coefficients = _in_field(value, prime_field)
    if coefficients.ndim != 1:
        raise ValueError("the coefficients of a modulus are one list")
    return " + ".join(f"{c}*x^{power}" for power, c in enumerate(coefficients.tolist())) or "0"


def to_galois(array: NDArray[Any], field: Field) -> Any:
    """An array of the galois package."""
    galois = importlib.import_module("galois")
    if field.degree == 1:
        kind = galois.GF(field.order)
    else:
        kind = galois.GF(field.order, irreducible_poly=field.modulus[::-1])
    return kind(array if array.dtype in kind.dtypes else array.tolist())


def to_sage(array: NDArray[Any], field: Field) -> Any:
    """An element, a vector or a matrix of SageMath."""
    make_field = importlib.import_module("sage.rings.finite_rings.finite_field_constructor").GF
    if field.degree == 1:
        ring = make_field(field.order)
        entries = [ring(int(entry)) for entry in array.flat]
    else:
        # SageMath's unnamed GF(16) is another object than any named one, though it prints z4.
        is_unnamed = field.generator_name == f"z{field.degree}" and field == Field(field.order)
        if is_unnamed:
            ring = make_field(field.order)
        else:
            ring = make_field(field.order, field.generator_name, modulus=field.modulus)
        entries = [ring.from_integer(int(entry)) for entry in array.flat]
    if array.ndim == 0:
        return entries[0]
    if array.ndim == 1:
        return importlib.import_module("sage.modules.free_module_element").vector(ring, entries)
    if array.ndim > 2:
        raise ValueError(f"SageMath has no matrix of the shape {array.shape}")
    return importlib.import_module("sage.matrix.constructor").matrix(ring, *array.shape, entries)
