//! What the codecs keep with a type, each under a Rust type of its own: the attributes that the
//! compiler has read for them, and what they work out when the type is first coded.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// What is worked out follows from the types, so it plays no part in copying or comparing them.
#[derive(Default)]
pub struct Plans {
    attributes: Vec<Arc<dyn Attributes>>,
    first: OnceLock<Box<Plan>>,
}

/// A link of a list that only grows, so that threads can share it without a lock.
struct Plan {
    contents: Box<dyn Any + Send + Sync>,
    next: OnceLock<Box<Plan>>,
}

pub trait Attributes: Any + fmt::Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + fmt::Debug + PartialEq + Send + Sync> Attributes for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

#[doc(hidden)]
impl Plans {
    pub fn with<T: Attributes>(mut self, attributes: Arc<T>) -> Self {
        self.attributes.push(attributes);
        self
    }

    pub fn attributes<T: Attributes>(&self) -> Option<&T> {
        self.attributes.iter().find_map(|it| (&**it as &dyn Any).downcast_ref())
    }

    #[inline]
    pub fn get<T: Any>(&self) -> Option<&T> {
        let mut plans = std::iter::successors(self.first.get(), |plan| plan.next.get());
        plans.find_map(|plan| plan.contents.downcast_ref())
    }

    #[inline]
    pub fn get_or_make<T: Any + Send + Sync>(&self, make: impl Fn() -> T) -> &T {
        let mut link = &self.first;
        loop {
            let plan = link.get_or_init(|| {
                Box::new(Plan { contents: Box::new(make()), next: OnceLock::new() })
            });
            match plan.contents.downcast_ref() {
                Some(contents) => return contents,
                None => link = &plan.next,
            }
        }
    }
}

impl Clone for Plans {
    fn clone(&self) -> Self {
        Self { attributes: self.attributes.clone(), first: OnceLock::new() }
    }
}

impl PartialEq for Plans {
    fn eq(&self, other: &Self) -> bool {
        self.attributes.len() == other.attributes.len()
            && self.attributes.iter().zip(&other.attributes).all(|(a, b)| a.equals(&**b))
    }
}

impl fmt::Debug for Plans {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.attributes.fmt(f)
    }
}
