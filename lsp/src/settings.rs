//! How the client wants files to be checked, from its `initializationOptions`.

use std::path::PathBuf;

use serde::de::DeserializeOwned;
use serde_json::Value;
use sstc_syntax::preprocess::Define;

use crate::workspace::Workspace;

pub(crate) struct Checking {
    defines: Vec<Define>,
    include_folders: Vec<PathBuf>,
    is_strict: bool,
}

impl Checking {
    pub(crate) fn new(options: &Value) -> Result<Self, String> {
        let define = |text: &String| {
            let bare = text.strip_prefix("-D").unwrap_or(text);
            bare.parse().map_err(|why| format!("`defines` has `{text}`: {why}"))
        };
        let defines: Vec<String> = setting(options, "defines", "a list of strings")?;
        Ok(Self {
            defines: defines.iter().map(define).collect::<Result<_, _>>()?,
            include_folders: setting(options, "includeFolders", "a list of strings")?,
            is_strict: setting(options, "strict", "true or false")?,
        })
    }

    pub(crate) fn apply(&self, workspace: &mut Workspace) {
        workspace.db.set_defines(self.defines.clone());
        workspace.db.set_strict(self.is_strict);
        workspace.more_include_folders.clone_from(&self.include_folders);
    }

    /// The same for `sstc run`, which also gets the arguments `others`.
    pub(crate) fn arguments(&self, others: &[String]) -> impl Iterator<Item = String> {
        let adds_strict = self.is_strict && !others.iter().any(|it| it == "--strict");
        let defines = self.defines.iter().map(|define| format!("-D{define}"));
        defines.chain(adds_strict.then(|| "--strict".to_owned()))
    }
}

fn setting<T: DeserializeOwned + Default>(
    options: &Value,
    name: &str,
    form: &str,
) -> Result<T, String> {
    match &options[name] {
        Value::Null => Ok(T::default()),
        given => T::deserialize(given).map_err(|_| format!("`{name}` must be {form}, not {given}")),
    }
}
