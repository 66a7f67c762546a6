//! Logarithm tables for extension fields of moderate size.
//!
//! With N = q − 1, the logarithm of zero is 2N and every power from 2N on is zero, so that
//! products and Zech sums need no branch.

use super::direct::{Quotient, first_primitive};

pub(super) struct Logarithms {
    units: u32,
    log: Vec<u32>,
    exp: Vec<u32>,
    /// At 2N + log b − log a: log(a + b) − log a. Empty in characteristic 2.
    zech: Vec<u32>,
    /// Each logarithm below 4N, brought below N; or 2N, for zero. Empty in characteristic 2.
    reduced: Vec<u32>,
}

impl Logarithms {
    pub fn new(p: u64, order: u64, arithmetic: &Quotient) -> Self {
        let units = order as usize - 1;
        let primitive = first_primitive(order, p, |a, b| arithmetic.mul(a, b));
        let mut log = vec![2 * units as u32; units + 1];
        let mut exp = vec![0; 4 * units + 1];
        let mut power = 1;
        for i in 0..units {
            (exp[i], exp[i + units], log[power as usize]) = (power as u32, power as u32, i as u32);
            power = arithmetic.mul(power, primitive);
        }
        let p = p as u32;
        let zech = |index: usize| match index {
            _ if index < units => (index as u32).wrapping_sub(2 * units as u32),
            _ if index > 3 * units => 0,
            _ => {
                let ratio = exp[index % units];
                log[(if ratio % p == p - 1 { ratio + 1 - p } else { ratio + 1 }) as usize]
            }
        };
        let zech = if p == 2 { Vec::new() } else { (0..=4 * units).map(zech).collect() };
        let reduced = if p == 2 {
            Vec::new()
        } else {
            exp.iter().map(|&power| log[power as usize]).collect()
        };
        Self { units: units as u32, log, exp, zech, reduced }
    }

    #[inline]
    pub fn log(&self, a: u64) -> u32 {
        self.log[a as usize]
    }

    #[inline]
    pub fn exp(&self, log: u32) -> u64 {
        self.exp[log as usize].into()
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.exp(self.log(a) + self.log(b))
    }

    #[inline]
    pub fn inv(&self, a: u64) -> u64 {
        self.exp(self.units - self.log(a))
    }

    /// A power of a unit.
    #[inline]
    pub fn pow(&self, a: u64, exponent: u32) -> u64 {
        self.exp((u64::from(self.log(a)) * u64::from(exponent) % u64::from(self.units)) as u32)
    }

    #[inline]
    pub fn add_odd(&self, a: u64, b: u64) -> u64 {
        self.exp(self.log_of_sum(self.log(a), self.log(b)))
    }

    /// y + c·x, given the logarithm of c.
    #[inline]
    pub fn add_product_odd(&self, y: u64, log: u32, x: u64) -> u64 {
        self.exp(self.log_of_sum(self.log(y), self.reduced[(log + self.log(x)) as usize]))
    }

    #[inline]
    pub fn dot_odd(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let reduce = |log: u32| self.reduced[log as usize];
        self.exp(pairs.fold(2 * self.units, |sum, (x, y)| {
            self.log_of_sum(reduce(sum), reduce(self.log(x) + self.log(y)))
        }))
    }

    #[inline]
    fn log_of_sum(&self, a: u32, b: u32) -> u32 {
        a.wrapping_add(self.zech[(2 * self.units + b - a) as usize])
    }

    #[inline]
    pub fn neg_odd(&self, a: u64) -> u64 {
        self.exp(self.log(a) + self.units / 2)
    }
}
