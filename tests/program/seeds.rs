//! Seeded searches must repeat, on any number of cores and from release to release.

use crate::run::stdout;

/// Searches with seed 1, and the FNV-1a hash of the matrix that each prints. Between them they use a weight
/// matrix, the sieve, a field too large for the sieve, Construction X and each way of resizing.
///
/// A change that is meant to alter the search pins these again, once the benchmark's scores have held.
const PINNED: [(&str, u32); 10] = [
    ("--any -q 4 --length 70 -k 7 --moves 1500", 0x0c59f82f),
    ("--any -q 7 --length 44 -k 6 --moves 1500", 0x8a8a5d2d),
    ("--any -q 3 --length 37 -k 6 --moves 3000", 0x639a2576),
    ("-q 5 --length 35 -k 5 --moves 2000", 0x038f2598),
    ("--any -q 2 --length 71 -k 24 --moves 150", 0x20e72e25),
    ("--any -q 3 --length 50 -k 15 --moves 100", 0x1b4d838c),
    ("--any -q 37 --length 45 -k 3 --moves 300", 0xbda5307c),
    ("--any -q 2 --length 100 -k 10 --moves 3000", 0x47f0b8a5),
    ("--any -q 9 --length 53 -k 4 --moves 1500", 0xf04d3b52),
    ("--any -q 8 --length 29 -k 9 --moves 60", 0x794e0d11),
];

fn check_pinned() {
    for (flags, pinned) in PINNED {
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
fn pinned_searches_repeat_on_one_core() {
    // A program inherits the cores of the thread that starts it.
    let mut one = rustix::thread::CpuSet::new();
    one.set(rustix::thread::sched_getcpu());
    rustix::thread::sched_setaffinity(None, &one).unwrap();
    check_pinned();
}
