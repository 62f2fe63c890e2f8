//! The steps that the paper's algorithms take, and the ways of moving among them.

/// One step of an algorithm, with the numbers that it used and found. Groups count from j = 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// `gcdiv[i]` = gcd(n, i).
    #[non_exhaustive]
    Gcd {
        /// The shift.
        i: u64,
        /// Its gcd with n.
        g: u64,
    },
    /// g_j is the next distinct gcd.
    #[non_exhaustive]
    Distinct {
        /// The group.
        j: usize,
        /// Its gcd.
        g: u64,
    },
    /// G_j collects the shifts whose gcd is g_j.
    #[non_exhaustive]
    Group {
        /// The group.
        j: usize,
        /// Its gcd.
        g: u64,
        /// How many shifts it has.
        size: u64,
    },
    /// `λ-exp[i]` = λ^(i/g).
    #[non_exhaustive]
    LambdaExp {
        /// The shift.
        i: u64,
        /// Its gcd with n.
        g: u64,
        /// The power of λ.
        value: u64,
    },
    /// `nbygcd[j]` = n/g_j.
    #[non_exhaustive]
    NByGcd {
        /// The group.
        j: usize,
        /// Its gcd.
        g: u64,
        /// The quotient.
        value: u64,
    },
    /// count = 0. The grouped algorithm does this as part of its step 6.
    Zero,
    /// `texp[j]` = t^`nbygcd[j]`.
    #[non_exhaustive]
    Texp {
        /// The scalar.
        t: u64,
        /// The group.
        j: usize,
        /// `nbygcd[j]`.
        exponent: u64,
        /// The power of t.
        value: u64,
    },
    /// The test of one shift and one scalar. If the product is 1, count grows by q^g − 1.
    #[non_exhaustive]
    Test {
        /// The scalar.
        t: u64,
        /// The group of the shift.
        j: usize,
        /// The shift, which the first two algorithms call i.
        k: u64,
        /// Its gcd with n.
        g: u64,
        /// t^(n/g).
        texp: u64,
        /// λ^(k/g).
        lambda_exp: u64,
        /// texp · λ-exp.
        product: u64,
    },
    /// count / (scalars · ord(λ) · n) + 1.
    Divide,
}

/// A numbered part of an algorithm in the paper, made of many [`Step`]s of one sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The gcd of each shift.
    Gcds,
    /// The distinct gcds.
    Distinct,
    /// The groups.
    Groups,
    /// The powers of λ.
    LambdaExps,
    /// The quotients n/g.
    NByGcds,
    /// Starting the count.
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

/// Where to move a [`Stepper`](super::Stepper). A move past either end stops there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Jump {
    /// Before the first step.
    Start,
    /// The final division.
    End,
    /// This many steps on.
    Forward(u128),
    /// This many steps back.
    Back(u128),
    /// The next step that ends a t.
    NextT,
    /// The previous step that ends a t, or ends the set-up.
    PreviousT,
    /// The last test of this t. For 0, the end of the set-up.
    ToT(u64),
    /// The test of this t and this shift.
    ToTest(u64, u64),
    /// The test with this number, counting from 1 in the order in which they are made.
    ToTestNumber(u128),
    /// The next match; the end if there is none.
    NextMatch,
    /// The previous match; the start if there is none.
    PreviousMatch,
}
