//! A stabilizer code, its checks and its syndromes.

use std::{fmt, sync::Arc};

use codes::{Channel, LinearCode, Syndromes};
use galois::{
    Field, Limit,
    ndarray::{Array2, ArrayView2, Axis, concatenate, s},
    rand_chacha::rand_core::Rng,
};

use crate::{Classical, Error, Result, alphabet::Alphabet};

/// The most qudits of a code. Its matrices are dense.
pub const MAX_LENGTH: usize = 4096;
pub(crate) const LENGTH: Limit =
    Limit::new("the number of qudits", MAX_LENGTH, "take fewer points, as with `points = 1000`");

/// A stabilizer code [[n, k]]. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct QuantumCode<F: Field>(pub(crate) Arc<Parts<F>>);

/// What a code was made from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Construction<F: Field> {
    /// Nested codes. The X checks span C_2, and the Z checks span the dual of C_1.
    Css {
        /// C_1.
        larger: Classical<F>,
        /// C_2.
        smaller: Classical<F>,
    },
    /// A code over GF(q²) inside its Hermitian dual. Its word x + ω·z is the check (x | z), for one fixed ω outside GF(q).
    Hermitian(Classical<F>),
}

/// One half of a Pauli operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The shifts.
    X,
    /// The phases.
    Z,
}

#[derive(Debug)]
pub(crate) struct Parts<F: Field> {
    pub construction: Construction<F>,
    pub alphabet: Alphabet<F>,
    /// Those of X and of Z, or the one of a Hermitian code.
    pub sides: Vec<Side<F>>,
    /// The generators of the stabilizer, in the order of a syndrome.
    checks: Array2<F::Elem>,
    stabilizer: LinearCode<F>,
    pub syndromes: Syndromes<F>,
}

/// The classical code in which one word of an error is decoded, and its subcode of harmless errors.
#[derive(Clone, Debug)]
pub(crate) struct Side<F: Field> {
    pub code: Classical<F>,
    pub harmless: LinearCode<F>,
}

impl<F: Field> QuantumCode<F> {
    pub(crate) fn new(
        construction: Construction<F>,
        alphabet: Alphabet<F>,
        sides: Vec<Side<F>>,
    ) -> Result<Self> {
        let field = alphabet.field();
        let length = sides[0].harmless.length() * alphabet.width();
        LENGTH.check(length)?;
        // The Z checks come first, since they give the syndrome of X.
        let spans = (0..sides.len())
            .rev()
            .map(|side| operators(&alphabet, &sides, side, &sides[side].harmless));
        let spans = spans.collect::<Result<Vec<_>>>()?;
        let views = Vec::from_iter(spans.iter().map(LinearCode::generator_matrix));
        let checks = concatenate(Axis(0), &views).expect("all have 2n columns");
        // A check of a CSS code has only one half, so it needs no sign.
        let sign = field.residue(if sides.len() == 2 { 1 } else { -1 });
        let products =
            Array2::from_shape_fn(checks.dim(), |(row, column)| match column.checked_sub(length) {
                None => checks[[row, length + column]],
                Some(position) => field.mul(sign, checks[[row, position]]),
            });
        let stabilizer = LinearCode::new(field, checks.view())?;
        let syndromes = Syndromes::new(field, products.view())?;
        Ok(Self(Arc::new(Parts { construction, alphabet, sides, checks, stabilizer, syndromes })))
    }

    /// What the code was made from.
    pub fn construction(&self) -> &Construction<F> {
        &self.0.construction
    }

    /// Whether each check has only X or only Z.
    pub fn is_css(&self) -> bool {
        matches!(self.construction(), Construction::Css { .. })
    }

    /// The self-dual basis in which each symbol is written, if the code is [on qubits](QuantumCode::on_qubits).
    pub fn qubit_basis(&self) -> Option<&[F::Elem]> {
        self.0.alphabet.qubits.as_ref().map(|qubits| &qubits.basis[..])
    }

    /// The field whose elements are the states of a qudit.
    pub fn field(&self) -> &F {
        self.0.alphabet.field()
    }

    /// n: the physical qudits.
    pub fn length(&self) -> usize {
        self.0.checks.ncols() / 2
    }

    /// k: the logical qudits.
    pub fn dimension(&self) -> usize {
        self.length() - self.0.checks.nrows()
    }

    /// The n − k generators (x | z) of the stabilizer. In a CSS code, the Z checks come first.
    pub fn checks(&self) -> ArrayView2<'_, F::Elem> {
        self.0.checks.view()
    }

    /// The X checks or the Z checks of a CSS code, with n columns, in reduced row echelon form.
    pub fn checks_of(&self, part: Part) -> Result<ArrayView2<'_, F::Elem>> {
        let of_z = self.side(Part::Z, "a matrix of only X or Z")?.harmless.dimension()
            * self.0.alphabet.width();
        let length = self.length();
        Ok(match part {
            Part::X => self.0.checks.slice(s![of_z.., ..length]),
            Part::Z => self.0.checks.slice(s![..of_z, length..]),
        })
    }

    /// The syndrome of an error (x | z). In a CSS code it is the Z checks times x, and then the X checks times z.
    /// In any other, the check (a | b) gives b·x − a·z.
    pub fn syndrome(&self, error: &[F::Elem]) -> Result<Vec<F::Elem>> {
        Ok(self.0.syndromes.of(error)?)
    }

    /// Whether a correction differs from an error by a stabilizer, so that the state is as before.
    pub fn is_corrected(&self, error: &[F::Elem], correction: &[F::Elem]) -> Result<bool> {
        Ok(self.0.stabilizer.syndrome(error)? == self.0.stabilizer.syndrome(correction)?)
    }

    /// A depolarizing error: the channel chooses the qudits, and each gets any operator but the identity, all equally likely.
    pub fn random_error(&self, channel: Channel, rng: &mut impl Rng) -> Result<Vec<F::Elem>> {
        let (field, length) = (self.field(), self.length());
        let zero = vec![field.zero(); length];
        let hits = channel.transmit(field, &zero, rng)?;
        if hits.erasures() > 0 {
            return Err(codes::Error::Parameter("a quantum code takes no erasures").into());
        }
        let mut error = zero.repeat(2);
        for position in hits.error_positions(&zero) {
            while field.is_zero(error[position]) && field.is_zero(error[length + position]) {
                (error[position], error[length + position]) =
                    (field.random(rng), field.random(rng));
            }
        }
        Ok(error)
    }

    /// The number of qudits on which an operator (x | z) acts.
    pub fn weight(&self, operator: &[F::Elem]) -> usize {
        let (x, z) = operator.split_at(operator.len() / 2);
        x.iter()
            .zip(z)
            .filter(|&(&x, &z)| !self.field().is_zero(x) || !self.field().is_zero(z))
            .count()
    }

    /// The side of X or Z. `what` names the request, for a code that has no such sides.
    pub(crate) fn side(&self, part: Part, what: &'static str) -> Result<&Side<F>> {
        if self.is_css() { Ok(&self.0.sides[part as usize]) } else { Err(Error::NeedsCss(what)) }
    }
}

/// The span of the operators of a code's words, taken as those of one side.
pub(crate) fn operators<F: Field>(
    alphabet: &Alphabet<F>,
    sides: &[Side<F>],
    side: usize,
    code: &LinearCode<F>,
) -> Result<LinearCode<F>> {
    let (field, length) = (code.field(), code.length());
    let scalars = alphabet.scalars();
    let mut entries = Vec::new();
    for row in code.generator_matrix().rows() {
        for &scalar in &scalars {
            let mut words = vec![field.zero(); sides.len() * length];
            field.add_scaled(&mut words[side * length..][..length], scalar, &row.to_vec());
            entries.extend(alphabet.operator(words));
        }
    }
    let shape = (code.dimension() * scalars.len(), 2 * length * alphabet.width());
    Ok(LinearCode::new(
        alphabet.field(),
        ArrayView2::from_shape(shape, &entries).expect("the sizes agree"),
    )?)
}

/// Two codes are equal if they have the same stabilizer.
impl<F: Field> PartialEq for QuantumCode<F> {
    fn eq(&self, other: &Self) -> bool {
        self.0.stabilizer == other.0.stabilizer
    }
}

impl<F: Field> fmt::Display for QuantumCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let kind = if self.is_css() { "CSS" } else { "stabilizer" };
        write!(
            f,
            "[[{}, {}]] {kind} code over GF({})",
            self.length(),
            self.dimension(),
            self.field().order()
        )
    }
}
