//! Multiplication by each constant, tabulated as a linear map on planes.

use std::array;

type Mul<'a> = &'a dyn Fn(u64, u64) -> u64;

/// GF(2^m). The maps are linear in the constant too, so those of its two bytes are XORed.
#[derive(Clone)]
pub(super) struct BinaryTables {
    pub degree: usize,
    /// The integer form of a^m.
    pub wrap: u32,
    /// At 256·(byte's position) + byte: a bit matrix for GFNI, at 2·(plane in) + (plane out).
    pub matrices: Vec<[u64; 4]>,
    /// Indexed alike: the products of each value of each nibble, at 2·nibble + (plane out).
    pub nibbles: Vec<[[u8; 16]; 8]>,
}

impl BinaryTables {
    pub fn new(degree: usize, mul: Mul) -> Self {
        let order = 1u64 << degree;
        let constants =
            (0..order.min(256)).chain((0..order >> 8).filter(|_| degree > 8).map(|high| high << 8));
        let product = |c: u64, x: u64| if x < order { mul(c, x) } else { 0 };
        let mut matrices = Vec::new();
        let mut nibbles = Vec::new();
        for c in constants {
            let images: [u64; 16] = array::from_fn(|bit| product(c, 1 << bit));
            matrices.push(array::from_fn(|index| {
                let images = &images[index / 2 * 8..][..8];
                let shift = index % 2 * 8;
                // GFNI takes the mask of output bit i from byte 7 − i.
                let mask =
                    |i: usize| (0..8).fold(0, |mask, j| mask | (images[j] >> (shift + i) & 1) << j);
                (0..8).fold(0, |matrix, i| matrix << 8 | mask(i))
            }));
            nibbles.push(array::from_fn(|index| {
                array::from_fn(|x| {
                    (product(c, (x as u64) << (index / 2 * 4)) >> (index % 2 * 8)) as u8
                })
            }));
        }
        let wrap = if degree == 1 { 1 } else { mul(order / 2, 2) as u32 };
        Self { degree, wrap, matrices, nibbles }
    }
}

/// GF(p^m) with a digit in each byte.
#[derive(Clone)]
pub(super) struct DigitTables {
    pub p: u8,
    /// For each constant c, digit i of c·a^j at j·m + i.
    pub matrices: Vec<u8>,
    /// The digits of a^m.
    pub wrap: Vec<u8>,
    /// d·x mod p at \[d\]\[x\], for every byte d so that the kernels need no bounds check.
    pub times: Box<[[u8; 16]; 256]>,
    /// Logarithms in GF(p). That of zero has its top bits set, so a shuffle by it gives zero.
    pub log: [u8; 16],
    pub exp: [u8; 16],
}

impl DigitTables {
    pub fn new(p: u64, degree: usize, mul: Mul) -> Self {
        let power = |g: u64, i: usize| g.pow(i as u32) % p;
        let primitive =
            (2..p).find(|&g| (1..p as usize - 1).all(|i| power(g, i) != 1)).unwrap_or(1);
        let exp = array::from_fn(|i| power(primitive, i) as u8);
        Self {
            p: p as u8,
            matrices: matrices(p, degree, mul).map(|digit| digit as u8).collect(),
            wrap: wrap(p, degree, mul).map(|digit| digit as u8).collect(),
            times: Box::new(array::from_fn(|d| array::from_fn(|x| (d * x % p as usize) as u8))),
            log: array::from_fn(|x| {
                exp.iter().position(|&e| usize::from(e) == x).map_or(0xC0, |i| i as u8)
            }),
            exp,
        }
    }

    #[inline]
    pub fn matrix(&self, c: u32, planes: usize) -> &[u8] {
        &self.matrices[c as usize * planes * planes..][..planes * planes]
    }
}

/// GF(p^m) with a digit in each 32-bit lane. Constants carry a factor R = 2^32.
#[derive(Clone)]
pub(super) struct WordTables {
    pub p: u32,
    /// −1/p mod R.
    pub negative_inverse: u32,
    /// R² mod p.
    pub r_squared: u32,
    /// As in [`DigitTables`], times R; empty for a prime field.
    matrices: Vec<u32>,
    /// The digits of a^m, times R.
    pub wrap: Vec<u32>,
}

impl WordTables {
    pub fn new(p: u64, degree: usize, mul: Mul) -> Self {
        let scaled = |digit: u32| ((u64::from(digit) << 32) % p) as u32;
        // Each Newton step doubles the correct low bits, from three.
        let inverse = (0..4)
            .fold(p as u32, |x, _| x.wrapping_mul(2u32.wrapping_sub(x.wrapping_mul(p as u32))));
        Self {
            p: p as u32,
            negative_inverse: inverse.wrapping_neg(),
            r_squared: scaled(scaled(1)),
            matrices: if degree == 1 {
                Vec::new()
            } else {
                matrices(p, degree, mul).map(scaled).collect()
            },
            wrap: wrap(p, degree, mul).map(scaled).collect(),
        }
    }

    /// sum/R mod p, for a sum below p·R.
    #[inline]
    pub fn reduce(&self, sum: u64) -> u32 {
        let multiple =
            u64::from((sum as u32).wrapping_mul(self.negative_inverse)) * u64::from(self.p);
        self.trim(((sum + multiple) >> 32) as u32)
    }

    /// x mod p, for x below 2p.
    #[inline]
    pub fn trim(&self, x: u32) -> u32 {
        x.min(x.wrapping_sub(self.p))
    }

    /// How many sources can be summed before the sum reaches p·R.
    #[inline]
    pub fn batch(&self, planes: usize) -> usize {
        (u32::MAX / self.p) as usize / planes
    }

    /// Entry `index` of the matrix of c.
    #[inline]
    pub fn entry(&self, c: u32, planes: usize, index: usize) -> u32 {
        if planes == 1 {
            self.reduce(u64::from(c) * u64::from(self.r_squared))
        } else {
            self.matrices[c as usize * planes * planes + index]
        }
    }
}

fn digits(mut integer: u32, p: u32, degree: usize) -> impl Iterator<Item = u32> {
    (0..degree).map(move |_| {
        let digit = integer % p;
        integer /= p;
        digit
    })
}

fn matrices(p: u64, degree: usize, mul: Mul) -> impl Iterator<Item = u32> {
    (0..p.pow(degree as u32))
        .flat_map(move |c| (0..degree as u32).map(move |j| mul(c, p.pow(j))))
        .flat_map(move |product| digits(product as u32, p as u32, degree))
}

fn wrap(p: u64, degree: usize, mul: Mul) -> impl Iterator<Item = u32> {
    let power = if degree == 1 { 0 } else { mul(p.pow(degree as u32 - 1), p) };
    digits(power as u32, p as u32, degree)
}
