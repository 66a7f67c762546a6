//! Tests that need the workspace's fixtures or its manual, and so are not in the package.

mod choice;
#[cfg(unix)]
mod manual;
mod promises;
mod reencoding;
