//! The best distances that the search finds on the Hermitian curve over GF(16), beside those that are published.
//!
//! `cargo run --release --example hermitian_table [BUDGET]`

use quantum::{
    PunctureSearch, QuantumCode,
    codes::{Points, Search, curves::named},
    galois::{Gf, threads},
};

/// The pairs (k, d) in table 3 of Gong, Pattison, Rall and Wills, arXiv:2608.09727. Each is the best of 100 random puncturings.
const PUBLISHED: [(usize, usize); 7] =
    [(11, 6), (12, 5), (13, 5), (14, 4), (15, 4), (16, 3), (18, 2)];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let budget =
        std::env::args().nth(1).map_or(Ok(quantum::DEFAULT_BUDGET), |text| text.parse())?;
    let cores = std::thread::available_parallelism()?.get();
    let curve = named::hermitian(&Gf::new(16)?)?;
    let [larger, smaller] = [curve.parse_divisor("25*inf")?, curve.parse_divisor("24*inf")?];
    let code = QuantumCode::of_divisors(&curve, &larger, &smaller, Points::All)?;

    println!("| n | k | d found | d published | transversal CCZ |\n|--:|--:|--:|--:|---|");
    for logical in 11..=19 {
        let mut search = PunctureSearch::new(&code, logical, 0, budget)?;
        while !search.is_finished() {
            threads::allow(cores, || search.advance());
        }
        let best = search.best()?;
        let distance = best.distance(Search::default())?.ok_or("no logical symbol")?;
        let published = PUBLISHED
            .iter()
            .find(|(k, _)| *k == logical)
            .map_or("none".into(), |(_, d)| d.to_string());
        let has_ccz = if best.transversal_ccz()?.is_some() { "yes" } else { "no" };
        println!("| {} | {logical} | {distance} | {published} | {has_ccz} |", best.length());
    }
    Ok(())
}
