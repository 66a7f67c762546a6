//! Interpolant bases: every vector of polynomials that meets given local conditions.
//!
//! The vectors p ∈ F\[x\]^m with Σ_j p_j(x)·e_j(x) ≡ 0 mod (x − α)^order, for each of a list of
//! *chains* (α, order, e), form a module of rank m. [`Conditions::basis`] finds a basis of it that
//! is reduced for the degree max_j (deg p_j + shift_j). So the solutions of degree at most d are
//! spanned by the x^k·row with k ≤ d − deg(row), for every d at once.
//!
//! For σ conditions, the iteration of Kötter and of Beckermann and Labahn takes O(m·σ²)
//! operations, on the vector kernels. Long problems are divided and conquered in O(m²·σ·log³ σ)
//! where the field has a fast transform: in small characteristic, or if q − 1 is smooth and the
//! points fill a fair part of the field. Elsewhere, with Toom and Cook's products, it is O(m²·σ^1.6).
//!
//! ```
//! use galois::{Field, Gf, interpolation::Conditions};
//!
//! // The line through (1, 3) and (2, 5), as a solution of p_0(α)·y − p_1(α) = 0.
//! let field = Gf::new(7)?;
//! let mut conditions = Conditions::new(&field, 2);
//! for (x, y) in [(1, 3), (2, 5)] {
//!     conditions.push(Some(field.residue(x)), 1).copy_from_slice(&[field.residue(y), field.residue(-1)]);
//! }
//! let basis = conditions.basis(&[0, -1], 2)?;
//! let row = basis.row(basis.by_degree()[0]);
//! assert_eq!(field.div(row[3], row[0]), Some(field.residue(2)));
//! # Ok::<(), galois::Error>(())
//! ```

mod evaluator;
mod infinity;
mod iterative;
mod matrix_polynomial;
mod method;
mod powers;
mod recursive;
mod residuals;
mod splitting;
#[cfg(test)]
mod tests;
mod weighted;

pub use evaluator::Evaluator;
pub use matrix_polynomial::MatrixPolynomial;
pub use weighted::WeightedConditions;

use crate::{Error, Field, Result, Rows, fields::check_elements, kernels::checked_size};

#[doc(hidden)]
#[deprecated(note = "renamed to `WeightedConditions`")]
pub type Template<F> = WeightedConditions<F>;

/// An interpolation problem in `rank` unknown polynomials.
///
/// Chains at one point are solved together, and so faster, if they are pushed one after another.
#[derive(Clone)]
pub struct Conditions<F: Field> {
    field: F,
    rank: usize,
    finite: Vec<Chain<F::Elem>>,
    /// `rank` values for each condition of each finite chain.
    values: Vec<F::Elem>,
    /// The values of each chain at infinity.
    infinite: Vec<Vec<F::Elem>>,
    cutoff: recursive::Cutoff,
}

#[derive(Clone, Copy)]
struct Chain<E> {
    point: E,
    order: usize,
}

/// Which solutions a caller needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wanted {
    /// A basis of all of them.
    All,
    /// Those of the lowest degree. If these meet the remaining conditions early, the work stops
    /// there, and the basis is not [complete](Interpolants::is_complete).
    Lowest,
}

/// A reduced basis of the solutions of some [`Conditions`].
#[derive(Clone)]
pub struct Interpolants<F: Field> {
    /// Coefficient k of entry j of a row is in column `offset + k·columns + j`.
    rows: Rows<F>,
    offset: usize,
    columns: usize,
    /// For each row, a bound on its number of coefficients.
    lens: Vec<usize>,
    degrees: Vec<i64>,
    is_complete: bool,
}

impl<F: Field> Conditions<F> {
    /// A problem with no conditions yet.
    pub fn new(field: &F, rank: usize) -> Self {
        Self::with_capacity(field, rank, 0)
    }

    /// The same, with room for `count` conditions.
    pub fn with_capacity(field: &F, rank: usize, count: usize) -> Self {
        let finite = Vec::with_capacity(count);
        let values = Vec::with_capacity(checked_size(count, rank));
        Self {
            field: field.clone(),
            rank,
            finite,
            values,
            infinite: Vec::new(),
            cutoff: recursive::Cutoff::measured(field, rank),
        }
    }

    /// The same problem, but divided and conquered only if it has more than so many *layers*:
    /// distinct points, each counted as often as its longest chain. For tuning and testing.
    pub fn with_cutoff(self, layers: usize) -> Self {
        Self {
            cutoff: recursive::Cutoff {
                whole: layers,
                whole_untransformed: layers,
                leaf: layers.min(self.cutoff.leaf),
            },
            ..self
        }
    }

    /// Adds a chain, and returns its values to fill in, all zero so far: entry `b·rank + j` is
    /// the coefficient of (x − point)^b in e_j.
    ///
    /// The point `None` is infinity. There the values are coefficients of powers of 1/x, and a
    /// vector counts as having degree at most d only if Σ_j p_j·x^(shift_j − d)·e_j vanishes to the order.
    #[inline]
    pub fn push(&mut self, point: Option<F::Elem>, order: usize) -> &mut [F::Elem] {
        let values = match point {
            Some(point) => {
                self.finite.extend((order > 0).then_some(Chain { point, order }));
                &mut self.values
            }
            None => {
                let index = self.infinite.len();
                self.infinite.push(Vec::new());
                &mut self.infinite[index]
            }
        };
        let start = values.len();
        values.resize(start + checked_size(order, self.rank), self.field.zero());
        &mut values[start..]
    }

    /// Solves the problem. Only the first `columns` entries of each row are kept, which saves time.
    pub fn basis(self, shift: &[i64], columns: usize) -> Result<Interpolants<F>> {
        self.solve(shift, columns, Wanted::All)
    }

    /// [`Conditions::basis`], as far as it is wanted.
    #[inline(never)]
    pub fn solve(
        mut self,
        shift: &[i64],
        columns: usize,
        wanted: Wanted,
    ) -> Result<Interpolants<F>> {
        let tracked = self.tracked(shift, columns)?;
        self.check_elements()?;
        let wanted = self.allowed(wanted);
        let basis = recursive::solve(
            &self.field,
            &self.finite,
            &mut self.values,
            shift,
            tracked,
            self.cutoff,
            wanted,
        );
        Ok(infinity::impose(basis, &self.infinite, shift, columns))
    }

    /// The conditions at infinity are imposed last, and need the whole basis.
    fn allowed(&self, wanted: Wanted) -> Wanted {
        if self.infinite.is_empty() { wanted } else { Wanted::All }
    }

    fn check_elements(&self) -> Result<()> {
        check_elements(&self.field, &self.values)?;
        check_elements(&self.field, self.finite.iter().map(|chain| &chain.point))?;
        check_elements(&self.field, self.infinite.iter().flatten())
    }

    /// How many entries of each row are needed to keep `columns`, if the sizes agree.
    fn tracked(&self, shift: &[i64], columns: usize) -> Result<usize> {
        if shift.len() != self.rank {
            return Err(Error::Shape(self.rank, shift.len()));
        }
        if columns == 0 || columns > self.rank {
            return Err(Error::Shape(self.rank, columns));
        }
        Ok(if self.infinite.is_empty() { columns } else { self.rank })
    }
}

impl<F: Field> Interpolants<F> {
    /// The degree of each row.
    pub fn degrees(&self) -> &[i64] {
        &self.degrees
    }

    /// Whether every row meets every condition. If not, only the rows of the lowest degree do.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The indices of the rows, from the lowest degree up.
    pub fn by_degree(&self) -> Vec<usize> {
        let mut indices = Vec::from_iter(0..self.degrees.len());
        indices.sort_by_key(|&row| self.degrees[row]);
        indices
    }

    /// The kept entries of a row, interleaved: coefficient k of entry j is at `k·columns + j`.
    /// It is empty if they are all zero.
    pub fn row(&self, row: usize) -> Vec<F::Elem> {
        let field = self.rows.field();
        let mut coefficients = vec![field.zero(); self.lens[row] * self.columns];
        self.rows.read(row, self.offset, &mut coefficients);
        let used = coefficients
            .iter()
            .rposition(|&c| !field.is_zero(c))
            .map_or(0, |last| last / self.columns + 1);
        coefficients.truncate(used * self.columns);
        coefficients
    }

    /// The kept entries of the chosen rows, as one matrix.
    #[inline(never)]
    pub fn matrix(&self, rows: &[usize]) -> MatrixPolynomial<F> {
        let len = rows.iter().map(|&row| self.lens[row]).max().unwrap_or(0);
        let mut matrix = MatrixPolynomial::zeros(self.rows.field(), rows.len(), self.columns, len);
        for (index, &row) in rows.iter().enumerate() {
            for power in 0..self.lens[row] {
                let start = self.offset + power * self.columns;
                matrix.coefficients.copy(
                    (power, index * self.columns),
                    Some(&self.rows),
                    row,
                    start..start + self.columns,
                );
            }
        }
        matrix
    }

    /// A basis whose row i is row i of `rows`.
    fn from_rows(rows: Rows<F>, columns: usize, degrees: Vec<i64>) -> Self {
        let lens = vec![rows.width() / columns; rows.height()];
        Self { rows, offset: 0, columns, lens, degrees, is_complete: true }
    }
}

/// The runs of chains that share a point.
fn fibres<E: Eq>(chains: &[Chain<E>]) -> impl Iterator<Item = &[Chain<E>]> {
    chains.chunk_by(|a, b| a.point == b.point)
}

fn condition_count<E>(chains: &[Chain<E>]) -> usize {
    chains.iter().map(|chain| chain.order).sum()
}

fn depth<E>(fibre: &[Chain<E>]) -> usize {
    fibre.iter().map(|chain| chain.order).max().unwrap_or(0)
}

impl<F: Field> std::fmt::Debug for Conditions<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Conditions")
            .field("rank", &self.rank)
            .field("chains", &(self.finite.len() + self.infinite.len()))
            .finish_non_exhaustive()
    }
}

impl<F: Field> std::fmt::Debug for Interpolants<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Interpolants").field("degrees", &self.degrees).finish_non_exhaustive()
    }
}
