//! Tests of the public interface.

mod algebraic;
mod channels;
mod linear;
mod reed_solomon;
mod subfield;
mod weights;
