//! Finding all the ways to finish a least word together, and reusing them. A word is split into a
//! *head* and an *ending* of a few beads, and a *batch* is the list of endings that suit one head.
//!
//! Without reflections or a quota, a batch depends on only two things: how the head ends, and how
//! it starts, as far as any test read. Both repeat often, so most heads reuse an earlier batch.

use super::prefix::Prefix;
use super::rules::Rules;

/// The limit on the number of possible endings, which decides how many beads an ending has.
const MOST_ENDINGS: usize = 256;
/// The cache holds 2 to this power batches.
const SLOT_BITS: u32 = 10;
/// A batch may be kept in any of this many neighbouring slots, so that common keys seldom compete.
const SLOTS_FOR_A_KEY: usize = 4;
/// An odd number near 2⁶⁴ divided by the golden ratio. Multiplying by it scatters keys among slots.
const SCATTER: u64 = 0x9E37_79B9_7F4A_7C15;

/// The last few beads of a least word, and what decides the size of its class.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ending {
    /// The beads, read as a number whose base is the number of [colours](Rules::colours).
    pub(crate) value: u16,
    /// The number of different colours in the whole word if they are unlabelled, and otherwise 0.
    pub(crate) colours: u16,
    /// Whether some move other than the identity fixes the whole word.
    pub(crate) is_symmetric: bool,
}

/// All that the end of a head can mean for its endings: its last beads as a number, its longest
/// tie, the automaton's state, and its number of colours.
type Key = (u64, [u16; 3]);

/// The endings that complete a head to a least word, ascending.
#[derive(Clone, Debug, Default)]
struct Batch {
    endings: Vec<Ending>,
    key: Option<Key>,
    /// The batch stays valid only while the head's beads in places `0..=reach` are unchanged.
    reach: usize,
    /// The value of [`Endings::clock`] when the batch was found.
    found: u64,
}

/// A cache of batches, which saves searching for the endings of every head afresh.
#[derive(Clone, Debug)]
pub(super) struct Endings {
    /// The batches, each near the slot that its key chooses. The last is for heads with no key.
    slots: Vec<Batch>,
    /// The slot of the head that was last given to [`Endings::select`].
    current: usize,
    /// For each place in the head, the value of `clock` when its bead was placed.
    placed: Vec<u64>,
    /// How many beads have been placed in heads so far.
    clock: u64,
}

impl Rules {
    /// The number of beads in an ending. It is 0 if endings could not be reused.
    pub(crate) fn ending_length(&self) -> usize {
        if self.symmetries.readings.len() > 1 || self.quota.is_some() || self.beads == 1 {
            return 0;
        }
        (MOST_ENDINGS.ilog(self.colours) as usize).min(self.beads - 1)
    }
}

impl Endings {
    pub(super) fn new(rules: &Rules) -> Self {
        let keyed_slots =
            if rules.ending_length() > 0 { (1 << SLOT_BITS) + SLOTS_FOR_A_KEY } else { 0 };
        Self {
            slots: vec![Batch::default(); keyed_slots + 1],
            current: 0,
            placed: vec![0; rules.beads],
            clock: 0,
        }
    }

    /// Records that the head has a new bead in place `at`, which outdates the batches that read it.
    #[inline]
    pub(super) fn note_placed(&mut self, at: usize) {
        self.clock += 1;
        self.placed[at] = self.clock;
    }

    /// The endings of the head that was last given to [`Endings::select`], ascending.
    #[inline]
    pub(super) fn current(&self) -> &[Ending] {
        &self.slots[self.current].endings
    }

    /// Finds the batch for the head in `prefix`, so that [`Endings::current`] returns it. Returns
    /// the number of beads that were tried for it.
    #[inline]
    pub(super) fn select(&mut self, prefix: &mut Prefix) -> u64 {
        if self.slots.len() == 1 {
            self.slots[0].endings.clear();
            self.slots[0].endings.extend(finished(prefix, 0));
            return 0;
        }
        let key = key(prefix);
        self.current = key.map_or(self.slots.len() - 1, |key| self.slot(key));
        let batch = &mut self.slots[self.current];
        if key.is_some() && batch.key == key && batch.found >= self.placed[batch.reach] {
            return 0;
        }

        batch.endings.clear();
        prefix.reach = prefix.facts().tie.into();
        let tried = collect(prefix, 0, &mut batch.endings);
        batch.key = key;
        batch.reach = prefix.reach.min(prefix.length() - 1);
        batch.found = self.clock;
        tried
    }

    /// Returns the slot that holds the batch with this key, or else the oldest one that it may use.
    #[inline]
    fn slot(&self, key: Key) -> usize {
        let append = |number: u64, fact: u16| number.rotate_left(u16::BITS) ^ u64::from(fact);
        let scattered = key.1.into_iter().fold(key.0, append).wrapping_mul(SCATTER);
        let first = (scattered >> (u64::BITS - SLOT_BITS)) as usize;
        let slots = first..first + SLOTS_FOR_A_KEY;
        let own = slots.clone().find(|&slot| self.slots[slot].key == Some(key));
        own.or_else(|| slots.min_by_key(|&slot| self.slots[slot].found)).unwrap_or(first)
    }
}

/// Returns the key of a head, or `None` if too many of its last beads matter.
#[inline]
fn key(head: &Prefix) -> Option<Key> {
    let rules = &*head.rules;
    let facts = head.facts();
    // With labelled colours, the tie and the state say all but which colour comes last.
    let remembered = match rules.symmetries.is_unlabelled {
        true => rules.avoided.memory.max(facts.tie.into()),
        false => usize::from(rules.forbids_equal_neighbours),
    };
    let append = |number: u64, &bead: &u16| {
        number.checked_mul(rules.colours as u64)?.checked_add(bead.into())
    };
    let last_beads = head.beads().iter().rev().take(remembered).try_fold(0, append)?;
    Some((last_beads, [facts.tie, facts.state, facts.colours]))
}

/// Appends to `endings` every ending that completes `prefix`, and returns the number of beads that
/// were tried. `value` is the part of the ending that is already in the prefix.
fn collect(prefix: &mut Prefix, value: u16, endings: &mut Vec<Ending>) -> u64 {
    let mut tried = 0;
    let mut from = 0;
    // The longest tie decides which beads are tried, even if none is placed.
    prefix.reach = prefix.reach.max(prefix.facts().tie.into());
    while let Some(bead) = prefix.candidate(from, 1) {
        from = i32::from(bead) + 1;
        tried += 1;
        if !prefix.push(bead) {
            continue;
        }
        let value = value * prefix.rules.colours as u16 + bead;
        if prefix.length() < prefix.rules.beads {
            tried += collect(prefix, value, endings);
        } else {
            endings.extend(finished(prefix, value));
        }
        prefix.pop();
    }
    tried
}

/// Returns the ending of a prefix that has all its beads, if that is a wanted least word.
#[inline]
fn finished(prefix: &mut Prefix, value: u16) -> Option<Ending> {
    let is_symmetric = prefix.close()?;
    Some(Ending { value, colours: prefix.facts().colours, is_symmetric })
}
