//! Vector instructions, chosen when the program runs. Every choice gives the same results.

/// Runs `work` compiled for the widest vectors that this processor has.
///
/// Only code that is inlined into it gains, so mark the closure `#[inline(always)]`. The `FnOnce`
/// bound matters too: a closure of another kind is called through a shim that is not inlined.
#[inline]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    match x86::widest() {
        x86::Vectors::Avx512(vectors) => return vectors.vectorize(work),
        x86::Vectors::Avx2(vectors) => return vectors.vectorize(work),
        x86::Vectors::Baseline => {}
    }
    work()
}

/// The same with vectors of no more than 256 bits, for loops that are too short to fill wider ones.
#[inline]
pub(crate) fn narrowly_vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(vectors) =
        x86::Avx2::try_new().filter(|_| !matches!(x86::widest(), x86::Vectors::Baseline))
    {
        return vectors.vectorize(work);
    }
    work()
}

/// Adds three rows of 512 bits, bit by bit, in two instructions. Compilers do not find those by themselves.
#[derive(Clone, Copy)]
pub(crate) struct FullAdder {
    #[cfg(target_arch = "x86_64")]
    vectors: x86::Avx512,
}

type Bits = [u64; 8];

impl FullAdder {
    /// There is one only where [`vectorised`] uses AVX-512.
    pub(crate) fn new() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if let x86::Vectors::Avx512(vectors) = x86::widest() {
            return Some(Self { vectors });
        }
        None
    }

    /// The sums and the carries.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub(crate) fn add(self, a: Bits, b: Bits, c: Bits) -> (Bits, Bits) {
        /// The truth tables of the two results.
        const PARITY: i32 = 0b1001_0110;
        const MAJORITY: i32 = 0b1110_1000;
        let (a, b, c) = (pulp::cast(a), pulp::cast(b), pulp::cast(c));
        let sums = self.vectors.avx512f._mm512_ternarylogic_epi64::<PARITY>(a, b, c);
        let carries = self.vectors.avx512f._mm512_ternarylogic_epi64::<MAJORITY>(a, b, c);
        (pulp::cast(sums), pulp::cast(carries))
    }

    #[cfg(not(target_arch = "x86_64"))]
    pub(crate) fn add(self, _: Bits, _: Bits, _: Bits) -> (Bits, Bits) {
        unreachable!("there is no such adder")
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::sync::OnceLock;

    pulp::simd_type!({
        pub struct Avx2 {
            avx2: f!("avx2"),
            bmi1: f!("bmi1"),
            bmi2: f!("bmi2"),
            lzcnt: f!("lzcnt"),
            popcnt: f!("popcnt"),
        }

        /// The first processors with AVX-512 cannot count bits in vectors, which makes weighing slower
        /// than with AVX2. They are left out by asking for `avx512vpopcntdq`.
        pub struct Avx512 {
            pub avx512f: f!("avx512f"),
            avx512bw: f!("avx512bw"),
            avx512dq: f!("avx512dq"),
            avx512vl: f!("avx512vl"),
            avx512vpopcntdq: f!("avx512vpopcntdq"),
            bmi1: f!("bmi1"),
            bmi2: f!("bmi2"),
            lzcnt: f!("lzcnt"),
            popcnt: f!("popcnt"),
        }
    });

    #[derive(Clone, Copy)]
    pub enum Vectors {
        Avx512(Avx512),
        Avx2(Avx2),
        Baseline,
    }

    /// `NECKLACES_VECTORS=avx2` or `baseline` holds it back, so that each path can be tested and timed.
    #[inline]
    pub fn widest() -> Vectors {
        static WIDEST: OnceLock<Vectors> = OnceLock::new();
        *WIDEST.get_or_init(|| {
            let avx2 = Avx2::try_new().map_or(Vectors::Baseline, Vectors::Avx2);
            match std::env::var("NECKLACES_VECTORS").as_deref() {
                Ok("baseline") => Vectors::Baseline,
                Ok("avx2") => avx2,
                _ => Avx512::try_new().map_or(avx2, Vectors::Avx512),
            }
        })
    }
}
