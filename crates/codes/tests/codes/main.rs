//! Tests of the public interface.

mod algebraic;
mod bounds;
mod channels;
mod lightest;
mod linear;
mod reed_solomon;
mod subfield;
mod weights;
