//! The kinds of [`Step`] in the paper's algorithms, and the [`Jump`]s that move among them. Names
//! such as `gcdiv`, `λ-exp`, `nbygcd` and `texp` are the paper's variables.

/// One step of one of the paper's algorithms, with the numbers that it used and computed. G_j is
/// the group of shifts whose gcd with n is g_j, and j counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Computes `gcdiv[i]` = gcd(n, i), in step 1 of algorithm 3.2.
    #[non_exhaustive]
    Gcd {
        /// The shift.
        i: u64,
        /// gcd(n, i).
        g: u64,
    },
    /// Finds g_j, the next distinct gcd, in step 2 of algorithm 3.2.
    #[non_exhaustive]
    Distinct {
        /// The number of the group, from 1.
        j: usize,
        /// g_j, the gcd of n and each shift in the group.
        g: u64,
    },
    /// Collects G_j, the shifts whose gcd with n is g_j, in step 3 of algorithm 3.2.
    #[non_exhaustive]
    Group {
        /// The number of the group, from 1.
        j: usize,
        /// g_j, the gcd of n and each shift in the group.
        g: u64,
        /// The number of shifts in the group.
        size: u64,
    },
    /// Computes `λ-exp[i]` = λ^(i/g), in step 1 of algorithm 3.1 or step 4 of algorithm 3.2.
    #[non_exhaustive]
    LambdaExp {
        /// The shift.
        i: u64,
        /// gcd(n, i).
        g: u64,
        /// λ^(i/g).
        value: u64,
    },
    /// Computes `nbygcd[j]` = n/g_j, in step 5 of algorithm 3.2.
    #[non_exhaustive]
    NByGcd {
        /// The number of the group, from 1.
        j: usize,
        /// g_j, the gcd of n and each shift in the group.
        g: u64,
        /// n/g_j.
        value: u64,
    },
    /// Sets count = 0. The grouped algorithm has no separate step for this, which is part of its
    /// step 6.
    Zero,
    /// Computes `texp[j]` = t^`nbygcd[j]`, in step 6 of algorithm 3.2.
    #[non_exhaustive]
    Texp {
        /// The scalar.
        t: u64,
        /// The number of the group, from 1.
        j: usize,
        /// `nbygcd[j]`, which is n/g_j.
        exponent: u64,
        /// t^(n/g_j).
        value: u64,
    },
    /// Tests one scalar t and one shift k by computing t^(n/g)·λ^(k/g). If that product is 1, the
    /// test is a *match*, and count grows by q^g − 1.
    #[non_exhaustive]
    Test {
        /// The scalar.
        t: u64,
        /// The number of the group that contains the shift, from 1.
        j: usize,
        /// The shift, which the first two algorithms call i.
        k: u64,
        /// gcd(n, k).
        g: u64,
        /// t^(n/g).
        texp: u64,
        /// λ^(k/g).
        lambda_exp: u64,
        /// `texp`·`lambda_exp`, which is 1 for a match.
        product: u64,
    },
    /// Computes the number of classes, count / (number of scalars · ord(λ) · n) + 1. This is the
    /// last step of every algorithm.
    Divide,
}

/// A numbered part of an algorithm in the paper, made of one or more [`Step`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Computing the gcd of n and each shift.
    Gcds,
    /// Finding the distinct gcds g_j.
    Distinct,
    /// Collecting the shifts into groups G_j by their gcd.
    Groups,
    /// Computing the power of λ for each shift.
    LambdaExps,
    /// Computing the quotient n/g_j for each group.
    NByGcds,
    /// Setting count to 0.
    Zero,
    /// The loop over scalars and shifts.
    Tests,
    /// The final division.
    Divide,
}

impl Step {
    /// The stage that this step belongs to.
    pub fn stage(&self) -> Stage {
        match self {
            Self::Gcd { .. } => Stage::Gcds,
            Self::Distinct { .. } => Stage::Distinct,
            Self::Group { .. } => Stage::Groups,
            Self::LambdaExp { .. } => Stage::LambdaExps,
            Self::NByGcd { .. } => Stage::NByGcds,
            Self::Zero => Stage::Zero,
            Self::Texp { .. } | Self::Test { .. } => Stage::Tests,
            Self::Divide => Stage::Divide,
        }
    }

    /// Whether this is a test whose product is 1.
    pub fn is_match(&self) -> bool {
        matches!(self, Self::Test { product: 1, .. })
    }
}

/// Where to move a [`Stepper`](super::Stepper). A jump past either end stops at that end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Jump {
    /// To the start, before the first step.
    Start,
    /// To the last step, the final division.
    End,
    /// Forward by this many steps.
    Forward(u128),
    /// Back by this many steps.
    Back(u128),
    /// Forward to the next step that is the last test of a scalar t.
    NextT,
    /// Back to the previous step that is the last test of a scalar t, or that ends the set-up.
    PreviousT,
    /// To the last test of this scalar t. For t = 0, to the last step before any scalar is used.
    ToT(u64),
    /// To the test of the scalar t and the shift i, given as (t, i).
    ToTest(u64, u64),
    /// To the test with this number, counting from 1 in the order in which the tests are made.
    ToTestNumber(u128),
    /// To the next test whose product is 1, or to the end if there is none.
    NextMatch,
    /// To the previous test whose product is 1, or to the start if there is none.
    PreviousMatch,
}
