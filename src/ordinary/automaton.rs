//! An automaton that reads a word and notices any of some forbidden words in it, as in A. V. Aho
//! and M. J. Corasick, *Efficient string matching* (1975). Its state is the longest ending of what
//! it has read that begins a forbidden word.

use std::collections::VecDeque;

/// An automaton that reads letters, numbered from 0, and rejects as soon as it has read a forbidden
/// word. State 0 is the start.
#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    letters: usize,
    /// `transitions[state * letters + letter]` is the next state, or `None` to reject.
    transitions: Vec<Option<u32>>,
}

impl Automaton {
    /// Builds the automaton for the nonempty words `forbidden`, whose letters are below `letters`.
    pub(crate) fn new(letters: usize, forbidden: &[Vec<usize>]) -> Self {
        // Make the tree of the words' beginnings. No edge leads to the root, so 0 means "no child".
        let mut next = vec![vec![0; letters]];
        let mut rejects = vec![false];
        for word in forbidden {
            let mut node = 0;
            for &letter in word {
                if next[node][letter] == 0 {
                    next[node][letter] = next.len();
                    next.push(vec![0; letters]);
                    rejects.push(false);
                }
                node = next[node][letter];
            }
            rejects[node] = true;
        }

        // Visit the nodes by increasing depth, each with the node of its longest proper ending. A
        // letter with no child leads wherever it leads from that ending.
        let mut states = Vec::new();
        let mut waiting = VecDeque::from([(0, 0)]);
        while let Some((node, ending)) = waiting.pop_front() {
            rejects[node] |= rejects[ending];
            if rejects[node] {
                continue;
            }
            states.push(node);
            let fallbacks = if node == 0 { vec![0; letters] } else { next[ending].clone() };
            for (to, fallback) in next[node].iter_mut().zip(fallbacks) {
                match *to {
                    0 => *to = fallback,
                    child => waiting.push_back((child, fallback)),
                }
            }
        }

        let mut numbers = vec![None; next.len()];
        (0..).zip(&states).for_each(|(number, &node)| numbers[node] = Some(number));
        let transitions = states.iter().flat_map(|&node| &next[node]).map(|&to| numbers[to]);
        Self { letters, transitions: transitions.collect() }
    }

    /// The number of states.
    pub(crate) fn states(&self) -> usize {
        self.transitions.len() / self.letters
    }

    /// Returns the state after reading `letter` in `state`, or `None` if that completes a forbidden
    /// word.
    #[inline]
    pub(crate) fn step(&self, state: usize, letter: usize) -> Option<usize> {
        self.transitions[state * self.letters + letter].map(|state| state as usize)
    }

    /// Whether no forbidden word occurs in `word`.
    pub(crate) fn accepts(&self, word: impl IntoIterator<Item = usize>) -> bool {
        word.into_iter().try_fold(0, |state, letter| self.step(state, letter)).is_some()
    }
}
