//! The equation of a plane curve, and its projection to a line.

mod equation;
mod factors;
mod model;

pub(crate) use equation::Equation;
pub(crate) use model::{Model, Projection};
