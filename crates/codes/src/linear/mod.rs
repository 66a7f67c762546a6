//! Linear codes, by their generator matrices.

mod columns;
mod distance;
mod enumeration;
mod nearest;
mod subfield;
mod syndromes;
mod weights;

pub use columns::DependentColumns;
pub use distance::{DistanceBounds, weight};
pub use enumeration::Search;
use galois::{
    Field, Rows, matrix,
    ndarray::{Array2, ArrayView2, Axis},
};
pub use nearest::NearestDecoder;
pub use syndromes::Syndromes;

use crate::{
    Error, Result, limits,
    word::{check_field, check_length, check_symbols},
};

/// A linear code, held in reduced row echelon form. Two are equal if they have the same words.
///
/// ```
/// use codes::{LinearCode, galois::{Field, Gf, ndarray::array}};
///
/// let field = Gf::new(2)?;
/// let checks = array![[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
/// let hamming = LinearCode::new(&field, checks.mapv(|bit| field.residue(bit)).view())?.dual()?;
/// assert_eq!((hamming.dimension(), hamming.minimum_distance()?), (4, Some(3)));
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearCode<F: Field> {
    field: F,
    generator: Array2<F::Elem>,
    pivots: Vec<usize>,
}

impl<F: Field> LinearCode<F> {
    /// The span of the rows of a matrix.
    pub fn new(field: &F, rows: ArrayView2<F::Elem>) -> Result<Self> {
        check_field(field, rows)?;
        Ok(Self::span(Rows::from_array(field, rows)))
    }

    pub(crate) fn span(mut rows: Rows<F>) -> Self {
        let pivots = rows.echelon();
        Self { field: rows.field().clone(), generator: rows.to_array(), pivots }
    }

    pub(crate) fn of_echelon_form(field: &F, generator: Array2<F::Elem>, pivots: &[usize]) -> Self {
        Self { field: field.clone(), generator, pivots: pivots.to_vec() }
    }

    /// All words of a length.
    pub(crate) fn whole_space(field: &F, length: usize) -> Result<Self> {
        Self::span(Rows::zeros(field, 0, length)).dual()
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// n.
    pub fn length(&self) -> usize {
        self.generator.ncols()
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.pivots.len()
    }

    /// The generator matrix in reduced row echelon form.
    pub fn generator_matrix(&self) -> ArrayView2<'_, F::Elem> {
        self.generator.view()
    }

    /// The pivot columns: the first positions that determine a codeword.
    pub fn information_set(&self) -> &[usize] {
        &self.pivots
    }

    /// The generator matrix [I | A] of an equivalent code, and the original position of each of its columns.
    pub fn systematic_form(&self) -> (Array2<F::Elem>, Vec<usize>) {
        let order: Vec<_> = self.pivots.iter().copied().chain(self.outside(&self.pivots)).collect();
        (self.generator.select(Axis(1), &order), order)
    }

    /// The parity-check matrix that is the identity outside the information set.
    pub fn parity_check_matrix(&self) -> Result<Array2<F::Elem>> {
        limits::check_matrix(self.length() - self.dimension(), self.length())?;
        Ok(matrix::kernel(&self.field, self.generator.view()))
    }

    /// The message times the generator matrix.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>> {
        check_symbols(&self.field, self.dimension(), message)?;
        let mut codeword = vec![self.field.zero(); self.length()];
        self.rows()
            .zip(message)
            .for_each(|(row, &symbol)| self.field.add_scaled(&mut codeword, symbol, row));
        Ok(codeword)
    }

    /// The parity-check matrix times the word.
    pub fn syndrome(&self, word: &[F::Elem]) -> Result<Vec<F::Elem>> {
        check_symbols(&self.field, self.length(), word)?;
        let codeword = self.encode(&self.on_pivots(word))?;
        Ok(self
            .outside(&self.pivots)
            .map(|position| self.field.sub(word[position], codeword[position]))
            .collect())
    }

    /// Whether the word is in the code.
    pub fn contains(&self, word: &[F::Elem]) -> bool {
        self.syndrome(word)
            .is_ok_and(|syndrome| syndrome.iter().all(|&symbol| self.field.is_zero(symbol)))
    }

    /// The dual code.
    pub fn dual(&self) -> Result<Self> {
        Self::new(&self.field, self.parity_check_matrix()?.view())
    }

    /// The code with these positions deleted.
    pub fn puncture(&self, positions: &[usize]) -> Result<Self> {
        let kept: Vec<_> = self.outside(&self.sorted(positions)?).collect();
        Self::new(&self.field, self.generator.select(Axis(1), &kept).view())
    }

    /// The words that are zero at these positions, with those deleted.
    pub fn shorten(&self, positions: &[usize]) -> Result<Self> {
        let mut rows = Rows::from_array(&self.field, self.generator.view());
        let mut active = Vec::from_iter(0..self.dimension());
        for position in self.sorted(positions)? {
            rows.eliminate(position, &mut active);
        }
        Self::new(&self.field, rows.to_array().select(Axis(0), &active).view())?.puncture(positions)
    }

    /// Whether every word lies in the other code too.
    pub fn is_subcode_of(&self, other: &Self) -> Result<bool> {
        Ok(self.sum(other)?.dimension() == other.dimension())
    }

    /// The span of the words of two codes.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.check_same_space(other)?;
        let rows = Vec::from_iter(self.rows().chain(other.rows()));
        Ok(Self::span(Rows::from_rows(&self.field, self.length(), &rows)))
    }

    /// The words that two codes have in common.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.check_same_space(other)?;
        // By Zassenhaus, the span of the (a | a) and the (b | 0) has the common words beside a zero first half.
        let length = self.length();
        let rows = self.rows().map(|row| row.repeat(2)).chain(other.rows().map(<[_]>::to_vec));
        let mut joined = Rows::from_rows(&self.field, 2 * length, &Vec::from_iter(rows));
        let pivots = joined.echelon();
        let common = pivots.partition_point(|&pivot| pivot < length)..pivots.len();
        let words = Vec::from_iter(common.map(|row| joined.row(row).split_off(length)));
        Ok(Self::span(Rows::from_rows(&self.field, length, &words)))
    }

    fn check_same_space(&self, other: &Self) -> Result<()> {
        if self.field != other.field {
            return Err(Error::DifferentFields);
        }
        check_length(self.length(), other.length())
    }

    /// The span of the componentwise products of the words of two codes.
    pub fn star_product(&self, other: &Self) -> Result<Self> {
        self.check_same_space(other)?;
        let field = &self.field;
        let length = self.length();
        let is_square = self == other;
        limits::check_matrix(length.min(self.dimension() * other.dimension()), length)?;
        let pairs = self.rows().enumerate().flat_map(|(i, a)| {
            other.rows().skip(if is_square { i } else { 0 }).map(move |b| (a, b))
        });
        let mut products = pairs
            .map(|(a, b)| a.iter().zip(b).map(|(&a, &b)| field.mul(a, b)).collect::<Vec<_>>())
            .peekable();
        let mut span = Self::span(Rows::zeros(field, 0, length));
        while span.dimension() < length && products.peek().is_some() {
            let batch = products.by_ref().take(span.dimension().max(self.dimension()).max(64));
            span = Self::span(Rows::from_rows(
                field,
                length,
                &span.rows().map(<[_]>::to_vec).chain(batch).collect::<Vec<_>>(),
            ));
        }
        Ok(span)
    }

    /// The star product of so many copies of the code. That of none is the repetition code.
    pub fn star_power(&self, exponent: usize) -> Result<Self> {
        let repetition = Self::span(Rows::from_rows(
            &self.field,
            self.length(),
            &[vec![self.field.one(); self.length()]],
        ));
        (0..usize::BITS - exponent.leading_zeros()).rev().try_fold(repetition, |power, bit| {
            let square = power.star_product(&power)?;
            if exponent >> bit & 1 == 1 { square.star_product(self) } else { Ok(square) }
        })
    }

    fn on_pivots(&self, word: &[F::Elem]) -> Vec<F::Elem> {
        self.pivots.iter().map(|&position| word[position]).collect()
    }

    fn rows(&self) -> impl Iterator<Item = &[F::Elem]> {
        self.generator.as_slice().unwrap_or_default().chunks(self.length().max(1))
    }

    /// The positions that are not in a sorted list.
    fn outside(&self, positions: &[usize]) -> impl Iterator<Item = usize> {
        (0..self.length()).filter(|position| positions.binary_search(position).is_err())
    }

    fn sorted(&self, positions: &[usize]) -> Result<Vec<usize>> {
        let mut sorted = positions.to_vec();
        let length = self.length();
        sorted.sort_unstable();
        match sorted.last() {
            Some(&position) if position >= length => Err(Error::Position { position, length }),
            _ => Ok(sorted),
        }
    }
}

impl<F: Field> std::fmt::Display for LinearCode<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            f,
            "[{}, {}] linear code over GF({})",
            self.length(),
            self.dimension(),
            self.field.order()
        )
    }
}
