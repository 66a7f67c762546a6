//! Fast evaluation and interpolation of polynomials whose coefficients are rows.
//!
//! Both the additive transform (Cantor; von zur Gathen and Gerhard) and the multiplicative one
//! (Cooley and Tukey) are a chain x = s_0, s_1, s_2, … of sparse polynomials, in which s_k takes
//! each value on deg s_k points and s_(k+1) is a polynomial in s_k. Once f is written as
//! Σ_j f_j·s_k^j, its remainder modulo s_k − c is Σ_j c^j·f_j.

use crate::{Field, Rows, fields::prime_factors};

/// A chain is too slow to use if the degrees of its steps add up to more than this.
const MAX_STEP_SUM: u64 = 100;
/// The transform saves work where the powers of different points become equal. That happens too late
/// if the field has more than this many times as many elements as there are points.
const MAX_SPARSENESS: u64 = 16;
/// The most cosets of one level that make up the points of an interpolation.
const MAX_COSETS: usize = 8;

pub(super) struct Transform<F: Field> {
    field: F,
    levels: Vec<Level<F::Elem>>,
    /// For a multiplicative chain: a root of unity of order deg s_(k+1), for each level k.
    roots: Option<Vec<F::Elem>>,
}

/// s_k = x^degree + Σ c·x^power, and s_(k+1) = s_k^radix − linear·s_k.
struct Level<E> {
    degree: usize,
    terms: Vec<(usize, E)>,
    radix: usize,
    linear: E,
}

/// Rows `target..` gain `factor` times rows `source..`.
struct Step<E> {
    target: usize,
    source: usize,
    count: usize,
    factor: E,
}

impl<F: Field> Transform<F> {
    /// The cheaper chain that is fast for about `count` points, if there is one.
    pub fn new(field: &F, count: usize) -> Option<Self> {
        let order = field.size()?;
        let p = u64::try_from(field.characteristic()).ok()?;
        let additive = p.saturating_mul(field.degree() as u64);
        let radices = (order <= MAX_SPARSENESS * count as u64).then(|| prime_factors(order - 1));
        match radices.filter(|radices| {
            (1..additive.min(MAX_STEP_SUM)).contains(&radices.iter().sum()) && p > 3
        }) {
            Some(radices) => Some(Self::multiplicative(field, order - 1, &radices)),
            None => (additive <= MAX_STEP_SUM).then(|| Self::additive(field, p as usize)),
        }
    }

    /// s_k vanishes on the integer forms below p^k, and is linear over GF(p).
    fn additive(field: &F, p: usize) -> Self {
        let mut levels: Vec<Level<F::Elem>> = Vec::new();
        let mut coefficients = vec![field.one()];
        for k in 0..field.degree() {
            let degree = p.pow(k as u32);
            let next = field.element(degree as u64).unwrap_or_default();
            let linear = field.pow(
                levels.iter().fold(next, |value, level| level.next(field, value)),
                p as u64 - 1,
            );
            let terms = (0..k).map(|i| (p.pow(i as u32), coefficients[i])).collect();
            levels.push(Level { degree, terms, radix: p, linear });
            let mut raised: Vec<_> = [field.zero()]
                .into_iter()
                .chain(coefficients.iter().map(|&c| field.pow(c, p as u64)))
                .collect();
            field.add_scaled(&mut raised, field.neg(linear), &coefficients);
            coefficients = raised;
        }
        Self { field: field.clone(), levels, roots: None }
    }

    fn multiplicative(field: &F, units: u64, radices: &[u64]) -> Self {
        let generates =
            |&g: &F::Elem| radices.iter().all(|radix| field.pow(g, units / radix) != field.one());
        let primitive = field.elements().skip(1).find(generates).unwrap_or_default();
        let mut levels = Vec::new();
        let mut roots = Vec::new();
        let mut degree = 1;
        for &radix in radices {
            levels.push(Level {
                degree,
                terms: Vec::new(),
                radix: radix as usize,
                linear: field.zero(),
            });
            degree *= radix as usize;
            roots.push(field.pow(primitive, units / degree as u64));
        }
        Self { field: field.clone(), levels, roots: Some(roots) }
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    /// At least `count` points for [`Transform::interpolate`], if the field has as many.
    pub fn points(&self, count: usize) -> Option<Vec<F::Elem>> {
        let count = count.next_multiple_of(self.levels[self.top(count)].degree);
        let point = |index: usize| match &self.roots {
            None => self.field.element(index as u64).unwrap_or_default(),
            Some(roots) => {
                self.levels.iter().zip(roots).fold(self.field.one(), |point, (level, &root)| {
                    self.field.mul(
                        point,
                        self.field.pow(root, (index / level.degree % level.radix) as u64),
                    )
                })
            }
        };
        let last = self.levels.last()?;
        (count <= last.degree * last.radix).then(|| (0..count).map(point).collect())
    }

    /// Row i of the result is the value at `points[i]`.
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

    /// Turns the values at the points that [`Transform::points`] gave into coefficients.
    pub fn interpolate(&self, values: &mut Rows<F>, points: &[F::Elem]) {
        let field = &self.field;
        let len = points.len();
        let top = self.top(len);
        for (k, (level, classes)) in self.levels.iter().zip(self.classes(points, top)).enumerate() {
            let size = level.degree;
            let group = if k == top { len } else { level.degree * level.radix };
            for start in (0..len).step_by(group) {
                let parts = group / size;
                let at = |part: usize| start + part * size;
                let mut add = |target: usize, source: usize, factor: F::Elem| {
                    values.combine(&[at(target)], None, &[at(source)], &[factor], values.run(size));
                };
                // Newton's divided differences, then back to powers of s_k.
                for (gap, part) in
                    (1..parts).flat_map(|gap| (gap..parts).rev().map(move |part| (gap, part)))
                {
                    let inverse = field
                        .inv(field.sub(classes[at(part)], classes[at(part - gap)]))
                        .unwrap_or_default();
                    add(part, part - 1, field.neg(field.one()));
                    add(part, part, field.sub(inverse, field.one()));
                }
                for (node, part) in (0..parts - 1)
                    .rev()
                    .flat_map(|node| (node..parts - 1).map(move |part| (node, part)))
                {
                    add(part, part + 1, field.neg(classes[at(node)]));
                }
            }
        }
        self.expansion(top, len).iter().rev().for_each(|step| step.apply(values, step.factor));
    }

    /// The level whose cosets make up `len` points.
    fn top(&self, len: usize) -> usize {
        let few =
            |level: &Level<F::Elem>| len.div_ceil(level.degree) <= MAX_COSETS.max(level.radix);
        self.levels.iter().position(few).unwrap_or(self.levels.len() - 1)
    }

    /// s_k at each point, for k up to `top`.
    fn classes(&self, points: &[F::Elem], top: usize) -> Vec<Vec<F::Elem>> {
        let mut classes = vec![points.to_vec()];
        for (k, level) in self.levels[..top].iter().enumerate() {
            classes.push(classes[k].iter().map(|&value| level.next(&self.field, value)).collect());
        }
        classes
    }

    /// The subtractions that divide `len` rows by s_k again and again, and each part likewise below.
    fn expansion(&self, k: usize, len: usize) -> Vec<Step<F::Elem>> {
        let mut steps = Vec::new();
        let mut group = len;
        for level in self.levels[..=k].iter().rev() {
            let stride = level.degree - level.terms.last().map_or(0, |&(power, _)| power);
            for first in (0..len).step_by(group).filter(|_| !level.terms.is_empty()) {
                for quotient in (first + level.degree..first + group).step_by(level.degree) {
                    let mut end = first + group;
                    while end > quotient {
                        let count = stride.min(end - quotient);
                        end -= count;
                        let step = |&(power, factor): &(usize, F::Elem)| Step {
                            target: end - level.degree + power,
                            source: end,
                            count,
                            factor,
                        };
                        steps.extend(level.terms.iter().map(step));
                    }
                }
            }
            group = level.degree;
        }
        steps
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
}

impl<E: Copy> Level<E> {
    fn next<F: Field<Elem = E>>(&self, field: &F, value: E) -> E {
        let power = if self.radix == 2 { value } else { field.pow(value, self.radix as u64 - 1) };
        field.mul(value, field.sub(power, self.linear))
    }
}

impl<E: Copy> Step<E> {
    fn apply<F: Field<Elem = E>>(&self, rows: &mut Rows<F>, factor: E) {
        rows.combine(&[self.target], None, &[self.source], &[factor], rows.run(self.count));
    }
}
