//! A curve and its function field.

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use galois::{BigUint, Field, Poly, PolyMatrix, PolyRing, Rows};

use crate::{
    Divisor, Error, Function, Result, limits,
    notation::VariableNames,
    order::{self, Chart, Order, Prime},
    plane::{Equation, Model},
};

/// An absolutely irreducible plane curve, standing for its smooth projective model. Cloning it is cheap.
///
/// Two curves are equal if their fields and equations are, whatever their variables are called.
#[derive(Clone)]
pub struct Curve<F: Field>(pub(crate) Arc<FunctionField<F>>);

pub(crate) struct FunctionField<F: Field> {
    pub field: F,
    pub variables: VariableNames,
    /// The equation with t = x.
    pub affine: Equation<F>,
    pub model: Model<F>,
    /// The order with the basis ζ, in which functions are written.
    pub arithmetic: Order<F>,
    pub finite: Order<F>,
    pub infinite: Order<F>,
    pub transition: Transition<F>,
    pub poles_of_t: Vec<Arc<Prime<F>>>,
    /// The primes above each of the model's special primes. They are kept because naming a place
    /// and finding the canonical divisor both need them.
    pub special_fibres: Vec<OnceLock<Vec<Arc<Prime<F>>>>>,
    genus: usize,
}

/// The basis of the finite maximal order, written in the basis of the infinite one.
pub(crate) struct Transition<F: Field> {
    pub numerators: PolyMatrix<F>,
    /// The degree in t of their common denominator. Only its degree matters at infinity.
    pub denominator_degree: usize,
}

impl<F: Field> Curve<F> {
    /// The curve Σ c·x^i·y^j = 0, from its terms (c, i, j).
    pub fn from_terms(field: &F, terms: &[(F::Elem, usize, usize)]) -> Result<Self> {
        Self::with_variables(field, terms, VariableNames::letters(field)?)
    }

    pub(crate) fn with_variables(
        field: &F,
        terms: &[(F::Elem, usize, usize)],
        variables: VariableNames,
    ) -> Result<Self> {
        check_elements(field, terms.iter().map(|&(c, ..)| c))?;
        let degree = terms.iter().map(|&(_, i, j)| i.saturating_add(j)).max().unwrap_or(0);
        limits::CURVE_DEGREE.check(degree)?;
        let ring = PolyRing::new(field);
        let affine = Equation::from_terms(field, terms.iter().copied());
        let model = Model::new(field, &affine)?;
        let s = Poly::monomial(field.one(), 1);
        let finite = Order::maximal(ring, &model.equation, &model.special_primes);
        let infinite =
            Order::maximal(ring, &model.equation.at_infinity(), std::slice::from_ref(&s));
        let mut curve = Self(Arc::new(FunctionField {
            field: field.clone(),
            arithmetic: Order::of_equation(ring, &model.equation),
            transition: transition(ring, &finite, &infinite, model.equation.degree_in_t()),
            poles_of_t: Prime::above(ring, &infinite, Chart::Infinite, &s)
                .into_iter()
                .map(Arc::new)
                .collect(),
            special_fibres: model.special_primes.iter().map(|_| OnceLock::new()).collect(),
            genus: 0,
            variables,
            affine,
            model,
            finite,
            infinite,
        }));
        let genus = curve.find_genus()?;
        Arc::get_mut(&mut curve.0).expect("nothing else holds the new curve").genus = genus;
        Ok(curve)
    }

    /// Finds the genus from the degree bounds of L(0), and refuses a curve that is not absolutely
    /// irreducible. The dimension of L(0) is the number of components over the algebraic closure.
    fn find_genus(&self) -> Result<usize> {
        let constants = self.riemann_roch(&Divisor::zero())?;
        let count = constants.dimension();
        if count == 1 {
            return Ok(
                (1 - constants.degree_bounds().iter().map(|bound| bound + 1).sum::<i64>()) as usize
            );
        }
        // The number of components over F itself is the dimension of the part of L(0) that the
        // Frobenius map fixes.
        let order = self.field().order();
        let moved = |constant: Function<F>| {
            Ok(constants
                .coordinates(&constant.big_pow(&order)?.sub(&constant)?)?
                .unwrap_or_default())
        };
        let moved = constants.basis().map(moved).collect::<Result<Vec<_>>>()?;
        let is_field = Rows::from_rows(self.field(), count, &moved).echelon().len() == count - 1;
        Err(if is_field { Error::SplitsOverExtension(count) } else { Error::Reducible })
    }

    /// The field of constants.
    pub fn field(&self) -> &F {
        &self.0.field
    }

    /// The genus of the smooth model.
    pub fn genus(&self) -> usize {
        self.0.genus
    }

    /// The names of the affine coordinates: `x` and `y`, unless others were declared.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.0.variables.affine().into_iter()
    }

    /// The total degree of the equation.
    pub fn degree(&self) -> usize {
        self.0.affine.total_degree()
    }

    /// The degree μ of the function field over F(t). Decoding time grows in proportion to it.
    pub fn extension_degree(&self) -> usize {
        self.0.model.degree()
    }

    pub(crate) fn ring(&self) -> PolyRing<'_, F> {
        PolyRing::new(&self.0.field)
    }

    pub(crate) fn order(&self, chart: Chart) -> &Order<F> {
        match chart {
            Chart::Finite => &self.0.finite,
            Chart::Infinite => &self.0.infinite,
        }
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::DifferentCurves) }
    }

    /// Integers that tell unequal curves apart, so that places of different curves can be ordered.
    /// A field is known by its order, its generator and the products of a basis.
    #[inline(never)]
    pub(crate) fn identity(&self) -> Vec<BigUint> {
        let field = self.field();
        let basis = (0..field.degree() as u32)
            .filter_map(|power| field.big_element(&field.characteristic().pow(power)));
        let products = basis.clone().flat_map(|a| basis.clone().map(move |b| field.mul(a, b)));
        let elements = products.chain(field.generator_named('a')).map(|a| field.big_integer(a));
        let terms =
            self.0.affine.terms().flat_map(|(c, i, j)| [field.big_integer(c), i.into(), j.into()]);
        [field.order()].into_iter().chain(elements).chain(terms).collect()
    }
}

/// Refuses values that are not elements of the field.
pub(crate) fn check_elements<F: Field>(
    field: &F,
    values: impl IntoIterator<Item = F::Elem>,
) -> Result<()> {
    let are_elements = values.into_iter().all(|value| field.contains(value));
    if are_elements { Ok(()) } else { Err(galois::Error::ForeignElement.into()) }
}

/// The same test, for calls that have no error to return.
#[track_caller]
pub(crate) fn assert_elements<F: Field>(field: &F, values: impl IntoIterator<Item = F::Elem>) {
    assert!(check_elements(field, values).is_ok(), "an element belongs to another field");
}

/// For k > 0, ζ_k is t^`height` times the ζ_k of the equation at infinity.
fn transition<F: Field>(
    ring: PolyRing<F>,
    finite: &Order<F>,
    infinite: &Order<F>,
    height: usize,
) -> Transition<F> {
    let rank = finite.rank();
    let depth = order::degree(infinite.zeta.rows().iter().flatten());
    let zeta = PolyMatrix::from_fn(rank, rank, |k, j| {
        infinite.zeta[(k, j)].reversed(depth + if k == 0 { 0 } else { height })
    });
    let rows = finite.basis.rows().iter().map(|row| zeta.combine(ring, row)).collect();
    Transition {
        numerators: order::matrix(rows),
        denominator_degree: depth + finite.denominator.len() - 1,
    }
}

impl<F: Field> PartialEq for Curve<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.field == other.0.field && self.0.affine == other.0.affine)
    }
}

impl<F: Field> Eq for Curve<F> {}

impl<F: Field> fmt::Display for Curve<F> {
    #[inline(never)]
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [x, y] = self.0.variables.affine();
        f.write_str(&self.0.affine.format(self.ring(), x, y))
    }
}

debug_as_display!(Curve);
