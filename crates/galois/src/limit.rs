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
/// let past = ROWS.check(250).unwrap_err();
/// assert_eq!((past.size(), past.limit()), (Some(250), 100));
/// assert_eq!(past.to_string(), "the number of rows (250) is past the limit of 100; split the file");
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
    size: Size,
}

/// How large a refused input is.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Size {
    Exactly(usize),
    /// A size that was not counted to its end.
    AtLeast(usize),
    /// A size that no integer need hold, such as `31^70`.
    Formula(String),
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
            usize::MAX => Err(self.refuse_at_least(size)),
            _ => Err(PastLimit { limit: self, size: Size::Exactly(size) }),
        }
    }

    /// The refusal of a size that is past the limit already, though it has not been counted to its end.
    pub fn refuse_at_least(self, size: usize) -> PastLimit {
        PastLimit { limit: self, size: Size::AtLeast(size) }
    }

    /// The refusal of a size that the caller has found to be past the limit.
    pub fn refuse(self, size: impl fmt::Display) -> PastLimit {
        let text = size.to_string();
        PastLimit { limit: self, size: text.parse().map_or(Size::Formula(text), Size::Exactly) }
    }
}

impl PastLimit {
    /// What is too large, such as "the length of the code".
    pub fn what(&self) -> &'static str {
        self.limit.what
    }

    /// The size, or as much of it as was counted. It is `None` if only a formula can state it.
    pub fn size(&self) -> Option<usize> {
        match self.size {
            Size::Exactly(size) | Size::AtLeast(size) => Some(size),
            Size::Formula(_) => None,
        }
    }

    /// The largest size that is allowed.
    pub fn limit(&self) -> usize {
        self.limit.most
    }

    /// What the user can do.
    pub fn remedy(&self) -> &'static str {
        self.limit.remedy
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Exactly(size) => write!(f, "{size}"),
            Self::AtLeast(size) => write!(f, "at least {size}"),
            Self::Formula(text) => f.write_str(text),
        }
    }
}

impl fmt::Display for PastLimit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Limit { what, most, remedy } = self.limit;
        write!(f, "{what} ({}) is past the limit of {most}; {remedy}", self.size)
    }
}

impl std::error::Error for PastLimit {}

/// The released variants `Error::Limit` of the layers above have exactly two fields, a `&'static str` and the
/// limit, and programs match and build them. So each distinct refusal is kept here, under its description.
static REFUSALS: Mutex<BTreeMap<(&'static str, usize), PastLimit>> = Mutex::new(BTreeMap::new());
/// A `&'static str` can never be freed. Past this many, new descriptions leave out the size and take no memory.
const MAX_DESCRIPTIONS: usize = 1 << 12;

#[doc(hidden)]
impl PastLimit {
    /// The two fields of an `Error::Limit`.
    pub fn into_parts(self) -> (&'static str, usize) {
        let Limit { what, most, .. } = self.limit;
        let mut refusals = REFUSALS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((&parts, _)) = refusals.iter().find(|&(_, known)| *known == self) {
            return parts;
        }
        let (description, refusal) = match refusals.len() < MAX_DESCRIPTIONS {
            true => (&*format!("{what} ({})", self.size).leak(), self),
            false => (what, self.limit.refuse_at_least(most.saturating_add(1))),
        };
        refusals.insert((description, most), refusal);
        (description, most)
    }

    /// The refusal that gave these fields, unless a program has made them up.
    pub fn from_parts(description: &str, most: usize) -> Option<Self> {
        let refusals = REFUSALS.lock().unwrap_or_else(PoisonError::into_inner);
        refusals
            .iter()
            .find(|&(&parts, _)| parts == (description, most))
            .map(|(_, past)| past.clone())
    }

    pub fn message(description: &str, most: usize) -> String {
        let bare = || format!("{description} is past the limit of {most}");
        Self::from_parts(description, most).map_or_else(bare, |past| past.to_string())
    }
}
