//! The choice of instruction set.

use std::{fmt, sync::LazyLock};

use crate::{Error, Result};

/// A version of the row kernels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Plain Rust, for every processor.
    Portable,
    /// AVX2.
    Avx2,
    /// AVX-512 (F and BW) with GFNI.
    Avx512,
    /// NEON, on AArch64.
    Neon,
}

impl Engine {
    /// The engine that the variable `AGCODE_ENGINE` names (`portable`, `avx2`, `avx512` or `neon`),
    /// or else the fastest one available.
    pub fn detect() -> Result<Self> {
        static CHOICE: LazyLock<Result<Engine>> = LazyLock::new(|| {
            let name = std::env::var_os("AGCODE_ENGINE").unwrap_or_default();
            let name = name.to_string_lossy().to_lowercase();
            let fits = |engine: &Engine| name.is_empty() || engine.to_string() == name;
            Engine::available().filter(fits).last().ok_or_else(|| unavailable(name))
        });
        CHOICE.clone()
    }

    /// The engine that new fields use: that of [`Engine::detect`], or the fastest one if the
    /// variable names none that this processor can run.
    pub fn preferred() -> Self {
        Self::detect().ok().or_else(|| Self::available().last()).unwrap_or(Self::Portable)
    }

    /// The engines that this processor can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Portable, Self::Avx2, Self::Avx512, Self::Neon]
            .into_iter()
            .filter(|engine| engine.is_supported())
    }

    pub(crate) fn checked(self) -> Result<Self> {
        if self.is_supported() { Ok(self) } else { Err(unavailable(self.to_string())) }
    }

    /// Runs a loop in plain Rust that the compiler may give this engine's instructions. The closure must be inlined for that.
    #[inline]
    pub(crate) fn vectorised<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if matches!(self, Self::Avx2 | Self::Avx512) && is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: the processor was asked just above.
            return unsafe { with_avx2(work) };
        }
        work()
    }

    fn is_supported(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512bw")
                    && is_x86_feature_detected!("gfni")
            }
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon => std::arch::is_aarch64_feature_detected!("neon"),
            _ => self == Self::Portable,
        }
    }
}

fn unavailable(name: String) -> Error {
    let available: Vec<_> = Engine::available().map(|engine| engine.to_string()).collect();
    Error::Engine { name, available: available.join(", ") }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
        })
    }
}
