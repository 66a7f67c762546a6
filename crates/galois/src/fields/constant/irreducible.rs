//! Ben-Or's test of irreducibility, in a form that the compiler can run on the modulus of an `Fq`.

use crate::integers::{mul_mod, pow_mod};

/// More than the coefficients of any modulus of a field below 2^128.
const CAPACITY: usize = 129;

/// A polynomial over GF(p), lowest coefficient first.
type Coefficients = [u64; CAPACITY];

/// Whether x^m + Σ c_i·x^i is irreducible over GF(p), given the m lower coefficients c_i.
/// It is if it has no factor in common with x^(p^i) − x for any i ≤ m/2.
pub(super) const fn is_irreducible(lower: &[u64], p: u64) -> bool {
    let degree = lower.len();
    let mut modulus = [0; CAPACITY];
    let mut index = 0;
    while index < degree {
        modulus[index] = lower[index] % p;
        index += 1;
    }
    modulus[degree] = 1;

    let mut power = [0; CAPACITY];
    power[1] = 1;
    let mut round = 0;
    while round < degree / 2 {
        power = frobenius(&power, &modulus, p);
        let mut difference = power;
        difference[1] = subtract(difference[1], 1, p);
        if !are_coprime(modulus, difference, p) {
            return false;
        }
        round += 1;
    }
    degree > 0
}

const fn subtract(a: u64, b: u64, p: u64) -> u64 {
    if a >= b { a - b } else { p - b + a }
}

/// The number of coefficients up to the last that is not zero, given a bound on it.
const fn length(a: &Coefficients, mut bound: usize) -> usize {
    while bound > 0 && a[bound - 1] == 0 {
        bound -= 1;
    }
    bound
}

/// a −= c·x^shift·b, for a polynomial b of `len` coefficients.
const fn subtract_term(
    a: &mut Coefficients,
    c: u64,
    shift: usize,
    b: &Coefficients,
    len: usize,
    p: u64,
) {
    let mut index = 0;
    while c != 0 && index < len {
        if b[index] != 0 {
            a[index + shift] = subtract(a[index + shift], mul_mod(c, b[index], p), p);
        }
        index += 1;
    }
}

/// a·b modulo a monic polynomial, by Horner's rule.
const fn product(
    a: &Coefficients,
    b: &Coefficients,
    modulus: &Coefficients,
    p: u64,
) -> Coefficients {
    let degree = length(modulus, CAPACITY) - 1;
    let mut sum = [0; CAPACITY];
    let mut power = length(b, degree);
    while power > 0 {
        power -= 1;
        let previous = sum;
        sum = [0; CAPACITY];
        subtract_term(&mut sum, p - 1, 1, &previous, degree, p);
        subtract_term(&mut sum, previous[degree - 1], 0, modulus, degree + 1, p);
        subtract_term(&mut sum, subtract(0, b[power], p), 0, a, degree, p);
    }
    sum
}

/// a^p modulo a monic polynomial.
const fn frobenius(a: &Coefficients, modulus: &Coefficients, p: u64) -> Coefficients {
    let mut power = *a;
    let mut bit = p.ilog2();
    while bit > 0 {
        bit -= 1;
        power = product(&power, &power, modulus, p);
        if p >> bit & 1 == 1 {
            power = product(&power, a, modulus, p);
        }
    }
    power
}

/// Euclid's algorithm, one leading term at a time.
const fn are_coprime(mut a: Coefficients, mut b: Coefficients, p: u64) -> bool {
    let mut a_len = length(&a, CAPACITY);
    let mut b_len = length(&b, CAPACITY);
    while b_len > 0 {
        let inverse = pow_mod(b[b_len - 1], p - 2, p);
        while a_len >= b_len {
            let factor = mul_mod(a[a_len - 1], inverse, p);
            subtract_term(&mut a, factor, a_len - b_len, &b, b_len, p);
            a_len = length(&a, a_len);
        }
        (a, b) = (b, a);
        (a_len, b_len) = (b_len, a_len);
    }
    a_len == 1
}

#[cfg(test)]
mod tests {
    use crate::{Field, Gf, Poly, PolyRing};

    #[test]
    fn the_test_agrees_with_factoring_on_every_small_polynomial() {
        for (p, highest) in [(2u64, 9), (3, 6), (7, 3)] {
            let field = Gf::new(p).unwrap();
            for degree in 1..=highest {
                for integer in 0..p.pow(degree) {
                    let lower: Vec<_> = (0..degree).map(|i| integer / p.pow(i) % p).collect();
                    let monic = lower.iter().chain([&1]).map(|&c| field.residue(c as i64));
                    let factors = PolyRing::new(&field).factor(&Poly::new(monic.collect()));
                    let expected = matches!(factors[..], [(_, 1)]);
                    assert_eq!(super::is_irreducible(&lower, p), expected, "{lower:?} mod {p}");
                }
            }
        }
    }
}
