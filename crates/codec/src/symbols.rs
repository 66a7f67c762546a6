//! Symbols as elements of the code's field.

use codes::Code;
use galois::{Element, Field, Gf, Symbol};

use crate::{Error, Result};

/// The element of a symbol that has been checked.
#[inline]
pub fn element<S: Symbol>(field: &Gf, symbol: S) -> Element {
    field.element(symbol.into().into()).unwrap_or_default()
}

/// Refuses a field whose symbols do not fit the type.
pub fn check_width<S: Symbol>(field: &Gf) -> Result<()> {
    if field.size().is_some_and(|order| order <= S::VALUES) {
        return Ok(());
    }
    Err(Error::TooNarrow { order: field.size().unwrap_or_default(), bits: 8 * S::BYTES })
}

/// Refuses a symbol outside the field. The symbols start at the index `start` of what the caller was given.
#[inline]
pub fn check_symbols<S: Symbol>(field: &Gf, symbols: &[S], start: usize) -> Result<()> {
    let order = field.size().unwrap_or_default();
    let is_inside = |symbol: S| u64::from(symbol.into()) < order;
    if order == S::VALUES || is_inside(symbols.iter().copied().fold(S::default(), S::max)) {
        return Ok(());
    }
    let index = symbols.iter().position(|&symbol| !is_inside(symbol)).unwrap_or(0);
    Err(Error::SymbolOutsideField { index: start + index, value: symbols[index].into(), order })
}

/// The tables of a dual basis, in integer forms.
#[derive(Debug)]
pub(crate) struct Basis {
    to_plain: Vec<u16>,
    to_written: Vec<u16>,
}

impl Basis {
    pub fn of(code: &Code<Gf>) -> Option<Self> {
        let Code::Rewritten(code) = code else { return None };
        let forms =
            |table: &[Element]| table.iter().map(|&symbol| u64::from(symbol) as u16).collect();
        let basis = code.basis()?;
        Some(Self { to_plain: forms(&basis.to_plain), to_written: forms(&basis.to_written) })
    }

    /// Runs `work` while the rows hold the usual symbols. A symbol outside the field stays as it is.
    pub fn around<S: Symbol, T>(
        basis: Option<&Self>,
        rows: &mut [&mut [S]],
        work: impl FnOnce(&mut [&mut [S]]) -> T,
    ) -> T {
        let Some(basis) = basis else { return work(rows) };
        let translate = |table: &[u16], rows: &mut [&mut [S]]| {
            for symbol in rows.iter_mut().flat_map(|row| row.iter_mut()) {
                *symbol = table
                    .get((*symbol).into() as usize)
                    .map_or(*symbol, |&other| S::from_integer(other.into()));
            }
        };
        translate(&basis.to_plain, rows);
        let outcome = work(rows);
        translate(&basis.to_written, rows);
        outcome
    }
}
