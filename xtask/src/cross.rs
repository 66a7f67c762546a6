//! `cargo xtask cross`: the tests on other processors, under qemu-user. It shows correctness, not speed.

use crate::{
    Result, root,
    shell::{Run, command, install},
};

struct Target {
    rust: &'static str,
    /// The prefix of Debian's cross compiler, and the folder of its libraries under /usr.
    gnu: &'static str,
    debian: &'static str,
    emulator: &'static str,
}

/// AArch64 for the NEON kernels, and a target whose `usize` has 32 bits.
const TARGETS: [Target; 2] = [
    Target {
        rust: "aarch64-unknown-linux-gnu",
        gnu: "aarch64-linux-gnu",
        debian: "arm64",
        emulator: "qemu-aarch64",
    },
    Target {
        rust: "i686-unknown-linux-gnu",
        gnu: "i686-linux-gnu",
        debian: "i386",
        emulator: "qemu-i386",
    },
];

/// The kernels' own tests, and those of a decoder, which goes through every layer.
const TESTS: [&str; 2] =
    ["--package agcode-galois --tests", "--package agcode-decoder-voting --tests"];

const WINDOWS: &str = "x86_64-pc-windows-gnu";

pub fn test() -> Result {
    for Target { rust, gnu, debian, emulator } in TARGETS {
        let linker = format!("{gnu}-gcc");
        if [&linker, emulator].iter().any(|tool| command(root(), tool, "--version").read().is_err())
        {
            install(&format!("qemu-user gcc-{gnu} libc6-dev-{debian}-cross"))?;
        }
        command(root(), "rustup", "target add").arg(rust).run()?;
        let variable =
            |name: &str| format!("CARGO_TARGET_{}_{name}", rust.to_uppercase().replace('-', "_"));
        for tests in TESTS {
            command(root(), "cargo", &format!("test --target {rust} {tests}"))
                .env(variable("LINKER"), &linker)
                .env(
                    variable("RUNNER"),
                    format!("{emulator} -L /usr/{gnu} -E LD_LIBRARY_PATH=/usr/{gnu}/lib"),
                )
                .run()?;
        }
    }
    // Windows has its own code for signals and files. It is compiled here, and not run.
    command(root(), "rustup", "target add").arg(WINDOWS).run()?;
    command(root(), "cargo", &format!("check --package agcode --target {WINDOWS}")).run()
}
