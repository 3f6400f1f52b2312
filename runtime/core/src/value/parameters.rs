//! Narrowing the template of a signature to the parameters that a call or a reply carries.

use super::{Matcher, MatcherKind, Value, View};
use crate::limits::{MAX_NESTING, descend};
use crate::{Result, bail, show};

impl Value {
    /// A template of the record that has the fields at these indices, and then `result` if it is
    /// bound.
    #[doc(hidden)]
    pub fn with_parameters(&self, indices: &[Value], result: &Value) -> Result<Value> {
        narrow(self, indices, result, MAX_NESTING)
    }
}

fn narrow(template: &Value, indices: &[Value], result: &Value, levels: u16) -> Result<Value> {
    let levels = descend(levels)?;
    let record = |field: &dyn Fn(usize) -> Value| {
        let fields = indices.iter().filter_map(Value::small).map(|index| field(index as usize));
        let result = (!result.is_unbound()).then(|| result.clone());
        Value::record(fields.chain(result).collect::<Vec<_>>())
    };
    Ok(match template.view() {
        View::Record(fields) => record(&|index| fields.get(index).cloned().unwrap_or_default()),
        View::Any | View::AnyOrNone => record(&|_| Value::ANY),
        View::Matcher(Matcher { kind, operands, .. }) => {
            use MatcherKind::{Complement, Conjunct, Except, Implies, OneOf};
            if !matches!(kind, OneOf | Complement | Conjunct | Implies | Except) {
                bail!("{} is no template of a signature", show::brief(template));
            }
            // The result must match whatever is said of the parameters, so it stands apart.
            let any = if result.is_unbound() { Value::UNBOUND } else { Value::ANY };
            let each = operands.iter().map(|it| narrow(it, indices, &any, levels));
            let parameters = Matcher::new(*kind, each.collect::<Result<_>>()?).into();
            Matcher::new(Conjunct, vec![parameters, record(&|_| Value::ANY)]).into()
        }
        _ => bail!("{} is no template of a signature", show::brief(template)),
    })
}
