//! Criterion benchmarks. Each name starts with its layer, so a layer's name selects them.

use std::time::Duration;

use agcode::{
    Curve, Field, Gf, Word,
    galois::{
        Engine, Poly, PolyRing,
        interpolation::Conditions,
        transform::{Domain, PointSet},
    },
    seeded_rng,
};
use benches::{
    CURVE_1, Case, HERMITIAN_16, HERMITIAN_256, SHORT, default_engine, field, hard_words, radius,
    random_matrix, words,
};
use criterion::{BatchSize, Criterion, Throughput};

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for layer in [galois, transform, interpolation, curves, codes, decoders] {
        layer(&mut criterion);
    }
    criterion.final_summary();
}

fn galois(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("galois");
    for (order, engine) in [256, 65536, 49, 343, 1331, 63001, 65537]
        .into_iter()
        .flat_map(|order| Engine::available().map(move |engine| (order, engine)))
    {
        let field = field(order, engine);
        let mut pair = random_matrix(&field, 2, 4096);
        let square = random_matrix(&field, 300, 300);
        group.throughput(Throughput::Elements(4096));
        group.bench_function(format!("add_scaled/{order}/{engine}"), |bencher| {
            bencher.iter(|| pair.add_scaled(0, field.generator(), 1))
        });
        group.throughput(Throughput::Elements(300u64.pow(3) / 3));
        group.bench_function(format!("echelon/{order}/{engine}"), |bencher| {
            bencher.iter_batched(
                || square.clone(),
                |mut rows| rows.echelon(),
                BatchSize::LargeInput,
            )
        });
    }
}

/// Products of two polynomials, as the library chooses to take them and by a transform, around the cutoffs.
fn transform(criterion: &mut Criterion) {
    let sizes = [
        (0xFFFF_FFFF_0000_0001, [128, 255, 512]),
        (2013265921, [512, 1023, 2048]),
        (65536, [2048, 8192, 32768]),
        (1 << 24, [1024, 2048, 4095]),
    ];
    for (order, lengths) in sizes {
        let field = Gf::new(order).unwrap();
        let ring = PolyRing::new(&field);
        for len in lengths {
            let rows = random_matrix(&field, 2, len);
            let [a, b] = [0, 1].map(|row| Poly::new(rows.row(row)));
            let name = |way: &str| format!("galois/transform/{order}/{len}/{way}");
            criterion.bench_function(&name("chosen"), |bencher| bencher.iter(|| ring.mul(&a, &b)));
            criterion.bench_function(&name("transform"), |bencher| {
                bencher.iter(|| {
                    let domain = Domain::roots_of_unity(&field, 2 * len)
                        .or_else(|| Domain::subspace(&field, 2 * len))?;
                    let mut values = domain.evaluate(a.coefficients());
                    field.mul_entrywise(&mut values, &domain.evaluate(b.coefficients()));
                    Some(domain.spectrum(&values).into_coefficients())
                })
            });
        }
    }
}

/// Both algorithms around the cutoff, in the shape of the power decoder with ℓ = 2.
fn interpolation(criterion: &mut Criterion) {
    let sizes = [
        (65536, 12, [256, 512, 1024]),
        (65536, 3, [2048, 4096, 8192]),
        (16807, 12, [256, 384, 512]),
        (1000003, 12, [512, 1024, 2048]),
        (1000003, 3, [2048, 4096, 8192]),
        ((1 << 61) - 1, 6, [256, 512, 1024]),
    ];
    for (order, rank, layers) in sizes
        .into_iter()
        .flat_map(|(order, rank, layers)| layers.map(|layers| (order, rank, layers)))
    {
        let field = Gf::new(order).unwrap();
        let mut rng = seeded_rng(0, 0);
        let mut conditions = Conditions::new(&field, rank);
        for point in field.elements().take(layers).flat_map(|point| vec![point; 2 * rank / 3]) {
            conditions.push(Some(point), 1).fill_with(|| field.random(&mut rng));
        }
        for (name, cutoff) in [("iterative", usize::MAX), ("recursive", 128)] {
            let name = format!("galois/interpolation/{order}/{rank}/{layers}/{name}");
            criterion.bench_function(&name, |bencher| {
                bencher.iter(|| {
                    conditions.clone().with_cutoff(cutoff).basis(&vec![0; rank], rank / 3).is_ok()
                })
            });
        }
    }
}

fn curves(criterion: &mut Criterion) {
    for (name, order, equation) in [
        ("hermitian", 256, "y^16 + y = x^17"),
        ("suzuki", 8, "y^8 + y = x^10 + x^3"),
        ("nodal", 31, "y^4 + y^2 - x^2 + x^5 + 3x^2y^2"),
    ] {
        let field = Gf::new(order).unwrap();
        let curve = Curve::parse(&field, equation).unwrap();
        let divisor =
            curve.rational_places().take(3).map(|place| (place, curve.genus() as i64)).collect();
        criterion.bench_function(&format!("curves/build/{name}"), |bencher| {
            bencher.iter(|| Curve::parse(&field, equation))
        });
        criterion.bench_function(&format!("curves/riemann_roch/{name}"), |bencher| {
            bencher.iter(|| curve.riemann_roch(&divisor))
        });
    }
}

fn codes(criterion: &mut Criterion) {
    for case in [CURVE_1, HERMITIAN_256] {
        let code = case.decoder(default_engine(), "ehrhard").code().clone();
        let mut rng = seeded_rng(0, 0);
        criterion.bench_function(&format!("codes/encode/{}", case.name), |bencher| {
            bencher.iter(|| code.random_codeword(&mut rng))
        });
        criterion.bench_function(&format!("codes/matrix/{}", case.name), |bencher| {
            bencher.iter(|| code.linear_code())
        });
    }
}

fn decoders(criterion: &mut Criterion) {
    let mut decode =
        |name: String, case: Case, engine: Engine, method: &str, errors: Option<usize>| {
            let decoder = case.decoder(engine, method);
            let errors = errors.unwrap_or(radius(&*decoder));
            let words: Vec<Word<Gf>> = match name.contains("adaptation") {
                true => hard_words(&*decoder, 1).take(8).collect(),
                false => words(decoder.code(), errors).take(8).collect(),
            };
            let mut words = words.iter().cycle();
            criterion.bench_function(&name, |bencher| {
                bencher.iter(|| words.next().map(|word| decoder.decode_within(word, errors)))
            });
        };
    let default = default_engine();
    for (case, engine) in
        SHORT.into_iter().flat_map(|case| Engine::available().map(move |engine| (case, engine)))
    {
        decode(format!("decoder-ehrhard/{}/{engine}", case.name), case, engine, "ehrhard", None);
        decode(format!("decoder-power/{}/{engine}", case.name), case, engine, "power:ell=2", None);
    }
    decode("decoder-ehrhard/adaptation".into(), HERMITIAN_16, default, "ehrhard", None);
    decode("decoder-voting/adaptation-words".into(), HERMITIAN_16, default, "unique", None);
    decode("decoder-power/search-117".into(), CURVE_1, default, "power:ell=2:search", Some(117));
    decode("decoder-power/multiplicity-128".into(), CURVE_1, default, "power:ell=6:s=2", Some(128));
    decode("decoder-power/hermitian256".into(), HERMITIAN_256, default, "power:ell=2", None);
    decode("decoder-list/curve1".into(), CURVE_1, default, "list:ell=3", None);
    for length in [1250, 2500, 5000, 10000] {
        decode(
            format!("decoder-power/growth/{length}"),
            Case::growing(length),
            default,
            "power:ell=2",
            None,
        );
    }
    for case in SHORT {
        criterion.bench_function(&format!("agcode/setup/{}", case.name), |bencher| {
            bencher.iter(|| case.decoder(default, "unique"))
        });
    }
    let unramified = Case::growing(5000).at_place("(0, 1)");
    criterion.bench_function("agcode/setup/unramified-place", |bencher| {
        bencher.iter(|| unramified.decoder(default, "power:ell=2"))
    });
}
