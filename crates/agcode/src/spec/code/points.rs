//! The key `points`, where it is no list.

use crate::{Result, spec::keys::Entry};

/// How many of the available points a code takes; `None` for all of them.
pub(super) fn read_count(points: Entry) -> Result<Option<usize>> {
    points.read(|text| match text {
        _ if text.eq_ignore_ascii_case("all") => Ok(None),
        _ if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) => {
            Ok(Some(text.parse().unwrap_or(usize::MAX)))
        }
        _ => Err("points must be \"all\", a count, or a list of places"),
    })
}
