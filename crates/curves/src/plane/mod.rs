//! The equation of a plane curve, its projection to a line, and its maximal orders.

mod equation;
mod factors;
mod model;
mod tables;

pub(crate) use equation::Equation;
pub(crate) use model::{Model, Projection};
pub(crate) use tables::Tables;
