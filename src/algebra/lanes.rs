//! Rows of field elements, packed so that vector instructions can multiply a whole row by one
//! element.

use super::field::Field;
use super::simd::vectorised;

/// A row of field elements, stored for fast multiplication. In GF(p), the elements use the
/// narrowest integer type that can hold 2p, or `u64` if no type can.
pub(crate) enum ElementRow {
    /// Elements of GF(p^k), multiplied through the field's tables.
    Tabled(Vec<u16>),
    U16(Vec<u16>),
    U32(Vec<u32>),
    U64(Vec<u64>),
}

/// Counts the entries a of a row with a·w = 1 modulo p. It uses Shoup's multiplication, which needs
/// no division in the loop, so the loop compiles to vector instructions.
macro_rules! count_ones {
    ($row:expr, $w:expr, $p:expr, $lane:ty, $double:ty) => {{
        let (w, p) = ($w as $lane, $p as $lane);
        // The high half of a·scaled estimates the quotient of a·w by p, closely enough to leave a
        // remainder below 2p.
        let scaled = ((<$double>::from(w) << <$lane>::BITS) / <$double>::from(p)) as $lane;
        vectorised(
            #[inline(always)]
            || {
                let mut total = 0;
                // Count in chunks that are short enough for the count to fit a 16-bit lane.
                for chunk in $row.chunks(1 << 15) {
                    let mut ones: $lane = 0;
                    for &a in chunk {
                        let high = (<$double>::from(a) * <$double>::from(scaled)) >> <$lane>::BITS;
                        let rest = a.wrapping_mul(w).wrapping_sub((high as $lane).wrapping_mul(p));
                        ones += <$lane>::from(rest.min(rest.wrapping_sub(p)) == 1);
                    }
                    total += ones as usize;
                }
                total
            },
        )
    }};
}

impl ElementRow {
    pub(crate) fn with_capacity(field: &Field, capacity: usize) -> Self {
        match field.q() {
            _ if field.modulus().is_some() => Self::Tabled(Vec::with_capacity(capacity)),
            ..0x8000 => Self::U16(Vec::with_capacity(capacity)),
            0x8000..0x8000_0000 => Self::U32(Vec::with_capacity(capacity)),
            _ => Self::U64(Vec::with_capacity(capacity)),
        }
    }

    /// The number of bytes that a row uses for each element of `field`.
    pub(crate) fn element_bytes(field: &Field) -> u64 {
        let mut row = Self::with_capacity(field, 1);
        row.push(0);
        row.bytes() as u64
    }

    pub(crate) fn push(&mut self, element: u64) {
        match self {
            Self::Tabled(row) | Self::U16(row) => row.push(element as u16),
            Self::U32(row) => row.push(element as u32),
            Self::U64(row) => row.push(element),
        }
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> u64 {
        match self {
            Self::Tabled(row) | Self::U16(row) => row[index].into(),
            Self::U32(row) => row[index].into(),
            Self::U64(row) => row[index],
        }
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Tabled(row) | Self::U16(row) => row.len(),
            Self::U32(row) => row.len(),
            Self::U64(row) => row.len(),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::Tabled(row) | Self::U16(row) => size_of_val(&row[..]),
            Self::U32(row) => size_of_val(&row[..]),
            Self::U64(row) => size_of_val(&row[..]),
        }
    }

    /// Multiplies every entry by `w`, and counts the products that equal 1.
    pub(crate) fn count_unit_products(&self, field: &Field, w: u64) -> usize {
        let p = field.q();
        match self {
            Self::Tabled(row) => {
                let tables = field.tables();
                row.iter().filter(|&&a| tables.mul(w as u16, a) == 1).count()
            }
            Self::U16(row) => count_ones!(row, w, p, u16, u32),
            Self::U32(row) => count_ones!(row, w, p, u32, u64),
            Self::U64(row) if p < 1 << 63 => count_ones!(row, w, p, u64, u128),
            Self::U64(row) => {
                // Shoup's multiplication again, in 128 bits because twice the modulus does not fit
                // 64.
                let (w, p) = (u128::from(w), u128::from(p));
                let scaled = (w << 64) / p;
                let rest = |a: u128| a * w - ((a * scaled) >> 64) * p;
                row.iter().filter(|&&a| [1, p + 1].contains(&rest(a.into()))).count()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_lane_width_finds_exactly_the_inverses() {
        let mut rng = fastrand::Rng::with_seed(3);
        let edges =
            [2, 9, 32_749, 32_771, (1 << 31) - 1, (1 << 31) + 11, (1 << 63) - 25, u64::MAX - 58];
        for field in edges.map(|q| Field::new(q).unwrap()) {
            for _ in 0..100 {
                let w = rng.u64(1..field.q());
                let pick = |_| if rng.bool() { field.inv(w) } else { rng.u64(1..field.q()) };
                let elements: Vec<u64> = (0..150).map(pick).collect();
                let mut row = ElementRow::with_capacity(&field, 0);
                elements.iter().for_each(|&a| row.push(a));
                let expected = elements.iter().filter(|&&a| field.mul(a, w) == 1).count();
                assert_eq!(row.count_unit_products(&field, w), expected, "{field}");
            }
        }
    }
}
