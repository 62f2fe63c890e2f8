//! The four *categories*, or kinds, of necklace. A necklace is a class of equivalent words. The
//! categories differ in whether a shift multiplies the symbol that wraps round by a constant λ, and
//! in whether a word's scalar multiples are in its class.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Parameter, Result, quoted};

/// The kind of necklace: which symmetries turn a word into another member of its class. A category
/// can be parsed from its name or its number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Category {
    /// Category 0, ordinary necklaces: rotation only.
    Plain,
    /// Category 1: rotation, and scaling by any nonzero constant.
    Scaled,
    /// Category 2: the constacyclic shift, which multiplies a word by x modulo xⁿ − λ.
    Twisted,
    /// Category 3: the constacyclic shift, and scaling by any nonzero constant.
    #[default]
    TwistedScaled,
}

impl Category {
    /// Every category, in order of number.
    pub const ALL: &[Self] = &[Self::Plain, Self::Scaled, Self::Twisted, Self::TwistedScaled];

    /// The category's number in the paper, 1 to 3, or 0 for ordinary necklaces.
    pub fn number(self) -> u8 {
        self as u8
    }

    /// The category's name, such as `twisted-scaled`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Scaled => "scaled",
            Self::Twisted => "twisted",
            Self::TwistedScaled => "twisted-scaled",
        }
    }

    /// Whether λ may differ from 1.
    pub fn is_twisted(self) -> bool {
        matches!(self, Self::Twisted | Self::TwistedScaled)
    }

    /// Whether a word's nonzero scalar multiples all belong to its class.
    pub fn is_scaled(self) -> bool {
        matches!(self, Self::Scaled | Self::TwistedScaled)
    }
}

impl FromStr for Category {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_lowercase().replace(['_', ' '], "-");
        let named =
            |category: &Self| name == category.name() || name == category.number().to_string();
        Self::ALL.iter().copied().find(named).ok_or_else(|| {
            let fix = "use 0 plain, 1 scaled, 2 twisted or 3 twisted-scaled";
            Error::invalid(format!("{} is not a category", quoted(text.trim())), fix)
                .about(Parameter::Category)
        })
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
