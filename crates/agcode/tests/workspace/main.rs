//! Tests that need the workspace's fixtures or its manual, and so are not in the package.

mod choice;
mod derived;
mod kinds;
#[cfg(unix)]
mod long;
mod manual;
mod promises;
mod reencoding;
mod round_trips;
mod table_of_promises;
