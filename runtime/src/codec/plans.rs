//! What the codecs work out for a type when it is first coded.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::layout::Layout;
use super::raw::{self, Description};

/// What is worked out follows from the types, so it plays no part in copying or comparing them.
#[derive(Default)]
pub struct Plans {
    /// A type without one has the default coding in RAW.
    pub(super) raw_description: Option<Arc<Description>>,
    pub(super) raw: OnceLock<Box<raw::Codec>>,
    pub(super) layout: OnceLock<Box<Result<Layout, String>>>,
}

impl Plans {
    pub fn new(raw_description: Option<Arc<Description>>) -> Self {
        Self { raw_description, ..Self::default() }
    }
}

impl Clone for Plans {
    fn clone(&self) -> Self {
        Self::new(self.raw_description.clone())
    }
}

impl PartialEq for Plans {
    fn eq(&self, other: &Self) -> bool {
        self.raw_description == other.raw_description
    }
}

impl fmt::Debug for Plans {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.raw_description.fmt(f)
    }
}
