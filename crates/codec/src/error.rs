//! The crate's error type.

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Why data was refused, or could not be repaired.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A symbol is not the integer form of an element.
    #[error("the symbol at index {index} is {value}, which is outside GF({order})")]
    SymbolOutsideField {
        /// Its index among all symbols that were given. Shards count one after another.
        index: usize,
        /// The symbol.
        value: u32,
        /// The order of the field.
        order: u64,
    },
    /// The field has more elements than the type of the symbols has values.
    #[error("the symbols of GF({order}) do not fit in {bits} bits, which hold at most {} values", 1u64 << bits)]
    TooNarrow {
        /// The order of the field.
        order: u64,
        /// The bits of the type.
        bits: usize,
    },
    /// The symbols do not make whole words.
    #[error("{symbols} symbols are no whole number of words of length {length}")]
    NoWholeWords {
        /// The symbols that were given.
        symbols: usize,
        /// The length of the code.
        length: usize,
    },
    /// There must be a shard for each position.
    #[error("the code has {expected} shards, but {found} were given")]
    ShardCount {
        /// The length of the code.
        expected: usize,
        /// The shards that were given.
        found: usize,
    },
    /// All shards must have one size.
    #[error("shard {index} has {found} symbols, but shard 0 has {expected}")]
    ShardSize {
        /// The first shard of another size.
        index: usize,
        /// The size of the first shard.
        expected: usize,
        /// Its own size.
        found: usize,
    },
    /// The shards that are left do not determine the missing ones.
    #[error(
        "{missing} shards are missing, and the others do not determine them; any {most} can be restored"
    )]
    TooManyMissing {
        /// The number of missing shards.
        missing: usize,
        /// The number that can always be restored.
        most: usize,
    },
    /// The damage is past what the code can locate.
    #[error("the shards cannot be repaired: too many of them are corrupt")]
    TooManyCorrupt,
    /// A stream ends inside a word or a frame.
    #[error("the stream ends inside a {unit}, after {found} of its {expected} bytes")]
    CutShort {
        /// "word" or "frame".
        unit: &'static str,
        /// The bytes of a whole one.
        expected: usize,
        /// The bytes that are there.
        found: usize,
    },
    /// A packed message has bits after its last symbol, which no codeword would hold.
    #[error("the byte at index {0} ends a packed message, but its unused bits are not zero")]
    Padding(usize),
    /// The options of a stream do not fit together.
    #[error("{0}")]
    Layout(&'static str),
    /// An error of the layers below.
    #[error(transparent)]
    Code(#[from] codes::Error),
}
