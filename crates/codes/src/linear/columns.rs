//! Small sets of dependent columns. Those of a parity-check matrix are the supports of the light codewords.
//!
//! A set of w columns is found by choosing w − 2 of them, reducing the later columns modulo those, and
//! looking for two that have become parallel. That costs C(n, w − 1) operations on columns, whatever the field.

use std::{
    hash::{Hash, Hasher},
    ops::ControlFlow,
};

use galois::{
    Field, matrix,
    ndarray::{Array2, ArrayView2},
};

use super::enumeration::words_of_weight;

/// An entry of a column takes about so many of the steps that a [`Search`](crate::Search) counts.
const STEPS_OF_AN_ENTRY: usize = 6;
/// With a table this empty, few directions collide.
const SLOTS_FOR_A_COLUMN: usize = 4;

/// The columns of a matrix.
///
/// ```
/// use codes::{DependentColumns, galois::{Field, Gf, ndarray::array}};
///
/// let field = Gf::new(2)?;
/// let hamming = array![[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
/// let columns = DependentColumns::new(&field, hamming.mapv(|bit| field.residue(bit)).view());
/// assert_eq!([2, 3].map(|size| columns.count_dependent(size, usize::MAX)), [0, 7]);
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DependentColumns<F: Field> {
    field: F,
    height: usize,
    count: usize,
    /// One column after another.
    entries: Vec<F::Elem>,
}

/// Gets a set of columns, in increasing order. An empty set only shows that the work goes on.
type Visitor<'a, B> = &'a mut dyn FnMut(&[usize]) -> ControlFlow<B>;

/// The memory of a walk through the sets.
struct Walk<F: Field> {
    chosen: Vec<usize>,
    /// For each number of chosen columns, room for the later ones.
    reduced: Vec<Vec<F::Elem>>,
    directions: Vec<Option<usize>>,
}

/// The steps to go through all sets of this size.
pub(super) fn work(height: usize, count: usize, size: usize) -> usize {
    let entries = height.saturating_sub(size.saturating_sub(2)) + 2;
    words_of_weight(count, size.max(2) - 1, 1).saturating_mul(STEPS_OF_AN_ENTRY * entries)
}

impl<F: Field> DependentColumns<F> {
    /// The columns of a matrix over the field.
    pub fn new(field: &F, matrix: ArrayView2<F::Elem>) -> Self {
        let (height, count) = matrix.dim();
        Self { field: field.clone(), height, count, entries: matrix.t().iter().copied().collect() }
    }

    /// The steps, of about a nanosecond each, to count the sets of this size.
    pub fn work(&self, size: usize) -> usize {
        work(self.height, self.count, size)
    }

    /// About the number of dependent sets of this size; counting ends at `most`. If no smaller set is dependent, it is zero exactly if there is none.
    #[inline(never)]
    pub fn count_dependent(&self, size: usize, most: usize) -> usize {
        let mut count = 0;
        let _ = self.visit_dependent(size, &mut |set| {
            count += usize::from(!set.is_empty());
            if count < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        count
    }

    /// Visits sets of this size that have one dependency each. With those of the smaller sizes, their dependencies span all of at most this weight.
    pub(super) fn visit_dependent<B>(&self, size: usize, visit: Visitor<B>) -> ControlFlow<B> {
        if size == 1 {
            let is_zero =
                |&index: &usize| self.column(index).iter().all(|&a| self.field.is_zero(a));
            return (0..self.count).filter(is_zero).try_for_each(|index| visit(&[index]));
        }
        if size == 0 || size > self.height + 1 {
            return ControlFlow::Continue(());
        }
        let mut walk =
            Walk { chosen: Vec::new(), reduced: vec![Vec::new(); size], directions: Vec::new() };
        self.extend(&mut walk, &mut self.entries.clone(), size - 2, visit)
    }

    /// The word whose support is a set that was visited, and whose product with the matrix is zero.
    pub(super) fn dependency(&self, set: &[usize]) -> Vec<F::Elem> {
        let part = Array2::from_shape_fn((self.height, set.len()), |(row, index)| {
            self.column(set[index])[row]
        });
        let mut word = vec![self.field.zero(); self.count];
        let factors = matrix::kernel(&self.field, part.view());
        set.iter().zip(&factors).for_each(|(&position, &factor)| word[position] = factor);
        word
    }

    fn column(&self, index: usize) -> &[F::Elem] {
        &self.entries[index * self.height..][..self.height]
    }

    /// Chooses `more` columns among the `later` ones, which are reduced modulo those chosen so far, and so are shorter.
    fn extend<B>(
        &self,
        walk: &mut Walk<F>,
        later: &mut [F::Elem],
        more: usize,
        visit: Visitor<B>,
    ) -> ControlFlow<B> {
        let field = &self.field;
        let height = self.height - walk.chosen.len();
        let first = self.count - later.len() / height;
        if more == 0 {
            return self.pair_up(walk, later, visit);
        }
        let mut reduced = std::mem::take(&mut walk.reduced[more]);
        for index in first..self.count.saturating_sub(more + 1) {
            let (own, rest) = later[(index - first) * height..].split_at_mut(height);
            let Some(pivot) = normalize(field, own) else { continue };
            reduced.clear();
            for column in rest.chunks_exact(height) {
                let factor = field.neg(column[pivot]);
                reduced.extend_from_slice(&column[..pivot]);
                let after = column[pivot + 1..].iter().zip(&own[pivot + 1..]);
                reduced.extend(after.map(|(&a, &b)| field.add(a, field.mul(factor, b))));
            }
            walk.chosen.push(index);
            self.extend(walk, &mut reduced, more - 1, visit)?;
            walk.chosen.pop();
        }
        walk.reduced[more] = reduced;
        ControlFlow::Continue(())
    }

    /// Visits the chosen columns with each later one that is parallel to an earlier one, and the nearest such.
    fn pair_up<B>(
        &self,
        walk: &mut Walk<F>,
        later: &mut [F::Elem],
        visit: Visitor<B>,
    ) -> ControlFlow<B> {
        let height = self.height - walk.chosen.len();
        let first = self.count - later.len() / height;
        // A hash table with open addressing, which holds the latest column of each direction.
        let slots = (SLOTS_FOR_A_COLUMN * (self.count - first)).next_power_of_two();
        walk.directions.clear();
        walk.directions.resize(slots, None);
        for index in 0..self.count - first {
            let (earlier, rest) = later.split_at_mut(index * height);
            let column = &mut rest[..height];
            if normalize(&self.field, column).is_none() {
                continue;
            }
            let mut hasher = Mixer(0);
            column.iter().for_each(|entry| entry.hash(&mut hasher));
            let is_other = |other: usize| earlier[other * height..][..height] != *column;
            let mut slot = hasher.finish() as usize & (slots - 1);
            while walk.directions[slot].is_some_and(is_other) {
                slot = (slot + 1) & (slots - 1);
            }
            if let Some(other) = walk.directions[slot].replace(index) {
                walk.chosen.extend([first + other, first + index]);
                visit(&walk.chosen)?;
                walk.chosen.truncate(walk.chosen.len() - 2);
            }
        }
        visit(&[])
    }
}

/// Makes the first entry that is not zero 1, and returns its index.
fn normalize<F: Field>(field: &F, column: &mut [F::Elem]) -> Option<usize> {
    let pivot = column.iter().position(|&entry| !field.is_zero(entry))?;
    let inverse = field.inv(column[pivot])?;
    column[pivot..].iter_mut().for_each(|entry| *entry = field.mul(*entry, inverse));
    Some(pivot)
}

/// A hash that costs one product for each entry.
struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0.rotate_left(5) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    /// The high bits of a product are the well mixed ones.
    fn finish(&self) -> u64 {
        self.0.rotate_left(32)
    }
}
