//! Divisors, totients and prime powers.

use num_prime::nt_funcs::factorize64;

/// A prime and its exponent.
pub(crate) type PrimePower = (u64, u32);

/// The prime factors of `n` ≥ 1, ascending.
pub(crate) fn factor(n: u64) -> Vec<PrimePower> {
    if n <= 1 {
        return Vec::new();
    }
    factorize64(n).into_iter().map(|(p, k)| (p, k as u32)).collect()
}

/// `(p, k)` if `n` is p^k.
pub(crate) fn prime_power(n: u64) -> Option<PrimePower> {
    match factor(n)[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// Each divisor m of `n` with Euler's φ(m), ascending.
pub(crate) fn divisors_with_totients(n: u64) -> Vec<(u64, u64)> {
    let mut divisors = vec![(1, 1)];
    for (p, k) in factor(n) {
        let coprime = divisors.len();
        for power in (1..=k).map(|e| p.pow(e)) {
            for index in 0..coprime {
                let (m, totient) = divisors[index];
                divisors.push((m * power, totient * (power - power / p)));
            }
        }
    }
    divisors.sort_unstable();
    divisors
}

/// The divisors of `n`, ascending.
pub(crate) fn divisors(n: u64) -> Vec<u64> {
    divisors_with_totients(n).into_iter().map(|(m, _)| m).collect()
}

#[cfg(test)]
mod tests {
    use num_integer::gcd;

    use super::*;

    #[test]
    fn divisors_and_totients_match_their_definitions() {
        for n in 1..200u64 {
            let totient = |m| (1..=m).filter(|&u| gcd(u, m) == 1).count() as u64;
            let expected: Vec<_> =
                (1..=n).filter(|m| n % m == 0).map(|m| (m, totient(m))).collect();
            assert_eq!(divisors_with_totients(n), expected);
        }
    }

    #[test]
    fn large_prime_powers_are_recognised() {
        for (p, k) in [(4_294_967_291u64, 2), (2_642_239, 3), (65_521, 4), (7_129, 5), (2, 63)] {
            assert_eq!(prime_power(p.pow(k)), Some((p, k)));
        }
        assert_eq!(prime_power(u64::MAX - 58), Some((u64::MAX - 58, 1)));
        assert_eq!(prime_power(4_294_967_291 * 4_294_967_279), None);
        assert_eq!(prime_power(1), None);
    }
}
