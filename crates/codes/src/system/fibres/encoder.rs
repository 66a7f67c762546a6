//! Systematic encoding, fibre by fibre.
//!
//! The information set holds whole fibres, up to the least dimension of a strand, and a *window* of about g
//! other positions. Filling each strand from those fibres gives a codeword that is right on them. The codewords that
//! vanish on them are Σ h_j(t)·ρ(t)·v_j, for the polynomial ρ with their values of t as its roots. The short
//! polynomials h_j that also put the window right come from one dense matrix.

use galois::{Accumulator, Field, Rows};

use super::{Fibres, Strand, Unknowns, write_inverse};
use crate::system::InformationSet;

/// Past this, the window's matrix costs more to invert than many words cost to interpolate.
const MAX_WINDOW: usize = 4096;

pub(crate) struct FibreEncoder<F: Field> {
    /// All points but those of the whole fibres that the strands are filled from.
    unknowns: Unknowns<F>,
    window: Vec<usize>,
    /// The number of coefficients of each h_j.
    lengths: Vec<usize>,
    /// Takes the changes that the window needs to the coefficients of h_0, h_1, ….
    inverse: Rows<F>,
}

impl<F: Field> FibreEncoder<F> {
    /// `None` if the information set has no whole fibre, or its window is too large.
    pub fn new(fibres: &Fibres<F>, information: &InformationSet) -> Option<Self> {
        let Fibres { space, domain, slots, whole, .. } = fibres;
        let field = domain.field();
        let rank = space.points.rank();
        let is_inside = |fibre: &&[usize]| fibre.iter().all(|&at| information.contains[at]);
        let chosen =
            Vec::from_iter(whole.chunks(rank).filter(is_inside).take(fibres.dimensions().min()?));
        let size = information.inside.len() - rank * chosen.len();
        if chosen.is_empty() || size > MAX_WINDOW {
            return None;
        }
        let mut is_unknown = vec![true; domain.size()];
        chosen.iter().for_each(|fibre| is_unknown[slots[fibre[0]]] = false);
        let unknowns = Unknowns::new(domain, is_unknown);
        let window = information.inside.iter().copied().filter(|&at| unknowns.contains(slots[at]));
        let window = Vec::from_iter(window);
        let lengths = Vec::from_iter(fibres.dimensions().map(|dimension| dimension - chosen.len()));

        // A row for each function t^i·ρ(t)·v_j, with its values on the window.
        let rho = unknowns.inverse_slopes(field);
        let bases = window.iter().map(|&at| space.points.list[at].base);
        let bases: Vec<_> = bases.collect::<Option<_>>()?;
        let mut matrix = Rows::zeros(field, size, size);
        let mut rows = 0..size;
        for (j, &length) in lengths.iter().enumerate() {
            let value = |&at: &usize| field.mul(rho[slots[at]], space.values(at)[j]);
            let mut values = Vec::from_iter(window.iter().map(value));
            for row in rows.by_ref().take(length) {
                matrix.write(row, 0, &values);
                field.mul_entrywise(&mut values, &bases);
            }
        }
        let mut inverse = Rows::zeros(field, size, size);
        write_inverse(&matrix, &mut inverse, 0)?;
        Some(Self { unknowns, window, lengths, inverse })
    }

    /// Makes a codeword of symbols that hold a message on the information set.
    pub fn complete(&self, fibres: &Fibres<F>, symbols: &mut [F::Elem]) {
        let mut strands = fibres.split(symbols, &self.unknowns);
        strands.iter_mut().for_each(|strand| self.unknowns.fill(&fibres.domain, strand));
        if !self.window.is_empty() {
            self.put_window_right(fibres, symbols, &mut strands);
        }
        fibres.join(strands, &self.unknowns, symbols);
    }

    fn put_window_right(&self, fibres: &Fibres<F>, symbols: &[F::Elem], strands: &mut [Strand<F>]) {
        let field = fibres.domain.field();
        let change = |&at: &usize| {
            let present = field.dot(&fibres.values_under(strands, at), fibres.space.values(at));
            field.sub(symbols[at], present)
        };
        let changes = Vec::from_iter(self.window.iter().map(change));
        let mut sum = Accumulator::new(field, changes.len());
        sum.add_product(&changes, &self.inverse);
        let mut coefficients = vec![field.zero(); changes.len()];
        sum.read(&mut coefficients);

        let mut later = &coefficients[..];
        for (strand, &length) in strands.iter_mut().zip(&self.lengths) {
            let own;
            (own, later) = later.split_at(length);
            let mut values = fibres.domain.evaluate(own);
            field.mul_entrywise(&mut values, self.unknowns.inverse_slopes(field));
            field.add_scaled(strand, field.one(), &values);
        }
    }
}
