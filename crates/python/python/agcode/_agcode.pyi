import os
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, Literal, SupportsFloat, SupportsIndex, TypeAlias, final

import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import Never, Self, disjoint_base

__all__ = [
    "VERSION",
    "Code",
    "Curve",
    "Decoder",
    "Differential",
    "Divisor",
    "Field",
    "Function",
    "LinearCode",
    "Place",
    "QuantumCode",
    "Radius",
    "Result",
    "RiemannRochSpace",
    "Simulation",
    "Trace",
    "merge_results",
    "plot_results",
    "run_command",
    "save_picture",
]

# An object of SageMath or of the galois package. Neither is a dependency, so neither is named.
_Foreign: TypeAlias = Any
_FieldLike: TypeAlias = Field | SupportsIndex | str | _Foreign
_Element: TypeAlias = SupportsIndex | str | _Foreign
_PlaceLike: TypeAlias = Place | str | Sequence[_Element] | _Foreign
_DivisorLike: TypeAlias = Divisor | Place | Literal[0] | _Foreign
_FunctionLike: TypeAlias = Function | SupportsIndex
_CodeLike: TypeAlias = LinearCode | _Foreign
_Format: TypeAlias = Literal["text", "csv", "json", "sage", "magma", "gap", "mtx", "npy"]
_Part: TypeAlias = Literal["x", "z"]
_Symbols: TypeAlias = NDArray[np.unsignedinteger[Any]]
_Seed: TypeAlias = (
    SupportsIndex
    | np.random.Generator
    | np.random.BitGenerator
    | np.random.SeedSequence
    | np.random.RandomState
    | None
)
_Count: TypeAlias = SupportsIndex | None

VERSION: str

@final
class Field:
    """A finite field, from its order, a text such as "GF(8, 'w')", or a field of SageMath or the
    galois package.

    An element is given by its integer form, whose digits in base p are its coefficients in the
    generator. The default modulus is the Conway polynomial, as in SageMath, Magma and GAP.
    """
    def __new__(
        cls,
        order: _FieldLike,
        *,
        modulus: SupportsIndex | str | Sequence[SupportsIndex] | _Foreign | None = None,
        generator: str | None = None,
    ) -> Self: ...
    @property
    def order(self) -> int:
        """The number of elements."""
    @property
    def characteristic(self) -> int:
        """The prime p."""
    @property
    def degree(self) -> int:
        """The degree over GF(p)."""
    @property
    def modulus(self) -> list[int]:
        """The coefficients of the generator's minimal polynomial, from the constant term."""
    @property
    def generator_name(self) -> str:
        """The name under which the generator is read and printed."""
    def __call__(self, element: _Element) -> int: ...
    def format(self, element: _Element) -> str:
        """An element as a polynomial in the generator."""
    def add(self, a: ArrayLike, b: ArrayLike) -> Any:
        """The sums, entry by entry. Arrays are broadcast as in NumPy."""
    def subtract(self, a: ArrayLike, b: ArrayLike) -> Any:
        """The differences, entry by entry."""
    def multiply(self, a: ArrayLike, b: ArrayLike) -> Any:
        """The products, entry by entry."""
    def divide(self, a: ArrayLike, b: ArrayLike) -> Any:
        """The quotients, entry by entry."""
    def to_galois(self, symbols: ArrayLike) -> _Foreign:
        """Integer forms as an array of the galois package, over the field with the same modulus."""
    def to_sage(self, symbols: ArrayLike) -> _Foreign:
        """Integer forms as an element, a vector or a matrix of SageMath, over the field with the
        same modulus.
        """
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def matmul(self, a: ArrayLike, b: ArrayLike) -> Any:
        """The product of two matrices. As in NumPy, a vector is a row on the left and a column on
        the right.
        """
    def rank(self, matrix: ArrayLike) -> int:
        """The rank of a matrix."""
    def echelon(self, matrix: ArrayLike) -> _Symbols:
        """The reduced row echelon form of a matrix, without its zero rows."""
    def kernel(self, matrix: ArrayLike) -> _Symbols:
        """A basis, a vector a row, of the x with matrix·x = 0."""
    def solve(self, matrix: ArrayLike, values: ArrayLike) -> _Symbols | None:
        """An x with matrix·x = values, or None if there is none. The values are a vector or a
        matrix, and free unknowns are zero.
        """

@final
class Curve:
    """A curve over a finite field: one equation, those of a tower or of a curve in space, or a name
    such as "hermitian".

    The equations are texts, or polynomials of SageMath. The variables are x, y and z unless they
    are declared.
    """
    def __new__(
        cls,
        field: _FieldLike,
        equations: str | Sequence[str] | _Foreign,
        variables: str | Sequence[str | Function] | None = None,
    ) -> Self: ...
    @property
    def field(self) -> Field:
        """The field of constants."""
    @property
    def genus(self) -> int:
        """The genus."""
    @property
    def equations(self) -> list[str]:
        """The equations."""
    @property
    def variables(self) -> tuple[Function, ...]:
        """The variables as functions, as in `x, y = curve.variables`."""
    def place(self, name: _PlaceLike) -> Place:
        """A place from a text such as "inf" or "place(x, y + 1)", or from the coordinates of its
        point.
        """
    def places(self, degree: SupportsIndex = 1, limit: _Count = None) -> list[Place]:
        """The places of a degree, or only the first `limit`. Rational places come in the order
        of a code's columns.
        """
    def place_counts(self, max_degree: SupportsIndex = 1) -> list[int]:
        """The numbers of places of the degrees 1 to `max_degree`."""
    def random_place(self, degree: SupportsIndex, seed: _Seed = 0) -> Place:
        """A place of a degree, which may be large. The same seed gives the same place."""
    def divisor(self, text: str | _DivisorLike) -> Divisor:
        """A divisor from a text such as "15*inf - (0, 0)" or "div(x)"."""
    def canonical_divisor(self) -> Divisor:
        """The divisor of a differential, which has the degree 2g − 2."""
    def function(self, text: str | Function | _Foreign) -> Function:
        """A function from a text such as "y/(x + a)", or from a polynomial or a fraction of
        SageMath or the galois package.
        """
    def constant(self, element: _Element) -> Function:
        """The constant function of an element, which is given by its integer form or its text."""
    def differential(self, text: str | Differential) -> Differential:
        """A differential from a text such as "dx/x"."""
    def l_polynomial(self) -> list[int]:
        """The coefficients of the zeta function's numerator, from the constant term. Their sum
        is the class number.
        """
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def singular_points(self) -> list[tuple[tuple[int, int, int] | None, list[Place]]]:
        """The singular points of a plane curve. Each is its coordinates (X, Y, Z), or None if it is
        not rational, and the places above it.
        """
    def to_sage(self) -> _Foreign:
        """The affine curve of SageMath with the same equations and variables."""
    def _repr_latex_(self) -> str: ...
    def _polynomials(self) -> list[str]: ...
    def __getnewargs__(self) -> tuple[Field, str, list[str]]: ...

@final
class Place:
    """A place of a curve. Sums and integer multiples of places are divisors."""
    @property
    def curve(self) -> Curve:
        """The curve."""
    @property
    def degree(self) -> int:
        """The degree of the residue field over the constants."""
    @property
    def coordinates(self) -> tuple[int, ...] | None:
        """The integer forms of the variables' values, or None if the place is not rational or
        one of them has a pole.
        """
    def uniformizer(self) -> Function:
        """A function with a simple zero here."""
    def gaps(self) -> list[int]:
        """The Weierstrass gaps of a rational place."""
    def semigroup_generators(self) -> list[int]:
        """The minimal generators of the Weierstrass semigroup of a rational place."""
    def __add__(self, other: _DivisorLike, /) -> Divisor: ...
    def __radd__(self, other: _DivisorLike, /) -> Divisor: ...
    def __sub__(self, other: _DivisorLike, /) -> Divisor: ...
    def __rsub__(self, other: _DivisorLike, /) -> Divisor: ...
    def __mul__(self, factor: SupportsIndex, /) -> Divisor: ...
    def __rmul__(self, factor: SupportsIndex, /) -> Divisor: ...
    def __neg__(self) -> Divisor: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    @property
    def residue_field(self) -> Field:
        """The field in which functions have their values here. A place of higher degree stands for
        one of its conjugate points, the same for all functions.
        """
    def to_sage(self) -> _Foreign:
        """The same place of the function field of `curve.to_sage()`."""
    def _repr_latex_(self) -> str: ...

@final
class Divisor:
    """A formal sum of places. It has the operators +, −, integer multiples, and the partial
    order ≤.
    """
    @property
    def curve(self) -> Curve:
        """The curve."""
    @property
    def degree(self) -> int:
        """The sum of the coefficients times the degrees of their places."""
    @property
    def support(self) -> list[Place]:
        """The places with a coefficient other than zero."""
    def items(self) -> list[tuple[Place, int]]:
        """The places of the support, each with its coefficient."""
    def coefficient(self, place: _PlaceLike) -> int:
        """The coefficient of a place."""
    def zeros(self) -> Divisor:
        """The terms with positive coefficients."""
    def poles(self) -> Divisor:
        """Minus the terms with negative coefficients."""
    def is_equivalent(self, other: str | _DivisorLike) -> bool:
        """Whether the difference of the two divisors is the divisor of a function."""
    def riemann_roch(self) -> RiemannRochSpace:
        """L(G): the functions f with div(f) + G ≥ 0, and zero."""
    def differentials(self) -> list[Differential]:
        """A basis of Ω(G): the differentials ω with div(ω) ≥ G, and zero."""
    def __add__(self, other: _DivisorLike, /) -> Divisor: ...
    def __radd__(self, other: _DivisorLike, /) -> Divisor: ...
    def __sub__(self, other: _DivisorLike, /) -> Divisor: ...
    def __rsub__(self, other: _DivisorLike, /) -> Divisor: ...
    def __mul__(self, factor: SupportsIndex, /) -> Divisor: ...
    def __rmul__(self, factor: SupportsIndex, /) -> Divisor: ...
    def __neg__(self) -> Divisor: ...
    def __le__(self, other: _DivisorLike, /) -> bool: ...
    def __lt__(self, other: _DivisorLike, /) -> bool: ...
    def __ge__(self, other: _DivisorLike, /) -> bool: ...
    def __gt__(self, other: _DivisorLike, /) -> bool: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def to_sage(self) -> _Foreign:
        """The same divisor of the function field of `curve.to_sage()`."""
    def _repr_latex_(self) -> str: ...

@final
class Function:
    """A function on a curve. It has the operators +, −, *, / and **, and is called on a place, or
    on a list of places of one degree. Its value is an integer form in the place's `residue_field`.

    An integer in a formula is a residue modulo p. Over an extension field, one from p up could
    also be an integer form, so it is refused; `curve.constant` takes integer forms.
    """

    __hash__: ClassVar[None]  # type: ignore[assignment]
    @property
    def curve(self) -> Curve:
        """The curve."""
    def divisor(self) -> Divisor:
        """The zeros minus the poles."""
    def valuation(self, place: _PlaceLike) -> int:
        """The order of the zero at a place; negative for a pole."""
    def expand(self, place: _PlaceLike, terms: SupportsIndex) -> tuple[int, list[int]]:
        """The Laurent series in the uniformizer of a rational place: the valuation, and so many
        coefficients from there.
        """
    def differential(self) -> Differential:
        """The differential df."""
    def __call__(self, place: _PlaceLike | Iterable[_PlaceLike]) -> int | Any: ...
    def __add__(self, other: _FunctionLike, /) -> Function: ...
    def __radd__(self, other: _FunctionLike, /) -> Function: ...
    def __sub__(self, other: _FunctionLike, /) -> Function: ...
    def __rsub__(self, other: _FunctionLike, /) -> Function: ...
    def __mul__(self, other: _FunctionLike, /) -> Function: ...
    def __rmul__(self, other: _FunctionLike, /) -> Function: ...
    def __truediv__(self, other: _FunctionLike, /) -> Function: ...
    def __rtruediv__(self, other: _FunctionLike, /) -> Function: ...
    def __pow__(self, exponent: SupportsIndex, modulus: None = None, /) -> Function: ...
    def __rpow__(self, other: Never, modulus: None = None, /) -> Never: ...
    def __neg__(self) -> Function: ...
    def __bool__(self) -> bool: ...
    def __eq__(self, other: object, /) -> bool: ...
    def to_sage(self) -> _Foreign:
        """The same element of the function field of `curve.to_sage()`."""
    def _repr_latex_(self) -> str: ...

@final
class Differential:
    """A differential on a curve. It has the operators + and −, and can be multiplied and divided
    by functions.
    """

    __hash__: ClassVar[None]  # type: ignore[assignment]
    @property
    def curve(self) -> Curve:
        """The curve."""
    def divisor(self) -> Divisor:
        """The zeros minus the poles."""
    def residue(self, place: _PlaceLike) -> int:
        """The residue at a rational place."""
    def residue_trace(self, place: _PlaceLike) -> int:
        """The trace of the residue at a place of any degree. These add up to zero over all
        places.
        """
    def expand(self, place: _PlaceLike, terms: SupportsIndex) -> tuple[int, list[int]]:
        """The Laurent series of ω/dt, for the uniformizer t of a rational place: the valuation,
        and so many coefficients.
        """
    def __add__(self, other: Differential, /) -> Differential: ...
    def __radd__(self, other: Differential, /) -> Differential: ...
    def __sub__(self, other: Differential, /) -> Differential: ...
    def __rsub__(self, other: Differential, /) -> Differential: ...
    def __rtruediv__(self, other: Never, /) -> Never: ...
    def __mul__(self, factor: _FunctionLike, /) -> Differential: ...
    def __rmul__(self, factor: _FunctionLike, /) -> Differential: ...
    def __truediv__(self, divisor: _FunctionLike, /) -> Differential: ...
    def __neg__(self) -> Differential: ...
    def __eq__(self, other: object, /) -> bool: ...
    def _repr_latex_(self) -> str: ...

@final
class RiemannRochSpace:
    """The space L(G) of a divisor G. `f in space` tells whether it holds a function."""
    @property
    def divisor(self) -> Divisor:
        """G."""
    @property
    def dimension(self) -> int:
        """ℓ(G)."""
    def basis(self) -> list[Function]:
        """A basis."""
    def coordinates(self, function: _FunctionLike) -> list[int] | None:
        """The coordinates of a function in the basis, or None if it is not in the space."""
    def function(self, coordinates: ArrayLike) -> Function:
        """The function with these coordinates in the basis."""
    def expand_basis(self, place: _PlaceLike, terms: SupportsIndex) -> _Symbols:
        """A row for each function of the basis, with so many coefficients of its series at a
        rational place P, from the power −G(P).
        """
    def __contains__(self, function: _FunctionLike, /) -> bool: ...

@disjoint_base
class LinearCode:
    """The span of the rows of a matrix of integer forms, or a code of SageMath. Two codes are equal
    if they have the same words.

    `a <= b` is inclusion, `a + b` the sum, and `a & b` the intersection.
    """
    def __new__(cls, field: _FieldLike | _CodeLike, rows: ArrayLike | None = None) -> Self: ...
    @property
    def field(self) -> Field:
        """The field of the symbols."""
    @property
    def length(self) -> int:
        """n."""
    @property
    def dimension(self) -> int:
        """k."""
    @property
    def information_set(self) -> list[int]:
        """The first k positions that determine a codeword. They hold its message."""
    def generator_matrix(self) -> _Symbols:
        """The generator matrix in reduced row echelon form."""
    def parity_check_matrix(self) -> _Symbols:
        """The parity-check matrix that is the identity outside the information set."""
    def encode(self, messages: ArrayLike, *, threads: _Count = None) -> _Symbols:
        """The codeword of a message, or of each row of an array. It holds the message on the
        information set.
        """
    def syndrome(self, word: ArrayLike) -> _Symbols:
        """The parity-check matrix times a word, or times each row of an array."""
    def dual(self) -> LinearCode:
        """The dual code."""
    def puncture(self, positions: Iterable[SupportsIndex | np.bool_]) -> LinearCode:
        """The code with these positions deleted. A boolean mask may stand for them."""
    def shorten(self, positions: Iterable[SupportsIndex | np.bool_]) -> LinearCode:
        """The words that are zero at these positions, with those deleted. A boolean mask may
        stand for them.
        """
    def star_product(self, other: _CodeLike) -> LinearCode:
        """The span of the componentwise products of the words of two codes."""
    def star_power(self, exponent: SupportsIndex) -> LinearCode:
        """The star product of so many copies of the code."""
    def subfield_subcode(self, subfield: _FieldLike) -> LinearCode:
        """The codewords whose symbols lie in a subfield."""
    def trace_code(self, subfield: _FieldLike) -> LinearCode:
        """The traces of the codewords to a subfield."""
    def minimum_distance(self, *, work: _Count = None, threads: _Count = None) -> int | None:
        """The minimum distance, or None for the zero code.

        A search of more than about 2**work steps ends with a ValueError that names the proven
        bounds.
        """
    def distance_bounds(
        self, *, work: _Count = None, threads: _Count = None
    ) -> tuple[int, int] | None:
        """The lower and the upper bound on the minimum distance that about 2**work steps prove,
        or None for the zero code.
        """
    def weight_distribution(self, *, work: _Count = None, threads: _Count = None) -> list[int]:
        """The numbers of codewords of the weights 0 to n."""
    def __contains__(self, word: ArrayLike, /) -> bool: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def lightest_word(self, *, work: _Count = None, threads: _Count = None) -> _Symbols | None:
        """A word whose weight is the minimum distance, or None for the zero code."""
    def random_codewords(self, count: SupportsIndex, *, seed: _Seed = 0) -> _Symbols:
        """So many uniformly random codewords, as rows. The same seed gives the same words."""
    def decoder(self, name: str = "auto", *, errors: _Count = None) -> Decoder:
        """The decoder "nearest". It fills erasures in any code, and finds a nearest codeword of a
        small one.
        """
    def export(self, format: _Format) -> str | Any:
        """The generator matrix as `agcode matrix --format` writes it: "text", "csv", "json",
        "sage", "magma", "gap" or "mtx", or as bytes "npy".
        """
    def to_sage(self) -> _Foreign:
        """The same code as a `LinearCode` of SageMath."""
    def _repr_latex_(self) -> str: ...
    def __add__(self, other: _CodeLike, /) -> LinearCode: ...
    def __and__(self, other: _CodeLike, /) -> LinearCode: ...
    def __le__(self, other: _CodeLike, /) -> bool: ...
    def __ge__(self, other: _CodeLike, /) -> bool: ...
    def __lt__(self, other: _CodeLike, /) -> bool: ...
    def __gt__(self, other: _CodeLike, /) -> bool: ...
    def __radd__(self, other: _CodeLike, /) -> LinearCode: ...
    def __rand__(self, other: _CodeLike, /) -> LinearCode: ...

@final
class Code(LinearCode):
    """A code with decoders, from the keys of a code file. It is given by a curve and a divisor, by
    a family, or by a matrix.

    - `field` (Field, int or str): the field
    - `modulus` (str, int or polynomial): its generator's minimal polynomial
    - `generator` (str): its generator's name
    - `curve` (Curve, str or list): the equations, or a name
    - `variables` (str or list): their variables
    - `divisor` (Divisor or str): G; a Divisor brings its curve and field
    - `points` (int, "all" or list): places, coordinates, or elements on the line
    - `kind` (str): "evaluation" or "differential"
    - `subfield` (Field, int or str): the field of the symbols of a subcode
    - `cartier` (bool): the Cartier code in place of the subcode
    - `matrix` (array, LinearCode or path): the rows of a code with no curve
    - `family` (str): "reed-solomon", "bch" or "goppa"
    - `length` (int): n
    - `dimension` (int): k
    - `distance` (int): the designed distance
    - `errors` (int): the errors to correct
    - `first_root` (int): the exponent of the first root
    - `root_step` (int): the step between the roots
    - `primitive_element` (element): the base of the roots
    - `generator_polynomial` (str, int or polynomial): that of a cyclic code
    - `polynomial` (str or polynomial): that of a Goppa code
    - `extended` (bool): an overall parity symbol
    - `reversed` (bool): the lowest power first
    - `dual_basis` (element): symbols in the dual basis of its powers
    - `multipliers` (list of elements): a factor for each column
    - `puncture` (list of int): positions to delete
    - `shorten` (list of int): positions that are zero, and deleted
    - `subfield_first` (bool): puncture the subcode, not its parent
    - `format` (int): the version of the code file format
    """
    def __new__(
        cls,
        *,
        field: _FieldLike | None = None,
        modulus: SupportsIndex | str | _Foreign | None = None,
        generator: str | None = None,
        curve: Curve | str | Sequence[str] | _Foreign | None = None,
        variables: str | Sequence[str] | None = None,
        divisor: str | _DivisorLike | None = None,
        points: SupportsIndex | str | Iterable[_PlaceLike | _Element] | None = None,
        kind: Literal["evaluation", "differential"] | None = None,
        subfield: _FieldLike | None = None,
        cartier: bool | None = None,
        matrix: ArrayLike | str | os.PathLike[str] | _CodeLike | None = None,
        family: Literal["reed-solomon", "bch", "goppa"] | None = None,
        length: SupportsIndex | None = None,
        dimension: SupportsIndex | None = None,
        distance: SupportsIndex | None = None,
        errors: SupportsIndex | None = None,
        first_root: SupportsIndex | None = None,
        root_step: SupportsIndex | None = None,
        primitive_element: _Element | None = None,
        generator_polynomial: SupportsIndex | str | _Foreign | None = None,
        polynomial: str | Function | _Foreign | None = None,
        extended: bool | None = None,
        reversed: bool | None = None,
        dual_basis: _Element | None = None,
        multipliers: ArrayLike | Sequence[_Element] | None = None,
        puncture: Iterable[SupportsIndex] | None = None,
        shorten: Iterable[SupportsIndex] | None = None,
        subfield_first: bool | None = None,
        format: SupportsIndex | None = None,
    ) -> Self: ...
    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Code:
        """The code of a code file."""
    @classmethod
    def from_toml(cls, text: str) -> Code:
        """The code of a text in the form of a code file."""
    def to_toml(self) -> str:
        """The text of a code file for this code. It gives the same words and the same
        decoders.
        """
    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a code file, which the command can read too. It does not replace a file of
        another kind.
        """
    @property
    def curve(self) -> Curve:
        """The curve. For a subfield subcode, it is over the large field."""
    @property
    def divisor(self) -> Divisor:
        """G."""
    @property
    def points(self) -> list[Place]:
        """The place of each column."""
    @property
    def kind(self) -> Literal["evaluation", "differential"]:
        """ "evaluation" for C_L, or "differential" for C_Ω."""
    @property
    def designed_distance(self) -> int:
        """Goppa's lower bound on the minimum distance. For a subfield subcode, it is that of the
        best code that holds it.
        """
    def order_bound(self) -> int:
        """The order bound on the minimum distance. The decoder "unique" corrects up to half of
        it.
        """
    def radii(self) -> dict[str, int]:
        """The errors that each decoder corrects, and the classical bounds, by name. See
        `Decoder.radius` for what is guaranteed.
        """
    def dual(self) -> LinearCode | Any:
        """The dual code. It is a `Code` again, unless this one is a subfield subcode."""
    def subfield_subcode(self, subfield: _FieldLike) -> Code:
        """The codewords whose symbols lie in a subfield, as a code with decoders."""
    def encode(self, messages: ArrayLike, *, threads: _Count = None) -> _Symbols:
        """The codeword of a message, or of each row of an array. It holds the message on the
        information set.
        """
    def encode_shards(self, shards: Any, threads: _Count = None) -> None:
        """Fills the shards outside the information set, in place. They are the rows of an n × H
        array, or n writable buffers of one size.
        """
    def repair_shards(
        self, shards: Any, missing: ArrayLike | None = None, threads: _Count = None
    ) -> list[int]:
        """Restores the `missing` shards and repairs corrupt ones, in place, and returns the numbers
        of those that were corrupt.

        It is guaranteed if each column has 2·errors + missing < d, and typically finds up to d − 2
        − missing corrupt shards. If it raises `RepairError`, the shards that were not missing are
        as they were.
        """
    def encode_bytes(
        self,
        data: Any,
        *,
        depth: SupportsIndex = 1,
        partial: bool = False,
        packed: bool = False,
        threads: _Count = None,
    ) -> bytes:
        """The codewords of the messages in some bytes, as `agcode encode --bytes` writes them with
        the same options.
        """
    def decode_bytes(
        self,
        data: Any,
        *,
        erased: Iterable[SupportsIndex] | None = None,
        message: bool = False,
        depth: SupportsIndex = 1,
        partial: bool = False,
        packed: bool = False,
        threads: _Count = None,
    ) -> bytes:
        """The corrected bytes, or with `message` only their messages. `erased` has the offsets of
        the symbols that are known to be lost.

        It keeps to the guaranteed radius of single words. If some word fails, it raises
        `RepairError`, which holds the output.
        """
    def puncture(self, positions: Any) -> Code:
        """The code with these positions deleted, with all its decoders. A boolean mask may stand
        for them.
        """
    def shorten(self, positions: Any) -> Code:
        """The words that are zero at these positions, with those deleted, as a code with all its
        decoders. A boolean mask may stand for them.
        """
    def generator_polynomial(self) -> list[int] | None:
        """For a Reed–Solomon or BCH code, the coefficients of its generator polynomial, the highest
        first; otherwise None.
        """
    def corrupt(
        self,
        words: ArrayLike,
        errors: SupportsIndex,
        *,
        erasures: _Count = None,
        seed: _Seed = 0,
        interleave: SupportsIndex = 1,
    ) -> _Symbols | Any:
        """A word, or each row of an array, with exactly so many random errors. The command gives
        the same words for the same seed.

        With `erasures`, so many other symbols become zero, and the result is the words and the mask
        of those, as `decode` takes them. With `interleave`, so many consecutive rows share their
        positions. The seed may be a generator of NumPy, or None for a fresh one.
        """
    def decoder(
        self,
        name: str = "auto",
        *,
        errors: _Count = None,
        interleave: _Count = None,
        **parameters: _Count,
    ) -> Decoder:
        """A decoder: "auto", "unique", "ehrhard", "power", "list", "nearest", "chase" or
        "koetter-vardy".

        Its parameters are ell, s, search and positions, as keywords or in the name, as in
        "power:ell=2". It looks for codewords within `errors` of a word; by default, within its
        radius. With `interleave`, so many consecutive rows have common error positions and are
        decoded together.
        """
    def distance_bound(self) -> tuple[int, str]:
        """The best lower bound on the minimum distance that needs no long search, and its name,
        such as "Duursma–Kirov".
        """
    def conditions(self) -> dict[str, bool]:
        """Whether each of the paper's conditions holds, by its label, for the best power and its
        radius.
        """
    def evaluation_matrix(self) -> _Symbols:
        """The values of `divisor.riemann_roch().basis()` at `points`, a function a row. A scaled
        code has them times its multipliers.
        """
    def evaluate(self, function: _FunctionLike | str) -> _Symbols:
        """The codeword of a function of L(G)."""
    def function(self, codeword: ArrayLike) -> Function:
        """A function of L(G) that has this codeword. It is the only one if deg G < n."""

@final
class Decoder:
    """A decoder of one code, from `code.decoder(...)`. What it returns is a verified codeword,
    or a failure.

    It can be used from several threads at once, and be pickled.
    """
    def __new__(
        cls, code: Code, name: str = "auto", errors: _Count = None, interleave: _Count = None
    ) -> Self: ...
    @property
    def code(self) -> Code:
        """The code."""
    @property
    def name(self) -> str:
        """The method and its parameters, as the command and `simulate` write them."""
    def radius(self, erasures: SupportsIndex = 0) -> Radius | None:
        """The errors that are corrected beside so many erasures, within the decoder's `errors`.
        It is None if those are too many, and for a decoder of likelihoods.
        """
    def decode(
        self, words: ArrayLike, erasures: ArrayLike | None = None, *, threads: _Count = None
    ) -> Result:
        """The nearest codeword that is found for a word, or for each row of an array.

        `erasures` is a mask that is true where a symbol is unknown, of the words' shape or of
        one word's. A long batch uses all cores, or so many `threads`.
        """
    def decode_list(
        self, words: ArrayLike, erasures: ArrayLike | None = None, *, threads: _Count = None
    ) -> _Symbols | Any:
        """All codewords that are found for a word, as the rows of an array, nearest first. For
        an array of words, a list of such arrays.
        """
    def decode_soft(self, ratios: ArrayLike, *, threads: _Count = None) -> Result:
        """The likeliest codeword that is found, from the ratios log(P(0)/P(1)) of a word's bits,
        or from each row of an array.

        Over GF(2^m), bit i of symbol j is at j·m + i, least significant first. An infinite ratio
        means certainty, and zero means no knowledge. A row that fails holds the likeliest
        symbols.
        """
    def decode_likelihoods(self, likelihoods: ArrayLike, *, threads: _Count = None) -> Result:
        """The same for any channel: entry (j, s) of an n × q array is in proportion to the
        probability that position j holds the symbol s.

        A batch has a first axis for the words.
        """
    def trace(
        self, words: ArrayLike, erasures: ArrayLike | None = None, *, threads: _Count = None
    ) -> Trace | Any:
        """The adaptation of the divisor F for a word, step by step as in the paper. For an array
        of words, a list of traces.
        """
    def __getnewargs__(self) -> tuple[Code, str, int | None, int]: ...
    def decode_syndromes(
        self, syndromes: ArrayLike, checks: ArrayLike | None = None
    ) -> tuple[_Symbols, NDArray[np.bool_] | Any]:
        """The error that has a syndrome, or that of each row of an array, and whether it was found.
        One that was not is zero.

        A syndrome is as `code.syndrome` gives it, or else the product of your own `checks` and the
        word.
        """

@final
class Result:
    """What became of a word, or of each row of an array."""
    def __new__(
        cls,
        code: Code,
        ok: bool | NDArray[np.bool_],
        codewords: _Symbols,
        received: _Symbols | None = None,
        erasures: NDArray[np.bool_] | None = None,
    ) -> Self: ...
    @property
    def code(self) -> Code:
        """The code."""
    @property
    def ok(self) -> NDArray[np.bool_] | Any:
        """Whether a codeword was found: a bool for one word, an array for a batch."""
    @property
    def codewords(self) -> _Symbols:
        """The codewords, in the shape of the words. A word that failed is as it was received."""
    @property
    def messages(self) -> _Symbols:
        """The symbols of the codewords on the information set. For a word that failed, they are
        those received.
        """
    def __bool__(self) -> bool: ...
    @property
    def errors(self) -> NDArray[np.bool_]:
        """A mask of the symbols that were corrected, in the shape of the words. An erasure is no
        error, and a word that failed has none.
        """
    @property
    def error_counts(self) -> NDArray[np.intp] | Any:
        """The number of those in each word."""

@final
class Radius:
    """The errors that a decoder corrects. Past the guaranteed ones, at least 0.95 − 1/q of
    random words decode.
    """

    __hash__: ClassVar[None]  # type: ignore[assignment]
    @property
    def errors(self) -> int:
        """The errors that are corrected in a typical word."""
    @property
    def guaranteed(self) -> int:
        """The errors that are corrected in every word."""
    def __index__(self) -> int: ...
    def __eq__(self, other: object, /) -> bool: ...

@final
class Trace:
    """The steps F_(j+1) = F_j − P_j of the adaptation."""
    @property
    def dimensions(self) -> list[int]:
        """The dimension of each S(F_j)."""
    @property
    def positions(self) -> list[int]:
        """The position of each P_j."""
    @property
    def codeword(self) -> _Symbols | None:
        """The codeword that the last space gives, or None."""

@final
class QuantumCode:
    """A quantum stabilizer code, from the keys of a code file. It takes those of `Code`, and these:

    - `quantum` (str): "css", or "hermitian" for a code inside its Hermitian dual
    - `stabilizer` (Divisor, str, array or LinearCode): C_2, which must lie in the code of the
      other keys
    - `qubits` (bool): each symbol as qubits

    An error or an operator is a vector (x | z) of 2n integer forms.
    """
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __new__(
        cls,
        *,
        quantum: Literal["css", "hermitian"] | None = None,
        stabilizer: str | _DivisorLike | ArrayLike | _CodeLike | None = None,
        qubits: bool | None = None,
        **keys: Any,
    ) -> Self: ...
    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> QuantumCode:
        """The code of a code file."""
    @classmethod
    def from_toml(cls, text: str) -> QuantumCode:
        """The code of a text in the form of a code file."""
    def to_toml(self) -> str:
        """The text of a code file for this code. It gives the same checks and the same decoders."""
    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a code file, which the command can read too. It does not replace a file of another
        kind.
        """
    @property
    def field(self) -> Field:
        """The field whose elements are the states of a qudit."""
    @property
    def length(self) -> int:
        """n: the physical qudits."""
    @property
    def dimension(self) -> int:
        """k: the logical qudits."""
    @property
    def designed_distance(self) -> int | None:
        """Goppa's lower bound on the distance, or None if the code has no curve."""
    @property
    def designed_distances(self) -> tuple[int | None, int | None]:
        """The same for d_X and d_Z of a CSS code."""
    def checks(self, part: _Part | None = None) -> _Symbols:
        """The generators (x | z) of the stabilizer, in the order of a syndrome. With "x" or "z",
        only those checks of a CSS code, with n columns.
        """
    def logical_operators(self) -> tuple[_Symbols, _Symbols]:
        """The logical X and the logical Z, in symplectic pairs. Those of a CSS code have n columns,
        and all others are (x | z).
        """
    def export(self, part: str, format: _Format) -> str | Any:
        """One matrix as `agcode matrix --part --format` writes it, such as "x-checks" as "mtx"."""
    def minimum_distance(
        self, part: _Part | None = None, *, work: _Count = None, threads: _Count = None
    ) -> int | None:
        """The least weight of a logical operator, or with "x" or "z" of one of that kind. It is
        None if there is no logical qudit.

        A search of more than about 2**work steps ends with a ValueError that names the proven
        bounds.
        """
    @property
    def transversal_ccz(self) -> bool:
        """Whether a CSS code has `ccz_weights`."""
    def ccz_weights(self) -> _Symbols | None:
        """Weights Γ for which Σ Γ·a·b·c is zero for all a in C_2 and b, c in C_1, but not for all a
        in C_1; None if there are none.
        """
    def random_errors(
        self, count: SupportsIndex, weight: SupportsIndex, *, seed: _Seed = 0
    ) -> _Symbols:
        """So many depolarizing errors of a weight, as rows. They are those that `simulate` draws
        for the same seed.
        """
    def syndrome(self, errors: ArrayLike) -> _Symbols:
        """The syndrome of an error, or of each row of an array. In a CSS code it is the Z checks
        times x, and then the X checks times z.
        """
    def radius(self, decoder: str = "auto") -> Radius:
        """The weight of the errors that a decoder corrects."""
    def decode(
        self, syndromes: ArrayLike, decoder: str = "auto"
    ) -> tuple[_Symbols, NDArray[np.bool_] | Any]:
        """The correction for a syndrome, or for each row of an array, and whether it was found. One
        that was not is zero.

        The decoder "auto" locates X and Z together, "unique" decodes them apart, and "nearest"
        searches a small code.
        """
    def is_corrected(self, errors: ArrayLike, corrections: ArrayLike) -> NDArray[np.bool_] | Any:
        """Whether a correction equals an error up to a stabilizer, or whether each row does."""
    def puncture(self, positions: Iterable[SupportsIndex | np.bool_]) -> QuantumCode:
        """The CSS code with C_1 punctured and C_2 shortened at some of their positions."""
    def search(
        self,
        logical: SupportsIndex,
        *,
        seed: _Seed = 0,
        budget: _Count = None,
        threads: _Count = None,
    ) -> QuantumCode:
        """The puncturing of a CSS code with so many logical symbols and the largest distance that
        is found.

        A distance is given up after `budget` runs of annealing. After Ctrl-C, the exception's
        `best` is the best code so far.
        """
    def _repr_latex_(self) -> str: ...

@final
class Simulation:
    """A simulation under way."""
    def __new__(
        cls,
        code: Code | QuantumCode,
        *,
        decoders: Sequence[str],
        errors: Sequence[SupportsIndex],
        probability: Sequence[SupportsFloat],
        snr: Sequence[SupportsFloat],
        trials: SupportsIndex,
        seed: _Seed,
        erasures: SupportsIndex,
        interleave: SupportsIndex,
        stop_after: _Count,
        shard: tuple[SupportsIndex, SupportsIndex],
        trace: bool,
        threads: _Count,
        erasure_probability: SupportsFloat | None = None,
        radius: _Count = None,
        stratify: bool = False,
    ) -> Self: ...
    def resume(self, results: str) -> None:
        """Takes up the rows of an earlier run."""
    def advance(self, failures: SupportsIndex = 0) -> list[dict[str, Any]]:
        """Runs trials for a fraction of a second, and returns up to so many failed ones. After an
        interruption, the counts are as before.
        """
    def progress(self) -> tuple[int, int]:
        """The trials that have been run, and those that remain."""
    def results(self) -> str:
        """The rows so far."""

def merge_results(shards: Sequence[str]) -> str:
    """Adds up the results of shards."""

def plot_results(results: str) -> str:
    """Draws results as SVG."""

def save_picture(path: str | os.PathLike[str], svg: str) -> None:
    """Writes a picture, unless the path holds a file of another kind."""

def run_command(arguments: Sequence[str]) -> int:
    """Runs the `agcode` command, and returns its exit status."""
