//! Tests of the public interface.

mod algebraic;
mod channels;
mod linear;
