//! A long code as μ Reed–Solomon codes on the domain of a transform.
//!
//! A function of L(H) is Σ f_j(t)·v_j, for polynomials f_j of bounded degrees. Above a value x of t lie at most
//! μ points of the code. If all μ are there, the fibre is *whole*, and the matrix of the v_j at its points
//! converts between their symbols and the values f_j(x). So a word is μ *strands* on the line, and it is a
//! codeword if the degree of each strand is low enough. On the line itself, the one strand is the word with its columns scaled.

mod encoder;
mod unknowns;

use std::{fmt, sync::Arc};

pub(crate) use encoder::FibreEncoder;
use galois::{Accumulator, Field, Rows, transform::Domain};
pub use unknowns::Unknowns;

use super::EvaluatedSpace;
use crate::Word;

/// With fewer whole fibres, the transforms are too short to beat the other methods.
const MIN_FIBRES: usize = 512;
/// The domain may have at most this many points for each whole fibre.
const MAX_SPARSENESS: usize = 16;

/// The values of one polynomial f_j at all points of the domain.
pub type Strand<F> = Vec<<F as Field>::Elem>;

/// The fibres of a code, on the smallest domain that holds their values of t.
///
/// Its methods panic on a word or a strand of another length or field.
pub struct Fibres<F: Field> {
    space: Arc<EvaluatedSpace<F>>,
    domain: Domain<F>,
    /// For each position, the index of its value of t in the domain.
    slots: Vec<usize>,
    /// The positions of the whole fibres, one fibre after another.
    whole: Vec<usize>,
    matrices: Matrices<F>,
    /// The points of the domain that have no whole fibre.
    missing: Unknowns<F>,
}

/// What converts between the symbols of a fibre and the values of the strands.
enum Matrices<F: Field> {
    /// For μ = 1. Each list has an entry for each point of the domain, so that whole strands are converted at once.
    Scalars { positions: Vec<usize>, scales: Vec<F::Elem>, inverses: Vec<F::Elem> },
    /// The inverse of each whole fibre's matrix, in the order of `whole`.
    Inverses(Rows<F>),
}

impl<F: Field> Fibres<F> {
    /// `None` if a point is a pole of t, a generator is unused, or no domain is filled well enough.
    pub(crate) fn new(space: &Arc<EvaluatedSpace<F>>) -> Option<Self> {
        let points = &space.points;
        let rank = points.rank();
        if space.length() < MIN_FIBRES * rank
            || space.degree() >= space.length() as i64
            || space.degree_bounds().iter().any(|&bound| bound < 0)
        {
            return None;
        }
        let bases: Vec<_> = points.list.iter().map(|point| point.base).collect::<Option<_>>()?;
        let fibres = || points.order.chunk_by(|&a, &b| bases[a] == bases[b]);
        let whole = Vec::from_iter(fibres().filter(|fibre| fibre.len() == rank).flatten().copied());
        let count = whole.len() / rank;
        if count < MIN_FIBRES {
            return None;
        }
        let distinct = Vec::from_iter(fibres().map(|fibre| bases[fibre[0]]));
        let domain = Domain::holding(space.field(), &distinct, MAX_SPARSENESS * count)?;
        if space.degree_bounds().iter().any(|&bound| bound >= domain.size() as i64) {
            return None;
        }

        let mut sorted = Vec::from_iter(domain.points().into_iter().zip(0..));
        sorted.sort_unstable();
        let slot = |base| sorted[sorted.partition_point(|(point, _)| point < base)].1;
        let slots = Vec::from_iter(bases.iter().map(slot));
        let mut is_missing = vec![true; domain.size()];
        whole.iter().for_each(|&position| is_missing[slots[position]] = false);
        Some(Self {
            space: space.clone(),
            matrices: match rank {
                1 => Matrices::scalars(space, &slots, domain.size()),
                _ => Matrices::inverses(space, &whole)?,
            },
            missing: Unknowns::new(&domain, is_missing),
            domain,
            slots,
            whole,
        })
    }

    /// The domain of the strands.
    pub fn domain(&self) -> &Domain<F> {
        &self.domain
    }

    /// For each strand, the dimension of its code: its degree is below that.
    pub fn dimensions(&self) -> impl Iterator<Item = usize> {
        self.space.degree_bounds().iter().map(|&bound| bound as usize + 1)
    }

    /// The points at which a word says nothing of its strands: those without a whole fibre, and those of its
    /// erasures. It is `None` if too few points are left to determine each strand.
    pub fn unknowns(&self, word: &Word<F>) -> Option<Unknowns<F>> {
        let mut is_erased = vec![false; self.domain.size()];
        for slot in word.erased_positions().map(|position| self.slots[position]) {
            is_erased[slot] = !self.missing.contains(slot);
        }
        let erased = is_erased.iter().filter(|&&is_erased| is_erased).count();
        let needed = self.dimensions().max()?;
        (self.missing.count() + erased + needed <= self.domain.size())
            .then(|| self.missing.with(&self.domain, &is_erased))
    }

    /// The strands of a word's symbols. Their values at the unknown points mean nothing.
    pub fn split(&self, symbols: &[F::Elem], unknowns: &Unknowns<F>) -> Vec<Strand<F>> {
        let field = self.domain.field();
        let inverses = match &self.matrices {
            Matrices::Inverses(inverses) => inverses,
            Matrices::Scalars { positions, inverses, .. } => {
                let mut strand = Vec::from_iter(positions.iter().map(|&at| symbols[at]));
                field.mul_entrywise(&mut strand, inverses);
                return vec![strand];
            }
        };
        let rank = inverses.width();
        let mut strands = vec![vec![field.zero(); self.domain.size()]; rank];
        let mut sum = Accumulator::new(field, rank);
        let mut values = vec![field.zero(); rank];
        for (fibre, first_row) in self.whole.chunks(rank).zip((0..).step_by(rank)) {
            let slot = self.slots[fibre[0]];
            if unknowns.contains(slot) {
                continue;
            }
            values.iter_mut().zip(fibre).for_each(|(value, &at)| *value = symbols[at]);
            sum.clear();
            sum.add_rows(&values, inverses, &Vec::from_iter(first_row..first_row + rank));
            sum.read(&mut values);
            strands.iter_mut().zip(&values).for_each(|(strand, &value)| strand[slot] = value);
        }
        strands
    }

    /// Sets the symbols above the unknown points to those that the strands give. Elsewhere, the strands must be those of the symbols.
    pub fn join(
        &self,
        mut strands: Vec<Strand<F>>,
        unknowns: &Unknowns<F>,
        symbols: &mut [F::Elem],
    ) {
        let field = self.domain.field();
        if let Matrices::Scalars { scales, .. } = &self.matrices {
            let strand = &mut strands[0];
            field.mul_entrywise(strand, scales);
            return symbols
                .iter_mut()
                .zip(&self.slots)
                .for_each(|(symbol, &slot)| *symbol = strand[slot]);
        }
        let fibres = self.space.points.order.chunk_by(|&a, &b| self.slots[a] == self.slots[b]);
        for fibre in fibres.filter(|fibre| unknowns.contains(self.slots[fibre[0]])) {
            let values = self.values_under(&strands, fibre[0]);
            for &position in fibre {
                symbols[position] = field.dot(&values, self.space.values(position));
            }
        }
    }

    /// The value of each strand at the point under a position.
    fn values_under(&self, strands: &[Strand<F>], position: usize) -> Vec<F::Elem> {
        strands.iter().map(|strand| strand[self.slots[position]]).collect()
    }

    /// The codeword that agrees with all of a word, if there is one. `unknowns` are the word's own.
    pub(crate) fn fill(&self, word: &Word<F>, unknowns: &Unknowns<F>) -> Option<Vec<F::Elem>> {
        let mut symbols = word.symbols_or_zeros();
        let mut strands = self.split(&symbols, unknowns);
        for (strand, dimension) in strands.iter_mut().zip(self.dimensions()) {
            if !unknowns.fits(&self.domain, strand, dimension) {
                return None;
            }
            unknowns.fill(&self.domain, strand);
        }
        self.join(strands, unknowns, &mut symbols);
        // A fibre that is not whole may have known symbols, which the strands have not seen.
        (word.distance(&symbols) == 0).then_some(symbols)
    }
}

impl<F: Field> Matrices<F> {
    fn scalars(space: &EvaluatedSpace<F>, slots: &[usize], size: usize) -> Self {
        let field = space.field();
        let mut positions = vec![0; size];
        let mut scales = vec![field.one(); size];
        for (position, &slot) in slots.iter().enumerate() {
            positions[slot] = position;
            scales[slot] = space.values(position)[0];
        }
        let mut inverses = scales.clone();
        field.invert_all(&mut inverses);
        Self::Scalars { positions, scales, inverses }
    }

    fn inverses(space: &EvaluatedSpace<F>, whole: &[usize]) -> Option<Self> {
        let field = space.field();
        let rank = space.points.rank();
        let mut inverses = Rows::zeros(field, whole.len(), rank);
        for (index, fibre) in whole.chunks(rank).enumerate() {
            let of_generator =
                |j: usize| Vec::from_iter(fibre.iter().map(|&at| space.values(at)[j]));
            let matrix = Rows::from_rows(field, rank, &Vec::from_iter((0..rank).map(of_generator)));
            write_inverse(&matrix, &mut inverses, index * rank)?;
        }
        Some(Self::Inverses(inverses))
    }
}

/// Writes the inverse of a square matrix into the rows of `target` from `first` on; `None` if it is singular.
fn write_inverse<F: Field>(square: &Rows<F>, target: &mut Rows<F>, first: usize) -> Option<()> {
    let size = square.height();
    let mut wide = square.with_identity();
    if wide.echelon().iter().any(|&pivot| pivot >= size) {
        return None;
    }
    let mut row = vec![square.field().zero(); size];
    for index in 0..size {
        wide.read(index, size, &mut row);
        target.write(first + index, 0, &row);
    }
    Some(())
}

impl<F: Field> fmt::Debug for Fibres<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Fibres").field("domain", &self.domain).finish_non_exhaustive()
    }
}
