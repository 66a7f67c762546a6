//! Symbols into the planes of packed rows, and out of them.

use super::{Family, Kernel, Packed};

/// From this many symbols on, a loop on vectors is worth its call.
const LONG_RUN: usize = 32;

impl Kernel {
    /// Runs a loop that the compiler may vectorise for this kernel's engine.
    #[inline]
    pub(crate) fn vectorised<T>(&self, work: impl FnOnce() -> T) -> T {
        self.engine.vectorised(work)
    }

    /// Whether the planes hold the bytes of the integer forms, so that runs are converted on vectors.
    #[inline]
    pub(crate) fn has_plain_lanes(&self) -> bool {
        self.planes == 1 || matches!(self.family, Family::Binary(_))
    }

    /// [`Kernel::gather`] for the lanes from `start` on.
    #[inline]
    pub(crate) fn read_run<T>(
        &self,
        from: &Packed,
        start: usize,
        into: &mut [T],
        convert: impl Fn(u32) -> T,
    ) {
        let count = into.len();
        if count < LONG_RUN || !self.has_plain_lanes() {
            return self.gather(from, start..start + count, into, convert);
        }
        let (low, high) = from.bytes().split_at(from.plane_bytes());
        self.vectorised(
            #[inline(always)]
            move || match (self.lane_bytes(), self.planes) {
                (1, 1) => {
                    for (slot, &byte) in into.iter_mut().zip(&low[start..][..count]) {
                        *slot = convert(byte.into());
                    }
                }
                (1, _) => {
                    let pairs = low[start..][..count].iter().zip(&high[start..][..count]);
                    for (slot, (&low, &high)) in into.iter_mut().zip(pairs) {
                        *slot = convert(u16::from_le_bytes([low, high]).into());
                    }
                }
                _ => {
                    for (slot, &word) in into.iter_mut().zip(&low.as_chunks().0[start..][..count]) {
                        *slot = convert(u32::from_ne_bytes(word));
                    }
                }
            },
        )
    }

    /// [`Kernel::store`] for the symbols of a slice.
    #[inline]
    pub(crate) fn write_run<T: Copy>(
        &self,
        into: &mut Packed,
        start: usize,
        symbols: &[T],
        convert: impl Fn(T) -> u32,
    ) {
        let count = symbols.len();
        if count < LONG_RUN || !self.has_plain_lanes() {
            return self.store(into, start, symbols.iter().map(|&symbol| convert(symbol)));
        }
        let plane_bytes = into.plane_bytes();
        let (low, high) = into.bytes_mut().split_at_mut(plane_bytes);
        self.vectorised(
            #[inline(always)]
            move || match (self.lane_bytes(), self.planes) {
                (1, 1) => {
                    for (byte, &symbol) in low[start..][..count].iter_mut().zip(symbols) {
                        *byte = convert(symbol) as u8;
                    }
                }
                (1, _) => {
                    let pairs = low[start..][..count].iter_mut().zip(&mut high[start..][..count]);
                    for ((low, high), &symbol) in pairs.zip(symbols) {
                        [*low, *high] = (convert(symbol) as u16).to_le_bytes();
                    }
                }
                _ => {
                    for (word, &symbol) in
                        low.as_chunks_mut().0[start..][..count].iter_mut().zip(symbols)
                    {
                        *word = convert(symbol).to_ne_bytes();
                    }
                }
            },
        )
    }

    /// Reads the symbols at `positions`, which count lanes from the start of a plane.
    #[inline]
    pub(crate) fn gather<T>(
        &self,
        from: &Packed,
        positions: impl Iterator<Item = usize>,
        into: &mut [T],
        convert: impl Fn(u32) -> T,
    ) {
        let bytes = from.bytes();
        let stride = from.plane_bytes();
        let pairs = into.iter_mut().zip(positions);
        let byte = |at: usize| u32::from(bytes[at]);
        match (&self.family, self.planes) {
            (Family::Words(tables), planes) => pairs.for_each(|(slot, at)| {
                let (words, _) = bytes.as_chunks::<4>();
                let digit = |plane: usize| u32::from_ne_bytes(words[plane * stride / 4 + at]);
                *slot =
                    convert((0..planes).rev().fold(0, |sum, plane| sum * tables.p + digit(plane)));
            }),
            (_, 1) => pairs.for_each(|(slot, at)| *slot = convert(byte(at))),
            (Family::Binary(_), _) => {
                pairs.for_each(|(slot, at)| *slot = convert(byte(at) | byte(at + stride) << 8))
            }
            (Family::Digits(tables), 3) => pairs.for_each(|(slot, at)| {
                let p = u32::from(tables.p);
                *slot = convert(byte(at) + p * (byte(at + stride) + p * byte(at + 2 * stride)));
            }),
            (Family::Digits(tables), planes) => pairs.for_each(|(slot, at)| {
                let p = u32::from(tables.p);
                *slot = convert(
                    (0..planes).rev().fold(0, |sum, plane| sum * p + byte(plane * stride + at)),
                );
            }),
        }
    }

    /// Writes symbols from the lane `start` on.
    #[inline]
    pub(crate) fn store(
        &self,
        into: &mut Packed,
        start: usize,
        symbols: impl ExactSizeIterator<Item = u32>,
    ) {
        let stride = into.plane_bytes();
        let count = symbols.len();
        let bytes = into.bytes_mut();
        match (&self.family, self.planes) {
            (Family::Words(tables), planes) => {
                let (words, _) = bytes.as_chunks_mut::<4>();
                for (at, mut rest) in (start..).zip(symbols) {
                    for plane in 0..planes - 1 {
                        words[plane * stride / 4 + at] = (rest % tables.p).to_ne_bytes();
                        rest /= tables.p;
                    }
                    words[(planes - 1) * stride / 4 + at] = rest.to_ne_bytes();
                }
            }
            (_, 1) => bytes[start..start + count]
                .iter_mut()
                .zip(symbols)
                .for_each(|(byte, symbol)| *byte = symbol as u8),
            (Family::Binary(_), _) => (start..).zip(symbols).for_each(|(at, symbol)| {
                (bytes[at], bytes[at + stride]) = (symbol as u8, (symbol >> 8) as u8);
            }),
            (Family::Digits(tables), 3) => (start..).zip(symbols).for_each(|(at, symbol)| {
                let digits = tables.matrix(symbol, 3);
                (bytes[at], bytes[at + stride], bytes[at + 2 * stride]) =
                    (digits[0], digits[1], digits[2]);
            }),
            (Family::Digits(tables), planes) => (start..).zip(symbols).for_each(|(at, symbol)| {
                for (plane, &digit) in tables.matrix(symbol, planes)[..planes].iter().enumerate() {
                    bytes[plane * stride + at] = digit;
                }
            }),
        }
    }
}
