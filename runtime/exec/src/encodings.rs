//! `setencode`: the encoding that a component has picked for a type that has several.

use sstc_codec::{Encoding, has_encoding};
use sstc_core::{Value, bail};

use super::{Context, Performed, operand};

impl Context<'_> {
    /// A port that carries values as they are has no use for it. A coded port keeps its own codec.
    pub(super) fn set_encoding(
        &mut self,
        port: &Value,
        ty: &Value,
        name: &Value,
        is_whole: bool,
    ) -> Performed {
        let (ty, text, types) = (operand::type_id(ty)?, operand::text(name), &self.image.types);
        if is_whole && !has_encoding(&types[ty], &text) {
            bail!("`{}` does not have the encoding {text:?}", types[ty].name);
        }
        let is_own = port.is_unbound();
        let ports = if is_own { Value::ANY_OR_NONE } else { port.clone() };
        for port in self.ports_meant(&ports)? {
            let described = &types[self.world().ports[port].ty];
            if Encoding::on_port(described).is_some_and(|it| it.name != text) {
                self.forbid_catch()?;
                bail!("sstc cannot change the encoding of a `{}` port", described.name);
            }
        }
        if is_own {
            self.world().components[self.me].encodings.insert(ty, is_whole.then(|| name.clone()));
        }
        Ok(())
    }

    pub(super) fn encoding_of(&mut self, ty: &Value) -> Performed<Value> {
        let ty = operand::type_id(ty)?;
        let picked = self.world().components[self.me].encodings.get(&ty).cloned();
        let Some(name) = picked.unwrap_or(Some("".into())) else {
            self.forbid_catch()?;
            bail!(
                "sstc cannot give a part of `{}` an encoding of its own",
                self.image.types[ty].name
            );
        };
        Ok(name)
    }
}
