"""Prints an equation of the modular curve X_1(N) over GF(101), for a prime N > 7.

It says that (0, 0) has the order N on Tate's curve y^2 + (1 - c)xy - by = x^3 - bx^2, in
Sutherland's coordinates. Such equations are dense and very singular.
"""

import sys
from functools import cache
from typing import Any

from flint import nmod_mpoly_ctx

RING: Any = nmod_mpoly_ctx.get(("x", "y"), modulus=101)
b, c = x, y = RING.gens()


@cache
def psi(n: int) -> Any:
    """The n-th division polynomial at (0, 0), in b and c."""
    if n < 5:
        return [0 * b, b**0, -b, -(b**3), b**5 * c][n]
    m = n // 2
    if n % 2:
        return psi(m + 2) * psi(m) ** 3 - psi(m - 1) * psi(m + 1) ** 3
    return (psi(m + 2) * psi(m - 1) ** 2 - psi(m - 2) * psi(m + 1) ** 2) * psi(m) / psi(2)


def largest_factor(polynomial: Any) -> Any:
    return max((factor for factor, _ in polynomial.factor()[1]), key=len)


def main() -> None:
    in_b_c = largest_factor(psi(int(sys.argv[1])))
    r, s = x, y
    in_r_s = largest_factor(in_b_c.compose(r * s * (r - 1), s * (r - 1)))
    # Now r = (x^2 y - xy + y - 1)/(x^2 y - x) and s = (xy - y + 1)/(xy), with denominators cleared.
    degree_r, degree_s = in_r_s.degrees()
    rs = [
        (x**2 * y - x * y + y - 1) ** i * (x**2 * y - x) ** (degree_r - i)
        for i in range(degree_r + 1)
    ]
    ss = [(x * y - y + 1) ** j * (x * y) ** (degree_s - j) for j in range(degree_s + 1)]
    print(largest_factor(sum(k * rs[i] * ss[j] for (i, j), k in in_r_s.terms())))


if __name__ == "__main__":
    main()
