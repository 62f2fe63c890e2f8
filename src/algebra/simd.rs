//! Choosing the processor's vector instructions (AVX-512, AVX2 or the baseline) at run time. Every
//! choice gives the same results.

/// Runs `work` compiled for the widest vector instructions that this processor has.
///
/// Only code that is inlined into this function benefits, so mark the closure `#[inline(always)]`.
/// The bound is `FnOnce` for the same reason: an `Fn` or `FnMut` closure would be called through a
/// wrapper that is not inlined.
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

/// Runs `work` compiled for vectors of at most 256 bits. Use it instead of [`vectorised`] for loops
/// that are too short to fill wider vectors.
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

/// A bitwise full adder for three rows of 512 bits, made of two AVX-512 ternary-logic instructions.
/// Compilers do not find those instructions by themselves.
#[derive(Clone, Copy)]
pub(crate) struct FullAdder {
    #[cfg(target_arch = "x86_64")]
    vectors: x86::Avx512,
}

/// A row of 512 bits.
type Bits = [u64; 8];

impl FullAdder {
    /// Returns an adder if [`vectorised`] uses AVX-512 on this processor, and otherwise `None`.
    pub(crate) fn new() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if let x86::Vectors::Avx512(vectors) = x86::widest() {
            return Some(Self { vectors });
        }
        None
    }

    /// Adds three rows bit by bit, and returns the row of sum bits and the row of carry bits.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub(crate) fn add(self, a: Bits, b: Bits, c: Bits) -> (Bits, Bits) {
        /// The truth table of the sum bit.
        const PARITY: i32 = 0b1001_0110;
        /// The truth table of the carry bit.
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

        /// A token that can exist only if the processor has AVX-512, including its population count
        /// instruction (`avx512vpopcntdq`). Earlier AVX-512 processors use AVX2 instead, which
        /// counts codeword weights faster on them.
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

    /// The widest vector instructions that this processor supports. Setting the environment
    /// variable `NECKLACES_VECTORS` to `avx2` or `baseline` limits the choice, so that each path
    /// can be tested and timed.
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
