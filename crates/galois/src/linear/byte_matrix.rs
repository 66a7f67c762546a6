//! A small matrix that multiplies slices of bytes where they lie, with no copy into [`Rows`](super::Rows).

use crate::{Field, fields::assert_elements, kernels::ByteCombination};

/// A matrix over GF(2^m), m ≤ 8, with a column for each source. Each row gives one sum of the sources.
#[derive(Clone, Debug)]
pub struct ByteMatrix<F: Field> {
    field: F,
    entries: Vec<u8>,
}

impl<F: Field> ByteMatrix<F> {
    /// The matrix with these entries, row by row, if the field has a vector kernel for bytes.
    ///
    /// # Panics
    /// If an entry is not an element of the field.
    pub fn new(field: &F, entries: &[F::Elem]) -> Option<Self> {
        assert_elements(field, entries);
        field.kernel().filter(|kernel| kernel.has_bytes())?;
        Some(Self {
            field: field.clone(),
            entries: entries
                .iter()
                .map(|&entry| field.integer(entry).unwrap_or_default() as u8)
                .collect(),
        })
    }

    /// Overwrites each target with the sum of one of the first rows, and tells whether the sums of all other rows are zero.
    /// The sources must hold integer forms.
    ///
    /// # Panics
    /// Unless all slices have one length, there is a source for each column, and there is a row for each target.
    pub fn apply(&self, sources: &[&[u8]], targets: &mut [&mut [u8]]) -> bool {
        let len = sources[0].len();
        let lens = sources.iter().map(|own| own.len()).chain(targets.iter().map(|own| own.len()));
        assert!(lens.into_iter().all(|own| own == len), "the slices differ in length");
        assert!(
            self.entries.len().is_multiple_of(sources.len())
                && targets.len() * sources.len() <= self.entries.len()
        );
        let kernel = self.field.kernel().expect("it was there when the matrix was made");
        let (coefficients, whole) = (&self.entries[..], len - len % ByteCombination::STEP);
        let are_zero = kernel.combine_bytes(&mut ByteCombination {
            sources,
            coefficients,
            targets,
            len: whole,
        });
        if whole == len {
            return are_zero;
        }
        // The ends are padded with zeros to one step.
        let mut padded = vec![[0; ByteCombination::STEP]; sources.len() + targets.len()];
        let (from, to) = padded.split_at_mut(sources.len());
        from.iter_mut()
            .zip(sources)
            .for_each(|(from, source)| from[..len - whole].copy_from_slice(&source[whole..]));
        let ends = &mut Vec::from_iter(to.iter_mut().map(|own| &mut own[..]));
        let sources = &Vec::from_iter(from.iter().map(|own| &own[..]));
        let ends_are_zero = kernel.combine_bytes(&mut ByteCombination {
            sources,
            coefficients,
            targets: ends,
            len: ByteCombination::STEP,
        });
        targets
            .iter_mut()
            .zip(ends)
            .for_each(|(target, end)| target[whole..].copy_from_slice(&end[..len - whole]));
        are_zero && ends_are_zero
    }
}
