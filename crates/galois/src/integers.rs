//! Primality and factoring of 64-bit integers.

pub(crate) const fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

pub(crate) const fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, modulus);
        }
        base = mul_mod(base, base, modulus);
        exponent >>= 1;
    }
    power
}

/// Miller–Rabin with the first twelve primes as bases, which is exact below 2^64.
pub(crate) const fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 {
        return false;
    }
    let twos = (n - 1).trailing_zeros();
    let mut index = 0;
    while index < BASES.len() && BASES[index] < n {
        let mut power = pow_mod(BASES[index], (n - 1) >> twos, n);
        let mut passes = power == 1;
        let mut round = 0;
        while round < twos {
            passes |= power == n - 1;
            power = mul_mod(power, power, n);
            round += 1;
        }
        if !passes {
            return false;
        }
        index += 1;
    }
    true
}

/// The prime factors in increasing order, with repetition.
pub(crate) fn prime_factors(n: u64) -> Vec<u64> {
    if n <= 1 {
        return Vec::new();
    }
    if is_prime(n) {
        return vec![n];
    }
    let divisor = (2..1000).find(|&d| n.is_multiple_of(d)).unwrap_or_else(|| pollard_rho(n));
    let mut factors = [prime_factors(divisor), prime_factors(n / divisor)].concat();
    factors.sort_unstable();
    factors
}

fn pollard_rho(n: u64) -> u64 {
    let mut offset = 0;
    loop {
        offset += 1;
        let step = |x: u64| ((u128::from(x) * u128::from(x) + offset) % u128::from(n)) as u64;
        let mut slow = 2;
        let mut fast = 2;
        let mut divisor = 1;
        while divisor == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
            divisor = gcd(slow.abs_diff(fast), n);
        }
        if divisor != n {
            return divisor;
        }
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The prime p and the exponent m ≥ 1 of n = p^m, if n is such a power.
pub(crate) fn prime_power(n: u64) -> Option<(u64, usize)> {
    let factors = prime_factors(n);
    factors.first().filter(|&p| factors.last() == Some(p)).map(|&p| (p, factors.len()))
}
