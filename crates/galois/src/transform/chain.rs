//! The chain of sparse polynomials on which a transform descends.

use crate::{Field, integers::prime_factors, linear::Direction};

/// A chain is too slow to use if the degrees of its steps add up to more than this.
const MAX_STEP_SUM: u64 = 100;
/// The transform saves work where the powers of different points become equal. That happens too late
/// if the field has more than this many times as many elements as there are points.
const MAX_SPARSENESS: u64 = 16;
/// The most cosets of one level that make up the points of an interpolation.
const MAX_COSETS: usize = 8;

/// Half of all elements are non-squares, so this many tries hardly ever fail. If they do, no transform is used.
const MAX_CANDIDATES: usize = 256;

/// The polynomials x = s_0, s_1, s_2, …, and an order of the points in which s_k is constant on each run of deg s_k.
#[derive(Clone)]
pub(crate) struct Chain<F: Field> {
    pub(super) field: F,
    pub(super) group: Group,
    pub(super) levels: Vec<Level<F::Elem>>,
}

/// The group whose subgroups and cosets the points form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Additive,
    Multiplicative,
}

/// s_k = x^degree + Σ c·x^power, and s_(k+1) = s_k^radix − linear·s_k.
#[derive(Clone)]
pub(super) struct Level<E> {
    pub degree: usize,
    pub terms: Vec<(usize, E)>,
    pub radix: usize,
    pub linear: E,
    /// The point with the index `degree`. It generates the next subgroup over the one before.
    step: E,
}

/// The coefficients from `target` on gain `factor` times so many from `source` on.
pub(super) struct Step<E> {
    pub target: usize,
    pub source: usize,
    pub count: usize,
    pub factor: E,
}

impl<F: Field> Chain<F> {
    /// The cheaper chain that is fast for about `count` points anywhere in the field, if there is one.
    pub fn new(field: &F, count: usize) -> Option<Self> {
        let order = field.size()?;
        let p = u64::try_from(field.characteristic()).ok()?;
        let additive_sum = p.saturating_mul(field.degree() as u64);
        let radices =
            (order <= MAX_SPARSENESS * count as u64 && p > 3).then(|| prime_factors(order - 1));
        let is_cheaper = |radices: &Vec<u64>| {
            (1..additive_sum.min(MAX_STEP_SUM)).contains(&radices.iter().sum())
        };
        match radices.filter(is_cheaper) {
            Some(_) => Self::of_root(field, primitive_element(field)?, order - 1),
            None => Self::additive(field),
        }
    }

    /// s_k vanishes on the integer forms below p^k, and is linear over GF(p). It is `None` for a large p.
    pub fn additive(field: &F) -> Option<Self> {
        let p = usize::try_from(field.characteristic()).ok()?;
        if p.saturating_mul(field.degree()) > MAX_STEP_SUM as usize {
            return None;
        }
        // No more points than a machine can index are ever used.
        let degrees =
            (0..field.degree() as u32).map_while(|k| p.checked_pow(k + 1).map(|next| next / p));
        let basis: Vec<_> =
            degrees.map(|degree| field.element(degree as u64)).collect::<Option<_>>()?;
        Some(Self::of_basis(field, p, &basis))
    }

    /// The chain of the subspace with this basis over GF(p).
    pub(super) fn of_basis(field: &F, p: usize, basis: &[F::Elem]) -> Self {
        let mut levels: Vec<Level<F::Elem>> = Vec::new();
        let mut coefficients = vec![field.one()];
        for (k, &step) in basis.iter().enumerate() {
            let degree = p.pow(k as u32);
            let linear = field.pow(
                levels.iter().fold(step, |value, level| level.next(field, value)),
                p as u64 - 1,
            );
            let terms = (0..k).map(|i| (p.pow(i as u32), coefficients[i])).collect();
            levels.push(Level { degree, terms, radix: p, linear, step });
            let powers = coefficients.iter().map(|&c| field.pow(c, p as u64));
            let mut raised: Vec<_> = [field.zero()].into_iter().chain(powers).collect();
            field.add_scaled(&mut raised, field.neg(linear), &coefficients);
            coefficients = raised;
        }
        Self { field: field.clone(), group: Group::Additive, levels }
    }

    /// The powers s_k = x^(deg s_k), on the powers of a root of unity of this order. It is `None` unless the order is smooth.
    pub fn of_root(field: &F, root: F::Elem, order: u64) -> Option<Self> {
        let radices = prime_factors(order);
        if !(1..=MAX_STEP_SUM).contains(&radices.iter().sum()) {
            return None;
        }
        usize::try_from(order).ok()?;
        let mut degree = 1;
        let level = |&radix: &u64| {
            let own = degree as usize;
            degree *= radix;
            let step = field.pow(root, order / degree);
            Level {
                degree: own,
                terms: Vec::new(),
                radix: radix as usize,
                linear: field.zero(),
                step,
            }
        };
        Some(Self {
            field: field.clone(),
            group: Group::Multiplicative,
            levels: radices.iter().map(level).collect(),
        })
    }

    /// The shortest chain of squarings with `len` points or more, if the field has its root of unity.
    pub fn of_squares(field: &F, len: usize) -> Option<Self> {
        let len = len.max(2).next_power_of_two();
        let units = field.order() - 1u8;
        if units.trailing_zeros()? < len.ilog2().into() {
            return None;
        }
        // The power of a non-square has the full order. In an extension, the small integer forms may all be squares.
        let candidates = (1u32..).map_while(|step| field.big_element(&(&units - step % &units)));
        let minus_one = field.neg(field.one());
        let root = candidates
            .take(MAX_CANDIDATES)
            .map(|candidate| field.big_pow(candidate, &(&units / len)))
            .find(|&root| field.pow(root, len as u64 / 2) == minus_one)?;
        Self::of_root(field, root, len as u64)
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of all points.
    pub fn len(&self) -> usize {
        self.degree(self.levels.len())
    }

    /// deg s_k, also for the polynomial after the last level, which vanishes on all points.
    pub(super) fn degree(&self, k: usize) -> usize {
        k.checked_sub(1).map_or(1, |below| self.levels[below].degree * self.levels[below].radix)
    }

    /// The least k with deg s_k ≥ `len`, if the chain has so many points.
    pub(super) fn depth(&self, len: usize) -> Option<usize> {
        (0..=self.levels.len()).find(|&k| self.degree(k) >= len)
    }

    /// At least `count` points for [`Chain::interpolate`], if the chain has as many.
    pub fn points(&self, count: usize) -> Option<Vec<F::Elem>> {
        let count = count.next_multiple_of(self.levels[self.top(count)].degree);
        (count <= self.len()).then(|| self.values(0, 0, count))
    }

    /// The values of s_k at the first `count` points whose index is a multiple of deg s_`from`.
    pub(super) fn values(&self, k: usize, from: usize, count: usize) -> Vec<F::Elem> {
        let field = &self.field;
        let mut values =
            vec![if self.group == Group::Additive { field.zero() } else { field.one() }];
        for level in &self.levels[from..] {
            let known = values.len();
            if known >= count {
                break;
            }
            // s_k respects the group's operation.
            let step =
                self.levels[..k].iter().fold(level.step, |value, below| below.next(field, value));
            for earlier in 0..count.min(known * level.radix) - known {
                values.push(match self.group {
                    Group::Additive => field.add(values[earlier], step),
                    Group::Multiplicative => field.mul(values[earlier], step),
                });
            }
        }
        values.truncate(count);
        values
    }

    /// Takes one polynomial from the powers of x to the chain's basis, or back. It may gain zeros at its end.
    pub(super) fn change_basis(&self, coefficients: &mut Vec<F::Elem>, direction: Direction) {
        let Some(depth @ 1..) =
            self.depth(coefficients.len()).filter(|_| self.group == Group::Additive)
        else {
            return;
        };
        let field = &self.field;
        coefficients.resize(self.degree(depth), field.zero());
        let steps = self.expansion(depth - 1, coefficients.len());
        let mut apply = |&Step { target, source, count, .. }: &Step<F::Elem>, factor: F::Elem| {
            let (lower, higher) = coefficients.split_at_mut(source);
            field.add_scaled(&mut lower[target..][..count], factor, &higher[..count]);
        };
        match direction {
            Direction::Forward => steps.iter().for_each(|step| apply(step, field.neg(step.factor))),
            Direction::Backward => steps.iter().rev().for_each(|step| apply(step, step.factor)),
        }
    }

    /// The level whose cosets make up `len` points.
    pub(super) fn top(&self, len: usize) -> usize {
        let few =
            |level: &Level<F::Elem>| len.div_ceil(level.degree) <= MAX_COSETS.max(level.radix);
        self.levels.iter().position(few).unwrap_or(self.levels.len() - 1)
    }

    /// The subtractions that divide a polynomial with `len` coefficients by s_k again and again, and each
    /// remainder likewise by the levels below. They take it from the powers of x to the chain's basis.
    pub(super) fn expansion(&self, k: usize, len: usize) -> Vec<Step<F::Elem>> {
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
}

impl<E: Copy> Level<E> {
    pub fn next<F: Field<Elem = E>>(&self, field: &F, value: E) -> E {
        let power = if self.radix == 2 { value } else { field.pow(value, self.radix as u64 - 1) };
        field.mul(value, field.sub(power, self.linear))
    }
}

/// The first generator of the field's units.
pub(super) fn primitive_element<F: Field>(field: &F) -> Option<F::Elem> {
    let units = field.size()? - 1;
    let primes = prime_factors(units);
    field
        .elements()
        .skip(1)
        .find(|&g| primes.iter().all(|prime| field.pow(g, units / prime) != field.one()))
}
