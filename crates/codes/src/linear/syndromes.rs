//! From a syndrome to a word that has it. Decoding that word gives the error.

use galois::{Accumulator, Field, Rows, ndarray::ArrayView2};

use super::LinearCode;
use crate::{
    Error, Result, limits,
    word::{check_field, check_length, check_symbols},
};

/// The syndromes under the rows of one matrix. The rows may depend on each other.
///
/// ```
/// use codes::{Syndromes, galois::{Field, Gf, ndarray::array}};
///
/// let field = Gf::new(5)?;
/// let syndromes = Syndromes::new(&field, array![[0, 2, 1], [1, 1, 1]].mapv(|a| field.residue(a)).view())?;
/// let syndrome = [field.one(), field.zero()];
/// assert_eq!(syndromes.of(&syndromes.word_with(&syndrome)?.unwrap())?, syndrome);
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Syndromes<F: Field> {
    /// The columns of the checks, as rows.
    columns: Rows<F>,
    /// Takes a syndrome to the symbols of a word at the pivots, and then to sums that must be zero.
    solver: Rows<F>,
    pivots: Vec<usize>,
}

impl<F: Field> Syndromes<F> {
    /// The syndromes under any checks.
    #[inline(never)]
    pub fn new(field: &F, checks: ArrayView2<F::Elem>) -> Result<Self> {
        let (height, length) = checks.dim();
        check_field(field, checks)?;
        limits::check_matrix(height, length + height)?;
        let checks = Rows::from_array(field, checks);
        let mut reduced = checks.with_identity();
        let mut pivots = reduced.echelon();
        pivots.retain(|&pivot| pivot < length);
        let solver = reduced.select_columns(&Vec::from_iter(length..length + height)).transposed();
        Ok(Self { columns: checks.transposed(), solver, pivots })
    }

    /// The same for checks that must span this dual of a code.
    pub fn spanning(dual: &LinearCode<F>, checks: ArrayView2<F::Elem>) -> Result<Self> {
        check_length(dual.length(), checks.ncols())?;
        let syndromes = Self::new(dual.field(), checks)?;
        if let Some(row) = checks.rows().into_iter().position(|row| !dual.contains(&row.to_vec())) {
            return Err(Error::ForeignCheck(row + 1));
        }
        match syndromes.pivots.len() {
            rank if rank < dual.dimension() => {
                Err(Error::TooFewChecks { rank, needed: dual.dimension() })
            }
            _ => Ok(syndromes),
        }
    }

    /// The number of symbols in a syndrome.
    pub fn length(&self) -> usize {
        self.columns.width()
    }

    /// The syndrome of a word.
    pub fn of(&self, word: &[F::Elem]) -> Result<Vec<F::Elem>> {
        product(word, &self.columns)
    }

    /// A word with this syndrome. If the checks are dependent, there may be none.
    pub fn word_with(&self, syndrome: &[F::Elem]) -> Result<Option<Vec<F::Elem>>> {
        let solved = product(syndrome, &self.solver)?;
        let mut word = vec![F::Elem::default(); self.columns.height()];
        self.pivots.iter().zip(&solved).for_each(|(&pivot, &symbol)| word[pivot] = symbol);
        Ok((super::weight(&solved[self.pivots.len()..]) == 0).then_some(word))
    }
}

fn product<F: Field>(vector: &[F::Elem], matrix: &Rows<F>) -> Result<Vec<F::Elem>> {
    check_symbols(matrix.field(), matrix.height(), vector)?;
    let mut result = vec![F::Elem::default(); matrix.width()];
    if !result.is_empty() && !vector.is_empty() {
        let mut sum = Accumulator::new(matrix.field(), result.len());
        sum.add_product(vector, matrix);
        sum.read(&mut result);
    }
    Ok(result)
}
