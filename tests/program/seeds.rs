//! Checks that a seeded search finds the same code on any number of cores and with any vector
//! instructions. The results are also compared with pinned hashes, so that no change alters them by
//! accident.

use crate::run::{stdout, success};

/// The flags of some searches, each with the FNV-1a hash of the generator matrix that it prints
/// with seed 1. Between them, the searches use a weight matrix, the sieve, a field too large for
/// the sieve, Construction X and each way of resizing a code (see `src/codes/search/mod.rs`).
///
/// If you meant to alter the search, check that the benchmark's scores have not fallen, and then
/// update the hashes.
const PINNED: &[(&str, u32)] = &[
    ("--any -q 2 --length 70 -k 10 --moves 30000", 0x0a9517c1),
    ("--any -q 2 --length 38 -k 9 --moves 30000", 0xcbfb8db7),
    ("--any -q 4 --length 70 -k 7 --moves 1500", 0xc3a2bd45),
    ("--any -q 7 --length 44 -k 6 --moves 1500", 0x2ef55e24),
    ("--any -q 3 --length 37 -k 6 --moves 3000", 0xaae2295a),
    ("-q 5 --length 35 -k 5 --moves 2000", 0x3579f63c),
    ("--any -q 2 --length 71 -k 24 --moves 150", 0xc749f658),
    ("--any -q 3 --length 50 -k 15 --moves 100", 0xc5068646),
    ("--any -q 37 --length 45 -k 3 --moves 300", 0x786cc867),
    ("--any -q 2 --length 100 -k 10 --moves 3000", 0x134f8525),
    ("--any -q 9 --length 53 -k 4 --moves 1500", 0xcef05048),
    ("--any -q 8 --length 29 -k 9 --moves 60", 0x1d23087e),
];

/// Runs each search in [`PINNED`], and asserts that its matrix has the pinned hash.
fn check_pinned() {
    for &(flags, pinned) in PINNED {
        let matrix = stdout(&format!("search {flags} --seed 1 --format matrix"));
        let step = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        assert_eq!(matrix.bytes().fold(0x811c_9dc5, step), pinned, "{flags}");
    }
}

#[test]
fn pinned_searches_repeat_on_every_core() {
    check_pinned();
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "slow: run with --ignored"]
fn pinned_searches_repeat_on_one_core() {
    // Confine this thread to one core. A program inherits the CPU affinity of the thread that
    // starts it.
    let mut one = rustix::thread::CpuSet::new();
    one.set(rustix::thread::sched_getcpu());
    rustix::thread::sched_setaffinity(None, &one).unwrap();
    check_pinned();
}

/// The output must be the same when the program is limited to AVX2, or to neither AVX2 nor AVX-512.
#[test]
fn narrower_vectors_give_the_same_results() {
    let proof = "code -q 3 -n 56 --notation digits-low 202210120221100000002211012021101";
    let search = "search --any -q 3 --length 50 -k 15 --moves 100 --seed 1";
    for arguments in [proof, search, "code -q 2 -n 23 1 x^5+x+1", "count -q 11 -n 50000 -l 3"] {
        let widest = stdout(arguments);
        for vectors in ["avx2", "baseline"] {
            let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_necklaces"));
            let output = command
                .args(arguments.split(' '))
                .env("NECKLACES_VECTORS", vectors)
                .env("LC_ALL", "C.UTF-8");
            assert_eq!(success(output.output().unwrap()), widest, "{vectors}: {arguments}");
        }
    }
}
