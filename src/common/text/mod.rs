//! The lowest floor of `common`: how numbers, words and failures are put into text, and the stream
//! that they are written to.

pub mod alphabet;
mod charset;
mod failure;
mod formulas;
pub mod marks;
mod numbers;
pub mod output;
pub mod paint;
pub mod restriction;
mod scripts;
mod spans;
mod spelling;

pub use charset::{Charset, lookalike};
pub use failure::{Failure, Fallible, PASTE_ALL, Place, SHARING, Wording, quoted, unreadable};
pub use formulas::{cell_name, divisor, element, fixed_words, heading, modulus, parameters};
pub use numbers::{bytes, commas, compact, counted, duration, fitted, time_left, times};
pub use output::{Format, Output};
pub use scripts::{SUBSCRIPTS, SUPERSCRIPTS, power, raised, subscript, with_plain_subscripts};
pub use spans::Spans;
pub use spelling::Spelling;
