//! The equation of a curve, and its projection to a line.

mod equation;
mod model;

pub(crate) use equation::Equation;
pub(crate) use model::Model;
