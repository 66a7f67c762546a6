//! The space S(F) of Panaccione's paper, in which decoders look for an error locator.
//!
//! Let y_1, …, y_ℓ be *rows* that have their errors at the same points D_e: the powers of one
//! word, or several interleaved words. Row i is near a codeword of a multiple G_i of G. An *error
//! locator* is a function Λ ∈ L(F − D_e), for an auxiliary divisor F. It cannot be computed without
//! D_e, but this space can:
//!
//! > S(F) = { Λ ∈ L(F) : for each i, some ψ_i ∈ L(F + G_i) equals y_i·Λ at every point of D }.
//!
//! S(F) holds every locator. If it holds nothing else, any nonzero member shows where the errors are.
//!
//! | step | type |
//! |---|---|
//! | prepare the spaces L(G_i), once for a code | [`KeyEquations`] |
//! | take in a word; try the lowest solution of S(F), or a pencil in it | [`Received`] |
//! | subtract points from F until S(F) holds only locators | [`LocatorSpace`] |
//! | the order in which a decoder tries these | [`Attempt`] |
//! | the lowest solution for a code on the line, with no allocation | [`LineCorrector`] |
//!
//! Three interleaved words are corrected together well past half the distance, which is 16 here:
//!
//! ```
//! use locator::codes::{AgCode, Kind, Points, Word, curves::named, galois::{Field, Gf}, seeded_rng};
//! use locator::{KeyEquations, Row};
//!
//! let field = Gf::new(16)?;
//! let curve = named::hermitian(&field)?;
//! let code = AgCode::new(&curve, &curve.parse_divisor("30*inf")?, Points::All, Kind::Evaluation)?;
//! let equations = KeyEquations::of_rows(&code, &[Row::new(0, 1), Row::new(1, 1), Row::new(2, 1)])?;
//!
//! let mut rng = seeded_rng(1, 0);
//! let mut sent = Vec::new();
//! let mut words = Vec::new();
//! for _ in 0..3 {
//!     let mut symbols = code.random_codeword(&mut rng)?;
//!     sent.extend_from_slice(&symbols);
//!     symbols.iter_mut().step_by(3).for_each(|symbol| *symbol = field.random(&mut rng));
//!     words.push(Word::new(&symbols));
//! }
//! assert_eq!(equations.receive_all(&words, 22)?.try_lowest_solution(22)?, Some(sent));
//! # Ok::<(), locator::codes::Error>(())
//! ```
//!
//! A word costs one interpolation of about μ·ℓ³·s²·n² operations, for the multiplicity s. At a high
//! rate the code [re-encodes](codes::AgCode::reencodes), and n − k takes the place of n. Every later step works in a space of dimension about (ℓ + 1)·g.

mod attempt;
mod combinations;
mod equations;
mod guesses;
mod line;
mod long;
mod lowest;
mod pencil;
mod precompiled;
mod received;
mod space;

pub use attempt::Attempt;
pub use codes::{self, system::Row};
pub use equations::KeyEquations;
pub use guesses::Guesses;
pub use line::{Changes, LineCorrector};
pub use long::{correct_by_powers, correct_by_strands, radius_of_strands};
#[doc(hidden)]
pub use precompiled::precompiled;
pub use received::{Codeword, Received};
pub use space::{LocatorSpace, Stop};

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
