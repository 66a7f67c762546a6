//! Many polynomials at once: a row for each coefficient or point, and a lane for each polynomial.

use super::{
    chain::{Chain, Step},
    stages::Stages,
};
use crate::{Field, Rows, linear::Direction};

/// The transform between the powers of x and the first points of a chain.
pub(crate) struct BatchPlan<F: Field> {
    stages: Stages<F>,
    expansion: Vec<Step<F::Elem>>,
    /// The number of points, and of rows.
    pub len: usize,
}

impl<F: Field> BatchPlan<F> {
    /// For the smallest subgroup with so many points, if the chain has one.
    pub fn holding(chain: &Chain<F>, count: usize) -> Option<Self> {
        let depth = chain.depth(count.max(2))?;
        Some(Self::new(chain, depth - 1, chain.degree(depth)))
    }

    fn new(chain: &Chain<F>, top: usize, len: usize) -> Self {
        Self {
            stages: Stages::new(chain, 0..top + 1, len),
            expansion: chain.expansion(top, len),
            len,
        }
    }

    pub fn evaluate(&self, rows: &mut Rows<F>) {
        change_basis(&self.expansion, rows, Direction::Forward);
        self.stages.forward(rows);
    }

    pub fn interpolate(&self, rows: &mut Rows<F>) {
        self.stages.backward(rows);
        change_basis(&self.expansion, rows, Direction::Backward);
    }
}

impl<F: Field> Chain<F> {
    /// Turns the values at the points that [`Chain::points`] gave into coefficients.
    pub fn interpolate(&self, values: &mut Rows<F>) {
        BatchPlan::new(self, self.top(values.height()), values.height()).interpolate(values);
    }

    /// The values at all points of the chain, in its order.
    pub fn evaluate_everywhere(&self, coefficients: &Rows<F>) -> Rows<F> {
        let mut values = Rows::zeros(&self.field, self.len(), coefficients.width());
        values.copy((0, 0), Some(coefficients), 0, values.run(coefficients.height()));
        BatchPlan::new(self, self.levels.len() - 1, self.len()).evaluate(&mut values);
        values
    }

    /// Row i of the result is the value at `points[i]`. The descent skips the cosets that hold none of them.
    pub fn evaluate(&self, coefficients: &Rows<F>, points: &[F::Elem]) -> Rows<F> {
        let mut values = Rows::zeros(&self.field, points.len(), coefficients.width());
        if coefficients.height() == 0 {
            return values;
        }
        let top = self.top(coefficients.height());
        let len = coefficients.height().next_multiple_of(self.levels[top].degree);
        // The polynomial, and after it room for one remainder at each level.
        let mut work =
            Rows::zeros(&self.field, len + 2 * self.levels[top].degree, coefficients.width());
        work.copy((0, 0), Some(coefficients), 0, work.run(coefficients.height()));
        change_basis(&self.expansion(top, len), &mut work, Direction::Forward);

        let classes = self.classes(points, top);
        let mut order = Vec::from_iter(0..points.len());
        order.sort_by(|&a, &b| {
            classes
                .iter()
                .rev()
                .map(|level| level[a])
                .cmp(classes.iter().rev().map(|level| level[b]))
        });
        self.descend(&mut work, (0, len), &classes, &order, &mut values);
        values
    }

    /// Evaluates the `len` rows from `start` at points that agree above the last level of `classes`.
    fn descend(
        &self,
        work: &mut Rows<F>,
        (start, len): (usize, usize),
        classes: &[Vec<F::Elem>],
        points: &[usize],
        values: &mut Rows<F>,
    ) {
        let Some((class, below)) = classes.split_last() else {
            return points
                .iter()
                .for_each(|&point| values.copy((point, 0), Some(work), start, 0..work.width()));
        };
        let size = self.levels[below.len()].degree;
        let child = start + len;
        for coset in points.chunk_by(|&a, &b| class[a] == class[b]) {
            work.copy((child, 0), None, start, work.run(size));
            let mut power = self.field.one();
            for part in (start + size..child).step_by(size) {
                power = self.field.mul(power, class[coset[0]]);
                work.combine(&[child], None, &[part], &[power], work.run(size));
            }
            self.descend(work, (child, size), below, coset, values);
        }
    }

    /// s_k at each point, for k up to `top`.
    fn classes(&self, points: &[F::Elem], top: usize) -> Vec<Vec<F::Elem>> {
        let mut classes = vec![points.to_vec()];
        for (k, level) in self.levels[..top].iter().enumerate() {
            classes.push(classes[k].iter().map(|&value| level.next(&self.field, value)).collect());
        }
        classes
    }
}

/// From the powers of x to the chain's basis, or back, by the steps of an [expansion](Chain::expansion).
pub(super) fn change_basis<F: Field>(
    steps: &[Step<F::Elem>],
    rows: &mut Rows<F>,
    direction: Direction,
) {
    let field = rows.field().clone();
    let mut apply = |step: &Step<F::Elem>, factor: F::Elem| {
        rows.combine(&[step.target], None, &[step.source], &[factor], rows.run(step.count));
    };
    match direction {
        Direction::Forward => steps.iter().for_each(|step| apply(step, field.neg(step.factor))),
        Direction::Backward => steps.iter().rev().for_each(|step| apply(step, step.factor)),
    }
}
