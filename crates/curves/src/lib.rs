//! Function fields of plane curves and of towers over finite fields.
//!
//! A [`Curve`] is any absolutely irreducible plane curve, singular or not, or a tower of
//! equations that each bring one variable. It gives [`Function`]s,
//! [`Place`]s of any degree, [`Divisor`]s, [`Differential`]s, and [`RiemannRochSpace`]s by Hess's
//! algorithm. All of them print in a notation that the curve reads back.
//!
//! ```
//! use curves::{Curve, galois::Gf};
//!
//! let klein = Curve::parse(&Gf::new(8)?, "x^3*y + y^3 + x")?;
//! assert_eq!((klein.genus(), klein.rational_places().count()), (3, 24));
//!
//! // Riemann–Roch: ℓ(A) − ℓ(K − A) = deg A + 1 − g.
//! let a = klein.parse_divisor("3*(0, 0)")?;
//! let special = klein.riemann_roch(&(&klein.canonical_divisor() - &a))?;
//! assert_eq!(klein.riemann_roch(&a)?.dimension() - special.dimension(), 1);
//! # Ok::<(), curves::Error>(())
//! ```
//!
//! Inside, the function field is an extension of degree μ of F(t). On a plane curve, the *base
//! coordinate* t is whichever of x and y gives the smaller separable extension, and w is the other
//! one. In a tower, t is the first variable of the first equation.

/// Shows a type's notation in place of its internals.
macro_rules! debug_as_display {
    ($type:ident) => {
        impl<F: galois::Field> std::fmt::Debug for $type<F> {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}

mod counting;
mod curve;
mod differential;
mod divisor;
mod error;
mod extension_points;
mod function;
pub mod limits;
pub mod named;
mod notation;
mod operators;
mod order;
mod place;
mod plane;
mod precompiled;
mod riemann_roch;
mod space;
mod tower;
mod zeta;

pub use curve::Curve;
pub use differential::{Differential, DifferentialSpace};
pub use divisor::Divisor;
pub use error::{Error, Result};
pub use function::Function;
pub use galois;
pub use num_bigint::BigInt;
pub use place::{Expansion, Place, SingularPoint};
#[doc(hidden)]
pub use precompiled::precompiled;
pub use riemann_roch::RiemannRochSpace;

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
