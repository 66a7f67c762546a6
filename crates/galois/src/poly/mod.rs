//! Polynomials in one variable, and matrices of them.

mod convolution;
mod factor;
mod matrix;
mod matrix_product;
mod popov;
mod product;
mod ring;
mod series;

pub use matrix::PolyMatrix;
pub use ring::PolyRing;

use crate::Field;

/// A polynomial. Its arithmetic is done by a [`PolyRing`].
///
/// Polynomials are ordered by degree, then by their coefficients from the top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly<F: Field>(Vec<F::Elem>);

impl<F: Field> Poly<F> {
    /// The polynomial with these coefficients, lowest first.
    #[inline]
    pub fn new(mut coefficients: Vec<F::Elem>) -> Self {
        while coefficients.last() == Some(&F::Elem::default()) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// Zero.
    pub const fn zero() -> Self {
        Self(Vec::new())
    }

    /// c·x^degree.
    pub fn monomial(c: F::Elem, degree: usize) -> Self {
        Self::new(vec![c]).shifted(degree)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; zero has none.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The number of coefficients: one more than the degree, and 0 for zero.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The coefficients, lowest first, without zeros at the top.
    pub fn coefficients(&self) -> &[F::Elem] {
        &self.0
    }

    /// The same as [`Poly::coefficients`], by value.
    pub fn into_coefficients(self) -> Vec<F::Elem> {
        self.0
    }

    /// The coefficient of x^power.
    pub fn coefficient(&self, power: usize) -> F::Elem {
        self.0.get(power).copied().unwrap_or_default()
    }

    /// The top coefficient, or zero.
    pub fn leading(&self) -> F::Elem {
        self.0.last().copied().unwrap_or_default()
    }

    /// The highest power of x that divides this; zero has none.
    pub fn valuation(&self) -> Option<usize> {
        self.0.iter().position(|&c| c != F::Elem::default())
    }

    /// The product with x^count.
    pub fn shifted(&self, count: usize) -> Self {
        if self.is_zero() {
            Self::zero()
        } else {
            Self([&vec![F::Elem::default(); count][..], &self.0].concat())
        }
    }

    /// The quotient by x^count.
    pub fn lowered(&self, count: usize) -> Self {
        Self(self.0.get(count..).unwrap_or_default().to_vec())
    }

    /// The remainder modulo x^len.
    pub fn truncated(&self, len: usize) -> Self {
        Self::new(self.0[..len.min(self.len())].to_vec())
    }

    /// x^degree·f(1/x), without its negative powers.
    pub fn reversed(&self, degree: usize) -> Self {
        if self.is_zero() {
            Self::zero()
        } else {
            Self::new((0..=degree).rev().map(|power| self.coefficient(power)).collect())
        }
    }
}

impl<F: Field> Default for Poly<F> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<F: Field> Ord for Poly<F> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.len().cmp(&other.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl<F: Field> PartialOrd for Poly<F> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Field> std::hash::Hash for Poly<F> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

/// A polynomial does not know its field, so its coefficients print as they do themselves: as
/// integer forms, over a [`Gf`](crate::Gf). [`PolyRing::format`] prints them in the generator.
impl<F: Field<Elem: std::fmt::Display>> std::fmt::Display for Poly<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&crate::notation::format_powers(
            self.0.iter().map(ToString::to_string).enumerate(),
            'x',
        ))
    }
}
