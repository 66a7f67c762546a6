"""SageMath's points, places, divisors, functions and codes, to ours and back.

A place is known by functions whose only common zero it is. SageMath is imported only to make its
objects.
"""

from __future__ import annotations

import importlib
from typing import Any

from . import _exchange
from ._agcode import Curve, Divisor, Function, LinearCode, Place
from ._exchange import is_sage


def _from_sage(module: str, name: str) -> Any:
    return getattr(importlib.import_module(f"sage.{module}"), name)


def _is_a(value: Any, *classes: str) -> bool:
    return is_sage(value) and any(base.__name__ in classes for base in type(value).__mro__)


def is_element(value: Any) -> bool:
    return _is_a(value, "FiniteRingElement")


def _is_place(value: Any) -> bool:
    return _is_a(value, "FunctionFieldPlace", "SchemeMorphism_point", "ClosedPoint")


def is_divisor(value: Any) -> bool:
    return _is_place(value) or _is_a(value, "FunctionFieldDivisor", "Divisor_generic")


def linear_code(value: Any) -> LinearCode:
    if not _is_a(value, "AbstractLinearCode"):
        raise TypeError(f"expected a linear code, not a value of type {type(value).__name__}")
    return LinearCode(value.base_field(), value.generator_matrix())


def _element(value: Any, curve: Curve) -> str:
    """The text of an element of a function field, which is a polynomial over the field below."""
    field = value.parent()
    name = _variable(field, curve)
    if field.base_field() is field:
        parts = [value.numerator().list(), value.denominator().list()]
        texts = [[curve.field.format(c) for c in part] for part in parts]
        return "/".join(_polynomial(part, name) for part in texts)
    return _polynomial([_element(c, curve) for c in value.list()], name)


def _polynomial(coefficients: list[str], variable: str) -> str:
    terms = [f"({c})*{variable}^{power}" for power, c in enumerate(coefficients)]
    return f"({' + '.join(terms) or '0'})"


def _variable(field: Any, curve: Curve) -> str:
    """A projective curve of SageMath has its function field in the chart x = 1 if it can."""
    name = str(field.variable_name())
    return f"({name}/x)" if _is_in_first_chart(field) and len(curve.variables) == 2 else name


def _is_in_first_chart(field: Any) -> bool:
    below = field.rational_function_field()
    return str(below.variable_name()) == "y" and str(field.variable_name()) in "yz"


def _check_curve(field: Any, curve: Curve) -> None:
    """Refuse a function field whose equation does not hold on the curve."""
    if field.base_field() is not field:
        coefficients = [_element(c, curve) for c in field.polynomial().list()]
        if curve.function(_polynomial(coefficients, _variable(field, curve))):
            raise ValueError("the object belongs to another curve, or to other coordinates of it")


def function(value: Any, curve: Curve) -> str:
    """The text of a polynomial, a fraction or an element of a function field."""
    if not _is_a(value, "FunctionFieldElement"):
        return _exchange.function(value, curve.field)
    _check_curve(value.parent(), curve)
    return _element(value, curve)


def _common_zero(functions: list[str], degree: int, curve: Curve) -> Place:
    found = curve.place(f"place({', '.join(functions)})")
    if found.degree != degree:
        raise ValueError("the place belongs to another curve")
    return found


def place(value: Any, curve: Curve) -> Place:
    if _is_a(value, "ClosedPoint"):
        if value.degree() == 1:
            return place(value.rational_point(), curve)
        return place(value.place(), curve)
    if _is_a(value, "SchemeMorphism_point"):
        return curve.place(list(value))
    if not _is_a(value, "FunctionFieldPlace"):
        kind = type(value).__name__
        raise TypeError(
            f"expected a place, its name or its coordinates, not a value of type {kind}"
        )
    field = value.function_field()
    _check_curve(field, curve)
    # The prime below keeps the common zeros to the chart in which the ideal's generators lie.
    below = value if field.base_field() is field else value.place_below()
    generators = [*below.prime_ideal().gens(), *value.prime_ideal().gens()]
    return _common_zero([_element(f, curve) for f in generators], int(value.degree()), curve)


def divisor(value: Any, curve: Curve) -> Divisor:
    if _is_place(value):
        return curve.divisor(place(value, curve))
    if _is_a(value, "FunctionFieldDivisor"):
        terms = value.list()
    else:
        terms = [(point, value.coefficient(point)) for point in value.support()]
    return sum((int(count) * place(own, curve) for own, count in terms), curve.divisor("0"))


def _names(curve: Curve) -> list[str]:
    return list(curve.__getnewargs__()[2]) or list("xyz"[: len(curve.variables)])


def _evaluate(text: str, curve: Curve, variables: Any) -> Any:
    """The value in SageMath of a formula that this package has printed."""
    field = curve.field
    names = dict(zip(_names(curve), variables, strict=True))
    if field.degree > 1:
        names[field.generator_name] = field.to_sage(field.characteristic)
    return _from_sage("misc.sage_eval", "sage_eval")(text, locals=names)


def from_curve(curve: Curve) -> Any:
    ring = curve.field.to_sage(0).parent()
    space = _from_sage("schemes.affine.affine_space", "AffineSpace")(
        ring, len(curve.variables), _names(curve)
    )
    polynomials = [_evaluate(text, curve, space.gens()) for text in curve._polynomials()]
    return _from_sage("schemes.curves.constructor", "Curve")(polynomials, space)


def from_function(value: Function) -> Any:
    theirs = from_curve(value.curve)
    variables = [theirs.function(variable) for variable in theirs.ambient_space().gens()]
    return theirs.function_field()(_evaluate(str(value), value.curve, variables))


def from_place(value: Place) -> Any:
    zeros = from_function(value.uniformizer()).zeros()
    candidates = (zero for zero in zeros if zero.degree() == value.degree)
    return next(zero for zero in candidates if place(zero, value.curve) == value)


def from_divisor(value: Divisor) -> Any:
    zero = from_curve(value.curve).function_field().divisor_group().zero()
    return sum((from_place(own).divisor(count) for own, count in value.items()), zero)


def from_code(value: LinearCode) -> Any:
    matrix = value.field.to_sage(value.generator_matrix())
    return _from_sage("coding.linear_code", "LinearCode")(matrix)
