//! Ctrl-C, a hang-up and a request to terminate each end a simulation or a search in good order.

use std::{
    sync::{
        Arc, LazyLock,
        atomic::{AtomicBool, AtomicUsize, Ordering},
    },
    thread,
    time::Duration,
};

use signal_hook::{consts, flag, low_level};

/// The exit status of an interrupted run, where the process cannot die by the signal.
pub const INTERRUPTED: u8 = 130;
/// `timeout` signals the process and then its group. A second Ctrl-C is one that comes later than this.
const ECHO_TIME: Duration = Duration::from_millis(20);

/// The number of the last signal that was caught, or 0.
static CAUGHT: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

#[cfg(unix)]
const SIGNALS: [i32; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: [i32; 2] = [consts::SIGINT, consts::SIGTERM];

/// A flag that any of the signals raises. Only a second Ctrl-C ends the process at once: the others
/// come in pairs from `timeout` and from a terminal that closes.
///
/// A signal that was ignored when the command started, as under `nohup`, stays ignored.
pub fn interruption_flag() -> Arc<AtomicBool> {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    for signal in SIGNALS.into_iter().filter(|&signal| !is_ignored(signal)) {
        if signal == consts::SIGINT {
            end_at_second_interrupt();
        }
        // Without a handler the signal kills the run, and the saved file still holds.
        let _ = flag::register_usize(signal, CAUGHT.clone(), signal as usize)
            .and_then(|_| flag::register(signal, is_interrupted.clone()));
    }
    is_interrupted
}

fn end_at_second_interrupt() {
    let [has_had_first, is_armed] = [(); 2].map(|()| Arc::new(AtomicBool::new(false)));
    let _ = flag::register_conditional_default(consts::SIGINT, is_armed.clone())
        .and_then(|_| flag::register(consts::SIGINT, has_had_first.clone()));
    // A handler cannot look at a clock, so a thread does.
    let _ = thread::Builder::new().spawn(move || {
        while !has_had_first.load(Ordering::Relaxed) {
            thread::sleep(ECHO_TIME);
        }
        thread::sleep(ECHO_TIME);
        is_armed.store(true, Ordering::Relaxed);
    });
}

/// Ends the process by the signal that it has caught, if any. A shell stops its loop only for a
/// command that dies by Ctrl-C, and not for one that exits.
pub fn die_if_signalled() {
    let signal = CAUGHT.load(Ordering::SeqCst);
    if cfg!(unix) && signal != 0 {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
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
