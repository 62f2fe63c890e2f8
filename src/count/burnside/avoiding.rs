//! Counting the rings that avoid some *forbidden* words, and that a rotation or a reflection fixes.
//! Both are counted as walks in an automaton that looks for the forbidden words.
//!
//! A ring of g beads that avoids them is a closed walk of length g.
//!
//! A ring that a reflection fixes is decided by its *half*: the beads from one end of the axis to
//! the other. A forbidden word can occur in such a ring in three ways.
//!
//! 1. It lies inside the half.
//! 2. It crosses one end of the axis. The forbidden words include their own reflections, so its
//!    longer part may be taken to lie in the half. That forbids some beginnings and endings of the
//!    half, which the automaton finds by reading a marker before and after it.
//! 3. It contains the whole half. Only a few halves occur inside a forbidden word, and those are
//!    tested one by one.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use super::graph::{Edge, Ends, Graph};
use super::matrix::TransitionMatrix;
use crate::ordinary::{Automaton, Reading};
use crate::problem::Problem;
use crate::restriction::Restriction;

/// The forbidden words of a restriction, spelled in *letters*. Each colour that occurs in them is
/// one letter. Two more letters stand for all the other colours, which the words cannot tell apart:
/// one for those that are their own partners, and one for the rest.
pub(super) struct ForbiddenWords {
    /// The words, including the images of each under the reflections.
    words: Vec<Vec<usize>>,
    /// The colour of each letter, apart from the two that stand for all the others.
    named: Vec<u64>,
    /// How many colours each letter stands for.
    colours: Vec<u64>,
    /// The letter into which a reflection turns each letter.
    partners: Vec<usize>,
    /// Whether each letter may lie on the axis of a reflection.
    suits_axis: Vec<bool>,
    /// The graph of [`ForbiddenWords::rings`], which every rotation shares.
    rings: OnceCell<Rc<Graph>>,
}

impl ForbiddenWords {
    /// Spells the words of a restriction that has the mirror or the reverse complement, or neither.
    /// It must not have both, because the reflections would then be of two sorts.
    pub(super) fn new(problem: &Problem, restriction: &Restriction) -> Self {
        let q = problem.q();
        let complements = restriction.is_reverse_complemented();
        let partner = |colour| if complements { restriction.partner(colour, q) } else { colour };

        let widened = |word: &Vec<u16>| word.iter().map(|&colour| u64::from(colour)).collect();
        let mut words: Vec<Vec<u64>> = restriction.avoided().iter().map(widened).collect();
        if restriction.forbids_equal_neighbours(problem) {
            words.extend((0..q).map(|colour| vec![colour, colour]));
        }
        if Reading::all(restriction).iter().any(|reading| reading.reverses) {
            let reflected = |word: &Vec<u64>| word.iter().rev().copied().map(partner).collect();
            words.extend(words.iter().map(reflected).collect::<Vec<_>>());
        }

        let named = Vec::from_iter(BTreeSet::from_iter(words.concat()));
        let letter = |colour: u64| named.partition_point(|&other| other < colour);
        let mut partners: Vec<usize> =
            named.iter().map(|&colour| letter(partner(colour))).collect();
        let mut suits_axis: Vec<bool> =
            named.iter().map(|&colour| partner(colour) == colour).collect();
        let mut colours = vec![1; named.len()];

        let own_partners = if complements { restriction.own_partners(q) } else { q };
        let others_on_axis =
            own_partners - suits_axis.iter().filter(|&&suits| suits).count() as u64;
        colours.extend([others_on_axis, q - named.len() as u64 - others_on_axis]);
        suits_axis.extend([true, false]);
        partners.extend([named.len(), named.len() + 1]);

        let words = words.into_iter().map(|word| word.into_iter().map(letter).collect()).collect();
        Self { words, named, colours, partners, suits_axis, rings: OnceCell::new() }
    }

    /// Returns the graph whose walks with g edges are the rings of g beads that avoid the words.
    pub(super) fn rings(&self) -> Rc<Graph> {
        let build = || self.graph(&Automaton::new(self.colours.len(), &self.words), Ends::Closed);
        self.rings.get_or_init(|| build().into()).clone()
    }

    /// Returns the matrix of the graph of [`rings`](Self::rings), or `None` if it would have more
    /// than `most_states` rows.
    pub(super) fn matrix(&self, most_states: usize) -> Option<TransitionMatrix> {
        let automaton = Automaton::new(self.colours.len(), &self.words);
        let size = Some(automaton.states()).filter(|&states| states <= most_states)?;
        let mut states = vec![Vec::new(); size];
        let mut rows = vec![vec![0; size]; size];
        for from in 0..size {
            for (letter, &ways) in self.colours.iter().enumerate() {
                let Some(to) = automaton.step(from, letter) else { continue };
                rows[from][to] += ways;
                // Shorter memories come first, so the first edge into a state adds its last bead.
                if to > from && states[to].is_empty() {
                    states[to] = [&states[from][..], &[self.named[letter]]].concat();
                }
            }
        }
        Some(TransitionMatrix { states, rows })
    }

    /// Returns a graph for the rings that a reflection with `axis_beads` beads on its axis fixes.
    /// Its walks are the halves of those rings in which no forbidden word occurs, unless that word
    /// contains the whole half.
    pub(super) fn halves(&self, axis_beads: u64) -> Graph {
        let automaton = self.half_automaton(axis_beads);
        let (start, end) = self.markers();
        let finishes =
            (0..automaton.states()).filter(|&state| automaton.step(state, end).is_some());
        let ends = Ends::Between {
            starts: Vec::from_iter(automaton.step(0, start)),
            finishes: finishes.collect(),
        };
        self.graph(&automaton, ends)
    }

    /// Counts the walks in the graph of [`halves`](Self::halves) whose rings do not avoid the words
    /// after all, because a forbidden word contains the whole half. The rings have `axis_beads`
    /// beads on the axis and `pairs` pairs of other beads.
    pub(super) fn swallowed_halves(&self, axis_beads: u64, pairs: u64) -> usize {
        let longest = self.words.iter().map(Vec::len).max().unwrap_or(0);
        if axis_beads + pairs > longest as u64 {
            return 0;
        }
        let length = (axis_beads + pairs) as usize;
        let halves = BTreeSet::from_iter(self.words.iter().flat_map(|word| word.windows(length)));

        let automaton = self.half_automaton(axis_beads);
        let (start, end) = self.markers();
        let is_swallowed = |half: &&[usize]| {
            let paired = &half[usize::from(axis_beads > 0)..][..pairs as usize];
            let ring = [half, &self.reflected(paired)[..]].concat();
            let round_and_round = ring.iter().copied().cycle().take(ring.len() + longest);
            automaton.accepts([&[start], *half, &[end]].concat())
                && !automaton.accepts(round_and_round)
        };
        halves.into_iter().filter(is_swallowed).count()
    }

    /// The two extra letters that mark the start and the end of a half.
    fn markers(&self) -> (usize, usize) {
        (self.colours.len(), self.colours.len() + 1)
    }

    /// Returns the automaton that reads a half between its two markers, and rejects it if a
    /// forbidden word lies inside it or crosses one end of the axis. A lone bead on the axis is the
    /// half's first bead.
    fn half_automaton(&self, axis_beads: u64) -> Automaton {
        let (start, end) = self.markers();
        let mut forbidden = self.words.clone();
        for beginning in self.forbidden_beginnings(axis_beads > 0) {
            forbidden.push([vec![start], beginning].concat());
        }
        for beginning in self.forbidden_beginnings(axis_beads > 1) {
            forbidden.push([self.reflected(&beginning), vec![end]].concat());
        }
        Automaton::new(end + 1, &forbidden)
    }

    /// Returns the words with which a half may not begin, at an end of the axis that passes through
    /// a bead if `is_on_bead`, and otherwise between two beads.
    fn forbidden_beginnings(&self, is_on_bead: bool) -> Vec<Vec<usize>> {
        let unsuited =
            (0..self.colours.len()).filter(|&letter| is_on_bead && !self.suits_axis[letter]);
        let mut beginnings: Vec<Vec<usize>> = unsuited.map(|letter| vec![letter]).collect();
        for word in &self.words {
            for (outside, inside) in (1..word.len()).map(|cut| word.split_at(cut)) {
                if inside[usize::from(is_on_bead)..].starts_with(&self.reflected(outside)) {
                    beginnings.push(inside.to_vec());
                }
            }
        }
        beginnings
    }

    /// Returns `word` backwards, with each letter changed for its partner.
    fn reflected(&self, word: &[usize]) -> Vec<usize> {
        word.iter().rev().map(|&letter| self.partners[letter]).collect()
    }

    /// Returns the graph of an automaton's states, with an edge for each colour that a state
    /// accepts.
    fn graph(&self, automaton: &Automaton, ends: Ends) -> Graph {
        let mut edges = Vec::new();
        for from in 0..automaton.states() {
            let letters = self.colours.iter().enumerate().filter(|&(_, &ways)| ways > 0);
            let edge =
                |(letter, &ways)| Some(Edge { from, to: automaton.step(from, letter)?, ways });
            let mut outgoing: Vec<Edge> = letters.filter_map(edge).collect();
            outgoing.sort_by_key(|edge| edge.to);
            for parallel in outgoing.chunk_by(|a, b| a.to == b.to) {
                edges.push(Edge {
                    ways: parallel.iter().map(|edge| edge.ways).sum(),
                    ..parallel[0]
                });
            }
        }
        Graph::new(automaton.states(), edges, ends)
    }
}
