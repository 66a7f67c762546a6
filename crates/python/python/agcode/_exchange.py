"""Conversions between plain NumPy arrays and what else users have.

The compiled module calls these for anything but a plain array. Nothing is cast silently, and an
element of another package is taken only if its field has the same modulus. SageMath and the galois
package are recognised by their objects, and are imported only to make new ones.
"""

from __future__ import annotations

import importlib
import numbers
import operator
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._agcode import Field

# Past these, a float no longer tells neighbouring integers apart.
_EXACT_FLOATS = {2: 2**11, 4: 2**24}
_EXACT_DOUBLES = 2**53
_MAX_AXES = 3


def _is_sage(value: Any) -> bool:
    return any(base.__module__.startswith("sage.") for base in type(value).__mro__)


def _is_galois(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, np.ndarray) and hasattr(kind, "Ones")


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
    if _is_sage(value) and hasattr(value, "is_prime_field") and _is_finite_field(value):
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
    if _is_sage(value) and hasattr(value, "parent") and foreign_field(value.parent()):
        _check_field(value.parent(), field)
        return int(value) if value.parent().degree() == 1 else int(value.to_integer())
    if isinstance(value, float | np.floating):
        return int(_whole(np.asarray(value)))
    if _is_sage(value) and hasattr(value, "modulus"):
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
    if _is_sage(value) and hasattr(value, "rows"):
        value = value.rows()
    is_vector = _is_sage(value) and hasattr(value, "dot_product")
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
    elif hasattr(value, "__array__") and not _is_sage(value):
        value = np.asarray(value)
    if isinstance(value, np.ndarray) and value.dtype != object:
        if value.dtype.kind == "f":
            return np.asarray(_whole(value))
        if value.dtype.kind not in "iub":
            raise TypeError(f"expected an array of integers, not of {value.dtype}")
        return np.array(value, "u1" if value.dtype.kind == "b" else value.dtype.newbyteorder("="))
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


def broadcast(a: Any, b: Any, field: Field) -> list[NDArray[Any]]:
    """Two arrays of one shape. A text stands for one element."""
    arrays = [integers(field(x) if isinstance(x, str) else x, field) for x in (a, b)]
    return list(np.broadcast_arrays(*arrays))


def mask(value: Any) -> NDArray[np.bool_]:
    """A mask, from booleans or from zeros and ones."""
    _refuse_masked(value)
    array = np.asarray(value)
    if array.dtype.kind not in "iub":
        raise TypeError(f"expected a mask of booleans, not of {array.dtype}")
    if not np.isin(array, (0, 1)).all():
        raise ValueError("erasures are a mask with an entry for each symbol, not their positions")
    return np.array(array, bool)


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
    if _is_sage(value) and hasattr(value, "defining_polynomials"):
        value = value.defining_polynomials()
    items = value if isinstance(value, list | tuple) else [value]
    texts = []
    variables = ""
    for item in items:
        if isinstance(item, str):
            texts.append(item)
        elif _is_sage(item) and hasattr(item, "monomials"):
            _check_field(item.base_ring(), field)
            texts.append(_polynomial(item, field))
            names = item.parent().variable_names()
            # One equation in x, y and z is a projective plane curve, which declares nothing.
            if len(items) > 1 or "".join(names).lower() != "xyz":
                variables = ",".join(names)
        else:
            raise TypeError(f"expected an equation, not a value of type {type(item).__name__}")
    return "; ".join(texts), variables


def _polynomial(polynomial: Any, field: Field) -> str:
    """SageMath's own text could name the field's generator differently."""
    terms = zip(polynomial.coefficients(), polynomial.monomials(), strict=True)
    return " + ".join(f"({field.format(c)})*{monomial}" for c, monomial in terms) or "0"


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
        ring = make_field(field.order, field.generator_name, modulus=field.modulus)
        entries = [ring.from_integer(int(entry)) for entry in array.flat]
    if array.ndim == 0:
        return entries[0]
    if array.ndim == 1:
        return importlib.import_module("sage.modules.free_module_element").vector(ring, entries)
    if array.ndim > 2:
        raise ValueError(f"SageMath has no matrix of the shape {array.shape}")
    return importlib.import_module("sage.matrix.constructor").matrix(ring, *array.shape, entries)
