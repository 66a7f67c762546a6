//! A long code as μ Reed–Solomon codes on the domain of a transform.
//!
//! A function of L(H) is Σ f_j(t)·v_j, for polynomials f_j of bounded degrees. Above a value x of t lie at most
//! μ points of the code. If all μ are there, the fibre is *whole*, and the matrix of the v_j at its points
//! converts between their symbols and the values f_j(x). So a word is μ *strands* on the line, and it is a
//! codeword if the degree of each strand is low enough. On the line itself, the one strand is the word with its columns scaled.

mod conversion;
mod cosets;
mod encoder;
mod grid;
mod staircase;
mod unknowns;

use std::{
    collections::BTreeMap,
    fmt,
    sync::{Arc, OnceLock},
};

use curves::{Place, RiemannRochSpace};
pub(crate) use encoder::FibreEncoder;
use galois::{
    Field, progress, threads,
    transform::{Domain, PointSet, Progression},
};
pub use unknowns::Unknowns;

use self::{conversion::Conversion, grid::Grid, staircase::Staircase};
use super::Columns;
use crate::{Result, Word, limits};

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
    columns: Arc<Columns<F>>,
    space: Arc<RiemannRochSpace<F>>,
    domain: Box<dyn PointSet<F>>,
    /// For each position, the index of its value of t in the domain.
    slots: Vec<u32>,
    conversion: Conversion<F>,
    /// The values of the generators at the positions outside the whole fibres.
    strays: BTreeMap<usize, Vec<F::Elem>>,
    /// The points of the domain that have no whole fibre.
    missing: Unknowns<F>,
    staircase: OnceLock<Option<Staircase<F>>>,
}

impl<F: Field> Fibres<F> {
    /// `None` if a point is a pole of t, a generator is unused, or no domain is filled well enough.
    pub(crate) fn new(
        columns: &Arc<Columns<F>>,
        space: &Arc<RiemannRochSpace<F>>,
    ) -> Result<Option<Self>> {
        let field = columns.curve.field();
        let rank = columns.curve.extension_degree();
        let bounds = space.degree_bounds();
        if columns.len < MIN_FIBRES * rank
            || space.divisor().degree() >= columns.len as i64
            || bounds[rank - 1] < 0
        {
            return Ok(None);
        }
        progress::report(format_args!("sorting the points into fibres"))?;
        let mut sorted = Vec::with_capacity(columns.len);
        let mut coordinates = Vec::new();
        for (place, position) in columns.iter().zip(0u32..) {
            let Some(base) = place.base_point() else { return Ok(None) };
            sorted.push((base, position));
            if rank > 1 {
                coordinates
                    .push(place.fibre_coordinate().filter(|_| has_plain_values(space, &place)));
            }
        }
        sorted.sort_unstable();
        let fibres = || sorted.chunk_by(|a, b| a.0 == b.0);
        let whole = fibres().filter(|fibre| fibre.len() == rank).count();
        let bases = Vec::from_iter(fibres().map(|fibre| fibre[0].0));
        let most = (MAX_SPARSENESS * whole).min(limits::MAX_LENGTH);
        let domain = (whole >= MIN_FIBRES).then(|| domain_holding(field, &bases, most)).flatten();
        let Some(domain) = domain.filter(|domain| bounds[0] < domain.size() as i64) else {
            return Ok(None);
        };
        drop(bases);

        let mut points = Vec::from_iter(domain.points().into_iter().zip(0u32..));
        points.sort_unstable();
        let mut points = points.into_iter();
        let mut slots = vec![0; columns.len];
        let mut grid = Grid::new(rank, domain.size());
        for fibre in fibres() {
            let Some((_, slot)) = points.find(|&(point, _)| point == fibre[0].0) else {
                return Ok(None);
            };
            fibre.iter().for_each(|&(_, position)| slots[position as usize] = slot);
            if fibre.len() == rank {
                grid.set(slot as usize, fibre.iter().map(|&(_, position)| position));
            }
        }
        drop((points, sorted));

        let is_missing = Vec::from_iter((0..domain.size()).map(|slot| !grid.is_whole(slot)));
        let is_stray = |position: usize| is_missing[slots[position] as usize];
        if limits::check_matrix(columns.len - rank * whole, rank).is_err() {
            return Ok(None);
        }
        let mut strays = BTreeMap::new();
        columns.for_values(space, &is_stray, &mut |position, values| {
            let mut values = values.to_vec();
            field.scale(&mut values, columns.multiplier(position));
            strays.insert(position, values);
        })?;
        progress::report(format_args!("preparing the fibres"))?;
        let Some(conversion) = Conversion::new(columns, space, grid, &slots, &coordinates)? else {
            return Ok(None);
        };
        Ok(Some(Self {
            columns: columns.clone(),
            space: space.clone(),
            missing: Unknowns::new(&*domain, is_missing),
            domain,
            slots,
            conversion,
            strays,
            staircase: OnceLock::new(),
        }))
    }

    /// Whether a code of about this length that starts with these points can have fibres.
    pub(crate) fn may_suit(first: &[Place<F>], length: usize) -> bool {
        let curve = first[0].curve();
        let (field, rank) = (curve.field(), curve.extension_degree());
        let fibres = first.chunk_by(|a, b| a.base_point() == b.base_point());
        let whole = fibres.filter(|fibre| fibre.len() == rank).count();
        let last = first[first.len() - 1].base_point().and_then(|base| field.integer(base));
        let has_domain = Domain::subspace(field, 2).is_some()
            || (field.degree() == 1 && Domain::roots_of_unity(field, 2 * length / rank).is_some());
        has_domain && last.is_some_and(|last| last < (MAX_SPARSENESS * whole) as u64)
    }

    /// The domain of the strands.
    pub fn domain(&self) -> &dyn PointSet<F> {
        &*self.domain
    }

    /// For each strand, the dimension of its code: its degree is below that. The largest comes first.
    pub fn dimensions(&self) -> impl Iterator<Item = usize> {
        self.space.degree_bounds().iter().map(|&bound| bound as usize + 1)
    }

    /// The whole fibres that can be lost, with every strand still determined; `None` if there are too few to begin with.
    pub fn spare_fibres(&self) -> Option<usize> {
        (self.domain.size() - self.missing.count()).checked_sub(self.dimensions().next()?)
    }

    /// The index in the domain of the value of t at a position.
    #[inline]
    pub(crate) fn slot(&self, position: usize) -> usize {
        self.slots[position] as usize
    }

    /// The points at which a word says nothing of its strands: those without a whole fibre, and those of its
    /// erasures. It is `None` if too few points are left to determine each strand.
    pub fn unknowns(&self, word: &Word<F>) -> Option<Unknowns<F>> {
        self.unknowns_beside(&mut word.erased_positions())
    }

    pub(crate) fn unknowns_beside(
        &self,
        erased: &mut dyn Iterator<Item = usize>,
    ) -> Option<Unknowns<F>> {
        let mut is_erased = vec![false; self.domain.size()];
        for slot in erased.map(|position| self.slot(position)) {
            is_erased[slot] = !self.missing.contains(slot);
        }
        let erased = is_erased.iter().filter(|&&is_erased| is_erased).count();
        (erased <= self.spare_fibres()?).then(|| self.missing.with(self.domain(), &is_erased))
    }

    /// The strands of a word's symbols. Their values at points without a whole fibre mean nothing.
    pub fn split(&self, symbols: &[F::Elem]) -> Vec<Strand<F>> {
        self.conversion.split(symbols)
    }

    /// The symbols that the strands give.
    pub fn join(&self, strands: &[Strand<F>]) -> Vec<F::Elem> {
        let field = self.domain.field();
        let mut symbols = vec![field.zero(); self.columns.len];
        self.conversion.join(strands, &mut symbols);
        for (&position, values) in &self.strays {
            symbols[position] = field.dot(&self.values_under(strands, position), values);
        }
        symbols
    }

    /// The value of each strand at the point under a position.
    fn values_under(&self, strands: &[Strand<F>], position: usize) -> Vec<F::Elem> {
        strands.iter().map(|strand| strand[self.slot(position)]).collect()
    }

    /// The codeword that agrees with all of a word, if there is one. `unknowns` are the word's own.
    pub(crate) fn fill(&self, word: &Word<F>, unknowns: &Unknowns<F>) -> Option<Vec<F::Elem>> {
        let mut strands = self.split(word.symbols_or_zeros());
        let are_filled =
            threads::map(strands.iter_mut().zip(self.dimensions()), |(strand, dimension)| {
                unknowns.fill_if_fitting(self.domain(), strand, dimension)
            });
        if are_filled.contains(&false) {
            return None;
        }
        // A fibre that is not whole may have known symbols, which the strands have not seen.
        Some(self.join(&strands)).filter(|symbols| word.distance(symbols) == 0)
    }

    /// The information set, if it is a staircase.
    pub(crate) fn information_set(&self) -> Option<Vec<usize>> {
        Some(self.staircase()?.information_set())
    }

    fn staircase(&self) -> Option<&Staircase<F>> {
        self.staircase.get_or_init(|| Staircase::new(self)).as_ref()
    }

    /// The values of the generators at some positions, with the multipliers, one position after another in increasing order.
    fn values_at(&self, is_wanted: &dyn Fn(usize) -> bool) -> Option<Vec<F::Elem>> {
        let field = self.domain.field();
        let mut all = Vec::new();
        let mut take = |position: usize, values: &[F::Elem]| {
            all.extend(
                values.iter().map(|&value| field.mul(value, self.columns.multiplier(position))),
            );
        };
        self.columns.for_values(&self.space, is_wanted, &mut take).ok().map(|()| all)
    }
}

/// Whether the symbol at a place is the plain value of a function, and no later term of its series.
fn has_plain_values<F: Field>(space: &RiemannRochSpace<F>, place: &Place<F>) -> bool {
    space.divisor().coefficient(place) == 0
}

fn domain_holding<F: Field>(
    field: &F,
    points: &[F::Elem],
    most: usize,
) -> Option<Box<dyn PointSet<F>>> {
    // The integers in a row are seldom a group, and it takes long to show that.
    match Progression::holding(field, points, most) {
        Some(progression) => Some(Box::new(progression)),
        None => Some(Box::new(Domain::holding(field, points, most)?)),
    }
}

impl<F: Field> fmt::Debug for Fibres<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Fibres").field("domain", &self.domain).finish_non_exhaustive()
    }
}
