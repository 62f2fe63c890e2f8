//! Running a search or a survey, and keeping its files safe.

pub mod files;
pub mod keeper;
pub mod search;
pub mod survey;
