//! Codes whose words are those of another code, written another way.

use std::{fmt, sync::Arc};

use galois::{Field, Limit, Rows};

use super::{AnyCode, Derivation, Map, Origin};
use crate::{AgCode, Code, Error, Family, LinearCode, Radius, Result, Word, word::check_symbols};

const BASIS_ORDER: Limit =
    Limit::new("the order of a field with a dual basis", 1 << 16, "take a smaller field");

/// A code that is [reversed](Derivation::Reversed), or in a [dual basis](Derivation::DualBasis), or has an
/// [overall parity symbol](Derivation::Extended) that its decoding code cannot take in. Cloning it is cheap.
#[derive(Clone)]
pub struct RewrittenCode<F: Field>(Arc<Parts<F>>);

struct Parts<F: Field> {
    origin: Origin<F>,
    /// The code in which words are decoded, once they are rewritten.
    inner: Code<F>,
    rule: Rule<F>,
    information: Vec<usize>,
}

enum Rule<F: Field> {
    /// The inner code has the same words. Only the messages differ.
    Backward,
    Parity,
    Basis(SymbolBasis<F>),
}

/// The tables between the symbols in a dual basis and the usual ones. Each is indexed by integer forms.
#[derive(Debug)]
#[non_exhaustive]
pub struct SymbolBasis<F: Field> {
    /// The element that a written symbol stands for.
    pub to_plain: Vec<F::Elem>,
    /// How an element is written.
    pub to_written: Vec<F::Elem>,
}

impl<F: Field> SymbolBasis<F> {
    fn new(field: &F, element: F::Elem) -> Result<Self> {
        let order =
            field.size().and_then(|order| usize::try_from(order).ok()).unwrap_or(usize::MAX);
        BASIS_ORDER.check(order)?;
        let p = u64::try_from(field.characteristic()).unwrap_or_default();
        let trace = |c: F::Elem| {
            let conjugates =
                std::iter::successors(Some(c), |&c| Some(field.pow(c, p))).take(field.degree());
            field
                .integer(conjugates.fold(field.zero(), |sum, c| field.add(sum, c)))
                .unwrap_or_default()
        };
        let traces = Vec::from_iter(field.elements().map(trace));
        let written = |c: F::Elem| {
            let products = std::iter::successors(Some(c), |&c| Some(field.mul(c, element)))
                .take(field.degree());
            products.fold(0, |sum, product| sum * p + traces[index(field, product)])
        };
        let to_written = Vec::from_iter(field.elements().filter_map(|c| field.element(written(c))));
        if to_written[1..].contains(&field.zero()) {
            return Err(Error::Parameter(
                "the element lies in a subfield, so its powers are no basis",
            ));
        }
        let mut to_plain = to_written.clone();
        field
            .elements()
            .zip(&to_written)
            .for_each(|(c, &symbol)| to_plain[index(field, symbol)] = c);
        Ok(Self { to_plain, to_written })
    }
}

fn index<F: Field>(field: &F, symbol: F::Elem) -> usize {
    field.integer(symbol).unwrap_or_default() as usize
}

impl<F: Field> RewrittenCode<F> {
    /// `words` is the code with the reversed words, and with its information set at the front.
    pub(crate) fn reversed(code: &Code<F>, words: Code<F>) -> Result<Self> {
        let mirrored =
            code.information_set()?.iter().rev().map(|position| code.length() - 1 - position);
        Ok(Self::new(code, Derivation::Reversed, words, Rule::Backward, mirrored.collect()))
    }

    pub(crate) fn with_parity(code: &Code<F>) -> Result<Self> {
        Ok(Self::new(
            code,
            Derivation::Extended,
            code.clone(),
            Rule::Parity,
            code.information_set()?.to_vec(),
        ))
    }

    pub(crate) fn in_dual_basis(code: &Code<F>, element: F::Elem) -> Result<Self> {
        let rule = Rule::Basis(SymbolBasis::new(code.field(), element)?);
        Ok(Self::new(
            code,
            Derivation::DualBasis(element),
            code.clone(),
            rule,
            code.information_set()?.to_vec(),
        ))
    }

    fn new(
        code: &Code<F>,
        derivation: Derivation<F>,
        inner: Code<F>,
        rule: Rule<F>,
        information: Vec<usize>,
    ) -> Self {
        Self(Arc::new(Parts {
            origin: Origin { code: code.clone(), derivation },
            inner,
            rule,
            information,
        }))
    }

    /// The code with the same words in the usual basis, or without the parity symbol.
    pub fn inner(&self) -> &Code<F> {
        &self.0.inner
    }

    /// The tables of the dual basis, if the code has one.
    pub fn basis(&self) -> Option<&SymbolBasis<F>> {
        if let Rule::Basis(basis) = &self.0.rule { Some(basis) } else { None }
    }

    /// Derives from the earlier code, and rewrites the result.
    pub(crate) fn derive(&self, derivation: &Derivation<F>) -> Result<Code<F>> {
        let Origin { code, derivation: own } = &self.0.origin;
        match (&self.0.rule, derivation) {
            (Rule::Backward, Derivation::Reversed) => Ok(code.clone()),
            (Rule::Backward, _) => code.derive(&derivation.mirrored(code.length()))?.derive(own),
            (
                Rule::Basis(_),
                Derivation::Punctured(_) | Derivation::Shortened(_) | Derivation::Reversed,
            ) => code.derive(derivation)?.derive(own),
            (Rule::Basis(_), _) => Err(Error::Parameter(
                "a code in a dual basis can only be punctured, shortened or reversed; choose the basis last",
            )),
            (Rule::Parity, _) => Err(Error::Parameter(
                "an extended code can be scaled, punctured, shortened or reversed only if its run of roots starts at β; take `first_root = 1`",
            )),
        }
    }

    fn translated(&self, table: &[F::Elem], symbols: &[F::Elem]) -> Vec<F::Elem> {
        symbols.iter().map(|&symbol| table[index(self.field(), symbol)]).collect()
    }

    /// A codeword of the inner code as one of this code.
    fn rewritten(&self, mut codeword: Vec<F::Elem>) -> Vec<F::Elem> {
        let field = self.field();
        match &self.0.rule {
            Rule::Backward => {}
            Rule::Parity => {
                codeword.push(codeword.iter().fold(field.zero(), |sum, &c| field.sub(sum, c)))
            }
            Rule::Basis(basis) => codeword = self.translated(&basis.to_written, &codeword),
        }
        codeword
    }
}

impl<F: Field> Map<F> for RewrittenCode<F> {
    fn lift_symbol(&self, symbol: F::Elem) -> Result<F::Elem> {
        check_symbols(self.field(), 1, &[symbol])?;
        self.0
            .inner
            .lift(self.basis().map_or(symbol, |basis| basis.to_plain[index(self.field(), symbol)]))
    }

    fn lift(&self, word: &Word<F>) -> Word<F> {
        let lift = |symbol: F::Elem| self.lift_symbol(symbol).unwrap_or_default();
        Word::collect(
            word.iter().take(self.decoding_code().length()).map(|symbol| symbol.map(lift)),
        )
    }

    fn restrict(&self, codeword: &[F::Elem]) -> Option<Vec<F::Elem>> {
        Some(self.rewritten(self.0.inner.restrict(codeword.to_vec())?))
    }

    fn radius(&self, of_parent: Radius) -> Radius {
        self.0.inner.radius_from(of_parent)
    }
}

impl<F: Field> AnyCode<F> for RewrittenCode<F> {
    fn decoding_code(&self) -> &AgCode<F> {
        self.0.inner.decoding_code()
    }

    fn map(&self) -> Option<&dyn Map<F>> {
        Some(self)
    }

    fn parent(&self) -> &AgCode<F> {
        self.0.inner.parent()
    }

    fn family(&self) -> Option<&Family<F>> {
        None
    }

    fn origin(&self) -> Option<&Origin<F>> {
        Some(&self.0.origin)
    }

    fn field(&self) -> &F {
        self.0.inner.field()
    }

    fn length(&self) -> usize {
        self.0.inner.length() + usize::from(matches!(self.0.rule, Rule::Parity))
    }

    fn dimension(&self) -> usize {
        self.0.information.len()
    }

    fn information_set(&self) -> Result<&[usize]> {
        Ok(&self.0.information)
    }

    fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>> {
        check_symbols(self.field(), self.dimension(), message)?;
        let earlier = &self.0.origin.code;
        Ok(match &self.0.rule {
            Rule::Backward => earlier
                .encode(&Vec::from_iter(message.iter().rev().copied()))?
                .into_iter()
                .rev()
                .collect(),
            Rule::Parity => self.rewritten(earlier.encode(message)?),
            Rule::Basis(basis) => {
                self.rewritten(earlier.encode(&self.translated(&basis.to_plain, message))?)
            }
        })
    }

    fn contains(&self, word: &[F::Elem]) -> bool {
        let message = || Vec::from_iter(self.0.information.iter().map(|&position| word[position]));
        word.len() == self.length()
            && self.encode(&message()).is_ok_and(|codeword| codeword == word)
    }

    fn linear_code(&self) -> Result<LinearCode<F>> {
        match self.0.rule {
            Rule::Backward => self.0.inner.linear_code(),
            _ => LinearCode::span(self.parity_checks()?).dual(),
        }
    }

    fn parity_checks(&self) -> Result<Rows<F>> {
        let checks = || self.0.inner.any().parity_checks();
        match self.0.rule {
            Rule::Backward => checks(),
            Rule::Parity => Ok(Derivation::Extended.of_checks(checks()?)),
            Rule::Basis(_) => Err(Error::Parameter(
                "symbols in a dual basis are not linear over their field, so the code has no matrix; leave out `dual_basis`",
            )),
        }
    }
}

impl<F: Field> fmt::Display for RewrittenCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let manner = match self.0.rule {
            Rule::Backward => "reversed",
            Rule::Parity => "with an overall parity symbol",
            Rule::Basis(_) => "in a dual basis",
        };
        write!(f, "{}, {manner}", self.0.origin.code)
    }
}

impl<F: Field> fmt::Debug for RewrittenCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
