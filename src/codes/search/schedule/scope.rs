//! The codes that a search draws on, and the sources of its trials.

use super::leaders::Lead;
use super::survey_tuning::*;
use super::tuning::*;
use crate::codes::search::families::AuxiliaryChances;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Codes with one generator row, in whole blocks.
    OneGenerator,
    /// Those of any orbit type under a shift, resized.
    Wide,
    /// Those too of larger groups and of Construction XX, which raise the score of a survey but not that of
    /// a single search. Its goals also learn from each other's runs.
    Survey,
}

/// Where a trial comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A new orbit type of any family.
    Fresh,
    /// A single block, of each family in turn.
    Single,
    /// A new orbit type of a family that has done well.
    Sibling,
    /// A trial that has done well.
    Favourite,
    /// A new orbit type of a family that leads at a nearby length.
    Leader,
    /// Construction X or XX on a single block that has this lead at a nearby length.
    Chain(Lead),
    /// A new orbit type of a new larger group.
    NewGroup,
    /// One of a larger group that has been built lately, or that leads at a nearby length.
    KnownGroup,
}

impl Scope {
    /// Each of its sources, with its share of the cycles.
    pub fn shares(self) -> &'static [(Source, f64)] {
        match self {
            Self::OneGenerator => {
                &[(Source::Fresh, FRESH_SHARE), (Source::Favourite, FAVOURITE_SHARE)]
            }
            Self::Wide => &[
                (Source::Fresh, FRESH_SHARE),
                (Source::Single, SINGLE_SHARE),
                (Source::Sibling, SIBLING_SHARE),
                (Source::Favourite, FAVOURITE_SHARE),
            ],
            Self::Survey => &[
                (Source::Fresh, SURVEY_FRESH_SHARE),
                (Source::Single, SURVEY_SINGLE_SHARE),
                (Source::Sibling, SURVEY_SIBLING_SHARE),
                (Source::Favourite, SURVEY_FAVOURITE_SHARE),
                (Source::Leader, LEADER_SHARE),
                (Source::Chain(Lead::OneBlock), CHAIN_SHARE),
                (Source::Chain(Lead::OneBlockNearly), CHAIN_SHARE),
                (Source::NewGroup, NEW_GROUP_SHARE),
                (Source::KnownGroup, KNOWN_GROUP_SHARE),
            ],
        }
    }

    pub fn chances(self) -> AuxiliaryChances {
        let pair = if self == Self::Survey { AUXILIARY_PAIR_CHANCE } else { 0.0 };
        AuxiliaryChances { any: AUXILIARY_CHANCE, pair }
    }
}
