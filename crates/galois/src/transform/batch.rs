//! Many polynomials at once: a row for each coefficient or point, and a lane for each polynomial.

use super::{
    chain::{Chain, Step},
    stages::Stages,
};
use crate::{Field, Rows};

impl<F: Field> Chain<F> {
    /// Turns the values at the points that [`Chain::points`] gave into coefficients.
    pub fn interpolate(&self, values: &mut Rows<F>) {
        let len = values.height();
        let top = self.top(len);
        Stages::new(self, 0..top + 1, len).backward(values);
        self.expansion(top, len).iter().rev().for_each(|step| step.apply(values, step.factor));
    }

    /// The values at all points of the chain, in its order.
    pub fn evaluate_everywhere(&self, coefficients: &Rows<F>) -> Rows<F> {
        let mut values = Rows::zeros(&self.field, self.len(), coefficients.width());
        values.copy((0, 0), Some(coefficients), 0, values.run(coefficients.height()));
        let expansion = self.expansion(self.levels.len() - 1, self.len());
        expansion.iter().for_each(|step| step.apply(&mut values, self.field.neg(step.factor)));
        Stages::new(self, 0..self.levels.len(), self.len()).forward(&mut values);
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
        self.expansion(top, len)
            .iter()
            .for_each(|step| step.apply(&mut work, self.field.neg(step.factor)));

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

impl<E: Copy> Step<E> {
    fn apply<F: Field<Elem = E>>(&self, rows: &mut Rows<F>, factor: E) {
        rows.combine(&[self.target], None, &[self.source], &[factor], rows.run(self.count));
    }
}
