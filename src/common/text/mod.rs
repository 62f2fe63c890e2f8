//! Turns numbers, words and errors into text, and has the stream that results are written to. This
//! folder imports nothing from the rest of `common`.
//!
//! - `failure` has the program's error type, and `output` its output stream. Begin with these.
//! - `spelling` chooses how words are written: in a notation, or with the colour names of an
//!   `alphabet`. `paint` gives a name such as "red" its display colour.
//! - `numbers`, `formulas`, `scripts` and `restriction` format small values in Unicode, which
//!   `charset` converts to ASCII where necessary.
//! - `burnside` words the rows of Burnside's table.
//! - `misfit` says why a word does not meet a restriction.
//! - `partners` pairs up the bases of DNA, for the reverse complement.
//! - `elements` writes the elements of an extension field as powers of its generator.
//! - `marks` is the markup for text that goes into Markdown, LaTeX or SVG.
//! - `spans` parses lists of ranges, such as `2,3,5..9`.

pub mod alphabet;
pub mod burnside;
mod charset;
mod elements;
mod failure;
mod formulas;
pub mod marks;
pub mod misfit;
mod numbers;
pub mod output;
pub mod paint;
pub mod partners;
pub mod restriction;
mod scripts;
mod spans;
mod spelling;

pub use charset::{Charset, lookalike};
pub use elements::ElementNames;
pub use failure::{
    Failure, Fallible, InputPlace, PASTE_ALL, PERMISSION_ADVICE, Wording, quoted, unreadable,
};
pub use formulas::{code_parameters, divisor, element, fixed_words, heading, modulus, parameters};
pub use numbers::{
    abbreviated, bytes, commas, compact, counted, duration, fitted, time_left, times,
};
pub use output::{Format, Output};
pub use scripts::{SUBSCRIPTS, SUPERSCRIPTS, power, raised, subscript, with_plain_subscripts};
pub use spans::Spans;
pub use spelling::Spelling;
