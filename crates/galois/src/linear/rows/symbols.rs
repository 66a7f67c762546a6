//! Rows from slices of `u8` or `u16`, and back.

use super::{Rows, Storage, kernel};
use crate::{Field, Symbol};

impl<F: Field> Rows<F> {
    /// Overwrites the first entries of a row with integer forms.
    #[inline]
    pub fn write_symbols<S: Symbol>(&mut self, row: usize, symbols: &[S]) {
        let lanes = self.lanes(row, 0, symbols.len());
        let field = &self.field;
        let element =
            |symbol: S| field.element(symbol.into().into()).expect("a symbol is outside the field");
        match &mut self.storage {
            Storage::Packed(packed) => {
                if field.size() < Some(S::VALUES) {
                    element(symbols.iter().copied().fold(S::default(), S::max));
                }
                kernel(field).write_run(packed, lanes.start, symbols, S::into);
            }
            Storage::Plain(entries) => {
                entries[lanes]
                    .iter_mut()
                    .zip(symbols)
                    .for_each(|(entry, &symbol)| *entry = element(symbol));
            }
        }
    }

    /// Fills `into` with the integer forms of the first entries of a row. The field's symbols must fit the type.
    #[inline]
    pub fn read_symbols<S: Symbol>(&self, row: usize, into: &mut [S]) {
        let lanes = self.lanes(row, 0, into.len());
        assert!(
            self.field.size().is_some_and(|order| order <= S::VALUES),
            "the symbols do not fit"
        );
        match &self.storage {
            Storage::Packed(packed) => {
                kernel(&self.field)
                    .read_run(packed, lanes.start, into, |integer| S::from_integer(integer.into()));
            }
            Storage::Plain(entries) => {
                for (slot, &entry) in into.iter_mut().zip(&entries[lanes]) {
                    *slot = S::from_integer(self.field.integer(entry).unwrap_or_default());
                }
            }
        }
    }
}
