//! The Rust functions behind those `external function`s of the standard library that need no
//! running test. The parts of the runtime have tables of their own for the others.

use sstc_core::later::HasCodeIn;
use sstc_core::ops::{Operation, operand};
use sstc_core::types::Types;
use sstc_core::{Op, Result, Value, bail};
use sstc_mobile::{addresses, at, bearers};
pub use sstc_tft::{Rule, rule};

pub struct Native {
    pub name: &'static str,
    /// Its arguments are complete values of the declared types, and so must its result be.
    function: fn(&[Value]) -> Result<Value>,
}

pub const NATIVES: &[Native] = &[
    Native { name: "apply_tft", function: bearers::apply },
    Native { name: "at_escaped", function: at::escaped },
    Native { name: "dotted", function: at::dotted },
    Native { name: "is_apn", function: at::is_apn },
    Native { name: "parse_at_command", function: at::parse_command },
    Native { name: "route_uplink", function: bearers::route },
    Native { name: "with_prefix", function: addresses::with_prefix },
];

impl HasCodeIn<Native> for Op {
    type Code = Operation;

    #[inline]
    fn code(self) -> Operation {
        sstc_codec::operation(self).unwrap_or(call)
    }
}

/// [`Op::Native`]
fn call(_: &Types, operands: &[Value]) -> Result<Value> {
    let [index, arguments @ ..] = operands else { return Err(operand::miscounted(operands)) };
    let index = operand::natural(index, "native")?;
    let Some(native) = NATIVES.get(index) else {
        bail!("internal error: there is no native {index}")
    };
    for (number, argument) in (1..).zip(arguments) {
        if let Err(error) = argument.require_complete() {
            bail!("argument {number} of `{}`: {error}", native.name);
        }
    }
    (native.function)(arguments)
}
