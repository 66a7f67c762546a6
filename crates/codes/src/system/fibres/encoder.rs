//! Systematic encoding, fibre by fibre.
//!
//! The information set holds whole fibres, up to the least dimension of a strand, and a *window* of about g
//! other positions. Filling each strand from those fibres gives a codeword that is right on them. The codewords that
//! vanish on them are Σ h_j(t)·ρ(t)·v_j, for the polynomial ρ with their values of t as its roots. The short
//! polynomials h_j that also put the window right come step by step if the information set is a [staircase](super::staircase),
//! and else from one dense matrix.

use galois::{Field, Rows, progress, threads};

use super::{Fibres, Strand, Unknowns};
use crate::{Result, limits, system::InformationSet};

/// Past this, a dense window's matrix costs more to invert than many words cost to interpolate.
const MAX_DENSE_WINDOW: usize = 4096;

pub(crate) struct FibreEncoder<F: Field> {
    /// All points but those of the whole fibres that the strands are filled from.
    unknowns: Unknowns<F>,
    /// The values on the domain of ρ times a basis of the short polynomials, by their degrees.
    basis: Rows<F>,
    window: Window<F>,
}

enum Window<F: Field> {
    /// Member i of the basis is 1 at the fibre of step i, and 0 at those of the earlier steps.
    Staircase,
    Dense {
        positions: Vec<usize>,
        /// The values of the generators there, one position after another.
        values: Vec<F::Elem>,
        /// The number of coefficients of each h_j.
        lengths: Vec<usize>,
        /// Takes the changes that the window needs to the coefficients of h_0, h_1, ….
        inverse: Rows<F>,
    },
}

impl<F: Field> FibreEncoder<F> {
    /// `None` if the information set has no whole fibre, or its window is too large.
    pub fn new(fibres: &Fibres<F>, information: &InformationSet) -> Option<Self> {
        let (domain, grid) = (fibres.domain(), &fibres.conversion.grid);
        let field = domain.field();
        let mut is_chosen = vec![false; domain.size()];
        let mut chosen = 0;
        let least = fibres.dimensions().min()?;
        for slot in information.inside.iter().map(|&position| fibres.slot(position)) {
            let is_inside =
                || grid.is_whole(slot) && grid.fibre(slot).all(|at| information.contains[at]);
            if chosen < least && !is_chosen[slot] && is_inside() {
                is_chosen[slot] = true;
                chosen += 1;
            }
        }
        let lengths = Vec::from_iter(fibres.dimensions().map(|dimension| dimension - chosen));
        let positions = Vec::from_iter(
            information.inside.iter().copied().filter(|&at| !is_chosen[fibres.slot(at)]),
        );
        let staircase = fibres.staircase();
        if chosen == 0 || (staircase.is_none() && positions.len() > MAX_DENSE_WINDOW) {
            return None;
        }
        limits::check_matrix(lengths[0], domain.size()).ok()?;
        let unknowns =
            Unknowns::new(domain, is_chosen.iter().map(|&is_chosen| !is_chosen).collect());

        let mut basis = Rows::zeros(field, lengths[0], domain.size());
        if lengths[0] > 0 {
            let points = domain.points();
            let mut values = domain.vanishing(&is_chosen);
            (0..values.len())
                .filter(|&slot| is_chosen[slot])
                .for_each(|slot| values[slot] = field.zero());
            for row in 0..lengths[0] {
                let mut root = field.zero();
                if let Some(staircase) = staircase {
                    let slot = fibres.slot(staircase.steps[row].pivots[0]);
                    let scale = field.inv(values[slot])?;
                    field.scale(&mut values, scale);
                    root = points[slot];
                }
                basis.write(row, 0, &values);
                field.mul_entrywise(
                    &mut values,
                    &Vec::from_iter(points.iter().map(|&x| field.sub(x, root))),
                );
            }
        }
        let window = match staircase {
            Some(_) => Window::Staircase,
            None => Window::dense(fibres, &basis, positions, lengths)?,
        };
        Some(Self { unknowns, basis, window })
    }

    /// Makes a codeword of symbols that hold a message on the information set.
    pub fn complete(&self, fibres: &Fibres<F>, symbols: &mut Vec<F::Elem>) -> Result<()> {
        let field = fibres.domain.field();
        let mut strands = fibres.split(symbols);
        for group in strands.chunks_mut(threads::allowed()) {
            progress::report(format_args!("encoding"))?;
            threads::map(group, |strand| self.unknowns.fill(fibres.domain(), strand));
        }
        if self.basis.height() > 0 {
            let factors = self.short_polynomials(fibres, symbols, &strands);
            let changes = self.basis.left_product(&factors, self.basis.height());
            for (j, strand) in strands.iter_mut().enumerate() {
                field.add_scaled(strand, field.one(), &changes.row(j));
            }
        }
        *symbols = Vec::new();
        *symbols = fibres.join(&strands);
        Ok(())
    }

    /// The coefficients in the basis of h_0, h_1, …, each as long as the basis.
    fn short_polynomials(
        &self,
        fibres: &Fibres<F>,
        symbols: &[F::Elem],
        strands: &[Strand<F>],
    ) -> Vec<F::Elem> {
        let field = fibres.domain.field();
        let len = self.basis.height();
        let mut factors = vec![field.zero(); strands.len() * len];
        if let Window::Dense { positions, values, lengths, inverse } = &self.window {
            let change = |(&at, values): (&usize, &[F::Elem])| {
                field.sub(symbols[at], field.dot(&fibres.values_under(strands, at), values))
            };
            let changes =
                Vec::from_iter(positions.iter().zip(values.chunks(strands.len())).map(change));
            let mut solution = inverse.left_product(&changes, changes.len()).row(0).into_iter();
            for (own, &length) in factors.chunks_mut(len).zip(lengths) {
                own[..length].fill_with(|| solution.next().unwrap_or_default());
            }
            return factors;
        }
        for (index, step) in
            fibres.staircase().iter().flat_map(|staircase| &staircase.steps).enumerate()
        {
            let earlier = Vec::from_iter(
                (0..index).map(|row| self.basis.get(row, fibres.slot(step.pivots[0]))),
            );
            let mut present = fibres.values_under(strands, step.pivots[0]);
            for (value, own) in present.iter_mut().zip(factors.chunks(len)) {
                *value = field.add(*value, field.dot(own, &earlier));
            }
            let mut changes = step.values.left_product(&present, present.len()).row(0);
            changes
                .iter_mut()
                .zip(&step.pivots)
                .for_each(|(value, &at)| *value = field.sub(symbols[at], *value));
            let solution = step.inverse.left_product(&changes, changes.len()).row(0);
            factors.chunks_mut(len).zip(solution).for_each(|(own, factor)| own[index] = factor);
        }
        factors
    }
}

impl<F: Field> Window<F> {
    fn dense(
        fibres: &Fibres<F>,
        basis: &Rows<F>,
        positions: Vec<usize>,
        lengths: Vec<usize>,
    ) -> Option<Self> {
        let field = basis.field();
        let values = fibres.values_at(&|position| positions.binary_search(&position).is_ok())?;
        let on_window =
            basis.select_columns(&Vec::from_iter(positions.iter().map(|&at| fibres.slot(at))));
        // A row for each member of the basis times each v_j, with its values on the window.
        let mut rows = Vec::new();
        for (j, &length) in lengths.iter().enumerate() {
            let of_generator =
                Vec::from_iter(values.iter().copied().skip(j).step_by(lengths.len()));
            for mut row in (0..length).map(|degree| on_window.row(degree)) {
                field.mul_entrywise(&mut row, &of_generator);
                rows.push(row);
            }
        }
        let inverse = Rows::from_rows(field, positions.len(), &rows).inverse()?;
        Some(Self::Dense { positions, values, lengths, inverse })
    }
}
