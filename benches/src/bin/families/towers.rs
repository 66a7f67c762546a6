//! The set-up of towers, and its growth with the level.

use agcode::{Curve, Gf, files::parse_curve};

use crate::{code, decoder, median, once, words};

/// A curve of genus 95 over GF(2), as three quadratic extensions of a plane curve.
const GENUS_95: &str = "y^4 + (x + 1)*y^2 + (x^3 + x)*y + x^7 + x^3; \
    u^2 + u = ((x^2 + x^3 + x^4 + x^5 + x^6 + x^9) + (1 + x^2 + x^3 + x^4 + x^5)*y + (x^2 + x^3 + x^4)*y^2 + (1 + x^3)*y^3)/(1 + x^4 + x^10); \
    v^2 + v = ((x + x^2 + x^3 + x^4 + x^5 + x^8) + (x + x^2 + x^5 + x^6)*y + (x + x^3)*y^2 + (x + x^2 + x^4)*y^3/(x + 1))/(1 + x^4 + x^10); \
    w^2 + w = ((x^2 + x^3 + x^4 + x^6) + (1 + x^5)*y + (1 + x + x^2 + x^3)*y^2 + (x^2 + x^3)*y^3)/(1 + x^4 + x^10)";

/// Builds a one-point code and its decoder, and decodes a word, which builds the last tables.
fn set_up(order: u64, level: usize, degree: usize, points: &str, errors: usize) {
    let curve = format!("curve = 'garcia-stichtenoth({level})'");
    let code =
        code(&format!("field = {order}\n{curve}\ndivisor = '{degree}*inf'\npoints = '{points}'"));
    assert!(
        decoder(&code, "unique")
            .decode(&words(&code, errors, 1)[0], None)
            .unwrap()
            .codeword()
            .is_some()
    );
}

pub fn run() {
    println!("tower5/time {:e}", once(|| set_up(16, 5, 2000, "3076", 537)).0);
    println!("tower5/memory {:e}", benches::resident_bytes("VmHWM:"));
    println!("tower4 {:e}", median(|| set_up(16, 4, 400, "all", 1)));
    println!("tower3 {:e}", median(|| set_up(64, 3, 900, "3592", 1)));
    let genus =
        || parse_curve(&Gf::new(2).unwrap(), &["x", "y", "u", "v", "w"], GENUS_95).unwrap().genus();
    println!("genus95 {:e}", median(|| assert_eq!(genus(), 95)));

    for (order, levels) in [(16, 2..=5), (4, 5..=9)] {
        for level in levels {
            let build =
                || Curve::parse(&Gf::new(order).unwrap(), &format!("garcia-stichtenoth({level})"));
            let (time, curve) = once(build);
            println!(
                "growth/{order}/{level} {time:e}\ngrowth/{order}/{level}/genus {}",
                curve.unwrap().genus()
            );
        }
    }
}
