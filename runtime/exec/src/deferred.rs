//! The expressions that `@lazy` and `@fuzzy` variables hold until their values are needed.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use sstc_core::{Value, View, bail};

use super::{Context, Performed, operand};
use crate::image::FunctionId;

struct Deferred {
    function: FunctionId,
    is_fuzzy: bool,
    /// Absent where the code that needs the value gives them.
    arguments: Option<Vec<Value>>,
    is_running: Cell<bool>,
    /// That of a lazy one, once it has been evaluated.
    result: OnceCell<Value>,
}

impl Context<'_> {
    pub(super) fn defer(
        &self,
        function: &Value,
        is_fuzzy: bool,
        arguments: Option<&[Value]>,
    ) -> Performed<Value> {
        let index = operand::index(function, self.image.function_names.len(), "function")?;
        Ok(Value::object(Rc::new(Deferred {
            function: FunctionId(index as u32),
            is_fuzzy,
            arguments: arguments.map(<[Value]>::to_vec),
            is_running: Cell::new(false),
            result: OnceCell::new(),
        })))
    }

    pub(super) fn force(&mut self, variable: &Value, arguments: &[Value]) -> Performed<Value> {
        let View::Object(object) = variable.view() else { return Ok(variable.clone()) };
        let Ok(deferred) = Rc::clone(object).downcast::<Deferred>() else {
            return Ok(variable.clone());
        };
        if let Some(result) = deferred.result.get() {
            return Ok(result.clone());
        }
        if deferred.is_running.replace(true) {
            bail!("this is needed to compute its own value");
        }
        let mut arguments = deferred.arguments.as_deref().unwrap_or(arguments).to_vec();
        let result = self.call(deferred.function, &mut arguments);
        deferred.is_running.set(false);
        let result = result?;
        Ok(if deferred.is_fuzzy { result } else { deferred.result.get_or_init(|| result).clone() })
    }
}
