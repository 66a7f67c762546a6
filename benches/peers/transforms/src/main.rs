//! reed-solomon-simd and Plonky3 on one long word, and the former on shards. Prints one line a figure: its name, then seconds.

use std::{hint::black_box, time::Instant};

use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Bowers, Radix2Dit, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_matrix::dense::RowMajorMatrix;
use p3_monty_31::dft::RecursiveDft;
use reed_solomon_simd::{ReedSolomonDecoder, ReedSolomonEncoder};

const DIMENSION: usize = 32768;
const REDUNDANCY: usize = 32767;

fn main() {
    reed_solomon::<2>("reed-solomon-simd");
    reed_solomon::<512>("reed-solomon-simd/shards");
    let times = [
        extension(Radix2Dit::default()),
        extension(Radix2Bowers),
        extension(Radix2DitParallel::default()),
        extension(RecursiveDft::default()),
    ];
    println!("Plonky3/encode {:e}", times.into_iter().fold(f64::INFINITY, f64::min));
}

fn reed_solomon<const SHARD_BYTES: usize>(name: &str) {
    let shard = |index: usize| std::array::from_fn(|byte| ((index * 40503) >> (byte % 13)) as u8);
    let data: Vec<[u8; SHARD_BYTES]> = (0..DIMENSION).map(shard).collect();
    let mut encoder = ReedSolomonEncoder::new(DIMENSION, REDUNDANCY, SHARD_BYTES).unwrap();
    let mut parity = Vec::new();
    let encode = median(|| {
        data.iter().for_each(|shard| encoder.add_original_shard(shard).unwrap());
        parity.clear();
        encoder.encode().unwrap().recovery_iter().for_each(|shard| parity.extend_from_slice(shard));
    });
    println!("{name}/encode {encode:e}");

    let mut decoder = ReedSolomonDecoder::new(DIMENSION, REDUNDANCY, SHARD_BYTES).unwrap();
    let fill = median(|| {
        decoder.add_original_shard(0, data[0]).unwrap();
        for (index, shard) in parity.chunks(SHARD_BYTES).enumerate() {
            decoder.add_recovery_shard(index, shard).unwrap();
        }
        let restored = decoder.decode().unwrap();
        assert!(restored.restored_original_iter().all(|(index, shard)| shard == data[index]));
    });
    println!("{name}/erasures {fill:e}");
}

/// The time to extend values to twice as many.
fn extension(transform: impl TwoAdicSubgroupDft<BabyBear>) -> f64 {
    let values = Vec::from_iter((0..DIMENSION as u32).map(|index| BabyBear::new(index * 40503)));
    median(|| drop(black_box(transform.lde_batch(RowMajorMatrix::new_col(values.clone()), 1))))
}

fn median(mut run: impl FnMut()) -> f64 {
    let mut times = [(); 21].map(|()| {
        let start = Instant::now();
        run();
        start.elapsed()
    });
    times.sort_unstable();
    times[times.len() / 2].as_secs_f64()
}
