//! Matrices over GF(2), packed as bits.

use std::ops::Range;

use crate::kernels::{bits, checked_size};

const WORD: usize = u64::BITS as usize;
/// The words of a row that one pass of the elimination takes. Its eight tables then stay in the cache.
const STRIP: usize = 32;

/// A matrix over GF(2) with 64 entries in a word. Column j is bit j mod 64 of word ⌊j/64⌋.
///
/// # Panics
/// Every method panics on an index past the height or the width.
///
/// ```
/// use galois::BitRows;
///
/// let mut rows = BitRows::zeros(3, 100);
/// [(0, 70), (1, 70), (1, 99), (2, 99)].into_iter().for_each(|(row, column)| rows.flip(row, column));
/// assert_eq!(rows.echelon(), [70, 99]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitRows {
    height: usize,
    width: usize,
    words: Vec<u64>,
}

impl BitRows {
    /// The zero matrix.
    pub fn zeros(height: usize, width: usize) -> Self {
        Self { height, width, words: vec![0; checked_size(height, width.div_ceil(WORD))] }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    fn stride(&self) -> usize {
        self.width.div_ceil(WORD)
    }

    /// The words of a row. The bits past the width are zero.
    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        assert!(row < self.height, "index outside the matrix");
        &self.words[row * self.stride()..][..self.stride()]
    }

    /// One entry.
    #[inline]
    pub fn get(&self, row: usize, column: usize) -> bool {
        assert!(column < self.width, "index outside the matrix");
        self.row(row)[column / WORD] >> (column % WORD) & 1 == 1
    }

    /// Adds 1 to an entry.
    #[inline]
    pub fn flip(&mut self, row: usize, column: usize) {
        assert!(row < self.height && column < self.width, "index outside the matrix");
        let index = row * self.stride() + column / WORD;
        self.words[index] ^= 1 << (column % WORD);
    }

    /// Adds a row at the end. Missing words are zero, and bits past the width are dropped.
    pub fn push(&mut self, words: impl IntoIterator<Item = u64>) {
        let stride = self.stride();
        self.words.extend(words.into_iter().chain(std::iter::repeat(0)).take(stride));
        let unused = stride * WORD - self.width;
        self.words.last_mut().into_iter().for_each(|last| *last &= u64::MAX >> unused);
        self.height += 1;
    }

    /// The words that hold these bits.
    pub fn pack(bits: impl IntoIterator<Item = bool>) -> Vec<u64> {
        let mut words = Vec::new();
        let mut word = 0;
        let mut count = 0;
        for bit in bits {
            word |= u64::from(bit) << count;
            count += 1;
            if count == WORD {
                words.push(std::mem::take(&mut word));
                count = 0;
            }
        }
        words.extend((count > 0).then_some(word));
        words
    }

    /// The inner product of a row and a packed vector.
    #[inline]
    pub fn dot(&self, row: usize, vector: &[u64]) -> bool {
        self.row(row).iter().zip(vector).fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() % 2 == 1
    }

    /// Reads these rows as words whose symbols have `planes` bits, with the planes of each 64 symbols
    /// in consecutive machine words. Adds one to `histogram[d]` for each row that differs from the probe in d symbols.
    pub fn count_distances(
        &self,
        rows: Range<usize>,
        probe: &[u64],
        planes: usize,
        histogram: &mut [u64],
    ) {
        bits::count_distances(self.comparable(rows, probe, planes), probe, planes, histogram);
    }

    /// The least of those distances if it is below a bound, and otherwise the bound. That is faster than counting.
    pub fn least_distance(
        &self,
        rows: Range<usize>,
        probe: &[u64],
        planes: usize,
        mut bound: u32,
    ) -> u32 {
        bits::lower_to_distances(self.comparable(rows, probe, planes), probe, planes, &mut bound);
        bound
    }

    fn comparable(&self, rows: Range<usize>, probe: &[u64], planes: usize) -> &[u64] {
        let stride = self.stride();
        assert!(
            probe.len() == stride && stride > 0 && stride.is_multiple_of(planes),
            "the sizes do not match"
        );
        &self.words[rows.start * stride..rows.end * stride]
    }

    /// Brings the matrix to reduced row echelon form, drops its zero rows, and returns the pivot columns.
    ///
    /// This is the method of the four Russians. For 64 columns at a time, all sums of eight pivot rows
    /// are tabulated, and each other row then takes eight table entries.
    pub fn echelon(&mut self) -> Vec<usize> {
        let stride = self.stride();
        let mut pivots = Vec::new();
        let mut tables = vec![0; 8 * bits::TABLE * STRIP.min(stride)];
        for panel in 0..stride {
            let rank = pivots.len();
            let found = self.reduce_panel(rank, panel);
            pivots.extend(found.iter().map(|bit| panel * WORD + bit));
            if found.is_empty() {
                continue;
            }
            let mut keys: Vec<_> = self.words[panel..].iter().step_by(stride).copied().collect();
            keys[rank..pivots.len()].fill(0);
            for first in (panel..stride).step_by(STRIP) {
                let len = STRIP.min(stride - first);
                let mut by_bit = vec![0; WORD * len];
                for (row, bit) in (rank..).zip(&found) {
                    by_bit[bit * len..][..len].copy_from_slice(&self.row(row)[first..][..len]);
                }
                bits::tabulate(&mut tables, &by_bit, len);
                bits::add_from_tables(&mut self.words, &keys, first, &tables, len);
            }
        }
        self.height = pivots.len();
        self.words.truncate(self.height * stride);
        pivots
    }

    /// Moves rows that span the others within one word up to the row `rank`, in reduced echelon
    /// form. Returns the bit of each one's pivot.
    fn reduce_panel(&mut self, rank: usize, panel: usize) -> Vec<usize> {
        let stride = self.stride();
        let key = |words: &[u64], row: usize| words[row * stride + panel];
        let mut found: Vec<usize> = Vec::new();
        for candidate in rank..self.height {
            if found.len() == WORD {
                break;
            }
            let own = key(&self.words, candidate);
            let sources =
                (rank..).zip(&found).filter(|&(_, bit)| own >> bit & 1 == 1).map(|(row, _)| row);
            let rest = sources.clone().fold(own, |rest, row| rest ^ key(&self.words, row));
            if rest == 0 {
                continue;
            }
            sources.for_each(|source| self.with_rows(candidate, source, panel, add));
            let bit = rest.trailing_zeros() as usize;
            for earlier in rank..rank + found.len() {
                if key(&self.words, earlier) >> bit & 1 == 1 {
                    self.with_rows(earlier, candidate, panel, add);
                }
            }
            let index = found.partition_point(|&other| other < bit);
            self.with_rows(rank + found.len(), candidate, panel, <[u64]>::swap_with_slice);
            for row in (rank + index..rank + found.len()).rev() {
                self.with_rows(row, row + 1, panel, <[u64]>::swap_with_slice);
            }
            found.insert(index, bit);
        }
        found
    }

    /// Applies an operation to two rows from the word `first` on, unless they are the same row.
    fn with_rows(
        &mut self,
        a: usize,
        b: usize,
        first: usize,
        operation: impl Fn(&mut [u64], &mut [u64]),
    ) {
        let stride = self.stride();
        let ranges = [a, b].map(|row| row * stride + first..(row + 1) * stride);
        if let Ok([a, b]) = self.words.get_disjoint_mut(ranges) {
            operation(a, b);
        }
    }
}

fn add(sum: &mut [u64], row: &mut [u64]) {
    sum.iter_mut().zip(row).for_each(|(sum, word)| *sum ^= *word);
}
