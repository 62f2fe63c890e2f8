//! Parsers for what users type, paste or keep in files: words, polynomials, matrices, tables of
//! distances and saved codes. They accept what papers, algebra systems and spreadsheets print, as
//! `docs/reading.md` describes.
//!
//! # An example
//!
//! Suppose that `necklaces code -n 7` is given this text:
//!
//! ```text
//! A [14, 3] code over GF(2)   # from Table 5
//! 1. f1 = x^4 + x^2 +
//!         x + 1
//! 2. f2 = x^5 + x^3 + x^2 + x
//! ```
//!
//! 1. [`input`] removes the list numbers and the comment, and joins the wrapped line. It finds that
//!    the first line is a caption, and that the other lines hold two polynomials.
//! 2. The caption makes two *claims*: that the field is GF(2), and that the code is a [14, 3] code.
//!    The 5 in the comment is neither a claim nor data, so it is *passed over*, which means that it
//!    is ignored and the user is told so.
//! 3. [`code`] takes q from the caption, builds the quasi-twisted code of the two polynomials, and
//!    checks the claims against that code.
//! 4. The result is a [`code::Reading`]. It holds the code, and gives the summary "Read 2
//!    polynomials, modulo x^7 − 1; passed over Table 5."
//!
//! Had the caption said [14, 4], the result would also hold a *doubt*: a warning that the input may
//! not have been read as its author meant.
//!
//! # The files
//!
//! Begin with [`input`], which follows the same example in more detail, and then read [`code`].
//!
//! - [`input`] turns text into words, matrices and claims.
//! - [`code`] builds a linear code from those, and checks the claims.
//! - [`doubt`] lists the warnings about ambiguous input, and has their messages.
//! - [`saved`] restores a code from the JSON that this program wrote.
//! - [`known`] reads a file of known minimum distances, for a survey to compare with.
//! - [`content`] reads how many beads of each colour a necklace has, and [`beads`] finds that from
//!   a list of the beads.
//! - [`avoided`] reads a word that necklaces must avoid.

pub mod avoided;
pub mod beads;
pub mod code;
pub mod content;
pub mod doubt;
pub mod input;
pub mod known;
pub mod saved;
