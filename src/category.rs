//! The four kinds of necklace.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Parameter, Result, quoted};

/// Which moves turn a word into another member of its class. It parses from a name or a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Category {
    /// 0: rotation alone.
    Plain,
    /// 1: rotation, and scaling by any nonzero constant.
    Scaled,
    /// 2: the shift twisted by λ.
    Twisted,
    /// 3: the twisted shift, and scaling.
    #[default]
    TwistedScaled,
}

impl Category {
    /// Every category, in order of number.
    pub const ALL: &[Self] = &[Self::Plain, Self::Scaled, Self::Twisted, Self::TwistedScaled];

    /// The paper's number for it, with 0 for ordinary necklaces.
    pub fn number(self) -> u8 {
        self as u8
    }

    /// Its name, such as `twisted-scaled`.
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

    /// Whether a class holds every nonzero multiple of its words.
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
