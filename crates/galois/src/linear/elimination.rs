//! Clearing chosen columns, with the first row that is not zero in each as its pivot.
//!
//! A row is therefore changed only by rows before it. If the rows are sorted by degree, no degree rises.

use std::ops::Range;

use super::Rows;
use crate::{
    Field,
    kernels::{Elimination, Window},
};

impl<F: Field> Rows<F> {
    /// Reduces the span of the `active` rows to its part that is zero in a column. The first active row
    /// that is not zero there is the pivot. It clears the others, leaves the list, and is returned.
    pub fn eliminate(&mut self, column: usize, active: &mut Vec<usize>) -> Option<usize> {
        assert!(column < self.width(), "index outside the matrix");
        assert!(active.iter().all(|&row| row < self.height()), "index outside the matrix");
        let mut entries = vec![F::Elem::default(); active.len()];
        self.read_column(column, active.iter().copied(), &mut entries);
        let field = self.field();
        let (index, inverse) = entries
            .iter()
            .enumerate()
            .find_map(|(index, &entry)| Some((index, field.inv(entry)?)))?;
        field.scale(&mut entries[index + 1..], field.neg(inverse));
        let pivot = active.remove(index);
        self.combine(&active[index..], None, &[pivot], &entries[index + 1..], 0..self.width());
        Some(pivot)
    }

    /// [`Rows::eliminate`] for one column after another, but faster. The pivots
    /// move to the front of `active`, in the order of their columns; their number is returned.
    pub fn eliminate_all(
        &mut self,
        columns: impl IntoIterator<Item = usize>,
        active: &mut [usize],
    ) -> usize {
        self.eliminate_listed(Vec::from_iter(columns), active)
    }

    #[inline(never)]
    pub(crate) fn eliminate_listed(
        &mut self,
        mut columns: Vec<usize>,
        active: &mut [usize],
    ) -> usize {
        let width = self.width();
        assert!(columns.iter().all(|&column| column < width));
        assert!(active.iter().all(|&row| row < self.height()));
        if Self::has_vectors(self.field()) {
            return self.eliminate_packed(active, &mut columns, width, None);
        }
        let mut rest = active.to_vec();
        let pivots: Vec<_> =
            columns.iter().filter_map(|&column| self.eliminate(column, &mut rest)).collect();
        active.copy_from_slice(&[&pivots[..], &rest].concat());
        pivots.len()
    }

    #[inline]
    fn eliminate_packed(
        &mut self,
        rows: &mut [usize],
        columns: &mut [usize],
        width: usize,
        window: Option<Window>,
    ) -> usize {
        let (field, kernel, packed) = self.packed_mut();
        let negative_inverse = &|integer: u32| {
            let inverse = field.element(integer.into()).and_then(|a| field.inv(a));
            field.integer(field.neg(inverse.unwrap_or_default())).unwrap_or_default() as u32
        };
        let bytes = width * kernel.lane_bytes();
        kernel
            .eliminate(packed, &mut Elimination { rows, columns, bytes, window, negative_inverse })
    }
}

/// The ways in which a vector is minus a combination of some rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cancellation<E> {
    /// There is none.
    None,
    /// There is one, with these factors.
    Unique(Vec<E>),
    /// The rows are dependent, so there are several.
    Several,
}

impl<F: Field> Rows<F> {
    /// Solves `vector` + Σ x_i·(row `rows[i]`) = 0 in some columns. The work grows with the last of those.
    #[inline(never)]
    pub fn cancel(
        &self,
        vector: &[F::Elem],
        rows: &[usize],
        columns: &[usize],
    ) -> Cancellation<F::Elem> {
        let field = self.field();
        let count = rows.len();
        let width = columns.iter().max().map_or(0, |last| last.saturating_add(1));
        assert!(
            width <= self.width() && rows.iter().all(|&row| row < self.height()),
            "index outside the matrix"
        );
        if width == 0 {
            return if count == 0 {
                Cancellation::Unique(Vec::new())
            } else {
                Cancellation::Several
            };
        }
        // The vector follows the rows, and the kernels need one more row after it.
        let mut system = Self::zeros(field, count + 2, width);
        rows.iter()
            .enumerate()
            .for_each(|(index, &row)| system.copy((index, 0), Some(self), row, 0..width));
        system.write(count, 0, &vector[..width]);
        let mut relations = Relations::new(field, count + 1, width);
        relations.find(&system, &Vec::from_iter(0..=count), 0..width, &mut columns.to_vec());
        match relations.dependent() {
            [only] if *only == count => {
                let mut factors = vec![field.zero(); count];
                relations
                    .pivots()
                    .iter()
                    .enumerate()
                    .for_each(|(index, &row)| factors[row] = relations.factor(index));
                Cancellation::Unique(factors)
            }
            dependent if dependent.contains(&count) => Cancellation::Several,
            _ => Cancellation::None,
        }
    }
}

/// How some rows of a wide matrix depend on one another in a few neighbouring columns.
///
/// It is found on a copy of those columns, so that the whole rows change in one matrix product.
pub(crate) struct Relations<F: Field> {
    /// The pivots, then the other rows.
    rows: Vec<usize>,
    rank: usize,
    work: Work<F>,
}

/// The copy, and for each row that is no pivot, the multiples of the pivots that clear it.
enum Work<F: Field> {
    Packed { window: Rows<F>, factors: Vec<u32> },
    Plain { window: Vec<F::Elem>, factors: Vec<F::Elem> },
}

impl<F: Field> Relations<F> {
    /// For rows with indices below `height`, and windows of at most `width` columns.
    pub fn new(field: &F, height: usize, width: usize) -> Self {
        let size = height * width.min(height);
        // A single column is eliminated faster without vectors.
        let work = if Rows::has_vectors(field) && width > 1 {
            Work::Packed {
                window: Rows::zeros(field, height, width),
                factors: Vec::with_capacity(size),
            }
        } else {
            Work::Plain {
                window: vec![field.zero(); height * width],
                factors: Vec::with_capacity(size),
            }
        };
        Self { rows: Vec::with_capacity(height), rank: 0, work }
    }

    /// Finds them among `rows`, none of which is the matrix's last. The `columns` count from the
    /// start of `span`, and are overwritten.
    #[inline]
    pub fn find(
        &mut self,
        matrix: &Rows<F>,
        rows: &[usize],
        span: Range<usize>,
        columns: &mut [usize],
    ) {
        self.rows.clear();
        self.rows.extend_from_slice(rows);
        self.rank = match &mut self.work {
            Work::Packed { window, factors } => {
                let source =
                    Window { from: matrix.packed(), start: matrix.bytes(span.start), factors };
                window.eliminate_packed(&mut self.rows, columns, span.len(), Some(source))
            }
            Work::Plain { window, factors } => {
                let width = columns.len();
                for &row in rows {
                    matrix.read_columns(row, span.start, columns, &mut window[row * width..]);
                }
                find_plain(matrix.field(), window, &mut self.rows, columns, factors)
            }
        };
    }

    /// The rows that are independent of those before them.
    #[inline]
    pub fn pivots(&self) -> &[usize] {
        &self.rows[..self.rank]
    }

    /// The other rows, in their order.
    #[inline]
    pub fn dependent(&self) -> &[usize] {
        &self.rows[self.rank..]
    }

    /// The multiple of a pivot that the first dependent row takes.
    fn factor(&self, pivot: usize) -> F::Elem {
        match &self.work {
            Work::Packed { window, factors } => {
                window.field().element(factors[pivot].into()).unwrap_or_default()
            }
            Work::Plain { factors, .. } => factors[pivot],
        }
    }

    /// Adds to each dependent row the combination of pivots that clears it, on these columns.
    #[inline]
    pub fn apply(&self, matrix: &mut Rows<F>, columns: Range<usize>) {
        let (pivots, dependent) = self.rows.split_at(self.rank);
        match &self.work {
            Work::Packed { factors, .. } => {
                matrix.combine_integers(dependent, pivots, factors, columns)
            }
            Work::Plain { factors, .. } => {
                matrix.combine(dependent, None, pivots, factors, columns)
            }
        }
    }
}

/// What the kernels do with a [`Window`], on plain elements. `window` has only the chosen columns.
fn find_plain<F: Field>(
    field: &F,
    window: &mut [F::Elem],
    rows: &mut [usize],
    columns: &mut [usize],
    factors: &mut Vec<F::Elem>,
) -> usize {
    let width = columns.len();
    let mut rank = 0;
    for column in 0..width {
        let Some((found, inverse)) = (rank..rows.len())
            .find_map(|at| Some((at, field.inv(window[rows[at] * width + column])?)))
        else {
            continue;
        };
        let lanes = |row: usize| row * width..(row + 1) * width;
        let pivot = &mut window[lanes(rows[found])];
        pivot[column] = field.add(pivot[column], field.one());
        field.scale(pivot, field.neg(inverse));
        for &row in &rows[found + 1..] {
            if let Ok([own, pivot]) = window.get_disjoint_mut([lanes(row), lanes(rows[found])]) {
                field.add_scaled(own, own[column], pivot);
            }
        }
        rows[rank..=found].rotate_right(1);
        columns[rank] = column;
        rank += 1;
    }
    factors.clear();
    for &row in &rows[rank..] {
        factors.extend(columns[..rank].iter().map(|&column| window[row * width + column]));
    }
    rank
}
