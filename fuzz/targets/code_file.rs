//! The bytes of a code file, or of simulation results.
#![no_main]

use agcode::{files::read_code, simulation};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Large inputs within the limits are slow by right, and would starve the parsers of runs.
    let is_large = bytes.split(|byte| !byte.is_ascii_digit()).any(|digits| (3..9).contains(&digits.len()) || (digits.len() == 2 && digits[0] > b'1'));
    if let Some(Ok(code)) = (!is_large).then(|| read_code(bytes, "input")) {
        assert!(code.dimension() <= code.length());
    }
    if let Ok(rows) = simulation::read_results(bytes, "input") {
        assert!(rows.iter().all(|row| row.remaining() <= row.planned_trials && row.failure_rate() <= 1.0));
        assert!(rows.is_empty() || simulation::merge(&mut rows.clone(), &rows).is_err());
    }
});
