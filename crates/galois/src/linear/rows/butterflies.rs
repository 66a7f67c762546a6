//! The step of a transform on two runs of rows.

use super::{Rows, Storage, integer, kernel};
use crate::{
    Field,
    kernels::{Action, Butterflies, Operation},
};

/// The map from a pair (u, v) to the values of u + v·s at the two nodes s = c and s = c + d.
#[derive(Clone, Copy)]
pub(crate) struct Butterfly<E> {
    node: E,
    gap: E,
    inverse_gap: E,
}

/// Whether a transform goes from coefficients to values, or back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

impl<E: Copy> Butterfly<E> {
    /// The butterfly of each two nodes in turn.
    pub fn of_nodes<F: Field<Elem = E>>(field: &F, nodes: &[E]) -> Vec<Self> {
        let (pairs, _) = nodes.as_chunks();
        let mut inverses =
            Vec::from_iter(pairs.iter().map(|&[first, second]| field.sub(second, first)));
        field.invert_all(&mut inverses);
        let butterfly = |(&[node, second], inverse_gap): (&[E; 2], E)| Self {
            node,
            gap: field.sub(second, node),
            inverse_gap,
        };
        pairs.iter().zip(inverses).map(butterfly).collect()
    }
}

impl<F: Field> Rows<F> {
    /// Runs a butterfly on each of `count` rows from `low` on, together with the row `count` further down.
    pub(crate) fn butterflies(
        &mut self,
        low: usize,
        count: usize,
        butterfly: &Butterfly<F::Elem>,
        direction: Direction,
    ) {
        let field = &self.field;
        let &Butterfly { node, gap, inverse_gap } = butterfly;
        let high = low + count;
        let run = self.run(count);
        let blocks = self.blocks(&run);
        match &mut self.storage {
            Storage::Packed(packed) if kernel(field).has_butterflies() => {
                let form = |a: F::Elem| integer(field, a);
                let factors = match direction {
                    Direction::Forward => Butterflies::Forward { node: form(node), gap: form(gap) },
                    Direction::Backward => Butterflies::Backward {
                        inverse_gaps: [inverse_gap, field.neg(inverse_gap)].map(form),
                        negated_node: form(field.neg(node)),
                    },
                };
                let action = Action::Butterflies { high, factors };
                kernel(field).run(packed, &Operation { targets: &[low], blocks, action });
            }
            // The nodes c and −c share one product.
            Storage::Plain(entries) if gap == field.neg(field.add(node, node)) => {
                let (u, v) = entries[low * self.stride..][..2 * run.len()].split_at_mut(run.len());
                match direction {
                    Direction::Forward => field.butterflies(u, v, node),
                    Direction::Backward => {
                        field.inverse_butterflies(u, v, node, field.neg(inverse_gap))
                    }
                }
            }
            _ => {
                let [one, minus_one] = [field.one(), field.neg(field.one())];
                let steps = match direction {
                    Direction::Forward => {
                        [(low, high, node), (high, high, field.sub(gap, one)), (high, low, one)]
                    }
                    Direction::Backward => [
                        (high, low, minus_one),
                        (high, high, field.sub(inverse_gap, one)),
                        (low, high, field.neg(node)),
                    ],
                };
                for (target, source, factor) in steps {
                    self.combine(&[target], None, &[source], &[factor], run.clone());
                }
            }
        }
    }
}
