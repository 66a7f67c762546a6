//! The integer types that hold symbols in their own width.

/// `u8` or `u16`, holding the integer form of a field element.
pub trait Symbol: Copy + Ord + Into<u32> + Send + Sync + 'static + sealed::Sealed {}

impl Symbol for u8 {}
impl Symbol for u16 {}

pub(crate) mod sealed {
    pub trait Sealed: Default {
        /// The number of values of the type.
        const VALUES: u64;
        const BYTES: usize;

        /// The low bits of an integer form.
        fn from_integer(integer: u64) -> Self;

        /// The same slice, if this type is `u8`.
        fn as_bytes(_symbols: &mut [Self]) -> Option<&mut [u8]> {
            None
        }
    }

    impl Sealed for u8 {
        const VALUES: u64 = 1 << 8;
        const BYTES: usize = 1;

        #[inline]
        fn as_bytes(symbols: &mut [Self]) -> Option<&mut [u8]> {
            Some(symbols)
        }

        #[inline]
        fn from_integer(integer: u64) -> Self {
            integer as Self
        }
    }

    impl Sealed for u16 {
        const VALUES: u64 = 1 << 16;
        const BYTES: usize = 2;

        #[inline]
        fn from_integer(integer: u64) -> Self {
            integer as Self
        }
    }
}
