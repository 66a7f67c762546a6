//! The maximal orders of a plane curve of moderate degree, by their multiplication tables.

use std::sync::{Arc, OnceLock};

use galois::{Field, Poly, PolyMatrix, PolyRing};

use crate::{
    Result,
    order::{self, Chart, Order, Prime},
    plane::Model,
};

pub(crate) struct Tables<F: Field> {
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
}

/// The basis of the finite maximal order, written in the basis of the infinite one.
pub(crate) struct Transition<F: Field> {
    pub numerators: PolyMatrix<F>,
    /// The degree in t of their common denominator. Only its degree matters at infinity.
    pub denominator_degree: usize,
}

impl<F: Field> Tables<F> {
    pub fn new(field: &F, model: Model<F>) -> Result<Self> {
        let ring = PolyRing::new(field);
        let s = Poly::monomial(field.one(), 1);
        let finite = Order::maximal(ring, &model.equation, &model.special_primes)?;
        let infinite =
            Order::maximal(ring, &model.equation.at_infinity(), std::slice::from_ref(&s))?;
        Ok(Self {
            arithmetic: Order::of_equation(ring, &model.equation),
            transition: transition(ring, &finite, &infinite, model.equation.degree_in_t()),
            poles_of_t: Prime::above(ring, &infinite, Chart::Infinite, &s)
                .into_iter()
                .map(Arc::new)
                .collect(),
            special_fibres: model.special_primes.iter().map(|_| OnceLock::new()).collect(),
            model,
            finite,
            infinite,
        })
    }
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
