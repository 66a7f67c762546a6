//! Fast evaluation and interpolation, on an additive subspace or on a group of roots of unity.
//!
//! The additive transform (Cantor; Lin, Chung and Han) and the multiplicative one (Cooley and Tukey) are one
//! algorithm. Each has a chain x = s_0, s_1, s_2, … of sparse polynomials, in which s_k is constant on the cosets of a
//! subgroup, and s_(k+1) is a polynomial of a small degree in s_k. Write f = Σ f_j·s_k^j. On the coset where s_k = c, it
//! equals the shorter polynomial Σ c^j·f_j, and so on down the chain. For N points that costs N·log N.
//!
//! The products Π s_k^(j_k) are the *chain's basis*. For roots of unity, they are the powers of x. On a subspace,
//! changing to them from the powers of x costs N·log² N.
//!
//! | points | type |
//! |---|---|
//! | a subspace or a group of units, for one word or a batch | [`Domain`] |
//! | many cosets of a small group, with a polynomial on each | [`Cosets`] |
//! | 0, 1, 2, … in a prime field, by convolutions | [`Progression`] |
//! | any of the first and the last, as erasure decoding needs them | [`PointSet`] |
//!
//! ```
//! use galois::{Field, Gf, Poly, PolyRing, transform::{Domain, PointSet}};
//!
//! let field = Gf::new(1 << 10)?;
//! let domain = Domain::subspace(&field, 200).unwrap();
//! let coefficients = Vec::from_iter(field.elements().skip(1).take(150));
//! let values = domain.evaluate(&coefficients);
//! assert_eq!(values[77], PolyRing::new(&field).evaluate(&Poly::new(coefficients), domain.points()[77]));
//! assert_eq!(domain.spectrum(&values).degree(), Some(149));
//! # Ok::<(), galois::Error>(())
//! ```

mod batch;
mod chain;
mod cosets;
mod domain;
mod domain_batch;
mod point_set;
mod progression;
mod spectrum;
mod stages;
mod vanishing;

pub(crate) use batch::BatchPlan;
pub(crate) use chain::Chain;
pub use cosets::Cosets;
pub use domain::Domain;
pub use point_set::PointSet;
pub use progression::Progression;
pub use spectrum::Spectrum;
