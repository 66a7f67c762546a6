//! Symbols in bytes.

use galois::Symbol;

/// Appends the symbols of bytes that hold each in its own width, little-endian.
pub(super) fn read_plain<S: Symbol>(bytes: &[u8], symbols: &mut Vec<S>) {
    match S::BYTES {
        1 => symbols.extend(bytes.iter().map(|&byte| S::from_integer(byte.into()))),
        _ => symbols.extend(
            bytes
                .as_chunks()
                .0
                .iter()
                .map(|&pair| S::from_integer(u16::from_le_bytes(pair).into())),
        ),
    }
}

pub(super) fn write_plain<S: Symbol>(symbols: &[S], bytes: &mut Vec<u8>) {
    match S::BYTES {
        1 => bytes.extend(symbols.iter().map(|&symbol| symbol.into() as u8)),
        _ => bytes.extend(symbols.iter().flat_map(|&symbol| (symbol.into() as u16).to_le_bytes())),
    }
}

/// Appends so many symbols of `bits` each, the highest bit first. It tells whether the bits after them in the last byte are zero.
pub(super) fn read_packed<S: Symbol>(
    bytes: &[u8],
    bits: usize,
    count: usize,
    symbols: &mut Vec<S>,
) -> bool {
    let mut bytes = bytes.iter();
    let (mut pending, mut held) = (0u64, 0);
    for _ in 0..count {
        while held < bits {
            pending = pending << 8 | u64::from(bytes.next().copied().unwrap_or(0));
            held += 8;
        }
        held -= bits;
        symbols.push(S::from_integer(pending >> held));
        pending &= (1 << held) - 1;
    }
    pending == 0
}

/// Appends the symbols, and zeros up to a whole byte.
pub(super) fn write_packed<S: Symbol>(symbols: &[S], bits: usize, bytes: &mut Vec<u8>) {
    let (mut pending, mut held) = (0u32, 0);
    for &symbol in symbols {
        pending = pending << bits | symbol.into();
        held += bits;
        while held >= 8 {
            held -= 8;
            bytes.push((pending >> held) as u8);
        }
    }
    bytes.extend((held > 0).then(|| (pending << (8 - held)) as u8));
}
