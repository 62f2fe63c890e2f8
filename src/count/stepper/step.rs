//! The steps of the three algorithms of Venkaiah's paper for counting necklaces. Each tests whether
//! t^(n/g)·λ^(i/g) = 1 for every scalar t and shift i, where g = gcd(n, i). If so, it adds q^g − 1
//! to a running sum. A *group* is the set of shifts that share one g.
//!
//! The paper numbers the groups from 1 by ascending gcd. It calls the j-th group G_j, and its gcd
//! g_j. The names `count`, `gcdiv`, `λ-exp`, `nbygcd` and `texp` are also the paper's.

/// One step of a counting algorithm, with the numbers that it used and computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Computes gcd(n, i) for one shift i, and stores it as `gcdiv[i]`. This is step 1 of the
    /// paper's grouped algorithm (3.2).
    #[non_exhaustive]
    Gcd {
        /// The shift, as a number of positions.
        i: u64,
        /// gcd(n, i).
        g: u64,
    },
    /// Finds the next distinct value of gcd(n, i), in ascending order. This is step 2 of the
    /// paper's grouped algorithm (3.2).
    #[non_exhaustive]
    Distinct {
        /// The number of the group, counting from 1 in ascending order of gcd.
        j: usize,
        /// gcd(n, i), which is the same for every shift i in the group.
        g: u64,
    },
    /// Collects one group: all the shifts i with gcd(n, i) = `g`. This is step 3 of the paper's
    /// grouped algorithm (3.2).
    #[non_exhaustive]
    Group {
        /// The number of the group, counting from 1 in ascending order of gcd.
        j: usize,
        /// gcd(n, i), which is the same for every shift i in the group.
        g: u64,
        /// The number of shifts in the group.
        size: u64,
    },
    /// Computes λ^(i/g) for one shift i, and stores it as `λ-exp[i]`. This is step 1 of the paper's
    /// cached algorithm (3.1), and step 4 of its grouped algorithm (3.2).
    #[non_exhaustive]
    LambdaExp {
        /// The shift, as a number of positions.
        i: u64,
        /// gcd(n, i).
        g: u64,
        /// λ^(i/g).
        value: u64,
    },
    /// Computes n/g for one group of shifts, and stores it as `nbygcd[j]`. This is step 5 of the
    /// paper's grouped algorithm (3.2).
    #[non_exhaustive]
    NByGcd {
        /// The number of the group, counting from 1 in ascending order of gcd.
        j: usize,
        /// gcd(n, i), which is the same for every shift i in the group.
        g: u64,
        /// The quotient n/g.
        value: u64,
    },
    /// Sets the running sum to 0. Only the direct and cached algorithms have this step. The grouped
    /// algorithm does the same as part of its main loop (the paper's step 6).
    Zero,
    /// Computes t^(n/g) for one scalar t and one group of shifts, and stores it as `texp[j]`. This
    /// is part of step 6 of the paper's grouped algorithm (3.2).
    #[non_exhaustive]
    Texp {
        /// The nonzero field element t that is raised to a power.
        t: u64,
        /// The number of the group, counting from 1 in ascending order of gcd.
        j: usize,
        /// n/g, the power to which the scalar is raised.
        exponent: u64,
        /// The power t^(n/g).
        value: u64,
    },
    /// Tests one scalar t and one shift k by computing t^(n/g)·λ^(k/g). If that product is 1, the
    /// test is a *match*, and the running sum grows by q^g − 1.
    #[non_exhaustive]
    Test {
        /// The nonzero field element t that is tested.
        t: u64,
        /// The number of the group that contains the shift, counting from 1 in ascending order of
        /// gcd.
        j: usize,
        /// The shift, as a number of positions. The paper calls it k in the grouped algorithm, and
        /// i in the other two.
        k: u64,
        /// gcd(n, k).
        g: u64,
        /// t^(n/g).
        texp: u64,
        /// λ^(k/g), where k is the shift.
        lambda_exp: u64,
        /// t^(n/g)·λ^(k/g), where k is the shift. The test succeeds if this product is 1.
        product: u64,
    },
    /// Computes the number of classes: the running sum divided by the number of tests, plus 1 for
    /// the zero word. This is the last step of every algorithm.
    Divide,
}

/// A phase of a counting algorithm, such as filling one table. It consists of one or more
/// [`Step`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Computing the gcd of n and each shift.
    Gcds,
    /// Finding the distinct values of gcd(n, i).
    Distinct,
    /// Collecting the shifts i into groups by gcd(n, i).
    Groups,
    /// Computing λ^(i/g) for each shift i.
    LambdaExps,
    /// Computing the quotient n/g for each group of shifts.
    NByGcds,
    /// Setting the running sum to 0.
    Zero,
    /// Testing every scalar with every shift.
    Tests,
    /// Dividing the running sum, to get the number of classes.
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

    /// Whether this step is a *match*: a test which finds that t^(n/g)·λ^(i/g) = 1.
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
    /// Forward to the next point at which all the tests of one scalar t have just been completed.
    NextT,
    /// Back to the previous point at which all the tests of one scalar t had just been completed.
    /// Going back from the first scalar, it stops just before that scalar's steps, and then at the
    /// start.
    PreviousT,
    /// To the last test of the given scalar t. `ToT(0)` goes to the last step before any scalar is
    /// used.
    ToT(u64),
    /// To the test of the scalar t and the shift i, given as (t, i).
    ToTest(u64, u64),
    /// To the test with this number, counting from 1 in the order in which the tests are made.
    ToTestNumber(u128),
    /// To the next test which finds that t^(n/g)·λ^(i/g) = 1, or to the end if there is none.
    NextMatch,
    /// To the previous test which found that t^(n/g)·λ^(i/g) = 1, or to the start if there is none.
    PreviousMatch,
}
