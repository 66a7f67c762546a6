//! AVX2 and AVX-512.

use std::arch::x86_64::*;

use super::vector::{Vector, instructions};

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[target_feature(enable = "avx2")]
    pub fn new() -> Self {
        Self(())
    }
}

impl Vector for Avx2 {
    type V = __m256i;
    const BYTES: usize = 32;
    const HAS_GFNI: bool = false;

    fn affine(self, _: Self::V, _: Self::V) -> Self::V {
        unreachable!("guarded by HAS_GFNI")
    }

    instructions! {
        splat8(x: u8) { _mm256_set1_epi8(x as i8) }
        splat32(x: u32) { _mm256_set1_epi32(x as i32) }
        splat64(x: u64) { _mm256_set1_epi64x(x as i64) }
        table(entries: &[u8; 16]) { _mm256_broadcastsi128_si256(_mm_loadu_si128(entries.as_ptr().cast())) }
        shuffle(table: Self::V, index: Self::V) { _mm256_shuffle_epi8(table, index) }
        xor(a: Self::V, b: Self::V) { _mm256_xor_si256(a, b) }
        and(a: Self::V, b: Self::V) { _mm256_and_si256(a, b) }
        where_bit(x: Self::V, bit: Self::V, a: Self::V) { _mm256_and_si256(_mm256_cmpeq_epi8(_mm256_and_si256(x, bit), bit), a) }
        add8(a: Self::V, b: Self::V) { _mm256_add_epi8(a, b) }
        saturating_add8(a: Self::V, b: Self::V) { _mm256_adds_epu8(a, b) }
        trim8(a: Self::V, b: Self::V) { _mm256_min_epu8(a, _mm256_sub_epi8(a, b)) }
        shift_nibble(a: Self::V) { _mm256_srli_epi16::<4>(a) }
        add32(a: Self::V, b: Self::V) { _mm256_add_epi32(a, b) }
        trim32(a: Self::V, b: Self::V) { _mm256_min_epu32(a, _mm256_sub_epi32(a, b)) }
        widening_mul(a: Self::V, b: Self::V) { _mm256_mul_epu32(a, b) }
        add64(a: Self::V, b: Self::V) { _mm256_add_epi64(a, b) }
        odd_lanes(a: Self::V) { _mm256_srli_epi64::<32>(a) }
        interleave(even: Self::V, odd: Self::V) { _mm256_blend_epi32::<0xAA>(even, odd) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    #[target_feature(enable = "avx512f,avx512bw,gfni")]
    pub fn new() -> Self {
        Self(())
    }
}

impl Vector for Avx512 {
    type V = __m512i;
    const BYTES: usize = 64;
    const HAS_GFNI: bool = true;

    instructions! {
        splat8(x: u8) { _mm512_set1_epi8(x as i8) }
        splat32(x: u32) { _mm512_set1_epi32(x as i32) }
        splat64(x: u64) { _mm512_set1_epi64(x as i64) }
        table(entries: &[u8; 16]) { _mm512_broadcast_i32x4(_mm_loadu_si128(entries.as_ptr().cast())) }
        shuffle(table: Self::V, index: Self::V) { _mm512_shuffle_epi8(table, index) }
        affine(x: Self::V, matrix: Self::V) { _mm512_gf2p8affine_epi64_epi8::<0>(x, matrix) }
        xor(a: Self::V, b: Self::V) { _mm512_xor_si512(a, b) }
        and(a: Self::V, b: Self::V) { _mm512_and_si512(a, b) }
        where_bit(x: Self::V, bit: Self::V, a: Self::V) { _mm512_maskz_mov_epi8(_mm512_test_epi8_mask(x, bit), a) }
        add8(a: Self::V, b: Self::V) { _mm512_add_epi8(a, b) }
        saturating_add8(a: Self::V, b: Self::V) { _mm512_adds_epu8(a, b) }
        trim8(a: Self::V, b: Self::V) { _mm512_min_epu8(a, _mm512_sub_epi8(a, b)) }
        shift_nibble(a: Self::V) { _mm512_srli_epi16::<4>(a) }
        add32(a: Self::V, b: Self::V) { _mm512_add_epi32(a, b) }
        trim32(a: Self::V, b: Self::V) { _mm512_min_epu32(a, _mm512_sub_epi32(a, b)) }
        widening_mul(a: Self::V, b: Self::V) { _mm512_mul_epu32(a, b) }
        add64(a: Self::V, b: Self::V) { _mm512_add_epi64(a, b) }
        odd_lanes(a: Self::V) { _mm512_srli_epi64::<32>(a) }
        interleave(even: Self::V, odd: Self::V) { _mm512_mask_blend_epi32(0xAAAA, even, odd) }
    }
}
