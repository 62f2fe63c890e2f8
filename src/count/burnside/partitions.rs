//! Counting the unlabelled words that a move fixes. An unlabelled word is a partition of the ring's
//! places into at most q *parts*, one for each colour that is used.
//!
//! The count follows E. N. Gilbert and J. Riordan, *Symmetry types of periodic sequences* (1961).
//! Add the move's cycles to a fixed partition one at a time. If there are k parts so far, the new
//! cycle's first place can join any of them, and that decides its other places. Or the cycle can
//! make j new parts, for any j that divides its length. So the fixed partitions are walks in a
//! graph whose vertices are the values of k.

use super::graph::{Edge, Ends, Graph};

/// Returns the graph whose walks with g edges are the partitions into at most `parts` parts that a
/// move fixes, if the move has g cycles of this `length`, and `axis_beads` beads on an axis.
pub(super) fn graph(parts: usize, axis_beads: u64, length: u64) -> Graph {
    let new_parts: Vec<usize> = (1..=parts).filter(|&j| length.is_multiple_of(j as u64)).collect();
    let mut edges = Vec::new();
    for from in 0..=parts {
        edges.push(Edge { from, to: from, ways: from as u64 });
        let larger = new_parts.iter().map(|j| from + j).take_while(|&to| to <= parts);
        edges.extend(larger.map(|to| Edge { from, to, ways: 1 }));
    }

    // Two beads on the axis lie in one part, or in two.
    let starts = axis_beads.min(1) as usize..=axis_beads as usize;
    let ends = Ends::Between { starts: starts.collect(), finishes: (0..=parts).collect() };
    Graph::new(parts + 1, edges, ends)
}
