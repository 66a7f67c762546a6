//! Power series, held as polynomials modulo x^len.

use super::{Poly, PolyRing, ring::DIVISION_CUTOFF};
use crate::Field;

impl<F: Field> PolyRing<'_, F> {
    /// a·b mod x^len.
    #[inline(never)]
    pub fn series_mul(self, a: &Poly<F>, b: &Poly<F>, len: usize) -> Poly<F> {
        self.mul(&a.truncated(len), &b.truncated(len)).truncated(len)
    }

    /// a/b mod x^len, if b(0) is not zero.
    pub fn series_div(self, a: &Poly<F>, b: &Poly<F>, len: usize) -> Option<Poly<F>> {
        let inverse = self.field.inv(b.coefficient(0))?;
        if len.min(b.len()) >= DIVISION_CUTOFF {
            // In 1/x, it is the division of polynomials.
            let divisor = b.truncated(len);
            let degree = divisor.len() - 1;
            let dividend = a.truncated(len).reversed(degree + len - 1);
            return Some(self.quotient(&dividend, &divisor.reversed(degree)).reversed(len - 1));
        }
        let mut rest: Vec<_> = (0..len).map(|power| a.coefficient(power)).collect();
        for power in 0..len {
            let digit = self.field.mul(rest[power], inverse);
            rest[power] = digit;
            self.field.add_scaled(&mut rest[power + 1..], self.field.neg(digit), &b.0[1..]);
        }
        Some(Poly::new(rest))
    }

    /// a(point + x) mod x^len.
    #[inline(never)]
    pub fn taylor(self, a: &Poly<F>, point: F::Elem, len: usize) -> Poly<F> {
        if self.field.is_zero(point) || a.is_zero() {
            return a.truncated(len);
        }
        let mut rest = a.0.clone();
        for done in 0..len.min(a.len()) {
            for power in (done..a.len() - 1).rev() {
                rest[power] = self.field.add(rest[power], self.field.mul(point, rest[power + 1]));
            }
        }
        rest.truncate(len);
        Poly::new(rest)
    }
}
