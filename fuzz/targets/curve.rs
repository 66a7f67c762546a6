//! An equation, then after a semicolon a function or a divisor on that curve.
#![no_main]

use agcode::{Curve, Gf};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (equation, rest) = text.split_once(';').unwrap_or((text, "K"));
    // Large inputs within the limits are slow by right, and would starve the parsers of runs.
    let is_large = text.split(|c: char| !c.is_numeric()).any(|digits| (2..7).contains(&digits.chars().count()));
    let field = Gf::new([2, 4, 5, 9][equation.len() % 4]).unwrap();
    let Some(Ok(curve)) = (!is_large).then(|| Curve::parse(&field, equation)) else { return };
    if curve.degree() > 12 {
        return;
    }
    assert_eq!(Curve::parse(&field, &curve.to_string()).as_ref(), Ok(&curve));
    if let Ok(function) = curve.parse_function(rest) {
        assert_eq!(curve.parse_function(&function.to_string()), Ok(function));
    }
    if let Ok(divisor) = curve.parse_divisor(rest) {
        assert_eq!(curve.parse_divisor(&divisor.to_string()), Ok(divisor));
    }
});
