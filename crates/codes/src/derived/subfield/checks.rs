//! The parity checks of a subcode, solved for the last positions that they determine.
//!
//! The columns are stored from the last to the first. The pivots of that echelon form are then the
//! complement of the first information set.

use galois::{Accumulator, BitRows, Field, Rows, progress};

use super::symbols::Symbols;
use crate::{Result, ag::systematic_checks, limits};

/// An entry over GF(2) takes this much less memory than the largest symbols.
const BITS_PER_ENTRY: usize = 64;

pub(super) struct Checks<F: Field> {
    pub field: F,
    pub information: Vec<usize>,
    /// The position that each check determines.
    pub parity: Vec<usize>,
    matrix: Matrix<F>,
}

enum Matrix<F: Field> {
    /// The checks over GF(2).
    Bits(BitRows),
    /// The matrix that takes a message to the symbols at the parity positions.
    Symbols(Rows<F>),
}

impl<F: Field> Checks<F> {
    /// The checks over the subfield that say the same as these checks over the large field.
    pub fn of_large(symbols: &Symbols<F>, large: &Rows<F>) -> Result<Self> {
        let field = symbols.embedding.source();
        let length = large.width();
        let height = large.height() * symbols.embedding.relative_degree();
        let reversed = |row: usize| {
            progress::report(format_args!("parity check {row} of {}", large.height()))?;
            Ok(Vec::from_iter(large.row(row).into_iter().rev()))
        };
        if field.size() != Some(2) || large.field().size().is_none() {
            limits::check_matrix(height, length)?;
            let rows = (0..large.height()).map(|row| Ok(symbols.split(&reversed(row)?)));
            return Ok(Self::new(field, length, &rows.collect::<Result<Vec<_>>>()?.concat()));
        }
        limits::check_matrix(height, length.div_ceil(BITS_PER_ENTRY))?;
        let mut bits = BitRows::zeros(0, length);
        for row in 0..large.height() {
            let row: Result<Vec<_>> = reversed(row);
            let integers: Vec<_> =
                row?.into_iter().filter_map(|a| large.field().integer(a)).collect();
            for plane in 0..large.field().degree() {
                bits.push(BitRows::pack(integers.iter().map(|integer| integer >> plane & 1 == 1)));
            }
        }
        let pivots = bits.echelon();
        Ok(Self::with_pivots(field, length, &pivots, Matrix::Bits(bits)))
    }

    /// The checks over the subfield itself, each from its last column to its first.
    #[inline(never)]
    pub fn new(field: &F, length: usize, reversed: &[Vec<F::Elem>]) -> Self {
        let mut rows = Rows::from_rows(field, length, reversed);
        let pivots = rows.echelon();
        let mut checks =
            Self::with_pivots(field, length, &pivots, Matrix::Bits(BitRows::zeros(0, 0)));
        let mut parity = Rows::zeros(field, checks.information.len(), pivots.len());
        for (index, &position) in checks.information.iter().enumerate() {
            let column =
                (0..pivots.len()).map(|check| field.neg(rows.get(check, length - 1 - position)));
            parity.write(index, 0, &Vec::from_iter(column));
        }
        checks.matrix = Matrix::Symbols(parity);
        checks
    }

    fn with_pivots(field: &F, length: usize, pivots: &[usize], matrix: Matrix<F>) -> Self {
        let is_free = |position: &usize| pivots.binary_search(&(length - 1 - position)).is_err();
        Self {
            field: field.clone(),
            information: (0..length).filter(is_free).collect(),
            parity: pivots.iter().map(|pivot| length - 1 - pivot).collect(),
            matrix,
        }
    }

    /// The codeword of a message that has been checked.
    #[inline(never)]
    pub fn encode(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        let field = &self.field;
        let mut codeword = vec![field.zero(); self.information.len() + self.parity.len()];
        self.information
            .iter()
            .zip(message)
            .for_each(|(&position, &symbol)| codeword[position] = symbol);
        let mut parity = vec![field.zero(); self.parity.len()];
        match &self.matrix {
            Matrix::Bits(checks) => {
                let word =
                    BitRows::pack(codeword.iter().rev().map(|&symbol| !field.is_zero(symbol)));
                let symbols = [field.zero(), field.one()];
                parity
                    .iter_mut()
                    .enumerate()
                    .for_each(|(check, to)| *to = symbols[usize::from(checks.dot(check, &word))]);
            }
            Matrix::Symbols(matrix) => {
                let mut sum = Accumulator::new(field, parity.len());
                sum.add_product(message, matrix);
                sum.read(&mut parity);
            }
        }
        self.parity.iter().zip(parity).for_each(|(&position, symbol)| codeword[position] = symbol);
        codeword
    }

    /// What this symbol of the message adds to the parity symbol of a check.
    fn entry(&self, index: usize, check: usize) -> F::Elem {
        let column = self.information.len() + self.parity.len() - 1 - self.information[index];
        match &self.matrix {
            Matrix::Bits(checks) if checks.get(check, column) => self.field.one(),
            Matrix::Bits(_) => self.field.zero(),
            Matrix::Symbols(matrix) => matrix.get(index, check),
        }
    }

    /// The row of the generator matrix for this symbol of the message.
    pub fn generator_row(&self, index: usize) -> Vec<F::Elem> {
        let mut row = vec![self.field.zero(); self.information.len() + self.parity.len()];
        row[self.information[index]] = self.field.one();
        for (check, &to) in self.parity.iter().enumerate() {
            row[to] = self.entry(index, check);
        }
        row
    }

    /// The checks, with their columns in the order of the positions.
    pub fn rows(&self) -> Result<Rows<F>> {
        limits::check_matrix(self.parity.len(), self.information.len() + self.parity.len())?;
        let entry = |index, check| self.entry(index, check);
        Ok(systematic_checks(&self.field, &self.information, &self.parity, entry))
    }
}
