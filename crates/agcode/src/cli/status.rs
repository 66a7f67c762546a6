//! The exit statuses.

use super::signals::INTERRUPTED;

/// How a command ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    SomeWordFailed = 1,
    BadInput = 2,
    Interrupted = INTERRUPTED as isize,
}
