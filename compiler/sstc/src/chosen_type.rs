//! The type that `--from`, `--type` and `--encoding` choose for `sstc decode` and `sstc encode`.

use std::path::PathBuf;

use sstc_check::{DefId, Describer, Ty};
use sstc_codec::{Codec, Encoding, RAW, asn1};
use sstc_runtime::types::{TypeId, Types};

use crate::exit::Refusal;
use crate::project::{Project, ProjectArguments};

#[derive(clap::Args)]
pub(crate) struct TypeArguments {
    /// A file or folder with the type's module or its imports; may be given several times
    #[arg(long, value_name = "PATH", requires = "ty")]
    from: Vec<PathBuf>,

    /// The encoding, if it is not the type's own
    #[arg(long, value_enum, ignore_case = true, value_name = "NAME", requires = "ty")]
    encoding: Option<EncodingName>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum EncodingName {
    Uper,
    Aper,
    Ber,
    Der,
    Raw,
    Text,
    Json,
}

pub(crate) struct ChosenType {
    pub(crate) project: Project,
    pub(crate) definition: DefId,
    pub(crate) declared: Ty,
    pub(crate) types: Types,
    pub(crate) ty: TypeId,
    pub(crate) codec: &'static dyn Codec,
}

impl TypeArguments {
    /// `name` is `MODULE.TYPE`.
    pub(crate) fn load(&self, name: &str) -> Result<ChosenType, Refusal> {
        let usage = |message| Refusal::new("usage", message);
        let (module, type_name) = name
            .split_once('.')
            .ok_or_else(|| usage(format!("--type takes MODULE.TYPE, and `{name}` has no dot")))?;
        let project = ProjectArguments::load_only(&self.from)?;
        if project.has_errors() {
            return Err(usage(format!("the sources have {}", project.summary())));
        }
        let (definition, declared) = project.db.named_type(module, type_name).map_err(usage)?;
        let mut describer = Describer::default();
        let ty = describer.id(&project.db, declared);
        let types = describer.into_types();
        let own = types[ty].encoding.as_deref().unwrap_or(RAW);
        let chosen = self.encoding.map(|it| format!("{it:?}").to_ascii_uppercase());
        let codec = match chosen.as_deref().unwrap_or(own) {
            asn1::UNSTATED => Err(format!(
                "`{name}` has no encoding of its own: give --encoding uper, aper, ber or der"
            )),
            other if other != own && !sstc_codec::has_encoding(&types[ty], other) => {
                Err(format!("`{name}` has the encoding {own:?}, not {other}"))
            }
            other => Encoding::named(other)
                .map(|it| it.codec)
                .ok_or(format!("sstc has no codec for the encoding {other:?}")),
        };
        Ok(ChosenType { codec: codec.map_err(usage)?, project, definition, declared, types, ty })
    }
}
