//! Elementary number theory: prime factors, divisors, Euler's φ, Möbius's μ and binomial
//! coefficients.

use num_bigint::BigUint;

/// A prime and its exponent.
pub(crate) type PrimePower = (u64, u32);

/// The prime factorisation of `n` ≥ 1, as (prime, exponent) pairs with the primes ascending.
pub(crate) fn factor(n: u64) -> Vec<PrimePower> {
    if n <= 1 {
        return Vec::new();
    }
    let found = machine_factor::factorize(n);
    let powers = found.powers.map(u32::from);
    let mut factors: Vec<PrimePower> =
        found.factors.into_iter().zip(powers).take(found.len).collect();
    factors.sort_unstable();
    factors
}

/// Returns `(p, k)` if `n` is p^k for a prime p and k ≥ 1, and otherwise `None`.
pub(crate) fn prime_power(n: u64) -> Option<PrimePower> {
    match factor(n)[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// Returns (m, φ(m)) for each divisor m of `n`, ascending, where φ is Euler's totient.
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

/// Returns (m, μ(m)) for each squarefree divisor m of `n`, where μ is the Möbius function.
pub(crate) fn squarefree_divisors(n: u64) -> Vec<(u64, i128)> {
    let mut signed = vec![(1, 1)];
    for (p, _) in factor(n) {
        signed.extend(signed.clone().into_iter().map(|(m, sign)| (m * p, -sign)));
    }
    signed
}

/// The binomial coefficient C(n, k), which is 0 if k > n.
pub(crate) fn choose(n: u64, k: u64) -> BigUint {
    let Some(k) = n.checked_sub(k).map(|rest| rest.min(k)) else { return BigUint::ZERO };
    product(n - k, n) / product(0, k)
}

/// The product of the integers from `low` + 1 to `high`. It splits the range in half, so that the
/// big integers that it multiplies are of similar size.
fn product(low: u64, high: u64) -> BigUint {
    /// If a range has at most this many integers, they are multiplied one after another. A longer
    /// range is split in half first.
    const SHORT_RANGE: u64 = 16;
    if high - low <= SHORT_RANGE {
        return (low..high).map(|below| BigUint::from(below + 1)).product();
    }
    product(low, low.midpoint(high)) * product(low.midpoint(high), high)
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

    /// Products of repeated primes are the hardest case for cycle-finding methods such as Pollard's
    /// rho.
    #[test]
    fn products_of_known_primes_are_taken_apart() {
        let mut rng = fastrand::Rng::with_seed(1);
        let is_prime = |&n: &u64| (2..=n.isqrt()).all(|divisor| n % divisor != 0);
        for _ in 0..2_000 {
            let mut product = 1u64;
            let mut powers = std::collections::BTreeMap::new();
            for _ in 0..4 {
                let bits = rng.u32(2..=28);
                let (prime, power) =
                    ((rng.u64(2..1 << bits)..).find(is_prime).unwrap(), rng.u32(1..=3));
                if let Some(more) =
                    prime.checked_pow(power).and_then(|more| more.checked_mul(product))
                {
                    product = more;
                    *powers.entry(prime).or_default() += power;
                }
            }
            assert_eq!(factor(product), Vec::from_iter(powers));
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
