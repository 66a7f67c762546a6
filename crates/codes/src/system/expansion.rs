//! Power series at one rational place, which need not be a point of the code.

use curves::Place;
use galois::{Field, Poly, PolyRing, Rows};

use super::System;
use crate::{Result, limits};

/// The generators of a system's spaces, expanded deeply at one rational place.
#[derive(Clone, Debug)]
pub struct PlaceExpansion<F: Field> {
    pub(super) base: Option<F::Elem>,
    pub(super) ramification: usize,
    pub(super) depth: usize,
    /// The jets of each space's generators, without the code's column factors.
    pub(super) jets: Vec<Vec<F::Elem>>,
    /// Row i is the series of the i-th basis element u^a·p^b; `None` if that is u^i.
    pub(super) series: Option<Rows<F>>,
}

impl<F: Field> PlaceExpansion<F> {
    /// Prepares for series of `depth` terms.
    #[inline(never)]
    pub fn new(system: &System<F>, place: &Place<F>, depth: usize) -> Result<Self> {
        limits::check_matrix(depth, depth)?;
        let jet_basis = JetBasis::new(place, depth)?;
        let rank = system.points().rank();
        let mut jets = Vec::new();
        for evaluated in &system.spaces {
            let mut series =
                evaluated.space().expand_generators(std::slice::from_ref(place), depth)?;
            jet_basis.series_to_jets(&mut series, rank);
            jets.push(match &evaluated.submodule {
                Some(submodule) => {
                    submodule.jets(place.base_point(), place.ramification(), &series, depth)?
                }
                None => series,
            });
        }
        let series = (!jet_basis.powers.is_empty()).then(|| {
            let mut rows = Rows::zeros(system.field(), depth, depth);
            (0..depth).for_each(|index| rows.write(index, index, jet_basis.element(index)));
            rows
        });
        Ok(Self {
            base: place.base_point(),
            ramification: place.ramification(),
            depth,
            jets,
            series,
        })
    }
}

/// The basis u^a·p^b of the power series at a place, in which jets are the coordinates.
pub(super) struct JetBasis<'a, F: Field> {
    field: &'a F,
    ramification: usize,
    depth: usize,
    /// (p/u^e)^b for each b; empty if p is u^e.
    powers: Vec<Poly<F>>,
}

impl<'a, F: Field> JetBasis<'a, F> {
    pub fn new(place: &'a Place<F>, depth: usize) -> Result<Self> {
        let field = place.curve().field();
        let ramification = place.ramification();
        let ring = PolyRing::new(field);
        let mut powers = Vec::new();
        let unit = Poly::new(
            place
                .expand(&place.base_uniformizer(), depth.saturating_sub(ramification))?
                .coefficients()
                .to_vec(),
        );
        if depth > ramification && unit != ring.one() {
            powers.push(ring.one());
            (1..depth.div_ceil(ramification)).for_each(|b| {
                powers.push(ring.series_mul(&powers[b - 1], &unit, depth - b * ramification))
            });
        }
        Ok(Self { field, ramification, depth, powers })
    }

    /// The series of basis element `index`, from its first nonzero term on.
    fn element(&self, index: usize) -> &[F::Elem] {
        let power = self.powers[index / self.ramification].coefficients();
        &power[..power.len().min(self.depth - index)]
    }

    /// Turns the coefficients of `count` interleaved series in u into their jets, in place.
    pub fn series_to_jets(&self, series: &mut [F::Elem], count: usize) {
        for index in (0..self.depth).filter(|_| !self.powers.is_empty()) {
            let element = self.element(index);
            let (jet, later) = series[index * count..].split_at_mut(count);
            self.field.scale(jet, self.field.inv(element[0]).unwrap_or_default());
            for (term, &factor) in later.chunks_mut(count).zip(&element[1..]) {
                self.field.add_scaled(term, self.field.neg(factor), jet);
            }
        }
    }
}
