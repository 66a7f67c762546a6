"""Algebraic geometry codes on any plane curve or tower, decoded past half the distance.

>>> import agcode
>>> code = agcode.Code(field=16, curve="y^4 + y = x^5", divisor="15*inf")
>>> received = code.corrupt(code.encode([3, 1, 4, 1, 5, 9, 2, 6, 5, 3]), errors=26)
>>> code.decoder().decode(received).messages.tolist()
[3, 1, 4, 1, 5, 9, 2, 6, 5, 3]

Symbols are integer forms, in NumPy arrays. Bad input raises ValueError or TypeError.
"""

from ._agcode import VERSION as _VERSION
from ._agcode import (
    Code,
    Curve,
    Decoder,
    Differential,
    Divisor,
    Field,
    Function,
    LinearCode,
    Place,
    QuantumCode,
    Radius,
    Result,
    RiemannRochSpace,
    Trace,
)
from ._errors import RepairError
from ._simulation import Interrupted, Plot, Rows, merge, plot, simulate

__version__: str = _VERSION
__all__ = [
    "Code",
    "Curve",
    "Decoder",
    "Differential",
    "Divisor",
    "Field",
    "Function",
    "Interrupted",
    "LinearCode",
    "Place",
    "Plot",
    "QuantumCode",
    "Radius",
    "RepairError",
    "Result",
    "RiemannRochSpace",
    "Rows",
    "Trace",
    "merge",
    "plot",
    "simulate",
]
