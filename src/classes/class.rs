//! A [`Class`] of words, and the numbering of its members.
//!
//! The members are numbered in two ways. In the *grid*, a row is a number of shifts and a column is
//! a multiple. A *run* is an orbit of the shift alone. T is the group that λ and the scalars
//! generate.

use std::sync::Arc;

use num_integer::Integer;

use super::symmetry::WordSymmetry;
use crate::words::Word;

/// One generalized necklace: an orbit of words, named by its least member, the representative.
///
/// The members form a grid with no repeats, whose rows are the [`shifts`](Class::shifts) of the
/// representative and whose columns are its [`multiples`](Class::multiples). Under the mirror
/// restriction, the class also holds the reversals of those words.
#[derive(Clone, Debug)]
pub struct Class {
    pub(super) symmetry: Arc<WordSymmetry>,
    representative: Word,
    /// The fewest shifts that multiply the representative by an element of T, the group that λ and
    /// the scalars generate. It is 0 for the zero word.
    pub(super) period: usize,
    /// Whether the mirror doubles the class: true if reversals belong to it, and are not already
    /// among the representative's shifts and multiples.
    pub(super) has_image: bool,
}

/// A member of a class, with its position in the class's grid of shifts and multiples. Unless it is
/// `reversed`, `word` = `scalar` · x^`shift` · representative.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    /// The member itself.
    pub word: Word,
    /// The member's row in the grid: the number of shifts, below [`Class::shifts`].
    pub shift: u64,
    /// The member's column in the grid, below [`Class::multiples`].
    pub multiple: u64,
    /// The constant that the member's column multiplies by. In the categories without scaling it is
    /// a power of λ, reached by further shifts.
    pub scalar: u64,
    /// Whether `word` is the reversal of the word in that row and column.
    pub reversed: bool,
}

impl Member {
    /// Returns the member whose word is the reversal of this member's word.
    pub(super) fn mirrored(self) -> Self {
        Self { word: self.word.reversed(), reversed: !self.reversed, ..self }
    }
}

impl Class {
    /// Makes a class from its representative's `digits` and its period, without checking them.
    pub(super) fn new(symmetry: &Arc<WordSymmetry>, digits: Vec<u16>, period: usize) -> Self {
        Self {
            representative: Word::from_digits(&symmetry.problem, digits),
            symmetry: Arc::clone(symmetry),
            period,
            has_image: false,
        }
    }

    /// Sets whether the class also holds a distinct mirror image, which doubles its size.
    pub(super) fn with_image(self, has_image: bool) -> Self {
        Self { has_image, ..self }
    }

    /// The least member of the class, comparing coefficients from the highest degree down.
    pub fn representative(&self) -> &Word {
        &self.representative
    }

    /// The number of words in the class.
    pub fn size(&self) -> u64 {
        self.shifts() * self.multiples() * (1 + u64::from(self.has_image))
    }

    /// The number of rows in the class's grid, which is its period: the fewest shifts that give one
    /// of the representative's [`multiples`](Class::multiples). It is 1 for the zero word.
    pub fn shifts(&self) -> u64 {
        self.period.max(1) as u64
    }

    /// The number of columns in the class's grid, which is how many scalar multiples of each member
    /// it holds: q − 1 with scaling, ord(λ) without, and 1 for the zero word.
    pub fn multiples(&self) -> u64 {
        if self.period == 0 { 1 } else { self.symmetry.problem.multipliers() }
    }

    /// Iterates over every member, starting with the representative: all the shifts of one
    /// multiple, then of the next, and then any reversals.
    ///
    /// ```
    /// let classes = necklaces::classes::Classes::new(necklaces::Example::get(3)?.problem())?;
    /// let class = classes.iter().nth(1).expect("Example 3 has four classes");
    /// let members: Vec<String> = class.members().map(|word| word.to_string()).collect();
    /// assert_eq!(members, ["1", "x", "2", "2x", "4", "4x", "3", "3x"]);
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn members(&self) -> impl Iterator<Item = Word> {
        (0..self.size()).map(|index| {
            let (column, shift) = index.div_rem(&self.shifts());
            let word = self.member(shift, column).word;
            if column < self.multiples() { word } else { word.reversed() }
        })
    }

    /// Returns the member in column `multiple` of the grid, shifted `shift` times. Both numbers
    /// wrap round: shifting past the last row leads back to the first, perhaps in another column.
    pub fn member(&self, shift: u64, multiple: u64) -> Member {
        let symmetry = &*self.symmetry;
        let digits = self.representative.coefficients();
        let (laps, shift) = shift.div_rem(&self.shifts());
        let lap = self.lap_multiplier();
        let multiple = multiple % self.multiples();
        let (multiplier, multiple) = if symmetry.problem.category().is_scaled() {
            let multiplier = symmetry
                .product(symmetry.tables.log(multiple as u16 + 1), symmetry.power(lap, laps));
            (multiplier, u64::from(symmetry.tables.exp(multiplier)) - 1)
        } else {
            let multiple = (multiple + laps % self.multiples()) % self.multiples();
            (symmetry.power(lap, multiple), multiple)
        };

        let word = Word::from_digits(
            &symmetry.problem,
            symmetry.moved(digits, shift as usize, multiplier),
        );
        Member {
            word,
            shift,
            multiple,
            scalar: symmetry.tables.exp(multiplier).into(),
            reversed: false,
        }
    }

    /// The number of shifts that bring a member back to itself. The orbits of the shift alone,
    /// called *runs*, all have this length.
    pub fn run_length(&self) -> u64 {
        let units = self.symmetry.units();
        self.shifts() * u64::from(units / units.gcd(&self.lap_multiplier()))
    }

    /// Returns the member `shifts` shifts along run number `run`, where a run is an orbit of the
    /// shift alone. Run 0 starts at the representative, and every other run starts at a multiple of
    /// the representative or of its reversal.
    pub fn member_of_run(&self, run: u64, shifts: u64) -> Member {
        // Only scaling gives several unreversed runs, and then T holds every nonzero element.
        let run = run % (self.size() / self.run_length());
        let length = self.run_length();
        let unreversed = self.unreversed_runs();
        if run >= unreversed {
            return self.member_of_run(run - unreversed, length - shifts % length).mirrored();
        }
        self.member(shifts, u64::from(self.symmetry.tables.exp(run as u32)) - 1)
    }

    /// The number of runs (orbits of the shift) in the class, not counting those of a mirror image.
    fn unreversed_runs(&self) -> u64 {
        self.shifts() * self.multiples() / self.run_length()
    }

    /// Returns the number of the run (orbit of the shift) that contains `member`, and the member's
    /// number of shifts along it. This is the inverse of [`Class::member_of_run`].
    pub fn run_of(&self, member: &Member) -> (u64, u64) {
        let runs = self.unreversed_runs();
        let laps = self.run_length() / self.shifts();
        if member.reversed {
            let (run, place) = self.run_of(&member.clone().mirrored());
            return (runs + run, (self.run_length() - place) % self.run_length());
        }
        if !self.symmetry.problem.category().is_scaled() || self.period == 0 {
            return (0, member.multiple * self.shifts() + member.shift);
        }
        // A lap is `period` shifts. log(scalar) = run + (laps made) · log(lap multiplier), so solve
        // that for the run and the laps.
        let logarithm = u64::from(self.symmetry.tables.log(member.scalar as u16));
        let lap = u64::from(self.lap_multiplier());
        let inverse =
            ((lap / runs) as i64).extended_gcd(&(laps as i64)).x.rem_euclid(laps as i64) as u64;
        (logarithm % runs, logarithm / runs * inverse % laps * self.shifts() + member.shift)
    }

    /// Sets `row` to 2n digits: the first member of column `multiple`, and then λ times that
    /// member. Each window of n digits in `row` is one shift of the member.
    pub(super) fn continue_column(&self, multiple: u64, row: &mut Vec<u16>) {
        let symmetry = &*self.symmetry;
        let multiplier = if symmetry.problem.category().is_scaled() {
            symmetry.tables.log(multiple as u16 + 1)
        } else {
            symmetry.power(self.lap_multiplier(), multiple)
        };
        row.clear();
        for multiplier in [multiplier, symmetry.product(multiplier, symmetry.twist)] {
            let digits = self.representative.coefficients().iter();
            row.extend(digits.map(|&digit| symmetry.times(multiplier, digit)));
        }
    }

    /// The logarithm of the c with x^period · representative = c · representative. A *lap* is
    /// `period` shifts, so each lap multiplies a member by c.
    fn lap_multiplier(&self) -> u32 {
        let symmetry = &*self.symmetry;
        let digits = self.representative.coefficients();
        let Some(first) = digits.iter().position(|&digit| digit != 0) else { return 0 };
        let (laps, image) = (first + self.period).div_rem(&symmetry.n);
        let image = symmetry.times(symmetry.power(symmetry.twist, laps as u64), digits[image]);
        symmetry.product(
            symmetry.tables.log(image),
            symmetry.tables.log(symmetry.tables.inv(digits[first])),
        )
    }
}

impl PartialEq for Class {
    fn eq(&self, other: &Self) -> bool {
        self.representative == other.representative
            && self.has_image == other.has_image
            && self.symmetry.problem == other.symmetry.problem
    }
}

impl Eq for Class {}
