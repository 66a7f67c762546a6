//! Products of a vector and a matrix, one after another, with no allocation.

use super::{Rows, Storage, integer, kernel};
use crate::{Field, fields::assert_elements, kernels::FirstRows};

/// One row, to which multiples of the rows of matrices are added. Over a field with a kernel, it
/// allocates no more once it has met its largest matrix.
///
/// # Panics
///
/// Every method panics on a matrix of another width or field, on more factors than rows, and on a
/// factor that is not an element of the field.
///
/// ```
/// use galois::{Accumulator, Field, Gf, Rows};
///
/// let field = Gf::new(7)?;
/// let matrix = Rows::from_rows(&field, 2, &[[1, 2], [3, 4]].map(|row| row.map(|entry| field.residue(entry))));
/// let mut sum = Accumulator::new(&field, 2);
/// sum.add_integer_product(&[4u8, 1], &matrix);
/// assert_eq!([sum.get(0), sum.get(1)], [0, 5].map(|entry| field.residue(entry)));
/// # Ok::<(), galois::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Accumulator<F: Field> {
    sum: Rows<F>,
    first_rows: FirstRows,
}

impl<F: Field> Accumulator<F> {
    /// A row of zeros.
    pub fn new(field: &F, width: usize) -> Self {
        Self { sum: Rows::zeros(field, 1, width), first_rows: FirstRows::default() }
    }

    /// Sets the row to zero.
    #[inline]
    pub fn clear(&mut self) {
        self.sum.clear(0, self.sum.run(1));
    }

    /// Adds Σ `factors[i]`·(row i of the matrix).
    #[inline(never)]
    pub fn add_product(&mut self, factors: &[F::Elem], matrix: &Rows<F>) {
        self.check(matrix, factors.len());
        let Rows { field, storage, scratch, .. } = &mut self.sum;
        assert_elements(field, factors);
        if let Storage::Plain(sum) = storage {
            let rows = matrix.plain().chunks(matrix.stride.max(1));
            return factors
                .iter()
                .zip(rows)
                .for_each(|(&factor, row)| field.add_scaled(sum, factor, row));
        }
        scratch.clear();
        scratch.extend(factors.iter().map(|&factor| integer(field, factor)));
        self.add_scratch_product(matrix);
    }

    /// [`Accumulator::add_product`] for factors in their integer forms.
    #[inline]
    pub fn add_integer_product<I: Copy + Ord + Into<u32>>(
        &mut self,
        factors: &[I],
        matrix: &Rows<F>,
    ) {
        self.check(matrix, factors.len());
        let Rows { field, storage, scratch, .. } = &mut self.sum;
        let element =
            |factor: I| field.element(factor.into().into()).expect("a factor is outside the field");
        if let Storage::Plain(sum) = storage {
            let rows = matrix.plain().chunks(matrix.stride.max(1));
            return factors
                .iter()
                .zip(rows)
                .for_each(|(&factor, row)| field.add_scaled(sum, element(factor), row));
        }
        factors.iter().copied().reduce(I::max).map(element);
        scratch.clear();
        scratch.extend(factors.iter().map(|&factor| factor.into()));
        self.add_scratch_product(matrix);
    }

    /// Adds Σ `factors[i]`·(row `rows[i]` of the matrix).
    #[inline(never)]
    pub fn add_rows(&mut self, factors: &[F::Elem], matrix: &Rows<F>, rows: &[usize]) {
        assert_eq!(factors.len(), rows.len(), "each row needs one factor");
        self.check(matrix, rows.iter().max().map_or(0, |last| last.saturating_add(1)));
        assert_elements(&self.sum.field, factors);
        if !rows.is_empty() {
            self.sum.combine(&[0], Some(matrix), rows, factors, 0..matrix.width);
        }
    }

    /// One entry.
    #[inline]
    pub fn get(&self, column: usize) -> F::Elem {
        self.sum.get(0, column)
    }

    /// Fills `into` with the first entries.
    #[inline]
    pub fn read(&self, into: &mut [F::Elem]) {
        self.sum.read(0, 0, into);
    }

    /// Fills `into` with the entries in these columns.
    #[inline]
    pub fn read_columns(&self, columns: &[usize], into: &mut [F::Elem]) {
        assert!(columns.iter().all(|&column| column < self.sum.width), "index outside the matrix");
        self.sum.read_columns(0, 0, columns, into);
    }

    /// Whether every entry is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.sum.is_zero_in(0, 0..self.sum.width)
    }

    /// Appends the columns whose entries are zero, in increasing order.
    #[inline(never)]
    pub fn find_zeros(&self, columns: &mut Vec<usize>) {
        let Rows { field, width, storage, lane_shift, .. } = &self.sum;
        match storage {
            Storage::Packed(packed) if *lane_shift == 0 => packed.find_zero_bytes(*width, columns),
            _ => columns.extend((0..*width).filter(|&column| field.is_zero(self.get(column)))),
        }
    }

    #[inline]
    fn check(&self, matrix: &Rows<F>, rows: usize) {
        assert!(matrix.width == self.sum.width && rows <= matrix.height, "the sizes do not match");
        assert!(matrix.field == self.sum.field, "the matrices are over different fields");
    }

    #[inline]
    fn add_scratch_product(&mut self, matrix: &Rows<F>) {
        let bytes = self.sum.bytes(self.sum.width);
        let Rows { field, storage: Storage::Packed(sum), scratch, .. } = &mut self.sum else {
            return;
        };
        kernel(field).add_product(sum, bytes, scratch, matrix.packed(), &mut self.first_rows);
    }
}
