//! Filling and checking on the line by transforms, as [`Unknowns`](crate::system::Unknowns) does for one word.

use std::ops::Range;

use galois::{Field, Rows, Symbol, transform::Domain};

use super::Task;
use crate::{Code, system::Fibres};

pub(super) struct TransformPlan<F: Field> {
    /// The points of the domain.
    pub size: usize,
    /// The row of each position.
    rows: Vec<usize>,
    /// What takes a known symbol to the value of f·π, or the value of (f·π)′ to an erased symbol.
    factors: Vec<F::Elem>,
    /// The rows of the unknown points. There are as many as π has roots.
    unknown: Vec<usize>,
    /// Whether the known points are a subgroup of k points. Transforms of that size then suffice, with no π.
    is_extension: bool,
}

/// The fibres and their domain, if the code's words are the scaled values of polynomials there.
fn line<F: Field>(code: &Code<F>) -> Option<(&Fibres<F>, &Domain<F>)> {
    let whole = code.decoding_code();
    let is_on_line =
        code.subcode().is_none() && code.keeps_positions() && whole.curve().extension_degree() == 1;
    let fibres = is_on_line.then(|| whole.fibres())??;
    Some((fibres, fibres.domain().as_domain()?))
}

impl<F: Field> TransformPlan<F> {
    /// The size of the code's domain, if it has one.
    pub fn domain(code: &Code<F>) -> Option<usize> {
        Some(line(code)?.0.domain().size())
    }

    pub fn new(code: &Code<F>, erased: &[usize]) -> Option<Self> {
        let field = code.field();
        let (fibres, domain) = line(code)?;
        let unknowns = fibres.unknowns_beside(&mut erased.iter().copied())?;
        let row_of_slot = domain.rows_of_points();
        // The codeword of the constant 1 has the scales of the columns.
        let mut scales = fibres.join(&[vec![field.one(); row_of_slot.len()]]);
        field.invert_all(&mut scales);
        let unknown = (0..row_of_slot.len()).filter(|&slot| unknowns.contains(slot));
        let unknown = Vec::from_iter(unknown.map(|slot| row_of_slot[slot]));
        let is_extension = domain.has_subgroup(code.dimension())
            && code.dimension() + unknown.len() == row_of_slot.len()
            && unknown.iter().all(|&row| row >= code.dimension());
        let factor = |(position, inverse_scale)| match is_extension {
            true => inverse_scale,
            false => field.mul(inverse_scale, unknowns.vanishing_at(field, fibres.slot(position))),
        };
        let mut factors = Vec::from_iter(scales.into_iter().enumerate().map(factor));
        let mut inverses = Vec::from_iter(erased.iter().map(|&position| factors[position]));
        field.invert_all(&mut inverses);
        erased.iter().zip(inverses).for_each(|(&position, inverse)| factors[position] = inverse);
        Some(Self {
            size: row_of_slot.len(),
            rows: (0..code.length()).map(|position| row_of_slot[fibres.slot(position)]).collect(),
            factors,
            unknown,
            is_extension,
        })
    }

    /// Returns the lanes that fail the check. `erased` is sorted.
    pub fn run<S: Symbol>(
        &self,
        code: &Code<F>,
        erased: &[usize],
        rows: &mut [&mut [S]],
        words: &Range<usize>,
        task: Task,
        work: &mut Rows<F>,
    ) -> Vec<usize> {
        let (_, domain) = line(code).expect("the plan was made for this code");
        let mut skipped = erased.iter().peekable();
        for position in (0..rows.len()).filter(|position| skipped.next_if_eq(&position).is_none()) {
            work.write_symbols(self.rows[position], &rows[position][words.clone()]);
            work.scale_row(self.rows[position], self.factors[position]);
        }
        let fills = task != Task::Check && !erased.is_empty();
        let mut failed = Vec::new();
        if !self.is_extension {
            self.unknown.iter().for_each(|&row| work.clear_row(row));
            domain.interpolate_batch(work);
            let too_high =
                (code.dimension() + self.unknown.len()..self.size).filter(|_| task != Task::Fill);
            failed = work.nonzero_columns(too_high, words.len());
        }
        if fills {
            match self.is_extension {
                true => domain.extend_batch(work, code.dimension()),
                false => domain.evaluate_batch_with_derivative(work),
            }
            for &position in erased {
                work.scale_row(self.rows[position], self.factors[position]);
                work.read_symbols(self.rows[position], &mut rows[position][words.clone()]);
            }
        }
        failed
    }
}
