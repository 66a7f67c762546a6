//! Subfield subcodes of algebraic geometry codes, as codes of their own.

mod checks;
mod cyclic;
mod enclosing;
mod families;
mod symbols;

use std::{fmt, sync::Arc};

use galois::{Embedding, Field, Rows, ndarray::Array2};

use self::{checks::Checks, symbols::Symbols};
use super::{AnyCode, Derivation, Map, Origin};
use crate::{AgCode, Family, LinearCode, Radius, Result, Word, limits, word::check_symbols};

/// The words of an [`AgCode`] whose symbols lie in a subfield, or its Cartier code, which is a part of
/// those. Symbols are elements of the subfield. Cloning it is cheap.
///
/// It is decoded in a [code over the large field](SubfieldCode::decoding_code) that holds it, and that
/// often has a larger distance than the code that defines it.
///
/// ```
/// use codes::{SubfieldCode, galois::{Field, Gf, Poly}};
///
/// let field = Gf::new(32)?;
/// let polynomial = Poly::new([1, 1, 0, 1].map(|c| field.residue(c)).into());
/// let goppa = SubfieldCode::goppa(&field, &polynomial, &Vec::from_iter(field.elements()), &Gf::new(2)?)?;
/// assert_eq!((goppa.length(), goppa.dimension()), (32, 17));
/// assert_eq!((goppa.parent().designed_distance(), goppa.designed_distance()), (4, 7));
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone)]
pub struct SubfieldCode<F: Field>(Arc<Parts<F>>);

struct Parts<F: Field> {
    parent: AgCode<F>,
    decoding: AgCode<F>,
    symbols: Symbols<F>,
    checks: Checks<F>,
    is_cartier: bool,
    /// The family that chose the decoding code, if no search did.
    family: Option<Family<F>>,
    origin: Option<Origin<F>>,
    /// Whether every word of `decoding` over the subfield is known to be a codeword.
    fills_decoding_code: bool,
}

impl<F: Field> SubfieldCode<F> {
    /// The subcode over a subfield, or an error if the code's field has no such subfield.
    #[inline(never)]
    pub fn new(code: &AgCode<F>, subfield: &F) -> Result<Self> {
        Parts::new(code, subfield)?.in_best_code()
    }

    /// The [Cartier code](AgCode::cartier_code) of a differential code.
    #[inline(never)]
    pub fn cartier(code: &AgCode<F>, subfield: &F) -> Result<Self> {
        let symbols = Symbols::new(embedding(subfield, code.field())?);
        let checks = code.cartier_code(&symbols.embedding)?.parity_check_matrix()?;
        let checks = Rows::from_array(symbols.embedding.source(), checks.view());
        Parts { is_cartier: true, ..Parts::with_checks(code, symbols, &checks) }.in_best_code()
    }

    /// Any linear code, as a [`Code`](crate::Code) of the [family](Family::Matrix) that has only its matrix. Its parent
    /// is the whole space over `large`, which must be an extension with at least n elements.
    pub fn of_matrix(code: &LinearCode<F>, large: &F) -> Result<Self> {
        let length = code.length();
        let parent =
            AgCode::of_polynomials(large, &Vec::from_iter(large.elements().take(length)), length)?;
        let symbols = Symbols::new(embedding(code.field(), large)?);
        let checks = Rows::from_array(code.field(), code.parity_check_matrix()?.view());
        Ok(Self(Arc::new(Parts {
            family: Some(Family::Matrix),
            ..Parts::with_checks(&parent, symbols, &checks)
        })))
    }

    /// Whether the code is given by its matrix, or is derived from one that is.
    pub(crate) fn has_only_matrix(&self) -> bool {
        self.0.family == Some(Family::Matrix)
            || self.0.origin.as_ref().is_some_and(|origin| origin.code.has_only_matrix())
    }

    /// The subcode with the derived words, if its decoding code can follow. The derivation has been checked.
    pub(crate) fn derive(&self, derivation: &Derivation<F>) -> Result<Option<Self>> {
        let lifted = match derivation {
            Derivation::Scaled(factors) => Derivation::Scaled(
                factors.iter().map(|&factor| self.lift(factor)).collect::<Result<_>>()?,
            ),
            other => other.clone(),
        };
        let (parent, decoding) =
            (self.parent().derive(&lifted)?, self.decoding_code().derive(&lifted)?);
        let keeps_filling = decoding.is_some() && !matches!(derivation, Derivation::Punctured(_));
        let as_good =
            parent.clone().filter(|parent| parent.designed_distance() >= self.designed_distance());
        let Some(decoding) = decoding.or(as_good) else { return Ok(None) };
        let symbols = Symbols::new(self.embedding().clone());
        let parts =
            Parts::with_checks(&decoding, symbols, &derivation.of_checks(self.0.checks.rows()?));
        Ok(Some(Self(Arc::new(Parts {
            parent: parent.unwrap_or(decoding),
            is_cartier: self.is_cartier(),
            origin: Some(Origin { code: self.clone().into(), derivation: derivation.clone() }),
            fills_decoding_code: self.0.fills_decoding_code && keeps_filling,
            ..parts
        }))))
    }

    /// The code over the large field that defines this one.
    pub fn parent(&self) -> &AgCode<F> {
        &self.0.parent
    }

    /// The code over the large field with the best designed distance that was found to hold this one.
    pub fn decoding_code(&self) -> &AgCode<F> {
        &self.0.decoding
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        &self.0.checks.field
    }

    /// The map from the symbols into the large field.
    pub fn embedding(&self) -> &Embedding<F, F> {
        &self.0.symbols.embedding
    }

    /// Whether this is a Cartier code.
    pub fn is_cartier(&self) -> bool {
        self.0.is_cartier
    }

    /// n.
    pub fn length(&self) -> usize {
        self.parent().length()
    }

    /// The true dimension k.
    pub fn dimension(&self) -> usize {
        self.information_set().len()
    }

    /// The designed distance of the [decoding code](SubfieldCode::decoding_code).
    pub fn designed_distance(&self) -> i64 {
        self.decoding_code().designed_distance()
    }

    /// The first positions that determine a codeword: the pivots of the echelon form.
    pub fn information_set(&self) -> &[usize] {
        &self.0.checks.information
    }

    /// The codeword that holds the message on the information set.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>> {
        check_symbols(self.field(), self.dimension(), message)?;
        Ok(self.0.checks.encode(message))
    }

    /// Whether the word is in the code.
    pub fn contains(&self, word: &[F::Elem]) -> bool {
        let message =
            || Vec::from_iter(self.information_set().iter().map(|&position| word[position]));
        check_symbols(self.field(), self.length(), word).is_ok()
            && self.0.checks.encode(&message()) == word
    }

    /// The code with its generator matrix.
    #[inline(never)]
    pub fn linear_code(&self) -> Result<LinearCode<F>> {
        limits::check_matrix(self.dimension(), self.length())?;
        let entries = (0..self.dimension()).flat_map(|index| self.0.checks.generator_row(index));
        let generator =
            Array2::from_shape_vec((self.dimension(), self.length()), entries.collect());
        Ok(LinearCode::of_echelon_form(
            self.field(),
            generator.expect("the sizes agree"),
            self.information_set(),
        ))
    }

    /// The dual code. By Delsarte's theorem, that of a subfield subcode is the trace code of the parent's dual.
    pub fn dual(&self) -> Result<LinearCode<F>> {
        Ok(LinearCode::span(self.0.checks.rows()?))
    }

    /// A symbol as an element of the large field.
    pub fn lift(&self, symbol: F::Elem) -> Result<F::Elem> {
        self.0.symbols.lift(symbol)
    }

    /// A codeword of the decoding code as one of this code, if it is one.
    #[inline(never)]
    pub fn restrict(&self, codeword: &[F::Elem]) -> Option<Vec<F::Elem>> {
        let symbols: Vec<_> = codeword
            .iter()
            .map(|&element| self.0.symbols.restrict(element))
            .collect::<Option<_>>()?;
        (self.0.fills_decoding_code || self.contains(&symbols)).then_some(symbols)
    }

    /// Whether a word of the decoding code is a codeword exactly if its integer forms are below the subfield's order.
    #[doc(hidden)]
    pub fn is_told_by_integer_forms(&self) -> bool {
        self.0.fills_decoding_code && self.0.symbols.keeps_integer_forms()
    }
}

/// A field that has the order of the code's field stands for that field, whatever its modulus.
fn embedding<F: Field>(subfield: &F, field: &F) -> Result<Embedding<F, F>> {
    Ok(Embedding::new(if subfield.order() == field.order() { field } else { subfield }, field)?)
}

impl<F: Field> Parts<F> {
    /// The code over the subfield with these checks. All its words must lie in `code`.
    fn with_checks(code: &AgCode<F>, symbols: Symbols<F>, checks: &Rows<F>) -> Self {
        let reversed = Vec::from_iter(
            (0..checks.height()).map(|row| checks.row(row).into_iter().rev().collect()),
        );
        Self {
            parent: code.clone(),
            decoding: code.clone(),
            checks: Checks::new(symbols.embedding.source(), code.length(), &reversed),
            symbols,
            is_cartier: false,
            family: None,
            origin: None,
            fills_decoding_code: false,
        }
    }

    /// The subcode, to be decoded in its parent.
    fn new(code: &AgCode<F>, subfield: &F) -> Result<Self> {
        let symbols = Symbols::new(embedding(subfield, code.field())?);
        let checks = Checks::of_large(&symbols, &code.parity_checks()?)?;
        let decoding = code.clone();
        Ok(Self {
            parent: code.clone(),
            decoding,
            symbols,
            checks,
            is_cartier: false,
            family: None,
            origin: None,
            fills_decoding_code: true,
        })
    }
}

impl<F: Field> Map<F> for SubfieldCode<F> {
    fn lift_symbol(&self, symbol: F::Elem) -> Result<F::Elem> {
        self.lift(symbol)
    }

    fn lift(&self, word: &Word<F>) -> Word<F> {
        word.map(|_, symbol| self.lift(symbol).unwrap_or_default())
    }

    fn restrict(&self, codeword: &[F::Elem]) -> Option<Vec<F::Elem>> {
        self.restrict(codeword)
    }

    /// A typical radius holds for random errors of the large field, and errors of the subfield can be harder.
    fn radius(&self, of_parent: Radius) -> Radius {
        of_parent.only_guaranteed()
    }
}

impl<F: Field> AnyCode<F> for SubfieldCode<F> {
    fn decoding_code(&self) -> &AgCode<F> {
        self.decoding_code()
    }

    fn map(&self) -> Option<&dyn Map<F>> {
        Some(self)
    }

    fn parent(&self) -> &AgCode<F> {
        self.parent()
    }

    fn family(&self) -> Option<&Family<F>> {
        self.0.family.as_ref()
    }

    fn origin(&self) -> Option<&Origin<F>> {
        self.0.origin.as_ref()
    }

    fn field(&self) -> &F {
        self.field()
    }

    fn length(&self) -> usize {
        self.length()
    }

    fn dimension(&self) -> usize {
        self.dimension()
    }

    fn information_set(&self) -> Result<&[usize]> {
        Ok(self.information_set())
    }

    fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>> {
        self.encode(message)
    }

    fn contains(&self, word: &[F::Elem]) -> bool {
        self.contains(word)
    }

    fn linear_code(&self) -> Result<LinearCode<F>> {
        self.linear_code()
    }

    fn parity_checks(&self) -> Result<Rows<F>> {
        self.0.checks.rows()
    }
}

impl<F: Field> fmt::Display for SubfieldCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = if self.is_cartier() { "Cartier code" } else { "subcode" };
        let order = self.field().order();
        if self.has_only_matrix() {
            return write!(
                f,
                "[{}, {}] linear code over GF({order})",
                self.length(),
                self.dimension()
            );
        }
        write!(
            f,
            "[{}, {}] {name} over GF({order}) of the {:#}",
            self.length(),
            self.dimension(),
            self.parent()
        )
    }
}

impl<F: Field> fmt::Debug for SubfieldCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
