//! Small algorithms on a *ring*: a word whose last bead is followed by its first.

use std::cmp::Ordering;

/// Returns the least number of shifts that turn `ring` into itself.
pub(crate) fn period(ring: &[u16]) -> usize {
    let n = ring.len();
    let repeats = |&shift: &usize| n.is_multiple_of(shift) && ring[shift..] == ring[..n - shift];
    (1..=n / 2).find(repeats).unwrap_or(n)
}

/// Returns `ring` as it is read from place `start`.
pub(crate) fn rotated(ring: &[u16], start: usize) -> Vec<u16> {
    [&ring[start..], &ring[..start]].concat()
}

/// Returns the first place from which `ring` reads least, in linear time.
pub(super) fn least_start(ring: &[u16]) -> usize {
    // Compare two starts. The loser is ruled out, and so is each start in the part that agreed.
    let n = ring.len();
    let bead = |at: usize| ring[if at < n { at } else { at - n }];
    let mut starts = [0, 1];
    let mut agreed = 0;
    while starts[0] < n && starts[1] < n && agreed < n {
        let order = bead(starts[0] + agreed).cmp(&bead(starts[1] + agreed));
        agreed += 1;
        if order.is_ne() {
            let loser = usize::from(order.is_lt());
            starts[loser] += std::mem::take(&mut agreed);
            starts[loser] += usize::from(starts[0] == starts[1]);
        }
    }
    starts[0].min(starts[1])
}

/// Returns the least number of shifts that turn the ring `from` into `to`, or `None` if none do.
pub(crate) fn shifts_between(from: &[u16], to: &[u16]) -> Option<usize> {
    let n = from.len();
    let shifts = (least_start(from) + n - least_start(to)) % n;
    let agrees = from[shifts..] == to[..n - shifts] && from[..shifts] == to[n - shifts..];
    agrees.then(|| shifts % period(to))
}

/// Returns, for each bead of a ring, how many places back the previous bead of its colour lies. Two
/// rings have the same distances exactly when they differ only in the names of their colours.
pub(super) fn distances(ring: &[u16]) -> Vec<u16> {
    let n = ring.len();
    let mut last = vec![0; ring.iter().max().map_or(0, |&colour| usize::from(colour) + 1)];
    (0..).zip(ring).for_each(|(at, &colour)| last[usize::from(colour)] = at);
    let distance = |(at, &colour): (u16, &u16)| {
        let previous = std::mem::replace(&mut last[usize::from(colour)], at);
        if previous < at { at - previous } else { at + n as u16 - previous }
    };
    (0..).zip(ring).map(distance).collect()
}

/// Whether a stretch of beads is a relabelling of the word `part`. Both are given by their
/// [`distances`], and only as much of the stretch is read as `part` is long.
#[inline]
pub(super) fn is_relabelling(part: &[u16], stretch: &[u16]) -> bool {
    // Two distances that both reach back past the start of the part mean a new colour.
    let agree = |(at, (&a, &b)): (usize, (&u16, &u16))| a == b || usize::from(a.min(b)) > at;
    part.iter().zip(stretch).enumerate().rev().all(agree)
}

/// Returns the first place at which `part` occurs in `ring`, reading round and round. If
/// `relabels`, the ring's colours may be renamed.
pub(crate) fn find(part: &[u16], ring: &[u16], relabels: bool) -> Option<usize> {
    let compared = |word: &[u16]| if relabels { distances(word) } else { word.to_vec() };
    let part = compared(part);
    let unrolled = compared(ring).repeat(2 + part.len() / ring.len());
    (0..ring.len()).find(|&start| match relabels {
        true => is_relabelling(&part, &unrolled[start..]),
        false => unrolled[start..].starts_with(&part),
    })
}

/// Returns the least word that can be read from a ring if its colours may be renamed, and the first
/// place from which it is read. The ring is given by its [`distances`].
pub(super) fn least_renamed(distances: &[u16]) -> (Vec<u16>, usize) {
    let n = distances.len();
    let twice = distances.repeat(2);
    // A bead takes the name of the previous bead of its colour, or else the first unused name.
    let name = |word: &[u16], unused: u16, start: usize, at: usize| {
        at.checked_sub(twice[start + at].into()).map_or(unused, |previous| word[previous])
    };

    let mut least = vec![u16::MAX; n];
    let mut least_start = 0;
    // The least word starts with a whole run of equal beads.
    for start in (0..period(distances)).filter(|&start| start == 0 || distances[start] > 1) {
        let mut unused = 0;
        for at in 0..n {
            let bead = name(&least, unused, start, at);
            match bead.cmp(&least[at]) {
                _ if least_start == start => least[at] = bead,
                Ordering::Less => (least[at], least_start) = (bead, start),
                Ordering::Equal => {}
                Ordering::Greater => break,
            }
            unused = unused.max(bead + 1);
        }
    }
    (least, least_start)
}
