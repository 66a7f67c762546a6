//! Encoding and repairing bytes in place, with any code whose symbols fit in `u8` or `u16`.
//!
//! | data | calls |
//! |---|---|
//! | words that follow each other | [`Codec::encode`], [`Codec::correct_all`] |
//! | n shards of one size | [`Codec::encode_shards`], [`Codec::repair_shards`] |
//! | a frame, which is n shards in one slice | [`Codec::encode_frame`], [`Codec::repair_frame`] |
//! | bytes as other codecs write them | [`stream::Stream`] |
//!
//! ```
//! let mut codec = codec::Codec::reed_solomon(10, 4)?;
//! let mut shards = vec![vec![0u8; 1000]; 14];
//! shards[..10].iter_mut().flatten().enumerate().for_each(|(i, byte)| *byte = (i * i % 251) as u8);
//! codec.encode_shards(&mut shards)?;
//!
//! let sent = shards.clone();
//! shards[0].fill(0); // known to be lost
//! shards[3].reverse(); // corrupt, and nobody knows
//! shards[8].rotate_left(1);
//! assert_eq!(codec.repair_shards(&mut shards, &[0])?, [3, 8]);
//! assert_eq!(shards, sent);
//! # Ok::<(), codec::Error>(())
//! ```
//!
//! Shards take as many threads as [`galois::threads::allow`] gives them, which is one by default.

mod block;
mod error;
mod locate;
mod shards;
pub mod stream;
mod symbols;
mod words;

use std::sync::{Arc, OnceLock};

pub use codes::{self, galois};
use codes::{
    AgCode, Code,
    batch::{Filler, Planner},
};
pub use error::{Error, Result};
pub use galois::Symbol;
use galois::{Field, Gf, Rows};
pub use shards::FrameOutcome;
#[doc(hidden)]
pub use symbols::{check_symbols, check_width, element};
pub use words::Outcome;

use crate::{symbols::Basis, words::WordCodec};

/// Encodes and corrects symbols in place, for any code whose symbols fit.
///
/// Correction is guaranteed for 2·errors + erasures < d in each word, and a corrected word is always a verified codeword.
/// A codec holds its own buffers. Clones share the code's tables, so give each thread one.
///
/// A word of a Reed–Solomon code with n − k ≤ 512 and n·(n − k) ≤ 2^22 is encoded and corrected with no allocation.
#[derive(Clone, Debug)]
pub struct Codec {
    code: Code<Gf>,
    /// If the code is written in a dual basis, all else works on the usual symbols.
    basis: Option<Arc<Basis>>,
    words: WordCodec,
    planner: Arc<Planner<Gf>>,
    encoder: Arc<OnceLock<codes::Result<Filler<Gf>>>>,
    /// The fillers that were used last, since losses seldom change from call to call.
    recent: Vec<Arc<Filler<Gf>>>,
    /// The memory of each thread's batches.
    work: Vec<Option<Rows<Gf>>>,
}

impl Codec {
    /// The codec of a code over a field with at most 65,536 elements. The symbols of a subfield subcode are those of its subfield.
    pub fn new(code: &Code<Gf>) -> Result<Self> {
        check_width::<u16>(code.field())?;
        let plain = code.in_usual_basis();
        Ok(Self {
            code: code.clone(),
            basis: Basis::of(code).map(Arc::new),
            words: WordCodec::new(plain)?,
            planner: Arc::new(Planner::new(plain)),
            encoder: Arc::default(),
            recent: Vec::new(),
            work: Vec::new(),
        })
    }

    /// A codec for so many shards of data, and of parity after them. Up to 256 shards are of `u8`, and up to 65,536 of `u16`.
    /// A word is the values of a polynomial at the elements 0, 1, 2, … of GF(2^8) or GF(2^16).
    pub fn reed_solomon(data: usize, parity: usize) -> Result<Self> {
        let length = data.saturating_add(parity);
        let field =
            Gf::new(if length <= 1 << 8 { 1 << 8 } else { 1 << 16 }).map_err(codes::Error::from)?;
        let points = Vec::from_iter(field.elements().take(length));
        if points.len() < length {
            return Err(
                codes::Error::TooFewPoints { wanted: length, available: points.len() }.into()
            );
        }
        Self::new(&AgCode::of_polynomials(&field, &points, data)?.into())
    }

    /// The same codec, which corrects at most so many errors in a word, or corrupt shards. Staying below the radius makes it less
    /// likely that too many errors are taken for another codeword.
    pub fn with_max_errors(mut self, max_errors: usize) -> Self {
        self.words.max_errors = max_errors;
        self
    }

    /// The code.
    pub fn code(&self) -> &Code<Gf> {
        &self.code
    }
}

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
