//! Ctrl-C, a hang-up and a request to terminate each end a simulation or a search in good order.

use std::sync::{Arc, atomic::AtomicBool};

use signal_hook::{consts, flag};

/// The exit status of a run that a signal has ended.
pub const INTERRUPTED: u8 = 130;

#[cfg(unix)]
const SIGNALS: [i32; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: [i32; 2] = [consts::SIGINT, consts::SIGTERM];

/// A flag that the first signal raises. A second signal ends the process at once.
///
/// A signal that was ignored when the command started, as under `nohup`, stays ignored.
pub fn interruption_flag() -> Arc<AtomicBool> {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    for signal in SIGNALS.into_iter().filter(|&signal| !is_ignored(signal)) {
        // Without a handler the signal kills the run, and the saved file still holds.
        let _ =
            flag::register_conditional_shutdown(signal, INTERRUPTED.into(), is_interrupted.clone())
                .and_then(|_| flag::register(signal, is_interrupted.clone()));
    }
    is_interrupted
}

/// Safe Rust cannot ask for a signal's disposition. Linux lists it, and elsewhere a child shows it:
/// the child inherits an ignored signal, and so survives it.
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let listed = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match listed.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        None if cfg!(unix) => {
            let child = std::process::Command::new("/bin/sh")
                .args(["-c", &format!("kill -{signal} $$")])
                .output();
            child.is_ok_and(|child| child.status.success())
        }
        None => false,
    }
}
