//! The list of examples that the `x` key opens. It has the examples from Venkaiah's paper on
//! counting necklaces, and some everyday necklaces such as rhythms and DNA repeats.

use necklaces::{Category, Example, Problem, Restriction};

use crate::common::Opening;
use crate::common::text::Spelling;
use crate::common::text::alphabet::Alphabet;

/// One entry in the list of examples.
pub struct Preset {
    /// The key that opens this entry while the list is shown.
    pub key: char,
    /// A short description of the entry, for the list.
    pub topic: &'static str,
    /// The settings that this example applies: its parameters, any restriction on the necklaces,
    /// and how words are written.
    pub opening: Opening,
}

/// Every entry in the list of examples: first the paper's, and then the everyday ones.
pub fn all() -> Vec<Preset> {
    let of_paper = |(key, example): (char, Example)| Preset {
        key,
        topic: example.topic(),
        opening: Opening {
            problem: example.problem().clone(),
            restriction: Restriction::default(),
            example: Some(example),
            spelling: None,
        },
    };

    let unrestricted = Restriction::default;
    let everyday = [
        ("5 beads, each red, green or blue", "red,green,blue", 5, unrestricted()),
        (
            "bracelets of 3 red, 2 blue, 1 green",
            "red,blue,green",
            6,
            unrestricted().with_content(Some(vec![3, 2, 1])).with_mirror(true),
        ),
        ("rhythms: 3 beats (x) in a bar of 8", ".x", 8, unrestricted().with_weight(Some(3))),
        ("DNA repeats whose unit has 4 letters", "ACGT", 4, unrestricted().with_aperiodic(true)),
        (
            "two-tone rings, whichever the tones are",
            "red,blue",
            9,
            unrestricted().with_unlabelled(true),
        ),
        (
            "6 seats, no neighbours from one team",
            "red,green,blue",
            6,
            unrestricted().with_no_equal_neighbours(true),
        ),
        (
            "rhythms with no two rests (.) in a row",
            ".x",
            8,
            unrestricted().with_avoided(vec![vec![0, 0]]),
        ),
        (
            "DNA repeats of 3, on either strand",
            "ACGT",
            3,
            unrestricted().with_aperiodic(true).with_reverse_complement(true),
        ),
    ];
    let everyday = ('a'..).zip(everyday).filter_map(|(key, (topic, names, n, restriction))| {
        let alphabet = Alphabet::parse(names).ok()?;
        let problem = Problem::new(alphabet.q(), n, 1, Category::Plain).ok()?;
        let spelling = Some(Spelling::Alphabet(alphabet));
        Some(Preset {
            key,
            topic,
            opening: Opening { problem, restriction, example: None, spelling },
        })
    });
    ('1'..).zip(Example::all()).map(of_paper).chain(everyday).collect()
}
