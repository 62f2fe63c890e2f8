//! Filling in Burnside's table when no formula is known, by walking through the classes.
//!
//! Suppose that s of the |G| moves fix a class's least word. The class then has |G|/s words. Each
//! of them is fixed by as many moves of each kind as the least word is.

use num_bigint::BigUint;
use num_integer::gcd;

use super::kinds::{Motion, MoveKind, Recolouring};
use crate::control::Control;
use crate::count::closed_form;
use crate::error::{Error, Result};
use crate::limits;
use crate::ordinary::{RingMove, Search, Symmetries};
use crate::problem::Problem;
use crate::restriction::Restriction;
use crate::words;

/// Fails if there are too many necklaces to walk through. Otherwise returns how many there are.
pub(super) fn check(problem: &Problem, restriction: &Restriction) -> Result<f64> {
    words::check_size(problem)?;
    let necklaces = 10f64.powf(closed_form(problem).log10());
    if necklaces <= limits::WALKED_NECKLACES as f64 {
        return Ok(necklaces);
    }
    let cause = format!(
        "no formula is known for {restriction}, and there are over 10^9 necklaces to walk through"
    );
    Err(Error::limit(cause, "use a smaller n, or fewer conditions"))
}

/// Returns the number of allowed words that one move of each kind fixes. `kinds` pairs each kind
/// with its number of moves.
pub(super) fn fixed_words(
    problem: &Problem,
    restriction: &Restriction,
    kinds: &[(MoveKind, u128)],
    control: &Control,
) -> Result<Vec<BigUint>> {
    let expected = check(problem, restriction)?;
    let symmetries = Symmetries::new(problem, restriction);
    let beads = kinds[0].0.beads();
    let all_moves: u128 = kinds.iter().map(|&(_, moves)| moves).sum();

    let mut fixed = vec![0; kinds.len()];
    let mut search = Search::new(problem, restriction, false);
    let mut more = search.seek(&vec![0; problem.n() as usize], control)?;
    let mut found = 0.0;
    while more {
        found += 1.0;
        control.report(found / expected)?;
        let stabiliser = symmetries.stabiliser(&search.word()[..beads as usize]);
        for fixing in &stabiliser {
            let kind = kind_of(fixing, beads);
            let row = kinds.iter().position(|(other, _)| *other == kind).unwrap_or_default();
            fixed[row] += all_moves / stabiliser.len() as u128;
        }
        more = search.advance(control)?;
    }
    Ok(fixed.into_iter().zip(kinds).map(|(fixed, (_, moves))| (fixed / moves).into()).collect())
}

/// Returns the kind of a move of a ring with `beads` beads.
fn kind_of(ring_move: &RingMove, beads: u64) -> MoveKind {
    let shifts = ring_move.shifts as u64;
    let motion = match ring_move.reading.reverses {
        false => Motion::Rotation { order: beads / gcd(beads, shifts) },
        true if beads % 2 == 1 => Motion::Reflection { axis_beads: 1 },
        true => Motion::Reflection { axis_beads: 2 * (shifts % 2) },
    };
    let recolouring =
        if ring_move.reading.complements { Recolouring::Complement } else { Recolouring::None };
    MoveKind::new(beads, motion, recolouring)
}
