//! Matrices over F\[x\] and their normal forms. Rows generate modules.

use std::ops::Index;

use super::{Poly, PolyRing, popov};
use crate::{
    Error, Field, Result,
    fields::{assert_elements, check_elements},
};

/// A matrix of polynomials. Its arithmetic is done with a [`PolyRing`].
///
/// ```
/// use galois::{Field, Gf, Poly, PolyMatrix, PolyRing};
///
/// let field = Gf::new(5)?;
/// let (ring, x) = (PolyRing::new(&field), |degree| Poly::monomial(field.one(), degree));
/// let mut basis = PolyMatrix::new(2, vec![vec![x(3), x(0)], vec![x(2), Poly::zero()]])?;
/// assert_eq!(basis.weak_popov(ring, &[0, 0])?, [0, 2]);
/// # Ok::<(), galois::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyMatrix<F: Field> {
    pub(super) width: usize,
    pub(super) rows: Vec<Vec<Poly<F>>>,
}

impl<F: Field> PolyMatrix<F> {
    /// A matrix from rows of `width` entries.
    pub fn new(width: usize, rows: Vec<Vec<Poly<F>>>) -> Result<Self> {
        match rows.iter().find(|row| row.len() != width) {
            Some(row) => Err(Error::Shape(width, row.len())),
            None => Ok(Self { width, rows }),
        }
    }

    /// The matrix with `entry(i, j)` in row i and column j.
    pub fn from_fn(
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Poly<F>,
    ) -> Self {
        Self {
            width,
            rows: (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect(),
        }
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<Poly<F>>] {
        &self.rows
    }

    /// The rows, by value.
    pub fn into_rows(self) -> Vec<Vec<Poly<F>>> {
        self.rows
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Σ `factors[i]`·row i, over the rows that have a factor.
    #[inline(never)]
    pub fn combine(&self, ring: PolyRing<F>, factors: &[Poly<F>]) -> Vec<Poly<F>> {
        let mut sum = vec![Poly::zero(); self.width];
        factors
            .iter()
            .zip(&self.rows)
            .for_each(|(factor, row)| add_multiple(ring, &mut sum, factor, row));
        sum
    }

    /// The product `self`·`other`.
    pub fn product(&self, ring: PolyRing<F>, other: &Self) -> Result<Self> {
        self.series_product(ring, other, usize::MAX)
    }

    /// The product `self`·`other` modulo x^`len`.
    pub fn series_product(&self, ring: PolyRing<F>, other: &Self, len: usize) -> Result<Self> {
        if self.width != other.rows.len() {
            return Err(Error::Shape(self.width, other.rows.len()));
        }
        check_elements(ring.field, self.coefficients().chain(other.coefficients()))?;
        Ok(self.multiply(ring, other, len))
    }

    /// The Hermite form: the basis of the row module in upper echelon form, with monic pivots
    /// and entries of smaller degree above them.
    pub fn hermite(&self, ring: PolyRing<F>) -> Self {
        self.hermite_modulo(ring, &Poly::zero())
    }

    /// The Hermite form of the rows together with `modulus` times the identity. Entries never
    /// outgrow a modulus that is not zero. Both forms panic on a coefficient from another field.
    #[inline(never)]
    pub fn hermite_modulo(&self, ring: PolyRing<F>, modulus: &Poly<F>) -> Self {
        assert_elements(ring.field, self.coefficients().chain(modulus.coefficients()));
        let shrink = |entries: &mut [Poly<F>]| {
            let large = entries
                .iter_mut()
                .filter(|entry| !modulus.is_zero() && entry.len() >= modulus.len());
            large.for_each(|entry| *entry = ring.rem(entry, modulus));
        };
        let mut pending = self.rows.clone();
        let mut basis = Vec::<Vec<Poly<F>>>::new();
        pending.iter_mut().for_each(|row| shrink(row));
        for column in 0..self.width {
            let mut pivot = vec![Poly::zero(); self.width];
            pivot[column] = modulus.clone();
            for row in &mut pending {
                while !row[column].is_zero() {
                    if pivot[column].is_zero() || row[column].len() < pivot[column].len() {
                        std::mem::swap(row, &mut pivot);
                    } else {
                        reduce_at(ring, row, &pivot, column);
                        shrink(row);
                    }
                }
            }
            let Some(inverse) = ring.field.inv(pivot[column].leading()) else { continue };
            pivot.iter_mut().for_each(|entry| *entry = ring.scale(entry, inverse));
            for row in &mut basis {
                reduce_at(ring, row, &pivot, column);
                shrink(&mut row[column + 1..]);
            }
            basis.push(pivot);
        }
        Self { width: self.width, rows: basis }
    }

    /// Brings the rows to weak Popov form for the degree max_j (deg a_j + `shift[j]`), by
    /// Mulders and Storjohann's steps, and returns those degrees in increasing order, as the rows are.
    ///
    /// Columns past the shift take part in the row operations but not in the degree. Rows that
    /// become zero in the other columns are dropped.
    #[inline(never)]
    pub fn weak_popov(&mut self, ring: PolyRing<F>, shift: &[i64]) -> Result<Vec<i64>> {
        if shift.len() > self.width {
            return Err(Error::Shape(self.width, shift.len()));
        }
        check_elements(ring.field, self.coefficients())?;
        let degrees;
        (degrees, self.rows) =
            popov::reduce(ring, std::mem::take(&mut self.rows), shift).into_iter().unzip();
        Ok(degrees)
    }

    /// The determinant d of a square matrix M, and the x with x·M = d·`values`, by Bareiss's
    /// elimination without fractions. `None` if M is singular.
    #[allow(clippy::type_complexity)]
    #[inline(never)]
    pub fn solve(
        &self,
        ring: PolyRing<F>,
        values: &[Poly<F>],
    ) -> Result<Option<(Poly<F>, Vec<Poly<F>>)>> {
        let size = self.width;
        if let Some(other) =
            [self.rows.len(), values.len()].into_iter().find(|&other| other != size)
        {
            return Err(Error::Shape(size, other));
        }
        check_elements(
            ring.field,
            self.coefficients().chain(values.iter().flat_map(Poly::coefficients)),
        )?;
        let equation =
            |j: usize| self.rows.iter().map(|row| &row[j]).chain([&values[j]]).cloned().collect();
        let mut system: Vec<Vec<Poly<F>>> = (0..size).map(equation).collect();
        let mut determinant = ring.one();
        for step in 0..size {
            let Some(found) = (step..size).find(|&row| !system[row][step].is_zero()) else {
                return Ok(None);
            };
            if found != step {
                system.swap(found, step);
                system[found].iter_mut().for_each(|entry| *entry = ring.neg(entry));
            }
            let (done, rest) = system.split_at_mut(step + 1);
            let pivot = &done[step];
            for row in rest {
                let factor = ring.neg(&row[step]);
                for (entry, other) in row.iter_mut().zip(pivot).skip(step + 1) {
                    let mut minor = ring.mul(entry, &pivot[step]);
                    ring.add_product(&mut minor, &factor, other);
                    *entry = ring.quotient(&minor, &determinant);
                }
            }
            determinant = pivot[step].clone();
        }
        let mut solution = vec![Poly::zero(); size];
        for (step, row) in system.iter().enumerate().rev() {
            let mut sum = ring.mul(&determinant, &row[size]);
            (step + 1..size)
                .for_each(|j| ring.add_product(&mut sum, &ring.neg(&row[j]), &solution[j]));
            solution[step] = ring.quotient(&sum, &row[step]);
        }
        Ok(Some((determinant, solution)))
    }

    fn coefficients(&self) -> impl Iterator<Item = &F::Elem> {
        self.rows.iter().flatten().flat_map(Poly::coefficients)
    }
}

impl<F: Field> Index<(usize, usize)> for PolyMatrix<F> {
    type Output = Poly<F>;

    fn index(&self, (row, column): (usize, usize)) -> &Poly<F> {
        &self.rows[row][column]
    }
}

fn add_multiple<F: Field>(
    ring: PolyRing<F>,
    sum: &mut [Poly<F>],
    factor: &Poly<F>,
    row: &[Poly<F>],
) {
    if !factor.is_zero() {
        sum.iter_mut().zip(row).for_each(|(sum, entry)| ring.add_product(sum, factor, entry));
    }
}

fn reduce_at<F: Field>(ring: PolyRing<F>, row: &mut [Poly<F>], pivot: &[Poly<F>], column: usize) {
    let factor = ring.neg(&ring.quotient(&row[column], &pivot[column]));
    add_multiple(ring, row, &factor, pivot);
}
