//! Limits on sizes, and the one wording of a refusal that every layer uses.

use std::{
    collections::BTreeMap,
    fmt,
    sync::{Mutex, PoisonError},
};

/// The largest value of a size, with what a user can do about input that is past it.
///
/// ```
/// use galois::Limit;
///
/// const ROWS: Limit = Limit::new("the number of rows", 100, "split the file");
/// assert!(ROWS.check(100).is_ok());
/// assert_eq!(
///     ROWS.check(250).unwrap_err().to_string(),
///     "the number of rows (250) is past the limit of 100; split the file"
/// );
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    what: &'static str,
    most: usize,
    remedy: &'static str,
}

/// A size that is past a [`Limit`]. It prints the size, the limit and the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PastLimit {
    limit: Limit,
    size: String,
}

impl Limit {
    /// A limit of `most` on the size that `what` names.
    pub const fn new(what: &'static str, most: usize, remedy: &'static str) -> Self {
        Self { what, most, remedy }
    }

    /// 2^`exponent`. Where a `usize` cannot hold that, it is the largest count that has not saturated.
    pub const fn power_of_two(exponent: u32) -> usize {
        if exponent < usize::BITS { 1 << exponent } else { usize::MAX - 1 }
    }

    /// Refuses a size that is past the limit. `usize::MAX` stands for a count that has saturated.
    #[inline]
    pub fn check(self, size: usize) -> Result<(), PastLimit> {
        match size {
            _ if size <= self.most => Ok(()),
            usize::MAX => Err(self.refuse(format_args!("at least {size}"))),
            _ => Err(self.refuse(size)),
        }
    }

    /// The refusal of a size that the caller has found to be past the limit.
    pub fn refuse(self, size: impl fmt::Display) -> PastLimit {
        PastLimit { limit: self, size: size.to_string() }
    }
}

impl fmt::Display for PastLimit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Limit { what, most, remedy } = self.limit;
        write!(f, "{what} ({}) is past the limit of {most}; {remedy}", self.size)
    }
}

impl std::error::Error for PastLimit {}

/// The remedy for each description that [`PastLimit::into_parts`] has given out.
static REMEDIES: Mutex<BTreeMap<&'static str, &'static str>> = Mutex::new(BTreeMap::new());
/// Descriptions are never freed, so past this many the size is left out of new ones.
const MAX_DESCRIPTIONS: usize = 1 << 16;

/// The variants `Error::Limit` of the layers above have only a static description and the limit,
/// and programs match on those two fields. So the size goes into the description, and the remedy
/// is looked up by it.
#[doc(hidden)]
impl PastLimit {
    pub fn into_parts(self) -> (&'static str, usize) {
        let Limit { what, most, remedy } = self.limit;
        let with_size = format!("{what} ({})", self.size);
        let mut remedies = REMEDIES.lock().unwrap_or_else(PoisonError::into_inner);
        let description = match remedies.get_key_value(with_size.as_str()) {
            Some((&known, _)) => known,
            None if remedies.len() < MAX_DESCRIPTIONS => with_size.leak(),
            None => what,
        };
        remedies.insert(description, remedy);
        (description, most)
    }

    pub fn message(description: &str, most: usize) -> String {
        let remedies = REMEDIES.lock().unwrap_or_else(PoisonError::into_inner);
        let remedy = remedies.get(description).map(|remedy| format!("; {remedy}"));
        format!("{description} is past the limit of {most}{}", remedy.unwrap_or_default())
    }
}
