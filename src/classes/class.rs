//! One class and its members.

use std::sync::Arc;

use num_integer::Integer;

use super::symmetry::Symmetry;
use crate::words::Word;

/// A class of words. Its members form a grid of [`shifts`](Class::shifts) by
/// [`multiples`](Class::multiples) of the representative, with no member twice. With the
/// mirror, their reversals follow if those are other words.
#[derive(Clone, Debug)]
pub struct Class {
    pub(super) symmetry: Arc<Symmetry>,
    representative: Word,
    /// The fewest shifts that give a multiple of the word; 0 for the zero word.
    pub(super) period: usize,
    /// Whether the reversals of its grid belong to it too, and are other words.
    pub(super) has_image: bool,
}

/// A member of a class, with its place in the class's grid: `word` = scalar · x^shift · representative.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    /// The word.
    pub word: Word,
    /// Its row, below [`Class::shifts`].
    pub shift: u64,
    /// Its column, below [`Class::multiples`].
    pub multiple: u64,
    /// That column's constant. Without scaling it is a power of λ, which further shifts bring about.
    pub scalar: u64,
    /// Whether `word` is the reversal of the word at that place.
    pub reversed: bool,
}

impl Member {
    pub(super) fn mirrored(self) -> Self {
        Self { word: self.word.reversed(), reversed: !self.reversed, ..self }
    }
}

impl Class {
    pub(super) fn new(symmetry: &Arc<Symmetry>, digits: Vec<u16>, period: usize) -> Self {
        Self {
            representative: Word::from_digits(&symmetry.problem, digits),
            symmetry: Arc::clone(symmetry),
            period,
            has_image: false,
        }
    }

    pub(super) fn with_image(self, has_image: bool) -> Self {
        Self { has_image, ..self }
    }

    /// Its least member.
    pub fn representative(&self) -> &Word {
        &self.representative
    }

    /// How many members it has.
    pub fn size(&self) -> u64 {
        self.shifts() * self.multiples() * (1 + u64::from(self.has_image))
    }

    /// How many shifts of the representative are not multiples of each other.
    pub fn shifts(&self) -> u64 {
        self.period.max(1) as u64
    }

    /// How many multiples of each word it holds.
    pub fn multiples(&self) -> u64 {
        if self.period == 0 { 1 } else { self.symmetry.problem.multipliers() }
    }

    /// Every member, column by column, starting with the representative.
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

    /// The member in column `multiple`, shifted `shift` times. Both wrap round: shifting past the
    /// last row leads back to the first, perhaps in another column.
    pub fn member(&self, shift: u64, multiple: u64) -> Member {
        let (symmetry, digits) = (&*self.symmetry, self.representative.coefficients());
        let (laps, shift) = shift.div_rem(&self.shifts());
        let (lap, multiple) = (self.lap_multiplier(), multiple % self.multiples());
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

    /// How many shifts bring a member back. Shifting alone parts the class into *runs* of this length.
    pub fn run_length(&self) -> u64 {
        let units = self.symmetry.units();
        self.shifts() * u64::from(units / units.gcd(&self.lap_multiplier()))
    }

    /// The member that lies this many shifts along a run. The first run starts with the
    /// representative, and each other one with a multiple of it or of its reversal.
    pub fn member_of_run(&self, run: u64, shifts: u64) -> Member {
        // Only scaling makes more than one run, and then T holds every nonzero element.
        let run = run % (self.size() / self.run_length());
        let (length, unreversed) = (self.run_length(), self.unreversed_runs());
        if run >= unreversed {
            return self.member_of_run(run - unreversed, length - shifts % length).mirrored();
        }
        self.member(shifts, u64::from(self.symmetry.tables.exp(run as u32)) - 1)
    }

    fn unreversed_runs(&self) -> u64 {
        self.shifts() * self.multiples() / self.run_length()
    }

    /// The run that a member is in, and its place there: the reverse of [`Class::member_of_run`].
    pub fn run_of(&self, member: &Member) -> (u64, u64) {
        let (runs, laps) = (self.unreversed_runs(), self.run_length() / self.shifts());
        if member.reversed {
            let (run, place) = self.run_of(&member.clone().mirrored());
            return (runs + run, (self.run_length() - place) % self.run_length());
        }
        if !self.symmetry.problem.category().is_scaled() || self.period == 0 {
            return (0, member.multiple * self.shifts() + member.shift);
        }
        // The scalar's logarithm is the run, plus that of the lap's multiplier once for each lap.
        let (logarithm, lap) = (
            u64::from(self.symmetry.tables.log(member.scalar as u16)),
            u64::from(self.lap_multiplier()),
        );
        let inverse =
            ((lap / runs) as i64).extended_gcd(&(laps as i64)).x.rem_euclid(laps as i64) as u64;
        (logarithm % runs, logarithm / runs * inverse % laps * self.shifts() + member.shift)
    }

    /// Sets `row` to the first member of a column, continued for 2n digits.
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

    /// The c with x^period · representative = c · representative.
    fn lap_multiplier(&self) -> u32 {
        let (symmetry, digits) = (&*self.symmetry, self.representative.coefficients());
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
