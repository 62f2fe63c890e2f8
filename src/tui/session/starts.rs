//! The starting points that `x` offers: the paper's examples, and some everyday necklaces.

use necklaces::{Category, Example, Problem, Restriction};

use crate::common::Opening;
use crate::common::text::Spelling;
use crate::common::text::alphabet::Alphabet;

pub struct Start {
    /// The key that opens it.
    pub key: char,
    pub topic: &'static str,
    pub opening: Opening,
}

/// The paper's come first.
pub fn all() -> Vec<Start> {
    let of_paper = |(key, example): (char, Example)| Start {
        key,
        topic: example.topic(),
        opening: Opening {
            problem: example.problem().clone(),
            restriction: Restriction::default(),
            example: Some(example),
            spelling: None,
        },
    };
    let all = Restriction::default;
    let everyday = [
        ("5 beads, each red, green or blue", "red,green,blue", 5, all()),
        (
            "bracelets of 3 red, 2 blue, 1 green",
            "red,blue,green",
            6,
            all().with_content(Some(vec![3, 2, 1])).with_mirror(true),
        ),
        ("rhythms: 3 beats (x) in a bar of 8", ".x", 8, all().with_weight(Some(3))),
        ("DNA repeats whose unit has 4 letters", "ACGT", 4, all().with_aperiodic(true)),
    ];
    let everyday = ('a'..).zip(everyday).filter_map(|(key, (topic, names, n, restriction))| {
        let alphabet = Alphabet::parse(names).ok()?;
        let problem = Problem::new(alphabet.q(), n, 1, Category::Plain).ok()?;
        let spelling = Some(Spelling::Alphabet(alphabet));
        Some(Start {
            key,
            topic,
            opening: Opening { problem, restriction, example: None, spelling },
        })
    });
    ('1'..).zip(Example::all()).map(of_paper).chain(everyday).collect()
}
