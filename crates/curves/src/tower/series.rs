//! Laurent series over a residue field, each with the precision to which it is known.

use galois::{Field, Poly};

use super::residue_field::{Inclusion, ResidueField};

/// The precision of a series that is known exactly.
const EXACT: i64 = 1 << 60;

/// u^start·digits + O(u^end).
///
/// Invariant: the first digit is not zero. A series with no known digit has start = end.
#[derive(Clone)]
pub(crate) struct Series<F: Field> {
    pub start: i64,
    pub digits: Poly<F>,
    pub end: i64,
}

/// The series over one field. No result keeps more than `terms` digits.
#[derive(Clone)]
pub(super) struct SeriesRing<'a, F: Field> {
    pub field: &'a ResidueField<F>,
    pub terms: usize,
}

impl<F: Field> Copy for SeriesRing<'_, F> {}

impl<F: Field> Series<F> {
    pub(super) fn zero() -> Self {
        Self::unknown(EXACT)
    }

    /// O(u^end).
    fn unknown(end: i64) -> Self {
        Self { start: end.min(EXACT), digits: Poly::zero(), end: end.min(EXACT) }
    }

    /// The valuation, if a digit is known.
    pub(super) fn valuation(&self) -> Option<i64> {
        (!self.digits.is_zero()).then_some(self.start)
    }

    /// The number of known digits.
    pub(super) fn terms(&self) -> usize {
        count(self.end - self.start)
    }
}

/// A number of terms, or 0 for a negative one.
pub(super) fn count(terms: i64) -> usize {
    terms.max(0).try_into().unwrap_or(usize::MAX)
}

impl<F: Field> SeriesRing<'_, F> {
    /// u^start·digits + O(u^end), for any digits.
    pub fn series(self, start: i64, digits: &Poly<F>, end: i64) -> Series<F> {
        let degree = self.field.degree();
        let zeros = digits.valuation().map(|first| first / degree);
        let Some(zeros) = zeros.filter(|&zeros| start + (zeros as i64) < end) else {
            return Series::unknown(end);
        };
        let start = start + zeros as i64;
        let is_cut = self.field.len(digits) - zeros > self.terms;
        let end = end.min(if is_cut { start + self.terms as i64 } else { EXACT });
        let kept = digits.coefficients()[zeros * degree..].iter().copied();
        let digits = Poly::new(kept.take(count(end - start).saturating_mul(degree)).collect());
        Series { start, digits, end }
    }

    /// A polynomial in u.
    pub fn exact(self, polynomial: &Poly<F>) -> Series<F> {
        self.series(0, polynomial, EXACT)
    }

    /// u^power.
    pub fn monomial(self, power: i64) -> Series<F> {
        self.series(power, &self.field.ring().one(), EXACT)
    }

    /// The coefficient of u^power, which must be known.
    pub fn coefficient(self, a: &Series<F>, power: i64) -> Poly<F> {
        let index = usize::try_from(power - a.start);
        index.map_or_else(|_| Poly::zero(), |index| self.field.coefficient(&a.digits, index))
    }

    /// A series with no pole, as a polynomial modulo u^len.
    pub fn polynomial(self, a: &Series<F>, len: usize) -> Poly<F> {
        let digits = self.field.truncated(&a.digits, count(len as i64 - a.start));
        digits.shifted(count(a.start).min(len) * self.field.degree())
    }

    pub fn add(self, a: &Series<F>, b: &Series<F>) -> Series<F> {
        let (low, high) = if a.start <= b.start { (a, b) } else { (b, a) };
        let gap = count(high.start - low.start);
        if gap >= self.terms.min(low.terms()) {
            return self.series(low.start, &low.digits, low.end.min(high.start));
        }
        let mut digits = low.digits.clone();
        self.field.add_at(&mut digits, gap, &high.digits);
        self.series(low.start, &digits, a.end.min(b.end))
    }

    pub fn sub(self, a: &Series<F>, b: &Series<F>) -> Series<F> {
        self.add(a, &Series { digits: self.field.ring().neg(&b.digits), ..*b })
    }

    pub fn mul(self, a: &Series<F>, b: &Series<F>) -> Series<F> {
        let start = a.start + b.start;
        let mut end = (a.end + b.start).min(b.end + a.start);
        if self.field.len(&a.digits) + self.field.len(&b.digits) > self.terms + 1 {
            end = end.min(start + self.terms as i64);
        }
        self.series(start, &self.field.series_mul(&a.digits, &b.digits, count(end - start)), end)
    }

    /// The inverse of a series with a known digit.
    pub fn inverse(self, a: &Series<F>) -> Series<F> {
        let is_monomial = self.field.len(&a.digits) == 1;
        let terms = if is_monomial { a.end - a.start } else { a.terms().min(self.terms) as i64 };
        self.series(-a.start, &self.field.series_inverse(&a.digits, count(terms)), terms - a.start)
    }

    pub fn div(self, a: &Series<F>, b: &Series<F>) -> Series<F> {
        self.mul(a, &self.inverse(b))
    }

    pub fn pow(self, a: &Series<F>, exponent: i64) -> Series<F> {
        match exponent {
            ..0 => self.pow(&self.inverse(a), -exponent),
            0 => self.monomial(0),
            1 => a.clone(),
            _ => self.pow_by_frobenius(a, exponent).unwrap_or_else(|| {
                let root = self.pow(a, exponent / 2);
                let square = self.mul(&root, &root);
                if exponent % 2 == 1 { self.mul(&square, a) } else { square }
            }),
        }
    }

    /// A p-th power takes no product, and only a p-th of the digits of its root.
    fn pow_by_frobenius(self, a: &Series<F>, exponent: i64) -> Option<Series<F>> {
        let field = self.field;
        let p = field.frobenius_for(self.terms).filter(|&p| p <= count(exponent))?;
        let short = Self { field, terms: self.terms.div_ceil(p) };
        let root = short.pow(&short.series(a.start, &a.digits, a.end), exponent / p as i64);
        let [start, end] = [root.start, root.end].map(|power| power.saturating_mul(p as i64));
        let power = self.series(start, &field.spread(&field.conjugate(&root.digits, p), p), end);
        Some(self.mul(&power, &self.pow(a, exponent % p as i64)))
    }

    /// The series `outer`, which lie over a subfield, at a series `inner` that has a zero.
    pub fn compose(
        self,
        outer: &[&Series<F>],
        inclusion: &Inclusion<F>,
        inner: &Series<F>,
    ) -> Vec<Series<F>> {
        let len = self.terms.min(count(inner.end));
        let needed = len.div_ceil(count(inner.start)) * inclusion.degree();
        let digits: Vec<_> = outer.iter().map(|a| a.digits.truncated(needed)).collect();
        let units = self.field.compose(&digits, inclusion, &self.polynomial(inner, len), len);
        let series = |(a, unit): (&&Series<F>, Poly<F>)| {
            if a.digits.is_zero() {
                return Series::unknown(a.end.saturating_mul(inner.start));
            }
            let end = (a.end - a.start).saturating_mul(inner.start).min(len as i64);
            self.mul(&self.series(0, &unit, end), &self.pow(inner, a.start))
        };
        outer.iter().zip(units).map(series).collect()
    }

    /// Polynomials over the constants, at a series with a known digit.
    pub fn evaluate(self, polynomials: &[&Poly<F>], at: &Series<F>) -> Vec<Series<F>> {
        // At a pole, a polynomial is a power of the series times a polynomial in its inverse.
        let has_pole = at.start < 0;
        let inner = if has_pole { self.inverse(at) } else { at.clone() };
        let split = |a: &&Poly<F>| {
            let power = if has_pole { a.degree() } else { a.valuation() }.unwrap_or(0);
            (power as i64, if has_pole { a.reversed(power) } else { a.lowered(power) })
        };
        let (powers, rests): (Vec<_>, Vec<_>) = polynomials.iter().map(split).unzip();
        let len = self.terms.min(count(inner.end));
        let constants = self.field.inclusion(&Poly::zero(), 1);
        let values = self.field.compose(&rests, &constants, &self.polynomial(&inner, len), len);
        let series = |((power, rest), value): ((i64, &Poly<F>), Poly<F>)| match rest.len() {
            0 => Series::zero(),
            _ => self.mul(&self.series(0, &value, len as i64), &self.pow(at, power)),
        };
        powers.into_iter().zip(&rests).zip(values).map(series).collect()
    }
}

#[cfg(test)]
mod tests {
    use galois::{
        Gf,
        rand_chacha::{ChaCha8Rng, rand_core::SeedableRng},
    };

    use super::*;

    #[test]
    fn powers_and_compositions_are_those_of_repeated_products() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for (order, terms) in [(2, 700), (8, 65), (9, 601), (25, 900), (101, 200)] {
            let constants = Gf::new(order).unwrap();
            let field = ResidueField::new(&constants, &Poly::monomial(constants.one(), 1));
            let ring = SeriesRing { field: &field, terms };
            let mut random =
                |len| Poly::new((0..len).map(|_| constants.random(&mut rng)).collect());
            let rough = ring.series(-3, &random(terms), 20);
            let long = ring.series(1, &random(2 * terms), EXACT);
            for a in [&Series::zero(), &Series::unknown(5), &ring.exact(&random(3)), &rough, &long]
            {
                let mut product = a.clone();
                for exponent in 2..30 {
                    product = ring.mul(&product, a);
                    let power = ring.pow(a, exponent);
                    assert!(power.end >= product.end);
                    assert!(ring.sub(&power, &product).digits.is_zero());
                }
            }
            // A digit that is claimed must not depend on those that are unknown.
            let mut completed = rough.digits.clone();
            field.add_at(&mut completed, rough.terms(), &random(terms));
            let completed = ring.series(rough.start, &completed, EXACT);
            let mut product = completed.clone();
            for exponent in 2..30 {
                product = ring.mul(&product, &completed);
                assert!(ring.sub(&ring.pow(&rough, exponent), &product).digits.is_zero());
            }

            let outer = [random(terms), Poly::zero(), random(2)];
            let inner = random(terms);
            let horner = |f: &Poly<Gf>| {
                f.coefficients().iter().rev().fold(Poly::zero(), |sum, &c| {
                    field.ring().add(&field.series_mul(&sum, &inner, terms), &Poly::monomial(c, 0))
                })
            };
            let composed = field.compose(&outer, &field.inclusion(&Poly::zero(), 1), &inner, terms);
            assert_eq!(composed, outer.each_ref().map(horner));
        }
    }
}
