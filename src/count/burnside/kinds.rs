//! The *moves* that turn a word into another member of its class, sorted into *kinds*. All the
//! moves of one kind fix equally many words, so Burnside's lemma needs one row for each kind.
//!
//! A move rotates or reflects the ring of beads, and may then change the beads' colours. T is the
//! multiplicative group that λ and the allowed scalars generate.

use num_integer::gcd;

use crate::algebra::integers::divisors_with_totients;
use crate::ordinary::Reading;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// How a move rearranges the places of a ring of beads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Motion {
    /// A rotation. One of order 1 leaves every place where it is.
    Rotation {
        /// How many times the rotation must be repeated to bring every place back. This is also the
        /// length of each of its cycles.
        order: u64,
    },
    /// A reflection, which turns the ring over.
    Reflection {
        /// How many beads lie on the axis: 1 if the ring has an odd length, and otherwise 0 or 2.
        axis_beads: u64,
    },
}

/// What a move does to the colours of the beads, besides rearranging them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recolouring {
    /// The colours stay as they are.
    None,
    /// Each colour is changed for its [partner](crate::Restriction::partner).
    Complement,
    /// The word is multiplied by a constant c that suits the motion. For a shift by i places, with
    /// g = gcd(n, i), that means c^(n/g)·λ^(i/g) = 1. For a reflection, it means c² = 1.
    Matching,
    /// The word is multiplied by a constant that does not suit the motion, so that the move fixes
    /// the zero word alone.
    Mismatching,
}

/// A kind of move: a way to rearrange a ring of beads and change their colours. All the moves of
/// one kind have cycles of the same lengths, and fix equally many words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MoveKind {
    beads: u64,
    motion: Motion,
    recolouring: Recolouring,
    /// Whether a reflection of this kind multiplies the first bead on its axis by −1.
    pub(super) negates_axis: bool,
    zero_cycles: u64,
}

impl MoveKind {
    /// Makes the kind of move that has this effect on a ring of `beads` beads, and negates no bead
    /// on an axis.
    pub(super) fn new(beads: u64, motion: Motion, recolouring: Recolouring) -> Self {
        let kind = Self { beads, motion, recolouring, negates_axis: false, zero_cycles: 0 };
        match recolouring {
            Recolouring::Mismatching => Self { zero_cycles: kind.cycle_count(), ..kind },
            _ => kind,
        }
    }

    /// The number of beads in the ring that the moves act on. It is n, unless the restriction sets
    /// a [period](crate::Restriction::with_period): a word is then described by that many beads.
    pub fn beads(&self) -> u64 {
        self.beads
    }

    /// How the moves rearrange the places.
    pub fn motion(&self) -> Motion {
        self.motion
    }

    /// What the moves do to the colours.
    pub fn recolouring(&self) -> Recolouring {
        self.recolouring
    }

    /// Whether this is the move that changes nothing.
    pub fn is_identity(&self) -> bool {
        self.motion == Motion::Rotation { order: 1 } && self.recolouring == Recolouring::None
    }

    /// The cycles in which a move of this kind permutes the places, as pairs (length, number of
    /// cycles of that length), shortest first.
    pub fn cycles(&self) -> Vec<(u64, u64)> {
        let cycles = match self.motion {
            Motion::Rotation { order } => vec![(order, self.beads / order)],
            Motion::Reflection { axis_beads } => {
                vec![(1, axis_beads), (2, (self.beads - axis_beads) / 2)]
            }
        };
        cycles.into_iter().filter(|&(_, number)| number > 0).collect()
    }

    /// The total number of cycles in which a move of this kind permutes the places.
    pub fn cycle_count(&self) -> u64 {
        match self.motion {
            Motion::Rotation { order } => self.beads / order,
            Motion::Reflection { axis_beads } => (self.beads + axis_beads) / 2,
        }
    }

    /// How many of the cycles must hold zeros in a word that such a move fixes. Going once round
    /// one of those cycles multiplies a bead by a constant other than 1.
    pub fn zero_cycles(&self) -> u64 {
        self.zero_cycles
    }

    /// Returns the place to which one sample move of this kind takes `place`, counting from 0. The
    /// sample rotation is the smallest one. The sample reflection's axis passes through place 0,
    /// or just before it if no bead lies on the axis.
    pub fn image(&self, place: u64) -> u64 {
        let place = place % self.beads;
        match self.motion {
            Motion::Rotation { order } => (place + self.beads / order) % self.beads,
            Motion::Reflection { axis_beads: 0 } => self.beads - 1 - place,
            Motion::Reflection { .. } => (self.beads - place) % self.beads,
        }
    }

    /// Returns the number of the cycle that holds `place`, under the sample move of
    /// [`image`](Self::image). Cycles are numbered from 0, in the order of their first places.
    pub fn cycle_of(&self, place: u64) -> u64 {
        match self.motion {
            Motion::Rotation { order } => place % (self.beads / order),
            Motion::Reflection { .. } => (place % self.beads).min(self.image(place)),
        }
    }
}

/// Returns each kind of move with the number of moves of that kind: the identity, then the other
/// rotations by ascending order, and then any reflections. Moves that complement the colours follow
/// those that do not.
pub(super) fn kinds(problem: &Problem, restriction: &Restriction) -> Vec<(MoveKind, u128)> {
    let period = restriction.fixed_period(problem).filter(|&period| period > 0);
    let beads = period.unwrap_or(problem.n());

    let mut readings = Reading::all(restriction);
    readings.sort_by_key(|reading| (reading.complements, reading.reverses));
    let mut kinds = Vec::new();
    for reading in readings {
        let plain = match reading.reverses {
            false => rotations(problem, beads),
            true if problem.multipliers() > 1 => scaled_reflections(problem, beads),
            true => reflections(beads, Recolouring::None),
        };
        kinds.extend(plain.into_iter().map(|(kind, moves)| match reading.complements {
            true => (MoveKind::new(beads, kind.motion, Recolouring::Complement), moves),
            false => (kind, moves),
        }));
    }
    kinds.retain(|&(_, moves)| moves > 0);
    kinds
}

/// Returns the kinds of rotation of a ring of `beads` beads, each with its number of moves. A move
/// is a shift by fewer than `beads` places, followed by multiplication by a constant in T.
fn rotations(problem: &Problem, beads: u64) -> Vec<(MoveKind, u128)> {
    let multipliers = problem.multipliers();
    let mut kinds = Vec::new();
    for (order, shifts) in divisors_with_totients(beads) {
        let mut add = |recolouring, constants: u64| {
            let kind = MoveKind::new(beads, Motion::Rotation { order }, recolouring);
            kinds.push((kind, u128::from(shifts) * u128::from(constants)));
        };
        let matching = problem.roots_of_lambda(order);
        let is_plain = order == 1 || multipliers == 1;
        add(if is_plain { Recolouring::None } else { Recolouring::Matching }, matching);
        add(Recolouring::Mismatching, multipliers - matching);
    }
    kinds
}

/// Returns the kinds of reflection of a ring of `beads` beads, each with its number of axes.
fn reflections(beads: u64, recolouring: Recolouring) -> Vec<(MoveKind, u128)> {
    let kind = |axis_beads| MoveKind::new(beads, Motion::Reflection { axis_beads }, recolouring);
    if beads % 2 == 1 {
        return vec![(kind(1), beads.into())];
    }
    vec![(kind(2), (beads / 2).into()), (kind(0), (beads / 2).into())]
}

/// Returns the kinds of reflection, each with its number of moves, when a reflection may be
/// followed by multiplication by any constant in T. Only the constants ±1 let a nonzero word be
/// fixed.
fn scaled_reflections(problem: &Problem, beads: u64) -> Vec<(MoveKind, u128)> {
    let signs = gcd(2, problem.multipliers());
    let is_twisted = problem.order() > 1;
    let mut kinds = Vec::new();
    for (kind, axes) in reflections(beads, Recolouring::Matching) {
        match kind.motion {
            // With no bead on the axis, the sign makes no difference.
            Motion::Reflection { axis_beads: 0 } => kinds.push((kind, axes * u128::from(signs))),
            // λ = −1 gives the two beads on the axis opposite signs, whichever sign comes first.
            Motion::Reflection { axis_beads: 2 } if is_twisted => {
                kinds.push((MoveKind { zero_cycles: 1, ..kind }, axes * u128::from(signs)));
            }
            _ => {
                let axis_beads = 2 - beads % 2;
                let negating = MoveKind { negates_axis: true, zero_cycles: axis_beads, ..kind };
                kinds.push((kind, axes));
                kinds.push((negating, axes * u128::from(signs - 1)));
            }
        }
        let mismatching = MoveKind::new(beads, kind.motion, Recolouring::Mismatching);
        kinds.push((mismatching, axes * u128::from(problem.multipliers() - signs)));
    }
    kinds
}
