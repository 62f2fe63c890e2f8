//! Writing the table of a survey: the best distance found for each length and dimension.

mod formats;
mod paper;
mod strips;
mod table;

pub use formats::FORMATS;
pub use table::{Standing, SurveyTable, code_name, standing};
