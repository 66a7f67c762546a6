//! NEON, on little-endian AArch64.

use std::arch::aarch64::*;

use super::vector::{Vector, instructions};

#[derive(Clone, Copy)]
pub(super) struct Neon(());

impl Neon {
    #[target_feature(enable = "neon")]
    pub fn new() -> Self {
        Self(())
    }
}

impl Vector for Neon {
    type V = uint8x16_t;
    const BYTES: usize = 16;
    const HAS_GFNI: bool = false;

    fn affine(self, _: Self::V, _: Self::V) -> Self::V {
        unreachable!("guarded by HAS_GFNI")
    }

    instructions! {
        splat8(x: u8) { vdupq_n_u8(x) }
        splat32(x: u32) { vreinterpretq_u8_u32(vdupq_n_u32(x)) }
        splat64(x: u64) { vreinterpretq_u8_u64(vdupq_n_u64(x)) }
        table(entries: &[u8; 16]) { vld1q_u8(entries.as_ptr()) }
        // NEON gives zero for every index past 15, so the three bits that x86 ignores are cleared.
        shuffle(table: Self::V, index: Self::V) { vqtbl1q_u8(table, vandq_u8(index, vdupq_n_u8(0x8F))) }
        xor(a: Self::V, b: Self::V) { veorq_u8(a, b) }
        and(a: Self::V, b: Self::V) { vandq_u8(a, b) }
        where_bit(x: Self::V, bit: Self::V, a: Self::V) { vandq_u8(vtstq_u8(x, bit), a) }
        add8(a: Self::V, b: Self::V) { vaddq_u8(a, b) }
        saturating_add8(a: Self::V, b: Self::V) { vqaddq_u8(a, b) }
        trim8(a: Self::V, b: Self::V) { vminq_u8(a, vsubq_u8(a, b)) }
        shift_nibble(a: Self::V) { vshrq_n_u8::<4>(a) }
        add32(a: Self::V, b: Self::V) { vreinterpretq_u8_u32(vaddq_u32(vreinterpretq_u32_u8(a), vreinterpretq_u32_u8(b))) }
        trim32(a: Self::V, b: Self::V) {
            let a = vreinterpretq_u32_u8(a);
            vreinterpretq_u8_u32(vminq_u32(a, vsubq_u32(a, vreinterpretq_u32_u8(b))))
        }
        widening_mul(a: Self::V, b: Self::V) {
            vreinterpretq_u8_u64(vmull_u32(vmovn_u64(vreinterpretq_u64_u8(a)), vmovn_u64(vreinterpretq_u64_u8(b))))
        }
        add64(a: Self::V, b: Self::V) { vreinterpretq_u8_u64(vaddq_u64(vreinterpretq_u64_u8(a), vreinterpretq_u64_u8(b))) }
        odd_lanes(a: Self::V) { vreinterpretq_u8_u64(vshrq_n_u64::<32>(vreinterpretq_u64_u8(a))) }
        interleave(even: Self::V, odd: Self::V) { vbslq_u8(vreinterpretq_u8_u64(vdupq_n_u64(0xFFFF_FFFF)), even, odd) }
    }
}
