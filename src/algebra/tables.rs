//! Field arithmetic by logarithm tables, for fields whose elements fit 16 bits.

/// Tables of the logarithms and powers of a primitive element of GF(q), for q ≤ 65,536.
#[derive(Clone, Debug)]
pub(crate) struct LogTables {
    q: u32,
    p: u32,
    /// ⌊2¹⁶/p⌋, for reducing modulo the characteristic p without division. A quotient estimated
    /// with this value is either correct or 1 too small.
    reciprocal: u16,
    /// The logarithm of each element. Zero is given the false logarithm 2(q − 1). A sum of
    /// logarithms that includes it indexes the zeros at the end of `exp`, so multiplication needs
    /// no test for zero.
    log: Vec<u32>,
    /// The powers of the primitive element, listed twice so that a sum of two logarithms needs no
    /// reduction. Zeros follow them, to serve as the products that have a zero factor.
    exp: Vec<u16>,
}

impl LogTables {
    /// Tables for GF(p), with the primitive root `generator`.
    pub(crate) fn prime(p: u32, generator: u32) -> Self {
        Self::from_powers(p, p, |power| power * generator % p)
    }

    /// Placeholder tables for ordinary necklaces over q symbols, where there is no field of size q.
    /// The tables are valid only for multiplying by 1.
    pub(crate) fn colours(q: u32) -> Self {
        Self::from_powers(q, q, |colour| colour + 1)
    }

    /// Tables for GF(p^k), given a primitive polynomial with its constant term first.
    pub(crate) fn extension(p: u32, modulus: &[u16]) -> Self {
        let low = &modulus[..modulus.len() - 1];
        let q = p.pow(low.len() as u32);
        if p == 2 {
            let bits = modulus.iter().rev().fold(0, |bits, &c| bits << 1 | u32::from(c));
            return Self::from_powers(q, p, |v| if 2 * v >= q { (2 * v) ^ bits } else { 2 * v });
        }
        let mut digits = vec![0; low.len()];
        digits[0] = 1;
        Self::from_powers(q, p, |_| {
            digits.rotate_right(1);
            let overflow = std::mem::take(&mut digits[0]);
            for (digit, &c) in digits.iter_mut().zip(low) {
                *digit = (*digit + overflow * (p - u32::from(c))) % p;
            }
            digits.iter().rev().fold(0, |value, digit| value * p + digit)
        })
    }

    /// Builds the tables from `next_power`, which multiplies an element by the primitive element.
    fn from_powers(q: u32, p: u32, mut next_power: impl FnMut(u32) -> u32) -> Self {
        let units = q as usize - 1;
        let mut log = vec![2 * (q - 1); q as usize];
        let mut exp = vec![0; 4 * units + 1];
        let mut power = 1;
        for e in 0..units {
            log[power as usize] = e as u32;
            (exp[e], exp[e + units]) = (power as u16, power as u16);
            power = next_power(power);
        }
        Self { q, p, reciprocal: ((1 << 16) / p) as u16, log, exp }
    }

    #[inline]
    pub(crate) fn log(&self, a: u16) -> u32 {
        self.log[usize::from(a)]
    }

    /// The element whose logarithm is `e`. `e` may be an unreduced sum of two logarithms.
    #[inline]
    pub(crate) fn exp(&self, e: u32) -> u16 {
        self.exp[e as usize]
    }

    #[inline]
    pub(crate) fn mul(&self, a: u16, b: u16) -> u16 {
        self.exp(self.log(a) + self.log(b))
    }

    /// The inverse of a nonzero element.
    #[inline]
    pub(crate) fn inv(&self, a: u16) -> u16 {
        self.exp(self.q - 1 - self.log(a))
    }

    #[inline]
    pub(crate) fn neg(&self, a: u16) -> u16 {
        self.mul(a, (self.p - 1) as u16)
    }

    /// Adds `factor` times `row` to `sum`, element by element. In GF(4), GF(8), GF(9), GF(16) and
    /// prime fields below 32,768, the loop uses no table lookups, so that it can be vectorised.
    #[inline(always)]
    pub(crate) fn add_multiple(&self, sum: &mut [u16], factor: u16, row: &[u16]) {
        let pairs = sum.iter_mut().zip(row);
        let p = self.p as u16;
        let reciprocal = self.reciprocal;
        let folded = |value: u16| value.min(value.wrapping_sub(p));
        let reduced = |value: u16| {
            folded(value - p * ((u32::from(value) * u32::from(reciprocal)) >> 16) as u16)
        };
        match (factor, self.q) {
            (0, _) => {}
            (1, _) if p == 2 => pairs.for_each(|(sum, &c)| *sum ^= c),
            (_, 4 | 8 | 16) => {
                let images = [1, 2, 4, 8].map(|bit| self.mul(factor, bit % self.q as u16));
                let part = |c: u16, bit: usize| (c >> bit & 1) * images[bit];
                pairs.for_each(|(sum, &c)| {
                    *sum ^= part(c, 0) ^ part(c, 1) ^ part(c, 2) ^ part(c, 3)
                });
            }
            (_, q @ ..256) if q == self.p => {
                pairs.for_each(|(sum, &c)| *sum = reduced(*sum + factor * c))
            }
            // Shoup's method: the quotient is at most 1 too small, so the remainder fits 16 bits.
            (_, q @ ..32_768) if q == self.p => {
                let scaled = ((u32::from(factor) << 16) / q) as u16;
                for (sum, &c) in pairs {
                    let quotient = ((u32::from(c) * u32::from(scaled)) >> 16) as u16;
                    let product = factor.wrapping_mul(c).wrapping_sub(p.wrapping_mul(quotient));
                    *sum = folded(*sum + folded(product));
                }
            }
            (_, 9) => {
                let digits = |c: u16| (c % 3, c / 3);
                let image = self.mul(factor, 3);
                let (one, a) = (digits(factor), digits(image));
                for (sum, &c) in pairs {
                    let (s, c) = (digits(*sum), digits(c));
                    *sum = (s.0 + c.0 * one.0 + c.1 * a.0) % 3
                        + (s.1 + c.0 * one.1 + c.1 * a.1) % 3 * 3;
                }
            }
            _ => pairs.for_each(|(sum, &c)| *sum = self.add(*sum, self.mul(factor, c))),
        }
    }

    #[inline]
    pub(crate) fn add(&self, a: u16, b: u16) -> u16 {
        if self.p == 2 {
            return a ^ b;
        }
        if self.p == self.q {
            let sum = u32::from(a) + u32::from(b);
            return sum.min(sum.wrapping_sub(self.p)) as u16;
        }
        if a == 0 {
            return b;
        }
        // a + b = a·(b/a + 1), and adding 1 changes only the lowest base-p digit.
        let next = u32::from(self.mul(b, self.inv(a))) + 1;
        self.mul(a, if next.is_multiple_of(self.p) { next - self.p } else { next } as u16)
    }
}
