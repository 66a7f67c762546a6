//! Butterflies modulo a prime of 32 to 64 bits, on AVX-512.
//!
//! A product of 64 bits takes eleven products of 32. That beats scalar code only with eight lanes, so no other engine has this kernel.

use std::arch::x86_64::*;

use super::{Factor, Pairing};

const LANES: usize = 8;

/// Does a step on as many pairs as fill whole vectors, and returns their number. `residue` finds the integer in an entry.
#[target_feature(enable = "avx512f")]
pub(super) fn run<T>(
    pairing: Pairing,
    factor: Factor,
    [low, high]: [&mut [T]; 2],
    residue: impl Fn(&mut T) -> &mut u64,
) -> usize {
    let splat = |value: u64| _mm512_set1_epi64(value as i64);
    let (p, scaled, quotient) = (splat(factor.p), splat(factor.scaled), splat(factor.quotient));
    let (one, half) = (splat(1), splat(factor.p / 2 + 1));
    let sub = |a, b| {
        let difference = _mm512_sub_epi64(a, b);
        _mm512_mask_add_epi64(difference, _mm512_cmplt_epu64_mask(a, b), difference, p)
    };
    let add = |a, b| sub(a, _mm512_sub_epi64(p, b));
    let times = |x| sub(high_product(scaled, x), high_product(_mm512_mullox_epi64(quotient, x), p));
    let halved = |a| {
        let shifted = _mm512_srli_epi64::<1>(a);
        _mm512_mask_add_epi64(shifted, _mm512_test_epi64_mask(a, one), shifted, half)
    };
    let load = |entries: &mut [T; LANES]| {
        let lanes = entries.each_mut().map(|entry| *residue(entry));
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { std::mem::transmute::<[u64; LANES], __m512i>(lanes) }
    };
    let store = |entries: &mut [T; LANES], vector| {
        // SAFETY: as above.
        let lanes = unsafe { std::mem::transmute::<__m512i, [u64; LANES]>(vector) };
        entries.iter_mut().zip(lanes).for_each(|(entry, lane)| *residue(entry) = lane);
    };

    let count = low.len().min(high.len()) / LANES * LANES;
    for (low, high) in low.as_chunks_mut().0.iter_mut().zip(high.as_chunks_mut().0) {
        let (u, v) = (load(low), load(high));
        let (u, v) = match pairing {
            Pairing::Forward => {
                let term = times(v);
                (add(u, term), sub(u, term))
            }
            Pairing::Backward => (halved(add(u, v)), times(sub(u, v))),
        };
        store(low, u);
        store(high, v);
    }
    count
}

/// The upper 64 bits of each product.
#[inline]
#[target_feature(enable = "avx512f")]
fn high_product(a: __m512i, b: __m512i) -> __m512i {
    let upper = |x| _mm512_srli_epi64::<32>(x);
    // A shuffle in place of a shift keeps the compiler from turning this back into scalar products.
    let swapped = |x| _mm512_shuffle_epi32::<0b10_11_00_01>(x);
    let first = _mm512_add_epi64(_mm512_mul_epu32(swapped(a), b), upper(_mm512_mul_epu32(a, b)));
    let second =
        _mm512_add_epi64(_mm512_mul_epu32(a, swapped(b)), _mm512_maskz_mov_epi32(0x5555, first));
    let carries = _mm512_add_epi64(upper(first), upper(second));
    _mm512_add_epi64(_mm512_mul_epu32(swapped(a), swapped(b)), carries)
}
