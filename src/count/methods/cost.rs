//! The cost of running one of the methods that count necklace classes: how many operations of each
//! kind it performed, and how much memory its tables used.

/// A kind of arithmetic operation that is tallied to measure a method's cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// A power in GF(q), whatever its exponent. The products inside it are not counted again.
    Exponentiation,
    /// A product in GF(q). A vector instruction counts once for each lane.
    Multiplication,
    /// A gcd of two integers.
    Gcd,
    /// A big-integer power q^g, where g divides n. A method computes each such power at most once.
    BigPower,
    /// A big-integer addition or subtraction.
    BigAddition,
}

/// The operations that one run of a counting method performed, and the memory that its tables used.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Costs {
    pub(super) exponentiations: u64,
    pub(super) multiplications: u64,
    pub(super) gcds: u64,
    pub(super) big_powers: u64,
    pub(super) big_additions: u64,
    pub(super) table_bytes: u64,
}

impl Costs {
    /// How many operations of this kind the run performed.
    pub fn of(&self, operation: Operation) -> u64 {
        match operation {
            Operation::Exponentiation => self.exponentiations,
            Operation::Multiplication => self.multiplications,
            Operation::Gcd => self.gcds,
            Operation::BigPower => self.big_powers,
            Operation::BigAddition => self.big_additions,
        }
    }

    /// The number of exponentiations plus the number of multiplications in GF(q). The manual calls
    /// this total a method's *work*.
    pub fn field_operations(&self) -> u64 {
        self.exponentiations + self.multiplications
    }

    /// The total size in bytes of the tables that the method stored.
    pub fn table_bytes(&self) -> u64 {
        self.table_bytes
    }
}
