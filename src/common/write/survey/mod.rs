//! Writes the table of a survey: the best distance found for each length and dimension.
//!
//! Begin with `table`, which defines [`SurveyTable`] and its summaries. `formats` writes it as
//! text, CSV or JSON, and `paper` as Markdown or LaTeX. `strips` lays out the grid of distances for
//! both text and papers.

mod formats;
mod paper;
mod strips;
mod table;

pub use formats::FORMATS;
pub use table::{Standing, SurveyTable, code_name, standing};
