//! Algebraic geometry codes.

mod cartier;
mod checks;
mod columns;
mod encoding;
mod functions;
mod line;
mod points;
mod redundancy;
mod reed_solomon;
mod typical;

use std::{fmt, sync::Arc};

pub(crate) use checks::systematic_checks;
use curves::{Curve, Divisor, Place, RiemannRochSpace};
use galois::{Field, Poly};
pub use points::Points;
pub use redundancy::Reencoding;
pub use reed_solomon::ReedSolomon;

use crate::{
    Derivation, Origin, Result, Word, limits,
    system::{Columns, Source},
};

/// Which of the two codes of a divisor is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// C_L(D, G): the values of the functions of L(G).
    Evaluation,
    /// C_Ω(D, G): the residues of the differentials of Ω(G − D). It is the dual of C_L(D, G).
    Differential,
}

/// What a code of a classical family was built from, beside its field, its points and its dimension.
/// A family knows the best code in which to decode its subcodes, so the curve and the divisor do not say it all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family<F: Field> {
    /// A [`ReedSolomon`] code, or a BCH code.
    #[non_exhaustive]
    ReedSolomon {
        /// The exponent b of the first root β^b.
        first_root: i32,
        /// The exponent of β, as a power of the field's generator.
        root_step: u64,
        /// The element that stands for the generator there, if one was given.
        primitive_element: Option<F::Elem>,
    },
    /// The Goppa code of this polynomial.
    Goppa(Poly<F>),
    /// The cyclic or shortened code with this generator polynomial, over the field of its symbols.
    Cyclic(Poly<F>),
    /// A code that is given only by its matrix.
    Matrix,
}

/// The code C_L(D, G) or C_Ω(D, G). Cloning it is cheap, and it takes memory in proportion to μ·n,
/// or to n while only its [fibres](AgCode::fibres) are used, besides a [parity matrix](AgCode::parity_matrix) of bounded size.
#[derive(Clone)]
pub struct AgCode<F: Field>(Arc<Parts<F>>);

#[derive(Clone)]
struct Parts<F: Field> {
    divisor: Divisor<F>,
    kind: Kind,
    family: Option<Family<F>>,
    origin: Option<Arc<Origin<F>>>,
    multipliers: Option<Arc<[F::Elem]>>,
    columns: Arc<Columns<F>>,
    /// The space L(H) whose values are the codewords.
    space: Arc<RiemannRochSpace<F>>,
    degree: i64,
    dimension: usize,
    reencoding: Reencoding,
    redundancy: Arc<redundancy::Redundancy<F>>,
}

impl<F: Field> AgCode<F> {
    /// The code of the divisor G at these points, which must lie outside its support.
    #[inline(never)]
    pub fn new(
        curve: &Curve<F>,
        divisor: &Divisor<F>,
        points: Points<F>,
        kind: Kind,
    ) -> Result<Self> {
        divisor.check_size()?;
        let points = points.resolve(curve, divisor)?;
        let columns = Columns::new(curve, points, None);
        if kind == Kind::Evaluation {
            return Self::of_values(divisor.clone(), kind, columns, divisor);
        }
        // Ω(G − D) is L(K + D − G)·ω, and a residue is a value times ω's leading coefficient.
        limits::INTERPOLATED_LENGTH.check(columns.len)?;
        let points = columns.places();
        let omega = curve.canonical_differential();
        let all = points.iter().map(|place| (place.clone(), 1)).collect();
        let leading = points.iter().map(|place| Ok(omega.expand(place, 1)?.coefficients()[0]));
        let columns = Columns::new(
            curve,
            Source::Listed(points.clone()),
            Some(leading.collect::<Result<_>>()?),
        );
        Self::of_values(
            divisor.clone(),
            kind,
            columns,
            &(&(&curve.canonical_divisor() + &all) - divisor),
        )
    }

    /// The values of L(`evaluation_divisor`) in the columns, which are the code of this `divisor` and kind.
    fn of_values(
        divisor: Divisor<F>,
        kind: Kind,
        columns: Arc<Columns<F>>,
        evaluation_divisor: &Divisor<F>,
    ) -> Result<Self> {
        let space = Arc::new(columns.curve.riemann_roch(evaluation_divisor)?);
        let mut code = Self(Arc::new(Parts {
            divisor,
            kind,
            family: None,
            origin: None,
            multipliers: None,
            degree: evaluation_divisor.degree(),
            dimension: space.dimension(),
            columns,
            space,
            reencoding: Reencoding::Automatic,
            redundancy: Arc::default(),
        }));
        code.prepare()?;
        if code.designed_distance() <= 0 {
            let dimension = code.positions()?.inside.len();
            Arc::make_mut(&mut code.0).dimension = dimension;
        }
        Ok(code)
    }

    /// The same code, known to be of a family.
    pub(crate) fn of_family(self, family: Family<F>) -> Self {
        Self(Arc::new(Parts { family: Some(family), ..Arc::unwrap_or_clone(self.0) }))
    }

    /// The family that the code was built as, if it was not built from a curve and a divisor.
    pub fn family(&self) -> Option<&Family<F>> {
        self.0.family.as_ref()
    }

    /// The curve.
    pub fn curve(&self) -> &Curve<F> {
        &self.0.columns.curve
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        self.curve().field()
    }

    /// G.
    pub fn divisor(&self) -> &Divisor<F> {
        &self.0.divisor
    }

    /// The places of D, in the order of the columns. A long code stores them only once this is called.
    pub fn points(&self) -> &[Place<F>] {
        self.0.columns.places()
    }

    /// The same places one after another, without storing them.
    pub fn each_point(&self) -> impl Iterator<Item = Place<F>> {
        self.0.columns.iter()
    }

    /// Whether this is C_L or C_Ω.
    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    /// n.
    pub fn length(&self) -> usize {
        self.0.columns.len
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.0.dimension
    }

    /// Goppa's bound d*: n − deg G for C_L, and deg G − 2g + 2 for C_Ω. It may be negative.
    pub fn designed_distance(&self) -> i64 {
        self.length() as i64 - self.0.degree
    }

    /// The divisor H for which the code is C_L(D, H) with scaled columns: G, or K + D − G for C_Ω.
    /// For a [`ReedSolomon`] code it is (k − 1)·∞. It stands for G in every formula about decoding.
    pub fn evaluation_divisor(&self) -> &Divisor<F> {
        self.0.space.divisor()
    }

    /// The degree of H.
    pub fn evaluation_degree(&self) -> i64 {
        self.0.degree
    }

    /// Refuses a word of another length or field.
    pub fn check_word(&self, word: &Word<F>) -> Result<()> {
        word.check(self.field(), self.length())
    }

    /// The dual code: the other kind, on the same D and G.
    pub fn dual(&self) -> Result<Self> {
        let kind =
            if self.kind() == Kind::Evaluation { Kind::Differential } else { Kind::Evaluation };
        let dual =
            Self::new(self.curve(), self.divisor(), Points::Places(self.points().to_vec()), kind)?;
        let Some(mut inverses) = self.multipliers().map(<[_]>::to_vec) else { return Ok(dual) };
        self.field().invert_all(&mut inverses);
        Ok(dual.derive(&Derivation::Scaled(inverses))?.unwrap_or(dual))
    }

    /// The code of L(H − `removed`) at the same points, for authors of decoders. The divisor may meet the
    /// points; a function's symbol there is its [value](crate::system#values-and-jets) in the smaller space.
    #[doc(hidden)]
    pub fn with_divisor_removed(&self, removed: &Divisor<F>) -> Result<Self> {
        let divisor = if self.kind() == Kind::Evaluation {
            self.divisor() - removed
        } else {
            self.divisor() + removed
        };
        let code = Self::of_values(
            divisor,
            self.kind(),
            self.0.columns.clone(),
            &(self.evaluation_divisor() - removed),
        )?;
        Ok(code.scaled_by(self.multipliers().map(<[_]>::to_vec)).with_reencoding(self.reencoding()))
    }
}

impl<F: Field> fmt::Debug for AgCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "[{}, {}] {:?} code of {} on {}",
            self.length(),
            self.dimension(),
            self.kind(),
            self.divisor(),
            self.curve()
        )
    }
}

/// A Reed–Solomon code shows as one. With `{:#}` it shows its divisor, like any other code.
impl<F: Field> fmt::Display for AgCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if matches!(self.family(), Some(Family::ReedSolomon { .. })) && !f.alternate() {
            let order = self.field().order();
            return write!(
                f,
                "[{}, {}] Reed–Solomon code over GF({order})",
                self.length(),
                self.dimension()
            );
        }
        let name = if self.kind() == Kind::Evaluation { "C_L" } else { "C_Ω" };
        let name = if self.multipliers().is_some() { &format!("scaled from {name}") } else { name };
        write!(
            f,
            "[{}, {}] code {name}(D, {}) on {} over GF({})",
            self.length(),
            self.dimension(),
            self.divisor(),
            self.curve().equations().join("; "),
            self.field().order()
        )
    }
}
