//! The instructions that the kernels use, behind tokens that prove the processor has them.

/// An instruction set. Holding a value of the type is proof that it is available.
pub(super) trait Vector: Copy {
    type V: Copy;
    const BYTES: usize;
    const HAS_GFNI: bool;

    /// # Safety
    /// `from` is aligned to, and readable for, `BYTES`.
    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> Self::V {
        // SAFETY: the caller's promise.
        unsafe { from.cast::<Self::V>().read() }
    }

    /// # Safety
    /// `from` is readable for `BYTES`.
    #[inline(always)]
    unsafe fn load_unaligned(self, from: *const u8) -> Self::V {
        // SAFETY: the caller's promise.
        unsafe { from.cast::<Self::V>().read_unaligned() }
    }

    /// # Safety
    /// `to` is aligned to, and writable for, `BYTES`.
    #[inline(always)]
    unsafe fn store(self, to: *mut u8, value: Self::V) {
        // SAFETY: the caller's promise.
        unsafe { to.cast::<Self::V>().write(value) }
    }

    /// A hint that an address will be used soon. It need not be valid.
    #[inline(always)]
    fn prefetch(_address: *const u8) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 processor has the instruction, which neither faults nor changes memory.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast())
        }
    }

    /// 1 in one byte, and 0 in the others.
    #[inline(always)]
    fn unit(self, byte: usize) -> Self::V {
        static ONE: [u8; 128] = {
            let mut bytes = [0; 128];
            bytes[64] = 1;
            bytes
        };
        // SAFETY: a vector has at most 64 bytes, and this one starts at most 64 into the 128.
        unsafe { self.load_unaligned(ONE.as_ptr().add(64 - byte.min(64))) }
    }

    fn splat8(self, x: u8) -> Self::V;
    fn splat32(self, x: u32) -> Self::V;
    fn splat64(self, x: u64) -> Self::V;
    fn table(self, entries: &[u8; 16]) -> Self::V;
    /// Looks each byte up in a table; a byte with its top bit set gives zero.
    fn shuffle(self, table: Self::V, index: Self::V) -> Self::V;
    fn affine(self, x: Self::V, matrix: Self::V) -> Self::V;
    fn xor(self, a: Self::V, b: Self::V) -> Self::V;
    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    /// The bytes of `a` where `x` has the bit `bit`, and zero elsewhere.
    fn where_bit(self, x: Self::V, bit: Self::V, a: Self::V) -> Self::V;
    fn add8(self, a: Self::V, b: Self::V) -> Self::V;
    fn saturating_add8(self, a: Self::V, b: Self::V) -> Self::V;
    /// a − b in the bytes where that is not negative, else a.
    fn trim8(self, a: Self::V, b: Self::V) -> Self::V;
    fn shift_nibble(self, a: Self::V) -> Self::V;
    fn add32(self, a: Self::V, b: Self::V) -> Self::V;
    fn trim32(self, a: Self::V, b: Self::V) -> Self::V;
    /// The 64-bit products of the even 32-bit lanes.
    fn widening_mul(self, a: Self::V, b: Self::V) -> Self::V;
    fn add64(self, a: Self::V, b: Self::V) -> Self::V;
    /// Moves the odd 32-bit lanes down to the even ones.
    fn odd_lanes(self, a: Self::V) -> Self::V;
    /// The even 32-bit lanes of one vector with the odd lanes of another.
    fn interleave(self, even: Self::V, odd: Self::V) -> Self::V;
}

macro_rules! instructions {
    ($($name:ident($($argument:ident: $type:ty),*) $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> Self::V {
            // SAFETY: `self` proves the instruction set, and memory is read only through references.
            unsafe { $body }
        }
    )*};
}

pub(super) use instructions;
