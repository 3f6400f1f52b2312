//! The form of a phrase file. `docs/port.md` describes each key.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::{Group, Values};
use crate::library::Side;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct File {
    pub(super) words: BTreeMap<String, Spanned<String>>,
    pub(super) aliases: BTreeMap<String, Spanned<String>>,
    pub(super) wordings: BTreeMap<String, BTreeMap<String, Spanned<String>>>,
    pub(super) procedure: Vec<Spanned<Procedure>>,
    pub(super) comment: Vec<Spanned<Entry>>,
    pub(super) action: Vec<Spanned<Entry>>,
    pub(super) initial: Vec<Spanned<Entry>>,
    pub(super) ics: Vec<Spanned<Entry>>,
    pub(super) requirement: Vec<Spanned<Entry>>,
    pub(super) field: Vec<Spanned<Entry>>,
    pub(super) prose: Vec<Spanned<Entry>>,
}

/// A phrase. One with no `from`, `is`, `set`, `do` or the like is mere description.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Entry {
    #[serde(skip)]
    pub(crate) group: Group,
    pub(super) says: Vec<String>,
    pub(super) on: Option<String>,
    pub(super) by: Option<Side>,
    pub(crate) from: Option<Side>,
    pub(crate) is: Option<String>,
    pub(crate) starts: Option<String>,
    #[serde(default)]
    pub(crate) set: Values,
    #[serde(default)]
    pub(crate) ask: Values,
    #[serde(rename = "do")]
    pub(crate) statement: Option<String>,
    pub(crate) effect: Option<Effect>,
    pub(crate) requires: Option<String>,
}

impl Entry {
    pub(crate) fn is_action(&self) -> bool {
        self.effect.is_some() || self.statement.is_some() || self.starts.is_some()
    }

    pub(crate) fn is_description(&self) -> bool {
        !self.is_action() && self.is.is_none() && self.set.is_empty()
    }
}

/// What a phrase means beyond a statement.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Effect {
    /// The UE will open a connection.
    Prompts,
    SwitchesOn,
    SwitchesOff,
    Secures,
    Releases,
    /// The UE is idle afterwards, whether or not it had a connection.
    Isolates,
    EstablishesRab,
    ReleasesRab,
    ReconfiguresRab,
    Waits,
    Repeats,
    Guards,
}

/// A request and its answers.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Procedure {
    pub(crate) request: String,
    pub(crate) from: Side,
    pub(crate) accept: Option<String>,
    pub(crate) reject: Option<String>,
    /// What guards the request.
    pub(crate) timer: Option<String>,
    /// The function with which the user starts it.
    pub(crate) command: Option<String>,
    /// The variable for the request, where later rows need it.
    pub(crate) name: Option<String>,
    /// The words of an action that both sends the request and expects its accept.
    pub(crate) action: Option<String>,
    #[serde(default)]
    pub(crate) kind: Kind,
}

impl Procedure {
    pub(crate) fn is_answered_by(&self, message: &str) -> bool {
        self.accept.iter().chain(&self.reject).any(|it| it == message)
    }
}

/// What a procedure does to the connection and the contexts.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    #[default]
    Other,
    Service,
    Attach,
    Detach,
    Activation,
    SecondaryActivation,
    Offer,
    SecondaryOffer,
    Modification,
    Deactivation,
}
