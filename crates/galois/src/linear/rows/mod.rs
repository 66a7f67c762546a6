//! A matrix stored for fast row operations.

mod accumulator;
mod arithmetic;
mod blocks;
mod butterflies;
mod symbols;

use std::ops::Range;

pub use accumulator::Accumulator;
pub(crate) use butterflies::{Butterfly, Direction};
use ndarray::{Array2, ArrayView2};

use crate::{
    Field, Kernel,
    fields::assert_elements,
    kernels::{BLOCK, Packed, checked_size},
};

/// A matrix in the layout of its field's vector kernel, or of plain elements if there is none.
///
/// The functions of [`matrix`](crate::matrix) work on `ndarray` types, and return errors for wrong sizes.
///
/// # Panics
///
/// Every method panics on an index past the height or the width, on sizes that do not match or do
/// not fit in memory, and on a value that is not an element of the field.
///
/// ```
/// use galois::{Field, Gf, Rows};
///
/// let field = Gf::new(49)?;
/// let mut rows = Rows::zeros(&field, 2, 100);
/// rows.set(0, 70, field.generator());
/// rows.add_scaled(1, field.generator(), 0);
/// assert_eq!(rows.echelon(), [70]);
/// # Ok::<(), galois::Error>(())
/// ```
#[derive(Clone)]
pub struct Rows<F: Field> {
    field: F,
    height: usize,
    width: usize,
    /// Lanes from one row to the next.
    stride: usize,
    /// log2 of the bytes of a lane in packed storage.
    lane_shift: u32,
    storage: Storage<F::Elem>,
    /// Integer forms of the coefficients of the update in hand, kept to save allocations.
    scratch: Vec<u32>,
}

#[derive(Clone)]
enum Storage<E> {
    Packed(Packed),
    Plain(Vec<E>),
}

impl<F: Field> Rows<F> {
    /// The zero matrix.
    pub fn zeros(field: &F, height: usize, width: usize) -> Self {
        let (stride, lane_shift, storage) = match field.kernel() {
            Some(kernel) => {
                let packed = kernel.zeros(height, width);
                let shift = kernel.lane_bytes().ilog2();
                (packed.row_bytes() >> shift, shift, Storage::Packed(packed))
            }
            None => (width, 0, Storage::Plain(vec![field.zero(); checked_size(height, width)])),
        };
        Self {
            field: field.clone(),
            height,
            width,
            stride,
            lane_shift,
            storage,
            scratch: Vec::new(),
        }
    }

    /// A matrix from its rows, which are padded with zeros to `width`.
    pub fn from_rows(field: &F, width: usize, rows: &[impl AsRef<[F::Elem]>]) -> Self {
        let mut matrix = Self::zeros(field, rows.len(), width);
        for (index, row) in rows.iter().enumerate() {
            matrix.write(index, 0, row.as_ref());
        }
        matrix
    }

    /// Packs an array.
    pub fn from_array(field: &F, array: ArrayView2<F::Elem>) -> Self {
        assert_elements(field, array);
        let mut matrix = Self::zeros(field, array.nrows(), array.ncols());
        for (index, row) in array.rows().into_iter().enumerate() {
            matrix.store(index, 0, row.iter().copied());
        }
        matrix
    }

    /// Unpacks into an array.
    pub fn to_array(&self) -> Array2<F::Elem> {
        let mut entries = vec![self.field.zero(); self.height * self.width];
        for (row, into) in entries.chunks_mut(self.width.max(1)).enumerate() {
            self.read(row, 0, into);
        }
        Array2::from_shape_vec((self.height, self.width), entries).expect("the sizes agree")
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Keeps the first `height` rows.
    pub(crate) fn truncate(&mut self, height: usize) {
        self.height = self.height.min(height);
    }

    /// Makes the matrix at least this wide, with zeros. It doubles, so that it is seldom copied.
    #[inline]
    pub(crate) fn widen(&mut self, width: usize) {
        if width > self.width {
            let mut wider = Self::zeros(&self.field, self.height, width.max(2 * self.width));
            (0..self.height).for_each(|row| wider.copy((row, 0), Some(self), row, 0..self.width));
            *self = wider;
        }
    }

    /// One entry.
    pub fn get(&self, row: usize, column: usize) -> F::Elem {
        let mut entry = [self.field.zero()];
        self.read(row, column, &mut entry);
        entry[0]
    }

    /// Sets one entry.
    pub fn set(&mut self, row: usize, column: usize, value: F::Elem) {
        self.write(row, column, &[value]);
    }

    /// One row.
    pub fn row(&self, row: usize) -> Vec<F::Elem> {
        let mut entries = vec![self.field.zero(); self.width];
        self.read(row, 0, &mut entries);
        entries
    }

    /// Fills `into` with the entries of a row from column `start` on.
    #[inline]
    pub fn read(&self, row: usize, start: usize, into: &mut [F::Elem]) {
        let lanes = self.lanes(row, start, into.len());
        match &self.storage {
            Storage::Packed(packed) => {
                let element = |integer: u32| self.field.element(integer.into()).unwrap_or_default();
                kernel(&self.field).read_run(packed, lanes.start, into, element);
            }
            Storage::Plain(entries) => into.copy_from_slice(&entries[lanes]),
        }
    }

    /// Overwrites entries of a row from column `start` on.
    #[inline]
    pub fn write(&mut self, row: usize, start: usize, values: &[F::Elem]) {
        let lanes = self.lanes(row, start, values.len());
        let field = &self.field;
        match &mut self.storage {
            Storage::Packed(packed) => {
                kernel(field).vectorised(
                    #[inline(always)]
                    || assert_elements(field, values),
                );
                kernel(field).write_run(packed, lanes.start, values, |a| integer(field, a));
            }
            Storage::Plain(entries) => {
                assert_elements(field, values);
                entries[lanes].copy_from_slice(values);
            }
        }
    }

    /// Whether a row is zero in all of these columns.
    #[inline]
    pub(crate) fn is_zero_in(&self, row: usize, columns: Range<usize>) -> bool {
        let lanes = self.lanes(row, columns.start, columns.len());
        match &self.storage {
            Storage::Packed(packed) => {
                packed.is_zero(self.bytes(lanes.start)..self.bytes(lanes.end))
            }
            Storage::Plain(entries) => {
                entries[lanes].iter().all(|&entry| self.field.is_zero(entry))
            }
        }
    }

    /// The matrix with the identity beside it, which then records row operations.
    pub fn with_identity(&self) -> Self {
        let mut wide =
            Self::zeros(&self.field, self.height, self.width.saturating_add(self.height));
        for row in 0..self.height {
            wide.copy((row, 0), Some(self), row, 0..self.width);
            wide.set(row, self.width + row, self.field.one());
        }
        wide
    }

    /// Whether rows run on vector instructions. If not, short ones are no faster than plain elements.
    #[inline]
    pub(crate) fn has_vectors(field: &F) -> bool {
        field.kernel().is_some_and(Kernel::has_vectors)
    }

    /// The columns in a block. The kernels work on whole blocks, so they widen any range of columns to those.
    #[inline]
    pub(crate) fn block_width(field: &F) -> usize {
        field.kernel().map_or(1, |kernel| BLOCK / kernel.lane_bytes())
    }

    /// A range of columns that runs on through `count` whole rows. Rows follow each other in memory, so
    /// an operation on this range acts on that many rows at once.
    #[inline]
    pub(crate) fn run(&self, count: usize) -> Range<usize> {
        0..count * self.stride
    }

    #[inline]
    pub(crate) fn read_column(
        &self,
        column: usize,
        rows: impl Iterator<Item = usize>,
        into: &mut [F::Elem],
    ) {
        self.gather(rows.map(|row| row * self.stride + column), into);
    }

    /// Reads the entries of a row that are so many `columns` after column `start`.
    #[inline]
    pub(super) fn read_columns(
        &self,
        row: usize,
        start: usize,
        columns: &[usize],
        into: &mut [F::Elem],
    ) {
        self.gather(columns.iter().map(|column| row * self.stride + start + column), into);
    }

    #[inline]
    pub(crate) fn store(
        &mut self,
        row: usize,
        start: usize,
        values: impl ExactSizeIterator<Item = F::Elem>,
    ) {
        let lanes = self.lanes(row, start, values.len());
        match &mut self.storage {
            Storage::Packed(packed) => {
                kernel(&self.field).store(
                    packed,
                    lanes.start,
                    values.map(|a| integer(&self.field, a)),
                );
            }
            Storage::Plain(entries) => {
                entries[lanes].iter_mut().zip(values).for_each(|(entry, a)| *entry = a)
            }
        }
    }

    /// Copies exactly these columns of a row to the place `(target, start)`.
    #[inline]
    pub(crate) fn copy(
        &mut self,
        (target, start): (usize, usize),
        from: Option<&Self>,
        source: usize,
        columns: Range<usize>,
    ) {
        let target = target * self.stride + start;
        let shift = self.lane_shift;
        let first = source * from.unwrap_or(self).stride + columns.start;
        let source = first..first + columns.len();
        match (&mut self.storage, from) {
            (Storage::Packed(packed), _) => packed.copy(
                target << shift,
                from.map(Self::packed),
                source.start << shift..source.end << shift,
            ),
            (Storage::Plain(entries), None) => entries.copy_within(source, target),
            (Storage::Plain(entries), Some(from)) => {
                entries[target..][..source.len()].copy_from_slice(&from.plain()[source])
            }
        }
    }

    /// Zeroes exactly these columns of a row.
    #[inline]
    pub(crate) fn clear(&mut self, row: usize, columns: Range<usize>) {
        let start = row * self.stride + columns.start;
        let end = row * self.stride + columns.end;
        match &mut self.storage {
            Storage::Packed(packed) => {
                packed.clear(start << self.lane_shift..end << self.lane_shift)
            }
            Storage::Plain(entries) => entries[start..end].fill(self.field.zero()),
        }
    }

    #[inline]
    fn gather(&self, lanes: impl Iterator<Item = usize>, into: &mut [F::Elem]) {
        match &self.storage {
            Storage::Packed(packed) => {
                let element = |integer: u32| self.field.element(integer.into()).unwrap_or_default();
                kernel(&self.field).gather(packed, lanes, into, element);
            }
            Storage::Plain(entries) => {
                into.iter_mut().zip(lanes).for_each(|(slot, lane)| *slot = entries[lane])
            }
        }
    }

    #[inline]
    fn lanes(&self, row: usize, start: usize, count: usize) -> Range<usize> {
        let is_inside = row < self.height && start <= self.width && count <= self.width - start;
        assert!(is_inside, "index outside the matrix");
        let first = row * self.stride + start;
        first..first + count
    }

    /// The bytes of so many columns in packed rows.
    #[inline]
    pub(super) fn bytes(&self, columns: usize) -> usize {
        columns << self.lane_shift
    }

    #[inline]
    pub(super) fn packed_mut(&mut self) -> (&F, &Kernel, &mut Packed) {
        match &mut self.storage {
            Storage::Packed(packed) => (&self.field, kernel(&self.field), packed),
            Storage::Plain(_) => unreachable!("a field with a kernel has packed rows"),
        }
    }

    #[inline]
    pub(super) fn packed(&self) -> &Packed {
        match &self.storage {
            Storage::Packed(packed) => packed,
            Storage::Plain(_) => unreachable!("matrices over one field share a layout"),
        }
    }

    fn plain(&self) -> &[F::Elem] {
        match &self.storage {
            Storage::Plain(entries) => entries,
            Storage::Packed(_) => unreachable!("matrices over one field share a layout"),
        }
    }
}

#[inline]
fn kernel<F: Field>(field: &F) -> &Kernel {
    field.kernel().expect("packed rows come from a kernel")
}

#[inline]
fn integer<F: Field>(field: &F, a: F::Elem) -> u32 {
    field.integer(a).unwrap_or_default() as u32
}

impl<F: Field> std::fmt::Debug for Rows<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_list().entries((0..self.height).map(|row| self.row(row))).finish()
    }
}
