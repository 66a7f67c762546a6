//! Shards, and the memory of a long stream. Prints one line a figure: its name, then seconds or bytes. The argument is the path of the command.

use std::{
    io::Write,
    process::{Command, Stdio},
    time::{Duration, Instant},
};

use agcode::{Symbol, codec::Codec, galois::rand_chacha::rand_core::Rng, seeded_rng};

/// The shards settle in the last cache only after some dozen passes.
const RUNS: usize = 101;

fn main() {
    time::<u8>("shards14", [10, 4], 1 << 20, [4, 3]);
    time::<u16>("shards65535", [32768, 32767], 256, [32767, 16000]);
    stream_memory(&std::env::args().nth(1).expect("the argument is the path of the command"));
}

fn time<S: Symbol>(
    name: &str,
    [data, parity]: [usize; 2],
    size: usize,
    [lost, corrupt]: [usize; 2],
) {
    let mut codec = Codec::reed_solomon(data, parity).unwrap();
    let mut rng = seeded_rng(1, 0);
    let mut random = || Vec::from_iter((0..size).map(|_| S::from_integer(rng.next_u64())));
    let mut shards = Vec::from_iter((0..data + parity).map(|_| random()));
    println!("{name}/encode {:e}", median(|| timed(|| codec.encode_shards(&mut shards).unwrap())));

    let sent = shards.clone();
    for (label, count, missing) in
        [("lost", lost, Vec::from_iter(0..lost)), ("corrupt", corrupt, Vec::new())]
    {
        let damage = Vec::from_iter((0..count).map(|_| random()));
        let spoil = |shards: &mut [Vec<S>]| {
            shards.iter_mut().zip(&damage).for_each(|(shard, damage)| shard.copy_from_slice(damage))
        };
        spoil(&mut shards);
        let repair = || {
            // Lost shards are rewritten whatever they hold. Spoiling them again would evict the others from the cache, which the peers are spared.
            if missing.is_empty() {
                spoil(&mut shards);
            }
            timed(|| {
                assert_eq!(
                    codec.repair_shards(&mut shards, &missing).unwrap().len(),
                    count - missing.len()
                )
            })
        };
        println!("{name}/{label} {:e}", median(repair));
        assert!(shards == sent);
    }
}

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn median(mut run: impl FnMut() -> Duration) -> f64 {
    let mut times = [(); RUNS].map(|()| run());
    times.sort_unstable();
    times[times.len() / 2].as_secs_f64()
}

/// The peak of the command's memory, read while it waits for the end of 1 GiB of input.
fn stream_memory(program: &str) {
    let mut code = tempfile::NamedTempFile::new().unwrap();
    write!(code, "family = 'reed-solomon'\nfield = 256\ndimension = 223").unwrap();
    let mut command = Command::new(program);
    command.arg("decode").arg(code.path()).args(["--bytes", "--depth", "4096"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut frame = vec![0; 255 * 4096];
    frame[..4096].fill(1);
    (0..(1usize << 30).div_ceil(frame.len())).for_each(|_| input.write_all(&frame).unwrap());
    println!("depth4096/memory {:e}", benches::memory_of(&child.id().to_string(), "VmHWM:"));
    drop(input);
    assert!(child.wait().unwrap().success());
}
